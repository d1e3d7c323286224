"""Finds the robot's bumper among the topics, and passes on what it says."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from rclpy.node import Node

from thigmo.ros._bumpers import SOURCES, Bumper, Message, Source
from thigmo.ros._controller import Controller, Hold
from thigmo.ros._settings import Settings
from thigmo.ros._shell.graph import Listener, Mismatch, published_types, seconds

REPEATS = 20
"""A topic that has nothing to tell so often in a row does not come only on a change."""

TURTLEBOT = (
    "On a TurtleBot 4, remove the # before "
    '"hazard_detection", "irobot_create_msgs/msg/HazardDetectionVector" in republisher.yaml'
)


class Bumpers:
    def __init__(
        self, node: Node, settings: Settings, controller: Controller, brake: Callable[[], None]
    ) -> None:
        self._node, self._settings, self._controller = node, settings, controller
        self._brake, self._bumper = brake, Bumper()
        self._kinds = list(SOURCES) if settings.bumper == "auto" else [settings.bumper]
        self._listeners: dict[Source, Listener] = {}
        self._is_heard_on_change = False
        """Whether no topic repeats the bumper's state, so that only its publisher's end shows."""
        self._refusal: str | None = None
        self._is_deaf = False
        self._repeats = 0

    def tick(self) -> None:
        self._tell(is_alive=self._is_heard_on_change)

    def check(self) -> None:
        """Raises Mismatch."""
        # A cliff sensor that cannot be understood is as bad as a silent bumper.
        self._is_deaf = True
        if not self._listeners:
            self._recognise()
        for listener in self._listeners.values():
            listener.connect()
        self._is_deaf = False
        first = next(iter(self._listeners.values()))
        has_steady = any(it.is_steady and each.is_published for it, each in self._listeners.items())
        self._is_heard_on_change = first.is_published and not has_steady and self._repeats < REPEATS
        if Hold.NO_BUMPER in self._controller.holds:
            raise Mismatch(
                self._refusal
                or f"the bumper on {first.name} is silent; it must give its state every "
                f"{self._settings.bumper_timeout:g} s, or raise `bumper_timeout`"
            )

    def _recognise(self) -> None:
        sought = []
        for kind in self._kinds:
            bumper = SOURCES[kind][0]
            types = published_types(self._node, bumper.topic)
            if bumper.type in types:
                self._listeners = {source: self._listen(source) for source in SOURCES[kind]}
                return
            found = f" (it carries {min(types)})" if types else ""
            sought.append(f"{bumper.type} on {self._node.resolve_topic_name(bumper.topic)}{found}")
        remedy = f". {TURTLEBOT}" if "create3" in self._kinds else ""
        raise Mismatch(f"no bumper is found; publish, or remap, {' or '.join(sought)}{remedy}")

    def _listen(self, source: Source) -> Listener:
        hear = partial(self._hear, source)
        return Listener(
            self._node, source.topic, [source.type], hear, is_steady=source.is_steady, depth=10
        )

    def _hear(self, source: Source, message: Message) -> None:
        try:
            self._bumper.hear(seconds(self._node), source, message)
        except ValueError as cause:
            self._refusal = f"a message on {self._listeners[source].name} means nothing; {cause}"
            return
        self._refusal = None
        if source.is_blank is not None and self._repeats < REPEATS:
            self._repeats = self._repeats + 1 if source.is_blank(message) else 0
        self._tell(is_alive=source.is_steady or source.is_blank is not None)

    def _tell(self, *, is_alive: bool) -> None:
        now = seconds(self._node)
        is_alive = is_alive and not self._is_deaf
        if self._controller.feel(now, self._bumper.hazards(now), is_alive=is_alive):
            self._brake()
