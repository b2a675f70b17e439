"""Modules and their morphisms. Each function is the subcommand of its name."""

from typing import Any, Unpack, overload

from . import _sage
from ._call import AnyModule, Field, FiniteField, OverCurve, Resources, Value, call


@overload
def charpoly(morphism: Any, /, var: str = "X") -> Any: ...
@overload
def charpoly(
    *,
    endomorphism: Value | None = None,
    algorithm: str | None = None,
    verify: bool = False,
    **module: Unpack[AnyModule],
) -> str: ...
def charpoly(morphism: Any = None, /, var: str = "X", **flags: Any) -> Any:
    """The characteristic polynomial of the Frobenius, or of an `endomorphism`.

    Given an endomorphism of SageMath, it is what `morphism.charpoly(var)` gives, in the same ring.

    >>> charpoly(q=5, modulus="z^4 + 4*z^2 + 4*z + 2", phi="z + tau + tau^2")
    'X^2 + (3*T^2 + T + 3)*X + T^4 + 4*T^2 + 4*T + 2'
    """
    return (
        call("charpoly", flags)
        if morphism is None
        else _sage.morphism_charpoly(morphism, var, **flags)
    )


@overload
def norm(morphism: Any, /, ideal: bool = True) -> Any: ...
@overload
def norm(*, isogeny: Value, **module: Unpack[AnyModule]) -> str: ...
def norm(morphism: Any = None, /, ideal: bool = True, **flags: Any) -> Any:
    """The norm of an isogeny. Over a curve it is the generators of an ideal, one on each line.

    Given a morphism of SageMath, it is what `morphism.norm(ideal)` gives, in the same ring.

    >>> norm(q=5, degree=3, phi="z + tau + tau^2", isogeny="tau^3")
    'T^3 + 3*T + 3'
    """
    return (
        call("norm", flags) if morphism is None else _sage.morphism_norm(morphism, ideal, **flags)
    )


def info(*, get: str | None = None, **module: Unpack[AnyModule]) -> str:
    """A table of the invariants of a module, or the one that `get` names.

    >>> info(q=5, degree=3, phi="z + tau + tau^2", get="height")
    '1'
    """
    return call("info", module, get=get)


def algorithms(**resources: Unpack[Resources]) -> dict[str, str]:
    """The domain, cost and source of each algorithm that `charpoly` takes, by name.

    >>> "crystalline" in algorithms()
    True
    """
    rows = (line.split(maxsplit=1) for line in call("algorithms", resources).splitlines())
    return {name: about for name, about in rows}


def trace(
    *, phi: Value, algorithm: str = "auto", verify: bool = False, **field: Unpack[FiniteField]
) -> str:
    """The trace of the Frobenius.

    >>> trace(q=5, degree=3, phi="z + tau + tau^2")
    '2*T + 4'
    """
    return call("trace", field, phi=phi, algorithm=algorithm, verify=verify)


def verify(
    *, phi: Value, chi: Value, endomorphism: Value | None = None, **field: Unpack[FiniteField]
) -> str:
    """What a check of a characteristic polynomial proves. One that fails raises `ValueError`.

    >>> verify(q=3, degree=1, phi="1 + tau", chi="X + 2*T + 1").startswith("verified")
    True
    """
    return call("verify", field, phi=phi, chi=chi, endomorphism=endomorphism)


def hasse(*, phi: Value, **field: Unpack[FiniteField]) -> str:
    """The Hasse invariant.

    >>> hasse(q=5, degree=3, phi="z + tau + tau^2")
    '3*z + 1'
    """
    return call("hasse", field, phi=phi)


def image(*, a: Value, **field: Unpack[AnyModule]) -> str:
    """The Ore polynomial phi_a.

    >>> image(q=5, degree=3, phi="z + tau + tau^2", a="T + 1")
    'tau^2 + tau + z + 1'
    """
    return call("image", field, a=a)


def preimage(*, phi: Value, ore: Value, **field: Unpack[Field]) -> str:
    """The a for which phi_a is this Ore polynomial.

    >>> preimage(q=5, degree=3, phi="z + tau + tau^2", ore="(z + tau + tau^2)^3")
    'T^3'
    """
    return call("preimage", field, phi=phi, ore=ore)


