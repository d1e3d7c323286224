"""A lidar's message as beams from the robot, whoever made the driver. It needs no ROS."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from thigmo.ros._bumpers import Message
from thigmo.ros._settings import Settings

MOST_BEAMS = 1024
"""Of a finer scan, only every so many beams are taken."""

LONGEST_SWEEP = 0.5


@dataclass(frozen=True)
class Mount:
    """Where the lidar is, in the robot's frame."""

    at: complex = 0j
    yaw: float = 0.0
    is_upside_down: bool = False


@dataclass(frozen=True, eq=False)
class Fan:
    """Beams at even angles. One with no return has an infinite range."""

    origin: complex
    first: float
    step: float
    reach: float
    ranges: NDArray[np.float64]

    def directions(self) -> NDArray[np.complex128]:
        return np.asarray(np.exp(1j * (self.first + self.step * np.arange(len(self.ranges)))))

    def points(self) -> NDArray[np.complex128]:
        has_return = np.isfinite(self.ranges)
        return np.asarray(self.origin + self.directions()[has_return] * self.ranges[has_return])


@dataclass(frozen=True)
class Sweep:
    """A fan in the robot's frame, and the times of its first beam and its last."""

    fan: Fan
    began: float
    ended: float

    @classmethod
    def read(cls, scan: Message, stamp: float, mount: Mount, settings: Settings) -> Sweep:
        """From a LaserScan. Raises ValueError, with the remedy."""
        ranges = np.array(scan.ranges, np.float64)
        numbers = scan.angle_min, scan.angle_increment, scan.range_max
        if len(ranges) < 2 or not all(abs(it) < 1e6 for it in numbers) or scan.range_max <= 0:
            raise ValueError("give it ranges, finite angles, and a `range_max` above 0")
        seconds = abs(scan.time_increment) * (len(ranges) - 1) or scan.scan_time
        seconds = seconds if 0 < seconds <= LONGEST_SWEEP else 0.0
        stride, side = math.ceil(len(ranges) / MOST_BEAMS), -1 if mount.is_upside_down else 1
        ranges = ranges[::stride]
        first, step = mount.yaw + side * scan.angle_min, side * stride * scan.angle_increment
        fan = Fan(mount.at, first, step, scan.range_max, ranges)
        # Drivers give a failed beam as 0, NaN or either infinity, or let it through out of range.
        is_sound = (ranges > 0) & (ranges >= scan.range_min) & (ranges <= scan.range_max)
        is_own = abs(mount.at + fan.directions() * np.where(is_sound, ranges, 0)) < settings.radius
        ranges[is_own | ~is_sound] = math.inf
        began = stamp - seconds * (settings.scan_stamp == "last")
        return cls(fan, began, began + seconds)
