"""Morphisms and Hom spaces, over F_q[T] and over curves."""

# mypy: warn-return-any=False
from __future__ import annotations

import contextlib
from typing import Any, SupportsIndex

from .. import _native
from ._base import Held, Object, Parent, evaluate, is_operand


class DrinfeldModuleMorphism(Held):
    """A morphism. `u * v` is u after v, elements of A multiply it, and calling it maps a point.

    >>> u
    Drinfeld Module morphism:
      From: Drinfeld module defined by T |--> (z + 1)*τ^2 + τ + z
      To:   Drinfeld module defined by T |--> (2*z^2 + 4*z)*τ^2 + (4*z + 2)*τ + z
      Defn: τ + z^2 + 3
    >>> u.dual_isogeny() * u == phi.hom(T + 4)
    True
    """

    def __new__(cls, domain: Any, codomain: Any, ore: Any) -> Any:
        """`phi.hom` and `Hom` check that the Ore polynomial is a morphism. This does not."""
        return _native.trusted_morphism(domain, codomain, ore)

    _domain = property(lambda self: self._parts[0])
    _codomain = property(lambda self: self._parts[1])
    _ore = property(lambda self: self._parts[2])

    def _summand(self, other: Any) -> Any:
        if isinstance(other, DrinfeldModuleMorphism):
            return other
        # `sum` starts from 0.
        return self.parent()(self._domain._ring.coerce(other) if other != 0 else 0)

    def __eq__(self, other: object) -> bool:
        if is_operand(other) and self._domain._ring._takes(other):
            return bool((self.is_endomorphism() or other == 0) and self._ore == self._domain(other))
        return super().__eq__(other)

    def __hash__(self) -> int:
        # The endomorphism φ_a is equal to a.
        if self._ore.degree() > 0 and self.is_endomorphism() and hasattr(self._domain, "invert"):
            with contextlib.suppress(ValueError):
                return hash(self._domain.invert(self._ore))
        return hash(self._ore) if self._ore.degree() <= 0 else hash(self._value)

    def __bool__(self) -> bool:
        return bool(self._ore)

    def __add__(self, other: Any) -> DrinfeldModuleMorphism:
        return _native.add(self, self._summand(other))

    __radd__ = __add__

    def __sub__(self, other: Any) -> DrinfeldModuleMorphism:
        return self + -self._summand(other)

    def __rsub__(self, other: Any) -> DrinfeldModuleMorphism:
        return (-self).__add__(other)

    def __neg__(self) -> DrinfeldModuleMorphism:
        return _native.negative(self)

    def __mul__(self, other: Any) -> DrinfeldModuleMorphism:
        return _native.multiply(self, other)

    __rmul__ = __mul__

    def __pow__(self, exponent: SupportsIndex) -> DrinfeldModuleMorphism:
        return _native.power(self, exponent)

    def __invert__(self) -> DrinfeldModuleMorphism:
        if not self.is_isomorphism():
            raise ZeroDivisionError("this morphism is not invertible")
        return self**-1

    def __call__(self, point: Any) -> Any:
        return self._ore(point)

    def parent(self) -> DrinfeldModuleHomset:
        """The Hom space.

        >>> u.parent() == Hom(phi, u.codomain())
        True
        """
        return DrinfeldModuleHomset(self._domain, self._codomain)

    def domain(self) -> Any:
        """The module where it starts.

        >>> u.domain() is phi
        True
        """
        return self._domain

    def codomain(self) -> Any:
        """The module where it ends.

        >>> u.codomain()
        Drinfeld module defined by T |--> (2*z^2 + 4*z)*τ^2 + (4*z + 2)*τ + z
        """
        return self._codomain

    def ore_polynomial(self) -> Any:
        """The Ore polynomial.

        >>> u.ore_polynomial()
        τ + z^2 + 3
        """
        return self._ore

    def degree(self) -> int:
        """Its degree in τ.

        >>> u.degree()
        1
        """
        return int(self._ore.degree())

    def is_zero(self) -> bool:
        """Whether this is 0.

        >>> (5 * u).is_zero()
        True
        """
        return not self

    def is_identity(self) -> bool:
        """Whether this is 1.

        >>> phi.hom(A(1)).is_identity()
        True
        """
        return bool(self._ore == 1)

    def is_isogeny(self) -> bool:
        """Whether this is not 0.

        >>> u.is_isogeny()
        True
        """
        return bool(self)

    def is_isomorphism(self) -> bool:
        """Whether this is a constant that is not 0.

        >>> phi.hom(z).is_isomorphism()
        True
        """
        return self.degree() == 0

    def is_endomorphism(self) -> bool:
        """Whether it ends where it starts.

        >>> u.is_endomorphism()
        False
        """
        return bool(self._domain == self._codomain)

    def inverse(self) -> DrinfeldModuleMorphism:
        """The inverse of an isomorphism.

        >>> phi.hom(z).inverse().ore_polynomial()
        3*z^2 + 4
        """
        return ~self

    def _beside(self, other: DrinfeldModuleMorphism) -> Any:
        if not isinstance(other, DrinfeldModuleMorphism) or other._domain != self._domain:
            raise ValueError("the two morphisms must have the same domain")
        return other._ore

    def right_gcd(self, other: DrinfeldModuleMorphism) -> Any:
        """The isogeny whose kernel is the intersection of two.

        >>> phi.hom(T + 4).right_gcd(phi.frobenius_endomorphism() - 1) == u
        True
        """
        return self._domain.hom(self._ore.right_gcd(self._beside(other)))

    def left_lcm(self, other: DrinfeldModuleMorphism) -> Any:
        """The isogeny whose kernel is the sum of two.

        >>> u.left_lcm(phi.hom(T)).norm().gen()
        T^3 + 4*T^2
        """
        return self._domain.hom(self._ore.left_lcm(self._beside(other)))

    def norm(self, ideal: bool = True, algorithm: str | None = None) -> Any:
        """The norm as an ideal of A, or for an endomorphism as an element.

        >>> u.norm().gen(), phi.frobenius_endomorphism().norm(ideal=False)
        (T + 4, 4*T^3 + 2*T + 2)
        """
        if not ideal:
            if not self.is_endomorphism():
                raise ValueError("norm is defined as an actual element only for endomorphisms")
            return (-1) ** self._domain.rank() * self.charpoly(algorithm=algorithm)[0]
        return evaluate("norm", self, algorithm=algorithm)

    def dual_isogeny(self) -> DrinfeldModuleMorphism:
        """The isogeny back whose product with this one is the norm.

        >>> u.dual_isogeny().ore_polynomial()
        (z + 1)*τ + 3*z^2 + 2*z
        """
        return _native.dual(self)

    def characteristic_polynomial(self, var: str = "X", algorithm: str | None = None) -> Any:
        """The characteristic polynomial of an endomorphism.

        >>> (phi.frobenius_endomorphism() + T).charpoly()
        X^2 + (T + 3)*X + 4*T^3 + 3*T^2 + 4*T + 2
        """
        if not self.is_endomorphism():
            raise ValueError("characteristic polynomial is only defined for endomorphisms")
        return evaluate("charpoly", self, algorithm=algorithm).change_variable_name(var)

    charpoly = characteristic_polynomial

    def kernel_points(self) -> list[Any]:
        """The invariant factors of the points of K in the kernel.

        >>> u.kernel_points()
        [T + 4]
        """
        return [*evaluate("points", self)]


