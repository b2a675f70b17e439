from collections.abc import Callable

from ._sage import Arrays

__version__: str

def call(
    name: str, flags: list[tuple[str, str]], report: Callable[[int, int], object] | None
) -> tuple[str, list[str]]: ...
def operations() -> list[tuple[str, list[str]]]: ...
def invariant(arrays: Arrays, is_norm: bool) -> list[bytes]: ...
