"""What polynomials and Ore polynomials share: their coefficients."""

from __future__ import annotations

import builtins
import math
import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

from .. import _native
from ._base import Element, Parent, is_operand, root
from ._random import SOURCE

if not TYPE_CHECKING:
    # Only the methods are wanted: `extends` moves them.
    Element = object


def random_coefficients(ring: Parent, degree: Any, monic: bool) -> Any:
    """A polynomial of exactly this degree, or of one between a pair."""
    if isinstance(degree, tuple | list):
        degree = SOURCE.randint(*degree)
    base, degree = ring._base, operator.index(degree)
    if degree < 0:
        return ring.zero()
    leading = base(int(monic))
    while not leading:
        leading = base.random_element()
    return ring([*(base.random_element() for _ in range(degree)), leading])


class Univariate(Element):
    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if isinstance(index, slice):
            if index.start is not None or index.step is not None:
                raise IndexError("a slice of a polynomial takes only its end")
            return self if index.stop is None else _native.truncated(self, index.stop)
        return self._coefficient(index)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.list())

    def __divmod__(self, other: Any) -> Any:
        return tuple(_native.div_rem(self, other)) if is_operand(other) else NotImplemented

    def __floordiv__(self, other: Any) -> Any:
        return _native.div_rem(self, other)[0] if is_operand(other) else NotImplemented

    def __mod__(self, other: Any) -> Any:
        return _native.div_rem(self, other)[1] if is_operand(other) else NotImplemented

    def __rfloordiv__(self, other: Any) -> Any:
        return _native.div_rem(other, self)[0] if is_operand(other) else NotImplemented

    def __rmod__(self, other: Any) -> Any:
        return _native.div_rem(other, self)[1] if is_operand(other) else NotImplemented

    def degree(self) -> int:
        """The degree, which is -1 for zero.

        >>> chi.degree(), phi(T**2).degree()
        (2, 4)
        """
        return self._length() - 1

    def list(self) -> builtins.list[Any]:
        """The coefficients, from the constant term up.

        >>> (T**2 + 3).list()
        [3, 0, 1]
        """
        return [*_native.coefficients(self)]

    def padded_list(self, n: int | None = None) -> builtins.list[Any]:
        """The first n coefficients, with zeros past the degree.

        >>> (T**2 + 3).padded_list(4)
        [3, 0, 1, 0]
        """
        if n is not None and n < 0:
            raise ValueError("n must be at least 0")
        entries = self.list()[:n]
        return entries + [self._parent._base.zero()] * ((n or 0) - len(entries))

    def monomial_coefficients(self) -> builtins.dict[int, Any]:
        """The coefficients that are not zero, by their exponents. It is also called `dict`.

        >>> (T**2 + 3).dict()
        {0: 3, 2: 1}
        """
        return {i: c for i, c in enumerate(self.list()) if c}

    dict = monomial_coefficients

    def number_of_terms(self) -> int:
        """The number of coefficients that are not zero.

        >>> (T**2 + 3).number_of_terms()
        2
        """
        return len(self.exponents())

    hamming_weight = number_of_terms

    def coefficients(self, sparse: bool = True) -> builtins.list[Any]:
        """The coefficients that are not zero, or all.

        >>> (T**2 + 3).coefficients()
        [3, 1]
        """
        return [c for c in self.list() if c or not sparse]

    def exponents(self) -> builtins.list[int]:
        """The exponents that occur.

        >>> (T**2 + 3).exponents()
        [0, 2]
        """
        return [i for i, c in enumerate(self.list()) if c]

    def leading_coefficient(self) -> Any:
        """The coefficient of the highest power.

        >>> phi.gen().leading_coefficient()
        z + 1
        """
        return self[self.degree()]

    def constant_coefficient(self) -> Any:
        """The constant term.

        >>> chi.constant_coefficient()
        4*T^3 + 2*T + 2
        """
        return self[0]

    def is_monic(self) -> bool:
        """Whether the leading coefficient is 1.

        >>> chi.is_monic()
        True
        """
        return bool(self.leading_coefficient() == 1)

    def is_constant(self) -> bool:
        """Whether the variable does not occur.

        >>> A(3).is_constant()
        True
        """
        return self._length() <= 1

    def variable_name(self) -> str:
        """The name of the variable.

        >>> chi.variable_name()
        'X'
        """
        return str(self._parent.variable_name())


class Factorable(Element):
    """What polynomials share with fractions."""

    def derivative(self, *arguments: Any) -> Any:
        """The derivative. It may be given the variable, and how often to take it.

        >>> chi.derivative(), (1 / T).derivative(2)
        (2*X + 3*T + 3, 2/T^3)
        """
        counts = [x for x in arguments if not isinstance(x, _native.Element)]
        if any(x != self._parent.gen() for x in arguments if isinstance(x, _native.Element)):
            raise NotImplementedError("a derivative is in the outer variable; use map_coefficients")
        if len(counts) > 1 or (counts and counts[0] < 0):
            raise ValueError("there must be one count of derivatives, which is not negative")
        count, result = (
            max(len(arguments) - 2, 0) + counts[0] if counts else len(arguments) or 1,
            self,
        )
        while count and result:
            count, result = count - 1, _native.derivative(result)
        return result

    diff = derivative

    def is_square(self, root: bool = False) -> Any:
        """Whether this is a square in its ring. With `root`, the answer comes with a root or None.

        >>> (T**2).is_square(), (1 / T).is_square()
        (True, False)
        """
        found = _native.nth_root(self, 2)
        return (found is not None, found) if root else found is not None

    def nth_root(self, n: SupportsIndex) -> Any:
        """An n-th root in this ring.

        >>> (T**5 + 1).nth_root(5)
        T + 1
        """
        return root(self, n)

    def sqrt(self) -> Any:
        """A square root in this ring.

        >>> (4 * T**2).sqrt()
        2*T
        """
        return root(self, 2)


def valuation(element: Any, prime: Any = None) -> Any:
    exponent = _native.valuation(element, prime)
    return math.inf if exponent is None else exponent
