"""Times the Frobenius characteristic polynomial in SageMath, by the fastest of its algorithms."""

import time
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from protocol import LEAST_SAMPLES, MOST_BUDGETS, Answer, Request, padded, serve

# The modular distribution is set up by importing its parts, and the monolithic one by sage.all.
MODULAR = ["passagemath_modules", "passagemath_symbolics"]
for part in MODULAR if find_spec(MODULAR[0]) else ["sage.all"]:
    import_module(part)

GF = import_module("sage.rings.finite_rings.finite_field_constructor").GF
PolynomialRing = import_module("sage.rings.polynomial.polynomial_ring_constructor").PolynomialRing
DrinfeldModule = import_module(
    "sage.rings.function_field.drinfeld_modules.drinfeld_module"
).DrinfeldModule
alarms = import_module("cysignals.alarm")

ALGORITHMS = ["crystalline", "motive", "CSA", "gekeler"]


def module(request: Request) -> Any:
    """The Drinfeld module, over K as an extension of F_p."""
    p, k = request.p, request.degree
    over_prime = PolynomialRing(GF(p), "x")
    top, generator, *coefficients = (over_prime(digits) for digits in request.operands)
    degree = request.size * k
    field = GF((p, degree), "z", modulus=over_prime.gen() ** degree - top, check_irreducible=False)
    base = GF(p)
    if k > 1:
        base = GF((p, k), "a", modulus=over_prime(request.modulus))
        field.register_coercion(base.hom([field(generator)]))
    return DrinfeldModule(PolynomialRing(base, "T"), [field(c) for c in coefficients])


def run(phi: Any, algorithm: str, limit: float | None) -> tuple[float, Any] | None:
    """The time and the result, unless the algorithm does not apply or passes the limit.

    SageMath does not use its stored result when an algorithm is named.
    """
    try:
        if limit is not None:
            alarms.alarm(limit)
        start = time.perf_counter()
        chi = phi.frobenius_charpoly(algorithm=algorithm)
        return time.perf_counter() - start, chi
    except (alarms.AlarmInterrupt, NotImplementedError):
        return None
    finally:
        alarms.cancel_alarm()


def handle(request: Request) -> Answer | None:
    """Times one job. An algorithm is stopped once it is clearly behind an earlier one."""
    if request.job != "charpoly":
        return None
    phi, k = module(request), request.degree
    best: Answer | None = None
    for algorithm in ALGORITHMS:
        start = time.perf_counter()
        for _ in range(LEAST_SAMPLES):
            outcome = run(phi, algorithm, None if best is None else best.seconds + 0.5)
            if outcome is None:
                break
            seconds, chi = outcome
            if best is None or seconds < best.seconds:
                elements = [c[i] for c in chi.list() for i in range(request.size + 1)]
                digits = [d for e in elements for d in padded(e.polynomial() if k > 1 else [e], k)]
                best = Answer(seconds, algorithm, digits)
            if time.perf_counter() - start > request.budget * MOST_BUDGETS:
                break
    return best


if __name__ == "__main__":
    serve(f"SageMath {import_module('sage.version').version}", handle)
