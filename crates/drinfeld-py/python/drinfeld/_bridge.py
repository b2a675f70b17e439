"""SageMath's objects as those of `drinfeld.algebra`, and back, for the length of one call."""

import contextlib
from collections.abc import Callable, Sequence
from typing import Any

from . import _native, _sage_rings, algebra
from ._errors import ValueTypeError
from ._sage_rings import Pair, plain, sage
from ._values import is_infinity

MODULES = "rings.function_field.drinfeld_modules"


def is_of_sagemath(value: object) -> bool:
    """Its integers do not count: the preparser makes them of every literal."""
    if isinstance(value, list | tuple):
        return any(map(is_of_sagemath, value))
    if isinstance(value, dict):
        return is_of_sagemath([*value.values()])
    if not any(kind.__module__.startswith("sage.") for kind in type(value).__mro__):
        return False
    if is_infinity(value):
        return False
    parent = getattr(value, "parent", None)
    is_number = hasattr(value, "is_integer") and callable(parent) and not parent().characteristic()
    return not is_number


def trusted_morphism(homset: Any, ore: Any) -> Any:
    """A morphism of SageMath, without the two products by which it would check what we know."""
    kind = sage(f"{MODULES}.morphism", "DrinfeldModuleMorphism")
    return kind.__classcall__(kind, homset, ore)


def as_prime(value: Any, arguments: list[Any]) -> Any:
    """Where K is F_q, SageMath takes the characteristic over F_p. That stands for the true one."""
    for phi in arguments:
        if is_of_sagemath(phi) and hasattr(phi, "velu") and is_over_constants(phi):
            ring = phi.function_ring()
            if is_of_sagemath(value) and value is phi.category().characteristic():
                return ring.gen() - ring.base_ring()(plain(phi.constant_coefficient()))
    return value


def is_over_constants(phi: Any) -> bool:
    """Whether the K of a module of SageMath is its F_q."""
    return plain(phi.ore_polring().base_ring()) is phi.function_ring().base_ring()


