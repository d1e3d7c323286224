"""A base with no mass in the same flat, for what the MuJoCo one cannot do."""

import cmath
import math
from collections import deque

import flat
import numpy as np
from mujoco_base import RADIUS, TICK, ZONES, Reading


class IdealBase:
    """It also moves sideways. With `cliff`, the floor ends at that x."""

    def __init__(self, at, *, jitter=0.0, all_round=False, cliff=math.inf, reverses=True):
        self.at, self.yaw, self.time, self.is_pinned = at, 0.0, 0.0, False
        self._jitter, self._cliff, self._reverses = jitter, cliff, reverses
        self._zones = ZONES + [zone + math.pi for zone in ZONES] * all_round
        self._command, self._readings = (0j, 0.0), deque(maxlen=3)
        self._random = np.random.default_rng(1)

    def drive(self, linear, turn):
        self._command = (linear if self._reverses or linear.real > 0 else 0j), turn

    def step(self):
        self.time += TICK
        if not self.is_pinned:
            self.at += self._command[0] * cmath.rect(TICK, self.yaw)
            self.yaw += self._command[1] * TICK
        directions = [0.0] * (self.at.real + RADIUS - 0.02 > self._cliff)
        for solid in flat.SOLIDS:
            x = min(max(self.at.real, solid.low.real), solid.high.real)
            y = min(max(self.at.imag, solid.low.imag), solid.high.imag)
            distance, direction = cmath.polar(complex(x, y) - self.at)
            if (depth := RADIUS + solid.rounding - distance) > -0.001:
                self.at -= cmath.rect(max(depth, 0), direction)
                directions.append(direction)
        zones = [
            zone
            for zone in self._zones
            if any(
                abs(math.remainder(it - self.yaw - zone, math.tau)) < 0.3142 for it in directions
            )
        ]
        error = cmath.rect(self._jitter * self._random.random() ** 0.5, 7 * self._random.random())
        self._readings.append(Reading(self.time, self.at + error, self.yaw, zones))
        return self._readings[0]
