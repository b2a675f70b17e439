"""What matrices and vectors share: their entries, sums and multiples."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
from collections.abc import Callable, Iterable
from typing import Any, Self

from .. import _native
from ._base import Element, Parent, Stored, is_operand


def common_ring(entries: Iterable[Any]) -> Parent:
    """The least ring that has all elements among some entries."""
    rings = [*dict.fromkeys(x._parent for x in entries if isinstance(x, Element))]
    if not rings:
        raise TypeError("the ring must be given, unless some entry is an element of one")
    return sum((ring.zero() for ring in rings), rings[0].zero()).parent()


class Array(Stored):
    """It can be changed until it is hashed or made immutable."""

    _entries: Any
    _is_mutable = True

    @classmethod
    def _of(cls, entries: Any) -> Self:
        self = object.__new__(cls)
        self._entries = entries
        return self

    def _scalar(self, value: Any) -> Any:
        return value if isinstance(value, Element) else self.base_ring()(value)

    def _operand(self, other: Any) -> Any:
        """The entries of the other term of a sum, or None. A sum may start at the integer 0."""
        if isinstance(other, type(self)):
            return other._entries
        if is_operand(other) and other == 0:
            return _native.Entries(self.base_ring(), self._entries.shape(), None)
        return None

    def _set(self, row: Any, column: Any, value: Any) -> None:
        if not self._is_mutable:
            raise ValueError("this is immutable; change a copy instead")
        self._entries.set(row, column, self.base_ring()(value))

    def __add__(self, other: Any) -> Any:
        other = self._operand(other)
        return NotImplemented if other is None else self._of(self._entries.add(other))

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        other = self._operand(other)
        return NotImplemented if other is None else self._of(self._entries.sub(other))

    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def __neg__(self) -> Any:
        return -1 * self

    def __rmul__(self, other: Any) -> Any:
        if not is_operand(other):
            return NotImplemented
        return self._of(self._entries.scaled(self._scalar(other)))

    def __truediv__(self, other: Any) -> Any:
        if not is_operand(other):
            return NotImplemented
        return (1 / other if isinstance(other, Element) else ~self._scalar(other)) * self

    def __eq__(self, other: object) -> bool:
        other = self._operand(other)
        return other is not None and self._entries.equals(other)

    def __hash__(self) -> int:
        self.set_immutable()
        return hash(tuple(self.list()))

    def __bool__(self) -> bool:
        return not self.is_zero()

    def __copy__(self) -> Self:
        return self._of(self._entries.copy())

    def __call__(self, *points: Any, **named: Any) -> Any:
        return self.apply_map(lambda entry: entry(*points, **named))

    def set_immutable(self) -> None:
        """Forbids any further change. Hashing does that too.

        >>> v = vector(K, [1, z]); v.set_immutable(); {v: 1}
        {(1, z): 1}
        """
        self._is_mutable = False

    def base_ring(self) -> Any:
        """The ring of the entries.

        >>> matrix(A, [[1, T]]).base_ring() is A
        True
        """
        return self._entries.ring()

    def list(self) -> builtins.list[Any]:
        """The entries, row by row.

        >>> matrix(A, [[1, T], [2, 3]]).list()
        [1, T, 2, 3]
        """
        return self._entries.list()

    def is_zero(self) -> bool:
        """Whether every entry is 0.

        >>> matrix(K, 2, 3).is_zero()
        True
        """
        return self._entries.is_zero()

    def change_ring(self, ring: Parent) -> Self:
        """The same entries in another ring.

        >>> matrix(A, [[1, T**3]]).change_ring(A.quotient(T**2))
        [1 0]
        """
        return self._of(self._entries.over(ring))

    def apply_map(self, phi: Callable[[Any], Any], R: Parent | None = None) -> Self:
        """The images of the entries under a function, in the ring R or in the least that has them.

        >>> matrix(K, [[1, z]]).apply_map(lambda c: c**2)
        [  1 z^2]
        """
        images = [*map(phi, self.list())]
        if R is None:
            has_ring = any(isinstance(x, Element) for x in images)
            R = common_ring(images) if has_ring else self.base_ring()
        return self._of(_native.Entries(R, self._entries.shape(), images))

    map_coefficients = apply_map

    def subs(self, in_dict: Any = None, **named: Any) -> Self:
        """The entries with values in place of variables.

        >>> matrix(A, [[1, T]]).subs(T=z)
        [1 z]
        """
        return self.apply_map(lambda entry: entry.subs(in_dict, **named))
