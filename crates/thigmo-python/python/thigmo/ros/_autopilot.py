"""Takes errands, and passes moves and answers between the planner and the controller."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future

from thigmo import InputError, Memory
from thigmo.ros._charging import Charging
from thigmo.ros._controller import Controller
from thigmo.ros._errand import Ending, Errand, Folder
from thigmo.ros._ground import Ground
from thigmo.ros._headway import Headway
from thigmo.ros._moves import Answer, Order
from thigmo.ros._plane import STILL, Pose, Velocity
from thigmo.ros._planning import Planning
from thigmo.ros._settings import Settings

MAP_WAIT = 3.0
"""For so long after the start, an errand waits for a map that may still be on its way."""

LONGEST_WAIT = 10.0
"""A new errand that cannot begin in this time is dropped, lest it surprise someone later."""

FARTHEST_RESUME = 1.0
"""A robot that is farther than this from its unfinished move has been taken elsewhere."""

REPORT_PERIOD = 0.19
"""The planner hears of a scan at most this often, so that a journal stays small."""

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
        self.charging = Charging(settings, self.controller)
        self.dock = complex(*settings.dock) if settings.dock else None
        self._planning = Planning(folder, self.memory)
        self.errand: Errand | None = None
        """The last one given, which may have ended."""
        self._state: Callable[[float], None] | None = None
        self._thought: Future[Order | Ending | None] = Future()
        self._is_reporting = False
        self._reported = -math.inf
        self._stopped: list[Future[Ending] | Future[None]] = []
        self._arrival = Ending("reached")
        self._first_tick: float | None = None
        self._waiting_since: float | None = None
        """Since when a new errand has waited to begin. One that was under way waits for ever."""
        self._is_first_move = False
        self._headway: Headway | None = None
        self._order: Order | None = None
        self._lacks_a_map = False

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
        return errand and self.take(errand)

    def go(self, goal: Pose | None) -> Errand:
        """Goes to the goal, or with none covers. Any errand under way is stopped."""
        self.stop("a new errand has come")
        return self.take(Errand(self.settings, "nav" if goal else "cover", goal))

    def take(self, errand: Errand) -> Errand:
        """No other is under way. One that has left off is only held."""
        self.errand, self.dock = errand, errand.dock if self.dock is None else self.dock
        if errand.left_off is not None:
            errand.ending = Ending("stopped", "interrupted", "it waits to be told to go on")
            return errand
        self._state, self._headway = self._wait, None
        self._waiting_since = math.inf if errand.is_resumed else None
        if errand.goal is not None and errand.settings.changing:
            self._headway = Headway(errand.goal.at, errand.settings.radius)
        return errand

    def leave_off(self, errand: Errand, place: complex | None) -> None:
        """Notes where the errand is to go on from, or with no `place` that it does."""
        errand.left_off = place
        self._stopped.append(self._worker.submit(self._planning.note, errand))

    def refuse(self, reason: str) -> None:
        """Answers a goal that cannot be used. Any errand under way is stopped."""
        self.stop("a new errand has come")
        self.errand = Errand(self.settings, "nav", ending=Ending("stopped", "refused", reason))

    def stop(self, reason: str, cause: str = "interrupted", *, keep: bool = False) -> None:
        self.controller.halt()
        self.controller.is_paused = False
        self.charging.cancel()
        if self.errand is not None and self.is_busy:
            self.errand.ending, self._state = Ending("stopped", cause, reason), None
        self._stopped.append(self._worker.submit(self._planning.stop, cause, reason))
        if not keep:
            self._stopped.append(self._worker.submit(self._planning.forget))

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
            self._fail(STALLED)
            return STILL
        if self._state is not None:
            self._state(now)
        return velocity

    def _fail(self, reason: str) -> None:
        self.stop(reason, "robot_failed", keep=self.errand is not None and self.errand.is_aside)

    def _do(self, chore: Iterator[None], then: Callable[[], None]) -> None:
        def step(_: float) -> None:
            if next(chore, True):
                then()

        self._state = step
        step(0.0)

    def _wait(self, now: float) -> None:
        errand, controller = self.errand, self.controller
        assert errand is not None and self._first_tick is not None
        if self._waiting_since is None:
            self._waiting_since = now
        self._lacks_a_map = self.settings.prior and self.ground.prior is None
        may_come = not errand.is_resumed and abs(now - self._first_tick) < MAP_WAIT
        if controller.is_ready and not (self._lacks_a_map and may_come):
            self._do(self.charging.undock(self.dock), self._begin)
        elif controller.holds and now - self._waiting_since > LONGEST_WAIT:
            self._fail("; ".join(hold.value for hold in controller.holds))

    def _begin(self) -> None:
        errand, at = self.errand, self.controller.pose.at
        assert errand is not None
        self.dock = at if self.dock is None else self.dock
        if errand.start is None:
            errand.start, errand.dock = at, self.dock
        self.controller.begin_run()
        errand.route.append(at)
        self._is_first_move, self._is_reporting, self._state = True, False, self._think
        self._thought = self._worker.submit(self._planning.begin, errand, self.ground.prior)

    def _think(self, now: float) -> None:
        errand, controller = self.errand, self.controller
        assert errand is not None
        if not self._thought.done() or (step := self._thought.result()) is None:
            return
        if isinstance(step, Order):
            is_begun = errand.is_resumed and self._is_first_move
            if is_begun and step.distance(controller.pose.at) > FARTHEST_RESUME:
                self.stop("the robot has been moved since the node ended; give the goal again")
                return
            limit = self.ground.speed_limit(step, sees=controller.eyes.sees(now))
            controller.move(step, limit, is_begun=is_begun)
            self._order, self._is_first_move, self._state = step, False, self._drive
        elif step.outcome == "reached" and errand.goal is not None and not errand.is_aside:
            controller.face(errand.goal.yaw)
            self._arrival, self._state = step, self._turn
        else:
            is_home = errand.is_aside and errand.goal is not None and errand.goal.at == self.dock
            docks = is_home or (errand.goal is None and errand.settings.range > 0)
            self._do(self.charging.dock(self.dock if docks else None), lambda: self._end(step))

    def _drive(self, now: float) -> None:
        controller, order = self.controller, self._order
        assert order is not None
        if self._is_reporting and not self._thought.done():
            return
        was_reporting, self._is_reporting = self._is_reporting, False
        if was_reporting and (step := self._thought.result()) is not None:
            # Whatever the robot has met since the pause is no part of any move.
            controller.turn_aside()
            self._count(Answer(step.start if isinstance(step, Order) else controller.pose.at))
            self._state = self._think
        elif (answer := controller.take_answer()) is not None:
            self._count(answer)
            if self._has_come_to_charge(order, answer):
                self._do(self.charging.charge(order.end), lambda: self._answer(answer))
            else:
                self._answer(answer)
        elif (
            controller.is_under_way
            and abs(now - self._reported) >= REPORT_PERIOD
            and (fan := controller.eyes.take())
        ):
            self._is_reporting, self._reported = True, now
            self._thought = self._worker.submit(self._planning.report, controller.pose.at, fan)

    def _has_come_to_charge(self, order: Order, answer: Answer) -> bool:
        """The first move may only ask for a view, before the battery has said anything."""
        assert self.errand is not None
        is_due = self.errand.moves > 1 or self.charging.share is not None
        return order.is_docking and is_due and abs(answer.at - order.end) <= self.settings.allowance

    def _count(self, answer: Answer) -> None:
        errand = self.errand
        assert errand is not None
        errand.travel += abs(answer.at - errand.route[-1])
        errand.route.append(answer.at)
        errand.moves += 1
        if answer.arc is not None:
            errand.contacts += 1
            self.ground.stops.append(answer.at)

    def _answer(self, answer: Answer) -> None:
        news = self.controller.eyes.take(), self.charging.take_range()
        self._thought = self._worker.submit(self._planning.answer, answer, *news)
        has_new_map = self._lacks_a_map and self.ground.prior is not None
        is_lacking = self._headway is not None and self._headway.is_lacking(answer)
        self._state = self._think_afresh if has_new_map or is_lacking else self._think

    def _think_afresh(self, now: float) -> None:
        errand = self.errand
        assert errand is not None
        if not self._thought.done():
            return
        if isinstance(self._thought.result(), Ending):
            self._think(now)
            return
        self.controller.halt()
        reason = "a fresh run has taken over"
        self._stopped.append(self._worker.submit(self._planning.stop, "interrupted", reason))
        # A cover keeps what it has swept.
        errand.is_resumed = errand.goal is None and errand.has_journal
        errand.start = errand.start if errand.is_resumed else None
        self._state, self._waiting_since = self._wait, math.inf

    def _turn(self, _: float) -> None:
        if self.controller.is_ready:
            self._end(self._arrival)

    def _end(self, ending: Ending) -> None:
        assert self.errand is not None
        self.errand.ending, self._state = ending, None
