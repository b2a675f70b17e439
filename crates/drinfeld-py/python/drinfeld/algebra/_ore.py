"""Ore polynomials, in which τ·c = c^q·τ."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
import operator
from collections.abc import Iterable
from typing import Any, SupportsIndex

from .. import _native
from ._base import Parent, cached, checked_name, extends
from ._fields import CoefficientField
from ._maps import FrobeniusEndomorphism
from ._ore_divisors import CENTRE, LEFT, RIGHT, OreDivisors
from ._ore_modules import OreModule
from ._polynomials import Polynomial
from ._univariate import Univariate, random_coefficients, valuation


class OrePolynomialRing(Parent):
    """The ring K{τ}, also written `K["t", twist]`. Over a finite field the twist is any power of
    the Frobenius, and F_q is the field that it fixes.

    >>> t = OrePolynomialRing(K, K.frobenius_endomorphism(), "t").gen(); t * z
    (2*z^2 + 4*z + 4)*t
    """

    def __new__(
        cls, base_ring: CoefficientField, twist: FrobeniusEndomorphism, names: Any = "τ"
    ) -> OrePolynomialRing:
        if not isinstance(twist, FrobeniusEndomorphism) or twist.domain() is not base_ring:
            raise TypeError(f"the twist must be a Frobenius endomorphism of {base_ring}")
        return _native.twisted_polynomials(base_ring, twist.power(), checked_name(names))

    def _key(self) -> tuple[Any, ...]:
        key, steps = (self._base, _native.constants(self), self._name), _native.ore_twist(self)
        return key if steps == 1 else (*key, steps)

    @property
    def _pickle_version(self) -> int:  # type: ignore[override]
        return 1 if _native.ore_twist(self) == 1 else 2

    @cached
    def _centre_names(self) -> set[str]:
        return {CENTRE}

    def __call__(self, value: Any = 0) -> Any:
        if (
            isinstance(value, Polynomial)
            and self._base.is_finite()
            and value.base_ring() is _native.constants(self)
            and value.variable_name() in self._centre_names
        ):
            return _native.central(self, value)
        return super().__call__(value)

    @classmethod
    def _from_key(cls, *key: Any) -> OrePolynomialRing:
        return _native.ore_polynomials(*key)

    def change_ring(self, ring: CoefficientField) -> OrePolynomialRing:
        """The same ring over a larger field.

        >>> phi.ore_polring().change_ring(K.extension(2, "w")).base_ring()
        Finite Field in w of size 5^6
        """
        return self._from_key(ring, *self._key()[1:])

    def change_var(self, var: str) -> OrePolynomialRing:
        """The same ring in another variable.

        >>> phi.ore_polring().change_var("t").gen()
        t
        """
        field, constants, _, *twist = self._key()
        return self._from_key(field, constants, checked_name(var), *twist)

    def twisting_morphism(self, n: SupportsIndex = 1) -> FrobeniusEndomorphism:
        """The twist, or its n-th power.

        >>> phi.ore_polring().twisting_morphism()
        Frobenius endomorphism z |--> z^5 on Finite Field in z of size 5^3
        """
        power = _native.constants(self)._degree * _native.ore_twist(self)
        return FrobeniusEndomorphism(self._base, power * operator.index(n))

    def twisting_derivation(self) -> None:
        """None, since these rings have no derivation.

        >>> phi.ore_polring().twisting_derivation() is None
        True
        """

    def is_commutative(self) -> bool:
        """Whether the twist is the identity.

        >>> phi.ore_polring().is_commutative()
        False
        """
        return self.gen().is_central()

    def center(self, name: str | None = None, names: Any = None) -> Any:
        """The centre over a finite field: the polynomials over F_q in τ^n. Calling the ring on one
        gives it as an Ore polynomial.

        >>> R = phi.ore_polring(); R(R.center("c").gen() + 2)
        τ^3 + 2
        """
        centre = self.zero().reduced_trace(name or names or CENTRE).parent()
        self._centre_names.add(centre.variable_name())
        return centre

    def minimal_vanishing_polynomial(self, eval_pts: Iterable[Any]) -> Any:
        """The monic polynomial of least degree that vanishes on the points.

        >>> phi.ore_polring().minimal_vanishing_polynomial([z, z**2, z**2 + z])
        τ^2 + (z + 2)*τ + z^2 + 4*z + 2
        """
        return _native.vanishing_polynomial(self, [*eval_pts])

    def lagrange_polynomial(self, points: Iterable[tuple[Any, Any]]) -> Any:
        """The polynomial of least degree that takes each x to y, for some pairs (x, y).

        >>> phi.ore_polring().lagrange_polynomial([(z, z**5), (z**2, z**10)])
        τ
        """
        pairs = [*points]
        return _native.interpolating_polynomial(self, [x for x, _ in pairs], [y for _, y in pairs])

    def rank_weight(self, vector: Iterable[Any]) -> int:
        """The dimension over F_q of the span of some elements of a finite field.

        >>> phi.ore_polring().rank_weight([1, z, z + 2])
        2
        """
        return _native.rank_weight(self, [*vector])

    def quotient_module(self, P: Any) -> OreModule:
        """The quotient of this ring by the left multiples of P.

        >>> phi.ore_polring().quotient_module(tau**2 + z).rank()
        2
        """
        return OreModule(self(P))

    def random_irreducible(self, degree: SupportsIndex = 2, monic: bool = True) -> Any:
        """A uniformly random irreducible polynomial of this degree, over a finite field.

        >>> phi.ore_polring().random_irreducible(3).is_irreducible()
        True
        """
        if operator.index(degree) < 1:
            raise ValueError("the degree of an irreducible polynomial must be positive")
        while not (candidate := self.random_element(degree, monic)).is_irreducible():
            pass
        return candidate

    def random_element(
        self, degree: SupportsIndex | tuple[int, int] = 2, monic: bool = False
    ) -> Any:
        """A random Ore polynomial of this degree, or of one between a pair.

        >>> phi.ore_polring().random_element(4).degree()
        4
        """
        return random_coefficients(self, degree, monic)


@extends(_native.OrePolynomial, Univariate, OreDivisors)
class OrePolynomial(Univariate, OreDivisors):
    """An Ore polynomial. Calling it applies it to a point, and `//` and `%` divide on the right.

    >>> tau * z, (tau + 1)(z), tau**2 % (tau + z)
    ((2*z^2 + 4*z + 4)*τ, 2*z^2 + 4, 4*z^2 + 3*z + 4)
    """

    def __call__(self, point: Any) -> Any:
        if hasattr(point, "power_series"):
            return point._lifted(self)(point)
        return _native.evaluate_at(self, point)

    def __lshift__(self, n: SupportsIndex) -> Any:
        return self.shift(n)

    def __rshift__(self, n: SupportsIndex) -> Any:
        return self.shift(-operator.index(n))

    def operator_eval(self, eval_pt: Any) -> Any:
        """The value at a point, as calling gives it.

        >>> (tau + 1).operator_eval(z)
        2*z^2 + 4
        """
        return self(eval_pt)

    def multi_point_evaluation(self, eval_pts: Iterable[Any]) -> builtins.list[Any]:
        """The value at each point, which is faster than one by one.

        >>> (tau + 1).multi_point_evaluation([K(1), z])
        [2, 2*z^2 + 4]
        """
        return [*_native.ore_values(self, [*eval_pts])]

    def kernel(self) -> builtins.list[Any]:
        """A basis over F_q of the roots in a finite field K.

        >>> (tau - z**4).kernel()
        [z]
        """
        return [*_native.ore_kernel(self)]

    def matrix(self) -> Any:
        """The matrix over F_q of the map on a finite field K. Row i holds the value at z^i.

        >>> tau.matrix()
        [1 0 0]
        [4 4 2]
        [3 2 0]
        """
        return _native.ore_matrix(self)

    def conjugate(self, n: SupportsIndex) -> Any:
        """The polynomial with the n-th power of the twist applied to each coefficient.

        >>> (tau + z).conjugate(1)
        τ + 2*z^2 + 4*z + 4
        """
        return _native.ore_conjugate(self, operator.index(n))

    def shift(self, n: SupportsIndex) -> Any:
        """The product by τ^n on the right. A negative n drops the lowest terms.

        >>> (z * tau + 1).shift(2), (z * tau + 1).shift(-1)
        (z*τ^3 + τ^2, z)
        """
        return _native.ore_shifted(self, operator.index(n))

    def truncate(self, n: SupportsIndex) -> Any:
        """The terms of degree below n.

        >>> (tau**2 + z * tau + 1).truncate(2)
        z*τ + 1
        """
        return _native.truncated(self, operator.index(n))

    def is_term(self) -> bool:
        """Whether there is exactly one term.

        >>> (z * tau).is_term()
        True
        """
        return self.number_of_terms() == 1

    def is_monomial(self) -> bool:
        """Whether this is a power of τ.

        >>> (z * tau).is_monomial()
        False
        """
        return self.is_term() and self.is_monic()

    def change_variable_name(self, var: str) -> Any:
        """The same polynomial in another variable.

        >>> (tau + z).change_variable_name("t")
        t + z
        """
        return self._parent.change_var(var)(self)

    def valuation(self) -> Any:
        """The least exponent that occurs. It is infinite for zero.

        >>> (tau**3 + z * tau).valuation()
        1
        """
        return valuation(self)

    def left_monic(self) -> Any:
        """The monic polynomial that has the same left divisors.

        >>> (z * tau + 1).left_monic()
        τ + 2*z^2 + 4*z + 2
        """
        return self.left_gcd(0)

    def right_monic(self) -> Any:
        """The monic polynomial that has the same right divisors.

        >>> (z * tau + 1).right_monic()
        τ + 3*z^2 + 4
        """
        return _native.monic(self) if self else self

    def right_quo_rem(self, other: Any) -> tuple[Any, ...]:
        """The q and r with self = q*other + r.

        >>> phi.gen().right_quo_rem(tau + z)
        ((z + 1)*τ + 4*z^2 + 3*z + 3, 2*z^2 + 2)
        """
        return tuple(_native.div_rem(self, other))

    def left_quo_rem(self, other: Any) -> tuple[Any, ...]:
        """The q and r with self = other*q + r.

        >>> phi.gen().left_quo_rem(tau + z)
        ((3*z^2 + 2)*τ + z^2 + 2, 2*z + 3)
        """
        return tuple(_native.left_div_rem(self, other))

    def right_divides(self, other: Any) -> bool:
        """Whether this is a right factor of another.

        >>> (tau + z).right_divides(tau * (tau + z))
        True
        """
        return not other % self

    def left_divides(self, other: Any) -> bool:
        """Whether this is a left factor of another.

        >>> (tau + z).left_divides(tau * (tau + z))
        False
        """
        return not _native.left_div_rem(other, self)[1]

    def right_gcd(self, other: Any) -> Any:
        """The monic greatest common right divisor.

        >>> (tau**3 - 1).right_gcd(phi(T + 4))
        τ + z^2 + 3
        """
        return _native.gcd(self, other, RIGHT)

    def left_gcd(self, other: Any) -> Any:
        """The monic greatest common left divisor.

        >>> (tau**3 - 1).left_gcd(phi(T + 4))
        τ + 4*z^2 + z + 1
        """
        return _native.gcd(self, other, LEFT)

    def right_xgcd(self, other: Any) -> tuple[Any, ...]:
        """The right gcd d, and s and t with d = s*self + t*other.

        >>> tau.right_xgcd(tau + z)
        (1, 2*z^2 + 1, 3*z^2 + 4)
        """
        return tuple(_native.extended_gcd(self, other, RIGHT))

    def left_xgcd(self, other: Any) -> tuple[Any, ...]:
        """The left gcd d, and s and t with d = self*s + other*t.

        >>> tau.left_xgcd(tau + z)
        (1, 2*z^2 + 1, 3*z^2 + 4)
        """
        return tuple(_native.extended_gcd(self, other, LEFT))

    def left_lcm(self, other: Any) -> Any:
        """The monic polynomial of least degree that has both as right factors.

        >>> tau.left_lcm(tau + z)
        τ^2 + (2*z^2 + 4*z + 4)*τ
        """
        return _native.lcm(self, other, RIGHT)

    def right_lcm(self, other: Any) -> Any:
        """The monic polynomial of least degree that has both as left factors.

        >>> tau.right_lcm(tau + z)
        τ^2 + z*τ
        """
        return _native.lcm(self, other, LEFT)

    def right_mod(self, other: Any) -> Any:
        """The remainder of `right_quo_rem`.

        >>> phi.gen().right_mod(tau + z)
        2*z^2 + 2
        """
        return self.right_quo_rem(other)[1]

    def is_right_divisible_by(self, other: Any) -> bool:
        """Whether another is a right factor of this.

        >>> (tau * (tau + z)).is_right_divisible_by(tau + z)
        True
        """
        return not self.right_mod(other)

    def right_power_mod(self, exp: SupportsIndex, modulus: Any) -> Any:
        """The `right_mod` of a power. Over a finite field the exponent may be of any size.

        >>> (tau + 1).right_power_mod(100, tau**2 + z)
        (2*z^2 + 4*z + 3)*τ + z + 2
        """
        return _native.ore_pow_mod(self, operator.index(exp), modulus, RIGHT)

    def right_partial_xgcd(self, other: Any, bound: SupportsIndex) -> tuple[Any, ...]:
        """The first remainder r of degree below the bound in Euclid's algorithm on the right, and
        s and t with r = s*self + t*other.

        >>> (tau**4).right_partial_xgcd(tau**3 + z * tau**2 + 1, 3)[0].degree()
        2
        """
        return tuple(_native.ore_partial_gcd(self, other, operator.index(bound), RIGHT))

    def left_mod(self, other: Any) -> Any:
        """The remainder of `left_quo_rem`.

        >>> phi.gen().left_mod(tau + z)
        2*z + 3
        """
        return self.left_quo_rem(other)[1]

    def is_left_divisible_by(self, other: Any) -> bool:
        """Whether another is a left factor of this.

        >>> (tau * (tau + z)).is_left_divisible_by(tau + z)
        False
        """
        return not self.left_mod(other)

    def left_power_mod(self, exp: SupportsIndex, modulus: Any) -> Any:
        """The `left_mod` of a power. Over a finite field the exponent may be of any size.

        >>> (tau + 1).left_power_mod(100, tau**2 + z)
        (z + 4)*τ + 4*z^2 + 2*z
        """
        return _native.ore_pow_mod(self, operator.index(exp), modulus, LEFT)

    def left_partial_xgcd(self, other: Any, bound: SupportsIndex) -> tuple[Any, ...]:
        """The first remainder r of degree below the bound in Euclid's algorithm on the left, and
        s and t with r = self*s + other*t.

        >>> (tau**4).left_partial_xgcd(tau**3 + z * tau**2 + 1, 3)[0].degree()
        2
        """
        return tuple(_native.ore_partial_gcd(self, other, operator.index(bound), LEFT))

    def left_xlcm(self, other: Any) -> tuple[Any, ...]:
        """The left lcm m, and u and v with m = u*self = v*other.

        >>> tau.left_xlcm(tau + z)
        (τ^2 + (2*z^2 + 4*z + 4)*τ, τ + 2*z^2 + 4*z + 4, τ)
        """
        return tuple(_native.ore_extended_lcm(self, other, RIGHT))

    def right_xlcm(self, other: Any) -> tuple[Any, ...]:
        """The right lcm m, and u and v with m = self*u = other*v.

        >>> tau.right_xlcm(tau + z)
        (τ^2 + z*τ, τ + 3*z^2 + 1, τ)
        """
        return tuple(_native.ore_extended_lcm(self, other, LEFT))
