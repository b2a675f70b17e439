"""SageMath's own methods, computed here.

Each replacement has the name and the arguments of SageMath's method. If it raises, for a case that
is not covered or for bad input, the original runs, and so every exception is SageMath's.
"""

import functools
import importlib
import logging
import pkgutil
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, TypeAlias

from ._bridge import MODULES, Bridge, apply, is_over_constants, trusted_morphism
from ._sage_rings import plain, sage

_Method: TypeAlias = Callable[..., Any]

_LOG = logging.getLogger("drinfeld")

_ROOTS = {
    "module": ("structure.parent", "Parent", "velu"),
    "homset": ("categories.homset", "Homset", "_element_constructor_"),
    "morphism": ("categories.morphism", "Morphism", "ore_polynomial"),
}
"""For each kind of object, its root among SageMath's classes, and a method that marks it."""

_LEAST_PRODUCTS = 48

_INHERITED = object()
"""Stands for the original of a method that a class has from its category."""

_REPLACEMENTS: dict[tuple[str, str], _Method] = {}
_ORIGINALS: dict[tuple[type, str], Any] = {}
_IN_NAMED_ALGORITHM = ContextVar("in_named_algorithm", default=False)


class _Declined(Exception):
    """SageMath's method is as fast, or has a convention of its own for this case."""


class _NamedAlgorithm(_Declined):
    """The user wants one of SageMath's algorithms, with none of its steps replaced."""


def accelerate_sagemath(*, bases: bool = True) -> None:
    """Makes the methods of SageMath's Drinfeld modules compute here, until `restore_sagemath()`.

    Values, parents and exceptions stay SageMath's, but for one that is not unique: the basis over
    F_q[T] of a Hom space, and what is drawn from it. `bases=False` leaves that to SageMath.

    >>> accelerate_sagemath()  # doctest: +SKIP
    """
    restore_sagemath()
    families, missing = _families(), []
    for (owner, name), replacement in _REPLACEMENTS.items():
        if name == "_A_basis" and not bases:
            continue
        family = families[owner]
        definers = [kind for kind in family if name in vars(kind)]
        if name == "characteristic" and not definers:
            definers = family[:1]
        if not definers:
            missing.append(name)
        # A subclass with a method of its own has a reason for it.
        for kind in (kind for kind in definers if not {*kind.__mro__[1:]} & {*definers}):
            _ORIGINALS[kind, name] = vars(kind).get(name, _INHERITED)
            setattr(kind, name, _with_fallback(kind, name, replacement))
    if missing:
        message = f"this version of SageMath has no {', '.join(missing)} for drinfeld to replace"
        warnings.warn(message, RuntimeWarning, stacklevel=2)


def _families() -> dict[str, list[type]]:
    """SageMath's classes of each kind, the most general first. Their files may have any names."""
    folder, classes = importlib.import_module(f"sage.{MODULES}"), set()
    for file in pkgutil.iter_modules(folder.__path__, f"{folder.__name__}."):
        members = vars(importlib.import_module(file.name)).values()
        classes |= {x for x in members if isinstance(x, type) and x.__module__ == file.name}
    ordered = sorted(classes, key=lambda kind: len(kind.__mro__))
    return {
        owner: [x for x in ordered if issubclass(x, sage(file, root)) and hasattr(x, mark)]
        for owner, (file, root, mark) in _ROOTS.items()
    }


def restore_sagemath() -> None:
    """Undoes `accelerate_sagemath()`.

    >>> restore_sagemath()
    """
    while _ORIGINALS:
        (kind, name), original = _ORIGINALS.popitem()
        if original is _INHERITED:
            delattr(kind, name)
        else:
            setattr(kind, name, original)


