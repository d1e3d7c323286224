import signal
from pathlib import Path

import flat
import numpy as np
from nav_msgs.msg import OccupancyGrid
from nav_msgs.msg import Path as Route
from rcl_interfaces.srv import SetParameters
from rclpy.parameter import Parameter
from rig import share_of_the_bedroom
from sensor_msgs.msg import PointCloud2

import thigmo

BEDROOM = str(Path(flat.__file__).with_name("bedroom.geojson"))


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
    pair.start_robot(at=flat.BEDROOM)
    pair.start_node()
    pair.wait(lambda: pair.status.get("ready"), 60)
    assert set_parameter(pair, "zone", BEDROOM).successful
    assert pair.call("thigmo/cover").success
    pair.wait(lambda: pair.status.get("contacts", 0) >= 40 and pair.now().speed > 0.09)
    assert "stop it first" in set_parameter(pair, "zone", "").reason
    pair.node.kill()
    moves = pair.status["moves"]
    pair.let_pass(1)

    pair.start_node()
    pair.wait(lambda: pair.status.get("moves"), 60)
    assert pair.status["moves"] >= moves
    pair.wait(lambda: "outcome" in pair.status, 1200)
    assert pair.outcome() == "covered", pair.status
    track = pair.track()
    share = share_of_the_bedroom(track.x + 1j * track.y)
    print(f"covered {share:.2%} in {track.time[-1]:.0f} s: {pair.status}")
    assert share >= 0.98
    assert track.x.min() >= 3.85 + 0.17
    assert abs(pair.place() - flat.BEDROOM) < 0.1
    assert thigmo.verify(pair.folder / "node/journal.jsonl").finding == "confirmed"
