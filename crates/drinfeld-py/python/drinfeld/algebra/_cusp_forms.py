"""Spaces of cusp forms of any level."""

# mypy: warn-return-any=False
from __future__ import annotations

import math
import operator
from typing import Any, SupportsIndex

from .._values import is_infinity
from ._base import Object, evaluate


class DrinfeldCuspForms(Object):
    """The cusp forms of rank 2 and one weight: for Γ_0(N) and a type, or for Γ_1(N).

    The Hecke operators are 1/P times Gekeler's. That of a prime which divides N is U_P.

    >>> S = DrinfeldCuspForms(A, 6, level=T, group="gamma1"); S
    Drinfeld cusp forms of weight 6 for Gamma1(T) over Finite Field of size 5
    """

    def __init__(
        self,
        ring: Any,
        weight: SupportsIndex,
        type: SupportsIndex | None = None,
        level: Any = 1,
        group: str = "gamma0",
    ) -> None:
        self._ring, self._weight, self._level = ring, operator.index(weight), ring(level)
        if type is not None or group == "gamma0":
            type = operator.index(type or 0) % (ring.base_ring().order() - 1)
        self._type, self._group = type, group
        self._dimension: int = self._get("dimension")

    def _key(self) -> tuple[Any, ...]:
        return self._ring, self._weight, self._type, self._level, self._group

    def __repr__(self) -> str:
        grading = f"weight {self._weight}" + (
            "" if self._type is None else f" and type {self._type}"
        )
        group = f"{self._group.capitalize()}({self._level})"
        return f"Drinfeld cusp forms of {grading} for {group} over {self._ring.base_ring()}"

    def _latex_(self) -> str:
        index = self._weight if self._type is None else f"{self._weight},{self._type}"
        return f"S_{{{index}}}(\\Gamma_{self._group[-1]}({self._level._latex_()}))"

    def _get(self, name: str, **flags: Any) -> Any:
        space = {"weight": self._weight, "type": self._type, "level": self._level}
        return evaluate("hecke-operator", self._ring, get=name, group=self._group, **space, **flags)

    def dimension(self) -> int:
        """The dimension.

        >>> DrinfeldCuspForms(A, 6, level=T, group="gamma1").dimension()
        5
        """
        return self._dimension

    def basis(self) -> list[Any]:
        """At level 1, the monomials in g and h.

        >>> DrinfeldCuspForms(A, 30, 1).basis()
        [g^6*h, h^5]
        """
        return self._get("basis")

    def hecke_matrix(self, prime: Any) -> Any:
        """Its rows are the images of the `basis`, or at a higher level of Manin symbols.

        >>> DrinfeldCuspForms(A, 12, 2).hecke_matrix(T + 1)
        [T + 1]
        """
        return self._get("matrix", prime=prime)

    def hecke_polynomial(self, prime: Any, var: str = "X") -> Any:
        """The characteristic polynomial of T_P, which needs no matrix of the whole space.

        >>> DrinfeldCuspForms(A, 3, level=T, group="gamma1").hecke_polynomial(T)
        X^2 + 4*X
        """
        return self._get("charpoly", prime=prime).change_variable_name(var)

    def hecke_factors(self, prime: Any) -> Any:
        """Its factors over F_q(T), much sooner than by factoring it.

        >>> DrinfeldCuspForms(A, 3, level=T, group="gamma1").hecke_factors(T)
        X * (X + 4)
        """
        return self._get("factors", prime=prime)

    def slopes(self, prime: Any, place: Any = None) -> dict[Any, int]:
        """The valuations of its roots with their multiplicities, by default at P.

        >>> DrinfeldCuspForms(A, 4, level=T, group="gamma1").slopes(T)
        {0: 1, 1: 1, inf: 1}
        """
        rows = self._get("slopes", prime=prime, place="infinity" if is_infinity(place) else place)
        pairs = ((row["slope"], row["multiplicity"]) for row in rows)
        return {math.inf if slope == "infinity" else slope: count for slope, count in pairs}

    def eigenforms(self, prime: Any) -> list[tuple[Any, Any]]:
        """At level 1, each eigenvalue of T_P in A, with each form of a basis of its eigenspace.

        >>> DrinfeldCuspForms(A, 12, 2).eigenforms(T)
        [(T, h^2)]
        """
        return [(row["eigenvalue"], row["form"]) for row in self._get("eigenforms", prime=prime)]
