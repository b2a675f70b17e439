"""The job `gabidulin` of the driver of SageMath."""

from typing import Any

from protocol import Answer, Request, least_time, padded


def decode(request: Request, field: Any) -> Answer:
    """Gao's decoder on SageMath's Ore polynomials. That of its class of codes is slower."""
    n, (length, dimension) = request.size, request.operands[1]

    def elements(digits: list[int]) -> list[Any]:
        return [field(padded(digits[i * n : (i + 1) * n], n)) for i in range(length)]

    points, received = map(elements, request.operands[2:])
    ring = field["t", field.frobenius_endomorphism()]
    vanishing, pairs = (
        ring.minimal_vanishing_polynomial(points),
        [*zip(points, received, strict=True)],
    )

    def run() -> Any:
        earlier, remainder = vanishing, ring.lagrange_polynomial(pairs)
        before, cofactor = ring.zero(), ring.one()
        while remainder.degree() >= length - (length - dimension) // 2:
            quotient, rest = earlier.right_quo_rem(remainder)
            earlier, remainder = remainder, rest
            before, cofactor = cofactor, before - quotient * cofactor
        return remainder.left_quo_rem(cofactor)[0]

    seconds, message = least_time(request.budget, run)
    return Answer(seconds, "script", [d for c in message.list() for d in padded(c.polynomial(), n)])
