"""The node's autopilot drives simulated robots, with no ROS between them."""

import json

import flat
import numpy as np
import pytest
from ideal_base import IdealBase
from mujoco_base import RADIUS, TICK, Base
from rig import Rig, near

import thigmo
from thigmo.ros._controller import Hold
from thigmo.ros._plane import STILL, Pose

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NEAR, FAR = 1.2 + 2.6j, 3.5 + 2.6j


def under_way(tmp_path, **parameters):
    rig = Rig(IdealBase(NEAR), tmp_path, **parameters)
    rig.pilot.go(Pose(FAR, 0.0))
    rig.until(lambda: rig.base.at.real > 1.5)
    return rig


def box(low, high):
    corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]
    ring = [[corner.real, corner.imag] for corner in corners]
    return json.dumps({"type": "Polygon", "coordinates": [ring]})


ROBOTS = {
    "plain": (lambda: Base(flat.START, 1), {}),
    "reflex": (lambda: Base(flat.START, 2, reflex=True), {}),
    "sticky": (lambda: Base(flat.START, 3, sticky=1.0), {}),
    "blind": (lambda: Base(flat.START, 4), {"prior": False, "changing": False}),
    "jitter": (lambda: IdealBase(flat.START, jitter=0.02), {}),
    "no-reverse": (lambda: IdealBase(flat.START, reverses=False), {}),
    "holonomic": (lambda: IdealBase(flat.START), {"base": "holonomic"}),
    "all-round": (
        lambda: IdealBase(flat.START, all_round=True),
        {"base": "holonomic", "all_round_bumper": True},
    ),
}


@pytest.mark.parametrize("robot", ROBOTS)
def test_every_answer_is_true_within_the_tolerance(robot, tmp_path):
    make, parameters = ROBOTS[robot]
    rig = Rig(make(), tmp_path, **parameters)
    assert rig.go(flat.BEHIND_THE_GLASS, yaw=2.0).outcome == "reached"
    assert abs(rig.base.at - flat.BEHIND_THE_GLASS) < 0.03
    assert np.cos(rig.base.yaw - 2) > np.cos(0.1)

    run, tolerance = thigmo.replay(tmp_path / "journal.jsonl"), rig.pilot.settings.tolerance
    path = run.path @ [1, 1j]
    assert run.contacts >= 2 and not run.jumped.any()
    claimed = np.linspace(path[:-1], path[1:], 200).ravel()
    assert near(claimed, np.array(rig.track), tolerance).all()
    for stop, toward, spread in zip(path[run.blocked], run.toward, run.spread, strict=True):
        zone = stop + RADIUS * (toward @ [1, 1j]) * np.exp(1j * np.linspace(-spread, spread))
        assert flat.room_round(zone, flat.SOLIDS).min() <= tolerance


def test_commands_keep_their_limits_but_for_a_stop_at_a_bump(tmp_path):
    limits = {"fast_speed": 0.25, "turn_speed": 1, "acceleration": 0.4, "turn_acceleration": 2}
    rig = Rig(Base(flat.START), tmp_path, **limits)
    rig.go(flat.BEHIND_THE_GLASS)
    linear = np.array([command.linear for command in rig.commands])
    angular = np.array([command.angular for command in rig.commands])
    assert not linear.imag.any() and abs(linear).max() <= 0.25 and abs(angular).max() <= 1
    is_sudden = (abs(np.diff(linear)) > 0.4001 * TICK) | (abs(np.diff(angular)) > 2.001 * TICK)
    assert 0 < is_sudden.sum() <= rig.base.bumps
    assert not linear[1:][is_sudden].any() and not angular[1:][is_sudden].any()


def test_it_is_slow_on_new_ground_and_by_walls_and_fast_where_it_has_been(tmp_path):
    def top_speed(rig, goal):
        rig.commands.clear()
        rig.go(goal)
        return max(abs(command.linear) for command in rig.commands)

    blind = Rig(IdealBase(NEAR), tmp_path / "blind", prior=False)
    assert top_speed(blind, FAR) == pytest.approx(0.1)
    assert top_speed(blind, NEAR) == pytest.approx(0.3)
    mapped = Rig(IdealBase(NEAR), tmp_path / "mapped")
    assert top_speed(mapped, FAR) == pytest.approx(0.2)
    beside_a_wall = Rig(IdealBase(0.19 + 0.5j), tmp_path / "wall")
    assert top_speed(beside_a_wall, 0.19 + 0.7j) == pytest.approx(0.1, abs=0.001)


@pytest.mark.parametrize("stay", [2, 45])
def test_it_gets_past_a_person_without_feeling_the_whole_flat(stay, tmp_path):
    rig = Rig(Base(3 + 3j), tmp_path)
    rig.base.admit_a_person(flat.KITCHEN_DOOR, stay)
    assert rig.go(flat.KITCHEN).outcome == "reached"
    assert 1 <= rig.pilot.errand.contacts <= (1 if stay == 2 else 30)


def test_a_cliff_is_an_obstacle_and_can_prove_a_goal_unreachable(tmp_path):
    (tmp_path / "zone.geojson").write_text(box(0.8 + 2.1j, 3.9 + 3.1j))
    rig = Rig(IdealBase(NEAR, cliff=2.0), tmp_path, zone=str(tmp_path / "zone.geojson"))
    assert rig.go(FAR).outcome == "unreachable"
    assert max(at.real for at in rig.track) < 2 - RADIUS + 0.05
    assert thigmo.verify(tmp_path / "journal.jsonl")


