"""How fast to drive where. It only sets speeds, so it may be wrong."""

from __future__ import annotations

import math
from collections import deque

import numpy as np

from thigmo.ros._grid import FREE, OCCUPIED, Grid
from thigmo.ros._plane import Leg
from thigmo.ros._settings import Settings
from thigmo.ros._steering import BRAKING, SpeedLimit

MOST_SAMPLES = 1000

RING = np.exp(1j * np.linspace(0, math.tau, 24, endpoint=False))
DISC = np.concatenate([[0], RING[::3] / 3, RING[::2] * 2 / 3, RING * 5 / 6, RING]).astype(complex)


class Ground:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.prior: Grid | None = None
        self.felt: Grid | None = None
        self.stops: deque[complex] = deque(maxlen=128)
        """Where the robot was last blocked, which the felt map may not show yet."""

    def speed_limit(self, move: Leg, *, sees: bool = False) -> SpeedLimit:
        """Fast on travelled ground, slow on unknown ground and near obstacles, and else halfway.

        A robot that `sees` is slow only where it has bumped, or is about to.
        """
        settings = self._settings
        count = min(int(move.length / settings.tolerance) + 2, MOST_SAMPLES)
        along = np.linspace(0, move.length, count)
        centres = np.linspace(move.start, move.end, count).astype(np.complex128)
        body = centres[:, None] + DISC * (settings.radius - settings.tolerance)
        reach = centres[:, None] + DISC * (settings.radius + (0 if sees else settings.allowance))
        speeds = np.full(count, settings.fast_speed if sees else settings.slow_speed)
        halfway = (settings.slow_speed + settings.fast_speed) / 2
        is_near = np.zeros(count, bool)
        for grid, speed in ((self.prior, halfway), (self.felt, settings.fast_speed)):
            if grid is not None:
                is_free = (grid.at(body) == FREE).mean(axis=1) > 0.8
                speeds[is_free] = np.maximum(speeds[is_free], speed)
                is_near |= (grid.at(reach) == OCCUPIED).any(axis=1)
        for stop in self.stops:
            is_near |= abs(centres - stop) < settings.radius * (2 if sees else 1)
        speeds[is_near] = settings.slow_speed
        # Each speed must leave room to brake for all that come after it.
        room = 2 * BRAKING * settings.acceleration * along
        speeds = np.sqrt(np.minimum.accumulate((speeds**2 + room)[::-1])[::-1] - room)
        return lambda at: float(np.interp(move.local(at).real, along, speeds))
