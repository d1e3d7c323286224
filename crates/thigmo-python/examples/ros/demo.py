"""Starts the simulated robot and the node, and sends the robot round a glass wall and back, twice.

Usage: python demo.py [SPEED], where SPEED is the most times real time, 10 by default.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import flat
import rclpy
from geometry_msgs.msg import PoseStamped
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile
from std_msgs.msg import String

HERE = Path(__file__).resolve().parent
LATCHED = QoSProfile(depth=10, durability=DurabilityPolicy.TRANSIENT_LOCAL)


def robot_command(*options: str) -> list[str]:
    """What starts the robot."""
    return [sys.executable, str(HERE / "robot.py"), *options]


def node_command(folder: Path, *options: str) -> list[str]:
    """What starts the node, with its journal and its memory in `folder`."""
    parameters = ["--params-file", str(HERE / "flat.yaml"), "-p", f"folder:={folder}"]
    return [sys.executable, "-m", "thigmo.ros", "--ros-args", *parameters, *options]


class Operator:
    """Gives goals, and follows the node's status."""

    def __init__(self, node: Node) -> None:
        self.status: dict[str, Any] = {}
        self.goals = node.create_publisher(PoseStamped, "goal_pose", 1)
        node.create_subscription(String, "thigmo/status", self._hear, LATCHED)
        self._executor = SingleThreadedExecutor()
        self._executor.add_node(node)

    def wait(self, until: Callable[[], object], seconds: float = 600) -> None:
        """Raises TimeoutError, with the node's status."""
        deadline = time.monotonic() + seconds
        while not until():
            if time.monotonic() > deadline:
                raise TimeoutError(self.status)
            self._executor.spin_once(timeout_sec=0.1)

    def send(self, goal: complex, frame: str = "map") -> None:
        """Returns once the node has taken the goal."""
        self.wait(lambda: self.status.get("ready") and self.goals.get_subscription_count(), 60)
        message, before = PoseStamped(), self.status.get("errand")
        message.header.frame_id = frame
        message.pose.position.x, message.pose.position.y = goal.real, goal.imag
        self.goals.publish(message)
        self.wait(lambda: self.status.get("errand") != before, 60)

    def outcome(self) -> str:
        """Waits for the errand to end."""
        self.wait(lambda: "outcome" in self.status)
        return str(self.status["outcome"])

    def _hear(self, message: String) -> None:
        self.status = json.loads(message.data)


def main(speed: str = "10") -> bool:
    """Says whether each goal was reached. The node's log tells the story."""
    with ExitStack() as cleanup:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        for command in (robot_command("--speed", speed), node_command(folder)):
            cleanup.callback(cleanup.enter_context(subprocess.Popen(command)).terminate)
        rclpy.init(args=[])
        cleanup.callback(rclpy.try_shutdown)
        operator = Operator(rclpy.create_node("operator"))
        for goal in [flat.BEHIND_THE_GLASS, flat.START] * 2:
            operator.send(goal)
            if operator.outcome() != "reached":
                return False
    return True


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:2]))
