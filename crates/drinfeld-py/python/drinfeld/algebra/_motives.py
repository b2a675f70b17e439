"""Anderson motives."""

# mypy: warn-return-any=False
from __future__ import annotations

from typing import Any, SupportsIndex

from .. import _native
from .._values import is_infinity
from ._base import Element, Held, Parent, checked_name, evaluate


class AndersonMotive(Held):
    """A free module over K[T] with a map τ, for K = F_q(θ) or a finite field.

    It takes a Drinfeld module, or A and the matrix of τ: its rows over K[T], or a text in `T` and
    `theta`. In the place of the matrix, K or θ gives the trivial motive. Over a finite K, `theta`
    is by default the root of the determinant.

    >>> M = AndersonMotive(A, "[[0, 1], [T - theta, theta]]"); M
    Anderson motive of rank 2 with the matrix
    [0, 1]
    [T + 4*theta, theta]
    >>> M.dual() == DrinfeldModule(A, [T, -T, 1]).anderson_motive(dual=True)
    True
    """

    def __new__(cls, ring: Any, tau: Any = None, theta: Any = None) -> Any:
        if tau is None:
            return _native.motive(ring, False)
        if isinstance(tau, Parent | Element):
            return _native.motive(ring, [[1]], tau.gen() if isinstance(tau, Parent) else tau)
        return _native.motive(ring, tau.rows() if hasattr(tau, "rows") else tau, theta)

    @classmethod
    def _from_key(cls, *key: Any) -> Any:
        return cls(*key[:3]).twist(key[3])

    def __repr__(self) -> str:
        return f"Anderson motive of rank {self.rank()} with the matrix\n{super().__repr__()}"

    def _get(self, name: str, **construction: Any) -> Any:
        return evaluate("motive", self, get=name, **construction)

    def function_ring(self) -> Any:
        """The ring A.

        >>> phi.anderson_motive().function_ring() is A
        True
        """
        return self._parts[0]

    def theta(self) -> Any:
        """The image of T in K.

        >>> C.anderson_motive().theta(), phi.anderson_motive().theta()
        (theta, z)
        """
        return self._parts[2]

    def base_ring(self) -> Any:
        """The ring K[T].

        >>> phi.anderson_motive().base_ring()
        Univariate Polynomial Ring in T over Finite Field in z of size 5^3
        """
        return self._parts[1][0][0].parent()

    base = base_ring

    def rank(self) -> int:
        """The rank over K[T].

        >>> phi.anderson_motive().rank()
        2
        """
        return _native.rank(self)

    def matrix(self) -> Any:
        """The matrix of τ on an effective motive. Row i is the image of basis vector i.

        >>> C.anderson_motive().matrix()
        [T + 4*theta]
        """
        return _native.matrix(self)

    def hodge_pink_weights(self) -> list[int]:
        """The exponents of T - θ in the elementary divisors of τ.

        >>> phi.anderson_motive(dual=True).hodge_pink_weights()
        [-1, 0]
        """
        return self._get("weights")

    def is_effective(self) -> bool:
        """Whether τ has no pole.

        >>> phi.anderson_motive().is_effective()
        True
        """
        return bool(self._parts[3] >= 0)

    def twist(self, n: SupportsIndex) -> AndersonMotive:
        """The tensor product with a power of the Carlitz motive, which multiplies τ by (T - θ)^n.

        >>> phi.anderson_motive().twist(2).hodge_pink_weights()
        [2, 3]
        """
        return _native.twist(self, n)

    def dual(self) -> AndersonMotive:
        """The dual.

        >>> phi.anderson_motive().dual().is_effective()
        False
        """
        return self._get("matrix", dual=True)

    def direct_sum(self, other: AndersonMotive) -> AndersonMotive:
        """The direct sum.

        >>> M = C.anderson_motive(); M.direct_sum(M.dual()).hodge_pink_weights()
        [-1, 1]
        """
        return self._get("matrix", sum=other)

    def tensor_product(self, other: AndersonMotive) -> AndersonMotive:
        """The tensor product.

        >>> M = phi.anderson_motive(); M.tensor_product(M).hodge_pink_weights()
        [0, 1, 1, 2]
        """
        return self._get("matrix", tensor=other)

    def symmetric_power(self, k: SupportsIndex) -> AndersonMotive:
        """A symmetric power.

        >>> phi.anderson_motive().symmetric_power(3).hodge_pink_weights()
        [0, 1, 2, 3]
        """
        return self._get("matrix", symmetric=k)

    def exterior_power(self, k: SupportsIndex) -> AndersonMotive:
        """An exterior power.

        >>> M = phi.anderson_motive(); M.exterior_power(2) == M.determinant()
        True
        """
        return self._get("matrix", exterior=k)

    def determinant(self) -> AndersonMotive:
        """The top exterior power.

        >>> DrinfeldModule(A, [T, 1, -1]).anderson_motive().determinant() == C.anderson_motive()
        True
        """
        return self._get("determinant")

    def maximal_model(self) -> AndersonMotive:
        """Over F_q(θ), the same motive in a basis of its maximal model.

        >>> AndersonMotive(A, "theta^5").maximal_model().matrix()
        [theta]
        """
        return self._get("maximal-model")

    def discriminant(self) -> Any:
        """The monic part in θ of the determinant of τ on the maximal model.

        >>> DrinfeldModule(A, [T, 1, T]).anderson_motive(dual=True).discriminant()
        theta
        """
        return self._get("discriminant")

    def bad_primes(self) -> list[Any]:
        """The primes that divide the discriminant.

        >>> AndersonMotive(A, "theta^4*(theta + 1)").bad_primes()
        [theta + 1]
        """
        return self._get("bad-primes")

    def reduction(self, prime: Any, name: str = "z") -> AndersonMotive:
        """The motive over the residue field of a good prime, in θ or in T.

        >>> C.anderson_motive().reduction(T**2 + 2).matrix()
        [T + 4*z]
        """
        return _native.reduction(self, prime, checked_name(name))

    def local_factor(self, prime: Any, var: str = "X") -> Any:
        """det(1 - X^d τ^d) on the maximal model at any prime of degree d, in θ or in T.

        >>> C.anderson_motive().local_factor(T**2 + 2)
        (4*T^2 + 3)*X^2 + 1
        """
        return evaluate("motive", self, prime=prime).change_variable_name(var)

    def frobenius_charpoly(self, var: str = "X") -> Any:
        """Over a finite K, the characteristic polynomial of the Frobenius, over F_q(T).

        >>> phi.anderson_motive().frobenius_charpoly() == chi
        True
        """
        return _native.frobenius_charpoly(self, checked_name(var))

    def l_series(
        self,
        precision: SupportsIndex,
        twist: SupportsIndex | None = None,
        place: Any = None,
        at: Any = None,
        get: str | None = None,
    ) -> Any:
        """The L-series of the maximal model, with the arguments of a module's `l_series`.

        >>> C.anderson_motive(dual=True).l_series(12, at=1)
        1 + 4*T^-5 + 4*T^-9 + O(T^-12)
        """
        place = "infinity" if is_infinity(place) else place
        return evaluate("l-series", self, precision, twist=twist, place=place, at=at, get=get)

    def Lseries(self, place: Any = None, prec: SupportsIndex = 20, x: Any = None) -> Any:
        """`l_series`, under the name and with the arguments of SageMath's development branch.

        >>> C.anderson_motive(dual=True).Lseries(T, 2, 1)
        1 + O(T^2)
        """
        return self.l_series(prec, place=place, at=x)
