"""Spaces of matrices, and the matrices that have names."""

# mypy: warn-return-any=False
from __future__ import annotations

import functools
import operator
from collections.abc import Iterable
from typing import Any, SupportsIndex

from .. import _native
from ._arrays import common_ring
from ._base import Object, Parent, package
from ._matrices import Matrix
from ._random import SOURCE


class MatrixSpace(Object):
    """The matrices of one shape over a ring. Calling it makes one.

    >>> MatrixSpace(K, 1, 2)([1, z])
    [1 z]
    """

    _pickle_version = 3

    def __init__(self, ring: Parent, nrows: SupportsIndex, ncols: Any = None) -> None:
        self._ring = ring
        self._shape = operator.index(nrows), operator.index(nrows if ncols is None else ncols)

    def _key(self) -> tuple[Any, ...]:
        return self._ring, *self._shape

    def __call__(self, entries: Any = 0) -> Matrix:
        return Matrix(*self._key(), entries)

    def __contains__(self, value: object) -> bool:
        is_alike = isinstance(value, Matrix) and value.dimensions() == self._shape
        return is_alike and all(x in self._ring for x in value.list())  # type: ignore[attr-defined]

    def __repr__(self) -> str:
        return "Full MatrixSpace of {} by {} dense matrices over {}".format(
            *self._shape, self._ring
        )

    def _latex_(self) -> str:
        return "\\mathrm{{Mat}}_{{{}\\times {}}}({})".format(*self._shape, self._ring._latex_())

    def zero(self) -> Matrix:
        """The matrix 0.

        >>> MatrixSpace(K, 1, 2).zero()
        [0 0]
        """
        return self(0)

    def one(self) -> Matrix:
        """The identity.

        >>> MatrixSpace(K, 1).one()
        [1]
        """
        return self(1)

    identity_matrix = one

    def random_element(self, **options: Any) -> Matrix:
        """A matrix of random elements. The options go to the ring.

        >>> MatrixSpace(A, 2).random_element(degree=3).degree()
        3
        """
        ring: Any = self._ring
        if isinstance(ring, package().FiniteField) and not options and min(self._shape) >= 0:
            return Matrix._of(_native.Entries.random(ring, self._shape, SOURCE.getrandbits(64)))
        return self(lambda *_: ring.random_element(**options))


def zero_matrix(ring: Parent, nrows: SupportsIndex, ncols: Any = None) -> Matrix:
    """The matrix 0.

    >>> zero_matrix(K, 1, 2)
    [0 0]
    """
    return MatrixSpace(ring, nrows, ncols).zero()


def identity_matrix(ring: Parent, n: SupportsIndex) -> Matrix:
    """The identity.

    >>> identity_matrix(K, 2)
    [1 0]
    [0 1]
    """
    return MatrixSpace(ring, n).one()


def random_matrix(ring: Parent, nrows: SupportsIndex, ncols: Any = None, **options: Any) -> Matrix:
    """A matrix of random elements. The options go to the ring.

    >>> random_matrix(K, 2, 3).dimensions()
    (2, 3)
    """
    return MatrixSpace(ring, nrows, ncols).random_element(**options)


def diagonal_matrix(ring: Any, entries: Iterable[Any] | None = None) -> Matrix:
    """The square matrix with this diagonal. The ring may be left out.

    >>> diagonal_matrix(A, [1, T])
    [1 0]
    [0 T]
    """
    diagonal = [*(ring if entries is None else entries)]
    result = zero_matrix(common_ring(diagonal) if entries is None else ring, len(diagonal))
    for i, entry in enumerate(diagonal):
        result[i, i] = entry
    return result


def column_matrix(*arguments: Any) -> Matrix:
    """The transpose of the `matrix` of these arguments.

    >>> column_matrix(A, [[1, T]])
    [1]
    [T]
    """
    return Matrix(*arguments).transpose()


def block_matrix(blocks: Iterable[Iterable[Matrix]], subdivide: bool = False) -> Matrix:
    """The matrix of some rows of matrices. No lines are drawn between them.

    >>> M = matrix(A, [[1, T]]); block_matrix([[M, 2 * M]], subdivide=False)
    [  1   T   2 2*T]
    """
    rows = [[*row] for row in blocks]
    if not (rows and all(rows) and all(isinstance(x, Matrix) for row in rows for x in row)):
        raise TypeError("the blocks must be rows of matrices")
    whole = functools.reduce(Matrix.stack, (functools.reduce(Matrix.augment, row) for row in rows))
    return Matrix.__copy__(whole)


def companion_matrix(poly: Any) -> Matrix:
    """The matrix with a monic characteristic polynomial whose last column holds the coefficients.

    >>> companion_matrix(T**2 + 2)
    [0 3]
    [1 0]
    """
    return Matrix._of(_native.Entries.companion(poly))
