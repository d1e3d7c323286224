"""Poses, velocities and straight legs on the floor, in metres, radians and seconds."""

from __future__ import annotations

import math
from dataclasses import dataclass


def wrapped(angle: float) -> float:
    """The same direction, from -π to π."""
    return math.remainder(angle, math.tau)


def unit(angle: float) -> complex:
    """The direction at this angle from x. Points and vectors are complex numbers, x + iy."""
    return complex(math.cos(angle), math.sin(angle))


def angle_of(vector: complex) -> float:
    return math.atan2(vector.imag, vector.real)


def clamped(value: float, limit: float) -> float:
    return max(-limit, min(limit, value))


def shortened(vector: complex, limit: float) -> complex:
    return vector * (limit / abs(vector)) if abs(vector) > limit else vector


@dataclass(frozen=True)
class Velocity:
    """In the robot's own frame: `linear.real` is ahead, and `linear.imag` to the left."""

    linear: complex = 0j
    angular: float = 0.0


STILL = Velocity()


@dataclass(frozen=True)
class Pose:
    at: complex
    yaw: float

    def after(self, velocity: Velocity, seconds: float) -> Pose:
        turn = velocity.angular * seconds
        step = velocity.linear * seconds * unit(self.yaw + turn / 2)
        return Pose(self.at + step, wrapped(self.yaw + turn))

    def then(self, inner: Pose) -> Pose:
        """A pose that is given in the frame of this one."""
        return Pose(self.at + inner.at * unit(self.yaw), wrapped(self.yaw + inner.yaw))

    def gap(self, other: Pose, radius: float) -> float:
        """The farthest that a point of a body of this radius moves between the two poses."""
        return abs(other.at - self.at) + radius * abs(wrapped(other.yaw - self.yaw))


@dataclass(frozen=True)
class Leg:
    start: complex
    end: complex

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def heading(self) -> float:
        return angle_of(self.end - self.start)

    def local(self, point: complex) -> complex:
        """How far `point` is along the leg, and as the imaginary part how far to its left."""
        return (point - self.start) * unit(-self.heading)

    def distance(self, point: complex) -> float:
        local = self.local(point)
        return abs(local - min(max(local.real, 0.0), self.length))
