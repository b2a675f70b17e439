"""Maps between rings, and the category and the action that belong to a module."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, SupportsIndex

from .. import _native
from ._base import Object, Parent, checked_name, package


class RingMorphism(Object):
    """The map from a ring that fixes its base ring and sends its generator to `image`.

    >>> phi.base_morphism()(T**3)
    2*z + 2
    """

    def __init__(self, domain: Parent, codomain: Parent, image: Any) -> None:
        self._domain, self._codomain, self._image = domain, codomain, codomain(image)

    def _key(self) -> tuple[Any, ...]:
        return self._domain, self._codomain, self._image

    def __call__(self, value: Any) -> Any:
        return self._codomain(_native.substituted(self._domain(value), self._image))

    def __mul__(self, first: Any) -> Any:
        if not isinstance(first, RingMorphism | FrobeniusEndomorphism):
            return NotImplemented
        return _composed(self, first)

    def __pow__(self, n: int) -> Any:
        if self._domain is not self._codomain:
            raise TypeError("only an endomorphism has powers")
        if n < 0:
            return self.inverse() ** -n
        power = RingMorphism(self._domain, self._domain, self._domain.gen())
        for bit in f"{operator.index(n):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __invert__(self) -> RingMorphism:
        return self.inverse()

    def __repr__(self) -> str:
        definition = f"  Defn: {self._domain.gen()} |--> {self._image}"
        if self._domain is self._codomain:
            return f"Ring endomorphism of {self._domain}\n{definition}"
        return f"Ring morphism:\n  From: {self._domain}\n  To:   {self._codomain}\n{definition}"

    def _latex_(self) -> str:
        return f"{self._domain.gen()._latex_()} \\mapsto {self._image._latex_()}"

    def domain(self) -> Any:
        """The ring where it starts.

        >>> phi.morphism().domain() is A
        True
        """
        return self._domain

    def codomain(self) -> Any:
        """The ring where it ends.

        >>> phi.base_morphism().codomain() is K
        True
        """
        return self._codomain

    def im_gens(self) -> list[Any]:
        """The image of the generator.

        >>> phi.base_morphism().im_gens()
        [z]
        """
        return [self._image]

    def is_identity(self) -> bool:
        """Whether every element is its own image.

        >>> (K.hom([z**5]) ** 3).is_identity()
        True
        """
        return self._domain is self._codomain and bool(self._image == self._domain.gen())

    def inverse_image(self, y: Any) -> Any:
        """The element of a finite field that has this image.

        >>> K.hom([z**5]).inverse_image(z**10)
        z^2
        """
        return _native.preimage_under(self._codomain(y), self._domain, self._image)

    def section(self) -> Callable[[Any], Any]:
        """The function that gives inverse images.

        >>> f = K.an_embedding(GF(5**6, "w")); f.section()(f(z))
        z
        """
        return self.inverse_image

    def inverse(self) -> RingMorphism:
        """The inverse of an isomorphism of finite fields.

        >>> K.hom([z**5]).inverse()(z)
        3*z^2 + 1
        """
        inverse = self._codomain.hom([self.inverse_image(self._codomain.gen())], self._domain)
        if not (inverse * self).is_identity():
            raise ValueError("the map has no inverse")
        return inverse  # type: ignore[no-any-return]

    def kernel(self) -> Any:
        """The kernel of a map from F_q[T] to a finite field.

        >>> A.hom([z]).kernel().gen()
        T^3 + 3*T + 3
        """
        domain: Any = self._domain
        if not (
            isinstance(domain, package().PolynomialRing) and self._image in self._codomain._foot()
        ):
            raise NotImplementedError("a kernel is known for a map from F_q[T] to a finite field")
        return domain.ideal(self._codomain._foot()(self._image).minpoly(domain._name, domain._base))


def _composed(second: Any, first: Any) -> RingMorphism:
    domain = first.domain()
    if not second.domain().has_coerce_map_from(first.codomain()):
        raise TypeError("the first map must end where the second starts")
    base = domain._base
    while base is not base._base:
        if second(first(base.gen())) != base.gen():
            raise NotImplementedError(f"the composition does not fix {domain._base}")
        base = base._base
    return RingMorphism(domain, second.codomain(), second(first(domain.gen())))


class FrobeniusEndomorphism(Object):
    """The map x ↦ x^(p^n) of a field.

    >>> K.frobenius_endomorphism(2)
    Frobenius endomorphism z |--> z^(5^2) on Finite Field in z of size 5^3
    """

    def __init__(self, field: Any, power: int) -> None:
        self._field, self._power = field, power % field._degree if field.is_finite() else power
        if self._power < 0:
            raise ValueError(f"the Frobenius of {field} has no inverse")

    def _key(self) -> tuple[Any, ...]:
        return self._field, self._power

    def __call__(self, value: Any) -> Any:
        if self._field.is_finite():
            return self._field(value).frobenius(self._power)
        return self._field(value) ** (self._field.characteristic() ** self._power)

    def __mul__(self, first: Any) -> Any:
        if isinstance(first, FrobeniusEndomorphism) and first._field is self._field:
            return FrobeniusEndomorphism(self._field, self._power + first._power)
        is_map = isinstance(first, RingMorphism | FrobeniusEndomorphism)
        return _composed(self, first) if is_map else NotImplemented

    def __pow__(self, n: SupportsIndex) -> FrobeniusEndomorphism:
        return FrobeniusEndomorphism(self._field, self._power * operator.index(n))

    def __invert__(self) -> FrobeniusEndomorphism:
        return self.inverse()

    def __repr__(self) -> str:
        field, p = self._field, self._field.characteristic()
        if self._power == 0:
            return f"Identity endomorphism of {field}"
        name, word = (field._name, "on") if field.is_finite() else ("x", "of")
        exponent = p if self._power == 1 else f"({p}^{self._power})"
        return f"Frobenius endomorphism {name} |--> {name}^{exponent} {word} {field}"

    def _latex_(self) -> str:
        return f"x \\mapsto x^{{{self._field.characteristic()}^{{{self._power}}}}}"

    def domain(self) -> Any:
        """The field.

        >>> K.frobenius_endomorphism().domain() is K
        True
        """
        return self._field

    codomain = domain

    def inverse(self) -> FrobeniusEndomorphism:
        """The inverse, on a finite field.

        >>> K.frobenius_endomorphism().inverse().power()
        2
        """
        return self**-1

    def is_identity(self) -> bool:
        """Whether every element is its own image.

        >>> K.frobenius_endomorphism(3).is_identity()
        True
        """
        return self._power == 0

    def _fixed_degree(self) -> int:
        if not self._field.is_finite():
            raise NotImplementedError(f"{self._field} is not finite")
        return math.gcd(self._power, self._field._degree)

    def order(self) -> int:
        """The least power that is the identity, on a finite field.

        >>> K.frobenius_endomorphism().order()
        3
        """
        return int(self._field._degree // self._fixed_degree())

    def fixed_field(self) -> tuple[Any, RingMorphism]:
        """The elements of a finite field that are their own images, and the map from those.

        >>> K.frobenius_endomorphism().fixed_field()[0]
        Finite Field of size 5
        """
        field = self._field.subfield(self._fixed_degree(), f"{self._field._name}_fixed")
        return field, field.hom(self._field)

    def power(self) -> int:
        """The exponent n.

        >>> K.frobenius_endomorphism(4).power()
        1
        """
        return self._power


class OverField:
    """What a module shares with its category."""

    _ring: Any
    _ore: Any
    _gamma: Any

    def function_ring(self) -> Any:
        """The ring A.

        >>> phi.function_ring()
        Univariate Polynomial Ring in T over Finite Field of size 5
        """
        return self._ring

    def base(self) -> Any:
        """The field K. SageMath wraps it, and prints "over its base" after it.

        >>> phi.base() is K, phi.A_field() is K
        (True, True)
        """
        return self._ore._base

    A_field = base_ring = base_over_constants_field = base

    def ore_polring(self) -> Any:
        """The ring K{τ}.

        >>> phi.ore_polring()
        Ore Polynomial Ring in τ over Finite Field in z of size 5^3 twisted by z |--> z^5
        """
        return self._ore

    def ore_variable(self) -> Any:
        """Its variable τ.

        >>> phi.ore_variable() * z
        (2*z^2 + 4*z + 4)*τ
        """
        return self._ore.gen()


class OverPolynomials(OverField):
    """The same, where A is F_q[T]."""

    def constant_coefficient(self) -> Any:
        """γ(T).

        >>> phi.constant_coefficient()
        z
        """
        return self._gamma

    def base_morphism(self) -> RingMorphism:
        """The map γ from A to K.

        >>> phi.base_morphism()
        Ring morphism:
          From: Univariate Polynomial Ring in T over Finite Field of size 5
          To:   Finite Field in z of size 5^3
          Defn: T |--> z
        """
        return RingMorphism(self._ring, self.base(), self._gamma)

    def characteristic(self) -> Any:
        """The monic generator of the kernel of γ, which may be zero.

        >>> phi.characteristic(), C.characteristic()
        (T^3 + 3*T + 3, 0)
        """
        return DrinfeldModules(self.base_morphism()).object([self._gamma, 1]).characteristic()


class DrinfeldModules(OverPolynomials, Object):
    """The category of the modules with one γ.

    >>> phi.category()
    Category of Drinfeld modules over Finite Field in z of size 5^3
    """

    def __init__(self, base_morphism: RingMorphism, name: str = "τ") -> None:
        self._ring, self._gamma = base_morphism.domain(), base_morphism.im_gens()[0]
        self._ore = _native.ore_polynomials(
            base_morphism.codomain(), self._ring._base, checked_name(name)
        )

    def _key(self) -> tuple[Any, ...]:
        return self.base_morphism(), self._ore.variable_name()

    def __contains__(self, phi: object) -> bool:
        return isinstance(phi, package().DrinfeldModule) and phi.category() == self

    def __repr__(self) -> str:
        return f"Category of Drinfeld modules over {self.base()}"

    def _latex_(self) -> str:
        return f"\\text{{Drinfeld modules over }}{self.base()._latex_()}"

    def object(self, gen: Any) -> Any:
        """The module with this φ_T.

        >>> phi.category().object([z, 0, 1])
        Drinfeld module defined by T |--> τ^2 + z
        """
        gen = self._ore(gen)
        if gen[0] != self._gamma:
            raise ValueError("constant coefficient must equal that of the category")
        return package().DrinfeldModule(self._ring, gen)

    def random_object(self, rank: SupportsIndex) -> Any:
        """A random module of this rank.

        >>> phi.category().random_object(3).rank()
        3
        """
        if operator.index(rank) < 1:
            raise ValueError("rank must be a positive integer")
        return self.object([self._gamma, *self._ore.random_element(operator.index(rank) - 1)])


class DrinfeldModuleAction(Object):
    """The action of A on K through a module.

    >>> phi.action()(T + 1, z)
    z^2 + 2*z + 1
    """

    def __init__(self, drinfeld_module: Any) -> None:
        self._module = drinfeld_module

    def _key(self) -> tuple[Any, ...]:
        return (self._module,)

    def __call__(self, a: Any, point: Any) -> Any:
        return self._module(a)(point)

    def __repr__(self) -> str:
        return f"Action on {self._module.base()} over its base induced by {self._module}"

    def _latex_(self) -> str:
        field, phi = self._module.base()._latex_(), self._module._latex_()
        return f"\\text{{Action on }}{field}\\text{{ induced by }}{phi}"

    def drinfeld_module(self) -> Any:
        """The module.

        >>> phi.action().drinfeld_module() is phi
        True
        """
        return self._module
