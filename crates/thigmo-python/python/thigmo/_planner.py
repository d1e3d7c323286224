"""Steering a robot one move at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from thigmo import _native, _options, _sight
from thigmo._errors import InputError
from thigmo._options import Options
from thigmo._run import Outcome, Run
from thigmo._sight import Scan
from thigmo._values import Array, number, optional, truth, warn, word
from thigmo._values import point as as_point

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Planner:
    """Gives the next move, and is told what happened. It never sees the world.

        planner = Planner.navigate(start, target, radius=0.2, clearance=0.05)
        while (goal := planner.next_move()) is not None:
            at, blocked = robot.move_until_touch(goal)
            planner.observe(at, blocked=blocked)

    A journal, and a memory given as a file, are locked until the run ends. In a `with` block,
    leaving the block ends the run. A planner serves one thread at a time.
    """

    _driver: _native.Driver
    _run: Run | None

    def __init__(self) -> None:
        raise TypeError("make a Planner with Planner.navigate, Planner.search or Planner.cover")

    @classmethod
    def navigate(
        cls,
        start: ArrayLike,
        target: ArrayLike,
        *,
        radius: float | None = None,
        clearance: float,
        **options: Unpack[Options],
    ) -> Planner:
        """Reaches a known target. Only an arm needs no radius. See `Options` for the rest."""
        return cls._begin("nav", (start, target), (radius, clearance), options)

    @classmethod
    def search(
        cls, start: ArrayLike, *, radius: float, clearance: float, **options: Unpack[Options]
    ) -> Planner:
        """Finds a hidden target, which the robot reports when its body touches it."""
        return cls._begin("search", (start, None), (radius, clearance), options)

    @classmethod
    def cover(
        cls, start: ArrayLike, *, radius: float, clearance: float, **options: Unpack[Options]
    ) -> Planner:
        """Sweeps all that can be reached, and returns to the start."""
        return cls._begin("cover", (start, None), (radius, clearance), options)

    @classmethod
    def _begin(
        cls, kind: str, ends: tuple[object, object], body: tuple[object, object], options: Options
    ) -> Planner:
        _options.check_names(options, Options.__annotations__)
        task = _options.task(kind, ends, body, options)
        planner = cls.__new__(cls)
        planner._driver, planner._run = _native.Driver(task, _options.settings(options)), None
        return planner

    def next_move(self) -> Array | None:
        """The point to move straight towards, or None once there is an `outcome`.

        Until the move is answered, asking again gives the same. An exception from the planner,
        Ctrl-C while it thinks included, ends the run as stopped.
        """
        if self._run is not None:
            return None
        try:
            return self._driver.next_move()
        finally:
            self._finish_if_ended()

    @property
    def ahead(self) -> Array:
        """The goals that are planned to follow the move which awaits its answer, one in each row.

        There are at most `look_ahead`, and often fewer. The robot may round the corner into the
        first, within its tolerance of the straight legs. The next move may still be another.
        """
        goals = [] if self._run else self._driver.ahead()
        return np.array(goals, dtype=np.float64).reshape(-1, len(self.position))

    @property
    def tool(self) -> bool:
        """Whether the tool must work on that move. With `mark_transits`, not if it only crosses."""
        return self._run is not None or not self._driver.marks()[0]

    @property
    def docking(self) -> bool:
        """With `range`, whether that move ends at the dock. Answer when the robot is charged."""
        return self._run is None and self._driver.marks()[1]

    def observe(
        self,
        at: ArrayLike,
        *,
        blocked: bool | np.bool_ = False,
        contact: ArrayLike | None = None,
        toward: ArrayLike | None = None,
        spread: float | None = None,
        target: ArrayLike | None = None,
        link: str | None = None,
        point: ArrayLike | None = None,
        paused: bool | np.bool_ = False,
        scan: Scan | None = None,
        seen: ArrayLike | None = None,
        carried: bool | np.bool_ = False,
        range: float | None = None,
    ) -> None:
        """Takes the robot's answer to the last move.

        at: where the robot's centre is now.
        blocked: whether an obstacle ended the move.
        contact: the obstacle point that ended it, where the sensor can tell.
        toward, spread: where a bumper can tell only a zone, the obstacle touched the body within
            `spread` radians of the direction `toward`, in the world's frame.
        target: in a search, the target, if the body touched it during the move.
        link, point: for an arm, the link that was touched, and the place in the frame of its root.
        paused: whether the robot is still on its way. The next move may have the same goal.
        scan, seen: what it sees there: beams in the plane, and obstacle points in any dimension.
        carried: whether it was taken to `at`, with its frame as right as before.
        range: the travel that its battery has left.

        An answer that cannot be true raises RobotError and changes nothing: give another.
        """
        if self._run is not None:
            raise InputError(f"the run has ended as {self.outcome}; no move waits for an answer")
        answer: _native.Answer = {
            "at": as_point("at", at),
            "blocked": truth("blocked", blocked),
            "contact": optional(as_point, "contact", contact),
            "toward": optional(as_point, "toward", toward),
            "spread": optional(number, "spread", spread),
            "target": optional(as_point, "target", target),
            "link": optional(word, "link", link),
            "point": optional(as_point, "point", point),
            "paused": truth("paused", paused),
            "carried": truth("carried", carried),
            "range": optional(number, "range", range),
            "scan": optional(_sight.beams, "scan", scan),
            "seen": optional(_sight.points, "seen", seen) or [],
        }
        try:
            self._driver.observe(answer)
        finally:
            self._finish_if_ended()

    def finish(self, reason: str | None = None) -> Run:
        """The record of the run. One that has not ended is stopped, for `reason`.

        Its journal can still be resumed.
        """
        if self._run is None:
            record = self._driver.finish(optional(word, "reason", reason))
            self._run = Run._of(record)
            warn(self._run.warnings)
        return self._run

    def _finish_if_ended(self) -> None:
        if self._driver.has_outcome():
            self.finish()

    @property
    def outcome(self) -> Outcome | None:
        """How the run ended, or None while it goes on."""
        return self._run.outcome if self._run else None

    @property
    def cause(self) -> str | None:
        """Why the outcome is "unreachable" or "stopped", as one word for programs."""
        return self._run.cause if self._run else None

    @property
    def reason(self) -> str | None:
        """Why the outcome is "unreachable" or "stopped"."""
        return self._run.reason if self._run else None

    @property
    def position(self) -> Array:
        """Where the robot last said it was. After resuming a journal, that is not the start."""
        return np.array(self._run.path[-1] if self._run else self._driver.position())

    @property
    def travel(self) -> float:
        """The length of the route so far."""
        return self._run.travel if self._run else self._driver.figures()["travel"]

    @property
    def moves(self) -> int:
        """The moves that were answered."""
        return self._run.moves if self._run else self._driver.figures()["moves"]

    @property
    def contacts(self) -> int:
        """The moves that were blocked."""
        return self._run.contacts if self._run else self._driver.figures()["contacts"]

    @property
    def turning(self) -> float:
        """The sum of the angles between one move and the next so far, in radians."""
        return self._run.turning if self._run else self._driver.figures()["turning"]

    @property
    def seconds(self) -> float | None:
        """With `speed`, the time that the route so far takes the robot."""
        return self._run.seconds if self._run else self._driver.figures()["seconds"]

    @property
    def covered_area(self) -> float | None:
        """In a cover in the plane, the area done so far: see `Run.covered_area`."""
        return self._run.covered_area if self._run else self._driver.figures()["covered_area"]

    @property
    def zone_area(self) -> float | None:
        """In a cover in the plane, the area of the zone that is to be covered, if there is one."""
        return self._run.zone_area if self._run else self._driver.figures()["zone_area"]

    @property
    def warnings(self) -> list[str]:
        """What you should know so far. After the first `next_move`, it has any about the prior."""
        return self._run.warnings if self._run else self._driver.figures()["warnings"]

    def __enter__(self) -> Planner:
        return self

    def __exit__(self, *exception: object) -> None:
        self.finish()

    def __repr__(self) -> str:
        return f"<thigmo.Planner {self.outcome or 'running'} after {self.moves} moves>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Planner does not pickle; give it a journal, or pickle its finish()")
