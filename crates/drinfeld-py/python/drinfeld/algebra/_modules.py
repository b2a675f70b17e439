"""Drinfeld modules over F_q[T]."""

# mypy: warn-return-any=False
from __future__ import annotations

import copy
import importlib
import math
import operator
from typing import Any, SupportsIndex

from .. import _native
from .._pickling import stored_attributes
from .._values import is_infinity
from ._base import Element, Parent, cached, checked_name, evaluate, package
from ._curves import CurveDrinfeldModule, CurveRing
from ._graphs import IsogenyGraph
from ._j_invariants import JInvariants
from ._maps import DrinfeldModules, OverPolynomials, RingMorphism
from ._morphisms import DrinfeldModuleMorphism
from ._polynomials import PolynomialRing
from ._results import EndomorphismRing, Ideal
from ._series import AdditiveSeries


class DrinfeldModule(JInvariants, OverPolynomials):
    """The module with this φ_T, an Ore polynomial or its coefficients. Calling it gives φ_a.

    K is a finite field or F_q(z). Over a `CurveRing`, `gen` is φ_x and φ_y, and the result is a
    `CurveDrinfeldModule`.

    >>> DrinfeldModule(A, [z, 0, 1]), DrinfeldModule(A, [T, 1])(T**2)
    (Drinfeld module defined by T |--> τ^2 + z, τ^2 + (T^5 + T)*τ + T^2)
    """

    def __new__(
        cls, function_ring: Any = None, gen: Any = None, A_field: Any = None, name: str = "τ"
    ) -> Any:
        if function_ring is gen is None:
            # For `__setstate__`.
            return object.__new__(cls)
        if isinstance(function_ring, CurveRing):
            return CurveDrinfeldModule(function_ring, gen, A_field, name)
        if not isinstance(function_ring, PolynomialRing):
            raise NotImplementedError("function ring must be a polynomial ring")
        if not function_ring._base.is_finite():
            raise TypeError("function ring base must be a finite field")
        return _native.module(function_ring, [gen], A_field, checked_name(name))

    def __init__(self, *_: Any, **__: Any) -> None:
        if not hasattr(self, "_value"):
            raise TypeError("a module needs a function ring and a generator")

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Opens the pickle of an earlier release's `drinfeld.DrinfeldModule`, which held text."""
        attributes = stored_attributes(state)
        field, phi = attributes["_field"], attributes["_phi"]
        flags = importlib.import_module("drinfeld._call").entered((), {**field, "phi": phi})[1]
        # A copy lies in the fields that `GF` gives.
        module = copy.deepcopy(_native.stored_module(flags, "default_moduli" not in state))
        name = field.get("ore_variable") or "τ"
        self._value = DrinfeldModule(module._ring, module.gen().list(), module.base(), name)._value

    _characteristic = cached(lambda self: _native.characteristic(self).gen())
    _height = cached(lambda self: int(_native.height(self)))

    def _key(self) -> tuple[Any, ...]:
        return self._ring, self.gen()

    def _over_finite_field(self) -> Any:
        if not self.is_finite():
            raise ValueError(f"{self.base()} is not finite, so it has no Frobenius endomorphism")
        return self

    def characteristic(self) -> Any:
        """The monic generator of the kernel of γ, which may be zero.

        >>> phi.characteristic(), C.characteristic()
        (T^3 + 3*T + 3, 0)
        """
        return self._characteristic

    def category(self) -> DrinfeldModules:
        """The modules with the same γ.

        >>> u.codomain().category() == phi.category()
        True
        """
        return DrinfeldModules(self.base_morphism(), self._ore.variable_name())

    def gen(self) -> Any:
        """φ_T.

        >>> phi.gen()
        (z + 1)*τ^2 + τ + z
        """
        return self._images[0]

    def morphism(self) -> RingMorphism:
        """The map a ↦ φ_a.

        >>> phi.morphism()(T + 1)
        (z + 1)*τ^2 + τ + z + 1
        """
        return RingMorphism(self._ring, self._ore, self.gen())

    def coefficient(self, n: SupportsIndex) -> Any:
        """The coefficient of τ^n in φ_T.

        >>> phi.coefficient(2)
        z + 1
        """
        if not 0 <= operator.index(n) <= self.rank():
            raise ValueError("input must be >= 0 and <= rank")
        return self.gen()[n]

    def coefficients(self, sparse: bool = True) -> list[Any]:
        """The coefficients of φ_T that are not zero, or all.

        >>> phi.coefficients()
        [z, 1, z + 1]
        """
        return [*self.gen().coefficients(sparse)]

    def change_A_field(self, A_field: Parent) -> Any:
        """The same module over another field.

        >>> phi.change_A_field(K.extension(2, "w")).frobenius_trace()
        2*T^3 + 4*T^2 + 4*T
        """
        return DrinfeldModule(self._ring, self.gen(), A_field)

    def invert(self, ore_pol: Any) -> Any:
        """The a for which φ_a is this Ore polynomial.

        >>> phi.invert(phi(T**2 + 1))
        T^2 + 1
        """
        return _native.preimage(self, ore_pol)

    def height(self) -> int:
        """The height, in a characteristic that is not zero.

        >>> phi.height()
        1
        """
        return self._height

    def is_ordinary(self) -> bool:
        """Whether the height is 1.

        >>> phi.is_ordinary()
        True
        """
        return self.height() == 1

    def is_supersingular(self) -> bool:
        """Whether the height is the rank.

        >>> phi.is_supersingular()
        False
        """
        return self.height() == self.rank()

    def is_isogenous(self, psi: DrinfeldModule, absolutely: bool = False) -> bool:
        """Whether there is an isogeny over K, or over the algebraic closure of a finite K.

        >>> phi.is_isogenous(u.codomain())
        True
        """
        if not self._is_like(psi):
            raise TypeError("Drinfeld modules are not in the same category")
        if absolutely or not self.is_finite():
            return bool(evaluate("isogenous", self, psi=psi, absolutely=bool(absolutely)))
        return self.rank() == psi.rank() and self.frobenius_charpoly() == psi.frobenius_charpoly()

    def frobenius_norm(self) -> Any:
        """The constant term of the characteristic polynomial of π.

        >>> phi.frobenius_norm()
        4*T^3 + 2*T + 2
        """
        return evaluate("info", self._over_finite_field(), get="frobenius-norm")

    def frobenius_relative(self, n: SupportsIndex = 1) -> DrinfeldModuleMorphism:
        """The isogeny τ^(nm), where m is the degree of the characteristic.

        >>> phi.frobenius_relative().degree()
        3
        """
        if not self.characteristic():
            raise ValueError("the characteristic of the Drinfeld module must be nonzero")
        return self.hom(self.ore_variable() ** (operator.index(n) * self.characteristic().degree()))

    def frobenius_minpoly(self, var: str = "X") -> Any:
        """The minimal polynomial of π.

        >>> phi.frobenius_minpoly() == chi
        True
        """
        return evaluate(
            "info", self._over_finite_field(), get="minimal-polynomial"
        ).change_variable_name(var)

    def frobenius_curve(self) -> CurveDrinfeldModule:
        """This module as one of rank 1 over A[π], which must be a maximal order.

        >>> phi.frobenius_curve()
        Drinfeld module defined by x |--> (z + 1)*τ^2 + τ + z, y |--> τ^3
        """
        return evaluate("frobenius-curve", self)

    def hasse_invariant(self) -> Any:
        """The coefficient of τ^m in the image of the characteristic.

        >>> phi.hasse_invariant() == phi(phi.characteristic())[3]
        True
        """
        return evaluate("hasse", self)

    def points(self) -> list[Any]:
        """The invariant factors of the module φ(K), each dividing the next.

        >>> phi.points()
        [T^3 + 4]
        """
        return [*evaluate("points", self)]

    def torsion(self, a: Any = None, get: str | None = None) -> Any:
        """Of φ[a]: the "structure", the "degree" of its field, the "matrix" of π or a "basis".

        A basis comes after the embedding of K in its field. Without `a`, and always over F_q(T),
        these are the points in K itself, which have an "order", a "structure" and a "basis".

        >>> phi.torsion(T + 1)
        {'structure': [T + 1, T + 1], 'degree': 4}
        >>> embedding, *basis = phi.torsion(T + 4, "basis")
        >>> [phi(T + 4)(point) for point in basis]
        [0, 0]
        >>> DrinfeldModule(A, [T, 1 - T, -1]).torsion()
        {'order': T, 'structure': [T], 'basis': [1]}
        """
        return evaluate("torsion", self, a=None if a is None else self._ring.coerce(a), get=get)

    def point_order(self, point: Any) -> Any:
        """The monic a of least degree that kills a point of K, or 0 if there is none.

        >>> phi.point_order(z), C.point_order(1)
        (T^3 + 4, 0)
        """
        return evaluate("torsion", self, point=self.base()(point))

    def division_polynomial(self, a: Any, var: str = "X") -> Any:
        """φ_a as an ordinary polynomial, whose roots are the points that a kills.

        >>> C.division_polynomial(T).factor()
        X * (X^4 + T)
        """
        return self.torsion(a, "polynomial").change_variable_name(var)

    def endomorphism_ring(self) -> EndomorphismRing:
        """End(φ) as an order, if it is commutative.

        >>> phi.endomorphism_ring().discriminant()
        T^3 + T^2 + 4
        """
        return EndomorphismRing(self)

    def isogenies(self, prime: Any) -> list[DrinfeldModuleMorphism]:
        """Each monic isogeny over K whose norm is this prime.

        >>> u in phi.isogenies(T + 4)
        True
        """
        return [*evaluate("isogenies", self, prime)]

    def isogeny_graph(self, prime: Any, max_vertices: SupportsIndex = 10000) -> IsogenyGraph:
        """The classes that these isogenies reach.

        >>> len(phi.isogeny_graph(T + 4))
        10
        """
        limit = min(max(operator.index(max_vertices), 0), 1 << 62)
        return evaluate("isogeny-graph", self, prime, max_vertices=limit)

    def minimal_model(self) -> DrinfeldModule:
        """Over F_q(T), the isomorphic module over A with the least valuations.

        >>> DrinfeldModule(A, [T, 1 / T]).minimal_model()
        Drinfeld module defined by T |--> T^3*τ + T
        """
        return evaluate("minimal-model", self)

    def bad_primes(self) -> list[Any]:
        """Over F_q(T), the primes at which no model keeps the rank.

        >>> DrinfeldModule(A, [T, 1, T**2 + T]).bad_primes()
        [T, T + 1]
        """
        return [*evaluate("info", self, get="bad-primes")]

    def cm_order(self) -> Any:
        """Over F_q(T) in rank 2, the endomorphisms over the closure, or `None` if they are A.

        >>> DrinfeldModule(A, [T, 0, 1]).cm_order().polynomial()
        X^2 + 4*X + 1
        """
        equation = evaluate("info", self, get="cm-order")
        return equation and package().QuadraticOrder(equation)

    def has_cm(self) -> bool:
        """Whether there is a `cm_order`.

        >>> DrinfeldModule(A, [T, 1, 1]).has_cm()
        False
        """
        return self.cm_order() is not None

    def automorphism_order(self) -> int:
        """The number of automorphisms over K.

        >>> phi.automorphism_order()
        4
        """
        return int(evaluate("info", self, get="automorphisms"))

    def isogeny_class_size(self) -> int:
        """Over a finite K, the number of isogenous modules up to isomorphism.

        >>> phi.isogeny_class_size() == len(phi.isogeny_class())
        True
        """
        return int(evaluate("isogeny-class", self))

    def isogeny_class(self) -> list[DrinfeldModule]:
        """A module of each of those classes.

        >>> all(psi.frobenius_charpoly() == chi for psi in phi.isogeny_class())
        True
        """
        return [*evaluate("isogeny-class", self, get="modules")]

    def j_height(self) -> int:
        """Over F_q(T), the height of the j-invariant.

        >>> DrinfeldModule(A, [T, T, 1]).j_height()
        6
        """
        return int(evaluate("info", self, get="j-height"))

    def reduction(self, prime: Any = None, name: str = "z") -> Any:
        """Over F_q(T), the minimal model over A/P at a good prime, or a row for each bad prime.

        >>> C.reduction(T**2 + 2).frobenius_charpoly()
        X + 4*T^2 + 3
        >>> DrinfeldModule(A, [T, 1, T]).reduction()
        [{'prime': T, 'rank': 1, 'potential-rank': 1}]
        """
        if prime is None:
            return [*evaluate("reduction", self)]
        prime = prime.gen() if isinstance(prime, Ideal) else prime
        return _native.reduction(self, prime, checked_name(name))

    def exponential(self, prec: Any = math.inf, name: str = "z") -> AdditiveSeries:
        """The exponential, whose coefficients are found when they are asked for.

        >>> C.exponential(10)
        z + (1/(T^5 + 4*T))*z^5 + O(z^10)
        """
        return AdditiveSeries(self, "exponential", prec, name)

    def logarithm(self, prec: Any = math.inf, name: str = "z") -> AdditiveSeries:
        """The logarithm, in the same way.

        >>> C.logarithm()[5]
        4/(T^5 + 4*T)
        """
        return AdditiveSeries(self, "logarithm", prec, name)

    def coefficient_in_function_ring(self, n: SupportsIndex) -> Any:
        """Over F_q(T), a coefficient as a polynomial.

        >>> C.coefficient_in_function_ring(0).parent() is A
        True
        """
        coefficient = self.coefficient(n)
        if self.is_finite() or coefficient.denominator() != 1:
            raise ValueError("coefficient is not polynomial")
        return self._ring(coefficient.numerator())

    def coefficients_in_function_ring(self, sparse: bool = True) -> list[Any]:
        """Over F_q(T), the coefficients as polynomials.

        >>> C.coefficients_in_function_ring()
        [T, 1]
        """
        coefficients = map(self.coefficient_in_function_ring, range(self.rank() + 1))
        return [c for c in coefficients if c or not sparse]

    def goss_polynomial(self, n: SupportsIndex, var: str = "X") -> Any:
        """Over F_q(T), the Goss polynomial of the lattice.

        >>> C.goss_polynomial(7)
        X^7 + (2/(T^5 + 4*T))*X^3
        """
        return evaluate("goss-polynomial", self, index=n).change_variable_name(var)

    def class_polynomial(self) -> Any:
        """Over F_q[T], the monic order of Taelman's class module.

        As in SageMath, denominators are an error. `class_module` takes the minimal model for them.

        >>> S = GF(2)["S"].gen(); DrinfeldModule(S.parent(), [S, S**4]).class_polynomial()
        S^2
        """
        if not self.is_finite() and any(c.denominator() != 1 for c in self.coefficients()):
            raise ValueError("coefficients are not polynomials")
        return evaluate("class-module", self, get="polynomial")

    def class_module(self) -> list[Any]:
        """The invariant factors of that module.

        >>> S = GF(2)["S"].gen(); DrinfeldModule(S.parent(), [S, S**4]).class_module()
        [S^2]
        """
        return [*evaluate("class-module", self, get="structure")]

    def taelman_unit(self) -> Any:
        """The exponential of the monic generator of Taelman's units.

        >>> C.taelman_unit()
        1
        """
        return evaluate("class-module", self, get="unit")

    def l_series(
        self,
        precision: SupportsIndex,
        twist: SupportsIndex | None = None,
        place: Any = None,
        at: SupportsIndex | None = None,
        get: str | None = None,
    ) -> Any:
        """Over F_q[T], the coefficients of L(x) at infinity or a prime, or its value `at` an x.

        `get` takes "order", "leading-value", "vanishing" or "slopes", as the command does.

        >>> C.l_series(12, at=1)
        1 + 4*T^-5 + 4*T^-9 + O(T^-12)
        """
        return evaluate(
            "l-series",
            self,
            precision=precision,
            twist=twist,
            place="infinity" if is_infinity(place) else place,
            at=at,
            get=get,
        )

    def Lseries(self, place: Any = None, prec: SupportsIndex = 20, x: Any = None) -> Any:
        """`l_series`, under the name and with the arguments of SageMath's development branch.

        >>> C.Lseries(prec=6, x=1)
        1 + 4*T^-5 + O(T^-6)
        """
        return self.l_series(prec, place=place, at=x)

    def anderson_motive(self, dual: bool = False) -> Any:
        """The motive K{τ} with the basis 1, τ, …, or its dual.

        >>> C.anderson_motive()
        Anderson motive of rank 1 with the matrix
        [T + 4*theta]
        """
        return _native.motive(self, bool(dual))


