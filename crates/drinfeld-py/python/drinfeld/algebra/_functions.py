"""SageMath's functions that stand for methods of polynomials."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable
from typing import Any

from .. import _native
from ._arrays import common_ring
from ._base import Element, listed


def _folded(name: str, arguments: tuple[Any, ...]) -> Any:
    terms = [*(arguments[0] if len(arguments) == 1 else listed(arguments))]
    if not any(isinstance(term, Element) for term in terms):
        return getattr(math, name)(*terms)
    return functools.reduce(lambda f, g: getattr(f, name)(g), map(common_ring(terms), terms))


def gcd(*terms: Any) -> Any:
    """The greatest common divisor of polynomials or integers, which may come in one list.

    >>> gcd(T**2 - 1, T**2 + T), gcd([4, 6])
    (T + 1, 2)
    """
    return _folded("gcd", terms)


def lcm(*terms: Any) -> Any:
    """The least common multiple of polynomials or integers, which may come in one list.

    >>> lcm([T, T + 1, T**2])
    T^3 + T^2
    """
    return _folded("lcm", terms)


def crt(residues: Iterable[Any], moduli: Iterable[Any], *two_moduli: Any) -> Any:
    """The polynomial of least degree with some residues. `crt(a, b, m, n)` takes two of each.

    >>> crt([A(1), T], [T + 1, T**2 + 2])
    4*T^2 + T + 3
    """
    if two_moduli:
        residues, moduli = [residues, moduli], two_moduli
    residues, moduli = [*residues], [*moduli]
    return _native.chinese_remainder(common_ring([*residues, *moduli]), residues, moduli)


def divisors(f: Any) -> list[Any]:
    """The monic divisors of a polynomial, in ascending order.

    >>> divisors(T**2 + T)
    [1, T, T + 1, T^2 + T]
    """
    return [*_native.monic_divisors(f)]
