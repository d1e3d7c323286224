"""What the robot is believed to be doing now, from sensors that are late and noisy."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass

from thigmo.ros._eyes import Eyes
from thigmo.ros._hazards import Arc, Hazards
from thigmo.ros._plane import STILL, Pose, Velocity, shortened, wrapped
from thigmo.ros._settings import Settings

SMOOTHING = 0.12
"""The seconds over which measured poses are averaged."""

OLDEST_POSE = 0.5
"""A pose that arrives later than this after its stamp is no use to steer by."""

SLIP, LONGEST_SLIP = (0.03, 0.25), 6.0
"""In a best effort, a leap of the pose between these lengths is followed once it lasts so long.

Most are taken back sooner, and each that is followed costs the move under way.
"""

CATCHING_UP = 0.004
"""The speed at which the rest of a leap is followed."""


@dataclass(frozen=True)
class Bump:
    pose: Pose
    arc: Arc


class Senses:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.now = 0.0
        self.pose = Pose(0j, 0.0)
        """The measured poses, smoothed, and carried forward by the commands since."""
        self.measured = self.pose
        self.command = STILL
        self.hazards, self.eyes = Hazards(), Eyes(settings)
        self.bump: Bump | None = None
        """The first fresh press since this was cleared, however short it was."""
        self.has_leapt = False
        """Whether the pose has moved as no command can explain, since this was cleared."""
        self.pose_heard = self.bumper_heard = -math.inf
        self._slip, self._steady = 0j, 0.0
        """What is taken off each pose, and when that was last small."""
        self._commands: deque[tuple[float, float, Velocity]] = deque()

    def advance(self, now: float) -> None:
        """Lets time pass under the last command."""
        seconds = now - self.now
        if 0 < seconds <= OLDEST_POSE and self.command != STILL:
            self.pose = self.pose.after(self.command, seconds)
            self._commands.append((self.now, now, self.command))
        while self._commands and not 0 <= now - self._commands[0][1] <= OLDEST_POSE:
            self._commands.popleft()
        self.now = now

    def locate(self, now: float, measured: Pose, age: float) -> None:
        self.advance(now)
        if self._settings.best_effort:
            measured = self._steadied(measured, abs(now - self.pose_heard))
        self.measured = present = measured
        self.eyes.locate(now - age, measured)
        for began, ended, command in self._commands:
            present = present.after(command, max(ended - max(began, now - age), 0.0))
        shift, turn = present.at - self.pose.at, wrapped(present.yaw - self.pose.yaw)
        weight = 1 - math.exp(-abs(now - self.pose_heard) / SMOOTHING)
        if abs(shift) > self._settings.allowance:
            self.has_leapt, weight = True, 1.0
        self.pose = Pose(self.pose.at + weight * shift, wrapped(self.pose.yaw + weight * turn))
        self.pose_heard = now

    def _steadied(self, measured: Pose, seconds: float) -> Pose:
        seconds = min(seconds, OLDEST_POSE)
        step = measured.at - self._slip - self.measured.after(self.command, seconds).at
        self._slip += step if abs(step) > SLIP[0] else 0
        self._steady = self.now if abs(self._slip) <= SLIP[0] else self._steady
        if (
            abs(self._slip) > SLIP[1]
            or abs(self.now - self._steady) > LONGEST_SLIP
            or not self.has_pose
        ):
            self._slip = 0j
        self._slip -= shortened(self._slip, CATCHING_UP * seconds)
        return Pose(measured.at - self._slip, measured.yaw)

    def feel(self, now: float, hazards: Hazards) -> bool:
        """Says whether something is freshly pressed."""
        self.advance(now)
        fresh, self.hazards = hazards.pressed - self.hazards.pressed, hazards
        if fresh and self.bump is None:
            self.bump = Bump(self.pose, Arc.spanning(fresh))
        return bool(fresh)

    @property
    def has_pose(self) -> bool:
        # A clock that is set back must not make old news look fresh.
        return abs(self.now - self.pose_heard) <= self._settings.pose_timeout

    @property
    def has_bumper(self) -> bool:
        return abs(self.now - self.bumper_heard) <= self._settings.bumper_timeout
