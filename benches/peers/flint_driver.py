"""Times FLINT, through python-flint, in the type that suits each field."""

from collections.abc import Callable
from typing import Any

import flint  # type: ignore[import-not-found, unused-ignore]
from protocol import Answer, Request, least_time, padded, serve

WORD = 2**64


def polynomials(request: Request) -> list[Any]:
    """The operands as polynomials."""
    p, k = request.p, request.degree
    if k == 1 and p < WORD:
        return [flint.nmod_poly(digits, p) for digits in request.operands]
    over_prime = flint.fmpz_mod_poly_ctx(p)
    if k == 1:
        return [over_prime(digits) for digits in request.operands]
    field = flint.fq_default_ctx(modulus=over_prime(request.modulus))
    ring = flint.fq_default_poly_ctx(field)
    return [
        ring([field(digits[start : start + k]) for start in range(0, len(digits), k)])
        for digits in request.operands
    ]


def matrix_product(request: Request) -> Answer | None:
    """python-flint has matrices over prime fields only."""
    if request.degree > 1:
        return None
    p, size = request.p, request.size
    entries = [padded(digits, size * size) for digits in request.operands]
    a: Any
    b: Any
    if p < WORD:
        a, b = (flint.nmod_mat(size, size, digits, p) for digits in entries)
    else:
        context = flint.fmpz_mod_ctx(p)
        a, b = (flint.fmpz_mod_mat(size, size, digits, context) for digits in entries)
    seconds, product = least_time(request.budget, lambda: a * b)
    return Answer(seconds, type(a).__name__, [int(entry) for entry in product.entries()])


def handle(request: Request) -> Answer | None:
    """Times one job."""
    if request.job == "matrix":
        return matrix_product(request)
    polys = polynomials(request)
    jobs: dict[str, Callable[[], Any]] = {
        "product": lambda: polys[0] * polys[1],
        "series-product": lambda: polys[0].mul_low(polys[1], request.size),
        "series-inverse": lambda: polys[0].inverse_series_trunc(request.size),
        "composition": lambda: polys[0].compose_mod(polys[1], polys[2]),
        "gcd": lambda: polys[0].gcd(polys[1]),
        "factor": lambda: sum((factor for factor, _ in polys[0].factor()[1]), polys[0] * 0),
    }
    if request.job not in jobs:
        return None
    seconds, result = least_time(request.budget, jobs[request.job])
    k = request.degree
    digits = [d for c in result.coeffs() for d in padded(c.to_list() if k > 1 else [c], k)]
    return Answer(seconds, type(result).__name__, digits)


if __name__ == "__main__":
    serve(f"FLINT {flint.__FLINT_VERSION__} (python-flint {flint.__version__})", handle)
