"""The planner's side of an errand. It may think or wait for the disk, so it gets its own thread."""

from __future__ import annotations

import contextlib

from thigmo import InputError, Memory, Options, Planner, RobotError, Scan
from thigmo.ros._errand import Ending, Errand, Folder
from thigmo.ros._grid import Grid
from thigmo.ros._moves import Answer, Order
from thigmo.ros._options import planner_for, reworded
from thigmo.ros._plane import unit
from thigmo.ros._scans import Fan


class Planning:
    """Each step gives the next move, or how the run has ended."""

    def __init__(self, folder: Folder, memory: Memory) -> None:
        self._folder, self._memory = folder, memory
        self._planner: Planner | None = None
        self._errand: Errand | None = None
        self._floor: float | None = None

    def begin(self, errand: Errand, prior: Grid | None) -> Order | Ending:
        assert errand.start is not None
        self._errand, self._floor = errand, prior.free_area() if prior else None
        try:
            if errand.has_journal and not errand.is_resumed:
                self._folder.keep(errand)
            self._planner = planner = planner_for(errand, errand.start, self._files(errand, prior))
        except (InputError, OSError) as error:
            return (self.stop if errand.is_resumed else self._end)("refused", str(error))
        if errand.is_resumed:
            errand.moves, errand.contacts = planner.moves, planner.contacts
        return self._next()

    def answer(self, answer: Answer, fan: Fan | None, left: float | None) -> Order | Ending:
        """`left` is the travel that the battery has, if there is news of that."""
        assert self._planner is not None
        at, scan, observe = (answer.at.real, answer.at.imag), _scan(fan), self._planner.observe
        try:
            if (arc := answer.arc) is not None:
                toward = unit(arc.middle).real, unit(arc.middle).imag
                # A zone is refused if it faces away from the move. A bare stop is still true.
                with contextlib.suppress(RobotError):
                    observe(
                        at, blocked=True, toward=toward, spread=arc.spread, scan=scan, range=left
                    )
                    return self._next()
            observe(at, blocked=arc is not None, scan=scan, range=left)
        except (RobotError, OSError) as error:
            return self._end("robot_failed", str(error))
        return self._next()

    def report(self, at: complex, fan: Fan) -> Order | Ending | None:
        """Tells what is seen on the way. Gives nothing if the move goes on."""
        assert self._planner is not None
        moves = self._planner.moves
        try:
            self._planner.observe((at.real, at.imag), paused=True, scan=_scan(fan))
        except RobotError:
            # It changes nothing, and the answer will tell if the robot is astray.
            return None
        except OSError as error:
            return self._end("robot_failed", str(error))
        return None if self._planner.moves == moves else self._next()

    def stop(self, cause: str, reason: str) -> Ending:
        """Stops the run, unless it has an outcome. A restart would go on with it."""
        self._errand = None
        planner, self._planner = self._planner, None
        if planner is None:
            return Ending("stopped", cause, reworded(reason))
        run = planner.finish(reason)
        cause = cause if run.cause == "interrupted" else run.cause or ""
        warnings = tuple(map(reworded, run.warnings))
        why = run.reason and reworded(run.reason)
        return Ending(run.outcome, cause or None, why, warnings, tuple(run.trusted), run.proved)

    def forget(self) -> None:
        with contextlib.suppress(OSError):
            self._folder.forget()

    def note(self, errand: Errand) -> None:
        """Brings the file of the errand up to date, if it has one."""
        with contextlib.suppress(OSError):
            if errand.has_journal and errand.start is not None and self._folder.errand.exists():
                self._folder.note(errand)

    def _end(self, cause: str, reason: str) -> Ending:
        """For a run that has come to its own end. The files are another's if it is only aside."""
        if self._errand is None or not self._errand.is_aside:
            self.forget()
        return self.stop(cause, reason)

    def _next(self) -> Order | Ending:
        planner = self._planner
        assert planner is not None and self._errand is not None
        try:
            goal = planner.next_move()
        except (InputError, RobotError, OSError) as error:
            return self._end("gave_up", str(error))
        if goal is None:
            return self._end("gave_up", "the planner has ended")
        if planner.covered_area is not None:
            self._errand.area = planner.covered_area, planner.zone_area or self._floor
        then = next((complex(*ahead) for ahead in planner.ahead), None)
        return Order(complex(*planner.position), complex(*goal), then, planner.docking)

    def _files(self, errand: Errand, prior: Grid | None) -> Options:
        files = Options(memory=self._memory)
        if errand.has_journal:
            files["journal"] = self._folder.journal
        # A journal has its own copy, which must go on steering.
        path = self._folder.prior.with_stem("aside") if errand.is_aside else self._folder.prior
        if not errand.is_resumed:
            path.unlink(missing_ok=True)
        if prior is not None and not path.exists():
            prior.save(path)
        if path.exists():
            files["prior"] = path
            files["trust_prior"] = errand.settings.trust_prior and not errand.is_resumed
        return files


def _scan(fan: Fan | None) -> Scan | None:
    if fan is None:
        return None
    return Scan(fan.first, fan.step, fan.reach, fan.ranges, (fan.origin.real, fan.origin.imag))
