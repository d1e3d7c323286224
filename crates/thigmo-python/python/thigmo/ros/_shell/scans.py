"""Takes the lidar's topic."""

from __future__ import annotations

from collections.abc import Callable

from rclpy.node import Node

from thigmo.ros._bumpers import Message
from thigmo.ros._eyes import Eyes
from thigmo.ros._scans import Mount, Sweep
from thigmo.ros._settings import Settings
from thigmo.ros._shell.geometry import frame_of, stamp_of
from thigmo.ros._shell.graph import Listener, Mismatch, seconds

OLDEST_SCAN = 1.0


class Scans:
    def __init__(
        self, node: Node, settings: Settings, eyes: Eyes, find_mount: Callable[[str], Mount]
    ) -> None:
        self._node, self._settings, self._eyes, self._find_mount = node, settings, eyes, find_mount
        topic, types = settings.scan_topic or "scan", ["sensor_msgs/msg/LaserScan"]
        self._listener = Listener(node, topic, types, self._hear, is_steady=True)
        self._refusal: str | None = None

    def check(self) -> None:
        """Raises Mismatch."""
        if not self._settings.scan_topic:
            return
        self._listener.connect()
        now, name = seconds(self._node), self._listener.name
        self._eyes.has_lidar |= self._listener.is_published or bool(self._settings.sight_error)
        if self._eyes.is_silent(now):
            fault = self._refusal or "is silent; start it, or raise `scan_timeout`"
            raise Mismatch(f"the robot goes on by touch, slowly, since the lidar on {name} {fault}")

    def _hear(self, message: Message) -> None:
        now = seconds(self._node)
        stamp = stamp_of(message) or now
        try:
            if abs(now - stamp) > OLDEST_SCAN:
                raise Mismatch(
                    f"it is stamped over {OLDEST_SCAN:g} s from now; synchronise the clocks"
                )
            sweep = Sweep.read(message, stamp, self._mount(frame_of(message)), self._settings)
        except (Mismatch, ValueError) as cause:
            self._refusal = f"is not used: {cause}"
            return
        self._refusal = None
        self._eyes.hear(now, sweep)

    def _mount(self, frame: str) -> Mount:
        if given := self._settings.scan_mount:
            return Mount(complex(given[0], given[1]), given[2], any(given[3:]))
        return Mount() if frame == self._settings.base_frame else self._find_mount(frame)
