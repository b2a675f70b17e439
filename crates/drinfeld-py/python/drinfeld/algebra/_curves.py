"""The rings of plane curves, their ideals, and modules over them."""

# mypy: warn-return-any=False
from __future__ import annotations

from typing import Any, SupportsIndex

from .. import _native
from ._base import Element, Parent, checked_name, evaluate, extends, listed
from ._fields import FiniteField
from ._module_base import Module
from ._morphisms import DrinfeldModuleMorphism
from ._orders import IdealsWithClasses


class CurveRing(Parent):
    """The ring of a smooth plane curve with one point at infinity.

    The equation is a text in x and y, or a polynomial in y over F_q[x].

    >>> CurveRing(Fq, "y^2 = x^3 + x + 1")
    Ring of the curve y^2 + 4*x^3 + 4*x + 4 over Finite Field of size 5
    """

    def __new__(cls, base_ring: FiniteField, equation: Any) -> CurveRing:
        if not isinstance(base_ring, FiniteField):
            raise TypeError("the constants of a curve must be a finite field")
        return _native.curve(base_ring, equation)

    @classmethod
    def _from_key(cls, *key: Any) -> CurveRing:
        return _native.stored_curve(*key)

    def _key(self) -> tuple[Any, ...]:
        return self._base, _native.stored_curve(self)

    def ideal(self, *generators: Any) -> CurveIdeal:
        """The ideal that some functions generate. One of them must not be zero.

        >>> E.ideal(x + 4, y + 4)
        Ideal (y + 4, x + 4) of Ring of the curve y^2 + 3*y*x + 3*y + 4*x^3 + 2*x + 2 over Finite
        Field of size 5
        """
        return CurveIdeal(self, listed(generators))

    def prime_ideals(self, degree: SupportsIndex) -> list[CurveIdeal]:
        """The prime ideals of a degree.

        >>> len(E.prime_ideals(2))
        5
        """
        return [*evaluate("prime-ideals", self, degree)]


@extends(_native.CurveFunction)
class CurveFunction(Element):
    """A function on a curve.

    >>> y**2
    2*y*x + 2*y + x^3 + 3*x + 3
    """

    def degree(self) -> int:
        """The order of the pole at infinity, which is -1 for zero.

        >>> x.degree(), y.degree()
        (2, 3)
        """
        return int(self._parent.ideal(self).degree()) if self else -1


class CurveIdeal(IdealsWithClasses):
    """An ideal in the ring of a curve. Ideals add and multiply, and `ideal * module` is the action.

    >>> P, P**2 == P * P, (P * psi).rank()
    (Ideal (y + 1, x) of Ring of the curve y^2 + 3*y*x + 3*y + 4*x^3 + 2*x + 2 over Finite Field of
    size 5, True, 1)
    """

    def __new__(cls, ring: CurveRing, generators: Any) -> CurveIdeal:
        return _native.ideal(ring, [*map(ring, generators)])

    def _key(self) -> tuple[Any, ...]:
        return self.ring(), self.gens()

    def norm(self) -> Any:
        """The monic norm to F_q[x].

        >>> P.norm()
        x
        """
        return _native.norm(self)

    def degree(self) -> int:
        """The dimension of the quotient by the ideal.

        >>> (P**3).degree()
        3
        """
        return int(self.norm().degree())


class CurveDrinfeldModule(Module):
    """The module over a curve with these φ_x and φ_y, over a finite K. Calling it gives φ_a.

    >>> DrinfeldModule(E, [phi.gen(), tau**3]) is psi, psi(y + 1)
    (True, τ^3 + 1)
    """

    def __new__(
        cls, function_ring: CurveRing, gen: Any, A_field: Any = None, name: str = "τ"
    ) -> Any:
        if not isinstance(gen, list | tuple) or len(gen) != 2:
            raise TypeError("over a curve, the generator is the pair of the images of x and y")
        return _native.module(function_ring, gen, A_field, checked_name(name))

    def _key(self) -> tuple[Any, ...]:
        return self._ring, self._images

    def characteristic(self) -> Any:
        """The kernel of γ, a prime ideal.

        >>> psi.characteristic().gens()
        (x^3 + 3*x + 3, y)
        """
        return _native.characteristic(self)

    def ideal_action(self, ideal: CurveIdeal) -> CurveDrinfeldModule:
        """The module to which an ideal takes this one.

        >>> psi.ideal_action(P)
        Drinfeld module defined by x |--> (2*z^2 + 4*z)*τ^2 + z*τ + z, y |--> τ^3
        """
        return evaluate("ideal-action", self, ideal=ideal)

    def ideal_isogeny(self, ideal: CurveIdeal) -> DrinfeldModuleMorphism:
        """The isogeny to that module: the right gcd of the φ_a for a in the ideal.

        >>> psi.ideal_isogeny(P).norm() == P
        True
        """
        return evaluate("ideal-action", self, ideal=ideal, get="isogeny")
