"""What all objects, all rings and all elements have."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

from .. import _native

LAST_PICKLE_VERSION = 3

_Result = TypeVar("_Result")
_Class = TypeVar("_Class", bound=type)


def _restore(version: int, class_name: str, *key: Any) -> Any:
    if version > LAST_PICKLE_VERSION:
        raise ValueError(f"the pickle has format version {version}; upgrade drinfeld")
    return getattr(sys.modules["drinfeld.algebra"], class_name)._from_key(*key)


_restore.__module__ = "drinfeld.algebra"


def package() -> Any:
    """The package, for a class that makes objects of one which is built on it."""
    return sys.modules["drinfeld.algebra"]


def extends(native: type, *mixins: type) -> Callable[[_Class], _Class]:
    """Moves the methods of a class into a native class, which takes its place.

    Native code then makes the results of arithmetic, and never has to call a constructor in Python.
    """

    def move(written: _Class) -> Any:
        for source in (*mixins, written):
            for name, member in vars(source).items():
                if name not in (
                    "__dict__",
                    "__weakref__",
                    "__module__",
                    "__slots__",
                    "__annotations__",
                ):
                    setattr(native, name, member)
        return native

    return move


class cached(Generic[_Result]):
    """A property that is computed once. Before Python 3.12, that of `functools` holds one lock for
    all instances, so threads queue, and a child of `fork` may wait for ever."""

    def __init__(self, compute: Callable[[Any], _Result]) -> None:
        self._compute = compute

    def __set_name__(self, _: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: object = None) -> _Result:
        if instance is None:
            return self  # type: ignore[return-value]
        result: _Result = vars(instance).setdefault(self._name, self._compute(instance))
        return result


def checked_name(name: object) -> str:
    """The name of a generator. SageMath's preparser gives it in a tuple."""
    if isinstance(name, tuple | list) and len(name) == 1:
        name = name[0]
    if not isinstance(name, str) or not name.isidentifier():
        raise ValueError(f"{name!r} is not the name of one variable")
    return name


def evaluate(name: str, *operands: Any, **flags: Any) -> Any:
    """An operation of the command, on objects."""
    return _native.evaluate(name, operands, flags)


class Stored:
    """Pickles by its `_key`, and shows as its `_latex_`."""

    __slots__ = ()

    _pickle_version = 1
    _key: Callable[[], tuple[Any, ...]]
    _latex_: Callable[[], str]

    @classmethod
    def _from_key(cls, *key: Any) -> Any:
        return cls(*key)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._pickle_version, type(self).__name__, *self._key())

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex_()}$"


class Object(Stored):
    """Compares and hashes by its `_key` too."""

    def __eq__(self, other: Any) -> bool:
        return self is other or (type(self) is type(other) and self._key() == other._key())

    def __hash__(self) -> int:
        return hash(self._key())


class Held(Object):
    """An object that the native module computes with, and holds in `_value`."""

    _value: _native.Handle

    @classmethod
    def _of(cls, value: _native.Handle) -> Self:
        self = object.__new__(cls)
        self._value = value
        return self

    @cached
    def _parts(self) -> tuple[Any, ...]:
        return self._value.parts()

    def _key(self) -> tuple[Any, ...]:
        return self._parts

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Held) and self._value == other._value)

    def __hash__(self) -> int:
        return hash(self._value)

    def __repr__(self) -> str:
        return self._value.show(False)

    def _latex_(self) -> str:
        return self._value.show(True)