def _with_fallback(kind: type, name: str, replacement: _Method) -> _Method:
    category = sage("categories.drinfeld_modules", "DrinfeldModules").ParentMethods
    original = vars(kind)[name] if name in vars(kind) else vars(category)[name]

    @functools.wraps(getattr(original, "f", original))
    def method(self: Any, *arguments: Any, **keywords: Any) -> Any:
        is_named = False
        # An object may have kept this method from before `restore_sagemath()`.
        if (kind, name) in _ORIGINALS and not _IN_NAMED_ALGORITHM.get():
            try:
                return replacement(self, *arguments, **keywords)
            except _Declined as reason:
                is_named = isinstance(reason, _NamedAlgorithm)
            except (
                ArithmeticError,
                AttributeError,
                NotImplementedError,
                TypeError,
                ValueError,
            ) as error:
                _LOG.debug("%s goes to SageMath: %r", name, error)
        token = _IN_NAMED_ALGORITHM.set(True) if is_named else None
        try:
            return original.__get__(self, type(self))(*arguments, **keywords)
        finally:
            if token:
                _IN_NAMED_ALGORITHM.reset(token)

    return method


def _replaces(owner: str, name: str | None = None) -> Callable[[_Method], _Method]:
    def register(method: _Method) -> _Method:
        _REPLACEMENTS[owner, name or method.__name__] = method
        return method

    return register


def _require(condition: object) -> None:
    if not condition:
        raise _Declined


def _require_work(phi: Any, products: int) -> None:
    """A few products in K take SageMath less time than its objects take to cross. Over F_q(T) the
    result is so large that this holds for any number."""
    _require(products >= _LEAST_PRODUCTS and phi.is_finite())


def _is_in(value: Any, ring: Any) -> bool:
    return hasattr(value, "parent") and value.parent() is ring


@_replaces("module", "__call__")
def image(self: Any, a: Any) -> Any:
    _require(_is_in(a, self.function_ring()))
    _require_work(self, a.degree() ** 2)
    return apply(lambda phi, a: phi(a), self, a)


@_replaces("module")
def characteristic(self: Any) -> Any:
    if "_drinfeld_characteristic" not in vars(self):
        self._drinfeld_characteristic = (
            apply(lambda phi: phi.characteristic(), self)
            if is_over_constants(self)
            else self.category().characteristic()
        )
    return self._drinfeld_characteristic


@_replaces("module")
def height(self: Any) -> Any:
    _require(self.is_finite())
    _require_work(self, (2 * self.characteristic().degree()) ** 2)
    return apply(lambda phi: phi.height(), self)


@_replaces("module")
def is_isomorphic(self: Any, other: Any, absolutely: bool = False) -> Any:
    _require(self.is_finite() and self.category() is other.category())
    _require_work(self, plain(self.base()).cardinality().nbits() ** 2)
    return apply(lambda phi, psi: phi.is_isomorphic(psi, bool(absolutely)), self, other)


@_replaces("module")
def velu(self: Any, isog: Any) -> Any:
    _require(_is_in(isog, self.ore_polring()))
    _require_work(self, 2 * isog.degree() * self.rank())
    return apply(lambda phi, u: phi.velu(u), self, isog)


@_replaces("module")
def basic_j_invariant_parameters(
    self: Any, coeff_indices: Any = None, nonzero: bool = False
) -> Any:
    _require(coeff_indices is None and any(self.gen().list()[1:-1]))
    bridge = Bridge()
    parameters = bridge.enter(self).basic_j_invariant_parameters(nonzero=nonzero)
    return [(indices, bridge.leave(exponents)) for indices, exponents in parameters]


@_replaces("module")
def frobenius_charpoly(self: Any, var: str = "X", algorithm: str | None = None) -> Any:
    if algorithm is not None:
        raise _NamedAlgorithm
    if getattr(self, "_frobenius_charpoly", None) is None:
        self._frobenius_charpoly = apply(lambda phi: phi.frobenius_charpoly(), self)
    return self._frobenius_charpoly.change_variable_name(var)


@_replaces("module")
def frobenius_trace(self: Any, algorithm: str | None = None) -> Any:
    return -frobenius_charpoly(self, algorithm=algorithm)[self.rank() - 1]


@_replaces("module")
def frobenius_norm(self: Any) -> Any:
    if getattr(self, "_frobenius_norm", None) is None:
        self._frobenius_norm = apply(lambda phi: phi.frobenius_norm(), self)
    return self._frobenius_norm


