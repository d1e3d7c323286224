import math
import signal
from pathlib import Path

import flat
import numpy as np
from nav_msgs.msg import OccupancyGrid
from nav_msgs.msg import Path as Route
from rcl_interfaces.srv import SetParameters
from rclpy.parameter import Parameter
from rig import share_of_the_bedroom, shares_of_the_rooms
from sensor_msgs.msg import PointCloud2

import thigmo

BEDROOM = str(Path(flat.__file__).with_name("bedroom.geojson"))
SIGHT = "sight_error:=[0.015, 0.03]"


def reach(pair, goal):
    """Gives the bumps that it took, by the engine's count."""
    pair.send(goal)
    before = pair.now().bumps
    assert pair.outcome() == "reached", pair.status
    assert abs(pair.place() - goal) < 0.04
    return pair.now().bumps - before


def set_parameter(pair, name, value):
    parameters = [Parameter(name, value=value).to_parameter_msg()]
    return pair.call("thigmo/set_parameters", SetParameters, parameters=parameters).results[0]


def test_it_finds_its_way_round_glass_and_remembers_it(pair):
    pair.start_robot()
    pair.start_node()
    first = reach(pair, flat.BEHIND_THE_GLASS)
    assert first >= 2
    assert pair.status["problems"] == []

    cloud = pair.latched("thigmo/touches", PointCloud2, lambda cloud: cloud.width >= 2)
    x, y, z = np.frombuffer(cloud.data, "<f4").reshape(cloud.width, 3).T
    assert (cloud.header.frame_id, [each.name for each in cloud.fields]) == ("map", list("xyz"))
    assert flat.GLASS.distance(x + 1j * y).max() < 0.08 and (z > 0).all()

    felt = pair.latched("thigmo/felt_map", OccupancyGrid, lambda grid: 100 in grid.data)
    rows, columns = np.divmod(np.flatnonzero(np.array(felt.data) == 100), felt.info.width)
    corner = complex(felt.info.origin.position.x, felt.info.origin.position.y)
    walls = corner + (columns + 0.5 + 1j * (rows + 0.5)) * felt.info.resolution
    assert flat.GLASS.distance(walls).max() < 0.12

    moves = pair.status["moves"]
    route = pair.latched("thigmo/route", Route, lambda route: len(route.poses) > moves)
    end = route.poses[-1].pose.position
    assert abs(complex(end.x, end.y) - flat.BEHIND_THE_GLASS) < 0.03

    reach(pair, flat.START)
    pair.node.send_signal(signal.SIGINT)
    assert pair.node.wait(60) == 0
    pair.start_node()
    again = reach(pair, flat.BEHIND_THE_GLASS)
    print(f"bumps: {first}, and then {again}")
    assert again <= 1


def test_a_robot_with_a_reflex_gets_past_a_person_in_the_door(pair):
    pair.start_robot("--reflex", "--stamped", "--stay", "30", at=3 + 3j)
    pair.start_node()
    pair.switch("person", True)
    reach(pair, flat.KITCHEN)
    print(f"through after {pair.now().time:.0f} s")
    assert pair.now().person_bumps >= 2


def test_it_covers_a_room_though_it_is_killed_on_the_way(pair):
    pair.start_robot("--lidar", at=flat.BEDROOM)
    pair.start_node(SIGHT)
    pair.wait(lambda: pair.status.get("ready"), 60)
    assert set_parameter(pair, "zone", "nowhere.geojson").successful
    refusal = pair.call("thigmo/cover")
    assert not refusal.success and "nowhere.geojson" in refusal.message
    assert set_parameter(pair, "zone", BEDROOM).successful
    began = pair.now().time
    assert pair.call("thigmo/cover").success
    pair.wait(lambda: pair.status.get("moves", 0) >= 40 and pair.now().speed > 0.09)
    assert "stop it first" in set_parameter(pair, "zone", "").reason
    pair.node.kill()
    moves, killed = pair.status["moves"], pair.now().time
    assert 0 < pair.status["covered_area"] < pair.status["area"] and pair.status["seconds_left"] > 0
    pair.let_pass(1)

    pair.start_node(SIGHT)
    pair.wait(lambda: pair.status.get("moves"), 60)
    began += pair.now().time - killed
    assert pair.status["moves"] >= moves
    pair.wait(lambda: "outcome" in pair.status, 1200)
    assert pair.outcome() == "covered", pair.status
    track = pair.track()
    share, seconds = share_of_the_bedroom(track.x + 1j * track.y), pair.now().time - began
    print(f"covered {share:.2%} in {seconds:.0f} s, {track.bumps[-1]} bumps: {pair.status}")
    assert share == 1 and seconds <= 360 and track.bumps[-1] <= 15
    assert track.x.min() >= 3.85 + 0.17
    assert abs(pair.place() - flat.BEDROOM) < 0.1
    assert thigmo.verify(pair.folder / "node/journal.jsonl").finding == "confirmed"


