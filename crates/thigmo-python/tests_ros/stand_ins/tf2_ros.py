"""A stand-in for tf2, which these wheels lack. It follows the topic pose."""

from geometry_msgs.msg import PoseStamped, TransformStamped
from rclpy.qos import qos_profile_sensor_data


class TransformException(Exception):
    pass


class Buffer:
    def __init__(self):
        # The frame `hall` has its origin at (2, 1), and is turned by a quarter.
        hall = TransformStamped()
        hall.transform.translation.x, hall.transform.translation.y = 2.0, 1.0
        hall.transform.rotation.z = hall.transform.rotation.w = 0.5**0.5
        self.known = {("map", "hall"): hall}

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
            buffer.known["map", "base_link"] = found

        node.create_subscription(PoseStamped, "pose", hear, qos_profile_sensor_data)
