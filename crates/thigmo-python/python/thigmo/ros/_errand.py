"""What the robot has been told to do, and the files by which it goes on after a restart."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from thigmo import InputError
from thigmo.ros._plane import Pose
from thigmo.ros._settings import PLACES, Settings

FORMAT = 1
LONGEST_FILE = 1 << 20

OPTIONAL = ("area", "max_travel")
"""The places that a file may lack."""


@dataclass(eq=False)
class Errand:
    """A goal or a cover, and how it is going."""

    settings: Settings
    task: Literal["nav", "cover"]
    goal: Pose | None = None
    start: complex | None = None
    """Is known once the robot is at rest, or from the file of an errand that is resumed."""
    is_resumed: bool = False
    is_aside: bool = False
    """Whether it is a way home or back, which leaves the files of another errand as they are."""
    dock: complex | None = None
    left_off: complex | None = None
    """Where the robot was when it was paused or sent home, until it goes on from there."""
    travel: float = 0.0
    area: tuple[float, float | None] | None = None
    """What a cover has done, and all that there is, if that is known."""
    moves: int = 0
    contacts: int = 0
    route: list[complex] = field(default_factory=list)
    ending: Ending | None = None

    @property
    def has_journal(self) -> bool:
        return self.settings.journal and not self.is_aside

    def seconds_left(self, at: complex) -> float | None:
        """For the straight line, or for lanes over the rest, at full speed and with no turn."""
        settings = self.settings
        if self.goal is not None:
            return abs(self.goal.at - at) / settings.fast_speed
        if self.area is None or self.area[1] is None:
            return None
        width = 2 * (settings.tool_radius or settings.radius + settings.clearance)
        return max(self.area[1] - self.area[0], 0.0) / width / settings.fast_speed


@dataclass(frozen=True)
class Ending:
    outcome: Literal["reached", "covered", "unreachable", "stopped"]
    cause: str | None = None
    reason: str | None = None
    warnings: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    proved: bool | None = None


class Folder:
    """The node's files."""

    def __init__(self, path: Path) -> None:
        path.mkdir(parents=True, exist_ok=True)
        self.errand, self.journal = path / "errand.json", path / "journal.jsonl"
        self.memory, self.prior = path / "felt.memory", path / "prior.yaml"

    def keep(self, errand: Errand) -> None:
        """Notes a new errand. The journal of the one before gets another name."""
        self.forget()
        if self.journal.exists():
            self.journal.replace(self.journal.with_name("previous.jsonl"))
        self.note(errand)

    def note(self, errand: Errand) -> None:
        assert errand.start is not None
        goal = errand.goal and [errand.goal.at.real, errand.goal.at.imag, errand.goal.yaw]
        places = {name: getattr(errand.settings, name) for name in PLACES}
        for name in ("zone", "keep_out"):
            places[name] = [
                os.path.abspath(each) if os.path.isfile(each) else each for each in places[name]
            ]
        content = {"errand": "thigmo", "format": FORMAT, "frame": errand.settings.frame}
        content |= {"start": [errand.start.real, errand.start.imag], "goal": goal, **places}
        for name, place in (("dock", errand.dock), ("left_off", errand.left_off)):
            content |= {} if place is None else {name: [place.real, place.imag]}
        draft = self.errand.with_suffix(".draft")
        with draft.open("w") as file:
            file.write(json.dumps(content) + "\n")
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self.errand)

    def forget(self) -> None:
        self.errand.unlink(missing_ok=True)

    def unfinished(self, settings: Settings) -> Errand | None:
        """The errand that was under way when the node last ended. Raises InputError."""
        if not self.errand.exists():
            return None
        try:
            with self.errand.open("rb") as file:
                return _errand(json.loads(file.read(LONGEST_FILE)), settings)
        except (
            OSError,
            LookupError,
            TypeError,
            ValueError,
            OverflowError,
            RecursionError,
        ) as cause:
            why = cause if isinstance(cause, InputError | OSError) else "it is damaged"
            raise InputError(f"{self.errand} is not resumed: {why}; give the goal again") from cause


def _errand(content: dict[str, object], settings: Settings) -> Errand:
    if content["errand"] != "thigmo" or content["format"] != FORMAT:
        raise InputError("it is not an errand that this release of thigmo wrote")
    if content["frame"] != settings.frame:
        raise InputError(f"it is in the frame {content['frame']!r}, and not {settings.frame!r}")
    # Places that were set while the node ran still hold. The journal refuses any that differ.
    unset = [name for name in PLACES if getattr(settings, name) == getattr(Settings, name)]
    unset = [name for name in unset if name in content or name not in OPTIONAL]
    settings = settings.updated({name: content[name] for name in unset})
    errand = Errand(
        settings, "cover", None, complex(*_numbers(content["start"], 2)), is_resumed=True
    )
    errand.dock, errand.left_off = (
        complex(*_numbers(content[name], 2)) if name in content else None
        for name in ("dock", "left_off")
    )
    if content["goal"] is None:
        return errand
    x, y, yaw = _numbers(content["goal"], 3)
    return replace(errand, task="nav", goal=Pose(complex(x, y), yaw))


def _numbers(value: object, count: int) -> list[float]:
    if not isinstance(value, list) or len(value) != count or not all(abs(x) < 1e12 for x in value):
        raise ValueError(value)
    return [float(number) for number in value]
