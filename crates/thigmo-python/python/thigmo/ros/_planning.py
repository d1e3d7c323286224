"""The planner's side of an errand. It may think or wait for the disk, so it gets its own thread."""

from __future__ import annotations

import contextlib

from thigmo import InputError, Memory, Options, Planner, RobotError
from thigmo.ros._errand import Ending, Errand, Folder
from thigmo.ros._grid import Grid
from thigmo.ros._moves import Answer
from thigmo.ros._plane import Leg, unit


class Planning:
    """Each step gives the next move, or how the run has ended."""

    def __init__(self, folder: Folder, memory: Memory) -> None:
        self._folder, self._memory = folder, memory
        self._planner: Planner | None = None

    def begin(self, errand: Errand, prior: Grid | None) -> Leg | Ending:
        assert errand.start is not None
        start, settings = (errand.start.real, errand.start.imag), errand.settings
        try:
            if settings.journal and not errand.is_resumed:
                self._folder.keep(errand)
            options = self._options(errand, prior)
            radius, clearance = settings.radius, settings.clearance
            if errand.goal is None:
                planner = Planner.cover(start, radius=radius, clearance=clearance, **options)
            else:
                target = errand.goal.at.real, errand.goal.at.imag
                planner = Planner.navigate(
                    start, target, radius=radius, clearance=clearance, **options
                )
        except (InputError, OSError) as error:
            return self.end("refused", str(error), keep=errand.is_resumed)
        self._planner = planner
        if errand.is_resumed:
            errand.moves, errand.contacts = planner.moves, planner.contacts
        return self._next()

    def answer(self, answer: Answer) -> Leg | Ending:
        assert self._planner is not None
        at = answer.at.real, answer.at.imag
        try:
            if answer.arc is not None:
                toward = unit(answer.arc.middle).real, unit(answer.arc.middle).imag
                # A zone is refused if it faces away from the move. A bare stop is still true.
                with contextlib.suppress(RobotError):
                    self._planner.observe(at, blocked=True, toward=toward, spread=answer.arc.spread)
                    return self._next()
            self._planner.observe(at, blocked=answer.arc is not None)
        except (RobotError, OSError) as error:
            return self.end("robot_failed", str(error))
        return self._next()

    def end(self, cause: str, reason: str, *, keep: bool = False) -> Ending:
        """Stops the run, unless it has an outcome. With `keep`, a restart goes on with it."""
        if not keep:
            with contextlib.suppress(OSError):
                self._folder.forget()
        planner, self._planner = self._planner, None
        if planner is None:
            return Ending("stopped", cause, reason)
        run = planner.finish(reason)
        cause = cause if run.cause == "interrupted" else run.cause or ""
        return Ending(run.outcome, cause or None, run.reason, tuple(run.warnings))

    def _next(self) -> Leg | Ending:
        assert self._planner is not None
        try:
            goal = self._planner.next_move()
        except (InputError, RobotError, OSError) as error:
            return self.end("gave_up", str(error))
        if goal is None:
            return self.end("gave_up", "the planner has ended")
        return Leg(complex(*self._planner.position), complex(*goal))

    def _options(self, errand: Errand, prior: Grid | None) -> Options:
        settings, folder = errand.settings, self._folder
        options = Options(tolerance=settings.tolerance, changing=settings.changing)
        options.update({"memory": self._memory, "datum": settings.datum or None})
        options.update({"zone": settings.zone or None, "keep_out": settings.keep_out or None})
        if settings.journal:
            options["journal"] = folder.journal
        if errand.goal is None:
            options["tool_radius"] = settings.tool_radius or None
            options["lane_angle"] = settings.lane_angle if settings.lane_angle >= 0 else None
        # A journal has its own copy, which must go on steering.
        if not errand.is_resumed:
            folder.prior.unlink(missing_ok=True)
            if prior is not None:
                prior.save(folder.prior)
        if folder.prior.exists():
            options["prior"] = folder.prior
        return options
