"""The elements of finite fields."""

# mypy: warn-return-any=False
from __future__ import annotations

from typing import Any, SupportsIndex

from .. import _native
from ._base import Element, checked_name, extends


@extends(_native.FiniteFieldElement)
class FiniteFieldElement(Element):
    """An element of a finite field.

    >>> z**3, 1 / z
    (2*z + 2, 3*z^2 + 4)
    """

    def __int__(self) -> int:
        if (residue := _native.to_prime_field(self)) is None:
            raise ValueError("element is not in the prime field")
        return int(residue._data())

    def to_integer(self) -> int:
        """The integer whose digits are the coordinates. Elements sort in this order.

        >>> (z**2 + z + 1).to_integer()
        31
        """
        return int(_native.to_integer(self))

    def polynomial(self, name: str | None = None) -> Any:
        """This element as a polynomial in the generator.

        >>> (z**4).polynomial("x")
        2*x^2 + 2*x
        """
        return _native.to_polynomial(self, checked_name(name or self._parent._name))

    def frobenius(self, k: SupportsIndex = 1) -> Any:
        """The power p^k, where k may be negative.

        >>> z.frobenius(), z.frobenius(-1) ** 5
        (2*z^2 + 4*z + 4, z)
        """
        return _native.frobenius(self, k)

    def minpoly(self, var: str = "x", base: Any = None) -> Any:
        """The minimal polynomial over the base ring, or over another subfield.

        >>> (z + 1).minpoly()
        x^3 + 2*x^2 + x + 4
        """
        return _native.minimal_polynomial(self, base or self._parent._base, checked_name(var))

    minimal_polynomial = minpoly

    def charpoly(self, var: str = "x", base: Any = None) -> Any:
        """The characteristic polynomial over the base ring, or over another subfield.

        >>> K(2).charpoly()
        x^3 + 4*x^2 + 2*x + 2
        """
        return _native.characteristic_polynomial(
            self, base or self._parent._base, checked_name(var)
        )

    def norm(self, base: Any = None) -> Any:
        """The norm to the base ring, or to another subfield.

        >>> z.norm()
        2
        """
        return _native.norm(self) if base is None else _native.norm(self, base)

    def trace(self, base: Any = None) -> Any:
        """The trace to the base ring, or to another subfield.

        >>> (z**2).trace()
        4
        """
        return _native.trace(self) if base is None else _native.trace(self, base)

    def is_square(self) -> bool:
        """Whether this is a square in its field.

        >>> z.is_square()
        False
        """
        return _native.is_square(self)

    def sqrt(self) -> Any:
        """One of the square roots.

        >>> (z**2).sqrt() ** 2
        z^2
        """
        return _native.sqrt(self)