class Bridge:
    """Remembers the rings and modules that have crossed, so that results land in the same ones."""

    def __init__(self) -> None:
        self._entered: dict[int, Pair] = {}
        self._pairs: dict[Any, Pair] = {}
        self._modules: dict[Any, Any] = {}
        self._forms: Any = None

    def _keep(self, pair: Pair) -> Pair:
        self._entered[id(pair.theirs)] = pair
        self._pairs.setdefault(pair.ours, pair)
        return pair

    def ring(self, theirs: Any, constants: Any = None) -> Pair:
        """A ring of SageMath. `constants` is the F_q over which it is wanted."""
        theirs = plain(theirs)
        return self._entered.get(id(theirs)) or self._keep(self._new_ring(theirs, constants))

    def _new_ring(self, theirs: Any, constants: Any) -> Pair:
        if hasattr(theirs, "twisting_morphism"):
            return self._ore_ring(theirs, constants)
        if hasattr(theirs, "monics"):
            base = self.ring(theirs.base_ring())
            return _sage_rings.polynomials(theirs, base.ours[theirs.variable_name()], base)
        if hasattr(theirs, "is_field") and theirs.is_field():
            if theirs.is_finite():
                return _sage_rings.finite_field(theirs, constants)
            if hasattr(theirs, "ring") and theirs.ring().base_ring().is_finite():
                return _sage_rings.fractions(theirs, self.ring(theirs.ring()))
        raise ValueTypeError(f"{theirs} is not built on a finite field in a way that is covered")

    def _ore_ring(self, theirs: Any, constants: Any) -> Pair:
        if constants is None:
            constants = _fixed_field(theirs)
        base, field = self.ring(constants), self.ring(theirs.base_ring(), constants)
        if field.ours.is_finite() and base.ours is not field.ours and base.ours.degree() > 1:
            _native.adjoin(field.ours, base.ours, field.enter(field.theirs(constants.gen())))
        ours = _native.ore_polynomials(field.ours, base.ours, theirs.variable_name())
        return _sage_rings.polynomials(theirs, ours, field)

    def enter(self, value: Any) -> Any:
        """Our object for one of SageMath. Other values stay as they are."""
        if isinstance(value, list | tuple):
            return [*map(self.enter, value)]
        if isinstance(value, dict):
            return {key: self.enter(entry) for key, entry in value.items()}
        if not is_of_sagemath(value):
            return value
        if hasattr(value, "velu"):
            ring = self.ring(value.function_ring())
            ore = self.ring(value.ore_polring(), ring.theirs.base_ring())
            module = _native.module(ring.ours, [ore.enter(value.gen())], None, "τ")
            self._modules[module] = value
            return module
        if hasattr(value, "ore_polynomial"):
            parts = value.domain(), value.codomain(), value.ore_polynomial()
            return algebra.DrinfeldModuleMorphism(*self.enter(parts))
        if hasattr(value, "homogeneous_components") and hasattr(value, "rank"):
            return self._enter_form(value)
        if hasattr(value, "nrows"):
            return self.enter([[*row] for row in value.rows()])
        if type(value).__name__.startswith(("LaurentSeries", "PowerSeries")) and hasattr(
            value, "O"
        ):
            return self._enter_series(value)
        if hasattr(value, "is_principal"):
            return self.ring(value.ring()).ours.ideal(self.enter(value.gens()))
        if hasattr(value, "has_coerce_map_from"):
            return self.ring(value).ours
        value = _in_one_variable(plain(value))
        # A polynomial over the integers is a formula, which is read in the rings of the others.
        is_formula = not value.parent().characteristic()
        return value if is_formula else self.ring(value.parent()).enter(value)

    def enter_modules(self, values: Sequence[Any]) -> None:
        """A module says what F_q is, so it crosses before anything else in its rings."""
        self.enter([value for value in values if hasattr(value, "velu")])

    def _pair(self, ours: Any) -> Pair:
        return self._pairs.get(ours) or self._keep(self._new_pair(ours))

    def _new_pair(self, ours: Any) -> Pair:
        if isinstance(ours, algebra.FractionField):
            ring = self._pair(ours.ring())
            return _sage_rings.fractions(ring.theirs.fraction_field(), ring)
        if isinstance(ours, algebra.FiniteField) and ours._base.is_prime_field():
            galois = sage("rings.finite_rings.finite_field_constructor", "GF")
            order, name = (ours.characteristic(), ours.degree()), ours.variable_name()
            theirs = (
                galois(order[0])
                if order[1] == 1
                else galois(order, name, modulus=ours.modulus()._data())
            )
            return _sage_rings.galois_field(theirs, ours)
        base = self._pair(ours.base_ring())
        if isinstance(ours, algebra.FiniteField):
            theirs = base.theirs.extension(self.leave(ours.modulus()), ours.variable_name())
        else:
            theirs = base.theirs[ours.variable_name()]
        return _sage_rings.polynomials(theirs, ours, base)

    def _tell_constants(self, large: Pair, module: algebra.DrinfeldModule) -> None:
        """SageMath must be told that a new field contains the F_q of a module."""
        constants = self._pair(module.function_ring().base_ring())
        if constants.ours.degree() > 1 and large.ours._base.is_prime_field():
            image = large.leave(large.ours(constants.ours.gen()))
            # SageMath refuses to be told twice.
            with contextlib.suppress(AssertionError):
                large.theirs.register_coercion(constants.theirs.hom([image]))
            if large.theirs.coerce(constants.theirs.gen()) != image:
                raise ValueError(f"{large.theirs} already holds F_q in another way")

    def _embedding(self, ours: algebra.RingMorphism) -> Any:
        small, large = self._pair(ours.domain()), self._pair(ours.codomain())
        for module in self._modules:
            self._tell_constants(large, module)
        if small.ours.is_prime_field():
            return small.theirs.hom(large.theirs)
        return small.theirs.hom([large.leave(ours.im_gens()[0])], large.theirs)

    def _module(self, ours: algebra.DrinfeldModule) -> Any:
        if ours not in self._modules:
            is_known, field = ours.ore_polring() in self._pairs, ours.ore_polring().base_ring()
            if field.is_finite() and field not in self._pairs:
                self._tell_constants(self._pair(field), ours)
            generator = self.leave(ours.gen() if is_known else ours.gen().list())
            kind = sage(f"{MODULES}.drinfeld_module", "DrinfeldModule")
            self._modules[ours] = kind(
                self._pair(ours.function_ring()).theirs, generator, name=ours.gen().variable_name()
            )
        return self._modules[ours]

    def _series(self, ours: algebra.LocalSeries) -> Any:
        prec = ours.prec()
        if ours._parts[0] == "PowerSeriesRing":
            known = self.leave(ours.lift())
            kind = sage("rings.power_series_ring", "PowerSeriesRing")
            return kind(known.base_ring(), known.variable_name())(known, prec=prec, check=False)
        if ours.place() is not None:
            residue = self.leave(ours.lift())
            return residue.parent().quotient(self.leave(ours.place()) ** prec)(residue)
        unit = self.leave(ours._parts[4].change_variable_name("u"))
        ring = sage("rings.laurent_series_ring", "LaurentSeriesRing")(unit.base_ring(), "u")
        if not ours:
            return ring.zero().add_bigoh(prec)
        # SageMath's `add_bigoh` would copy each coefficient.
        digits = ring.power_series_ring()(unit, prec=ours.precision_relative(), check=False)
        return ring(digits, ours.valuation())

    def _enter_series(self, theirs: Any) -> Any:
        """A series of SageMath over F_q is one in u = 1/T, and over F_q[T] it is an expansion."""
        if not theirs.base_ring().is_finite():
            theirs = theirs.power_series() if hasattr(theirs, "power_series") else theirs
            known, prec = self.enter(theirs.polynomial()), theirs.prec()
            zero = algebra.PowerSeriesRing(known.base_ring(), known.variable_name()).zero()
            return _native.series(zero, known, 0, None if is_infinity(prec) else prec)
        theirs = theirs.parent().fraction_field()(theirs)
        unit = self.enter(theirs.valuation_zero_part().polynomial()).change_variable_name("T")
        shift, prec = theirs.valuation() if theirs else 0, theirs.prec()
        zero = algebra.Completion(unit.parent()).zero()
        return _native.series(zero, unit, shift, None if is_infinity(prec) else prec)

    def _enter_form(self, theirs: Any) -> Any:
        """SageMath's h is a (q - 1)-th root of Δ, and ours one of -Δ. So a form crosses in Δ."""
        self._forms = ring = theirs.parent()
        power = _power_in_discriminant(ring)
        terms = []
        for (*first, last), c in theirs.polynomial().dict().items():
            if last % power and ring.base_ring().characteristic() != 2:
                raise ValueError(
                    "SageMath's h has no expansion over F_q(T); use that of drinfeld.algebra"
                )
            terms.append([[*first, last if power % 2 else last // power, 0], self.enter(c)])
        names = [str(generator) for generator in ring.gens()]
        has_type = bool(power % 2 and power > 1)
        return _native.modular_form(self.ring(ring.base_ring()).ours.ring(), names, has_type, terms)

    def _form(self, ours: algebra.DrinfeldModularFormsElement) -> Any:
        """A form goes back to the ring that one came from, and is otherwise a polynomial."""
        ring, names, has_type, terms = ours._parts
        if self._forms is None:
            kind = sage("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
            home = kind(self._pair(ring.fraction_field()).theirs, [*names, "E"])
            return home({tuple(exponents): self.leave(c) for exponents, c in terms})
        home = self._forms.polynomial_ring()
        power = 1 if has_type else _power_in_discriminant(self._forms)
        return self._forms(home({(*e[:-2], e[-2] * power): self.leave(c) for e, c in terms}))

    def leave(self, value: Any) -> Any:
        """SageMath's object for one of ours. It has none for what lives on a curve."""
        match value:
            case bool():
                return value
            case int():
                return sage("rings.integer", "Integer")(value)
            case list() | tuple():
                return type(value)(map(self.leave, value))
            case dict():
                return {self.leave(key): self.leave(entry) for key, entry in value.items()}
            case algebra.Element():
                return self._pair(value.parent()).leave(value)
            case algebra.DrinfeldModule():
                return self._module(value)
            case algebra.DrinfeldModuleMorphism():
                homset = self._module(value.domain()).Hom(self._module(value.codomain()))
                return trusted_morphism(homset, self.leave(value.ore_polynomial()))
            case algebra.Ideal():
                return self._pair(value.ring()).theirs.ideal(self.leave(value.gen()))
            case algebra.Factorization():
                kind = sage("structure.factorization", "Factorization")
                return kind(
                    self.leave([*value]), self.leave(value.unit()), sort=False, simplify=False
                )
            case algebra.Matrix():
                matrix = sage("matrix.constructor", "matrix")
                return matrix(
                    self._pair(value.base_ring()).theirs,
                    *value.dimensions(),
                    self.leave(value.list()),
                )
            case algebra.RingMorphism():
                return self._embedding(value)
            case algebra.DrinfeldModularFormsElement():
                return self._form(value)
            case algebra.LocalSeries():
                return self._series(value)
            case algebra.IsogenyGraph():
                return algebra.IsogenyGraph(*self.leave(value._key()))
        return value


def apply(function: Callable[..., Any], *operands: Any) -> Any:
    """A function of our objects, on SageMath's if it is given those."""
    if not is_of_sagemath(operands):
        return function(*operands)
    bridge = Bridge()
    bridge.enter_modules(operands)
    return bridge.leave(function(*bridge.enter(operands)))


def _in_one_variable(value: Any) -> Any:
    """A polynomial in two variables as one in X or y, and a function as a fraction."""
    ring = value.parent()
    if hasattr(ring, "constant_base_field") and hasattr(ring, "field"):
        return value.element()
    if not hasattr(value, "univariate_polynomial") or ring.ngens() > 2:
        return value
    outer = max(ring.gens()[::-1], key=lambda variable: str(variable) in ("X", "y"))
    return value.polynomial(outer)


def _power_in_discriminant(forms: Any) -> int:
    """The power of the last generator that is Δ, in a ring of modular forms."""
    return int([*forms.coefficient_form(forms.rank()).polynomial().degrees()][-1])


def _fixed_field(ore_ring: Any) -> Any:
    """The F_q of a ring of Ore polynomials that comes without a module."""
    field, twist = plain(ore_ring.base_ring()), ore_ring.twisting_morphism()
    if ore_ring.twisting_derivation() is not None or not (twist is None or hasattr(twist, "power")):
        raise ValueTypeError(f"{ore_ring} is not twisted by a Frobenius alone")
    if twist is None and field.is_finite():
        return field
    power = 0 if twist is None else twist.power()
    if field.base_ring().is_finite() and field.base_ring().degree() == power:
        return field.base_ring()
    if not field.is_finite() or not power or field.degree() % power:
        raise ValueTypeError(f"the twist of {ore_ring} is not the Frobenius over a subfield")
    # The user's own subfield, if SageMath has been told of one.
    known = (way.domain() for way in field._introspect_coerce()["_coerce_from_list"])
    subfields = (other for other in known if hasattr(other, "subfield") and other.degree() == power)
    return next(subfields, None) or field.subfield(power)
