"""The node's parameters."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

from thigmo import InputError

T = TypeVar("T")

BUMPERS = ("auto", "create3", "kobuki", "create_robot", "plain")

PLACES = ("zone", "keep_out", "datum", "tool_radius", "lane_angle", "area", "max_travel")
"""The parameters that say where to go and what to cover. Only they can be set while it runs."""

NUMBERS = {
    "datum": ((2,), "[latitude, longitude], in degrees"),
    "dock": ((2,), "[x, y]"),
    "sight_error": ((2,), "[length, share of the range]"),
    "scan_mount": ((3, 4), "[x, y, yaw], and then 1 if it is upside down"),
}
"""The lists of numbers: how long each may be unless it is empty, and what it holds."""


def _parameter(default: T, about: str, allowed: tuple[object, ...] = ()) -> T:
    """`allowed` holds the words that a text may be, or the least and the most of a number."""
    return field(default=default, metadata={"about": about, "allowed": allowed})


@dataclass(frozen=True)
class Settings:
    radius: float = _parameter(0.17, "r, the radius of the bumper", (0.02, 5))
    clearance: float = _parameter(0.15, "ε, the room to spare in a passage", (0.02, 50))
    tolerance: float = _parameter(0.03, "1.5 times the largest error of the pose", (0.005, 10))
    yaw_tolerance: float = _parameter(0.1, "The largest error of the yaw", (0, 1))

    base: str = _parameter("differential", "How it moves", ("differential", "holonomic"))
    fast_speed: float = _parameter(0.3, "The speed on ground that it has travelled", (0.02, 3))
    slow_speed: float = _parameter(0.1, "The speed where a bump is likely", (0.02, 3))
    turn_speed: float = _parameter(1.5, "The fastest turn", (0.1, 10))
    acceleration: float = _parameter(0.5, "The most, but for a stop at once", (0.05, 20))
    turn_acceleration: float = _parameter(4.0, "The same for turns", (0.2, 50))
    stamped: str = _parameter("auto", "Whether to send TwistStamped", ("auto", "true", "false"))
    rate: float = _parameter(40.0, "The commands sent in a second", (10, 200))

    frame: str = _parameter("map", "The frame of poses, goals, the map and zones")
    odom_frame: str = _parameter("odom", "The frame between that and the robot's, in tf")
    base_frame: str = _parameter("base_link", "The frame at the middle of the robot")
    pose_topic: str = _parameter("", "By default tf2 if it is installed, and else odom")
    pose_timeout: float = _parameter(0.15, "A pose is silent after so long", (0.02, 2))
    bumper: str = _parameter("auto", "Whose messages the bumper sends", BUMPERS)
    bumper_timeout: float = _parameter(0.2, "A bumper is silent after so long", (0.02, 2))
    all_round_bumper: bool = _parameter(False, "A holonomic base need not face where it goes")
    prior: bool = _parameter(True, "Whether to steer by the topic map")
    trust_prior: bool = _parameter(False, "Whether its walls count as obstacles, with no touch")

    scan_topic: str = _parameter("scan", "The lidar's topic; empty for none")
    scan_mount: tuple[float, ...] = _parameter((), "The lidar's x, y and yaw; by default from tf")
    scan_stamp: str = _parameter("first", "The beam whose time a scan has", ("first", "last"))
    scan_timeout: float = _parameter(0.5, "A lidar is silent after so long", (0.05, 5))
    sight_error: tuple[float, ...] = _parameter(
        (), "With a length and a share, what is seen proves"
    )

    range: float = _parameter(0.0, "The travel on a full battery; 0 for no limit", (0, 1e6))
    dock: tuple[float, ...] = _parameter((), "Its x and y; by default where the first errand began")
    charged: float = _parameter(0.9, "The share of the battery with which it goes on", (0.3, 1))

    changing: bool = _parameter(True, "Obstacles may come and go, and the pose may jump")
    best_effort: bool = _parameter(False, "Take a pose that errs by more than a proof bears")
    goal_tolerance: float = _parameter(0.0, "How near is enough, if it gets no nearer", (0, 50))
    edge_gap: float = _parameter(0.0, "How much less a cover owes along the walls", (0, 50))
    patience: float = _parameter(3.0, "How long it waits after an unexpected bump", (0, 600))
    journal: bool = _parameter(True, "Whether an errand goes on after a restart")
    memory: bool = _parameter(True, "Whether what was felt outlasts a restart")
    folder: str = _parameter("", "Where both are kept; by default under ROS_HOME")

    zone: tuple[str, ...] = _parameter((), "Files of the place that the body never leaves")
    keep_out: tuple[str, ...] = _parameter((), "Files of places that the body never enters")
    datum: tuple[float, ...] = _parameter((), "Latitude and longitude, if those are in degrees")
    tool_radius: float = _parameter(0.0, "What must pass over each point; 0 for none", (0, 50))
    lane_angle: float = _parameter(-1.0, "In degrees; below 0 the planner chooses", (-1, 360))
    area: tuple[str, ...] = _parameter((), "The names of the zone's areas to cover; by default all")
    max_travel: float = _parameter(0.0, "The most travel of an errand; 0 for no limit", (0, 1e6))

    @property
    def slack(self) -> float:
        """The share of the tolerance that is left for steering. The rest is for the pose."""
        return self.tolerance / 3

    @property
    def allowance(self) -> float:
        """The planner takes an answer farther than this from its move as a jump."""
        return 2 * self.tolerance

    def updated(self, values: Mapping[str, object]) -> Settings:
        """With these values, each checked. Raises InputError."""
        checked: dict[str, Any] = {
            each.name: _checked(
                each.name, values[each.name], each.default, each.metadata["allowed"]
            )
            for each in fields(self)
            if each.name in values
        }
        settings = replace(self, **checked)
        settings._check_together()
        return settings

    def _check_together(self) -> None:
        times = 5 if self.tool_radius else 4
        if times * self.tolerance > self.clearance * (1 + 1e-9) and not self.best_effort:
            raise InputError(
                f"`clearance` must be at least {times} times `tolerance`; "
                f"raise it to {times * self.tolerance:g}, lower `tolerance`, or set `best_effort`"
            )
        if 0 < self.tool_radius * (1 + 1e-9) < 4 * self.tolerance and not self.best_effort:
            raise InputError(
                "`tool_radius` must be at least 4 times `tolerance`; lower `tolerance`, or give 0"
            )
        if self.slow_speed > self.fast_speed:
            raise InputError("`slow_speed` is above `fast_speed`; lower it")
        for name, (lengths, words) in NUMBERS.items():
            if len(getattr(self, name)) not in (0, *lengths):
                count = "two" if lengths[0] == 2 else "three"
                raise InputError(f"`{name}` needs {count} numbers: {words}")
        if not self.frame or not self.base_frame:
            raise InputError("`frame` or `base_frame` is empty; name a frame, or leave it out")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _checked(name: str, value: Any, default: object, allowed: tuple[Any, ...]) -> object:  # noqa: ANN401
    def refusal(wanted: str) -> InputError:
        return InputError(f"the parameter `{name}` is {value!r}; give {wanted}")

    if isinstance(default, bool):
        if not isinstance(value, bool):
            raise refusal("true or false")
        return value
    if isinstance(default, float):
        if not (_is_number(value) and allowed[0] <= value <= allowed[1]):
            raise refusal(f"a number from {allowed[0]} to {allowed[1]}")
        return float(value)
    if isinstance(default, str):
        # ROS reads `stamped:=true` as a truth value.
        word = str(value).lower() if isinstance(value, bool) and allowed else value
        if not isinstance(word, str) or (allowed and word not in allowed):
            raise refusal("one of " + ", ".join(allowed) if allowed else "a name")
        return word
    # ROS has no empty list, so an empty text stands for one.
    given = list(value) if hasattr(value, "__iter__") and not isinstance(value, str) else [value]
    items = tuple(item for item in given if item not in ("", None))
    if name in NUMBERS and not all(map(_is_number, items)):
        raise refusal(NUMBERS[name][1])
    if name not in NUMBERS and not all(isinstance(item, str) for item in items):
        raise refusal(
            "a name, or a list of names" if name == "area" else "a file, or a list of files"
        )
    return items


def described() -> list[tuple[str, object, str]]:
    """Each parameter's name, default and meaning."""
    return [(each.name, each.default, each.metadata["about"]) for each in fields(Settings)]
