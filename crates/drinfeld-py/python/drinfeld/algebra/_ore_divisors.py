"""The methods of Ore polynomials over a finite field that rest on the centre: norms and factors."""

# mypy: warn-return-any=False
from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from .. import _native
from ._base import Element, checked_name
from ._results import Factorization

if not TYPE_CHECKING:
    # Only the methods are wanted: `extends` moves them.
    Element = object

LEFT, RIGHT = True, False
"""Where factors and divisors stand."""

CENTRE = "z"
"""SageMath's name for τ^n."""


def in_pages(page: Callable[[range], list[Any]]) -> Iterator[Any]:
    """A listing that may be too long to hold. Each page starts over, so they grow geometrically."""

    def entries(places: range, found: list[Any]) -> Iterator[Any]:
        yield from found
        while len(found) == len(places):
            places = range(places.stop, 4 * places.stop)
            yield from (found := page(places))

    # The first page is read now, so that an error belongs to the call.
    return entries(range(1), page(range(1)))


def first(divisors: Iterator[Any]) -> Any:
    for divisor in divisors:
        return divisor
    raise ValueError("a constant has no irreducible divisor")


class OreDivisors(Element):
    def reduced_norm(self, var: str = CENTRE) -> Any:
        """The reduced norm, a polynomial over F_q in τ^n.

        >>> (tau**2 + z).reduced_norm()
        z^2 + 2
        """
        return _native.reduced_norm(self, checked_name(var))

    def reduced_charpoly(self, var: tuple[str, str] = ("x", CENTRE)) -> Any:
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

    def reduced_trace(self, var: str = CENTRE) -> Any:
        """The reduced trace, a polynomial over F_q in τ^n.

        >>> (tau**3 + z * tau + 1).reduced_trace()
        3*z + 3
        """
        return _native.reduced_trace(self, checked_name(var))

    def is_central(self) -> bool:
        """Whether this commutes with every Ore polynomial.

        >>> (tau**3 + 2).is_central(), tau.is_central()
        (True, False)
        """
        return _native.is_central(self)

    def bound(self) -> Any:
        """A multiple in the centre, as a polynomial in τ^n: itself if it lies there, and otherwise
        the reduced norm.

        >>> (tau**3 - 1).bound(), (tau**2 + z).bound()
        (z + 4, z^2 + 2)
        """
        return _native.ore_bound(self, CENTRE)

    def optimal_bound(self) -> Any:
        """The monic multiple of least degree in the centre.

        >>> (tau**3 - 1).optimal_bound()
        z + 4
        """
        return _native.optimal_bound(self, CENTRE)

    def type(self, N: Any) -> list[int]:
        """The type at an irreducible N of the centre: the number of irreducible factors of the
        right gcd with N, then the same for the quotient by that gcd, and so on.

        >>> ((tau**3 - 1) * (tau - 1)).type((tau - 1).reduced_norm())
        [3, 1]
        """
        return [*_native.ore_type(self, N)]

    def count_irreducible_divisors(self) -> int:
        """The number of monic irreducible divisors, which is the same on both sides.

        >>> (tau**3 - 1).count_irreducible_divisors()
        31
        """
        return _native.count_irreducible_divisors(self)

    def right_irreducible_divisors(self) -> Iterator[Any]:
        """All monic irreducible right divisors, which are found as they are asked for.

        >>> sorted(map(str, (tau**2 + z * tau).right_irreducible_divisors()))
        ['τ', 'τ + 3*z^2 + 1']
        """
        return in_pages(lambda places: _native.irreducible_divisors(self, RIGHT, places))

    def left_irreducible_divisors(self) -> Iterator[Any]:
        """All monic irreducible left divisors, likewise.

        >>> sorted(map(str, (tau**2 + z * tau).left_irreducible_divisors()))
        ['τ', 'τ + z']
        """
        return in_pages(lambda places: _native.irreducible_divisors(self, LEFT, places))

    def right_irreducible_divisor(self) -> Any:
        """One monic irreducible right divisor.

        >>> (tau**3 - 1).right_irreducible_divisor().degree()
        1
        """
        return first(self.right_irreducible_divisors())

    def left_irreducible_divisor(self) -> Any:
        """One monic irreducible left divisor.

        >>> (tau**3 - 1).left_irreducible_divisor().degree()
        1
        """
        return first(self.left_irreducible_divisors())

    def count_factorizations(self) -> int:
        """The number of ways to write this as a unit times monic irreducible polynomials.

        >>> (tau**3 - 1).count_factorizations()
        186
        """
        return _native.count_factorizations(self)

    def factorizations(self) -> Iterator[Factorization]:
        """All of those, which are found as they are asked for.

        >>> sum(each.value() == tau**3 - 1 for each in (tau**3 - 1).factorizations())
        186
        """
        return in_pages(lambda places: _native.factorizations(self, places))
