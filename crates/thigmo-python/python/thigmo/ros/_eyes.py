"""What the lidar shows of the floor, once each sweep is placed by the poses of its own time."""

from __future__ import annotations

import math
from collections import deque

import numpy as np

from thigmo.ros._plane import Pose, unit
from thigmo.ros._scans import Fan, Sweep
from thigmo.ros._settings import Settings

FASTEST_TURN, UNSTEADY = 0.6, 0.02
"""A sweep is left out if the robot turns faster than the first, or unevenly by the second angle."""

EARLIER, MOVED, FEWEST_BEAMS = 0.4, 0.2, 4
"""Something has moved if so many beams end this far short of where any did that long before."""

NEARBY, LONGEST_COURTESY = 1.5, 20.0
"""The robot gives way to what moves within this distance of its rim, for at most these seconds."""


class Eyes:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._poses: deque[tuple[float, Pose]] = deque(maxlen=256)
        self._waiting: deque[Sweep] = deque(maxlen=4)
        self._placed: deque[tuple[float, Fan]] = deque(maxlen=32)
        self._fresh: Fan | None = None
        self._points = np.zeros(0, np.complex128)
        """Those of the last scan."""
        self._heard = -math.inf
        self.has_lidar = False
        """Whether there is one, though none of its scans may have been of use."""
        self._stir = (-math.inf, -math.inf)
        """From when until when something has been moving nearby."""

    def locate(self, time: float, pose: Pose) -> None:
        """Takes the pose that was measured at this `time`."""
        if self._poses and time <= self._poses[-1][0]:
            self._poses.clear()
        self._poses.append((time, pose))
        self._place_all()

    def hear(self, now: float, sweep: Sweep) -> None:
        self._heard, self.has_lidar = now, True
        self._waiting.append(sweep)
        self._place_all()

    def sees(self, now: float) -> bool:
        return abs(now - self._heard) <= self._settings.scan_timeout

    def is_silent(self, now: float) -> bool:
        """Whether there is a lidar, which sends nothing of use."""
        return self.has_lidar and not self.sees(now)

    def gives_way(self, now: float) -> bool:
        began, last = self._stir
        return abs(now - last) < EARLIER and abs(now - began) < LONGEST_COURTESY

    def take(self) -> Fan | None:
        """The last scan in the world's frame, unless that has been taken."""
        fan, self._fresh = self._fresh, None
        return fan

    def room_ahead(self, at: complex, heading: float) -> float:
        """How far the body can go before it comes up to anything in the last scan."""
        places = (self._points - at) * unit(-heading)
        width = self._settings.radius + self._settings.slack
        met = places[(places.real > 0) & (abs(places.imag) < width)]
        return float(np.min(met.real - np.sqrt(width**2 - met.imag**2), initial=math.inf))

    def _place_all(self) -> None:
        while self._waiting and self._poses and self._waiting[0].ended <= self._poses[-1][0]:
            sweep = self._waiting.popleft()
            if sweep.began >= self._poses[0][0] and (fan := self._place(sweep)):
                self._fresh, self._points = fan, fan.points()
                self._watch(sweep.ended)
                self._placed.append((sweep.ended, fan))

    def _place(self, sweep: Sweep) -> Fan | None:
        own, count = sweep.fan, len(sweep.fan.ranges)
        recent = [each for each in self._poses if each[0] > sweep.began - 1]
        known, times = [time for time, _ in recent], np.linspace(sweep.began, sweep.ended, count)
        yaws = np.interp(times, known, np.unwrap([pose.yaw for _, pose in recent]))
        origins = np.interp(times, known, [pose.at for _, pose in recent])
        origins = origins + own.origin * np.exp(1j * yaws)
        # A steady turn only spreads the beams.
        turn, middle = yaws[-1] - yaws[0], complex(origins[count // 2])
        if (
            abs(turn) > FASTEST_TURN * (sweep.ended - sweep.began)
            or abs(yaws - np.linspace(yaws[0], yaws[-1], count)).max() > UNSTEADY
            or abs(origins - middle).max() > self._settings.allowance
        ):
            return None
        step = own.step + turn / (count - 1)
        fan = Fan(middle, own.first + yaws[0], step, own.reach, own.ranges.copy())
        fan.ranges[:] = np.maximum(own.ranges + ((origins - middle) / fan.directions()).real, 0)
        return fan

    def _watch(self, time: float) -> None:
        earlier = [old for then, old in self._placed if EARLIER <= time - then <= 3 * EARLIER]
        if not earlier or not earlier[-1].step:
            return
        old, pose, points = earlier[-1], self._poses[-1][1], self._points
        places = (points - pose.at) * unit(-pose.yaw)
        is_near = (abs(places) < self._settings.radius + NEARBY) & (places.real > 0)
        offsets = points[is_near] - old.origin
        angles = (np.angle(offsets) - old.first) * np.sign(old.step) % math.tau
        # An error of the pose shifts every edge, so the beams to each side count too.
        spread = np.linspace(-1, 1, 9)[:, None] * self._settings.allowance / abs(offsets)
        beams = np.rint((angles + spread) % math.tau / abs(old.step)).astype(int)
        before = np.append(old.ranges, 0)[np.minimum(beams, len(old.ranges))].min(axis=0)
        if (np.isfinite(before) & (before > abs(offsets) + MOVED)).sum() >= FEWEST_BEAMS:
            began, last = self._stir
            self._stir = began if abs(time - last) < 3 * EARLIER else time, time
