"""The one way from Python values to an operation of the command."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._bridge import Bridge, as_prime, is_of_sagemath
from ._errors import ValueTypeError
from ._values import is_ours, native

Value: TypeAlias = str | SupportsIndex | Sequence[Any] | Any
"""A polynomial or an element: its text, an integer, a list of coefficients, or an object."""

Path: TypeAlias = str | os.PathLike[str]

Progress: TypeAlias = Callable[[int, int], object]
"""Is called with the steps that are done, and the steps in all."""

_TAKE_A_PRIME = {name for name, flags in _native.operations() if "prime" in flags}


def _entered(bridge: Bridge, key: str, value: Any) -> Any:
    try:
        return bridge.enter(value)
    except ValueTypeError as error:
        raise ValueTypeError(f"{key}: it belongs to no ring that is covered: {error}") from None


def entered(
    operands: Sequence[Any], flags: Mapping[str, Any], name: str = ""
) -> tuple[list[Any], dict[str, Any], Bridge | None]:
    """The arguments as the native module takes them, and the way back if some are SageMath's."""
    flags = {key: value for key, value in flags.items() if value is not None and value is not False}
    values, bridge = [*operands, *flags.values()], None
    if is_of_sagemath(values):
        if name in _TAKE_A_PRIME:
            values = [as_prime(value, values) for value in values]
        bridge = Bridge()
        bridge.enter_modules(values)
        keys = [*["argument"] * len(operands), *flags]
        values = [_entered(bridge, key, value) for key, value in zip(keys, values, strict=True)]
    named = zip(flags, values[len(operands) :], strict=True)
    operands = [native("argument", value) for value in values[: len(operands)]]
    return operands, {key: native(key, value) for key, value in named}, bridge


def _has_objects(value: object) -> bool:
    return any(map(_has_objects, value)) if isinstance(value, list) else is_ours(value)


def call(
    name: str,
    operands: Sequence[Any],
    keywords: Mapping[str, Any],
    evaluate: Callable[..., Any] | None = None,
    /,
    **own: Any,
) -> Any:
    """The result of an operation: objects if objects bring the fields, and otherwise text."""
    flags = {**keywords, **own}
    progress = flags.pop("progress", None)
    operands, flags, bridge = entered(operands, flags, name)
    as_text = not operands and ("q" in flags or not _has_objects([*flags.values()]))
    result = (evaluate or _native.evaluate)(name, operands, flags, as_text, progress)
    return result if as_text or bridge is None else bridge.leave(result)
