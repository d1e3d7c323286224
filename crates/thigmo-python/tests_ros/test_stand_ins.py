"""tf2, actions, and bumpers that only send changes, against stand-ins of our own."""

import contextlib
from dataclasses import replace

import pytest
from action_msgs.msg import GoalStatus
from rclpy.action import ActionClient, ActionServer, GoalResponse
from std_msgs.msg import UInt8
from test_msgs.action import Fibonacci

from thigmo.ros import _bumpers
from thigmo.ros._charging import Charging
from thigmo.ros._controller import Controller, Hold
from thigmo.ros._plane import Pose
from thigmo.ros._settings import Settings
from thigmo.ros._shell import docks
from thigmo.ros._shell.bumpers import Bumpers
from thigmo.ros._shell.graph import Mismatch, seconds


def test_the_pose_comes_from_tf_and_goals_go_through_it(pair):
    pair.start_robot("--lidar", at=1.2 + 2.6j)
    pair.start_node("pose_topic:=''", "scan_mount:=''", stand_ins=True)
    pair.send(1.6 + 0.2j, frame="hall")
    assert pair.outcome() == "reached"
    assert abs(pair.place() - (1.8 + 2.6j)) < 0.04
    pair.wait(lambda: not pair.status["problems"], 60)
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


def test_a_create_3_may_be_silent_until_it_has_shown_that_it_is_set_to_repeat(pair, monkeypatch):
    monkeypatch.setattr(UInt8, "detections", property(lambda _: []), raising=False)
    source = replace(_bumpers.SOURCES["create3"][0], type="std_msgs/msg/UInt8")
    monkeypatch.setitem(_bumpers.SOURCES, "create3", (source,))
    controller = Controller(Settings())
    bumpers = Bumpers(pair.ros, Settings(), controller, lambda: None)
    publisher = pair.ros.create_publisher(UInt8, "hazard_detection", 30)

    def is_alive():
        controller.locate(seconds(pair.ros), Pose(0j, 0.0))
        with contextlib.suppress(Mismatch):
            bumpers.check()
        bumpers.tick()
        return Hold.NO_BUMPER not in controller.holds

    pair.wait(lambda: is_alive() and publisher.get_subscription_count(), 60)
    timer = pair.ros.create_timer(0.01, lambda: publisher.publish(UInt8()))
    pair.ros.create_timer(1.5, timer.cancel)
    pair.wait(lambda: not is_alive(), 60)
    assert Hold.NO_BUMPER in controller.holds


def test_a_create_3_docks_by_its_actions_and_may_refuse(pair, monkeypatch):
    monkeypatch.setattr(
        docks, "ACTIONS", dict.fromkeys(docks.ACTIONS, "test_msgs/action/Fibonacci")
    )
    done, charging = [], Charging(Settings(), Controller(Settings()))

    def execute(handle):
        done.append("dock")
        handle.succeed()
        return Fibonacci.Result()

    servers = [
        ActionServer(pair.ros, Fibonacci, "dock", execute),
        ActionServer(
            pair.ros, Fibonacci, "undock", execute, goal_callback=lambda _: GoalResponse.REJECT
        ),
    ]
    node = docks.Docks(pair.ros, Settings(), charging)
    pair.wait(lambda: node.check() or charging.can_dock, 60)
    for charging.request in "undock", "dock":
        pair.wait(lambda: node.tick() or charging.request is None, 60)
    assert done == ["dock"]
    for server in servers:
        server.destroy()
