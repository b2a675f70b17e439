"""Fast, exact computation with Drinfeld modules.

Each subcommand of the `drinfeld` command is a function here, and its flags are keywords.
Polynomials go in and come out as text, in the form that SageMath prints. `frobenius_charpoly`,
`charpoly` and `norm` also take SageMath's own modules and morphisms.

A bad value raises `ValueError`, a wrong set of keywords `TypeError`, and a file that cannot be read
or written `OSError`.
"""

from ._module import DrinfeldModule
from ._native import __version__
from ._operations import (
    algorithms,
    charpoly,
    codomain,
    dual,
    exponential,
    frobenius_curve,
    hasse,
    hom,
    ideal_action,
    image,
    info,
    isogenous,
    isomorphic,
    logarithm,
    norm,
    points,
    preimage,
    trace,
    verify,
)
from ._polynomials import (
    ec_count,
    factor,
    irreducible,
    ore_divide,
    ore_evaluate,
    ore_gcd,
    ore_lcm,
    ore_mul,
    ore_norm,
    ore_xgcd,
)
from ._sage import frobenius_charpoly
from ._surveys import Table, census, merge, primes

__all__ = [
    "DrinfeldModule",
    "Table",
    "__version__",
    "algorithms",
    "census",
    "charpoly",
    "codomain",
    "dual",
    "ec_count",
    "exponential",
    "factor",
    "frobenius_charpoly",
    "frobenius_curve",
    "hasse",
    "hom",
    "ideal_action",
    "image",
    "info",
    "irreducible",
    "isogenous",
    "isomorphic",
    "logarithm",
    "merge",
    "norm",
    "ore_divide",
    "ore_evaluate",
    "ore_gcd",
    "ore_lcm",
    "ore_mul",
    "ore_norm",
    "ore_xgcd",
    "points",
    "preimage",
    "primes",
    "trace",
    "verify",
]
