"""The quotients of F_q[T]: residue fields, and the rings modulo other polynomials."""

# mypy: warn-return-any=False
from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .. import _native
from ._base import Element, Parent, checked_name, extends, package
from ._field_elements import Residue
from ._fields import FiniteField


class Quotient(Parent):
    """What both kinds have."""

    _pickle_version = 3

    def _definition(self) -> tuple[Any, ...]:
        cover, is_residue_field = _native.cover(self)
        return cover, self.modulus(), self._name, is_residue_field

    def cover_ring(self) -> Any:
        """The ring of which this is a quotient.

        >>> A.quotient(T**2).cover_ring() is A
        True
        """
        return _native.cover(self)[0]

    polynomial_ring = cover_ring

    def modulus(self) -> Any:
        """The monic modulus.

        >>> A.quotient(2 * T**2).modulus()
        T^2
        """
        return _native.modulus(self, self.cover_ring()._name)

    def ideal(self) -> Any:
        """The ideal of the modulus.

        >>> A.residue_field(T + 1).ideal().gen()
        T + 1
        """
        return self.cover_ring().ideal(self.modulus())

    defining_ideal = ideal

    def lift(self, x: Any) -> Any:
        """The polynomial of least degree that has a residue.

        >>> k = A.residue_field(T**2 + 2); k.lift(k(1 / T))
        2*T
        """
        return _native.lift_residue(self(x))

    def reduction_map(self) -> Any:
        """The map from the polynomials to their residues.

        >>> A.residue_field(T**2 + 2).reduction_map()(T**3)
        3*Tbar
        """
        return package().RingMorphism(self.cover_ring(), self, self.gen())

    cover = reduction_map


class ResidueField(Quotient, FiniteField):
    """A finite field that `residue_field` or `quotient` built. It also takes fractions.

    >>> A.residue_field(T**2 + 2)(1 / T)
    2*Tbar
    """

    def _key(self) -> tuple[Any, ...]:
        return *self._definition(), self._subfields()

    @classmethod
    def _from_key(cls, *key: Any) -> Any:
        field = _native.quotient(*key[:4])
        if not field._holds(key[4]):
            raise ValueError(f"{field} already holds a subfield in another way")
        return field


class PolynomialQuotientRing(Quotient):
    """F_q[T] modulo a polynomial that is not prime, which `quotient` builds.

    >>> A.quotient(T**3 + T**2)
    Univariate Quotient Polynomial Ring in Tbar over Finite Field of size 5 with modulus T^3 + T^2
    """

    _key = Quotient._definition

    @classmethod
    def _from_key(cls, *key: Any) -> Any:
        return _native.quotient(*key)

    def __iter__(self) -> Iterator[Any]:
        cover = self.cover_ring()
        return (self(cover._numbered(n, self.degree())) for n in range(self.order()))

    def degree(self) -> int:
        """The degree of the modulus.

        >>> A.quotient(T**2).degree()
        2
        """
        return self.modulus().degree()

    def order(self) -> int:
        """The number of elements.

        >>> A.quotient(T**2).order()
        25
        """
        return self._base.order() ** self.degree()

    cardinality = order

    def random_element(self) -> Any:
        """A uniformly random element.

        >>> A.quotient(T**2).random_element().lift().degree() < 2
        True
        """
        return self([self._base.random_element() for _ in range(self.degree())])


@extends(_native.PolynomialResidue, Residue)
class PolynomialResidue(Element):
    """The residue of a polynomial modulo one that is not prime.

    >>> t = A.quotient(T**3 + T**2).gen(); t**5, 1 / (t + 2)
    (4*Tbar^2, 4*Tbar^2 + Tbar + 3)
    """

    def lift(self) -> Any:
        """The polynomial of least degree that has this residue.

        >>> A.quotient(T**2)(T**3 + T).lift()
        T
        """
        return _native.lift_residue(self)

    def matrix(self) -> Any:
        """The matrix of the product by this element, on rows.

        >>> A.quotient(T**2)(T + 2).matrix()
        [2 1]
        [0 2]
        """
        return package().Matrix._of(_native.Entries.multiplication(self))

    def charpoly(self, var: str = "x") -> Any:
        """The characteristic polynomial over F_q.

        >>> A.quotient(T**2)(T + 2).charpoly("x")
        x^2 + x + 4
        """
        return self.matrix().charpoly(checked_name(var))

    def minpoly(self) -> Any:
        """The minimal polynomial over F_q.

        >>> A.quotient(T**2).gen().minpoly()
        T^2
        """
        return self.matrix().minpoly(self._parent.cover_ring()._name)

    def norm(self) -> Any:
        """The norm to F_q.

        >>> A.quotient(T**2)(T + 2).norm()
        4
        """
        return self._parent.modulus().resultant(self.lift())

    def trace(self) -> Any:
        """The trace to F_q.

        >>> A.quotient(T**2)(T + 1).trace()
        2
        """
        return self.matrix().trace()
