"""Ore polynomials, in which τ·c = c^q·τ."""

# mypy: warn-return-any=False
from __future__ import annotations

from typing import Any, SupportsIndex

from .. import _native
from ._base import Parent, checked_name, extends
from ._fields import CoefficientField
from ._maps import FrobeniusEndomorphism
from ._results import Factorization
from ._univariate import Univariate, random_coefficients, valuation

LEFT, RIGHT = True, False
"""Where factors and divisors stand."""


class OrePolynomialRing(Parent):
    """The ring K{τ}, also written `K["t", twist]`. The twist generates the Galois group over F_q.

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
        return self._base, _native.constants(self), self._name

    @classmethod
    def _from_key(cls, *key: Any) -> OrePolynomialRing:
        return _native.ore_polynomials(*key)

    def change_ring(self, ring: CoefficientField) -> OrePolynomialRing:
        """The same ring over a larger field.

        >>> phi.ore_polring().change_ring(K.extension(2, "w")).base_ring()
        Finite Field in w of size 5^6
        """
        return self._from_key(ring, *self._key()[1:])

    def twisting_morphism(self) -> FrobeniusEndomorphism:
        """The map x ↦ x^q.

        >>> phi.ore_polring().twisting_morphism()
        Frobenius endomorphism z |--> z^5 on Finite Field in z of size 5^3
        """
        return FrobeniusEndomorphism(self._base, _native.constants(self)._degree)

    def random_element(
        self, degree: SupportsIndex | tuple[int, int] = 2, monic: bool = False
    ) -> Any:
        """A random Ore polynomial of this degree, or of one between a pair.

        >>> phi.ore_polring().random_element(4).degree()
        4
        """
        return random_coefficients(self, degree, monic)


@extends(_native.OrePolynomial, Univariate)
class OrePolynomial(Univariate):
    """An Ore polynomial. Calling it applies it to a point, and `//` and `%` divide on the right.

    >>> tau * z, (tau + 1)(z), tau**2 % (tau + z)
    ((2*z^2 + 4*z + 4)*τ, 2*z^2 + 4, 4*z^2 + 3*z + 4)
    """

    def __call__(self, point: Any) -> Any:
        if hasattr(point, "power_series"):
            return point._lifted(self)(point)
        return _native.evaluate_at(self, point)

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

    def reduced_norm(self, var: str = "z") -> Any:
        """The reduced norm, a polynomial over F_q in τ^n.

        >>> (tau**2 + z).reduced_norm()
        z^2 + 2
        """
        return _native.reduced_norm(self, checked_name(var))

    def reduced_charpoly(self, var: tuple[str, str] = ("x", "z")) -> Any:
        """The reduced characteristic polynomial. The second variable is τ^n.

        >>> (tau**2 + z).reduced_charpoly()
        x^3 + 3*x + 4*z^2 + 3
        """
        return _native.reduced_charpoly(self, *map(checked_name, var))

    def is_irreducible(self) -> bool:
        """Whether this is irreducible, over a finite field.

        >>> (tau**2 + z).is_irreducible()
        True
        """
        return bool(_native.is_irreducible(self))

    def factor(self) -> Factorization:
        """A unit and monic irreducible factors, over a finite field. They are not unique.

        >>> phi(T + 4).factor().value() == phi(T + 4)
        True
        """
        return _native.ore_factorization(self)
