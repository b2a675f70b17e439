"""The rings of series."""

# mypy: warn-return-any=False
from __future__ import annotations

from typing import Any, SupportsIndex

from .. import _native
from .._values import is_infinity
from ._base import Object, checked_name
from ._local_series import LocalSeries

DEFAULT_PREC = 20


class Completion(Object):
    """The series in 1/T or at a prime. Polynomials are exact, and quotients get `prec` digits.

    >>> R = Completion(A, prec=4); R(1 / (T + 1)), R(T) + 1
    (T^-1 + 4*T^-2 + T^-3 + 4*T^-4 + O(T^-5), T + 1)
    """

    def __init__(self, ring: Any, place: Any = None, prec: SupportsIndex = DEFAULT_PREC) -> None:
        place = None if is_infinity(place) or place == "infinity" else place
        self._zero = _native.completion(ring, place, prec, type(self).__name__)
        _, self._ring, self._place, self._prec, _ = self._zero._parts

    def _key(self) -> tuple[Any, ...]:
        return self._ring, self._place, self._prec

    @classmethod
    def _from_key(cls, *key: Any) -> Any:
        self = object.__new__(cls)
        Completion.__init__(self, *key)
        return self

    def __repr__(self) -> str:
        return f"Completion of {self._ring} at {self._place or 'infinity'}"

    def _latex_(self) -> str:
        place = "\\infty" if self._place is None else self._place._latex_()
        return f"\\widehat{{{self._ring._latex_()}}}_{{{place}}}"

    def __call__(self, value: Any = 0, prec: SupportsIndex | None = None) -> LocalSeries:
        if isinstance(value, list | tuple | str):
            value = self._ring(value)
        if prec is None:
            return _native.series_operand(self._zero, value)
        return _native.series_operand(self._zero.add_bigoh(prec), value).add_bigoh(prec)

    def __contains__(self, value: object) -> bool:
        try:
            return bool(self(value) == value)
        except (TypeError, ValueError):
            return False

    def gen(self) -> LocalSeries:
        """The variable.

        >>> Completion(A).gen().valuation()
        -1
        """
        return self(self._ring.gen())

    def _first_ngens(self, _: int) -> tuple[Any, ...]:
        return (self.gen(),)

    def uniformizer(self) -> LocalSeries:
        """1/T, or the prime.

        >>> Completion(A).uniformizer()
        T^-1
        """
        return self.one().shift(1)

    def zero(self) -> LocalSeries:
        """The exact 0.

        >>> Completion(A).zero()
        0
        """
        return self._zero

    def one(self) -> LocalSeries:
        """The exact 1.

        >>> Completion(A).one()
        1
        """
        return self(1)

    def base_ring(self) -> Any:
        """The ring of the coefficients.

        >>> Completion(A).base_ring()
        Finite Field of size 5
        """
        return self._ring.base_ring()

    def default_prec(self) -> int:
        """The number of digits of a quotient of exact series.

        >>> Completion(A).default_prec()
        20
        """
        return self._prec


class LaurentSeriesRing(Completion):
    """The series in a variable over a finite field, F_q[T] or F_q(T), with poles.

    >>> u = LaurentSeriesRing(Fq, "u", default_prec=3).gen(); 1 / (u + u**2)
    u^-1 + 4 + u + O(u^2)
    """

    _called = "Laurent"

    def __init__(
        self,
        base_ring: Any,
        name: Any = None,
        default_prec: SupportsIndex = DEFAULT_PREC,
        *,
        names: Any = None,
    ) -> None:
        ring = base_ring[checked_name(name or names)]
        super().__init__(ring, ring.gen(), default_prec)

    def __repr__(self) -> str:
        return f"{self._called} Series Ring in {self._place} over {self.base_ring()}"


class PowerSeriesRing(LaurentSeriesRing):
    """The same, where only a quotient has poles.

    >>> t = PowerSeriesRing(A, "t").gen(); 1 / (1 - T * t + O(t**3))
    1 + T*t + T^2*t^2 + O(t^3)
    """

    _called = "Power"


def O(power: LocalSeries) -> LocalSeries:  # noqa: E743 (SageMath's name)
    """The error term of a power of the uniformiser.

    >>> u = LaurentSeriesRing(Fq, "u").gen(); 1 + u + u**5 + O(u**3)
    1 + u + O(u^3)
    """
    if not isinstance(power, LocalSeries) or not power:
        raise TypeError("O takes a power of the uniformiser of a ring of series")
    return power.add_bigoh(power.valuation())
