"""Takes errands, and passes moves and answers between the planner and the controller."""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import Executor, Future

from thigmo import InputError, Memory
from thigmo.ros._controller import Controller
from thigmo.ros._errand import Ending, Errand, Folder
from thigmo.ros._ground import Ground
from thigmo.ros._headway import Headway
from thigmo.ros._plane import STILL, Leg, Pose, Velocity
from thigmo.ros._planning import Planning
from thigmo.ros._settings import Settings

MAP_WAIT = 3.0
"""For so long after the start, an errand waits for a map that may still be on its way."""

LONGEST_WAIT = 10.0
"""A new errand that cannot begin in this time is dropped, lest it surprise someone later."""

FARTHEST_RESUME = 1.0
"""A robot that is farther than this from its unfinished move has been taken elsewhere."""

STALLED = (
    "the robot does not move though nothing presses its bumper; check that it is free, "
    "that its motors are on, and that nothing else sends it velocities"
)


class Autopilot:
    """`worker` must do one thing at a time, in order. Nothing here waits for it but `close`."""

    def __init__(self, settings: Settings, folder: Folder, worker: Executor) -> None:
        self.settings, self.folder, self._worker = settings, folder, worker
        self.memory = Memory(folder.memory if settings.memory else None)
        self.controller, self.ground = Controller(settings), Ground(settings)
        self._planning = Planning(folder, self.memory)
        self.errand: Errand | None = None
        """The last one given, which may have ended."""
        self._state: Callable[[float], None] | None = None
        self._thought: Future[Leg | Ending] = Future()
        self._stopped: list[Future[Ending]] = []
        self._arrival = Ending("reached")
        self._first_tick: float | None = None
        self._waiting_since: float | None = None
        """Since when a new errand has waited to begin. One that was under way waits for ever."""
        self._is_first_move = False
        self._headway: Headway | None = None

    @property
    def is_busy(self) -> bool:
        return self._state is not None

    @property
    def is_at_work(self) -> bool:
        """Whether it is busy, or the planner has yet to hear that it is not."""
        return self.is_busy or bool(self._stopped)

    def resume(self) -> Errand | None:
        """Takes up the errand that was under way when the node last ended. Raises InputError."""
        errand = self.folder.unfinished(self.settings) if self.settings.journal else None
        return errand and self._take(errand)

    def go(self, goal: Pose | None) -> Errand:
        """Goes to the goal, or with none covers. Any errand under way is stopped."""
        self.stop("a new errand has come")
        return self._take(Errand(self.settings, "nav" if goal else "cover", goal))

    def refuse(self, reason: str) -> None:
        """Answers a goal that cannot be used. Any errand under way is stopped."""
        self.stop("a new errand has come")
        self.errand = Errand(self.settings, "nav", ending=Ending("stopped", "refused", reason))

    def stop(self, reason: str, cause: str = "interrupted", *, keep: bool = False) -> None:
        self.controller.halt()
        if self.errand is not None and self.is_busy:
            self.errand.ending, self._state = Ending("stopped", cause, reason), None
        self._stopped.append(self._worker.submit(self._planning.end, cause, reason, keep=keep))

    def close(self, reason: str) -> None:
        """Leaves the errand for a restart to go on with, and saves the memory."""
        self.stop(reason, keep=True)
        self._worker.shutdown()
        self.memory.close()

    def change_places(self, values: dict[str, object]) -> None:
        """Raises InputError."""
        if self.is_busy:
            raise InputError("an errand is under way, and would not heed this; stop it first")
        self.settings = self.settings.updated(values)

    def tick(self, now: float) -> Velocity:
        if self._first_tick is None:
            self._first_tick = now
        while self._stopped and self._stopped[0].done():
            self._stopped.pop(0).result()
        if self._state == self._think:
            self._think(now)
        velocity = self.controller.tick(now)
        if self.controller.is_stalled:
            self.stop(STALLED, "robot_failed")
            return STILL
        if self._state is not None:
            self._state(now)
        return velocity

    def _take(self, errand: Errand) -> Errand:
        self.errand, self._state = errand, self._wait
        self._waiting_since = math.inf if errand.is_resumed else None
        self._headway = None
        if errand.goal is not None and errand.settings.changing:
            self._headway = Headway(errand.goal.at, errand.settings.radius)
        return errand

    def _wait(self, now: float) -> None:
        errand, controller = self.errand, self.controller
        assert errand is not None and self._first_tick is not None
        if self._waiting_since is None:
            self._waiting_since = now
        wants_a_map = self.settings.prior and self.ground.prior is None and not errand.is_resumed
        if controller.is_ready and not (wants_a_map and abs(now - self._first_tick) < MAP_WAIT):
            if errand.start is None:
                errand.start = controller.pose.at
            controller.begin_run()
            errand.route.append(controller.pose.at)
            self._is_first_move, self._state = True, self._think
            self._thought = self._worker.submit(self._planning.begin, errand, self.ground.prior)
        elif controller.holds and now - self._waiting_since > LONGEST_WAIT:
            self.stop("; ".join(hold.value for hold in controller.holds), "robot_failed")

    def _think(self, _: float) -> None:
        errand, controller = self.errand, self.controller
        assert errand is not None
        if not self._thought.done():
            return
        step = self._thought.result()
        if isinstance(step, Leg):
            is_begun = errand.is_resumed and self._is_first_move
            if is_begun and step.distance(controller.pose.at) > FARTHEST_RESUME:
                self.stop("the robot has been moved since the node ended; give the goal again")
                return
            controller.move(step, self.ground.speed_limit(step), is_begun=is_begun)
            self._is_first_move, self._state = False, self._drive
        elif step.outcome == "reached" and errand.goal is not None:
            controller.face(errand.goal.yaw)
            self._arrival, self._state = step, self._turn
        else:
            errand.ending, self._state = step, None

    def _drive(self, _: float) -> None:
        assert self.errand is not None
        if (answer := self.controller.take_answer()) is None:
            return
        self.errand.route.append(answer.at)
        self.errand.moves += 1
        if answer.arc is not None:
            self.errand.contacts += 1
            self.ground.stops.append(answer.at)
        self._thought, self._state = self._worker.submit(self._planning.answer, answer), self._think
        if self._headway is not None and self._headway.is_lacking(answer):
            self._state = self._think_afresh

    def _think_afresh(self, now: float) -> None:
        assert self.errand is not None
        if not self._thought.done():
            return
        if isinstance(self._thought.result(), Ending):
            self._think(now)
            return
        reason = "a fresh run has taken over"
        self._stopped.append(
            self._worker.submit(self._planning.end, "interrupted", reason, keep=True)
        )
        self.errand.start, self.errand.is_resumed = None, False
        self._state, self._waiting_since = self._wait, math.inf

    def _turn(self, _: float) -> None:
        assert self.errand is not None
        if self.controller.is_ready:
            self.errand.ending, self._state = self._arrival, None