class DrinfeldModuleHomset(Object):
    """The morphisms between two modules, also named `Hom`. Calling it checks an Ore polynomial.

    >>> Hom(phi, u.codomain())
    Set of Drinfeld module morphisms from (gen) (z + 1)*τ^2 + τ + z to (gen) (2*z^2 + 4*z)*τ^2 +
    (4*z + 2)*τ + z
    >>> tau**3 in End(phi), tau in End(phi)
    (True, False)
    """

    def __new__(cls, domain: Any, codomain: Any) -> Any:
        return domain.Hom(codomain) if isinstance(domain, Parent) else super().__new__(cls)

    def __init__(self, domain: Any, codomain: Any) -> None:
        if not hasattr(domain, "_is_like") or not domain._is_like(codomain):
            raise ValueError("Drinfeld modules must be in the same category")
        self._domain, self._codomain = domain, codomain

    def _key(self) -> tuple[Any, ...]:
        return self._domain, self._codomain

    def __call__(self, value: Any) -> DrinfeldModuleMorphism:
        phi, psi = self._domain, self._codomain
        if isinstance(value, DrinfeldModuleMorphism):
            value = value._ore
        elif phi == psi and phi._ring._takes(value):
            return _native.scalar_endomorphism(phi, value)
        return _native.morphism(phi, psi, value)

    def __contains__(self, value: object) -> bool:
        if isinstance(value, DrinfeldModuleMorphism):
            return (value._domain, value._codomain) == self._key()
        try:
            self(value)
        except (TypeError, ValueError):
            return False
        return is_operand(value)

    def __repr__(self) -> str:
        phi, psi = (", ".join(map(str, module._images)) for module in self._key())
        return f"Set of Drinfeld module morphisms from (gen) {phi} to (gen) {psi}"

    def _latex_(self) -> str:
        return f"\\mathrm{{Hom}}({self._domain._latex_()},\\ {self._codomain._latex_()})"

    def domain(self) -> Any:
        """The module where the morphisms start.

        >>> End(phi).domain() is phi
        True
        """
        return self._domain

    def codomain(self) -> Any:
        """The module where they end.

        >>> End(phi).codomain() is phi
        True
        """
        return self._codomain

    def base_ring(self) -> Any:
        """The field K.

        >>> End(phi).base_ring()(z) ** 3
        2*z + 2
        """
        return self._domain.base()

    def zero(self) -> DrinfeldModuleMorphism:
        """The morphism 0.

        >>> End(phi).zero()
        Endomorphism of Drinfeld module defined by T |--> (z + 1)*τ^2 + τ + z
          Defn: 0
        """
        return self(0)

    def identity(self) -> DrinfeldModuleMorphism:
        """The endomorphism 1.

        >>> End(phi).identity()
        Identity morphism of Drinfeld module defined by T |--> (z + 1)*τ^2 + τ + z
        """
        if self._domain != self._codomain:
            raise TypeError("identity map only defined for endomorphisms")
        return self(1)

    one = identity

    def basis(self, degree: int | None = None) -> list[DrinfeldModuleMorphism]:
        """A basis over A of least degrees, or one over F_q of the morphisms up to a degree.

        The second is SageMath's. The first is not unique, and may differ from it.

        >>> sorted(f.degree() for f in End(phi).basis())
        [0, 3]
        >>> [f.ore_polynomial() for f in End(phi).basis(degree=3)]
        [1, (z + 1)*τ^2 + τ + z, τ^3]
        """
        if degree is not None and degree < 0:
            return []
        if degree is None or not self._domain.is_finite():
            return [*evaluate("hom", *self._key(), max_degree=degree)]
        return [*_native.echelon_basis(*self._key(), degree)]

    def basis_over_frobenius(self) -> list[DrinfeldModuleMorphism]:
        """A basis over F_q[π] of least degrees.

        >>> len(End(phi).basis_over_frobenius())
        3
        """
        return [*evaluate("hom", *self._key(), over_frobenius=True)]

    def an_element(self, degree: int | None = None) -> DrinfeldModuleMorphism:
        """An isogeny, of this degree if one is given, or else 0 if there is none.

        >>> End(phi).an_element(degree=3).degree()
        3
        """
        if degree is None:
            return next(iter(self.basis()), self.zero())
        for u in self.basis(degree):
            if u.degree() == degree:
                return u
        raise ValueError("no isogeny of given degree")

    def random_element(self, degree: int | None = None) -> DrinfeldModuleMorphism:
        """A random morphism, of at most this degree if one is given.

        >>> End(phi).random_element(4).degree() <= 4
        True
        """
        scalars = self._domain._ring if degree is None else self._domain._ring._base
        return sum((u * scalars.random_element() for u in self.basis(degree)), self.zero())


Hom = DrinfeldModuleHomset


def End(phi: Any) -> DrinfeldModuleHomset:
    """The endomorphisms of a module.

    >>> End(phi) == Hom(phi, phi)
    True
    """
    return DrinfeldModuleHomset(phi, phi)
