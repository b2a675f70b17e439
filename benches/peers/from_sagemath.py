"""Times `drinfeld.frobenius_charpoly(phi)` beside SageMath's own method, from inside SageMath.

Each run has a new field and a new module, so neither side finds a stored result or a table. Our
time includes the conversions both ways and the proof that the modulus is irreducible.
"""

import argparse
import os
import statistics
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

from sage_driver import GF, DrinfeldModule, PolynomialRing

import drinfeld


def random_module(p: int, degree: int, rank: int) -> Any:
    """A module on a field with a random dense modulus, whose generator is gamma(T)."""
    modulus = PolynomialRing(GF(p), "x").irreducible_element(degree, algorithm="random")
    field = GF((p, degree), "z", modulus=modulus, check_irreducible=False)
    middle = [field.random_element() for _ in range(rank - 1)]
    leading = field.random_element() or field.one()
    return DrinfeldModule(PolynomialRing(GF(p), "T"), [field.gen(), *middle, leading])


def timed(function: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    """The seconds that one call takes, and its result."""
    start = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - start, result


def main() -> None:
    """Prints a line for each run, and the ratio of the medians."""
    parser = argparse.ArgumentParser(description=__doc__)
    defaults = {"prime": 499, "degree": 256, "rank": 2, "runs": 3, "threads": 1, "seed": 0}
    for name, default in defaults.items():
        parser.add_argument(f"--{name}", type=int, default=default, help=f"default: {default}")
    flags = parser.parse_args()
    if min(flags.degree, flags.rank, flags.runs, flags.threads) < 1:
        parser.error("the degree, the rank, the runs and the threads must be at least 1")
    os.environ["RAYON_NUM_THREADS"] = str(flags.threads)
    import_module("sage.misc.randstate").set_random_seed(flags.seed)

    # Both sides import modules and start threads on their first call.
    small = random_module(flags.prime, 4, flags.rank)
    drinfeld.frobenius_charpoly(small)
    small.frobenius_charpoly()

    print(f"q = {flags.prime}, n = {flags.degree}, r = {flags.rank}, threads = {flags.threads}")
    times = []
    for _ in range(flags.runs):
        phi = random_module(flags.prime, flags.degree, flags.rank)
        ours, chi = timed(drinfeld.frobenius_charpoly, phi)
        theirs, expected = timed(phi.frobenius_charpoly)
        if chi != expected or chi.parent() is not expected.parent():
            raise SystemExit(f"the results differ for {phi}")
        print(f"drinfeld {ours * 1e3:.2f} ms, SageMath {theirs * 1e3:.0f} ms, results equal")
        times.append((ours, theirs))
    ours, theirs = map(statistics.median, zip(*times, strict=True))
    version = import_module("sage.version").version
    print(f"{theirs / ours:.0f} times as fast as SageMath {version}, by the medians")


if __name__ == "__main__":
    main()