def CarlitzModule(A: PolynomialRing, base: Any = None) -> Any:
    """The module T ↦ γ + τ. `base` is γ, a field or the name of a variable; by default γ is T.

    >>> CarlitzModule(A), CarlitzModule(A, K)
    (Drinfeld module defined by T |--> τ + T, Drinfeld module defined by T |--> τ + z)
    """
    if not isinstance(A, PolynomialRing) or not A._base.is_finite():
        raise TypeError("the function ring must be defined over a finite field")
    if base is None or isinstance(base, str):
        base = A._base[base or A.variable_name()]
    if isinstance(base, Parent):
        base = base(A.gen()) if base.has_coerce_map_from(A) else base.gen()
    if not isinstance(base, Element):
        raise ValueError("cannot construct a Carlitz module from the given data")
    return DrinfeldModule(A, [base, 1])


def carlitz_exponential(A: PolynomialRing, prec: Any = math.inf, name: str = "z") -> AdditiveSeries:
    """The exponential of the Carlitz module.

    >>> carlitz_exponential(A, 6)
    z + (1/(T^5 + 4*T))*z^5 + O(z^6)
    """
    return AdditiveSeries(CarlitzModule(A), "exponential", prec, name)


def carlitz_logarithm(A: PolynomialRing, prec: Any = math.inf, name: str = "z") -> AdditiveSeries:
    """The logarithm of the Carlitz module.

    >>> carlitz_logarithm(A, 6)
    z + (4/(T^5 + 4*T))*z^5 + O(z^6)
    """
    return AdditiveSeries(CarlitzModule(A), "logarithm", prec, name)