@_replaces("module")
def frobenius_endomorphism(self: Any) -> Any:
    ring = self.ore_polring()
    field = ring.base_ring()
    n = plain(field).cardinality().exact_log(self.function_ring().base_ring().cardinality())
    power = ring([field.zero()] * int(n) + [field.one()])
    return trusted_morphism(self._Hom_(self, category=self.category()), power)


@_replaces("module")
def invert(self: Any, ore_pol: Any) -> Any:
    _require(_is_in(ore_pol, self.ore_polring()) and ore_pol.degree() > 0)
    return apply(lambda phi, f: phi.invert(f), self, ore_pol)


@_replaces("module")
def goss_polynomial(self: Any, n: Any, var: str = "X") -> Any:
    _require(n >= _LEAST_PRODUCTS // 4)
    bridge = Bridge()
    coefficients = bridge.leave(bridge.enter(self).goss_polynomial(n).list())
    return self.base()[var](coefficients)


@_replaces("module")
def class_polynomial(self: Any) -> Any:
    return apply(lambda phi: phi.class_polynomial(), self)


@_replaces("homset", "_element_constructor_")
def checked_morphism(self: Any, x: Any) -> Any:
    domain = self.domain()
    if _is_in(x, domain.function_ring()) and domain is self.codomain():
        return trusted_morphism(self, domain(x))
    _require(_is_in(x, domain.ore_polring()))
    _require_work(domain, 2 * x.degree() * domain.rank())
    phi, psi, u = Bridge().enter([domain, self.codomain(), x])
    _require(u in phi.Hom(psi))
    return trusted_morphism(self, x)


def _basis(homset: Any, degree: Any) -> list[Any]:
    def polynomials(phi: Any, psi: Any) -> list[Any]:
        return [u.ore_polynomial() for u in phi.Hom(psi).basis(degree)]

    return [
        trusted_morphism(homset, u) for u in apply(polynomials, homset.domain(), homset.codomain())
    ]


@_replaces("homset", "_A_basis")
def basis_over_polynomials(self: Any) -> Any:
    if "_drinfeld_basis" not in vars(self):
        self._drinfeld_basis = _basis(self, None)
    return self._drinfeld_basis


@_replaces("homset", "_Fq_basis")
def basis_over_constants(self: Any, degree: Any) -> Any:
    # The echelon form is SageMath's if both sides take coordinates in the same generator.
    field = self.domain().base_over_constants_field()
    _require(degree >= 0 and [x.backend() for x in field.gens()] == [field.backend().gen()])
    return _basis(self, degree)


@_replaces("morphism")
def norm(self: Any, ideal: bool = True) -> Any:
    _require(self.domain().is_finite() and not self.is_zero())
    return apply(lambda u: u.norm(ideal), self)


@_replaces("morphism")
def characteristic_polynomial(self: Any, var: str = "X") -> Any:
    _require(self.domain().is_finite())
    return apply(lambda u: u.charpoly(var), self)


@_replaces("morphism")
def dual_isogeny(self: Any) -> Any:
    _require(self.domain().is_finite())
    return apply(lambda u: u.dual_isogeny(), self)


@_replaces("morphism", "_composition_")
def composition(self: Any, other: Any, homset: Any) -> Any:
    _require(hasattr(other, "ore_polynomial"))
    _require_work(self.domain(), (self.degree() + 1) * (other.degree() + 1))
    return trusted_morphism(homset, apply(lambda u, v: (u * v).ore_polynomial(), self, other))


@_replaces("morphism")
def right_gcd(self: Any, other: Any) -> Any:
    _require_work(self.domain(), (self.degree() + 1) * (other.degree() + 1))
    return apply(lambda u, v: u.right_gcd(v), self, other)


@_replaces("morphism")
def left_lcm(self: Any, other: Any) -> Any:
    _require_work(self.domain(), (self.degree() + 1) * (other.degree() + 1))
    return apply(lambda u, v: u.left_lcm(v), self, other)
