"""Rational functions over a finite field."""

from __future__ import annotations

from typing import Any

from .. import _native
from ._base import Element, extends
from ._field_elements import FieldElement
from ._fields import CoefficientField
from ._polynomials import PolynomialRing
from ._univariate import Factorable, valuation


class FractionField(CoefficientField):
    """The field F_q(T). It is also called `Frac`.

    >>> Frac(A), Frac(A)(T + 1, T**2 - 1)
    (Fraction Field of Univariate Polynomial Ring in T over Finite Field of size 5, 1/(T + 4))
    """

    def __new__(cls, ring: PolynomialRing) -> FractionField:
        field: FractionField = ring.fraction_field()
        return field

    def _key(self) -> tuple[Any, ...]:
        return (self.ring(),)

    def __call__(self, value: Any = 0, denominator: Any = None) -> Any:
        value = super().__call__(value)
        return value if denominator is None else value / self(denominator)

    def ring(self) -> PolynomialRing:
        """The ring of the numerators.

        >>> Frac(A).ring() is A
        True
        """
        return PolynomialRing(self._base, self._name)

    def completion(self, p: Any = None, prec: int = 20) -> Any:
        """The series at infinity or at a prime.

        >>> Frac(A).completion(prec=2)(1 / (T - 1))
        T^-1 + T^-2 + O(T^-3)
        """
        return self.ring().completion(p, prec)

    def random_element(self, degree: int = 2) -> Any:
        """A quotient of two random polynomials of this degree.

        >>> Frac(A).random_element() in Frac(A)
        True
        """
        return self(self.ring().random_element(degree), self.ring().random_element(degree))


Frac = FractionField


@extends(_native.RationalFunction, FieldElement, Factorable)
class RationalFunction(Element):
    """A quotient of polynomials, in lowest terms. Calling it evaluates it.

    >>> 1 / T + 1, (1 / T)(z)
    ((T + 1)/T, 3*z^2 + 4)
    """

    def __call__(self, *points: Any, **named: Any) -> Any:
        return self.numerator()(*points, **named) / self.denominator()(*points, **named)

    def numerator(self) -> Any:
        """The numerator.

        >>> (T / (2 * T + 1)).numerator()
        3*T
        """
        return _native.numerator(self)

    def denominator(self) -> Any:
        """The denominator, which is monic.

        >>> (T / (2 * T + 1)).denominator()
        T + 3
        """
        return _native.denominator(self)

    def valuation(self, p: Any = None) -> Any:
        """The exponent of a prime, by default of the variable.

        >>> ((T + 1) / T**2).valuation()
        -2
        """
        return valuation(self, p)

    def factor(self) -> Any:
        """The irreducible factors. Those of the denominator have negative exponents.

        >>> (2 * T**2 / (T + 1)).factor()
        (2) * (T + 1)^-1 * T^2
        """
        return _native.factor_fraction(self)

    def partial_fraction_decomposition(self) -> tuple[Any, ...]:
        """The polynomial part, and the fractions whose denominators are powers of primes.

        >>> (T**2 / (T**2 - 1)).partial_fraction_decomposition()
        (1, [2/(T + 1), 3/(T + 4)])
        """
        return tuple(_native.partial_fractions(self))
