"""What a robot sees."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thigmo import _native
from thigmo._values import number, numbers, optional, point, refusal


@dataclass(frozen=True)
class Scan:
    """A fan of beams in the plane. Beam k has the angle `first + k * step` in the world's frame.

    reach: how far the sensor sees.
    ranges: None, NaN or infinity is no return, which may be glass, black cloth or a fault.
    origin: where the beams begin; by default the robot's centre.
    """

    first: float
    step: float
    reach: float
    ranges: ArrayLike | list[float | None]
    origin: ArrayLike | None = None


def beams(name: str, scan: object) -> _native.Beams:
    if not isinstance(scan, Scan):
        raise refusal(name, scan, "a thigmo.Scan")
    ranges: object = scan.ranges
    if isinstance(ranges, list | tuple):
        ranges = [math.inf if each is None else each for each in ranges]
    origin = optional(point, "origin", scan.origin)
    if origin is not None and len(origin) != 2:
        raise refusal("origin", scan.origin, "a point in the plane")
    return {
        "origin": origin,
        "first": number("first", scan.first),
        "step": number("step", scan.step),
        "reach": number("reach", scan.reach),
        "ranges": point("ranges", ranges),
    }


def points(name: str, seen: object) -> list[list[float]]:
    if isinstance(seen, list | tuple | np.ndarray) and len(seen) == 0:
        return []
    return [list(row) for row in numbers(name, seen, 2, "points, one in each row")]


def error(name: str, value: object) -> list[float]:
    """A length, and a share of the range that may be left out."""
    pair = point(name, value) if isinstance(value, list | tuple) else [number(name, value), 0.0]
    if len(pair) != 2:
        raise refusal(name, value, "a length, or a length and a share of the range")
    return pair
