"""The elements of finite fields."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
from typing import TYPE_CHECKING, Any, SupportsIndex

from .. import _native
from ._base import Element, checked_name, extends, is_operand, package, root

if TYPE_CHECKING:
    Methods = Element
else:
    # Only the methods are wanted: `extends` moves them.
    Methods = object


class FieldElement(Methods):
    """Division in a field is exact."""

    def __floordiv__(self, other: Any) -> Any:
        return self / other if is_operand(other) else NotImplemented

    def __rfloordiv__(self, other: Any) -> Any:
        return other / self if is_operand(other) else NotImplemented


class Residue(Methods):
    """What the elements of finite fields share with the residues modulo any polynomial."""

    def list(self) -> builtins.list[Any]:
        """The coordinates in the powers of the generator.

        >>> z.list()
        [0, 1, 0]
        """
        return _native.to_polynomial(self, "x").padded_list(self._parent.degree())

    def multiplicative_order(self) -> int:
        """The least positive exponent that takes this unit to 1.

        >>> (z**2).multiplicative_order()
        62
        """
        return _native.multiplicative_order(self)

    def log(self, base: Any = None) -> int:
        """The least exponent that takes `base`, by default the multiplicative generator, to this.

        >>> (z**100).log(z)
        100
        """
        if base is None and not self._parent.is_field():
            raise TypeError("outside a field the base must be given")
        base = self._parent.multiplicative_generator() if base is None else self._parent(base)
        return _native.discrete_logarithm(self, base)


@extends(_native.FiniteFieldElement, FieldElement, Residue)
class FiniteFieldElement(Element):
    """An element of a finite field.

    >>> z**3, 1 / z
    (2*z + 2, 3*z^2 + 4)
    """

    def lift(self) -> Any:
        """The polynomial of least degree with this residue, or in F_p the least natural number.

        >>> Fq(7).lift(), A.quotient(T**2 + 2)(T**3).lift()
        (2, 3*T)
        """
        if _native.cover(self._parent)[0] is not None:
            return _native.lift_residue(self)
        return int(self) if self._parent._base is self._parent else self.polynomial()

    def lift_centered(self) -> int:
        """The integer of least absolute value that stands for an element of F_p.

        >>> Fq(3).lift_centered()
        -2
        """
        residue, p = int(self), self._parent.characteristic()
        return residue if 2 * residue <= p else residue - p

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

    pth_power = frobenius

    def pth_root(self, k: int = 1) -> Any:
        """The root of index p^k.

        >>> z.pth_root()
        3*z^2 + 1
        """
        return self.frobenius(-k)

    def conjugate(self) -> Any:
        """The image under the automorphism of order 2.

        >>> GF(25, "b").gen().conjugate()
        4*b + 1
        """
        if self._parent._degree % 2:
            raise TypeError("cardinality of the field must be a square number")
        return self.frobenius(self._parent._degree // 2)

    def matrix(self) -> Any:
        """The matrix of the product by this element, on columns over the base ring.

        >>> z.matrix()
        [0 0 2]
        [1 0 2]
        [0 1 0]
        """
        return package().Matrix._of(_native.Entries.multiplication(self).transposed())

    def is_primitive_root(self) -> bool:
        """Whether this generates the units.

        >>> Fq(2).is_primitive_root()
        True
        """
        return _native.is_primitive(self)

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

    def sqrt(self, extend: bool = True, all: bool = False) -> Any:
        """The square root that sorts first, or all of them. In F_p, that of an element which is no
        square lies in an extension, unless `extend` is false.

        >>> (z**2).sqrt() ** 2, Fq(4).sqrt(all=True), Fq(2).sqrt()
        (z^2, [2, 3], sqrt2)
        """
        field = self._parent
        if extend and field._base is field and not self.is_square():
            x = field["x"].gen()
            found = x.parent().quotient(x**2 - self, f"sqrt{self}").gen()
            return [found, -found] if all else found
        return self.nth_root(2, all=True) if all else _native.sqrt(self)

    square_root = sqrt

    def nth_root(self, n: SupportsIndex, *, all: bool = False) -> Any:
        """The n-th root that sorts first, or all of them.

        >>> z.nth_root(3)
        3*z^2 + 3*z + 2
        """
        return _native.nth_roots(self, n) if all else root(self, n)
