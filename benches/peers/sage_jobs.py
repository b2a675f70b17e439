"""Times a matrix's characteristic polynomial in SageMath, and a class number in its PARI."""

from importlib import import_module
from typing import Any

from protocol import Answer, Request, least_time


def matrix_charpoly(request: Request, ring: Any) -> Answer:
    """The digits are of the value at T + 1. A matrix keeps its result, so each run has its own."""
    matrix = import_module("sage.matrix.constructor").matrix
    entries = [ring(digits) for digits in request.operands]
    seconds, chi = least_time(
        request.budget, lambda: matrix(ring, request.size, entries).charpoly("X")
    )
    return Answer(seconds, "charpoly", [int(digit) for digit in chi(ring.gen() + 1).list()])


def class_number(request: Request) -> Answer:
    """The one digit is the number of points of the Jacobian."""
    pari = import_module("sage.libs.pari").pari
    f = pari.Polrev(request.operands[0]) * pari.Mod(1, request.p)
    seconds, chi = least_time(request.budget, lambda: pari.hyperellcharpoly(f))
    return Answer(seconds, "hyperellcharpoly", [int(chi(1))])
