"""tf2, Nav2's action and a bumper that only sends changes, against stand-ins of our own."""

import pytest
from action_msgs.msg import GoalStatus
from rclpy.action import ActionClient
from std_msgs.msg import UInt8
from test_msgs.action import Fibonacci

from thigmo.ros import _bumpers
from thigmo.ros._controller import Controller, Hold
from thigmo.ros._plane import Pose
from thigmo.ros._settings import Settings
from thigmo.ros._shell.bumpers import Bumpers
from thigmo.ros._shell.graph import Mismatch, seconds


def test_the_pose_comes_from_tf_and_goals_go_through_it(pair):
    pair.start_robot(at=1.2 + 2.6j)
    pair.start_node("pose_topic:=''", stand_ins=True)
    pair.send(1.6 + 0.2j, frame="hall")
    assert pair.outcome() == "reached"
    assert abs(pair.place() - (1.8 + 2.6j)) < 0.04
    pair.send(0j, frame="attic")
    assert "tf does not lead from 'map' to 'attic'" in pair.status["reason"]
    # tf goes on giving the last transform.
    pair.switch("pose", False)
    pair.names("the pose on tf is silent")


def test_the_action_succeeds_is_replaced_and_is_cancelled(pair):
    pair.start_robot(at=1.2 + 2.6j, speed=3)
    pair.start_node(stand_ins=True)
    client, left = ActionClient(pair.ros, Fibonacci, "navigate_to_pose"), []
    pair.wait(lambda: client.server_is_ready() and pair.status.get("ready"), 60)

    def done(future):
        pair.wait(future.done, 120)
        return future.result()

    def send(centimetres):
        goal = Fibonacci.Goal(order=centimetres)
        return done(client.send_goal_async(goal, lambda it: left.append(it.feedback.sequence[0])))

    assert not send(-1).accepted
    first = send(350)
    pair.wait(lambda: pair.now().speed > 0.1, 60)
    second = send(340)
    replaced = done(first.get_result_async())
    assert (replaced.status, list(replaced.result.sequence)) == (GoalStatus.STATUS_ABORTED, [1])
    done(second.cancel_goal_async())
    assert done(second.get_result_async()).status == GoalStatus.STATUS_CANCELED
    pair.let_pass(1)
    assert pair.now().speed < 0.01

    left.clear()
    assert done(send(300).get_result_async()).status == GoalStatus.STATUS_SUCCEEDED
    assert abs(pair.place() - (3 + 2.6j)) < 0.04
    assert left[0] > left[-1]
    client.destroy()


def test_a_bumper_that_sends_only_changes_is_alive_while_its_publisher_is(pair, monkeypatch):
    def read(event):
        return {"wheel": bool(event.data)}

    source = _bumpers.Source("events/bumper", "std_msgs/msg/UInt8", read)
    monkeypatch.setitem(_bumpers.SOURCES, "kobuki", (source,))
    settings, brakes = Settings(), []
    controller = Controller(settings)
    bumpers = Bumpers(pair.ros, settings, controller, lambda: brakes.append(1))

    def is_silent():
        controller.locate(seconds(pair.ros), Pose(0j, 0.0))
        try:
            bumpers.check()
        except Mismatch:
            bumpers.tick()
            return True
        return False

    assert is_silent()
    publisher = pair.ros.create_publisher(UInt8, "events/bumper", 1)
    pair.wait(lambda: not is_silent() and publisher.get_subscription_count(), 60)
    publisher.publish(UInt8(data=1))
    pair.wait(lambda: brakes, 60)
    assert Hold.WHEEL_DROP in controller.holds
    pair.ros.destroy_publisher(publisher)
    pair.wait(is_silent, 60)
    with pytest.raises(Mismatch, match="/events/bumper is silent"):
        bumpers.check()
