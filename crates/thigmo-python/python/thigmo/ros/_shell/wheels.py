"""Sends velocities, in the type that the robot takes."""

from __future__ import annotations

import time

from geometry_msgs.msg import Twist, TwistStamped
from rclpy.duration import Infinite
from rclpy.node import Node
from rclpy.qos import QoSCompatibility, QoSProfile, qos_check_compatible

from thigmo.ros._bumpers import Message
from thigmo.ros._controller import Controller
from thigmo.ros._plane import STILL, Velocity
from thigmo.ros._settings import Settings
from thigmo.ros._shell.graph import Mismatch, seconds

TOPICS = ("cmd_vel", "commands/velocity")
PLAIN, STAMPED = "geometry_msgs/msg/Twist", "geometry_msgs/msg/TwistStamped"
TYPES = {"auto": (STAMPED, PLAIN), "true": (STAMPED,), "false": (PLAIN,)}

# Discovery reports a default as infinite, and the check of a QoS takes the two as different.
QOS = QoSProfile(depth=1, deadline=Infinite, liveliness_lease_duration=Infinite)

LINGER = 0.5
"""For so long after an errand zeros are sent. The topic is then left to a joystick, say."""


class Wheels:
    def __init__(self, node: Node, settings: Settings, controller: Controller) -> None:
        self._node, self._settings, self._controller = node, settings, controller
        self._publisher: Message = None
        self._topic = self._type = ""
        self._last_busy: float | None = None
        controller.has_wheels = False

    def send(self, velocity: Velocity, *, is_busy: bool) -> None:
        now = seconds(self._node)
        if is_busy:
            self._last_busy = now
        elif self._last_busy is not None and abs(now - self._last_busy) > LINGER:
            self._last_busy = None
        if self._last_busy is not None:
            self._publish(velocity)

    def brake(self) -> None:
        if self._last_busy is not None:
            self._publish(STILL)

    def close(self) -> None:
        """Repeats the stop, since the process will not be there to send a lost one again."""
        for _ in range(3 if self._last_busy is not None else 0):
            self._publish(STILL)
            time.sleep(0.03)

    def check(self) -> None:
        """Raises Mismatch."""
        self._controller.has_wheels = False
        node, types = self._node, TYPES[self._settings.stamped]
        topics = [self._topic] if self._topic else TOPICS
        found = ((topic, node.get_subscriptions_info_by_topic(topic)) for topic in topics)
        topic, readers = next((pair for pair in found if pair[1]), (topics[0], []))
        name = node.resolve_topic_name(topic)
        if not readers:
            raise Mismatch(f"nothing subscribes to {name}; start the robot, or remap cmd_vel")
        taken = {reader.topic_type for reader in readers}
        kind = next((kind for kind in ([self._type] if self._type else types) if kind in taken), "")
        if not kind:
            raise Mismatch(f"{name} takes {min(taken)}; set `stamped` to suit it, and restart")
        verdicts = [
            qos_check_compatible(QOS, reader.qos_profile)
            for reader in readers
            if reader.topic_type == kind
        ]
        if all(verdict == QoSCompatibility.ERROR for verdict, _ in verdicts):
            raise Mismatch(
                f"the QoS of {name} does not match ({verdicts[0][1].strip()}); "
                "subscribe to it as volatile, with no deadline"
            )
        if self._publisher is None:
            made = TwistStamped if kind == STAMPED else Twist
            self._publisher = node.create_publisher(made, topic, QOS)
            self._topic, self._type = topic, kind
        self._controller.has_wheels = True

    def _publish(self, velocity: Velocity) -> None:
        if self._publisher is None:
            return
        message = twist = Twist()
        twist.linear.x, twist.linear.y = velocity.linear.real, velocity.linear.imag
        twist.angular.z = velocity.angular
        if self._type == STAMPED:
            message = TwistStamped(twist=twist)
            message.header.stamp = self._node.get_clock().now().to_msg()
            message.header.frame_id = self._settings.base_frame
        self._publisher.publish(message)
