"""A furnished flat of 7 by 5 metres: a living room, a bedroom and a kitchen."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Box:
    """A box, or with one corner and a rounding a disc. Points are complex numbers, x + iy."""

    low: complex
    high: complex
    rounding: float = 0.0
    height: float = 0.6
    is_glass: bool = False

    def distance(self, points: Points) -> NDArray[np.float64]:
        """Is 0 or less inside."""
        x = np.clip(points.real, self.low.real, self.high.real)
        y = np.clip(points.imag, self.low.imag, self.high.imag)
        return np.hypot(points.real - x, points.imag - y) - self.rounding

    def geom(self) -> str:
        """Its shape in MuJoCo's language."""
        middle, half = (self.low + self.high) / 2, (self.high - self.low) / 2
        size = f"{self.rounding}" if self.rounding else f"{half.real} {half.imag}"
        kind = "cylinder" if self.rounding else "box"
        shape = f'type="{kind}" size="{size} {self.height / 2}" group="{int(self.is_glass)}"'
        return f'<geom class="solid" {shape} pos="{middle.real} {middle.imag} {self.height / 2}"/>'


def disc(centre: complex, radius: float) -> Box:
    """A leg of a table, or a pot."""
    return Box(centre, centre, radius)


WALLS = [
    Box(-0.1 - 0.1j, 7.1 + 0j),
    Box(-0.1 + 5j, 7.1 + 5.1j),
    Box(-0.1 + 0j, 0 + 5j),
    Box(7 + 0j, 7.1 + 5j),
    # Two doors, 0.85 m wide, lead out of the living room.
    Box(3.95 + 0j, 4.05 + 1.5j),
    Box(3.95 + 2.35j, 4.05 + 3.6j),
    Box(3.95 + 4.45j, 4.05 + 5j),
    Box(4.05 + 2.8j, 7 + 2.9j),
]
SOFA, BED, COUNTER = Box(0 + 3j, 0.8 + 4.8j), Box(5.6 + 0j, 7 + 1.1j), Box(6.4 + 2.9j, 7 + 5j)
TABLE = [disc(complex(x, y), 0.03) for x in (1.7, 2.6) for y in (3.9, 4.4)]
MAPPED = [*WALLS, SOFA, BED, COUNTER, *TABLE, disc(6.75 + 2.55j, 0.18)]

GLASS, STOOL = Box(2.19 + 0j, 2.21 + 2j, is_glass=True), disc(5.3 + 1.95j, 0.12)
LOW_BOX = Box(5 + 2.9j, 5.4 + 3.2j, height=0.1)
SOLIDS = [*MAPPED, GLASS, STOOL, LOW_BOX]

START, BEHIND_THE_GLASS, BEDROOM, KITCHEN = 0.7 + 0.8j, 3.2 + 0.8j, 4.7 + 0.8j, 5.5 + 4j
KITCHEN_DOOR = 4 + 4.025j
WALK = 3.1 + 0.6j, 3.1 + 4.6j

RESOLUTION, ORIGIN = 0.05, -0.2 - 0.2j


def lattice(pitch: float) -> Points:
    """The middles of square cells over the flat, in rows from the lowest up."""
    x, y = (np.arange(pitch / 2, side, pitch) for side in (7.4, 5.4))
    return ORIGIN + x[None, :] + 1j * y[:, None]


def room_round(points: Points, solids: list[Box]) -> NDArray[np.float64]:
    """The distance from each point to the nearest solid."""
    return np.asarray(np.min([solid.distance(points) for solid in solids], axis=0))


def occupancy() -> NDArray[np.int8]:
    """The map that a laser made, before the stool was put there. It misses glass and low things."""
    return np.where(room_round(lattice(RESOLUTION), MAPPED) < RESOLUTION / 3, 100, 0).astype(
        np.int8
    )
