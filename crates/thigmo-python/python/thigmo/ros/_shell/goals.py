"""Takes goals from RViz's topic."""

from __future__ import annotations

from collections.abc import Callable

from geometry_msgs.msg import PoseStamped
from rclpy.node import Node
from rclpy.qos import ReliabilityPolicy

from thigmo.ros._autopilot import Autopilot
from thigmo.ros._bumpers import Message
from thigmo.ros._plane import Pose
from thigmo.ros._shell.graph import Mismatch

TOPIC, TYPE = "goal_pose", "geometry_msgs/msg/PoseStamped"


class Goals:
    def __init__(
        self,
        node: Node,
        autopilot: Autopilot,
        read: Callable[[Message], Pose],
        brake: Callable[[], None],
    ) -> None:
        self._node, self._autopilot, self._read, self._brake = node, autopilot, read, brake
        # It is there from the start, since a publisher may send one goal and leave.
        node.create_subscription(PoseStamped, TOPIC, self._hear, 1)

    def check(self) -> None:
        """Raises Mismatch."""
        name = self._node.resolve_topic_name(TOPIC)
        for publisher in self._node.get_publishers_info_by_topic(TOPIC):
            if publisher.topic_type != TYPE:
                raise Mismatch(f"{name} carries {publisher.topic_type}; publish {TYPE} there")
            if publisher.qos_profile.reliability == ReliabilityPolicy.BEST_EFFORT:
                raise Mismatch(f"the QoS of {name} is best-effort; publish goals as reliable")

    def _hear(self, message: Message) -> None:
        try:
            self._autopilot.go(self._read(message))
        except Mismatch as mismatch:
            # Whoever gave it no longer wants the errand under way.
            self._autopilot.refuse(str(mismatch))
        self._brake()
