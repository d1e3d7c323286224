"""A stand-in for tf2, which these wheels lack.

The topic pose is its odometry, and a slow scan match corrects that once a second. Like tf2, it
joins the two only at a time for which it has both.
"""

from geometry_msgs.msg import PoseStamped, TransformStamped
from rclpy.qos import qos_profile_sensor_data


class TransformException(Exception):
    pass


def _quarter_turn(x, y):
    found = TransformStamped()
    found.transform.translation.x, found.transform.translation.y = x, y
    found.transform.rotation.z = found.transform.rotation.w = 0.5**0.5
    return found


class Buffer:
    def __init__(self):
        self.known = {("map", "hall"): _quarter_turn(2.0, 1.0)}
        self.known["base_link", "lidar"] = _quarter_turn(-0.04, 0.0)

    def lookup_transform(self, target_frame, source_frame, time):
        assert time.nanoseconds == 0
        if (target_frame, source_frame) not in self.known:
            raise TransformException(source_frame)
        return self.known[target_frame, source_frame]


class TransformListener:
    def __init__(self, buffer, node):
        def hear(message):
            found = TransformStamped(header=message.header)
            found.transform.translation.x = message.pose.position.x
            found.transform.translation.y = message.pose.position.y
            found.transform.rotation = message.pose.orientation
            buffer.known["odom", "base_link"] = found
            last = buffer.known.get(("map", "odom"))
            if last is None or last.header.stamp.sec != message.header.stamp.sec:
                buffer.known["map", "odom"] = TransformStamped(header=message.header)
                buffer.known["map", "base_link"] = found

        node.create_subscription(PoseStamped, "pose", hear, qos_profile_sensor_data)
