"""Modular forms of level 1, and their graded rings."""

# mypy: warn-return-any=False
from __future__ import annotations

import operator
from typing import Any, SupportsIndex

from .. import _native
from ._base import Held, Object, cached, checked_name, evaluate, is_operand
from ._fractions import FractionField


class DrinfeldModularForms(Object):
    """The graded ring over F_q(T) of the forms of one rank for GL_r(A).

    Its generators are the coefficients of the generic module. With `has_type`, the last gives way
    to h, which has type 1. In rank 2 that is Gekeler's h, so Δ is -h^(q - 1).

    >>> M = DrinfeldModularForms(Frac(A), 2, has_type=True); g, h = M.gens()
    >>> (g * h).expansion(10)
    t + (4*T^5 + T)*t^5 + O(t^10)
    """

    def __init__(
        self,
        base_ring: Any,
        rank: SupportsIndex | None = None,
        group: None = None,
        has_type: bool = False,
        names: Any = None,
    ) -> None:
        if not isinstance(base_ring, FractionField):
            raise TypeError("the base ring must be the field of fractions of F_q[T]")
        if group is not None:
            raise NotImplementedError("for a congruence subgroup, use DrinfeldCuspForms")
        if rank is None and names is None:
            raise TypeError("give the rank or the names")
        if isinstance(names, str):
            names = [name.strip() for name in names.split(",")]
        rank = len(names) if rank is None else operator.index(rank)
        if not 1 <= rank <= 2048:
            raise ValueError("the rank must be from 1 to 2048")
        if names is None or (len(names) == 1 and rank > 1):
            stem, last = ("g", "h" if has_type else "g") if names is None else (names[0], names[0])
            names = [*(f"{stem}{i}" for i in range(1, rank)), f"{last}{rank}"]
        if len({*names}) != rank or len(names) != rank:
            raise ValueError(f"the rank is {rank}, so there must be as many different names")
        self._field, self._has_type = base_ring, bool(has_type)
        self._names = tuple(map(checked_name, names))

    def _key(self) -> tuple[Any, ...]:
        return self._field, self.rank(), None, self._has_type, self._names

    def __repr__(self) -> str:
        return f"Ring of Drinfeld modular forms of rank {self.rank()} over {self._field}"

    def _latex_(self) -> str:
        return f"{self._field._latex_()}[{', '.join(f._latex_() for f in self.gens())}]"

    def _form(self, terms: list[Any]) -> DrinfeldModularFormsElement:
        return _native.modular_form(self._field.ring(), self._names, self._has_type, terms)

    def _generator(self, place: int) -> DrinfeldModularFormsElement:
        return self._form([([int(i == place) for i in range(self.rank() + 1)], 1)])

    def __call__(self, value: Any = 0) -> DrinfeldModularFormsElement:
        return _native.form_operand(self._form([]), value)

    def __contains__(self, value: object) -> bool:
        try:
            return not isinstance(value, str) and self(value).parent() == self
        except (TypeError, ValueError):
            return False

    def _of_rank_two(self, **flags: Any) -> DrinfeldModularFormsElement:
        if self.rank() != 2:
            raise NotImplementedError("only forms of rank 2 have expansions")
        return self(evaluate("modular-form", self._field.ring(), **flags))

    def base_ring(self) -> Any:
        """The field F_q(T).

        >>> M.base_ring() is Frac(A)
        True
        """
        return self._field

    def rank(self) -> int:
        """The rank, which is also the number of generators.

        >>> M.rank(), M.ngens()
        (2, 2)
        """
        return len(self._names)

    ngens = rank

    def gens(self) -> tuple[DrinfeldModularFormsElement, ...]:
        """The generators.

        >>> M.gens(), DrinfeldModularForms(Frac(A), 3).gens()
        ((g1, h2), (g1, g2, g3))
        """
        return tuple(map(self._generator, range(self.rank())))

    def gen(self, n: SupportsIndex = 0) -> DrinfeldModularFormsElement:
        """One generator.

        >>> M.gen(1)
        h2
        """
        return self._generator(range(self.rank())[n])

    def _first_ngens(self, count: int) -> tuple[Any, ...]:
        return self.gens()[:count]

    def zero(self) -> DrinfeldModularFormsElement:
        """The form 0.

        >>> M.zero()
        0
        """
        return self(0)

    def one(self) -> DrinfeldModularFormsElement:
        """The form 1.

        >>> M.one()
        1
        """
        return self(1)

    def polynomial_ring(self) -> Any:
        """The polynomials in the last generator, over those in the others.

        >>> M.polynomial_ring().gen()
        h2
        """
        return self.zero().polynomial().parent()

    def basis_of_weight(self, k: SupportsIndex) -> list[DrinfeldModularFormsElement]:
        """The monomials of a weight.

        >>> M.basis_of_weight(12)
        [h2^2, g1^3]
        """
        return _native.form_basis(self.zero(), k)

    basis = basis_of_weight

    def coefficient_forms(self, a: Any = None) -> list[DrinfeldModularFormsElement]:
        """The coefficients of τ, τ², … in φ_a for the generic module. By default a is T.

        >>> M.coefficient_forms()
        [g1, 4*h2^4]
        """
        a = self._field.ring().gen() if a is None else self._field.ring()(a)
        return _native.coefficient_forms(self.zero(), a, self.rank() * max(a.degree(), 0))

    def coefficient_form(self, i: SupportsIndex, a: Any = None) -> DrinfeldModularFormsElement:
        """The one of those that goes with τ^i.

        >>> M.coefficient_form(1, T**2)
        (T^5 + T)*g1
        """
        a = self._field.ring().gen() if a is None else self._field.ring()(a)
        if not 1 <= operator.index(i) <= self.rank() * a.degree():
            raise ValueError(f"the index must be from 1 to {self.rank() * a.degree()}")
        return _native.coefficient_forms(self.zero(), a, i)[-1]

    def eisenstein_series(self, weight: SupportsIndex) -> DrinfeldModularFormsElement:
        """In rank 2, the Eisenstein series of a weight whose expansion starts with 1.

        >>> M.eisenstein_series(24)
        g1^6 + (T^5 + 4*T)*h2^4
        """
        return self._of_rank_two(eisenstein=weight)

    def false_eisenstein_series(self) -> DrinfeldModularFormsElement:
        """In rank 2, the quasimodular form E.

        >>> M.false_eisenstein_series().expansion(20)
        t + t^17 + O(t^20)
        """
        return self._generator(self.rank())

    def petrov_expansion(self, k: SupportsIndex, n: SupportsIndex) -> DrinfeldModularFormsElement:
        """In rank 2, Petrov's cusp form Σ a^(k - n) G_n(t_a), of weight k and type n.

        >>> M.petrov_expansion(10, 1)
        g1*h2
        """
        return self._of_rank_two(petrov=[k, n])

    def from_expansion(self, expansion: Any, weight: SupportsIndex) -> DrinfeldModularFormsElement:
        """In rank 2, the form of a weight that has an expansion.

        >>> M.from_expansion((g**3 * h).expansion(30), 18)
        g1^3*h2
        """
        return self._of_rank_two(expansion=expansion, weight=weight)


