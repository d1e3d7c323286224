"""The makers' messages as `Hazards`. A reader only looks at attributes, and so needs no ROS."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from thigmo.ros._hazards import Arc, Hazards

Message: TypeAlias = Any

Reading: TypeAlias = Mapping[str, "frozenset[Arc] | bool"]
"""News of some sensors, by name: the arcs that one feels, or whether a wheel has dropped.

That named STALL says whether the wheels are stalled.
"""
STALL = "stall"

# Where a maker gives no angles, an arc is all that its sensor could mean.
FRONT, LEFT, RIGHT = Arc.between(-90, 90), Arc.between(-10, 90), Arc.between(-90, 10)
CENTRE = Arc.between(-50, 50)

CREATE3_ARCS = {
    "bump_right": Arc.between(-90, -54),
    "bump_front_right": Arc.between(-54, -18),
    "bump_front_center": Arc.between(-18, 18),
    "bump_front_left": Arc.between(18, 54),
    "bump_left": Arc.between(54, 90),
    "cliff_side_right": RIGHT,
    "cliff_front_right": RIGHT,
    "cliff_front_left": LEFT,
    "cliff_side_left": LEFT,
}
CREATE3_BUMP, CREATE3_CLIFF, CREATE3_STALL, CREATE3_WHEEL_DROP = 1, 2, 3, 4

KOBUKI_SIDES = (LEFT, CENTRE, RIGHT)
KOBUKI_BITS = (4, 2, 1)


def _create3(message: Message) -> Reading:
    kinds = [(each.type, each.header.frame_id.rsplit("/", 1)[-1]) for each in message.detections]
    felt = (name for kind, name in kinds if kind in (CREATE3_BUMP, CREATE3_CLIFF))
    return {
        "rim": frozenset(CREATE3_ARCS.get(name, FRONT) for name in felt),
        "wheels": any(kind == CREATE3_WHEEL_DROP for kind, _ in kinds),
        STALL: any(kind == CREATE3_STALL for kind, _ in kinds),
    }


def _kobuki_side(sensor: str, side: int, is_on: int) -> Reading:
    arc = KOBUKI_SIDES[side] if side < len(KOBUKI_SIDES) else FRONT
    return {f"{sensor} {side}": frozenset([arc] if is_on else [])}


def _kobuki_state(message: Message) -> Reading:
    reading = dict[str, "frozenset[Arc] | bool"]()
    for side, bit in enumerate(KOBUKI_BITS):
        reading.update(_kobuki_side("bumper", side, message.bumper & bit))
        reading.update(_kobuki_side("cliff", side, message.cliff & bit))
    return {
        **reading,
        "wheel 0": bool(message.wheel_drop & 2),
        "wheel 1": bool(message.wheel_drop & 1),
    }


def _sides(sensor: str, left: bool, right: bool) -> Reading:
    return {sensor: frozenset([LEFT] * left + [RIGHT] * right)}


def _roomba_cliff(message: Message) -> Reading:
    left = message.is_cliff_left or message.is_cliff_front_left
    return _sides("cliff", left, message.is_cliff_right or message.is_cliff_front_right)


def _plain(message: Message) -> Reading:
    numbers = list(message.data)
    if (
        len(numbers) % 2
        or not all(map(math.isfinite, numbers))
        or min(numbers[1::2], default=0) < 0
    ):
        raise ValueError(
            "give an angle and a half-width, in radians, for each zone that is pressed"
        )
    pairs = zip(numbers[::2], numbers[1::2], strict=True)
    return {"rim": frozenset(Arc(middle, min(spread, math.pi)) for middle, spread in pairs)}


@dataclass(frozen=True)
class Source:
    topic: str
    type: str
    read: Callable[[Message], Reading]
    is_steady: bool = False
    """Whether it gives the bumper's state all the time, so that silence is a fault."""
    lasts: float = math.inf
    """For how long a message holds, where none says that it has ended."""
    is_blank: Callable[[Message], bool] | None = None
    """For a topic that may be set to be steady: whether a message has nothing to tell."""


SOURCES: dict[str, tuple[Source, ...]] = {
    "create3": (
        Source(
            "hazard_detection",
            "irobot_create_msgs/msg/HazardDetectionVector",
            _create3,
            is_blank=lambda message: not message.detections,
        ),
    ),
    "kobuki": (
        Source(
            "events/bumper",
            "kobuki_ros_interfaces/msg/BumperEvent",
            lambda event: _kobuki_side("bumper", event.bumper, event.state),
        ),
        Source(
            "events/cliff",
            "kobuki_ros_interfaces/msg/CliffEvent",
            lambda event: _kobuki_side("cliff", event.sensor, event.state),
        ),
        Source(
            "events/wheel_drop",
            "kobuki_ros_interfaces/msg/WheelDropEvent",
            lambda event: {f"wheel {event.wheel}": bool(event.state)},
        ),
        Source("sensors/core", "kobuki_ros_interfaces/msg/SensorState", _kobuki_state, True),
    ),
    "create_robot": (
        Source(
            "bumper",
            "create_msgs/msg/Bumper",
            lambda bumper: _sides("bumper", bumper.is_left_pressed, bumper.is_right_pressed),
            True,
        ),
        Source("cliff", "create_msgs/msg/Cliff", _roomba_cliff),
        Source("wheeldrop", "std_msgs/msg/Empty", lambda _: {"wheels": True}, lasts=0.5),
    ),
    "plain": (
        Source("bumper", "std_msgs/msg/Float32MultiArray", _plain, True),
        Source("wheel_drop", "std_msgs/msg/Bool", lambda flag: {"wheels": bool(flag.data)}),
    ),
}
"""The topics of each kind of robot. The first is its bumper, by which it is recognised."""


class Bumper:
    """Joins the last news from each of a robot's topics."""

    def __init__(self) -> None:
        self._news: dict[str, tuple[frozenset[Arc] | bool, float]] = {}

    def hear(self, now: float, source: Source, message: Message) -> None:
        """Raises ValueError, with the remedy, for a message that means nothing."""
        for sensor, state in source.read(message).items():
            self._news[sensor] = state, now + source.lasts

    def hazards(self, now: float) -> Hazards:
        news = {sensor: state for sensor, (state, until) in self._news.items() if now <= until}
        stall, states = news.pop(STALL, False), news.values()
        arcs = (arc for state in states if not isinstance(state, bool) for arc in state)
        return Hazards(frozenset(arcs), any(state is True for state in states), stall is True)
