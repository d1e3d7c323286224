"""The record of a run."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from thigmo import _native, _values
from thigmo._values import Array, FileName, file_name
from thigmo._world import World

Outcome: TypeAlias = Literal["reached", "covered", "unreachable", "stopped"]


@dataclass(frozen=True, eq=False, init=False)
class Run:
    """A run that has ended. It pickles, and a notebook shows it as a picture."""

    outcome: Outcome
    """How it ended. "unreachable" is a proof that there is no (r + ε)-path, never a giving up."""
    cause: str | None
    """Why it is unreachable or stopped, as one word for programs, such as "move_budget"."""
    reason: str | None
    """The same, for people."""
    trusted: list[str] = field(repr=False)
    """What a verdict rests on besides touches and the zone: "prior" and "sight", if trusted."""
    proved: bool | None = field(repr=False)
    """With `best_effort`, whether the guarantee's assumptions held."""
    travel: float
    """The length of the route."""
    moves: int
    """The straight moves made."""
    contacts: int
    """The moves that were blocked."""
    turning: float
    """The sum of the angles between one move and the next, in radians. NaN in an old pickle."""
    seconds: float | None
    """With `speed`, the time that the route takes the robot."""
    covered_area: float | None
    """In a cover in the plane, what the tool passed over, inside the zone if there is one."""
    zone_area: float | None
    """In a cover in the plane, the zone's areas to cover less the keep-outs, if there is a zone."""
    swept_area: float | None = field(repr=False)
    """With no tool, what the body passed over. Unlike `covered_area` it never exceeds the floor."""
    areas: list[dict[str, str | float]] = field(repr=False)
    """For each `area` that was chosen, its "name", "covered_area" and "zone_area"."""
    outings: int | None = field(repr=False)
    """With `range`, how often the robot left its dock."""
    planning_seconds: float
    """All time spent in the planner, and none spent waiting for the robot."""
    planner: str
    """The planner, with its improvements and storage, such as "boxes+greedy@sparse"."""
    optimal_bracket: tuple[float, float] | None = field(repr=False)
    """With `optimal=True`, a lower and an upper bound on the shortest (r + ε)-path."""
    warnings: list[str] = field(repr=False)
    """What you should know of the run, though it did not stop it."""
    world: World | None = field(repr=False)
    """The world, if the run was simulated in one."""
    _task: _native.Task = field(repr=False)

    def __init__(self) -> None:
        raise TypeError("a Run comes from a simulation, from Planner.finish or from thigmo.replay")

    @classmethod
    def _of(cls, record: _native.Record, world: World | None = None) -> Run:
        run = cls.__new__(cls)
        vars(run).update(record.figures(), planner=record.planner(), world=world)
        vars(run).update(_task=record.task(), _record=record)
        return run

    @cached_property
    def _route(self) -> tuple[Array, NDArray[np.bool_], Array, Array, NDArray[np.bool_]]:
        """Made on demand, since the native record is many times smaller."""
        return self._record.route()

    @cached_property
    def _record(self) -> _native.Record:
        """Is called only after unpickling, for the first picture or file."""
        world = self.world._obstacles if self.world else None
        parts = self._task, self.planner, self.outcome, world, self._route
        return _native.Record.restore(*parts, self._zone, self._arm)

    @cached_property
    def _zone(self) -> bytes | None:
        return self._record.zone()

    @cached_property
    def _arm(self) -> tuple[bytes, list[tuple[str | None, list[float] | None]]] | None:
        return self._record.arm()

    @property
    def path(self) -> Array:
        """The start, then the end of each move: an array of shape (moves + 1, dimension)."""
        return self._route[0]

    @property
    def blocked(self) -> NDArray[np.bool_]:
        """For each row of `path`, whether an obstacle stopped the robot there."""
        return self._route[1]

    @property
    def contact_points(self) -> Array:
        """For each row of `path[blocked]`, the obstacle point touched; NaN if there is none."""
        return self._route[2]

    @property
    def toward(self) -> Array:
        """For each row of `path[blocked]`, the unit vector to the zone pressed; NaN if none was."""
        return self._route[3][:, :-1]

    @property
    def spread(self) -> Array:
        """For each row of `toward`, half the zone's width in radians, or NaN."""
        return self._route[3][:, -1]

    @property
    def touched_links(self) -> list[str | None]:
        """For each row of `path[blocked]`, the link of an arm that was touched, or None."""
        return [link for link, _ in self._arm[1]] if self._arm else [None] * self.contacts

    @property
    def touched_points(self) -> Array:
        """For each row of `path[blocked]`, the place where an arm was touched, or three NaNs."""
        points = [point for _, point in self._arm[1]] if self._arm else [None] * self.contacts
        return np.array([point or [np.nan] * 3 for point in points]).reshape(-1, 3)

    @property
    def jumped(self) -> NDArray[np.bool_]:
        """For each row of `path`, whether the position jumped there, so that no leg leads to it."""
        return self._route[4]

    @property
    def target(self) -> Array | None:
        """The target, where it is known. A search that was reached has it."""
        target = self._task["target"]
        return None if target is None else np.array(target)

    @property
    def optimal_length(self) -> float | None:
        """With `optimal=True`, the length of the shortest (r + ε)-path found; exact in 2-D."""
        return None if self.optimal_bracket is None else self.optimal_bracket[1]

    def summary(self) -> dict[str, object]:
        """The outcome and the figures, under the keys of `--json`: one row of a table."""
        keys = ["outcome", "cause", "reason", "travel", "moves", "contacts", "turning"]
        keys += ["proved", "seconds", "covered_area", "zone_area", "swept_area", "outings"]
        keys += ["planning_seconds", "optimal_length", "optimal_bracket", "warnings"]
        keys += [key for key in ("trusted", "areas") if getattr(self, key)]
        values = {key: getattr(self, key) for key in keys}
        return {key: value for key, value in values.items() if value is not None}

    def picture(self, format: Literal["svg", "png", "html"] = "svg") -> bytes:
        """The contents of a picture file. The HTML is one page that replays the run."""
        return self._record.picture(_values.word("format", format))

    def save_picture(self, file: FileName) -> None:
        """Writes the picture that the file's extension names: .svg, .png or .html."""
        self._record.save_picture(file_name("file", file))

    def save_path(self, file: FileName) -> None:
        """Writes `path` as CSV, or to a .geojson file as GeoJSON: with a datum, in degrees."""
        self._record.save_path(file_name("file", file))

    def _repr_svg_(self) -> str:
        return self.picture("svg").decode()

    def __getstate__(self) -> dict[str, Any]:
        state = {each.name: getattr(self, each.name) for each in fields(self)}
        # A sweep has many runs, and they go back to where the world's files are.
        state["world"] = self.world and self.world._without_files()
        parts = {"fields": state, "route": self._route, "zone": self._zone, "arm": self._arm}
        return {"format": _values.PICKLE_FORMAT, **parts}

    def __setstate__(self, state: dict[str, Any]) -> None:
        _values.check_pickle(state)
        vars(self).update(state["fields"], _route=state["route"], _zone=state.get("zone"))
        vars(self).update(_arm=state.get("arm"), seconds=state["fields"].get("seconds"))
        for name in ("trusted", "areas"):
            vars(self).setdefault(name, [])
        for name in ("proved", "swept_area", "outings"):
            vars(self).setdefault(name, None)
        if "zone" not in state:  # It was pickled before tools and keep-outs.
            vars(self).update(covered_area=None, zone_area=None)
        if "turning" not in state["fields"]:  # It was pickled before bumpers and jumps.
            path, blocked, contacts = state["route"]
            zones = np.full((len(contacts), path.shape[1] + 1), np.nan)
            vars(self).update(_route=(path, blocked, contacts, zones, np.zeros_like(blocked)))
            vars(self).update(turning=np.nan)
        if "cause" not in state["fields"]:  # It was pickled by release 0.1.0.
            cause = _native.stored_cause(self._task, self.outcome, self.reason or "")
            vars(self).update(cause=cause, warnings=[])


def replay(journal: FileName) -> Run:
    """The run that a journal records, as far as it got. No planner runs, and no world is needed."""
    return Run._of(_native.Record.replay(file_name("journal", journal)))
