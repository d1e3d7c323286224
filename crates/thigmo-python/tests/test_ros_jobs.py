"""The autopilot with a lidar, a battery and breaks, and no ROS."""

import json
import math
from types import SimpleNamespace as Message

import flat
import numpy as np
import pytest
from ideal_base import IdealBase
from mujoco_base import Base
from rig import Rig, near
from test_ros_driving import FAR, NEAR, box, under_way

import thigmo
from thigmo.ros._breaks import Breaks
from thigmo.ros._eyes import Eyes
from thigmo.ros._hazards import Hazards
from thigmo.ros._moves import Order
from thigmo.ros._options import reworded
from thigmo.ros._plane import STILL, Pose, unit
from thigmo.ros._scans import Mount, Sweep
from thigmo.ros._settings import Settings

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def laser_scan(ranges, **fields):
    usual = {"angle_min": -1.0, "angle_increment": 2 / (len(ranges) - 1), "time_increment": 0.0}
    usual |= {"scan_time": 0.1, "range_min": 0.15, "range_max": 12.0}
    return Message(ranges=ranges, **usual | fields)


def test_every_drivers_failed_beam_is_no_return():
    scan = laser_scan([math.inf, -math.inf, math.nan, 0, 0.1, 0.16, 13, 2.0])
    assert list(Sweep.read(scan, 5, Mount(), Settings()).fan.ranges) == [math.inf] * 7 + [2.0]
    with pytest.raises(ValueError, match="finite angles"):
        Sweep.read(laser_scan([1, 1], angle_min=math.nan), 5, Mount(), Settings())


@pytest.mark.parametrize("stamp", ["first", "last"])
@pytest.mark.parametrize("side", [1, -1])
def test_a_scan_from_any_mount_is_placed_by_the_poses_of_its_own_time(stamp, side):
    def pose(time):
        return Pose(0.3 * time + 0j, 0.5 * (time - 1))

    mount, settings = Mount(-0.04 + 0.02j, 0.2, side < 0), Settings(scan_stamp=stamp)
    ranges, eyes = [], Eyes(settings)
    for time, angle in zip(np.linspace(1, 1.1, 90), np.linspace(-1, 1, 90), strict=True):
        lidar = pose(time).then(Pose(mount.at, mount.yaw + side * angle))
        ranges.append((2 - lidar.at.real) / unit(lidar.yaw).real)
    eyes.hear(1.1, Sweep.read(laser_scan(ranges), 1 if stamp == "first" else 1.1, mount, settings))
    assert eyes.take() is None
    for time in np.arange(0.5, 1.5, 0.05):
        eyes.locate(time, pose(time))
    assert abs(eyes.take().points().real - 2).max() < 0.015


def test_it_goes_round_what_it_sees_and_every_answer_is_true(tmp_path):
    rig = Rig(Base(4.6 + 1.95j, lidar=True), tmp_path)
    assert rig.go(6.3 + 1.9j).outcome == "reached"
    assert rig.base.bumps == 0
    path = thigmo.replay(tmp_path / "journal.jsonl").path @ [1, 1j]
    assert near(np.linspace(path[:-1], path[1:], 200).ravel(), np.array(rig.track), 0.03).all()


def test_with_a_silent_lidar_it_goes_on_slowly(tmp_path):
    rig = Rig(Base(NEAR, lidar=True), tmp_path)
    rig.pilot.go(Pose(FAR, 0.0))
    rig.until(lambda: rig.commands and abs(rig.commands[-1].linear) > 0.29)
    rig.has_lidar = False
    rig.run(1)
    assert 0 < max(abs(command.linear) for command in rig.run(3)) <= 0.1
    assert rig.finish().outcome == "reached"


def test_a_lidar_that_never_gave_a_scan_slows_it_too(tmp_path):
    rig = Rig(IdealBase(NEAR), tmp_path)
    rig.pilot.controller.eyes.has_lidar = True
    assert rig.go(FAR).outcome == "reached"
    assert max(abs(command.linear) for command in rig.commands) <= 0.1


def test_it_rolls_through_a_foretold_corner_and_keeps_to_the_legs(tmp_path):
    rig = Rig(IdealBase(NEAR), tmp_path)
    corner, controller = NEAR + 1, rig.pilot.controller
    end = corner + unit(0.15)
    rig.run(1)
    controller.begin_run()
    for order in Order(NEAR, corner, end), Order(corner, end):
        controller.move(order, lambda _: 0.3)
        rig.until(controller.take_answer)
    track, speeds = np.array(rig.track), np.array([abs(it.linear) for it in rig.commands])
    assert speeds[abs(track - corner) < 0.3].min() > 0.1
    assert max(min(Order(NEAR, corner).distance(at), order.distance(at)) for at in track) <= 0.01


def test_stalls_end_the_errand_though_the_reflex_moves_the_robot(tmp_path):
    rig = under_way(tmp_path)
    for _ in range(3):
        assert rig.pilot.is_busy
        rig.pilot.controller.feel(rig.base.time, Hazards(stall=True))
        for _ in range(20):
            rig.base.at -= 0.005
            rig.tick()
        rig.run(3)
    assert (rig.pilot.errand.ending.cause, rig.pilot.errand.contacts) == ("robot_failed", 0)


