"""The quotient of K{τ} by the left multiples of one polynomial."""

# mypy: warn-return-any=False
from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .. import _native
from ._base import Object, is_operand


class OreModule(Object):
    """The left module K{τ}/K{τ}·P, with the basis 1, τ, τ², … over K. Calling it makes an element
    from a list of coordinates or from an Ore polynomial.

    >>> M = phi.ore_polring().quotient_module(tau**2 + z); tau * M([z, 1])
    (4*z, 2*z^2 + 4*z + 4)
    """

    _pickle_version = 2

    def __init__(self, modulus: Any) -> None:
        if not isinstance(modulus, _native.OrePolynomial):
            raise TypeError(f"{modulus!r} is no Ore polynomial")
        if not modulus:
            raise ValueError("the quotient by zero has no finite rank")
        self._modulus = _native.monic(modulus)

    def _key(self) -> tuple[Any, ...]:
        return (self._modulus,)

    def __call__(self, value: Any = 0) -> OreModuleElement:
        if isinstance(value, OreModuleElement) and value.parent() == self:
            return value
        if isinstance(value, list | tuple) and len(value) != self.rank():
            raise TypeError(f"an element has {self.rank()} coordinates, not {len(value)}")
        return OreModuleElement(self, value)

    def __repr__(self) -> str:
        return f"Ore module of rank {self.rank()} over {str(self.ore_ring()).split(' over ', 1)[1]}"

    def _latex_(self) -> str:
        ring = self.ore_ring()._latex_()
        return f"{ring}/{ring}\\left({self._modulus._latex_()}\\right)"

    def ore_ring(self) -> Any:
        """The ring K{τ}.

        >>> phi.ore_polring().quotient_module(tau + z).ore_ring().twisting_morphism().power()
        1
        """
        return self._modulus.parent()

    def base_ring(self) -> Any:
        """The field K.

        >>> phi.ore_polring().quotient_module(tau + z).base_ring().order()
        125
        """
        return self._modulus.base_ring()

    def rank(self) -> int:
        """The dimension over K, which is the degree of P.

        >>> phi.ore_polring().quotient_module(tau + z).rank()
        1
        """
        return self._modulus.degree()

    dimension = rank

    def matrix(self) -> Any:
        """The matrix of τ. Row i holds the image of element i of the basis.

        >>> phi.ore_polring().quotient_module(tau**2 + z).matrix()
        [  0   1]
        [4*z   0]
        """
        return _native.ore_companion_matrix(self._modulus)

    def basis(self) -> list[OreModuleElement]:
        """The classes of 1, τ, τ², and so on.

        >>> phi.ore_polring().quotient_module(tau**2 + z).basis()
        [(1, 0), (0, 1)]
        """
        return [self(self.ore_ring().one() << i) for i in range(self.rank())]

    gens = basis


class OreModuleElement(Object):
    """An element of an `OreModule`. Ore polynomials multiply it on the left, and iterating gives
    its coordinates.

    >>> u, v = phi.ore_polring().quotient_module(tau**2 + z).basis(); (tau + 1) * u - z * v
    (1, 4*z + 1)
    """

    _pickle_version = 2

    def __init__(self, module: OreModule, value: Any) -> None:
        self._module, self._remainder = module, module.ore_ring()(value) % module._modulus

    def _key(self) -> tuple[Any, ...]:
        return self._module, self._remainder

    def __iter__(self) -> Iterator[Any]:
        return iter(self._remainder.padded_list(self._module.rank()))

    def __getitem__(self, index: Any) -> Any:
        return [*self][index]

    def __bool__(self) -> bool:
        return bool(self._remainder)

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, OreModuleElement) or other._module != self._module:
            return NotImplemented
        return self._module(self._remainder + other._remainder)

    def __neg__(self) -> OreModuleElement:
        return self._module(-self._remainder)

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rmul__(self, factor: Any) -> Any:
        return self._module(factor * self._remainder) if is_operand(factor) else NotImplemented

    def __repr__(self) -> str:
        return f"({', '.join(map(str, self))})"

    def _latex_(self) -> str:
        return f"\\left({', '.join(c._latex_() for c in self)}\\right)"

    def parent(self) -> OreModule:
        """The module.

        >>> phi.ore_polring().quotient_module(tau + z).basis()[0].parent().rank()
        1
        """
        return self._module

    def image(self) -> OreModuleElement:
        """The product by τ.

        >>> phi.ore_polring().quotient_module(tau**2 + z).basis()[1].image()
        (4*z, 0)
        """
        return self._module.ore_ring().gen() * self
