"""Times the Frobenius characteristic polynomial in SageMath, by the fastest of its algorithms."""

import time
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import Any

from protocol import LEAST_SAMPLES, MOST_BUDGETS, Answer, Request, padded, serve
from sage_gabidulin import decode
from sage_jobs import class_number, matrix_charpoly

# The modular distribution is set up by importing its parts, and the monolithic one by sage.all.
MODULAR = ["passagemath_modules", "passagemath_symbolics"]
for part in MODULAR if find_spec(MODULAR[0]) else ["sage.all"]:
    import_module(part)

GF = import_module("sage.rings.finite_rings.finite_field_constructor").GF
PolynomialRing = import_module("sage.rings.polynomial.polynomial_ring_constructor").PolynomialRing
DrinfeldModule = import_module(
    "sage.rings.function_field.drinfeld_modules.drinfeld_module"
).DrinfeldModule

ALGORITHMS = ["crystalline", "motive", "CSA", "gekeler"]


def extension(request: Request) -> Any:
    """K, as an extension of F_p."""
    over_prime, degree = PolynomialRing(GF(request.p), "x"), request.size * request.degree
    modulus = over_prime.gen() ** degree - over_prime(request.operands[0])
    return GF((request.p, degree), "z", modulus=modulus, check_irreducible=False)


def module(request: Request) -> Any:
    """The Drinfeld module, over that K."""
    p, k, field = request.p, request.degree, extension(request)
    over_prime = PolynomialRing(GF(p), "x")
    generator, *coefficients = (over_prime(digits) for digits in request.operands[1:])
    base = GF(p)
    if k > 1:
        base = GF((p, k), "a", modulus=over_prime(request.modulus))
        field.register_coercion(base.hom([field(generator)]))
    return DrinfeldModule(PolynomialRing(base, "T"), [field(c) for c in coefficients])


def sample(request: Request, algorithm: str, answers: Connection) -> None:
    """Sends None once the module is built, and then an answer for each run, or an error.

    SageMath ignores its stored result if an algorithm is named.
    """
    try:
        phi = module(request)
        answers.send(None)
        k, first = request.degree, time.perf_counter()
        for _ in range(LEAST_SAMPLES):
            start = time.perf_counter()
            chi = phi.frobenius_charpoly(algorithm=algorithm)
            seconds = time.perf_counter() - start
            elements = [c[i] for c in chi.list() for i in range(request.size + 1)]
            digits = [d for e in elements for d in padded(e.polynomial() if k > 1 else [e], k)]
            answers.send(Answer(seconds, algorithm, digits))
            if time.perf_counter() - first > request.budget * MOST_BUDGETS:
                return
    except Exception as error:
        answers.send(repr(error))


def handle(request: Request) -> Answer | None:
    """Times one job. An algorithm is stopped once it is clearly behind an earlier one.

    Each runs in a process of its own, since an interrupt can crash SageMath, and a field that it
    has cached takes no second embedding.
    """
    if request.job == "gabidulin":
        return decode(request, extension(request))
    if request.job == "matrix-charpoly":
        return matrix_charpoly(request, PolynomialRing(GF(request.p), "T"))
    if request.job == "class-number":
        return class_number(request)
    if request.job != "charpoly":
        return None
    context = get_context("fork")
    best: Answer | None = None
    failures = []
    for algorithm in ALGORITHMS:
        answers, sender = context.Pipe(duplex=False)
        worker = context.Process(target=sample, args=(request, algorithm, sender), daemon=True)
        worker.start()
        sender.close()
        with answers, suppress(EOFError):
            started = False
            while answers.poll(1.2 * best.seconds + 0.5 if best and started else None):
                answer, started = answers.recv(), True
                if isinstance(answer, str):
                    failures.append(f"{algorithm} raised {answer}")
                elif answer and (best is None or answer.seconds < best.seconds):
                    best = answer
        worker.kill()
        worker.join()
        failures.append(f"{algorithm} ended with status {worker.exitcode}")
    if best is None:
        raise RuntimeError(", ".join(failures))
    return best


if __name__ == "__main__":
    serve(f"SageMath {import_module('sage.version').version}", handle)
