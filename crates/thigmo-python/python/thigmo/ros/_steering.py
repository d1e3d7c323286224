"""The few things that wheels are asked to do.

Each is a generator. It yields the velocity that it wants for one tick, and reads the senses anew.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Generator
from typing import TypeAlias, TypeVar

from thigmo.ros._plane import STILL, Leg, Velocity, clamped, shortened, unit, wrapped
from thigmo.ros._senses import Senses
from thigmo.ros._settings import Settings

T = TypeVar("T")
Manoeuvre: TypeAlias = Generator[Velocity, None, T]
SpeedLimit: TypeAlias = Callable[[complex], float]

GAIN = 4.0
"""The share of an error that is taken out in a second. More would swing with a late pose."""

BRAKING = 0.7
"""The share of the acceleration that is planned for, so that a stop is never late."""

AIMED = 0.03
"""The error of heading, in radians, with which a turn is done."""

ASTRAY = 0.5
"""The error of heading at which a differential base only turns."""

LOOK_AHEAD = 0.15
"""How far ahead, in metres, a differential base aims to be back on its line."""

CREEP = 0.04
"""The speed at the end of a leg, and in getting clear of an obstacle."""


class Steering:
    def __init__(self, settings: Settings, senses: Senses) -> None:
        self._settings, self._senses = settings, senses
        self._is_holonomic = settings.base == "holonomic"
        self.must_face_ahead = not (self._is_holonomic and settings.all_round_bumper)

    def stand(self, seconds: float, until: Callable[[], bool] = lambda: False) -> Manoeuvre[None]:
        began = self._senses.now
        while abs(self._senses.now - began) < seconds and not until():
            yield STILL

    def turn_to(self, yaw: float) -> Manoeuvre[None]:
        settings, senses = self._settings, self._senses
        while abs(error := wrapped(yaw - senses.pose.yaw)) > AIMED:
            stoppable = math.sqrt(2 * BRAKING * settings.turn_acceleration * abs(error))
            # The constant carries the last of the turn over the wheels' friction.
            speed = min(stoppable, GAIN * abs(error) + 0.1)
            yield Velocity(0j, math.copysign(speed, error))

    def corner_speed(self, leg: Leg, following: Leg) -> float:
        """The speed with which it can pass into the next leg, keep to that, and stop by its end."""
        settings, angle = self._settings, abs(wrapped(following.heading - leg.heading))
        if angle >= ASTRAY or min(leg.length, following.length) <= settings.slack:
            return 0.0
        # A heading that is wrong takes the robot off its line for about 1 / GAIN seconds.
        steady = BRAKING * GAIN * settings.slack / max(angle, AIMED)
        return min(steady, math.sqrt(BRAKING * settings.acceleration * following.length))

    def follow(self, leg: Leg, limit: SpeedLimit, last_speed: float = 0.0) -> Manoeuvre[None]:
        """Drives to the end of the leg."""
        settings, senses = self._settings, self._senses
        heading, length = leg.heading, leg.length
        while (left := length - (place := leg.local(senses.pose.at)).real) > settings.slack / 4:
            stoppable = math.sqrt(last_speed**2 + 2 * BRAKING * settings.acceleration * left)
            speed = min(limit(senses.pose.at), stoppable, last_speed + GAIN * left + CREEP / 2)
            speed = min(speed, self._speed_by_sight(heading))
            error = wrapped(heading - senses.pose.yaw)
            if self._is_holonomic:
                wanted = complex(speed, clamped(-GAIN / 2 * place.imag, speed / 2))
                turn = GAIN * error if self.must_face_ahead else 0.0
                yield Velocity(shortened(wanted, speed) * unit(error), turn)
            else:
                error -= math.atan2(place.imag, max(LOOK_AHEAD, speed / 2))
                yield Velocity(complex(speed * max(1 - abs(error) / ASTRAY, 0.0)), GAIN * error)

    def _speed_by_sight(self, heading: float) -> float:
        """It is slow when it comes up to what it sees, and while its lidar is silent."""
        settings, senses = self._settings, self._senses
        if not senses.eyes.sees(senses.now):
            return settings.slow_speed if senses.eyes.is_silent(senses.now) else math.inf
        room = max(senses.eyes.room_ahead(senses.pose.at, heading) - settings.tolerance, 0.0)
        return math.sqrt(settings.slow_speed**2 + 2 * BRAKING * settings.acceleration * room)

    def creep(self, heading: float, most: float, until: Callable[[], bool]) -> Manoeuvre[None]:
        """Goes slowly towards `heading` without turning, by at most `most`."""
        senses = self._senses
        start, began = senses.pose.at, senses.now
        speed = min(CREEP, self._settings.slow_speed)
        # A Create 3 may refuse to reverse, so time ends this too.
        while abs(senses.now - began) < most / speed + 0.2 and not until():
            if abs(senses.pose.at - start) >= most:
                break
            way = unit(heading - senses.pose.yaw)
            yield Velocity(speed * (way if self._is_holonomic else math.copysign(1, way.real)))
