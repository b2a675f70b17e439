"""The one way from Python values to an operation of the command."""

import logging
import os
from collections.abc import Callable, Mapping, Sequence
from typing import SupportsIndex, TypeAlias, TypedDict

from . import _native

Value: TypeAlias = str | SupportsIndex | Sequence[str | SupportsIndex]
"""A polynomial or an element: its text, an integer, or a list of coefficients."""

Path: TypeAlias = str | os.PathLike[str]

Progress: TypeAlias = Callable[[int, int], object]
"""Is called with the steps that are done, and the steps in all."""

_LOG = logging.getLogger("drinfeld")


class Resources(TypedDict, total=False):
    """The keywords of every operation."""

    seed: int
    threads: int


class BaseField(Resources, total=False):
    """The keywords that give F_q. Only `q` is required."""

    q: int | str
    base_modulus: Value


class FiniteField(BaseField, total=False):
    """The keywords that give a finite K: one of `modulus`, `absolute_modulus` and `degree`."""

    modulus: Value
    absolute_modulus: Value
    embedding: Value
    degree: int


class Field(FiniteField, total=False):
    """The keywords that give K, which is F_q(z) if `rational` is set."""

    rational: bool


class OverCurve(FiniteField, total=False):
    """The keywords that give a module over the ring of a curve."""

    curve: Value
    phi_x: Value
    phi_y: Value


class AnyModule(Field, OverCurve, total=False):
    """The keywords that give a module: `phi`, or else those of a curve."""

    phi: Value


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "tolist"):
        # NumPy prints an array without commas, which would be read as a product.
        return _text(value.tolist())
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return f"[{', '.join(map(_text, value))}]"
    return str(value)


def call(
    name: str,
    flags: Mapping[str, object],
    progress: Progress | None = None,
    files: Sequence[Path] = (),
    **more: object,
) -> str:
    """What the subcommand prints. Its notes go to the logger `drinfeld`."""
    given = {**flags, **more}.items()
    pairs = [
        (key, _text(value)) for key, value in given if value is not None and value is not False
    ]
    text, notes = _native.call(name, pairs + [("files", _text(file)) for file in files], progress)
    for note in notes:
        _LOG.info("%s", note)
    return text
