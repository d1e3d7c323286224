"""A stand-in for NavigateToPose: a real action of integers, with Nav2's fields laid over it."""

from geometry_msgs.msg import PoseStamped
from test_msgs.action import Fibonacci as NavigateToPose


def _pose(goal):
    """The order is x in centimetres. A negative one is in an unknown frame."""
    message = PoseStamped()
    message.header.frame_id = "map" if goal.order >= 0 else "attic"
    message.pose.position.x, message.pose.position.y = goal.order / 100, 2.6
    return message


def _appended(encode):
    return property(lambda _: None, lambda message, value: message.sequence.append(encode(value)))


NavigateToPose.Goal.pose = property(_pose)
NavigateToPose.Feedback.current_pose = PoseStamped()
NavigateToPose.Feedback.distance_remaining = _appended(lambda metres: round(100 * metres))
NavigateToPose.Feedback.navigation_time = _appended(lambda duration: duration.sec)
NavigateToPose.Feedback.estimated_time_remaining = _appended(lambda duration: duration.sec)
NavigateToPose.Result.error_code = _appended(int)
