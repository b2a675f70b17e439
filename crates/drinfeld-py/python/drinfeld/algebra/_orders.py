"""Imaginary quadratic orders, their ideals and their class groups."""

# mypy: warn-return-any=False
from __future__ import annotations

import math
from typing import Any, SupportsIndex

from .. import _native
from ._base import Object, cached, evaluate, listed
from ._results import Ideals


class QuadraticOrder(Object):
    """The order A[X]/(f) for a monic quadratic f in which infinity does not split.

    In the place of f it takes a module of rank 2 over a finite field, for its endomorphisms.
    Its elements are polynomials in X.

    >>> X = A["X"].gen(); R = QuadraticOrder(X**2 + T**3 + T); R
    Quadratic order of X^2 + T^3 + T over Finite Field of size 5
    >>> QuadraticOrder(phi).polynomial() == chi
    True
    """

    def __init__(self, polynomial: Any) -> None:
        self._polynomial = evaluate("class-group", polynomial, get="order")

    def _key(self) -> tuple[Any, ...]:
        return (self._polynomial,)

    def __repr__(self) -> str:
        return f"Quadratic order of {self._polynomial} over {self.base_ring().base_ring()}"

    def _latex_(self) -> str:
        return f"{self._polynomial.parent()._latex_()}/\\left({self._polynomial._latex_()}\\right)"

    def _get(self, name: str) -> Any:
        return evaluate("class-group", self._polynomial, get=name)

    def polynomial(self) -> Any:
        """The polynomial f.

        >>> R.polynomial()
        X^2 + T^3 + T
        """
        return self._polynomial

    def base_ring(self) -> Any:
        """The ring A.

        >>> R.base_ring() is A
        True
        """
        return self._polynomial.base_ring()

    def gen(self) -> Any:
        """The generator X.

        >>> R.gen()
        X
        """
        return self._polynomial.parent().gen()

    def discriminant(self) -> Any:
        """The discriminant of f.

        >>> R.discriminant()
        T^3 + T
        """
        return self._polynomial.discriminant()

    def conductor(self) -> Any:
        """The monic conductor in the maximal order.

        >>> QuadraticOrder(X**2 + T**3).conductor()
        T
        """
        return self._get("conductor")

    def is_maximal(self) -> bool:
        """Whether the conductor is 1.

        >>> R.is_maximal()
        True
        """
        return self.conductor().is_one()

    def maximal_order(self) -> QuadraticOrder:
        """The maximal order, with a generator of its own.

        >>> QuadraticOrder(X**2 + T**3).maximal_order().class_number()
        1
        """
        return QuadraticOrder(self._get("maximal-order"))

    def ideal(self, *generators: Any) -> QuadraticIdeal:
        """The ideal that some polynomials in X generate.

        >>> R.ideal(T**2 + 1, X + T**2 + 1).gens()
        (T^2 + 1, X)
        """
        return QuadraticIdeal(self._polynomial, listed(generators))

    def class_number(self) -> int:
        """The number of classes of invertible ideals.

        >>> R.class_number()
        4
        """
        return self._get("class-number")

    def class_group(self) -> ClassGroup:
        """The group of those classes.

        >>> R.class_group().invariants()
        (2, 2)
        """
        return ClassGroup(self)

    def hilbert_class_polynomial(self, var: str = "X") -> Any:
        """The product of X - j over the modules that have this ring of endomorphisms.

        >>> R.hilbert_class_polynomial().degree()
        4
        """
        return evaluate("hilbert-class-polynomial", self._polynomial).change_variable_name(var)


class ClassGroup(Object):
    """The class group of a `QuadraticOrder`.

    >>> R.class_group()
    Class group of structure (2, 2) of Quadratic order of X^2 + T^3 + T over Finite Field of size 5
    """

    def __init__(self, ring: QuadraticOrder) -> None:
        self._ring, self._invariants = ring, tuple(ring._get("structure"))

    def _key(self) -> tuple[Any, ...]:
        return (self._ring,)

    def __repr__(self) -> str:
        return f"Class group of structure {self._invariants} of {self._ring}"

    def _latex_(self) -> str:
        return " \\times ".join(f"C_{{{n}}}" for n in self._invariants) or "1"

    @cached
    def _generators(self) -> tuple[QuadraticIdeal, ...]:
        return tuple(self._ring._get("generators"))

    def invariants(self) -> tuple[int, ...]:
        """The invariant factors above 1, each dividing the next.

        >>> QuadraticOrder(X**2 + T**3).class_group().invariants()
        (5,)
        """
        return self._invariants

    def order(self) -> int:
        """The class number.

        >>> R.class_group().order()
        4
        """
        return math.prod(self._invariants)

    def gens(self) -> tuple[QuadraticIdeal, ...]:
        """Reduced ideals whose classes are independent, and have the `invariants` as their orders.

        >>> [ideal.class_order() for ideal in R.class_group().gens()]
        [2, 2]
        """
        return self._generators


class IdealsWithClasses(Ideals):
    """What the ideals of quadratic orders and of quadratic curves have."""

    def reduced(self, power: SupportsIndex | None = None) -> Any:
        """An ideal of the least norm in the class of this one, or of any power of it.

        >>> R.ideal(T, X).reduced(10**30 + 1).gens(), (P**5).reduced().degree()
        ((T, X), 1)
        """
        return evaluate("ideal-class", self, power=power)

    def is_principal(self) -> bool:
        """Whether one element generates the ideal.

        >>> R.ideal(T, X).is_principal(), (R.ideal(T, X) ** 2).is_principal()
        (False, True)
        """
        return evaluate("ideal-class", self, get="principal")

    def class_order(self) -> int:
        """The least positive power that is principal.

        >>> R.ideal(T, X).class_order()
        2
        """
        return evaluate("ideal-class", self, get="order")

    def conjugate(self) -> Any:
        """The image under the conjugation. If the ideal is invertible, its class is the inverse.

        >>> (P * P.conjugate()).is_principal()
        True
        """
        return _native.conjugate(self)


class QuadraticIdeal(IdealsWithClasses):
    """An ideal of a `QuadraticOrder`. Ideals add and multiply.

    >>> R.ideal(T, X) * R.ideal(T + 2, X)
    Ideal (T^2 + 2*T, X) of the order of X^2 + T^3 + T
    """

    def __new__(cls, polynomial: Any, generators: Any) -> Any:
        return _native.quadratic_ideal(polynomial, [*map(polynomial.parent(), generators)])

    def _key(self) -> tuple[Any, ...]:
        return self._parts[0], self.gens()

    def ring(self) -> QuadraticOrder:
        """The order.

        >>> R.ideal(X).ring() == R
        True
        """
        return QuadraticOrder(self._parts[0])

    def norm(self) -> Any:
        """The monic norm to A.

        >>> R.ideal(X).norm()
        T^3 + T
        """
        return _native.norm(self)

    def is_invertible(self) -> bool:
        """Whether the ideal is invertible, as each is that is prime to the conductor.

        >>> QuadraticOrder(X**2 + T**3).ideal(T, X).is_invertible()
        False
        """
        return evaluate("ideal-class", self, get="invertible")
