"""Vectors, and the free modules and vector spaces that they span."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
import operator
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex

from .. import _native
from ._arrays import Array, common_ring
from ._base import Element, Object, Parent, package


class Vector(Array):
    """A vector, also built by `vector`: from a ring and its entries or their number, from entries
    alone, or from an element of a finite field. It is equal to the tuple of its entries.

    >>> vector(K, [1, z]) * vector(K, [z, 1]), vector(Fq, 2), vector(z)
    (2*z, (0, 0), (0, 1, 0))
    """

    _pickle_version = 3

    def __init__(self, *arguments: Any) -> None:
        ring: Parent | None
        match arguments:
            case [Parent() as ring, *_, entries] | [entries, Parent() as ring]:
                pass
            case [entries]:
                ring = entries.base_ring() if isinstance(entries, Array) else None
            case _:
                raise TypeError("a vector takes a ring and its entries")
        if isinstance(entries, Element):
            entries = entries.list()  # type: ignore[attr-defined]
        if hasattr(entries, "__index__"):
            entries = [0] * operator.index(entries)
        entries = [*entries]
        if len(arguments) == 3 and arguments[1] != len(entries):
            raise ValueError("the number of entries is not the given degree")
        self._entries = _native.Entries(ring or common_ring(entries), (1, len(entries)), entries)

    def _key(self) -> tuple[Any, ...]:
        return self.base_ring(), self.list()

    def __len__(self) -> int:
        return self._entries.shape()[1]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.list())

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self._of(self._entries.select([0], range(len(self))[index]))
        return self._entries.at(0, index)

    def __setitem__(self, index: SupportsIndex, value: Any) -> None:
        self._set(0, index, value)

    def __eq__(self, other: object) -> bool:
        return tuple(self) == other if isinstance(other, tuple) else super().__eq__(other)

    __hash__ = Array.__hash__

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Vector):
            return self.dot_product(other)
        if isinstance(other, Array):
            return self._of(self._entries.mul(other._entries))
        return self.__rmul__(other)

    def __repr__(self) -> str:
        return f"({', '.join(map(repr, self))})"

    def _latex_(self) -> str:
        return "\\left(" + ",\\,".join(entry._latex_() for entry in self) + "\\right)"

    def parent(self) -> FreeModule:
        """The module of all vectors of this length.

        >>> vector(Fq, [1, 2]).parent()
        Vector space of dimension 2 over Finite Field of size 5
        """
        return FreeModule(self.base_ring(), len(self))

    def degree(self) -> int:
        """The number of entries.

        >>> vector(Fq, [1, 2]).degree()
        2
        """
        return len(self)

    def dot_product(self, right: Vector) -> Any:
        """The sum of the products of the entries.

        >>> vector(A, [1, T]).dot_product(vector(A, [2, T]))
        T^2 + 2
        """
        return self._entries.mul(right._entries.transposed()).at(0, 0)

    inner_product = dot_product

    def pairwise_product(self, right: Vector) -> Vector:
        """The vector of the products of the entries.

        >>> vector(A, [1, T]).pairwise_product(vector(A, [2, T]))
        (2, T^2)
        """
        ring = common_ring(v.base_ring().zero() for v in (self, right))
        return Vector(ring, [x * y for x, y in zip(self, right, strict=True)])

    def support(self) -> builtins.list[int]:
        """The places of the entries that are not zero.

        >>> vector(K, [z, 0, 1]).support()
        [0, 2]
        """
        return [i for i, entry in enumerate(self) if entry]

    def hamming_weight(self) -> int:
        """The number of entries that are not zero.

        >>> vector(K, [z, 0, 1]).hamming_weight()
        2
        """
        return len(self.support())

    def row(self) -> Any:
        """The matrix with this one row.

        >>> vector(K, [1, z]).row()
        [1 z]
        """
        return package().Matrix._of(self._entries.copy())

    def column(self) -> Any:
        """The matrix with this one column.

        >>> vector(K, [1, z]).column()
        [1]
        [z]
        """
        return self.row().transpose()


vector = Vector


class FreeModule(Object):
    """The vectors of one length over a ring, or the span of some. It is also called `VectorSpace`.

    >>> VectorSpace(Fq, 2), VectorSpace(Fq, 2)([1, 7])
    (Vector space of dimension 2 over Finite Field of size 5, (1, 2))
    """

    _pickle_version = 3

    def __init__(self, ring: Parent, degree: SupportsIndex, _basis: Any = None) -> None:
        if not isinstance(ring, Parent) or operator.index(degree) < 0:
            raise TypeError("expected a ring of drinfeld.algebra and a rank that is not negative")
        self._ring, self._degree, self._basis = ring, operator.index(degree), _basis

    @classmethod
    def _with_basis(cls, basis: Any) -> FreeModule:
        """The rows must be an echelon basis."""
        basis.set_immutable()
        return cls(basis.base_ring(), basis.ncols(), basis)

    def _key(self) -> tuple[Any, ...]:
        return self._ring, self._degree, self._basis

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FreeModule) and self.basis_matrix() == other.basis_matrix()

    def __hash__(self) -> int:
        return hash(self.basis_matrix())

    def __call__(self, entries: Any = 0) -> Vector:
        is_zero = isinstance(entries, int) and entries == 0
        v = Vector(self._ring, self._degree, self._degree if is_zero else entries)
        if self._basis is not None and v not in self:
            raise TypeError(f"element {v} is not in free module")
        return v

    def __contains__(self, v: object) -> bool:
        try:
            v = Vector(self._ring, self._degree, v)
            return self._basis is None or self._basis.stack(v).row_space() == self
        except (TypeError, ValueError):
            return False

    def __iter__(self) -> Iterator[Vector]:
        if not isinstance(self._ring, package().FiniteField):
            raise TypeError("only the vectors over a finite field can be listed")
        numbered, rank = self._ring["x"]._numbered, self.dimension()
        rows = (Vector(self._ring, numbered(n, rank)) for n in range(self.cardinality()))
        return map(self._combination, rows)

    def _combination(self, coefficients: Vector) -> Vector:
        return coefficients if self._basis is None else coefficients * self._basis

    def __add__(self, other: FreeModule) -> FreeModule:
        return self.basis_matrix().stack(other.basis_matrix()).row_space()

    def __repr__(self) -> str:
        ring, rank = self._ring, self.dimension()
        if self._basis is not None:
            kind, size = (
                ("Vector space", "dimension") if ring.is_field() else ("Free module", "rank")
            )
            title = "Basis matrix" if ring.is_field() else "Echelon basis matrix"
            head = f"{kind} of degree {self._degree} and {size} {rank} over {ring}"
            return f"{head}\n{title}:\n{self._basis}"
        if ring.is_field():
            return f"Vector space of dimension {rank} over {ring}"
        is_principal = isinstance(ring, package().PolynomialRing) and ring._base.is_field()
        kind = "the principal ideal domain " if is_principal else ""
        return f"Ambient free module of rank {rank} over {kind}{ring}"

    def _latex_(self) -> str:
        if self._basis is None:
            return f"{{{self._ring._latex_()}}}^{{{self._degree}}}"
        return f"\\mathrm{{RowSpan}}_{{{self._ring._latex_()}}}{self._basis._latex_()}"

    def base_ring(self) -> Any:
        """The ring of the entries.

        >>> VectorSpace(K, 2).base_ring() is K
        True
        """
        return self._ring

    def degree(self) -> int:
        """The length of the vectors.

        >>> matrix(Fq, [[1, 2, 3]]).right_kernel().degree()
        3
        """
        return self._degree

    def dimension(self) -> int:
        """The number of vectors in a basis.

        >>> matrix(Fq, [[1, 2, 3]]).right_kernel().dimension()
        2
        """
        return self._degree if self._basis is None else self._basis.nrows()

    rank = dimension

    def cardinality(self) -> int:
        """The number of vectors, over a finite ring.

        >>> VectorSpace(Fq, 2).cardinality()
        25
        """
        if not self._ring.is_finite():
            raise ValueError(f"{self._ring} is not finite")
        return self.base_ring().order() ** self.dimension()

    def basis_matrix(self) -> Any:
        """The matrix in echelon form whose rows are a basis.

        >>> matrix(Fq, [[1, 2]]).right_kernel().basis_matrix()
        [1 2]
        """
        is_all = self._basis is None
        return package().identity_matrix(self._ring, self._degree) if is_all else self._basis

    matrix = basis_matrix

    def basis(self) -> list[Vector]:
        """The rows of the basis matrix.

        >>> VectorSpace(Fq, 2).basis()[1]
        (0, 1)
        """
        return self.basis_matrix().rows()

    gens = basis

    def zero(self) -> Vector:
        """The vector 0.

        >>> VectorSpace(Fq, 2).zero()
        (0, 0)
        """
        return Vector(self._ring, self._degree)

    def random_element(self) -> Vector:
        """A random combination of the basis.

        >>> len(VectorSpace(K, 3).random_element())
        3
        """
        return self._combination(package().random_matrix(self._ring, 1, self.dimension()).row(0))

    def span(self, gens: Iterable[Any]) -> FreeModule:
        """The span of some vectors of this length.

        >>> VectorSpace(Fq, 2).span([[2, 1], [4, 2]]).basis_matrix()
        [1 3]
        """
        rows = [[*v] for v in gens]
        return package().Matrix(self._ring, len(rows), self._degree, rows).row_space()

    def subspace(self, gens: Iterable[Any]) -> FreeModule:
        """The span of some vectors of this module.

        >>> VectorSpace(Fq, 2).subspace([[2, 1]]).dimension()
        1
        """
        if not (span := self.span(gens)).is_subspace(self):
            raise ValueError("the vectors do not all lie in this module")
        return span

    submodule = subspace

    def is_subspace(self, other: FreeModule) -> bool:
        """Whether this module lies in another.

        >>> matrix(Fq, [[1, 2]]).row_space().is_subspace(VectorSpace(Fq, 2))
        True
        """
        return self._degree == other._degree and self + other == other

    is_submodule = is_subspace

    def intersection(self, other: FreeModule) -> FreeModule:
        """The vectors that lie in both modules.

        >>> M = matrix(Fq, [[1, 2]]); M.row_space().intersection(M.right_kernel()).dimension()
        1
        """
        ours = self.basis_matrix()
        relations = ours.stack(other.basis_matrix()).left_kernel().basis_matrix()
        return (relations[:, : ours.nrows()] * ours).row_space()

    def coordinate_vector(self, v: Any) -> Vector:
        """The coefficients of a vector in the basis.

        >>> matrix(Fq, [[1, 2]]).row_space().coordinate_vector(vector(Fq, [3, 1]))
        (3)
        """
        return self.basis_matrix().solve_left(self(v)).change_ring(self._ring)


VectorSpace = FreeModule
