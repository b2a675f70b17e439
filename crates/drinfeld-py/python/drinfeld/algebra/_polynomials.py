"""Polynomials in one variable, over any commutative ring of the package."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
import itertools
import math
import operator
from collections.abc import Callable, Iterable, Iterator
from typing import Any, SupportsIndex

from .. import _native
from ._base import Element, Parent, checked_name, evaluate, extends, listed, package
from ._results import Factorization, Ideal
from ._univariate import Factorable, Univariate, random_coefficients, valuation


class PolynomialRing(Parent):
    """The polynomials over a ring, also written `ring["T"]`.

    >>> PolynomialRing(Fq, "T") is A, A["X"]
    (True, Univariate Polynomial Ring in X over Univariate Polynomial Ring in T over Finite Field of
    size 5)
    """

    def __new__(cls, base_ring: Parent, name: Any = None, names: Any = None) -> PolynomialRing:
        if not isinstance(base_ring, Parent):
            raise TypeError(f"expected a ring of drinfeld.algebra, not {type(base_ring).__name__}")
        ring: PolynomialRing = _native.polynomials(base_ring, checked_name(name or names))
        return ring

    def _key(self) -> tuple[Any, ...]:
        return self._base, self.variable_name()

    def fraction_field(self) -> Any:
        """The rational functions, if the coefficients are in a finite field.

        >>> A.fraction_field()
        Fraction Field of Univariate Polynomial Ring in T over Finite Field of size 5
        """
        return _native.fractions(self)

    def completion(self, p: Any = None, prec: SupportsIndex = 20) -> Any:
        """The series at infinity, at a prime, or in the variable itself.

        >>> 1 / A.completion(T, 3)(1 - T)
        1 + T + T^2 + O(T^3)
        """
        if p in (self.gen(), self._name):
            return package().PowerSeriesRing(self._base, self._name, prec)
        return package().Completion(self, p, prec)

    def change_ring(self, ring: Parent) -> PolynomialRing:
        """The polynomials in this variable over another ring.

        >>> A.change_ring(K)
        Univariate Polynomial Ring in T over Finite Field in z of size 5^3
        """
        return PolynomialRing(ring, self.variable_name())

    def ideal(self, *generators: Any) -> Ideal:
        """The ideal that some polynomials over a field generate.

        >>> A.ideal(T**2 - 1, T**2 + T).gen()
        T + 1
        """
        return _native.ideal(self, listed(generators))

    def _quotient(self, modulus: Any, names: Any, is_residue_field: bool) -> Any:
        generator = (modulus if isinstance(modulus, Ideal) else self.ideal(modulus)).gen()
        if not generator and not is_residue_field:
            return self
        name = checked_name(names or f"{self._name}bar")
        return _native.quotient(self, generator, name, is_residue_field)

    def quotient(self, modulus: Any, names: Any = None) -> Any:
        """The residues modulo a polynomial or an ideal over F_q. For a prime they are a field.

        >>> A.quotient(T**2, "e")(T + 1) ** 3
        3*e + 1
        """
        return self._quotient(modulus, names, False)

    quo = quotient_ring = quotient

    def residue_field(self, ideal: Any, names: Any = None) -> Any:
        """The finite field of the residues modulo a prime.

        >>> A.residue_field(T + 1)
        Residue field of Principal ideal (T + 1) of Univariate Polynomial Ring in T over Finite
        Field of size 5
        """
        return self._quotient(ideal, names, True)

    def monomial(self, exponent: int) -> Any:
        """A power of the variable.

        >>> A.monomial(3)
        T^3
        """
        return self.one() << exponent

    def lagrange_polynomial(self, points: Iterable[tuple[Any, Any]]) -> Any:
        """The polynomial of least degree through some pairs of a point and a value.

        >>> A.lagrange_polynomial([(1, 2), (2, 0)])
        3*T + 4
        """
        pairs = [*points]
        return _native.lagrange_polynomial(self, [x for x, _ in pairs], [y for _, y in pairs])

    def random_element(
        self, degree: SupportsIndex | tuple[int, int] = 2, monic: bool = False
    ) -> Any:
        """A random polynomial of this degree, or of one between a pair.

        >>> A.random_element(4).degree()
        4
        """
        return random_coefficients(self, degree, monic)

    def polynomials(
        self, of_degree: int | None = None, max_degree: int | None = None
    ) -> Iterator[Any]:
        """All polynomials over a finite field, of one degree or up to one.

        >>> len(list(A.polynomials(max_degree=2)))
        125
        """
        monics = self.monics(of_degree, max_degree)
        multiples = (c * monic for monic in monics for c in self._base if c)
        return itertools.chain([self.zero()] if of_degree is None else [], multiples)

    def monics(self, of_degree: int | None = None, max_degree: int | None = None) -> Iterator[Any]:
        """All monic polynomials over a finite field, of one degree or up to one.

        >>> sum(f.is_irreducible() for f in A.monics(of_degree=2))
        10
        """
        if of_degree is not None and max_degree is None:
            return self._monics(of_degree)
        if max_degree is not None and of_degree is None:
            return itertools.chain.from_iterable(map(self._monics, range(max_degree + 1)))
        raise ValueError("you should pass exactly one of of_degree and max_degree")

    def _monics(self, degree: int) -> Iterator[Any]:
        if not isinstance(self._base, package().FiniteField):
            raise ValueError("the coefficients must be in a finite field")
        q = self._base.order()
        for index in range(q**degree if degree >= 0 else 0):
            yield self([*self._numbered(index, degree), 1])

    def _numbered(self, index: int, length: int) -> list[Any]:
        """The coefficients that are numbered by the digits of an index."""
        q = self._base.order()
        return [self._base.from_integer(index // q**i % q) for i in range(length)]

    def irreducible_element(self, n: SupportsIndex) -> Any:
        """A monic irreducible polynomial of degree n. Over F_p it is the default modulus.

        >>> A.irreducible_element(3)
        T^3 + 3*T + 3
        """
        if not _native.is_constant_field(self._base):
            raise ValueError("the coefficients must be in a field F_q")
        return (
            self._base.extension(operator.index(n), "root_").gen().minpoly(self._name, self._base)
        )


@extends(_native.Polynomial, Univariate, Factorable)
class Polynomial(Univariate):
    """A polynomial. Calling it evaluates it; further arguments go to its coefficients.

    >>> chi(1), chi(1, z), (T**2 + 1)(z)
    (4*T^3 + 1, 3*z + 4, z^2 + 1)
    """

    def __call__(self, *points: Any, **named: Any) -> Any:
        if len(points) == 1 and not named:
            if hasattr(points[0], "_substitute_in"):
                return points[0]._substitute_in(self)
            return _native.evaluate_at(self, points[0])
        point, *inner = points or [named.pop(self._parent._name, self._parent.gen())]
        if not inner and not named:
            return self(point)
        if not callable(self[0]):
            raise TypeError("there are more values than variables")
        return _native.sum_of_powers([c(*inner, **named) for c in self.list() or [self[0]]], point)

    def quo_rem(self, other: Any) -> tuple[Any, ...]:
        """The quotient and the remainder.

        >>> (T**3 + 1).quo_rem(T + 2)
        (T^2 + 3*T + 4, 3)
        """
        return tuple(_native.div_rem(self, other))

    def mod(self, other: Any) -> Any:
        """The remainder by a polynomial or by an ideal.

        >>> (T**3).mod(T**2 + 2)
        3*T
        """
        return other.reduce(self) if isinstance(other, Ideal) else self % other

    def divides(self, other: Any) -> bool:
        """Whether another polynomial is a multiple of this one.

        >>> (T + 4).divides(chi(1))
        True
        """
        return not (other % self if self else other)

    def gcd(self, other: Any) -> Any:
        """The monic greatest common divisor. Over F_q[T], its leading coefficient is monic.

        >>> (T**2 - 1).gcd(T**2 + T)
        T + 1
        """
        return _native.gcd(self, other)

    def xgcd(self, other: Any) -> tuple[Any, ...]:
        """The gcd d, and s and t with d = s*self + t*other.

        >>> (T**2 + 1).xgcd(T + 1)
        (1, 3, 2*T + 3)
        """
        return tuple(_native.extended_gcd(self, other))

    def lcm(self, other: Any) -> Any:
        """The monic least common multiple.

        >>> (T**2 - 1).lcm(T**2 + T)
        T^3 + 4*T
        """
        return _native.lcm(self, other)

    def inverse_mod(self, modulus: Any) -> Any:
        """The inverse modulo another polynomial.

        >>> T.inverse_mod(T**2 + 2)
        2*T
        """
        return pow(self, -1, modulus)

    def inverse_series_trunc(self, prec: SupportsIndex) -> Any:
        """The inverse modulo a power of the variable.

        >>> (T + 1).inverse_series_trunc(3)
        T^2 + 4*T + 1
        """
        return _native.inverse_series(self, prec)

    def rational_reconstruction(
        self, m: Any, n_deg: int | None = None, d_deg: int | None = None
    ) -> tuple[Any, ...]:
        """A numerator and a monic denominator of at most these degrees, whose quotient is this
        polynomial modulo m. By default each has about half the degree of m.

        >>> (T**2 + 4 * T + 1).rational_reconstruction(T**3, 1, 1)
        (1, T + 1)
        """
        n_deg = (m.degree() - 1) // 2 if n_deg is None else n_deg
        d_deg = m.degree() // 2 if d_deg is None else d_deg
        return tuple(_native.rational_reconstruction(self, m, n_deg, d_deg))

    def shift(self, n: SupportsIndex) -> Any:
        """The product by a power of the variable, without the terms of negative degree. The
        operators << and >> give it too.

        >>> (T**2 + 1).shift(-1), T << 2
        (T, T^3)
        """
        return _native.shifted_terms(self, n)

    __lshift__ = shift

    def __rshift__(self, n: int) -> Any:
        return self.shift(-n)

    def reverse(self, degree: int | None = None) -> Any:
        """The coefficients up to a degree, by default its own, in the opposite order.

        >>> (T**2 + 2 * T).reverse()
        2*T + 1
        """
        if degree is not None and degree < 0:
            raise ValueError("the degree must not be negative")
        return _native.reversed_terms(self, self._length() if degree is None else degree + 1)

    def monomials(self) -> builtins.list[Any]:
        """The powers of the variable that occur, from the highest down.

        >>> (2 * T**2 + 3).monomials()
        [T^2, 1]
        """
        return [self._parent.one() << i for i in reversed(self.exponents())]

    def numerator(self) -> Any:
        """The product by the denominator.

        >>> T.numerator()
        T
        """
        return self * self.denominator()

    def denominator(self) -> Any:
        """The least common denominator of the coefficients.

        >>> T.denominator(), Frac(A)["X"]([1 / T, 1]).denominator()
        (1, T)
        """
        if not isinstance(base := self._parent._base, package().FractionField):
            return base.one()
        return package().lcm([base.ring().one(), *(c.denominator() for c in self)])

    def resultant(self, other: Any) -> Any:
        """The resultant, over a field or over F_q[T].

        >>> (T**2 + 2).resultant(T + 1)
        3
        """
        return _native.resultant(self, other)

    def sylvester_matrix(self, right: Any) -> Any:
        """The matrix whose determinant is the resultant.

        >>> (T + 2).sylvester_matrix(T + 1)
        [1 2]
        [1 1]
        """
        other = right if isinstance(right, Element) else self._parent(right)
        return package().Matrix._of(_native.Entries.sylvester(self, other))

    def discriminant(self) -> Any:
        """The discriminant, over a field or over F_q[T].

        >>> chi.discriminant()
        4*T^3 + 4*T^2 + 1
        """
        return _native.discriminant(self)

    def monic(self) -> Any:
        """The multiple by a constant whose leading coefficient is 1.

        >>> chi(1).monic()
        T^3 + 4
        """
        return _native.monic(self)

    def truncate(self, n: int) -> Any:
        """The terms of degree below n.

        >>> chi(1).truncate(2)
        1
        """
        return _native.truncated(self, n)

    def valuation(self, p: Any = None) -> Any:
        """The exponent of a prime, by default of the variable. It is infinite for zero.

        >>> (T**3 + T**2).valuation(), (T**5 + 1).valuation(T + 1)
        (2, 5)
        """
        return valuation(self, p)

    ord = valuation

    def change_ring(self, ring: Parent) -> Any:
        """The same polynomial over another ring.

        >>> (T + 1).change_ring(K).parent()
        Univariate Polynomial Ring in T over Finite Field in z of size 5^3
        """
        return _native.over(self, ring)

    def change_variable_name(self, var: str) -> Any:
        """The same polynomial in another variable.

        >>> chi.change_variable_name("Y")
        Y^2 + (3*T + 3)*Y + 4*T^3 + 2*T + 2
        """
        return self if var == self._parent._name else _native.renamed(self, checked_name(var))

    def map_coefficients(self, f: Callable[[Any], Any], new_base_ring: Parent | None = None) -> Any:
        """The polynomial with f applied to each coefficient that is not zero.

        >>> chi.map_coefficients(lambda c: c(z), K)
        X^2 + (3*z + 3)*X
        """
        images, base = [f(c) if c else 0 for c in self], new_base_ring or self._parent._base
        if new_base_ring is None and images and isinstance(images[-1], Element):
            base = _native.common(base, images[-1]._parent) or images[-1]._parent
        return self._parent.change_ring(base)(images)

    def factor(self, algorithm: str | None = None) -> Factorization:
        """The irreducible factors over a finite field, over F_q(T) or over F_q[T].

        >>> chi(1).factor()
        (4) * (T + 4) * (T^2 + T + 1)
        >>> (T * chi**2).factor()
        T * (X^2 + (3*T + 3)*X + 4*T^3 + 2*T + 2)^2
        """
        return evaluate("factor", self, algorithm=algorithm)

    def is_irreducible(self) -> bool:
        """Whether this is irreducible.

        >>> (T**2 + 2).is_irreducible()
        True
        """
        return bool(_native.is_irreducible(self))

    is_prime = is_irreducible

    def is_primitive(self) -> bool:
        """Whether this is irreducible over F_q, and its roots generate the units of their field.

        >>> (T**2 + 2).is_primitive(), K.modulus().is_primitive()
        (False, True)
        """
        if not isinstance(self._parent._base, package().FiniteField):
            raise NotImplementedError("the coefficients must be in a finite field")
        return self.is_irreducible() and self._parent.quotient(self).gen().is_primitive_root()

    def squarefree_decomposition(self) -> Factorization:
        """The polynomial as a product of powers of coprime squarefree ones.

        >>> (2 * T**3 * (T + 1) * (T + 2)).squarefree_decomposition()
        (2) * (T^2 + 3*T + 2) * T^3
        """
        return _native.squarefree_decomposition(self)

    def radical(self) -> Any:
        """The polynomial with each repeated factor taken once.

        >>> (2 * T**2).radical()
        2*T
        """
        parts = self.squarefree_decomposition()
        return self._parent(Factorization([(f, 1) for f, _ in parts], parts.unit()).value())

    def prime_divisors(self) -> builtins.list[Any]:
        """The irreducible factors, without their exponents.

        >>> (T**3 + T**2).prime_divisors()
        [T + 1, T]
        """
        return [prime for prime, _ in self.factor()]

    def splitting_field(self, names: Any) -> Any:
        """The least extension of a finite field of coefficients that has all roots.

        >>> (T**2 + 2).splitting_field("b")
        Finite Field in b of size 5^2
        """
        if not isinstance(base := self._parent._base, package().FiniteField):
            raise NotImplementedError("the coefficients must be in a finite field")
        return base.extension(math.lcm(*(f.degree() for f in self.prime_divisors())), names)

    def is_squarefree(self) -> bool:
        """Whether no factor is repeated.

        >>> (T**5 + 1).is_squarefree()
        False
        """
        return bool(_native.is_squarefree(self))

    def roots(self, ring: Parent | None = None, multiplicities: bool = True) -> builtins.list[Any]:
        """The roots in the ring of the coefficients, or in a larger one.

        >>> (T**3 + T**2).roots(), len(K.modulus().roots(K))
        ([(4, 1), (0, 2)], 3)
        """
        roots = _native.roots(self if ring is None else self.change_ring(ring))
        return [(root, count) if multiplicities else root for root, count in roots]

    def any_root(self, ring: Parent | None = None) -> Any:
        """The first of the roots.

        >>> (T + 1).any_root()
        4
        """
        if not (roots := self.roots(ring, False)):
            raise ValueError("the polynomial has no root in this ring")
        return roots[0]