def cover_the_flat(pair, *parameters, robot=(), seconds=math.inf):
    """On several charges, with a kill during the first. Gives the shares of the floor and rooms."""
    parameters += SIGHT, "range:=105", "edge_gap:=0.03", "tool_radius:=0.17"
    pair.start_robot("--lidar", "--battery", "900", *robot)
    pair.start_node(*parameters)
    pair.wait(lambda: pair.status.get("ready") and not pair.status["problems"], 60)
    assert pair.call("thigmo/cover").success
    pair.wait(lambda: pair.now().docked and pair.now().battery < 0.6, 1200)
    pair.node.kill()
    pair.start_node(*parameters)
    pair.wait(lambda: "outcome" in pair.status or pair.now().time > seconds, 1200)
    track = pair.track()
    charges, shares = (np.diff(track.docked) < 0).sum(), shares_of_the_rooms(track.x + 1j * track.y)
    print(f"{charges} charges, {track.battery.min():.0%} at least, {track.bumps[-1]} bumps")
    print(f"{shares} in {track.time[-1]:.0f} s: {pair.status}")
    assert charges >= 2 and track.battery.min() > 0.02
    return shares


def test_it_covers_the_flat_on_several_charges_though_it_is_killed_during_one(pair):
    cover_the_flat(pair)
    assert pair.outcome() == "covered", pair.status
    assert pair.now().docked
    assert thigmo.verify(pair.folder / "node/journal.jsonl").finding == "confirmed"


def test_with_a_rough_pose_it_does_the_same_floor_in_40_minutes(pair):
    parameters = "best_effort:=true", "clearance:=0.12"
    whole, *rooms = cover_the_flat(pair, *parameters, robot=["--rough"], seconds=2400)
    assert pair.status.get("outcome", "covered") == "covered", pair.status
    assert whole >= 0.95 and min(rooms) >= 0.9


def test_a_goal_on_mapped_furniture_is_answered_at_once(pair):
    pair.start_robot(at=flat.BEDROOM, speed=1)
    pair.start_node("trust_prior:=true")
    pair.send(6.4 + 0.5j)
    began = pair.now().time
    assert (pair.outcome(), pair.status["trusted"]) == ("unreachable", ["prior"])
    print(f"answered after {pair.now().time - began:.1f} s")
    assert pair.now().time - began <= 5


def test_it_gives_way_to_a_person_and_says_when_its_lidar_is_silent(pair):
    pair.start_robot("--lidar", at=1.2 + 2.6j, speed=3)
    pair.start_node()
    pair.send(3.6 + 2.6j)
    pair.wait(lambda: pair.now().x > 2.1, 60)
    pair.switch("walker", True)
    assert pair.outcome() == "reached"
    assert (pair.now().bumps, pair.now().person_bumps) == (0, 0)
    pair.switch("scan", False)
    pair.names("by touch, slowly", "/scan is silent")


def test_a_cover_is_paused_sent_home_and_goes_on(pair):
    pair.start_robot(at=flat.BEDROOM, speed=10)
    pair.start_node(f"zone:={BEDROOM}", "trust_prior:=true")
    pair.wait(lambda: pair.status.get("ready"), 60)
    assert not pair.call("thigmo/go_on").success and pair.call("thigmo/cover").success
    pair.wait(lambda: abs(pair.place() - flat.BEDROOM) > 0.8, 60)
    assert pair.call("thigmo/pause").success
    pair.let_pass(1)
    assert pair.now().speed < 0.01
    moves = pair.status["moves"]
    assert pair.call("thigmo/go_home").success
    pair.wait(lambda: pair.now().docked, 60)
    assert pair.call("thigmo/go_on").success
    pair.wait(lambda: pair.status["task"] == "cover" and pair.status["moves"] > moves + 1, 60)
    assert "outcome" not in pair.status and "resumed: covering" in pair.log