class DrinfeldModularFormsElement(Held):
    """A polynomial in the generators of `DrinfeldModularForms`. It need not be homogeneous.

    >>> (g + T * h) ** 2 / 2
    3*T^2*h2^2 + T*g1*h2 + 3*g1^2
    """

    @staticmethod
    def _from_key(*key: Any) -> Any:
        return _native.modular_form(*key)

    def _with(self, function: Any, other: object) -> Any:
        is_ours = is_operand(other) or isinstance(other, DrinfeldModularFormsElement)
        return function(self, other) if is_ours else NotImplemented

    def __add__(self, other: Any) -> DrinfeldModularFormsElement:
        return self._with(_native.add, other)

    def __mul__(self, other: Any) -> DrinfeldModularFormsElement:
        return self._with(_native.multiply, other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> DrinfeldModularFormsElement:
        return self * -1

    def __sub__(self, other: Any) -> DrinfeldModularFormsElement:
        return self + -other

    def __rsub__(self, other: Any) -> DrinfeldModularFormsElement:
        return -self + other

    def __truediv__(self, other: Any) -> DrinfeldModularFormsElement:
        return self._with(_native.divide, other)

    def __pow__(self, exponent: SupportsIndex) -> DrinfeldModularFormsElement:
        return _native.power(self, exponent)

    def __bool__(self) -> bool:
        return bool(self._parts[3])

    def __eq__(self, other: object) -> bool:
        if is_operand(other) and other in self.parent():
            other = self.parent()(other)
        return super().__eq__(other)

    def __hash__(self) -> int:
        match self._parts[3]:
            case []:
                return hash(0)
            case [[exponents, constant]] if not any(exponents):
                return hash(constant)
        return super().__hash__()

    @cached
    def _parent(self) -> DrinfeldModularForms:
        ring, names, has_type, _ = self._parts
        return DrinfeldModularForms(ring.fraction_field(), len(names), None, has_type, names)

    def parent(self) -> DrinfeldModularForms:
        """The ring.

        >>> h.parent() == M
        True
        """
        return self._parent

    def rank(self) -> int:
        """The rank of the ring.

        >>> h.rank()
        2
        """
        return self._parent.rank()

    def is_zero(self) -> bool:
        """Whether this is 0.

        >>> (5 * h).is_zero()
        True
        """
        return not self

    def is_one(self) -> bool:
        """Whether this is 1.

        >>> (h**0).is_one()
        True
        """
        return self == 1

    def homogeneous_components(self) -> dict[int, DrinfeldModularFormsElement]:
        """The part of each weight.

        >>> sorted((g + T * h).homogeneous_components().items())
        [(4, g1), (6, T*h2)]
        """
        return _native.form_components(self)

    def is_homogeneous(self) -> bool:
        """Whether all terms have one weight.

        >>> (g**3 + h**2).is_homogeneous(), (g + h).is_homogeneous()
        (True, False)
        """
        return len(self.homogeneous_components()) <= 1

    def weight(self) -> int:
        """The weight of a homogeneous form.

        >>> g.weight(), h.weight()
        (4, 6)
        """
        return evaluate("modular-form", self, get="weight")

    def type(self) -> int:
        """The type, from 0 to q - 2.

        >>> g.type(), (h**6).type()
        (0, 2)
        """
        return evaluate("modular-form", self, get="type")

    def polynomial(self) -> Any:
        """The form in the `polynomial_ring` of its parent, or in one more variable if it has E.

        >>> (g * h + T * h).polynomial()
        (g1 + T)*h2
        """
        return _native.form_polynomial(self)

    def expansion(self, precision: SupportsIndex = 20) -> Any:
        """In rank 2, the expansion modulo t^precision. It lies over A unless it has denominators.

        >>> h.expansion(22)
        t + t^17 + (4*T^5 + T)*t^21 + O(t^22)
        """
        return evaluate("modular-form", self, precision)

    def hecke(self, prime: Any, precision: SupportsIndex | None = None) -> Any:
        """In rank 2, the image under T_P, or with a precision its expansion.

        The operator is 1/P times Gekeler's. A form with E needs a precision.

        >>> (h**2).hecke(T + 1)
        (T + 1)*h2^2
        """
        return evaluate("modular-form", self, precision=precision, hecke=prime)
