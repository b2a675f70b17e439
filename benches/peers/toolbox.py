"""Times the toolbox beside SageMath, on one thread and on the same random inputs.

Run it with a Python that has SageMath, after `cargo build --release`:

    python benches/peers/toolbox.py target/release/drinfeld

SageMath is timed on objects that are already built. Each of our runs is one line to a fresh
`drinfeld batch`, so it includes building the field, parsing the operands and printing the result.
The results are compared, and the exit status tells whether every ratio meets the goal.
"""

import argparse
import importlib.util
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

Q = 499
GOAL = 200


@dataclass
class Job:
    """One call, for both programs."""

    name: str
    request: dict[str, object]
    peer: Callable[[], Any]
    agrees: Callable[[Any, list[str]], bool]


def sage(module: str, name: str) -> Any:
    """One of SageMath's names. It has no type stubs, and its packages must be loaded in order."""
    for package in ("passagemath_modules", "passagemath_symbolics"):
        if importlib.util.find_spec(package):
            importlib.import_module(package)
    return getattr(importlib.import_module(f"sage.{module}"), name)


class Setting:
    """A random field K of degree n and a random module of rank 3 over it."""

    def __init__(self, n: int) -> None:
        finite_field = sage("rings.finite_rings.finite_field_constructor", "GF")
        drinfeld = sage("rings.function_field.drinfeld_modules.drinfeld_module", "DrinfeldModule")
        self.polys = finite_field(Q)["T"]
        modulus = finite_field(Q)["z"].irreducible_element(n, algorithm="random")
        self.field = finite_field(Q**n, "z", modulus=modulus)
        self.phi = drinfeld(self.polys, self.coefficients(3), name="tau")
        self.ore = self.phi.ore_polring()
        self.flags: dict[str, object] = {"q": Q, "modulus": str(modulus)}

    def coefficients(self, degree: int) -> list[Any]:
        """The coefficients of a random Ore polynomial."""
        return [self.field.random_element() for _ in range(degree + 1)]

    def request(self, op: str, **operands: Any) -> dict[str, object]:
        """The line for `drinfeld batch`."""
        return {"op": op, **self.flags, **{key: str(value) for key, value in operands.items()}}


def same_text(result: Any, lines: list[str]) -> bool:
    """Whether SageMath prints the same values."""
    values = result if isinstance(result, tuple) else (result,)
    return [str(value) for value in values] == lines


def jobs(scale: int) -> Iterator[Job]:
    """The jobs on new objects, since SageMath caches results. `scale` divides all sizes."""
    n = 64 // scale
    large = Setting(n)
    f, g, h = (large.ore(large.coefficients(degree // scale)) for degree in (256, 256, 512))
    yield Job("Ore product", large.request("ore mul", f=f, g=g), lambda: f * g, same_text)
    request = large.request("ore divide", f=h, g=g)
    yield Job("Ore division", request, lambda: h.right_quo_rem(g), same_text)

    # The degree is n + 3 * 20 = 124.
    phi, phi_t = large.phi, large.phi.gen()
    a, b = (phi(large.polys.random_element(20 // scale)) for _ in range(2))
    u = a + b * large.ore.gen() ** n
    first, second = phi.hom(u), phi.hom(u + 1)
    request = large.request("charpoly", phi=phi_t, endomorphism=u)
    yield Job("characteristic polynomial", request, first.charpoly, same_text)
    request = large.request("norm", phi=phi_t, isogeny=u + 1)
    yield Job("norm", request, lambda: second.norm().gen(), same_text)

    small = Setting(24 // scale)
    end = small.phi.Hom(small.phi)
    request = small.request("hom", phi=small.phi.gen())
    yield Job("basis of End", request, end.basis, lambda basis, lines: len(basis) == len(lines))


def run_ours(command: str, request: dict[str, object]) -> tuple[float, list[str]]:
    """The seconds for one request to a process that has just started, and the result."""
    arguments = [command, "batch", "-", "--threads", "1"]
    warm_up = {"op": "ore mul", "q": 3, "modulus": "z", "f": "1", "g": "1"}
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        for line in (json.dumps(warm_up), json.dumps(request)):
            start = time.perf_counter()
            process.stdin.write(line.encode() + b"\n")
            process.stdin.flush()
            answer = process.stdout.readline()
            seconds = time.perf_counter() - start
    reply = json.loads(answer)
    if "error" in reply:
        sys.exit(f"{request['op']}: {reply['error']}")
    return seconds, reply["result"].splitlines()


def main() -> int:
    """Prints a Markdown table of median times."""
    parser = argparse.ArgumentParser(description="Times the toolbox beside SageMath.")
    parser.add_argument("drinfeld", help="the command to time")
    parser.add_argument("--runs", type=int, default=3, help="random inputs for each job")
    parser.add_argument("--smoke", action="store_true", help="tiny sizes, and no goal")
    options = parser.parse_args()
    sage("misc.randstate", "set_random_seed")(1)

    times: dict[str, list[tuple[float, float]]] = {}
    for _ in range(options.runs):
        for job in jobs(8 if options.smoke else 1):
            start = time.perf_counter()
            expected = job.peer()
            peer_seconds = time.perf_counter() - start
            runs = [run_ours(options.drinfeld, job.request) for _ in range(5)]
            if not job.agrees(expected, runs[0][1]):
                sys.exit(f"{job.name}: the results differ")
            ours = statistics.median(seconds for seconds, _ in runs)
            times.setdefault(job.name, []).append((peer_seconds, ours))

    print("| Job | SageMath | drinfeld | Ratio |\n|---|---|---|---|")
    met = True
    for name, pairs in times.items():
        peer, ours = (statistics.median(column) for column in zip(*pairs, strict=True))
        print(f"| {name} | {peer:.2f} s | {1000 * ours:.2f} ms | {peer / ours:.0f} |")
        met = met and peer >= GOAL * ours
    return 0 if met or options.smoke else 1


if __name__ == "__main__":
    sys.exit(main())
