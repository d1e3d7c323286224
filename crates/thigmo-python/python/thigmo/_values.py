"""Users' values as the native module takes them. Each error names the argument."""

from __future__ import annotations

import inspect
import os
import reprlib
import warnings
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from thigmo._errors import InputError

Array: TypeAlias = NDArray[np.float64]
FileName: TypeAlias = "str | os.PathLike[str]"

PICKLE_FORMAT = 1
"""The version of the state that a World or a Run pickles as."""

_Given = TypeVar("_Given")
_Converted = TypeVar("_Converted")


def refusal(name: str, value: object, wanted: str) -> InputError:
    return InputError(f"`{name}` is {reprlib.repr(value)}; give {wanted}")


def optional(
    convert: Callable[[str, _Given], _Converted], name: str, value: _Given | None
) -> _Converted | None:
    return None if value is None else convert(name, value)


def numbers(name: str, value: object, axes: int, wanted: str) -> Array:
    try:
        array = np.asarray(value)
        # Text and complex numbers would convert too, and None would become NaN.
        if array.dtype == object:
            array = np.vectorize(float, otypes=[float])(array)
    except (TypeError, ValueError, OverflowError) as cause:
        raise refusal(name, value, wanted) from cause
    if array.ndim != axes or array.dtype.kind not in "iuf":
        raise refusal(name, value, wanted)
    return array.astype(np.float64)


def point(name: str, value: object) -> list[float]:
    return list(numbers(name, value, 1, "a flat sequence of numbers, such as (1.5, -2)"))


def corners(name: str, value: object) -> tuple[list[float], list[float]]:
    wanted = "(low, high), two points of the same length"
    rows = numbers(name, value, 2, wanted)
    if len(rows) != 2:
        raise refusal(name, value, wanted)
    return list(rows[0]), list(rows[1])


def number(name: str, value: object) -> float:
    return float(numbers(name, value, 0, "a number"))


def whole(name: str, value: object) -> int:
    """Takes 1e6 too, as the command line does."""
    if isinstance(value, float | np.floating) and float(value).is_integer():
        value = int(value)
    if not isinstance(value, int | np.integer) or not 0 <= int(value) < 2**64:
        raise refusal(name, value, "a whole number from 0 to 2**64 - 1")
    return int(value)


def truth(name: str, value: object) -> bool:
    if not isinstance(value, int | np.integer | np.bool_):
        raise refusal(name, value, "True or False")
    return bool(value)


def word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise refusal(name, value, "a name, as a string")
    return value


def file_name(name: str, value: object) -> str:
    if not isinstance(value, str | bytes | os.PathLike):
        raise refusal(name, value, "the name of a file")
    return os.path.expanduser(os.fsdecode(value))


def warn(messages: list[str]) -> None:
    """Each warning points at the user's own line, however deep the call."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("thigmo._"):
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, stacklevel=level)


def check_pickle(state: dict[str, Any]) -> None:
    if state["format"] > PICKLE_FORMAT:
        raise InputError("this pickle was written by a later release of thigmo; upgrade to open it")
