"""Finite fields."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
import operator
from collections.abc import Iterator
from typing import Any, SupportsIndex

from .. import _native
from ._base import Parent, checked_name, package
from ._random import SOURCE


class CoefficientField(Parent):
    """A field over which there are Ore polynomials."""

    def fraction_field(self) -> Any:
        """This field.

        >>> K.fraction_field() is K
        True
        """
        return self

    def frobenius_endomorphism(self, n: SupportsIndex = 1) -> Any:
        """The map x ↦ x^(p^n).

        >>> K.frobenius_endomorphism()(z) == z**5
        True
        """
        return package().FrobeniusEndomorphism(self, operator.index(n))


class FiniteField(CoefficientField):
    """The field with `order` elements, which may be given as (p, k). It is also called `GF`.

    The modulus is a polynomial over F_p or its coefficients. By default it is the Conway
    polynomial, where one is known.

    >>> GF(25, "a"), GF((2, 3), "b", modulus=[1, 0, 1, 1]).gen() ** 3
    (Finite Field in a of size 5^2, b^2 + 1)
    """

    def __new__(
        cls, order: Any, name: Any = None, modulus: Any = None, names: Any = None
    ) -> FiniteField:
        order, power = order if isinstance(order, tuple) else (order, 1)
        field: FiniteField = _native.finite_field(order, power, _name(name, names), modulus)
        return field

    def _key(self) -> tuple[Any, ...]:
        if self._base is self:
            return (self.order(),)
        # The fourth entry is no longer read.
        return self._base, self.modulus()._data(), self._name, False, self._subfields()

    def _subfields(self) -> builtins.list[tuple[Any, Any]]:
        return [(field, image._data()) for field, image in _native.subfields(self)]

    def _holds(self, subfields: Any) -> bool:
        return all(_native.adjoin(self, x, self._from_data(image)) for x, image in subfields)

    @classmethod
    def _from_key(cls, *key: Any) -> FiniteField:
        if len(key) == 1:
            return cls(key[0])
        base, modulus, name, _, subfields = key
        # The one field of this name may hold a subfield in another way.
        for build in _native.extension, _native.extension_apart:
            field: FiniteField = build(base, base["x"]._from_data(modulus), name)
            if field._holds(subfields):
                break
        return field

    def __iter__(self) -> Iterator[Any]:
        return (self.from_integer(index) for index in range(self.order()))

    def __len__(self) -> int:
        return self.order()

    def __bool__(self) -> bool:
        return True

    def degree(self) -> int:
        """The degree of the modulus.

        >>> K.degree()
        3
        """
        return self._degree // self._base._degree

    def order(self) -> int:
        """The number of elements.

        >>> K.order(), K.cardinality()
        (125, 125)
        """
        return int(self.characteristic() ** self._degree)

    cardinality = order

    def is_prime_field(self) -> bool:
        """Whether the order is prime.

        >>> Fq.is_prime_field()
        True
        """
        return self._degree == 1

    def prime_subfield(self) -> FiniteField:
        """The subfield F_p.

        >>> K.prime_subfield()
        Finite Field of size 5
        """
        return self if self._base is self else self._base.prime_subfield()

    def modulus(self) -> Any:
        """The minimal polynomial of the generator over the base ring.

        >>> K.modulus()
        x^3 + 3*x + 3
        """
        return _native.modulus(self, "x" if self._base._degree == 1 else self._name)

    def from_integer(self, n: SupportsIndex) -> Any:
        """The element whose coordinates are the digits of n. Iteration goes in this order.

        >>> K.from_integer(31)
        z^2 + z + 1
        """
        return _native.numbered(self, n)

    def random_element(self) -> Any:
        """A uniformly random element.

        >>> K.random_element() in K
        True
        """
        return self.from_integer(SOURCE.randrange(self.order()))

    def extension(self, modulus: Any, name: Any = None, names: Any = None) -> FiniteField:
        """The extension of a degree, or by an irreducible polynomial. This field is part of it.

        >>> K.extension(2, "w"), Fq.extension(T**2 + 2, "w").gen() ** 2
        (Finite Field in w of size 5^6, 3)
        """
        return _native.extension(self, modulus, _name(name, names))

    def subfield(self, degree: SupportsIndex, name: Any = None) -> FiniteField:
        """The subfield of this degree over F_p.

        >>> GF(5**6, "w").subfield(2, "b")
        Finite Field in b of size 5^2
        """
        return _native.subfield(self, degree, _name(name))

    def subfields(self) -> builtins.list[tuple[FiniteField, Any]]:
        """Each subfield, with its map into this field.

        >>> [field.order() for field, _ in GF(5**4, "w").subfields()]
        [5, 25, 625]
        """
        degrees = (d for d in range(1, self._degree + 1) if self._degree % d == 0)
        return [(field, field.hom(self)) for field in map(self.subfield, degrees)]

    def embeddings(self, K: FiniteField) -> builtins.list[Any]:
        """The maps into another finite field.

        >>> len(K.embeddings(GF(5**6, "w")))
        3
        """
        return self.Hom(K).list()

    def an_embedding(self, K: FiniteField) -> Any:
        """A map into another finite field, which is the natural one if this field lies in it.

        >>> K.an_embedding(GF(5**6, "w"))(z).minpoly()
        x^3 + 3*x + 3
        """
        if K.has_coerce_map_from(self):
            return self.hom(K)
        if not (maps := self.embeddings(K)):
            raise ValueError(f"no embedding from {self} to {K}")
        return maps[0]

    def polynomial(self, name: str | None = None) -> Any:
        """The modulus, in the name of the generator.

        >>> K.polynomial()
        z^3 + 3*z + 3
        """
        return _native.modulus(self, checked_name(name or self._name))

    def polynomial_ring(self) -> Any:
        """The ring of that polynomial.

        >>> K.polynomial_ring()
        Univariate Polynomial Ring in z over Finite Field of size 5
        """
        return self._base[self._name]

    def vector_space(self, base: FiniteField | None = None, *, map: bool = True) -> Any:
        """The space of the coordinates over a subfield, with the functions from it and to it.

        >>> V, from_V, to_V = K.vector_space(map=True); to_V(z), from_V(V([1, 0, 1]))
        ((0, 1, 0), z^2 + 1)
        """
        field = base or self._base
        space = field ** len(_native.coordinates_over(self.one(), field))

        def element(v: Any) -> Any:
            return self(_native.sum_of_powers(space(v), self.gen()))

        def coordinates(x: Any) -> Any:
            return space(_native.coordinates_over(self(x), field))

        return (space, element, coordinates) if map else space

    free_module = vector_space

    def dual_basis(self, basis: Any = None) -> builtins.list[Any]:
        """The dual for the trace of a basis, by default of the powers of the generator.

        >>> K.dual_basis()
        [z^2 + z + 4, 3*z^2 + 2*z + 1, 3*z^2 + 3*z + 1]
        """
        powers = (self.gen() ** i for i in range(self.degree()))
        return _native.dual_basis(self, [*(powers if basis is None else basis)])

    def multiplicative_generator(self) -> Any:
        """A generator of the units: that of the field if it is one, or else the first.

        >>> K.multiplicative_generator(), GF(41).multiplicative_generator()
        (z, 6)
        """
        return _native.primitive_element(self)

    primitive_element = multiplicative_generator

    def zeta(self, n: SupportsIndex | None = None) -> Any:
        """The power of the multiplicative generator that has the order n.

        >>> K.zeta(4)
        2
        """
        units = self.order() - 1
        order = units if n is None else operator.index(n)
        if order < 1 or units % order:
            raise ValueError(f"no {order}th root of unity in {self}")
        return self.multiplicative_generator() ** (units // order)

    def list(self) -> builtins.list[Any]:
        """All elements.

        >>> Fq.list()
        [0, 1, 2, 3, 4]
        """
        return [*self]


GF = FiniteField


def _name(name: Any, names: Any = None) -> str | None:
    return checked_name(name or names) if name or names else None
