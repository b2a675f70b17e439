"""Series with a tracked precision."""

# mypy: warn-return-any=False
from __future__ import annotations

import math
from typing import Any, SupportsIndex

from .. import _native
from .._values import is_infinity
from ._base import Held, is_operand, package


class LocalSeries(Held):
    """A series in 1/T, at a prime or in a variable, modulo a power of that uniformiser.

    Those at one place mix with each other, with polynomials and with fractions. Every digit that is
    shown is right, and two series are equal if they agree as far as both are known. At infinity,
    `series[n]` is the coefficient of T^-n.

    >>> C.l_series(12, at=1) ** 2 - 1
    3*T^-5 + 3*T^-9 + T^-10 + O(T^-12)
    >>> C.l_series(12, at=1) / (T**5 - T)
    T^-5 + T^-9 + 4*T^-10 + T^-13 + 3*T^-14 + O(T^-17)
    >>> C.l_series(2, place=T, at=1)
    1 + O(T^2)
    """

    _pickle_version = 2

    def __new__(cls, numerator: Any, place: Any, prec: int) -> Any:
        """At infinity the element is `numerator`/T^(prec - 1)."""
        value = package().Completion(numerator.parent(), place)(numerator)
        return (value if place is not None else value.shift(prec - 1)).add_bigoh(prec)

    def _key(self) -> tuple[Any, ...]:
        return self.parent(), self._parts[4], _native.valuation(self) or 0, _native.precision(self)

    @classmethod
    def _from_key(cls, *key: Any) -> Any:
        # Version 1 holds the three arguments of the class.
        return cls(*key) if len(key) == 3 else _native.series(key[0].zero(), *key[1:])

    def _with(self, operation: Any, other: object) -> Any:
        mixes = isinstance(other, LocalSeries) or is_operand(other)
        return operation(self, other) if mixes else NotImplemented

    def __add__(self, other: Any) -> Any:
        return self._with(_native.add, other)

    def __sub__(self, other: Any) -> Any:
        return self._with(_native.subtract, other)

    def __mul__(self, other: Any) -> Any:
        return self._with(_native.multiply, other)

    def __truediv__(self, other: Any) -> Any:
        return self._with(_native.divide, other)

    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __rtruediv__(self, other: Any) -> Any:
        return _native.divide(other, self) if is_operand(other) else NotImplemented

    def __neg__(self) -> LocalSeries:
        return _native.negative(self)

    def __invert__(self) -> LocalSeries:
        return self**-1

    def __pow__(self, exponent: SupportsIndex) -> LocalSeries:
        return _native.power(self, exponent)

    def __bool__(self) -> bool:
        return bool(_native.valuation(self) != _native.precision(self))

    def __eq__(self, other: object) -> bool:
        try:
            return not self - other
        except TypeError:
            return False

    __hash__ = Held.__hash__

    def __getitem__(self, n: int) -> Any:
        if (coefficient := _native.series_coefficient(self, n)) is None:
            raise IndexError("coefficient not known")
        return coefficient

    __iter__ = None

    def __call__(self, point: Any) -> LocalSeries:
        return _native.evaluate_at(self, point)

    def parent(self) -> Any:
        """The ring.

        >>> C.l_series(12, at=1).parent()
        Completion of Univariate Polynomial Ring in T over Finite Field of size 5 at infinity
        """
        name, ring, place, prec, _ = self._parts
        return getattr(package(), name)._from_key(ring, place, prec)

    def place(self) -> Any:
        """The monic prime, or None at infinity.

        >>> C.l_series(2, place=T, at=1).place()
        T
        """
        return self._parts[2]

    def prec(self) -> Any:
        """The power of the uniformiser modulo which it is known, or infinity.

        >>> C.l_series(12, at=1).prec()
        12
        """
        return math.inf if (prec := _native.precision(self)) is None else prec

    precision_absolute = prec

    def precision_relative(self) -> Any:
        """The number of known digits from the first that is not zero.

        >>> (C.l_series(12, at=1) - 1).precision_relative()
        7
        """
        return self.prec() - self.valuation() if self else 0

    def valuation(self) -> Any:
        """The valuation, or the precision if no term is known.

        >>> (C.l_series(12, at=1) - 1).valuation()
        5
        """
        return math.inf if (valuation := _native.valuation(self)) is None else valuation

    def is_zero(self) -> bool:
        """Whether every known term is zero.

        >>> (C.l_series(5, at=1) - 1).is_zero()
        True
        """
        return not self

    def add_bigoh(self, prec: Any) -> LocalSeries:
        """The same series to at most this precision.

        >>> C.l_series(12, at=1).add_bigoh(6)
        1 + 4*T^-5 + O(T^-6)
        """
        return self if is_infinity(prec) else _native.truncated(self, prec)

    def shift(self, n: SupportsIndex) -> LocalSeries:
        """The product by a power of the uniformiser.

        >>> C.l_series(6, at=1).shift(2)
        T^-2 + 4*T^-7 + O(T^-8)
        """
        return _native.shifted(self, n)

    def frobenius(self, n: SupportsIndex = 1) -> LocalSeries:
        """τ^n, the power q^n, which multiplies the precision.

        >>> C.l_series(6, at=1).frobenius()
        1 + 4*T^-25 + O(T^-30)
        """
        return _native.frobenius(self, n)

    def lift(self) -> Any:
        """The known terms: a polynomial, or at infinity or with a pole a rational function.

        >>> C.l_series(6, at=1).lift()
        (T^5 + 4)/T^5
        """
        return _native.lift(self)

    def rational_reconstruction(self) -> Any:
        """The fraction with these digits whose degrees are below half their number.

        It is a guess, which more digits should confirm.

        >>> Completion(A)(T / (T**2 + 2)).rational_reconstruction()
        T/(T^2 + 2)
        """
        return _native.reconstruction(self)
