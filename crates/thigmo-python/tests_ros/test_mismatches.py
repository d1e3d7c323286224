"""Whatever keeps the node from working is named."""

import flat
import pytest
from demo import LATCHED
from geometry_msgs.msg import PoseStamped, Twist, TwistStamped
from nav_msgs.msg import OccupancyGrid, Odometry
from rclpy.qos import qos_profile_sensor_data
from std_msgs.msg import Float32MultiArray, String


def test_with_no_robot_each_missing_topic_is_named(pair):
    pair.start_node()
    for words in ["/clock"], ["pose on /pose"], ["/hazard_detection"], ["/cmd_vel"], ["/map"]:
        pair.names(*words)
    pair.names("TurtleBot 4", "republisher.yaml")
    refusal = pair.call("thigmo/cover")
    assert not refusal.success and "pose" in refusal.message


def test_wrong_types_and_qos_are_named(pair):
    ros = pair.ros
    ros.create_publisher(String, "pose", 1)
    ros.create_publisher(String, "bumper", 1)
    ros.create_subscription(Twist, "cmd_vel", print, LATCHED)
    ros.create_publisher(PoseStamped, "goal_pose", qos_profile_sensor_data)
    pair.start_node()
    pair.names("/pose carries std_msgs/msg/String", "Odometry")
    pair.names("/bumper (it carries std_msgs/msg/String)")
    pair.names("QoS of /cmd_vel")
    pair.names("QoS of /goal_pose")


def test_wrong_frames_stamps_and_contents_are_named_until_they_are_mended(pair):
    ros, odometry, grid = pair.ros, Odometry(), OccupancyGrid(data=[0])
    odometry.header.frame_id = grid.header.frame_id = "odom"
    grid.info.width, grid.info.height = 1, 1
    pressed = Float32MultiArray(data=[0.0])
    # The map is not latched, and the pose is reliable: the node suits itself to both.
    sent = [("odom", odometry), ("map", grid), ("bumper", pressed)]
    publishers = [(ros.create_publisher(type(it), topic, 1), it) for topic, it in sent]
    ros.create_timer(0.02, lambda: [publisher.publish(it) for publisher, it in publishers])
    ros.create_subscription(TwistStamped, "commands/velocity", print, 1)
    pair.start_node("use_sim_time:=false", "pose_topic:=''", "pose_timeout:=2", "bumper_timeout:=2")
    pair.names("pose on /odom", "'odom'", "'map'")
    pair.names("map on /map", "'odom'", "'map'")
    pair.names("/bumper", "half-width")

    odometry.header.frame_id = grid.header.frame_id = "map"
    odometry.header.stamp.sec = 5
    pair.names("synchronise the clocks")
    pair.names("map on /map", "resolution")

    odometry.header.stamp.sec, grid.info.resolution, pressed.data = 0, 1.0, []
    pair.wait(lambda: pair.status["ready"] and not pair.status["problems"], 60)
    pair.send(flat.START, frame="base_link")
    assert (pair.outcome(), pair.status["cause"]) == ("stopped", "refused")
    assert "'base_link'; give it in 'map'" in pair.status["reason"]


def test_a_forced_type_that_the_robot_does_not_take_is_named(pair):
    pair.ros.create_subscription(Twist, "cmd_vel", print, 1)
    pair.start_node("stamped:=true")
    pair.names("/cmd_vel takes geometry_msgs/msg/Twist", "`stamped`")


@pytest.mark.parametrize(
    ("parameter", "wanted"),
    [("keepout:=pond.geojson", "did you mean `keep_out`"), ("radius:=big", "give a number")],
)
def test_a_bad_parameter_gets_one_line(pair, parameter, wanted):
    pair.start_node(parameter)
    assert pair.node.wait(60) == 2
    assert wanted in pair.log and len(pair.log.splitlines()) == 1


def test_a_file_that_a_namespace_would_drop_is_refused(pair, tmp_path):
    file = tmp_path / "robot.yaml"
    file.write_text("thigmo:\n  ros__parameters:\n    keep_out: stairs.geojson\n")
    pair.start_node(arguments=["--params-file", str(file), "-r", "__ns:=/robot1"])
    assert pair.node.wait(60) == 2
    assert "`keep_out`" in pair.log and "`/**:`" in pair.log