def points(*, phi: Value, **field: Unpack[FiniteField]) -> list[str]:
    """The invariant factors of phi(K), each dividing the next.

    >>> points(q=5, degree=3, phi="z + tau + tau^2")
    ['T^3 + 1']
    """
    return call("points", field, phi=phi).splitlines()


def isogenous(
    *, phi: Value, psi: Value, absolutely: bool = False, **field: Unpack[FiniteField]
) -> bool:
    """Whether two modules are isogenous over K, or over its closure.

    >>> isogenous(q=5, degree=3, phi="z + tau + tau^2", psi="z + z^4*tau + z^24*tau^2")
    True
    """
    return call("isogenous", field, phi=phi, psi=psi, absolutely=absolutely) == "true"


def isomorphic(
    *, phi: Value, psi: Value, absolutely: bool = False, **field: Unpack[FiniteField]
) -> bool:
    """Whether two modules are isomorphic over K, or over its closure.

    >>> isomorphic(q=5, degree=3, phi="z + tau + tau^2", psi="z + z^4*tau + z^24*tau^2")
    True
    """
    return call("isomorphic", field, phi=phi, psi=psi, absolutely=absolutely) == "true"


def exponential(*, phi: Value, terms: int, **field: Unpack[Field]) -> str:
    """The first terms of the exponential, in which tau^i stands for x^(q^i).

    >>> exponential(q=2, rational=True, phi="z + tau", terms=2)
    '(1/(z^2 + z))*tau + 1'
    """
    return call("exponential", field, phi=phi, terms=terms)


def logarithm(*, phi: Value, terms: int, **field: Unpack[Field]) -> str:
    """The first terms of the logarithm, in which tau^i stands for x^(q^i).

    >>> logarithm(q=3, rational=True, phi="z + tau", terms=2)
    '(2/(z^3 + 2*z))*tau + 1'
    """
    return call("logarithm", field, phi=phi, terms=terms)


def codomain(*, isogeny: Value, **field: Unpack[AnyModule]) -> str:
    """The psi_T at which an isogeny ends. Over a curve it is psi_x and psi_y, on a line each.

    >>> codomain(q=5, degree=3, phi="z + tau + tau^2", isogeny="tau^3 + 1")
    'tau^2 + tau + z'
    """
    return call("codomain", field, isogeny=isogeny)


def dual(*, phi: Value, isogeny: Value, **field: Unpack[Field]) -> str:
    """The dual of an isogeny.

    >>> dual(q=5, degree=3, phi="z + tau + tau^2", isogeny="z")
    '3*z^2 + 4'
    """
    return call("dual", field, phi=phi, isogeny=isogeny)


def hom(
    *,
    phi: Value,
    psi: Value | None = None,
    max_degree: int | None = None,
    **field: Unpack[FiniteField],
) -> list[str]:
    """A basis of Hom(phi, psi) over F_q[T], or over F_q up to a degree. By default psi is phi.

    >>> len(hom(q=5, degree=3, phi="z + tau + tau^2"))
    2
    """
    return call("hom", field, phi=phi, psi=psi, max_degree=max_degree).splitlines()


def ideal_action(*, ideal: Value, get: str = "codomain", **field: Unpack[OverCurve]) -> list[str]:
    """The psi_x and psi_y to which an ideal takes a module over a curve, or its `"isogeny"`.

    >>> curve, x, y = frobenius_curve(q=3, degree=3, phi="z + tau + tau^2")
    >>> ideal_action(q=3, degree=3, curve=curve, phi_x=x, phi_y=y, ideal="1", get="isogeny")
    ['1']
    """
    return call("ideal-action", field, ideal=ideal, get=get).splitlines()


def frobenius_curve(*, phi: Value, **field: Unpack[FiniteField]) -> tuple[str, str, str]:
    """A curve, phi_x and phi_y: the module as one of rank 1 over the ring of its Frobenius.

    >>> frobenius_curve(q=3, degree=3, phi="z + tau + tau^2")
    ('y^2 + y + 2*x^3 + x + 2', 'tau^2 + tau + z', 'tau^3')
    """
    curve, x, y = call("frobenius-curve", field, phi=phi).splitlines()
    return curve, x, y
