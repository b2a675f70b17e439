"""Ore polynomials, polynomials over F_q and elliptic curves. Each function is a subcommand."""

from typing import Literal, TypeAlias, Unpack

from ._call import BaseField, Field, FiniteField, Value, call

Side: TypeAlias = Literal["left", "right"]


def ore_mul(
    *, f: Value, g: Value, side: Side = "right", algorithm: str = "auto", **field: Unpack[Field]
) -> str:
    """The product f*g; on the left, g*f.

    >>> ore_mul(q=5, degree=3, f="tau^2 + z", g="tau + 1")
    'tau^3 + tau^2 + z*tau + z'
    """
    return call("ore mul", field, f=f, g=g, side=side, algorithm=algorithm)


def ore_divide(
    *, f: Value, g: Value, side: Side = "right", **field: Unpack[Field]
) -> tuple[str, str]:
    """The q and r with f = q*g + r; on the left, f = g*q + r.

    >>> ore_divide(q=5, degree=3, f="tau^2 + z", g="tau + 1")
    ('tau + 4', 'z + 1')
    """
    quotient, remainder = call("ore divide", field, f=f, g=g, side=side).splitlines()
    return quotient, remainder


def ore_gcd(*, f: Value, g: Value, side: Side = "right", **field: Unpack[Field]) -> str:
    """The monic greatest common divisor on that side.

    >>> ore_gcd(q=5, degree=3, f="tau^2 + z", g="tau + 1")
    '1'
    """
    return call("ore gcd", field, f=f, g=g, side=side)


def ore_xgcd(
    *, f: Value, g: Value, side: Side = "right", **field: Unpack[Field]
) -> tuple[str, str, str]:
    """The gcd d, and s and t with d = s*f + t*g; on the left, d = f*s + g*t.

    >>> ore_xgcd(q=5, degree=3, f="tau + 2", g="tau + 1")
    ('1', '1', '4')
    """
    gcd, s, t = call("ore xgcd", field, f=f, g=g, side=side).splitlines()
    return gcd, s, t


def ore_lcm(*, f: Value, g: Value, side: Side = "right", **field: Unpack[Field]) -> str:
    """The monic least multiple that f and g divide on that side.

    >>> ore_lcm(q=5, degree=3, f="tau + 2", g="tau + 1")
    'tau^2 + 3*tau + 2'
    """
    return call("ore lcm", field, f=f, g=g, side=side)


def ore_evaluate(*, f: Value, point: Value, **field: Unpack[Field]) -> list[str]:
    """The value at a point, or at each of a list.

    >>> ore_evaluate(q=5, degree=3, f="tau + z", point=[1, "z"])
    ['z + 1', '3*z^2 + 4*z + 4']
    """
    return call("ore evaluate", field, f=f, point=point).splitlines()


def ore_norm(*, f: Value, **field: Unpack[FiniteField]) -> str:
    """The reduced norm, in t = tau^n.

    >>> ore_norm(q=5, degree=3, f="tau + z")
    't + 2'
    """
    return call("ore norm", field, f=f)


def factor(*, poly: Value, algorithm: str = "auto", **field: Unpack[BaseField]) -> str:
    """The irreducible factors of a polynomial over F_q, as SageMath prints them.

    >>> factor(q=7, poly="3*x^4 + 4*x^2")
    '(3) * (x + 1) * (x + 6) * x^2'
    """
    return call("factor", field, poly=poly, algorithm=algorithm)


def irreducible(*, poly: Value, algorithm: str = "auto", **field: Unpack[BaseField]) -> bool:
    """Whether a polynomial over F_q is irreducible.

    >>> irreducible(q=2, poly="x^233 + x^74 + 1")
    True
    """
    return call("irreducible", field, poly=poly, algorithm=algorithm) == "true"


def ec_count(*, a4: Value, a6: Value, algorithm: str = "auto", **field: Unpack[BaseField]) -> int:
    """The number of points of the elliptic curve y^2 = x^3 + a4*x + a6 over F_q.

    >>> ec_count(q=101, a4=1, a6=1)
    105
    """
    return int(call("ec-count", field, a4=a4, a6=a6, algorithm=algorithm))
