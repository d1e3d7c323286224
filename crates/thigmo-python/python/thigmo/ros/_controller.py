"""The state machine between the sensors and the wheels. It has no clock, thread or file."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum

from thigmo.ros._hazards import Hazards
from thigmo.ros._moves import Answer, Mover
from thigmo.ros._plane import STILL, Leg, Pose, Velocity, clamped, shortened
from thigmo.ros._senses import Senses
from thigmo.ros._settings import Settings
from thigmo.ros._steering import Manoeuvre, SpeedLimit, Steering

REST, REST_AFTER_A_DROP = 0.4, 2.0
"""The seconds that the robot stands after it was halted, so that its pose is one at rest."""

LONGEST_STALL = 4.0

MOST_STALLS = 3
"""A robot that reports so many stalls near one place is stuck, though its reflex moves it."""


class Hold(Enum):
    """Why the wheels may not turn."""

    NO_POSE = "the pose is silent"
    NO_BUMPER = "the bumper is silent"
    WHEEL_DROP = "a wheel has dropped; put the robot back on the floor"
    NO_WHEELS = "nothing takes the velocity"
    JAMMED = "the bumper stays pressed though the robot has moved away; free it"


class Controller:
    """Is told the time with all news, and gives the velocity to send. It does one job at a time."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._senses = settings, Senses(settings)
        self._mover = Mover(settings, self._senses)
        self._job: Callable[[bool], Manoeuvre[Answer | None]] | None = None
        """Makes the manoeuvre anew, given whether it was begun before."""
        self._manoeuvre: Manoeuvre[Answer | None] | None = None
        self._is_begun = False
        self._answer: Answer | None = None
        self._held_at: Pose | None = None
        self._rest = (0.0, 0.0)
        """Since when, and for how long, the robot has to stand."""
        self._last_tick = 0.0
        self._pushing = (Pose(0j, 0.0), 0.0)
        """Where the robot last was seen to move, and for how long it has been told to since."""
        self._stalls: list[complex] = []
        self.has_wheels, self.is_paused = True, False
        self.eyes = self._senses.eyes

    def locate(self, now: float, pose: Pose, age: float = 0.0) -> None:
        """Takes a pose that was measured `age` ago."""
        self._senses.locate(now, pose, age)

    def feel(self, now: float, hazards: Hazards, *, is_alive: bool = True) -> bool:
        """Takes the bumper's state. Says whether the wheels must stop before the next tick.

        `is_alive` is false for news from another sensor, which does not show that the bumper works.
        """
        senses = self._senses
        if hazards.stall and not (senses.hazards.stall or hazards.wheel_drop):
            near = 3 * self._settings.radius
            self._stalls = [at for at in self._stalls if abs(at - senses.pose.at) < near]
            self._stalls.append(senses.pose.at)
        is_fresh = senses.feel(now, hazards)
        if is_alive:
            senses.bumper_heard = now
        if hazards.wheel_drop or hazards.stall:
            self._interrupt(REST_AFTER_A_DROP)
        elif is_fresh and senses.command != STILL:
            # A round body that turns on the spot pushes into nothing, so it may soon go on.
            if not senses.command.linear:
                self._rest = now, REST
            senses.command = STILL
        else:
            return False
        return True

    @property
    def pose(self) -> Pose:
        return self._senses.pose

    @property
    def holds(self) -> list[Hold]:
        senses = self._senses
        faults = {
            Hold.NO_POSE: not senses.has_pose,
            Hold.NO_BUMPER: not senses.has_bumper,
            Hold.WHEEL_DROP: senses.hazards.wheel_drop,
            Hold.NO_WHEELS: not self.has_wheels,
            Hold.JAMMED: self._job is not None and self._mover.is_jammed,
        }
        return [hold for hold, applies in faults.items() if applies]

    @property
    def is_ready(self) -> bool:
        """Whether it has no job, is at rest, and knows where."""
        return self._job is None and not self.holds and not self._is_resting

    @property
    def is_stalled(self) -> bool:
        """Whether commands have long had no effect, though nothing presses the bumper."""
        return self._pushing[1] > LONGEST_STALL or len(self._stalls) >= MOST_STALLS

    @property
    def is_under_way(self) -> bool:
        """Whether it is driving along its move, so that its place may be reported as a pause."""
        senses = self._senses
        is_plain = senses.bump is None and not senses.has_leapt
        return self._manoeuvre is not None and self._mover.is_under_way and is_plain

    def begin_run(self) -> None:
        self._mover, self._senses.has_leapt = Mover(self._settings, self._senses), False

    def move(self, move: Leg, limit: SpeedLimit, *, is_begun: bool = False) -> None:
        """Starts a move of the planner's. `take_answer` gives how it ended."""
        self._job = lambda is_begun: self._mover.make(move, limit, is_begun=is_begun)
        self._manoeuvre, self._is_begun = None, is_begun

    def turn_aside(self) -> None:
        """Drops the move, which the planner has ended at a pause, and rolls on until the next."""
        self._job = self._manoeuvre = self._answer = None
        self._mover.has_rolled_on = True

    def face(self, yaw: float) -> None:
        self._job = lambda _: Steering(self._settings, self._senses).turn_to(yaw)
        self._manoeuvre = None

    def take_answer(self) -> Answer | None:
        answer, self._answer = self._answer, None
        return answer

    def halt(self) -> None:
        """Drops the job, and stops at once."""
        self._job = self._answer = None
        self._stalls.clear()
        self._interrupt(REST)

    def tick(self, now: float) -> Velocity:
        senses = self._senses
        senses.advance(now)
        seconds = min(abs(now - self._last_tick), 2 / self._settings.rate)
        self._last_tick = now
        gives_way = self.is_under_way or (self._is_resting and self._job is not None)
        if (
            set(self.holds) - {Hold.JAMMED}
            or self.is_paused
            or (gives_way and self.eyes.gives_way(now))
        ):
            self._interrupt(REST)
        if self._is_resting:
            return STILL
        if self._held_at is not None:
            # It may have been carried, too gently for one pose to differ much from the next.
            senses.has_leapt |= abs(senses.pose.at - self._held_at.at) > self._settings.radius
            self._held_at = None
        senses.command = self._limited(self._wanted(), seconds)
        self._watch_for_a_stall(seconds)
        return senses.command

    def _wanted(self) -> Velocity:
        if self._job is None:
            return STILL
        if self._manoeuvre is None:
            self._manoeuvre, self._is_begun = self._job(self._is_begun), True
        try:
            return next(self._manoeuvre)
        except StopIteration as end:
            self._job, self._manoeuvre, self._answer = None, None, end.value
            return STILL

    def _limited(self, wanted: Velocity, seconds: float) -> Velocity:
        settings, last = self._settings, self._senses.command
        linear = shortened(wanted.linear, settings.fast_speed) - last.linear
        angular = clamped(wanted.angular, settings.turn_speed) - last.angular
        return Velocity(
            last.linear + shortened(linear, settings.acceleration * seconds),
            last.angular + clamped(angular, settings.turn_acceleration * seconds),
        )

    def _interrupt(self, rest: float) -> None:
        senses = self._senses
        senses.command, self._manoeuvre = STILL, None
        self._held_at = self._held_at or senses.pose
        self._pushing = senses.pose, 0.0
        since, length = self._rest
        self._rest = senses.now, max(rest, length - abs(senses.now - since))

    @property
    def _is_resting(self) -> bool:
        return abs(self._senses.now - self._rest[0]) < self._rest[1]

    def _watch_for_a_stall(self, seconds: float) -> None:
        senses, (anchor, pushed) = self._senses, self._pushing
        has_moved = anchor.gap(senses.measured, self._settings.radius) > self._settings.allowance
        if has_moved or self._job is None:
            self._pushing = senses.measured, 0.0
        elif senses.command != STILL:
            self._pushing = anchor, pushed + seconds