def test_a_map_that_comes_late_steers_the_errand(tmp_path):
    rig = Rig(IdealBase(3 + 0.6j), tmp_path, changing=False)
    prior, rig.pilot.ground.prior = rig.pilot.ground.prior, None
    rig.pilot.go(Pose(flat.BEDROOM, 0.0))
    rig.until(lambda: rig.base.at.real > 3.1)
    rig.pilot.ground.prior = prior
    assert (rig.finish().outcome, rig.pilot.errand.contacts) == ("reached", 1)


def test_a_goal_has_a_tolerance_and_a_budget(tmp_path):
    rig = Rig(IdealBase(flat.BEDROOM), tmp_path / "near", trust_prior=True, goal_tolerance=0.6)
    assert rig.go(5.8 + 0.5j).outcome == "reached"
    assert abs(rig.base.at - (5.8 + 0.5j)) < 0.6
    rig = Rig(IdealBase(flat.BEDROOM), tmp_path / "budget", max_travel=3)
    ending = rig.go(6.4 + 0.5j)
    assert (ending.cause, "`max_travel`" in ending.reason) == ("travel_budget", True)
    assert rig.pilot.errand.travel <= 3


@pytest.mark.parametrize(("seconds", "jumps"), [(3, 0), (30, 1)])
def test_a_best_effort_rides_out_a_short_leap_and_claims_no_proof(seconds, jumps, tmp_path):
    rig = under_way(tmp_path, best_effort=True, fast_speed=0.1)
    rig.shift = 0.12j
    rig.run(seconds)
    rig.shift = 0.12j * jumps
    assert (rig.finish().outcome, rig.pilot.errand.ending.proved) == ("reached", False)
    assert thigmo.replay(tmp_path / "journal.jsonl").jumped.sum() == jumps


def test_a_message_names_only_parameters():
    assert reworded("too near (`start`)") == "too near"
    assert (
        reworded("no (`start` and `zone`), or (`within`)") == "no (`zone`), or (`goal_tolerance`)"
    )


def covering(tmp_path):
    (tmp_path / "zone.geojson").write_text(box(1 + 2.15j, 3.8 + 3.6j))
    rig = Rig(IdealBase(1.4 + 2.6j), tmp_path, zone=str(tmp_path / "zone.geojson"))
    rig.pilot.go(None)
    rig.until(lambda: rig.base.at.real > 3)
    return rig, Breaks(rig.pilot)


def go_on_to_the_end(rig, breaks):
    def has_ended():
        breaks.tick()
        return not rig.pilot.is_busy

    assert breaks.go_on() is None
    rig.until(has_ended)
    assert rig.pilot.errand.ending.outcome == "covered"
    assert thigmo.verify(rig.pilot.folder.journal).finding == "confirmed"
    assert not thigmo.replay(rig.pilot.folder.journal).jumped.any()


def test_a_paused_cover_stands_and_goes_on(tmp_path):
    rig, breaks = covering(tmp_path)
    assert breaks.pause() is None
    assert set(rig.run(30)) == {STILL}
    go_on_to_the_end(rig, breaks)
    assert (breaks.pause(), breaks.go_on()) == (
        "no errand is under way",
        "no errand waits to go on",
    )


@pytest.mark.parametrize("restarts", [False, True])
def test_going_home_keeps_the_cover(restarts, tmp_path):
    rig, breaks = covering(tmp_path)
    assert breaks.go_home() is None
    assert rig.finish().outcome == "reached"
    assert abs(rig.base.at - (1.4 + 2.6j)) < 0.03
    if restarts:
        rig.pilot.close("a test")
        rig = Rig(rig.base, tmp_path)
        rig.pilot.resume()
        breaks = Breaks(rig.pilot)
        assert set(rig.run(5)) == {STILL}
    go_on_to_the_end(rig, breaks)


def test_after_undocking_by_itself_it_returns_to_the_place_of_its_dock(tmp_path):
    rig = Rig(IdealBase(NEAR - 0.3), tmp_path, dock=[NEAR.real, NEAR.imag])
    charging, rig.pilot.charging.can_dock = rig.pilot.charging, True
    rig.pilot.go(Pose(FAR, 0.0))
    rig.until(lambda: charging.request == "undock")
    rig.base.at, charging.request = NEAR + 0.1j, None
    assert rig.finish().outcome == "reached"
    assert abs(rig.pilot.errand.start - NEAR) < 0.01


def test_a_room_that_is_chosen_for_a_cover_leaves_goals_free(tmp_path):
    def room(name, low, high):
        geometry = json.loads(box(low, high))
        return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}

    rooms = [room("west", 0.9 + 2.2j, 2 + 3j), room("east", 2 + 2.2j, 3.9 + 3j)]
    zone = tmp_path / "rooms.geojson"
    zone.write_text(json.dumps({"type": "FeatureCollection", "features": rooms}))
    rig = Rig(IdealBase(1.4 + 2.6j), tmp_path, zone=str(zone), area="west")
    rig.pilot.go(None)
    assert rig.finish().outcome == "covered"
    assert max(at.real for at in rig.track) < 2.5
    assert rig.go(FAR).outcome == "reached"
