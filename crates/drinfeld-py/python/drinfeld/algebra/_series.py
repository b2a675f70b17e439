"""Exponentials and logarithms."""

from __future__ import annotations

import math
import operator
from typing import Any, SupportsIndex

from .. import _native
from .._values import is_infinity
from ._base import Object, checked_name, evaluate, is_operand
from ._local_series import LocalSeries
from ._ore import OrePolynomial
from ._series_rings import DEFAULT_PREC, Completion, PowerSeriesRing

_SHOWN_PRECISION = 8


class AdditiveSeries(Object):
    """A power series in which only the powers q^i occur. `series[n]` is a coefficient.

    Such series add to each other and to Ore polynomials, and compose with them by a call. A call
    at a series in 1/T, or at a fraction with `prec`, gives the value there.

    >>> C.exponential(), C.exponential()[25].denominator().degree()
    (z + (1/(T^5 + 4*T))*z^5 + O(z^8), 50)
    >>> C.exponential()(C.logarithm(200)), C.exponential() + C.logarithm()
    (z + O(z^200), 2*z + O(z^8))
    >>> C.logarithm()(1, prec=10)
    1 + 4*T^-5 + 4*T^-9 + O(T^-10)
    """

    def __init__(self, module: Any, kind: Any, prec: Any, name: str) -> None:
        """`kind` is an operation's name, an Ore polynomial, or "+" or "of" with two series."""
        self._module, self._kind, self._name = module, kind, checked_name(name)
        self._prec = math.inf if is_infinity(prec) else max(operator.index(prec), 0)
        self._q = module.function_ring().base_ring().order()
        self._known, self._terms = 0, module.ore_polring().zero()
        self._pickle_version = 1 if isinstance(kind, str) else 2

    def _key(self) -> tuple[Any, ...]:
        return self._module, self._kind, self._prec, self._name

    def _lifted(self, other: Any) -> AdditiveSeries:
        ring = self._module.ore_polring()
        if not isinstance(other, AdditiveSeries):
            return AdditiveSeries(self._module, ring.coerce(other), math.inf, self._name)
        if other._module.ore_polring() is not ring:
            raise TypeError("the series are over different fields")
        return other

    def _joined(self, how: str, other: Any) -> AdditiveSeries:
        other = self._lifted(other)
        prec = min(self._prec, other._prec)
        return AdditiveSeries(self._module, (how, self, other), prec, self._name)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, AdditiveSeries | OrePolynomial):
            return self._joined("+", other)
        return self if other == 0 else NotImplemented

    __radd__ = __add__

    def __neg__(self) -> Any:
        return -1 * self

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __mul__(self, factor: Any) -> Any:
        if not is_operand(factor) or isinstance(factor, OrePolynomial):
            raise TypeError("a product of such series is not additive; take their power_series()")
        return self._lifted(self._module.base()(factor))._joined("of", self)

    __rmul__ = __mul__

    def __call__(self, point: Any, prec: SupportsIndex | None = None) -> Any:
        if isinstance(point, AdditiveSeries | OrePolynomial):
            return self._joined("of", point)
        if isinstance(point, LocalSeries) and point.place() is not None:
            return self.power_series(point.prec() if prec is None else prec)(point)
        if prec is None and not (isinstance(point, LocalSeries) and point.prec() < math.inf):
            prec = DEFAULT_PREC
        match self._kind:
            case str():
                return evaluate(self._kind, self._module, at=point, precision=prec)
            case ("+", first, second):
                return first(point, prec) + second(point, prec)
            case ("of", outer, inner):
                return outer(inner(point, prec))
        value = self._kind(Completion(self._module.base())(point, prec))
        return value if prec is None else value.add_bigoh(prec)

    def _count_below(self, bound: float) -> int:
        count = 0
        while self._q**count < bound:
            count += 1
        return count

    def __getitem__(self, n: SupportsIndex) -> Any:
        n = operator.index(n)
        if n >= self._prec:
            raise IndexError("coefficient not known")
        i = self._count_below(n)
        return self.ore_polynomial(i + 1)[i] if self._q**i == n else self._module.base().zero()

    __iter__ = None

    def _show(self, is_latex: bool) -> str:
        prec = _SHOWN_PRECISION if self._prec == math.inf else self._prec
        terms = self.ore_polynomial(self._count_below(prec))
        return str(_native.additive_series(terms, self._name, prec, is_latex))

    def __repr__(self) -> str:
        return self._show(False)

    def _latex_(self) -> str:
        return self._show(True)

    def prec(self) -> Any:
        """The precision, which may be infinite.

        >>> C.logarithm(30).prec()
        30
        """
        return self._prec

    def ore_polynomial(self, terms: int) -> Any:
        """The first terms, with τ^i for the power q^i.

        >>> C.logarithm().ore_polynomial(2)
        (4/(T^5 + 4*T))*τ + 1
        """
        if terms > self._known:
            self._terms, self._known = self._computed(terms), terms
        return _native.truncated(self._terms, terms)

    def _computed(self, terms: int) -> Any:
        match self._kind:
            case str():
                return evaluate(self._kind, self._module, terms=terms)
            case ("+", first, second):
                return first.ore_polynomial(terms) + second.ore_polynomial(terms)
            case ("of", outer, inner):
                factors = outer.ore_polynomial(terms), inner.ore_polynomial(terms)
                return _native.truncated_product(*factors, terms)
        return self._kind

    def power_series(self, prec: Any = math.inf) -> Any:
        """An ordinary power series, to the least of the two precisions, or else the default one.

        >>> C.exponential(7).power_series() ** 2
        z^2 + (2/(T^5 + 4*T))*z^6 + O(z^8)
        """
        prec = DEFAULT_PREC if is_infinity(prec := min(prec, self._prec)) else prec
        ring = PowerSeriesRing(self._module.base(), self._name)
        return self.ore_polynomial(self._count_below(prec))(ring.gen()).add_bigoh(prec)
