"""Poses in ROS's messages."""

from __future__ import annotations

import math

from geometry_msgs.msg import Pose as PoseMessage

from thigmo.ros._bumpers import Message
from thigmo.ros._plane import Pose
from thigmo.ros._shell.graph import Mismatch


def read_pose(what: str, position: Message, turn: Message) -> Pose:
    """Raises Mismatch."""
    ahead = turn.w**2 + turn.x**2 - turn.y**2 - turn.z**2
    pose = Pose(
        complex(position.x, position.y), math.atan2(2 * (turn.w * turn.z + turn.x * turn.y), ahead)
    )
    if not (abs(pose.at) < 1e9 and math.isfinite(pose.yaw)):
        raise Mismatch(
            f"{what} is at ({position.x}, {position.y}, {pose.yaw}); give finite numbers"
        )
    return pose


def write_pose(pose: Pose) -> PoseMessage:
    message = PoseMessage()
    message.position.x, message.position.y = pose.at.real, pose.at.imag
    message.orientation.z, message.orientation.w = math.sin(pose.yaw / 2), math.cos(pose.yaw / 2)
    return message


def frame_of(message: Message) -> str:
    return str(message.header.frame_id).lstrip("/")


def stamp_of(message: Message) -> float:
    return float(message.header.stamp.sec + message.header.stamp.nanosec / 1e9)
