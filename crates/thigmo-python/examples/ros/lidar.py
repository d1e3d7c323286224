"""A spinning lidar in MuJoCo, mounted as a TurtleBot 4's is, with the faults of its driver."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import mujoco
import numpy as np
from numpy.typing import NDArray

MOUNT, MOUNT_YAW, HEIGHT = -0.04 + 0j, math.pi / 2, 0.19
BEAMS, TICKS_PER_TURN = 360, 4
BIAS, JITTER, DROPPED = 0.007, 0.005, 0.03
POSTS = [40, 41, 130, 131, 230, 231, 320, 321]

OPAQUE = np.array([1, 0, 0, 0, 0, 0], np.uint8)
"""The groups of shapes that it sees."""


@dataclass(frozen=True)
class Scan:
    """The fields of a LaserScan. The stamp is that of the first beam."""

    stamp: float
    ranges: NDArray[np.float64]
    time_increment: float
    scan_time: float
    angle_min: float = -math.pi
    angle_increment: float = math.tau / BEAMS
    range_min: float = 0.15
    range_max: float = 12.0


class Lidar:
    """It casts a part of its beams in each tick, so a scan is bent while the robot moves."""

    def __init__(self, model: mujoco.MjModel, tick: float, seed: int) -> None:
        self._model, self._tick, self._random = model, tick, np.random.default_rng(seed)
        self._parts: list[NDArray[np.float64]] = []

    def step(self, data: mujoco.MjData, at: complex, yaw: float) -> Scan | None:
        """Gives a scan at the end of each turn."""
        count, origin = BEAMS // TICKS_PER_TURN, at + MOUNT * cmath.rect(1, yaw)
        beams = len(self._parts) * count + np.arange(count)
        angles = yaw + MOUNT_YAW + Scan.angle_min + beams * Scan.angle_increment
        rays = np.column_stack([np.cos(angles), np.sin(angles), np.zeros(count)]).ravel()
        point, ranges = np.array([origin.real, origin.imag, HEIGHT]), np.zeros(count)
        body, shapes = self._model.body("base").id, np.zeros(count, np.int32)
        mujoco.mj_multiRay(
            self._model,
            data,
            point,
            rays,
            OPAQUE,
            True,
            body,
            shapes,
            ranges,
            None,
            count,
            Scan.range_max,
        )
        self._parts.append(np.where(ranges < 0, math.inf, ranges))
        if len(self._parts) < TICKS_PER_TURN:
            return None
        whole, self._parts = np.concatenate(self._parts), []
        whole += BIAS + self._random.uniform(-JITTER, JITTER, BEAMS)
        whole[self._random.random(BEAMS) < DROPPED], whole[POSTS] = math.inf, 0.12
        seconds = TICKS_PER_TURN * self._tick
        return Scan(data.time - seconds + self._tick / 2, whole.round(3), seconds / BEAMS, seconds)