class Parent(_native.Parent, Stored):
    """A ring. Equal rings are one object, and calling one makes an element of it.

    >>> K(7), K("z^3"), A([1, 0, 1])
    (2, 2*z + 2, T^2 + 1)
    """

    def __call__(self, value: Any = 0) -> Any:
        if type(value) is list and (element := self._from_plain_list(value)) is not None:
            return element
        is_ours = isinstance(value, Element) and value._parent is self
        return value if is_ours else _native.convert(self, value)

    def __pow__(self, n: Any) -> Any:
        return package().FreeModule(self, n)

    def _foot(self) -> Any:
        """The largest finite field among this ring and its bases."""
        return self if isinstance(self, package().FiniteField) else self._base._foot()

    def Hom(self, codomain: Parent) -> Any:
        """The maps to another ring that fix the base ring.

        >>> A.Hom(K)([z])(T**3)
        2*z + 2
        """
        return package().RingHomset(self, codomain)

    def hom(self, im_gens: Any, codomain: Parent | None = None) -> Any:
        """The map that fixes the base ring and takes the generator to an image, or the natural map
        to a ring.

        >>> K.hom([z**5])
        Ring endomorphism of Finite Field in z of size 5^3
          Defn: z |--> 2*z^2 + 4*z + 4
        """
        if isinstance(im_gens, Parent):
            is_quotient = _native.cover(im_gens)[0] is self
            return self.hom([(im_gens if is_quotient else im_gens.coerce)(self.gen())], im_gens)
        if codomain is None:
            image = (listed((im_gens,)) or [None])[0]
            codomain = image._parent if isinstance(image, Element) else self
        return self.Hom(codomain)(im_gens)

    def coerce(self, value: Any) -> Any:
        """An integer or an element of a subring, as an element of this ring.

        >>> A.coerce(Fq(2)).parent() is A
        True
        """
        return _native.coerce(self, value)

    def _takes(self, value: object) -> bool:
        if isinstance(value, Element):
            return self.has_coerce_map_from(value._parent)
        return hasattr(value, "__index__")

    def has_coerce_map_from(self, other: object) -> bool:
        """Whether another ring is part of this one, so that their elements mix.

        >>> K.has_coerce_map_from(Fq), K.has_coerce_map_from(A)
        (True, False)
        """
        return other is self or (isinstance(other, Parent) and _native.contains(self, other))

    def __contains__(self, value: object) -> bool:
        try:
            return bool(self(value) == value)
        except (TypeError, ValueError, ZeroDivisionError):
            return False

    def __getitem__(self, name: Any) -> Any:
        if isinstance(name, list):
            return package().PowerSeriesRing(self, name)
        if isinstance(name, tuple) and len(name) == 2 and not isinstance(name[1], str):
            return package().OrePolynomialRing(self, name[1], name[0])
        return package().PolynomialRing(self, name)

    def __iter__(self) -> Any:
        raise TypeError(f"{self} is not finite")

    def gen(self, n: int = 0) -> Any:
        """The generator.

        >>> K.gen(), A.gen()
        (z, T)
        """
        return self.gens()[n]

    def gens(self) -> tuple[Any, ...]:
        """The generators.

        >>> A.gens()
        (T,)
        """
        return tuple(_native.generators(self))

    def ngens(self) -> int:
        """The number of generators.

        >>> A.ngens()
        1
        """
        return len(self.gens())

    def _first_ngens(self, count: int) -> tuple[Any, ...]:
        return self.gens()[:count]

    def variable_name(self) -> str:
        """The name of the generator.

        >>> K.variable_name()
        'z'
        """
        return self._name

    def base_ring(self) -> Any:
        """The ring of the coefficients.

        >>> A.base_ring()
        Finite Field of size 5
        """
        return self._base

    def characteristic(self) -> int:
        """The prime p.

        >>> A.characteristic()
        5
        """
        return int(_native.characteristic(self))

    def zero(self) -> Any:
        """The element 0.

        >>> K.zero()
        0
        """
        return self._from_data(0)

    def one(self) -> Any:
        """The element 1.

        >>> K.one()
        1
        """
        return self._from_data(1)

    def is_field(self) -> bool:
        """Whether this is a field.

        >>> K.is_field(), A.is_field()
        (True, False)
        """
        return isinstance(self, package().FiniteField | package().FractionField)

    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        >>> K.is_finite(), A.is_finite()
        (True, False)
        """
        return isinstance(self, package().FiniteField | package().PolynomialQuotientRing)


def is_operand(value: object) -> bool:
    return isinstance(value, Element) or hasattr(value, "__index__")


@extends(_native.Element, Stored)
class Element(_native.Element, Stored):
    """An element of a ring. It mixes with integers and with the elements of its subrings.

    >>> (z + 1) ** 2 / 3, z * T + 1
    (2*z^2 + 4*z + 2, z*T + 1)
    """

    def __lt__(self, other: Any) -> Any:
        return _native.compare(self, other) < 0

    def __le__(self, other: Any) -> Any:
        return _native.compare(self, other) <= 0

    def __gt__(self, other: Any) -> Any:
        return _native.compare(self, other) > 0

    def __ge__(self, other: Any) -> Any:
        return _native.compare(self, other) >= 0

    def __int__(self) -> int:
        if (residue := _native.to_prime_field(self)) is None:
            raise ValueError("element is not in the prime field")
        return int(residue._data())

    def _key(self) -> tuple[Any, ...]:
        return self._parent, self._data()

    @staticmethod
    def _from_key(parent: Parent, data: Any) -> Any:
        return parent._from_data(data)

    def __pos__(self) -> Self:
        return self

    def __xor__(self, _: object) -> Any:
        raise TypeError("in Python a power is written with **, not with ^")

    def parent(self) -> Any:
        """The ring.

        >>> z.parent()
        Finite Field in z of size 5^3
        """
        return self._parent

    def base_ring(self) -> Any:
        """The ring of the coefficients.

        >>> T.base_ring()
        Finite Field of size 5
        """
        return self._parent._base

    def is_zero(self) -> bool:
        """Whether this is 0.

        >>> (5 * z).is_zero()
        True
        """
        return not self

    def is_one(self) -> bool:
        """Whether this is 1.

        >>> (z**124).is_one()
        True
        """
        return self == 1

    def is_unit(self) -> bool:
        """Whether this has an inverse in its ring.

        >>> z.is_unit(), T.is_unit()
        (True, False)
        """
        return bool(_native.is_unit(self))

    def inverse(self) -> Any:
        """The inverse.

        >>> z.inverse()
        3*z^2 + 4
        """
        return ~self

    def inverse_of_unit(self) -> Any:
        """The inverse in the same ring.

        >>> A(2).inverse_of_unit()
        3
        """
        if not self.is_unit():
            raise ArithmeticError(f"the element is not a unit of {self._parent}")
        return ~self

    def subs(self, in_dict: Any = None, **named: Any) -> Any:
        """The element with values in place of variables, which are given by name or in a
        dictionary. A variable that does not occur is passed over.

        >>> (T**2 + 1).subs(T=z), (1 / T).subs({T: T + 1})
        (z^2 + 1, 1/(T + 1))
        """
        if isinstance(self._parent, package().OrePolynomialRing | package().CurveRing):
            raise NotImplementedError(f"there is no substitution in {self._parent}")
        if in_dict is not None and not isinstance(in_dict, dict):
            in_dict = {self._parent.gen(): in_dict}
        for variable, value in (in_dict or {}).items():
            if not isinstance(variable, Element) or variable != variable._parent.gen():
                raise TypeError(f"{variable} is not a variable")
            named[variable._parent._name] = value
        ring = self._parent
        values: dict[str, Any] = {}
        while isinstance(ring, package().PolynomialRing | package().FractionField):
            values |= {ring._name: named[ring._name]} if ring._name in named else {}
            ring = ring._base
        return self(**values) if values else self  # type: ignore[operator]

    substitute = subs


def root(x: Any, n: Any) -> Any:
    """An n-th root in the ring of an element."""
    if (found := _native.nth_root(x, n)) is None:
        raise ValueError(f"the element has no root of index {n} in {x._parent}")
    return found


def listed(arguments: tuple[Any, ...]) -> Any:
    """Several arguments, which may also come in one list."""
    is_one_list = len(arguments) == 1 and isinstance(arguments[0], list | tuple)
    return arguments[0] if is_one_list else arguments
