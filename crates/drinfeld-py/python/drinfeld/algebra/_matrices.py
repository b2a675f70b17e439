"""Matrices over any commutative ring of the package."""

# mypy: warn-return-any=False
from __future__ import annotations

import collections
import operator
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex

from .. import _native
from ._arrays import Array, common_ring
from ._base import Element, Parent, checked_name, is_operand, package
from ._vectors import FreeModule, Vector


def _laid_out(sizes: list[int], entries: Any) -> tuple[tuple[int, int], list[Any]]:
    """The shape, and the entries row by row."""
    if isinstance(entries, Matrix):
        return _laid_out(sizes or [*entries.dimensions()], entries.list())
    if (
        sizes
        and (callable(entries) or isinstance(entries, dict))
        and not isinstance(entries, Array)
    ):
        places = [(i, j) for i in range(sizes[0]) for j in range(sizes[-1])]
        if isinstance(entries, dict) and not entries.keys() <= {*places}:
            raise IndexError("index out of range")
        flat = [entries(*at) if callable(entries) else entries.get(at, 0) for at in places]
        return (sizes[0], sizes[-1]), flat
    flat = [*entries]
    if flat and isinstance(flat[0], Iterable) and not isinstance(flat[0], Element | str):
        rows = [[*row] for row in flat]
        shape = len(rows), len(rows[0])
        if any(len(row) != shape[1] for row in rows) or sizes != [*shape][: len(sizes)]:
            raise ValueError("the rows do not fit the shape of the matrix")
        return shape, [entry for row in rows for entry in row]
    height = sizes[0] if sizes else min(len(flat), 1)
    return (height, sizes[1] if len(sizes) > 1 else len(flat) // max(height, 1)), flat


def _chosen(index: Any, count: int) -> Any:
    """The places that an integer, a slice or a list of integers picks."""
    places = range(count)
    if isinstance(index, slice):
        return places[index]
    return [places[i] for i in (index if isinstance(index, Iterable) else [index])]


class Matrix(Array):
    """A matrix, also built by `matrix`. It takes a ring, the numbers of rows and columns, and the
    entries, and each may be left out if the others tell it. The entries are rows, one list, a
    function or a dictionary of the places, or one element for the diagonal.

    >>> M = matrix(A, [[T, 1], [0, 2]]); M[1, 0] = 3; M**2 - 1
    [T^2 + 2   T + 2]
    [3*T + 1       1]
    >>> phi.torsion(T + 1, "matrix")
    [2 1]
    [0 3]
    """

    def __init__(self, *arguments: Any, **named: Any) -> None:
        rest = [*arguments]
        ring = rest.pop(0) if rest and isinstance(rest[0], Parent) else named.pop("ring", None)
        sizes = [named.pop(name) for name in ("nrows", "ncols") if name in named]
        while rest and len(sizes) < 2 and hasattr(rest[0], "__index__"):
            sizes.append(operator.index(rest.pop(0)))
        entries = rest.pop(0) if rest else named.pop("rows", named.pop("entries", 0))
        if rest or named:
            raise TypeError("a matrix takes a ring, its two sizes and its entries")
        if min(sizes, default=0) < 0:
            raise ValueError("the sizes of a matrix must not be negative")
        if ring is None and isinstance(entries, Array):
            ring = entries.base_ring()
        if not is_operand(entries):
            shape, flat = _laid_out(sizes, entries)
            self._entries = _native.Entries(ring or common_ring(flat), shape, flat)
            return
        ring, shape = ring or common_ring([entries]), (sizes[0], sizes[-1]) if sizes else (0, 0)
        if shape[0] == shape[1]:
            self._entries = _native.Entries.scalar(ring(entries), shape[0])
        elif ring(entries):
            raise TypeError("nonzero scalar matrix must be square")
        else:
            self._entries = _native.Entries(ring, shape, None)

    @property
    def _pickle_version(self) -> int:  # type: ignore[override]
        return 1 if self.nrows() else 3

    def _key(self) -> tuple[Any, ...]:
        if not self.nrows():
            return self.base_ring(), *self.dimensions()
        return self.base_ring(), tuple(map(tuple, self))

    def _operand(self, other: Any) -> Any:
        if is_operand(other) and self.is_square():
            return _native.Entries.scalar(self._scalar(other), self.nrows())
        return super()._operand(other)

    def _substitute_in(self, f: Any) -> Matrix:
        return self._of(self._entries.substitute_in(f))

    def __iter__(self) -> Iterator[Vector]:
        return (self[i] for i in range(self.nrows()))

    def __getitem__(self, index: Any) -> Any:
        if hasattr(index, "__index__"):
            # A change of this copy would be lost.
            (row := self.row(index)).set_immutable()
            return row
        i, j = index if isinstance(index, tuple) else (index, slice(None))
        if hasattr(i, "__index__") and hasattr(j, "__index__"):
            return self._entries.at(i, j)
        return self._of(self._entries.select(_chosen(i, self.nrows()), _chosen(j, self.ncols())))

    def __setitem__(self, index: Any, value: Any) -> None:
        i, j = index if isinstance(index, tuple) else (index, slice(None))
        if hasattr(i, "__index__") and hasattr(j, "__index__"):
            return self._set(i, j, value)
        rows, columns = _chosen(i, self.nrows()), _chosen(j, self.ncols())
        entries = [value] * (len(rows) * len(columns)) if is_operand(value) else value
        block = Matrix(self.base_ring(), len(rows), len(columns), entries)
        for at, entry in enumerate(block.list()):
            self._set(rows[at // len(columns)], columns[at % len(columns)], entry)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Vector):
            return Vector._of(self._entries.mul(other._entries.transposed()).transposed())
        if isinstance(other, Matrix):
            return self._of(self._entries.mul(other._entries))
        return self.__rmul__(other)

    __matmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        return other.solve_left(self) if isinstance(other, Matrix) else super().__truediv__(other)

    def __pow__(self, exponent: SupportsIndex) -> Matrix:
        return self._of(self._entries.power(exponent))

    def __invert__(self) -> Matrix:
        return self.inverse()

    def __repr__(self) -> str:
        return self._entries.show(False)

    def _latex_(self) -> str:
        return self._entries.show(True)

    def parent(self) -> Any:
        """The matrices of this shape.

        >>> matrix(Fq, 2, 3).parent()
        Full MatrixSpace of 2 by 3 dense matrices over Finite Field of size 5
        """
        return package().MatrixSpace(self.base_ring(), *self.dimensions())

    def dimensions(self) -> tuple[int, int]:
        """The numbers of rows and of columns.

        >>> matrix(K, 2, 3).dimensions()
        (2, 3)
        """
        return self._entries.shape()

    def nrows(self) -> int:
        """The number of rows.

        >>> matrix(K, 2, 3).nrows()
        2
        """
        return self.dimensions()[0]

    def ncols(self) -> int:
        """The number of columns.

        >>> matrix(K, 2, 3).ncols()
        3
        """
        return self.dimensions()[1]

    def row(self, i: SupportsIndex) -> Vector:
        """One row.

        >>> matrix(A, [[1, T], [2, 3]]).row(0)
        (1, T)
        """
        return Vector._of(self[i, :]._entries)

    def column(self, i: SupportsIndex) -> Vector:
        """One column.

        >>> matrix(A, [[1, T], [2, 3]]).column(1)
        (T, 3)
        """
        return Vector._of(self[:, i]._entries.transposed())

    def rows(self) -> list[Vector]:
        """The rows.

        >>> Matrix(A, [[1, T]]).rows()
        [(1, T)]
        """
        return [*self]

    def columns(self) -> list[Vector]:
        """The columns.

        >>> matrix(A, [[1, T]]).columns()
        [(1), (T)]
        """
        return self.transpose().rows()

    def diagonal(self) -> list[Any]:
        """The entries on the diagonal.

        >>> matrix(A, [[1, T], [2, 3]]).diagonal()
        [1, 3]
        """
        return [self[i, i] for i in range(min(self.dimensions()))]

    def submatrix(self, row: int = 0, col: int = 0, nrows: int = -1, ncols: int = -1) -> Matrix:
        """The block that starts at an entry. By default it goes to the end.

        >>> matrix(A, [[1, T], [2, 3]]).submatrix(0, 1)
        [T]
        [3]
        """
        rows = range(row, self.nrows() if nrows < 0 else row + nrows)
        return self[rows, range(col, self.ncols() if ncols < 0 else col + ncols)]

    def matrix_from_rows(self, rows: Iterable[int]) -> Matrix:
        """The matrix of some rows.

        >>> matrix(A, [[1, T], [2, 3]]).matrix_from_rows([1])
        [2 3]
        """
        return self[rows, :]

    def matrix_from_columns(self, columns: Iterable[int]) -> Matrix:
        """The matrix of some columns.

        >>> matrix(A, [[1, T]]).matrix_from_columns([1, 0])
        [T 1]
        """
        return self[:, columns]

    def matrix_from_rows_and_columns(self, rows: Iterable[int], columns: Iterable[int]) -> Matrix:
        """The matrix of the entries in some rows and columns.

        >>> matrix(A, [[1, T], [2, 3]]).matrix_from_rows_and_columns([0], [1])
        [T]
        """
        return self[rows, columns]

    def delete_rows(self, drows: Iterable[int]) -> Matrix:
        """The matrix without some rows.

        >>> matrix(A, [[1, T], [2, 3]]).delete_rows([0])
        [2 3]
        """
        return self[sorted({*range(self.nrows())} - {*_chosen(drows, self.nrows())}), :]

    def delete_columns(self, dcols: Iterable[int]) -> Matrix:
        """The matrix without some columns.

        >>> matrix(A, [[1, T]]).delete_columns([0])
        [T]
        """
        return self.transpose().delete_rows(dcols).transpose()

    def set_row(self, row: int, v: Iterable[Any]) -> None:
        """Replaces a row.

        >>> M = matrix(A, 1, 2); M.set_row(0, [1, T]); M
        [1 T]
        """
        self[row, :] = [*v]

    def set_column(self, col: int, v: Iterable[Any]) -> None:
        """Replaces a column.

        >>> M = matrix(A, 1, 2); M.set_column(1, [T]); M
        [0 T]
        """
        self[:, col] = [*v]

    def set_block(self, row: int, col: int, block: Matrix) -> None:
        """Replaces the block that starts at an entry.

        >>> M = matrix(A, 1, 2); M.set_block(0, 1, matrix([[T]])); M
        [0 T]
        """
        self[range(row, row + block.nrows()), range(col, col + block.ncols())] = block

    def swap_rows(self, r1: int, r2: int) -> None:
        """Exchanges two rows.

        >>> M = matrix(A, [[1], [T]]); M.swap_rows(0, 1); M.list()
        [T, 1]
        """
        self[[r1, r2], :] = self[[r2, r1], :]

    def swap_columns(self, c1: int, c2: int) -> None:
        """Exchanges two columns.

        >>> M = matrix(A, [[1, T]]); M.swap_columns(0, 1); M
        [T 1]
        """
        self[:, [c1, c2]] = self[:, [c2, c1]]

    def transpose(self) -> Matrix:
        """The transpose, which is also the attribute `T`.

        >>> matrix(A, [[1], [T]]).transpose()
        [1 T]
        """
        return self._of(self._entries.transposed())

    T = property(transpose)

    def stack(self, bottom: Matrix | Vector) -> Matrix:
        """This matrix on top of another, or of a vector.

        >>> matrix(A, [[1, T]]).stack(vector(A, [2, 3]))
        [1 T]
        [2 3]
        """
        return self._of(self._entries.above(bottom._entries))

    def augment(self, right: Matrix | Vector) -> Matrix:
        """This matrix to the left of another, or of a vector.

        >>> matrix(A, [[1, T]]).augment(vector(A, [2]))
        [1 T 2]
        """
        block = right.column() if isinstance(right, Vector) else right
        return self._of(self._entries.beside(block._entries))

    def tensor_product(self, other: Matrix, subdivide: bool = False) -> Matrix:
        """The Kronecker product. No lines are drawn between its blocks.

        >>> matrix(A, [[1, T]]).tensor_product(matrix(A, [[1, 2]]), subdivide=False)
        [  1   2   T 2*T]
        """
        return self._of(self._entries.tensor(other._entries))

    def is_square(self) -> bool:
        """Whether there are as many rows as columns.

        >>> matrix(K, 2, 3).is_square()
        False
        """
        return self.nrows() == self.ncols()

    def is_one(self) -> bool:
        """Whether this is the identity.

        >>> identity_matrix(K, 2).is_one()
        True
        """
        return self == 1

    def is_symmetric(self) -> bool:
        """Whether this is its own transpose.

        >>> matrix(K, [[1, z], [z, 0]]).is_symmetric()
        True
        """
        return self == self.transpose()

    def is_invertible(self) -> bool:
        """Whether there is an inverse over the same ring.

        >>> matrix(A, [[1, T], [0, 2]]).is_invertible(), matrix(A, [[T]]).is_invertible()
        (True, False)
        """
        return self.is_square() and self.determinant().is_unit()

    is_unit = is_invertible

    def is_singular(self) -> bool:
        """Whether the determinant is 0.

        >>> matrix(A, [[T]]).is_singular()
        False
        """
        return not self.determinant()

    def degree(self) -> int:
        """The largest degree of an entry, over polynomials.

        >>> matrix(A, [[1, T**2]]).degree()
        2
        """
        return max((entry.degree() for entry in self.list()), default=-1)

    def row_degrees(self) -> list[int]:
        """The largest degree in each row, over polynomials.

        >>> matrix(A, [[1, T**2], [0, 1]]).row_degrees()
        [2, 0]
        """
        return [row.row().degree() for row in self]

    def trace(self) -> Any:
        """The sum of the diagonal.

        >>> matrix(A, [[T, 1], [3, 2]]).trace()
        T + 2
        """
        return self._entries.trace()

    def determinant(self) -> Any:
        """The determinant.

        >>> matrix(A, [[T, 1], [3, 2]]).det()
        2*T + 2
        """
        return self._entries.determinant()

    det = determinant

    def charpoly(self, var: str = "x") -> Any:
        """The characteristic polynomial.

        >>> matrix(A, [[T, 1], [3, 2]]).charpoly()
        x^2 + (4*T + 3)*x + 2*T + 2
        """
        return self._entries.characteristic_polynomial(checked_name(var))

    characteristic_polynomial = charpoly

    def minpoly(self, var: str = "x") -> Any:
        """The minimal polynomial.

        >>> matrix(K, 3, 3, z).minpoly()
        x + 4*z
        """
        return self._entries.minimal_polynomial(checked_name(var))

    minimal_polynomial = minpoly

    def eigenvalues(self, extend: bool = True) -> list[Any]:
        """The roots of the characteristic polynomial in the ring of the entries, with repetitions.
        If it has other roots too, `extend` must be false.

        >>> matrix(Fq, [[1, 2], [2, 1]]).eigenvalues()
        [4, 3]
        """
        values = [root for root, count in self.charpoly().roots() for _ in range(count)]
        if extend and len(values) < self.nrows():
            raise NotImplementedError("some eigenvalues lie in an extension; use change_ring")
        return values

    def eigenvectors_right(self, *, extend: bool = True) -> list[tuple[Any, list[Vector], int]]:
        """Each of the `eigenvalues`, with a basis of its eigenvectors and its multiplicity.

        >>> matrix(Fq, [[1, 1], [0, 1]]).eigenvectors_right()[0][1][0]
        (1, 0)
        """
        counts = collections.Counter(self.eigenvalues(extend))
        return [(c, (self - c).right_kernel().basis(), count) for c, count in counts.items()]

    def eigenvectors_left(self, *, extend: bool = True) -> list[tuple[Any, list[Vector], int]]:
        """The same for the action on rows.

        >>> matrix(Fq, [[1, 1], [0, 1]]).eigenvectors_left()[0][1][0]
        (0, 1)
        """
        return self.transpose().eigenvectors_right(extend=extend)

    def fcp(self, var: str = "x") -> Any:
        """The factors of the characteristic polynomial.

        >>> matrix(Fq, [[1, 1], [0, 1]]).fcp()
        (x + 4)^2
        """
        return self.charpoly(var).factor()

    def is_similar(self, other: Matrix) -> bool:
        """Whether two square matrices over a finite field are conjugate.

        >>> matrix(Fq, [[1, 1], [0, 1]]).is_similar(identity_matrix(Fq, 2))
        False
        """
        ring = common_ring(m.base_ring().zero() for m in (self, other))
        ours, theirs = (m._entries.over(ring).similarity_invariants("x") for m in (self, other))
        return ours == theirs

    def multiplicative_order(self) -> int:
        """The least positive exponent that gives the identity, over a finite field.

        >>> matrix(Fq, [[2, 1], [0, 2]]).multiplicative_order()
        20
        """
        return self._entries.multiplicative_order()

    def inverse(self) -> Matrix:
        """The inverse, which for polynomials has fractions as its entries.

        >>> matrix(A, [[T, 1], [0, 1]]).inverse()
        [1/T 4/T]
        [  0   1]
        """
        return self._of(self._entries.inverse())

    def adjugate(self) -> Matrix:
        """The matrix whose product by this one is the determinant.

        >>> matrix(A, [[T, 1], [0, 1]]).adjugate()
        [1 4]
        [0 T]
        """
        return self._of(self._entries.adjugate())

    def rank(self) -> int:
        """The rank.

        >>> matrix(A, [[1, T], [T, T**2]]).rank()
        1
        """
        return self._entries.rank()

    def nullity(self) -> int:
        """The dimension of the left kernel.

        >>> matrix(K, 2, 3).nullity()
        2
        """
        return self.nrows() - self.rank()

    left_nullity = nullity

    def right_nullity(self) -> int:
        """The dimension of the right kernel.

        >>> matrix(K, 2, 3).right_nullity()
        3
        """
        return self.ncols() - self.rank()

    def pivots(self) -> tuple[int, ...]:
        """The first columns that are independent.

        >>> matrix(Fq, [[1, 2, 3], [2, 4, 2]]).pivots()
        (0, 2)
        """
        return tuple(self._entries.pivots())

    def echelon_form(self, *, transformation: bool = False) -> Any:
        """The reduced row echelon form over a field, and the Hermite form over polynomials. With
        `transformation` it comes with an invertible U whose product by this matrix it is.

        >>> matrix(A, [[T, 1], [T**2, 0]]).hermite_form()
        [T 1]
        [0 T]
        """
        if transformation:
            return tuple(map(self._of, self._entries.echelon_form_with_transformation()))
        return self._of(self._entries.echelon_form())

    hermite_form = echelon_form

    def rref(self) -> Matrix:
        """The reduced row echelon form over the field of fractions.

        >>> matrix(A, [[T, 1]]).rref()
        [  1 1/T]
        """
        return self._of(self._entries.over_fractions().echelon_form())

    def popov_form(self) -> Matrix:
        """The Popov form of the rows, over polynomials.

        >>> matrix(A, [[T, 1], [T**2, 2]]).popov_form()
        [    T     1]
        [    0 T + 3]
        """
        return self._of(self._entries.popov_form())

    def smith_form(self, transformation: bool = True) -> Any:
        """The Smith form D of this M, and invertible U and V with D = U*M*V.

        >>> M = matrix(A, [[T**2, 0], [0, T**2 + T]]); D, U, V = M.smith_form(); D == U * M * V
        True
        """
        if transformation:
            return tuple(map(self._of, self._entries.smith_form()))
        form = Matrix(self.base_ring(), *self.dimensions())
        for i, divisor in enumerate(self.elementary_divisors()):
            form[i, i] = divisor
        return form

    def elementary_divisors(self) -> list[Any]:
        """The diagonal of the Smith form.

        >>> matrix(A, [[T**2, 0], [0, T**2 + T]]).elementary_divisors()
        [T, T^3 + T^2]
        """
        return self._entries.elementary_divisors()

    def right_kernel_matrix(self) -> Matrix:
        """Rows in echelon form that are a basis of the right kernel.

        >>> matrix(Fq, [[1, 2, 3], [2, 4, 2]]).right_kernel_matrix()
        [1 2 0]
        """
        return self._of(self._entries.right_kernel())

    def left_kernel_matrix(self) -> Matrix:
        """Rows in echelon form that are a basis of the left kernel.

        >>> matrix(Fq, [[1], [2]]).left_kernel_matrix()
        [1 2]
        """
        return self.transpose().right_kernel_matrix()

    def right_kernel(self) -> FreeModule:
        """The vectors v with M*v = 0.

        >>> matrix(Fq, [[1, 2]]).right_kernel()
        Vector space of degree 2 and dimension 1 over Finite Field of size 5
        Basis matrix:
        [1 2]
        """
        return FreeModule._with_basis(self.right_kernel_matrix())

    def left_kernel(self) -> FreeModule:
        """The vectors v with v*M = 0. It is also called `kernel`.

        >>> matrix(K, [[z], [1]]).kernel().basis()[0]
        (1, 4*z)
        """
        return self.transpose().right_kernel()

    kernel = left_kernel

    def row_space(self) -> FreeModule:
        """The span of the rows. It is also called `image`.

        >>> vector(Fq, [2, 4]) in matrix(Fq, [[1, 2]]).row_space()
        True
        """
        return FreeModule._with_basis(self._of(self._entries.row_basis()))

    image = row_module = row_space

    def column_space(self) -> FreeModule:
        """The span of the columns.

        >>> matrix(Fq, [[1, 2]]).column_space().dimension()
        1
        """
        return self.transpose().row_space()

    def solve_right(self, B: Matrix | Vector) -> Any:
        """A vector or a matrix X with M*X = B, over the field of fractions.

        >>> matrix(A, [[T, 1], [0, 1]]).solve_right(vector(A, [0, 1]))
        (4/T, 1)
        """
        if isinstance(B, Matrix):
            return self._of(self._entries.solve(B._entries))
        right = B if isinstance(B, Vector) else Vector(self.base_ring(), B)
        return self.solve_right(right.column()).column(0)

    def solve_left(self, B: Matrix | Vector) -> Any:
        """A vector or a matrix X with X*M = B, over the field of fractions.

        >>> matrix(K, [[z, 1]]).solve_left(vector(K, [z**2, z]))
        (z)
        """
        if isinstance(B, Matrix):
            return self.transpose().solve_right(B.transpose()).transpose()
        return self.transpose().solve_right(B)


matrix = Matrix
