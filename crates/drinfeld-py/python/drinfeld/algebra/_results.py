"""Factorisations, ideals and endomorphism rings."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

from .. import _native
from ._base import Held, Object, evaluate, is_operand


class Factorization(Held):
    """A unit and a sequence of factors with their exponents.

    >>> list(chi(1).factor())
    [(T + 4, 1), (T^2 + T + 1, 1)]
    """

    def __new__(cls, factors: Iterable[tuple[Any, int]], unit: Any) -> Any:
        return _native.factorization([*factors], unit)

    def _key(self) -> tuple[Any, ...]:
        return tuple(self), self.unit()

    def __len__(self) -> int:
        return len(self._parts[0])

    def __getitem__(self, index: Any) -> Any:
        return [*self][index]

    def __iter__(self) -> Iterator[tuple[Any, int]]:
        return map(tuple, self._parts[0])

    def unit(self) -> Any:
        """The leading coefficient.

        >>> chi(1).factor().unit()
        4
        """
        return self._parts[1]

    def value(self) -> Any:
        """The product.

        >>> chi(1).factor().value() == chi(1)
        True
        """
        return math.prod((factor**exponent for factor, exponent in self), start=self.unit())

    prod = expand = value


class Ideals(Held):
    """What the ideals of all rings have."""

    def __contains__(self, value: object) -> bool:
        return bool(self + value == self)

    def __add__(self, other: Any) -> Any:
        return _native.add(self, other)

    def __mul__(self, other: Any) -> Any:
        if hasattr(other, "ideal_action"):
            return other.ideal_action(self)
        return _native.multiply(self, other)

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Any:
        return _native.power(self, exponent)

    def ring(self) -> Any:
        """The ring.

        >>> u.norm().ring() is A, P.ring() is E
        (True, True)
        """
        return self._parts[0]

    def gens(self) -> tuple[Any, ...]:
        """Generators that depend on the ideal alone.

        >>> u.norm().gens(), P.gens()
        ((T + 4,), (x, y + 1))
        """
        return tuple(self._parts[1])


class Ideal(Ideals):
    """An ideal of polynomials over a field.

    >>> u.norm(), T**2 - 1 in u.norm()
    (Principal ideal (T + 4) of Univariate Polynomial Ring in T over Finite Field of size 5, True)
    """

    def __new__(cls, generator: Any) -> Any:
        return _native.ideal(generator.parent(), [generator])

    def _key(self) -> tuple[Any, ...]:
        return self.gens()

    def __eq__(self, other: object) -> bool:
        if is_operand(other) and self.ring()._takes(other):
            other = self.ring().ideal(other)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self.gen())

    def gen(self) -> Any:
        """The monic generator.

        >>> u.norm().gen()
        T + 4
        """
        return self.gens()[0]

    def is_prime(self) -> bool:
        """Whether the ideal is prime.

        >>> u.norm().is_prime()
        True
        """
        return not self.gen() or bool(self.gen().is_irreducible())

    def is_maximal(self) -> bool:
        """Whether the ideal is prime and not zero.

        >>> A.ideal(T**2 + 2).is_maximal()
        True
        """
        return bool(self.gen().is_irreducible())

    def reduce(self, f: Any) -> Any:
        """The remainder of a polynomial.

        >>> A.ideal(T**2 + 2).reduce(T**3)
        3*T
        """
        return self.ring()(f) % self.gen() if self.gen() else self.ring()(f)

    def residue_field(self, names: Any = None) -> Any:
        """The quotient by this ideal, which must be maximal.

        >>> A.ideal(T**2 + 2).residue_field("b").gen() ** 2
        3
        """
        return self.ring().residue_field(self, names)


class EndomorphismRing(Object):
    """A commutative End(φ), as an order that contains A[π].

    >>> phi.endomorphism_ring()
    Endomorphism ring of index [1] of Drinfeld module defined by T |--> (z + 1)*τ^2 + τ + z
    """

    def __init__(self, module: Any) -> None:
        self._module = module
        self._table: dict[str, Any] = evaluate("endomorphism-ring", module)

    def _key(self) -> tuple[Any, ...]:
        return (self._module,)

    def __repr__(self) -> str:
        return f"Endomorphism ring of index {self.index()} of {self._module}"

    def _latex_(self) -> str:
        return f"\\left\\langle {', '.join(f._latex_() for f in self.basis())} \\right\\rangle"

    def _get(self, name: str) -> Any:
        return self._table.get(name) or evaluate("endomorphism-ring", self._module, get=name)

    def index(self) -> list[Any]:
        """The r − 1 invariant factors of End(φ)/A[π].

        >>> phi.endomorphism_ring().index()
        [1]
        """
        return [*self._get("index")]

    def discriminant(self) -> Any:
        """The monic discriminant.

        >>> phi.endomorphism_ring().discriminant()
        T^3 + T^2 + 4
        """
        return self._get("discriminant")

    def conductor(self) -> Any:
        """In rank 2, the conductor in the maximal order.

        >>> phi.endomorphism_ring().conductor()
        1
        """
        return self._get("conductor")

    def basis(self) -> list[Any]:
        """A basis over A, as polynomials over its fractions in which X is π.

        >>> phi.endomorphism_ring().basis()
        [1, X]
        """
        return [*self._get("basis")]
