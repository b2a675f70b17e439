"""The protocol of README.md, for the drivers in Python."""

import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

LEAST_SAMPLES = 3
MOST_BUDGETS = 20
SHORTEST_SAMPLE = 2e-4


@dataclass
class Request:
    """One job. Its operands are still digits over F_p."""

    budget: float
    job: str
    size: int
    p: int
    modulus: list[int]
    operands: list[list[int]]

    @property
    def degree(self) -> int:
        """The k in q = p^k."""
        return len(self.modulus) - 1


@dataclass
class Answer:
    """The least time, the routine that took it, and the digits of its result."""

    seconds: float
    method: str
    digits: list[int]


def padded(digits: Iterable[int], length: int) -> list[int]:
    """The digits, followed by zeros up to a length."""
    listed = [int(digit) for digit in digits]
    return listed + [0] * (length - len(listed))


def least_time(budget: float, run: Callable[[], T]) -> tuple[float, T]:
    """The least time of `run`, and its result."""
    start = time.perf_counter()
    result = run()
    least, samples = max(time.perf_counter() - start, 1e-9), 1
    while time.perf_counter() - start < budget * (MOST_BUDGETS if samples < LEAST_SAMPLES else 1):
        batch = int(SHORTEST_SAMPLE / least) + 1
        clock = time.perf_counter()
        for _ in range(batch):
            run()
        least, samples = min(least, (time.perf_counter() - clock) / batch), samples + 1
    return least, result


def parse(line: str) -> Request:
    """The request on a line."""
    head, *parts = line.split(";")
    budget, job, size, p = head.split()
    modulus, *operands = ([int(digit) for digit in part.split()] for part in parts)
    return Request(float(budget), job, int(size), int(p), modulus, operands)


def serve(version: str, handle: Callable[[Request], Answer | None]) -> None:
    """Answers each line of standard input."""
    print(version, flush=True)
    for line in sys.stdin:
        try:
            answer = handle(parse(line))
        except Exception as error:
            print(f"error: {error!r}".replace(";", ","), flush=True)
            raise
        if answer is None:
            print("unsupported", flush=True)
            continue
        while answer.digits and answer.digits[-1] == 0:
            answer.digits.pop()
        print(f"{answer.seconds} {answer.method};{' '.join(map(str, answer.digits))}", flush=True)
