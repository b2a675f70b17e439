"""The sets of maps between two rings."""

# mypy: warn-return-any=False
from __future__ import annotations

import builtins
from collections.abc import Iterator
from typing import Any

from .. import _native
from ._base import Object, Parent, package
from ._maps import RingMorphism


class RingHomset(Object):
    """The maps between two rings that fix the base ring of the first, which `Hom` and `End` give.
    Calling it checks the image of the generator. Those between finite fields can be listed.

    >>> End(K), End(K)([z**5])(z)
    (Automorphism group of Finite Field in z of size 5^3, 2*z^2 + 4*z + 4)
    """

    _pickle_version = 3

    def __init__(self, domain: Any, codomain: Any) -> None:
        if not isinstance(codomain, Parent):
            raise TypeError(f"expected a ring of drinfeld.algebra, not {type(codomain).__name__}")
        if isinstance(domain, package().OrePolynomialRing | package().CurveRing):
            raise NotImplementedError(f"there are no maps from {domain}")
        self._domain: Any = domain
        self._codomain: Any = codomain

    def _key(self) -> tuple[Any, ...]:
        return self._domain, self._codomain

    def _is_of_fields(self) -> bool:
        return all(isinstance(ring, package().FiniteField) for ring in self._key())

    def __call__(self, im_gens: Any) -> RingMorphism:
        domain, codomain = self._key()
        image, *others = im_gens if isinstance(im_gens, list | tuple) and im_gens else [im_gens]
        if others:
            raise ValueError("there must be one image, that of the generator")
        if not codomain.has_coerce_map_from(domain._base):
            raise ValueError(f"{domain._base} does not lie in {codomain}")
        image = codomain(image)
        if domain.is_finite() and _native.modulus(domain, "x")(image):
            raise ValueError(f"{image} is not a root of the modulus of {domain}")
        if isinstance(domain, package().FractionField) and image in codomain._foot():
            raise ValueError("the image of the variable must not be a constant")
        return RingMorphism(domain, codomain, image)

    def __iter__(self) -> Iterator[RingMorphism]:
        return iter(self.list())

    def __len__(self) -> int:
        return self.order()

    def __bool__(self) -> bool:
        return not self._is_of_fields() or self.order() > 0

    def __getitem__(self, index: Any) -> Any:
        return self.list()[index]

    def __contains__(self, f: object) -> bool:
        return isinstance(f, RingMorphism) and (f.domain(), f.codomain()) == self._key()

    def __repr__(self) -> str:
        if self._is_of_fields() and self._domain is self._codomain:
            return f"Automorphism group of {self._domain}"
        kind = "field embeddings" if self._is_of_fields() else "Homomorphisms"
        return f"Set of {kind} from {self._domain} to {self._codomain}"

    def _latex_(self) -> str:
        return f"\\mathrm{{Hom}}({self._domain._latex_()},\\ {self._codomain._latex_()})"

    def order(self) -> int:
        """The number of maps between finite fields.

        >>> End(K).order(), Hom(K, GF(25, "b")).order()
        (3, 0)
        """
        domain, codomain = self._key()
        if not self._is_of_fields():
            raise TypeError("only the maps between finite fields can be listed")
        if (
            domain.characteristic() != codomain.characteristic()
            or codomain._degree % domain._degree
        ):
            return 0
        if not codomain.has_coerce_map_from(domain._base):
            raise ValueError(f"{domain._base} does not lie in {codomain}")
        return domain.degree()

    cardinality = order

    def list(self) -> builtins.list[RingMorphism]:
        """The maps between finite fields, in the order of the roots of the modulus. The identity
        comes first.

        >>> [f(z) for f in End(K).list()]
        [z, 3*z^2 + 1, 2*z^2 + 4*z + 4]
        """
        domain, codomain = self._key()
        roots = _native.modulus(domain, "x").roots(codomain, False) if self.order() else []
        roots.sort(key=lambda root: domain is not codomain or root != domain.gen())
        return [RingMorphism(domain, codomain, root) for root in roots]
