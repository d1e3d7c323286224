"""What a robot's bumper, cliff sensors and wheels say, whoever made it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from thigmo.ros._plane import wrapped


@dataclass(frozen=True)
class Arc:
    """A part of the rim: within `spread` of the angle `middle`, anticlockwise from ahead."""

    middle: float
    spread: float

    @classmethod
    def between(cls, least: float, most: float) -> Arc:
        """From two angles in degrees."""
        return cls(math.radians(least + most) / 2, math.radians(most - least) / 2)

    @classmethod
    def spanning(cls, arcs: Iterable[Arc]) -> Arc:
        """The narrowest arc that holds all of these, of which there is at least one."""
        ordered = sorted(arcs, key=lambda arc: (arc.middle, arc.spread))

        def beginning_at(first: Arc) -> Arc:
            low = first.middle - first.spread
            ends = ((arc.middle - arc.spread - low) % math.tau + 2 * arc.spread for arc in ordered)
            spread = max(ends) / 2
            return cls(wrapped(low + spread), min(spread, math.pi))

        return min(map(beginning_at, ordered), key=lambda arc: arc.spread)

    def faces(self, direction: float) -> bool:
        """Whether going in this direction could push into what touches the arc."""
        return abs(wrapped(self.middle - direction)) - self.spread < math.pi / 2


@dataclass(frozen=True)
class Hazards:
    pressed: frozenset[Arc] = frozenset()
    """Where the robot is touched, or sees a cliff."""
    wheel_drop: bool = False
    stall: bool = False
    """Whether the wheels cannot turn. That shows no obstacle: a robot that is lifted may say so."""
