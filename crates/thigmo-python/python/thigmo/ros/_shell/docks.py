"""Hears the battery, and has the robot dock: by a Create 3's actions, or by two plain services."""

from __future__ import annotations

import contextlib

from rclpy.action import ActionClient
from rclpy.node import Node
from rclpy.task import Future
from std_srvs.srv import Trigger

from thigmo.ros._bumpers import Message
from thigmo.ros._charging import Charging
from thigmo.ros._settings import Settings
from thigmo.ros._shell.graph import Listener, Mismatch, message_class, seconds

ACTIONS = {"dock": "irobot_create_msgs/action/Dock", "undock": "irobot_create_msgs/action/Undock"}

LONGEST_DOCKING = 120.0

LONGEST_WITHOUT_GAIN = 300.0
"""A battery that gains nothing at the dock for so long is not being charged."""


class Docks:
    """How a request ends is not heeded: each fails if it is so already, and the battery tells."""

    def __init__(self, node: Node, settings: Settings, charging: Charging) -> None:
        self._node, self._settings, self._charging = node, settings, charging
        types = ["sensor_msgs/msg/BatteryState"]
        self._listener = Listener(node, "battery_state", types, self._hear, is_steady=False)
        self._services = {name: node.create_client(Trigger, name) for name in ACTIONS}
        self._actions: dict[str, tuple[Message, ActionClient]] = {}
        with contextlib.suppress(Mismatch):
            self._actions = {
                name: (message_class(kind), ActionClient(node, message_class(kind), name))
                for name, kind in ACTIONS.items()
            }
        self._call: tuple[str, float, Future] | None = None
        """The request under way, since when, and its answer."""
        self._goal: Message = None
        self._gained = 0.0

    def tick(self) -> None:
        charging, now = self._charging, seconds(self._node)
        if self._call is None:
            self._call = charging.request and (charging.request, now, self._send(charging.request))
            return
        name, since, future = self._call
        if future.done() and self._goal is None and getattr(future.result(), "accepted", False):
            self._goal = future.result()
            self._call = name, since, self._goal.get_result_async()
        elif (
            future.done()
            or abs(now - since) > LONGEST_DOCKING
            or (charging.request != name and self._goal)
        ):
            if self._goal is not None and not future.done():
                self._goal.cancel_goal_async()
            self._call = self._goal = None
            charging.request = None if charging.request == name else charging.request

    def check(self) -> None:
        """Raises Mismatch."""
        charging, now, name = self._charging, seconds(self._node), self._listener.name
        has_services = all(client.service_is_ready() for client in self._services.values())
        charging.can_dock = self._has_actions or has_services
        if not self._settings.range:
            return
        self._listener.connect()
        if charging.share is None:
            raise Mismatch(
                f"no `percentage` from 0 to 1 has come on {name}, so the robot counts its travel, "
                "and waits at its dock until ~/go_on is called"
            )
        if not charging.is_waiting:
            self._gained = now
        elif abs(now - self._gained) > LONGEST_WITHOUT_GAIN:
            raise Mismatch("the battery gains nothing; put the robot on its dock, or call ~/go_on")

    @property
    def _has_actions(self) -> bool:
        clients = [client for _, client in self._actions.values()]
        return bool(clients) and all(client.server_is_ready() for client in clients)

    def _send(self, name: str) -> Future:
        if not self._has_actions:
            return self._services[name].call_async(Trigger.Request())
        kind, client = self._actions[name]
        return client.send_goal_async(kind.Goal())

    def _hear(self, message: Message) -> None:
        if 0 <= message.percentage <= 1:
            if message.percentage > (self._charging.share or 0):
                self._gained = seconds(self._node)
            self._charging.hear(message.percentage)