@pytest.mark.parametrize("sensor", ["has_pose", "has_bumper", "is_on_the_floor"])
def test_the_wheels_stand_for_as_long_as_a_sensor_fails(sensor, tmp_path):
    rig = under_way(tmp_path)
    setattr(rig, sensor, False)
    assert set(rig.run(30)[8:]) == {STILL}
    setattr(rig, sensor, True)
    assert rig.finish().outcome == "reached"
    assert rig.pilot.errand.contacts == 0


def test_a_press_also_stops_a_turn_on_the_spot(tmp_path):
    rig = Rig(IdealBase(FAR), tmp_path)
    rig.pilot.go(Pose(NEAR, 0.0))
    rig.until(lambda: abs(rig.base.yaw) > 0.5)
    rig.jammed = [0.0]
    assert set(rig.run(0.3)) == {STILL}
    rig.jammed = []
    assert (rig.finish().outcome, rig.pilot.errand.contacts) == ("reached", 0)


def test_a_jammed_bumper_is_named_and_proves_no_wall(tmp_path):
    rig = under_way(tmp_path)
    rig.jammed = [0.0]
    assert rig.tick() == STILL
    rig.run(60)
    assert rig.pilot.controller.holds == [Hold.JAMMED]
    assert rig.pilot.errand.contacts == 1
    rig.jammed = []
    assert rig.finish().outcome == "reached"


def test_wheels_that_do_not_move_the_robot_prove_no_wall(tmp_path):
    rig = under_way(tmp_path)
    rig.base.is_pinned = True
    ending = rig.finish()
    assert (ending.outcome, ending.cause, rig.pilot.errand.contacts) == (
        "stopped",
        "robot_failed",
        0,
    )
    assert rig.tick() == STILL


@pytest.mark.parametrize("is_lifted", [False, True])
def test_after_a_jump_it_does_not_cut_through_a_keep_out(is_lifted, tmp_path):
    pond = flat.Box(2.4 + 3j, 3 + 3.4j)
    (tmp_path / "pond.geojson").write_text(box(pond.low, pond.high))
    rig = under_way(tmp_path, keep_out=str(tmp_path / "pond.geojson"))
    rig.is_on_the_floor = not is_lifted
    for _ in range(steps := 200 if is_lifted else 1):
        rig.base.at += (0.3 + 0.9j) / steps
        rig.tick()
    rig.is_on_the_floor = True
    assert rig.finish().outcome == "reached"
    assert pond.distance(np.array(rig.track)).min() >= RADIUS
    assert thigmo.replay(tmp_path / "journal.jsonl").jumped.sum() == 1


def test_a_jump_along_the_line_is_not_taken_for_travel(tmp_path):
    rig = under_way(tmp_path)
    rig.base.at += 0.5
    assert rig.finish().outcome == "reached"
    assert thigmo.replay(tmp_path / "journal.jsonl").jumped.sum() == 1


def test_without_changing_a_jump_ends_the_errand_with_the_remedy(tmp_path):
    rig = under_way(tmp_path, changing=False)
    rig.base.at += 0.3j
    ending = rig.finish()
    assert (ending.outcome, ending.cause) == ("stopped", "impossible_answer")
    assert "changing" in ending.reason


def test_a_goal_that_cannot_begin_is_dropped(tmp_path):
    rig = Rig(IdealBase(NEAR), tmp_path)
    rig.has_pose = False
    assert "pose is silent" in rig.go(FAR).reason
    rig.has_pose = True
    assert set(rig.run(5)) == {STILL}


def test_a_missing_keep_out_refuses_the_errand(tmp_path):
    rig = Rig(IdealBase(NEAR), tmp_path, keep_out="pond.geojson")
    ending = rig.go(FAR)
    assert ending.cause == "refused" and "pond.geojson" in ending.reason
    assert set(rig.commands) == {STILL}


@pytest.mark.parametrize("occupancy", [-1, 50, 100])
def test_a_map_with_no_floor_only_steers(occupancy, tmp_path):
    rig = Rig(IdealBase(NEAR), tmp_path)
    rig.pilot.ground.prior.cells[:] = occupancy
    assert rig.go(FAR).outcome == "reached"


def restarted(rig, tmp_path, **parameters):
    rig.pilot.close("a test")
    rig.base.drive(0.0, 0.0)
    again = Rig(rig.base, tmp_path, **parameters)
    assert again.pilot.resume()
    return again


def test_a_robot_that_was_carried_off_is_not_resumed(tmp_path):
    rig = restarted(under_way(tmp_path), tmp_path)
    rig.base = IdealBase(flat.START)
    assert "has been moved" in rig.finish().reason
    assert set(rig.commands) == {STILL}
    assert rig.pilot.resume() is None


def test_a_new_keep_out_is_never_ignored_by_a_resumed_errand(tmp_path):
    (tmp_path / "pond.geojson").write_text(box(2.4 + 2.4j, 2.8 + 2.8j))
    rig = restarted(under_way(tmp_path), tmp_path, keep_out=str(tmp_path / "pond.geojson"))
    assert rig.finish().cause == "refused"
    assert set(rig.commands) == {STILL}
    assert restarted(rig, tmp_path).finish().outcome == "reached"


def test_with_no_journal_and_no_memory_nothing_is_left_to_resume(tmp_path):
    under_way(tmp_path, journal=False, memory=False, prior=False).pilot.close("a test")
    assert list(tmp_path.iterdir()) == []
