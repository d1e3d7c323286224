"""Serves Nav2's action NavigateToPose."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from rclpy.action import ActionServer, CancelResponse, GoalResponse
from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.duration import Duration
from rclpy.node import Node
from rclpy.task import Future

from thigmo.ros._autopilot import Autopilot
from thigmo.ros._bumpers import Message
from thigmo.ros._errand import Errand
from thigmo.ros._plane import Pose
from thigmo.ros._shell.geometry import write_pose
from thigmo.ros._shell.graph import Mismatch, message_class, seconds


@dataclass(frozen=True)
class _Call:
    handle: Message
    errand: Errand
    began: float
    ended: Future


class GoalAction:
    """Does nothing where Nav2's messages are not installed."""

    def __init__(self, node: Node, autopilot: Autopilot, read: Callable[[Message], Pose]) -> None:
        self._node, self._autopilot, self._read = node, autopilot, read
        self._calls: list[_Call] = []
        try:
            self._type = message_class("nav2_msgs/action/NavigateToPose")
        except Mismatch:
            return
        self._server = ActionServer(
            node,
            self._type,
            "navigate_to_pose",
            self._execute,
            goal_callback=self._consider,
            cancel_callback=self._cancel,
            # A goal under way must not keep out its own cancelling, or the next goal.
            callback_group=ReentrantCallbackGroup(),
        )

    def tick(self) -> None:
        for call in [call for call in self._calls if call.errand.ending is not None]:
            self._calls.remove(call)
            call.ended.set_result(None)

    def send_feedback(self) -> None:
        pose, frame = self._autopilot.controller.pose, self._autopilot.settings.frame
        for call in self._calls:
            assert call.errand.goal is not None
            feedback = self._type.Feedback()
            feedback.current_pose.header.frame_id = frame
            feedback.current_pose.header.stamp = self._node.get_clock().now().to_msg()
            feedback.current_pose.pose = write_pose(pose)
            feedback.distance_remaining = abs(call.errand.goal.at - pose.at)
            left = call.errand.seconds_left(pose.at) or 0.0
            feedback.estimated_time_remaining = Duration(seconds=left).to_msg()
            elapsed = abs(seconds(self._node) - call.began)
            feedback.navigation_time = Duration(seconds=elapsed).to_msg()
            call.handle.publish_feedback(feedback)

    def _consider(self, request: Message) -> GoalResponse:
        try:
            self._read(request.pose)
        except Mismatch as mismatch:
            self._node.get_logger().error(str(mismatch))
            return GoalResponse.REJECT
        return GoalResponse.ACCEPT

    def _cancel(self, handle: Message) -> CancelResponse:
        if any(call.handle is handle and call.errand.ending is None for call in self._calls):
            self._autopilot.stop("the goal was cancelled")
        return CancelResponse.ACCEPT

    async def _execute(self, handle: Message) -> Message:
        result = self._type.Result()
        reason: str | None = "the goal was cancelled"
        try:
            if not handle.is_cancel_requested:
                errand = self._autopilot.go(self._read(handle.request.pose))
                call = _Call(handle, errand, seconds(self._node), Future())
                self._calls.append(call)
                await call.ended
                assert errand.ending is not None
                ending = errand.ending
                reason = (
                    None if ending.outcome == "reached" else f"{ending.outcome}: {ending.reason}"
                )
        except Mismatch as mismatch:
            reason = str(mismatch)
        if reason is None:
            handle.succeed()
        elif handle.is_cancel_requested:
            handle.canceled()
        else:
            handle.abort()
            # Humble's result has neither field.
            for name, value in (
                ("error_code", getattr(result, "UNKNOWN", 1)),
                ("error_msg", reason),
            ):
                if hasattr(result, name):
                    setattr(result, name, value)
        return result
