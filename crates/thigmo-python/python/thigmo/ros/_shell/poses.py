"""Where the robot is, from tf2 or from a topic."""

from __future__ import annotations

import contextlib

from rclpy.node import Node
from rclpy.time import Time

from thigmo.ros._bumpers import Message
from thigmo.ros._controller import Controller, Hold
from thigmo.ros._plane import Pose
from thigmo.ros._scans import Mount
from thigmo.ros._senses import OLDEST_POSE
from thigmo.ros._settings import Settings
from thigmo.ros._shell.geometry import frame_of, read_pose, stamp_of
from thigmo.ros._shell.graph import Listener, Mismatch, seconds

try:
    import tf2_ros
except ImportError:
    tf2_ros = None

TYPES = (
    "nav_msgs/msg/Odometry",
    "geometry_msgs/msg/PoseStamped",
    "geometry_msgs/msg/PoseWithCovarianceStamped",
)

OLDEST_CORRECTION = 2.0
"""For so long the robot goes by its odometry and the last word of its localisation."""


class Poses:
    def __init__(self, node: Node, settings: Settings, controller: Controller) -> None:
        self._node, self._settings, self._controller = node, settings, controller
        self._stamp: float | None = None
        self._refusal: str | None = None
        self._buffer = self._listener = None
        if tf2_ros is not None:
            self._buffer = tf2_ros.Buffer()
            self._tf_listener = tf2_ros.TransformListener(self._buffer, node)
        if settings.pose_topic or tf2_ros is None:
            topic = settings.pose_topic or "odom"
            self._listener = Listener(node, topic, TYPES, self._hear, is_steady=True)

    def tick(self) -> None:
        if self._listener is None:
            try:
                self._take("tf", *self._latest())
            except Mismatch as mismatch:
                self._refusal = str(mismatch)

    def check(self) -> None:
        """Raises Mismatch."""
        if (listener := self._listener) is not None:
            listener.connect()
            if not listener.is_published:
                raise Mismatch(f"nothing publishes the pose on {listener.name}; set `pose_topic`")
        if Hold.NO_POSE in self._controller.holds:
            raise Mismatch(
                self._refusal
                or f"the pose on {listener.name if listener else 'tf'} is silent; "
                f"it must come with a new stamp every {self._settings.pose_timeout:g} s, "
                "or raise `pose_timeout`"
            )

    def goal(self, message: Message) -> Pose:
        """A PoseStamped in the node's frame. Raises Mismatch."""
        goal = read_pose("the goal", message.pose.position, message.pose.orientation)
        frame, own = frame_of(message), self._settings.frame
        if frame in ("", own):
            return goal
        if self._buffer is None:
            raise Mismatch(
                f"the goal is in the frame {frame!r}; give it in {own!r}, or install tf2"
            )
        return self._look_up(own, frame)[1].then(goal)

    def mount(self, frame: str) -> Mount:
        """Where the sensor with this `frame` is on the robot. Raises Mismatch."""
        base = self._settings.base_frame
        if self._buffer is not None:
            with contextlib.suppress(Mismatch):
                found, pose = self._look_up(base, frame)
                turn = found.transform.rotation
                return Mount(pose.at, pose.yaw, turn.x**2 + turn.y**2 > 0.5)
        raise Mismatch(f"tf does not lead from {base!r} to {frame!r}; set `scan_mount`")

    def _latest(self) -> tuple[Pose, float]:
        """Joins the latest of each transform, since tf would wait for a slow scan match."""
        settings = self._settings
        try:
            correction, origin = self._look_up(settings.frame, settings.odom_frame)
            odometry, pose = self._look_up(settings.odom_frame, settings.base_frame)
        except Mismatch:
            whole, pose = self._look_up(settings.frame, settings.base_frame)
            return pose, stamp_of(whole)
        # A static transform has no stamp.
        if 0 < stamp_of(correction) < stamp_of(odometry) - OLDEST_CORRECTION:
            raise Mismatch(
                f"tf from {settings.frame!r} to {settings.odom_frame!r} is silent; "
                "start localisation"
            )
        return origin.then(pose), stamp_of(odometry)

    def _look_up(self, parent: str, frame: str) -> tuple[Message, Pose]:
        assert self._buffer is not None
        try:
            found = self._buffer.lookup_transform(parent, frame, Time())
        except tf2_ros.TransformException as cause:
            raise Mismatch(
                f"tf does not lead from {parent!r} to {frame!r}; "
                "start localisation, or set `frame`, `base_frame` or `pose_topic`"
            ) from cause
        return found, read_pose(frame, found.transform.translation, found.transform.rotation)

    def _hear(self, message: Message) -> None:
        assert self._listener is not None
        name, frame, own = self._listener.name, frame_of(message), self._settings.frame
        given = getattr(message.pose, "pose", message.pose)
        try:
            if frame != own:
                raise Mismatch(
                    f"the pose on {name} is in the frame {frame!r}, and `frame` is {own!r}; "
                    "set `pose_topic` to a pose from localisation, or else set `frame`"
                )
            pose = read_pose(f"the pose on {name}", given.position, given.orientation)
            # Some drivers leave the stamp empty.
            self._take(name, pose, stamp_of(message) or seconds(self._node))
        except Mismatch as mismatch:
            self._refusal = str(mismatch)

    def _take(self, source: str, pose: Pose, stamp: float) -> None:
        if stamp == self._stamp:
            return
        now, self._stamp = seconds(self._node), stamp
        if abs(now - stamp) > OLDEST_POSE:
            raise Mismatch(
                f"the pose on {source} is stamped over {OLDEST_POSE:g} s from now; "
                "synchronise the clocks, and set `use_sim_time` in a simulator"
            )
        self._refusal = None
        self._controller.locate(now, pose, max(now - stamp, 0.0))
