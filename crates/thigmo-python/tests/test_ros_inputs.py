"""What the node reads: the makers' messages, as objects of our own, parameters and files."""

import math
import re
import runpy
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace as Message

import numpy as np
import pytest
import yaml

import thigmo
from thigmo.ros._bumpers import SOURCES, Bumper
from thigmo.ros._errand import Folder
from thigmo.ros._grid import OCCUPIED, Grid
from thigmo.ros._hazards import Arc, Hazards
from thigmo.ros._plane import Pose
from thigmo.ros._settings import Settings, described

ERRAND = (Path(__file__).parent / "fixtures/errand-1.json").read_text()


def hear(kind, *messages, now=0.0):
    """The pressed arcs in degrees, and whether a wheel has dropped."""
    bumper = Bumper()
    for topic, message in messages:
        bumper.hear(0.0, next(it for it in SOURCES[kind] if it.topic == topic), message)
    hazards = bumper.hazards(now)
    ends = [(arc.middle - arc.spread, arc.middle + arc.spread) for arc in hazards.pressed]
    return sorted(tuple(round(math.degrees(end)) for end in it) for it in ends), hazards.wheel_drop


@pytest.mark.parametrize(
    ("kind", "frame", "wanted"),
    [
        (1, "bump_front_center", ([(-18, 18)], False)),
        (1, "robot2/bump_front_left", ([(18, 54)], False)),
        (1, "bump_right", ([(-90, -54)], False)),
        (1, "base_link", ([(-90, 90)], False)),
        (2, "cliff_side_left", ([(-10, 90)], False)),
        (4, "wheel_drop_left", ([], True)),
        (0, "base_link", ([], False)),
        (5, "ir_intensity_left", ([], False)),
    ],
)
def test_a_create_3(kind, frame, wanted):
    detection = Message(type=kind, header=Message(frame_id=frame))
    sent = "hazard_detection", Message(detections=[detection])
    assert hear("create3", sent) == wanted
    assert hear("create3", sent, ("hazard_detection", Message(detections=[]))) == ([], False)


def test_a_create_3s_stall_is_neither_an_obstacle_nor_a_dropped_wheel():
    bumper, detection = Bumper(), Message(type=3, header=Message(frame_id="base_link"))
    bumper.hear(0.0, SOURCES["create3"][0], Message(detections=[detection]))
    assert bumper.hazards(0.0) == Hazards(stall=True)


def test_a_kobuki_holds_each_event_until_the_next_or_until_its_whole_state():
    left, right = (("events/bumper", Message(bumper=side, state=1)) for side in (0, 2))
    freed = "events/bumper", Message(bumper=0, state=0)
    cliff = "events/cliff", Message(sensor=1, state=1)
    drop = "events/wheel_drop", Message(wheel=0, state=1)
    assert hear("kobuki", left, now=99) == ([(-10, 90)], False)
    assert hear("kobuki", left, right, freed, cliff, drop) == ([(-90, 10), (-50, 50)], True)
    state = "sensors/core", Message(bumper=4, cliff=0, wheel_drop=0)
    assert hear("kobuki", right, cliff, drop, state) == ([(-10, 90)], False)


def test_a_roomba_says_only_that_a_wheel_has_dropped_and_never_that_it_is_back():
    bumper = "bumper", Message(is_left_pressed=False, is_right_pressed=True)
    sides = {
        f"is_cliff_{it}": it == "front_left"
        for it in ("left", "front_left", "front_right", "right")
    }
    sent = bumper, ("cliff", Message(**sides)), ("wheeldrop", Message())
    assert hear("create_robot", *sent) == ([(-90, 10), (-10, 90)], True)
    assert hear("create_robot", *sent, now=1) == ([(-90, 10), (-10, 90)], False)


@pytest.mark.parametrize("data", [[1.0], [0.0, -0.1], [math.nan, 0.1]])
def test_a_plain_message_that_means_nothing_is_refused(data):
    with pytest.raises(ValueError, match="half-width"):
        hear("plain", ("bumper", Message(data=data)))


def test_several_arcs_are_spanned_the_short_way_round():
    behind = Arc.spanning([Arc.between(150, 170), Arc.between(-175, -160)])
    assert np.degrees([behind.middle, behind.spread]) == pytest.approx([175, 25])
    nested = Arc.spanning([Arc.between(-90, 90), Arc.between(10, 20)])
    assert np.degrees([nested.middle, nested.spread]) == pytest.approx([0, 90])


def test_a_turned_grid_is_the_same_map_to_the_planner(tmp_path):
    cells = np.zeros((20, 30), np.int8)
    cells[4, 25] = 90
    Grid(cells, 0.1, Pose(5 + 1j, math.pi / 2)).save(tmp_path / "map.yaml")
    assert thigmo.load(tmp_path / "map.yaml").distance([4.55, 3.55]) == 0
    assert thigmo.load(tmp_path / "map.yaml").distance([4.55, 3.3]) == pytest.approx(0.2)
    found = Grid.read(tmp_path / "map.yaml").at(np.array([4.55 + 3.55j, 4.55 + 3.3j, 0j]))
    assert list(found) == [OCCUPIED, 0, -1]


@pytest.mark.parametrize(
    ("values", "wanted"),
    [
        ({"radius": math.nan}, "a number from"),
        ({"radius": True}, "a number from"),
        ({"changing": 1}, "true or false"),
        ({"base": "tracked"}, "differential, holonomic"),
        ({"tolerance": 0.05}, "raise it to 0.2"),
        ({"tolerance": 0.035, "tool_radius": 0.2}, "5 times"),
        ({"tool_radius": 0.1}, "`tool_radius` must be"),
        ({"slow_speed": 1}, "above `fast_speed`"),
        ({"datum": [52.2]}, "two numbers"),
        ({"datum": "52,5"}, "latitude"),
        ({"zone": 3}, "a file"),
    ],
)
def test_a_bad_parameter_gets_its_remedy(values, wanted):
    with pytest.raises(thigmo.InputError, match=re.escape(wanted)):
        Settings().updated(values)


def test_an_errand_of_format_1_opens(tmp_path):
    (tmp_path / "errand.json").write_text(ERRAND)
    errand = Folder(tmp_path).unfinished(Settings())
    assert (errand.task, errand.start, errand.goal) == ("nav", 0.7 + 0.8j, Pose(3.2 + 0.8j, 1.5))
    assert errand.settings == Settings(
        keep_out=("pond.geojson",), datum=(52.2, 5.6), tool_radius=0.15
    )


def test_an_errand_that_has_left_off_opens(tmp_path):
    stored = Path(__file__).parent / "fixtures/errand-1-left-off.json"
    (tmp_path / "errand.json").write_bytes(stored.read_bytes())
    errand = Folder(tmp_path).unfinished(Settings())
    assert (errand.dock, errand.left_off, errand.settings.area) == (0.7 + 0.8j, 3 + 2j, ("hall",))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "[" * 100_000,
        ERRAND[:60],
        ERRAND.replace('"format": 1', '"format": 2'),
        ERRAND.replace('"map"', '"odom"'),
        ERRAND.replace("3.2", "NaN"),
        ERRAND.replace("[0.7, 0.8]", '["0.7", 0.8]'),
        ERRAND.replace("0.15", "1" + "0" * 400),
        ERRAND.replace('"keep_out"', '"kept"'),
    ],
    ids=lambda text: str(len(text)),
)
def test_a_damaged_errand_is_refused_and_left_as_it_is(text, tmp_path):
    (tmp_path / "errand.json").write_text(text)
    with pytest.raises(thigmo.InputError, match="give the goal again"):
        Folder(tmp_path).unfinished(Settings())
    assert (tmp_path / "errand.json").read_text() == text


def node(*arguments):
    script = "import sys, runpy; sys.modules['rclpy'] = None\n"
    script += "runpy.run_module('thigmo.ros', run_name='__main__')"
    return subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, text=True
    )


def test_without_ros_there_is_help_and_one_line_of_error():
    assert "keep_out" in node("--help").stdout
    failed = node()
    assert failed.returncode == 2
    assert "source the setup file" in failed.stderr and len(failed.stderr.splitlines()) == 1


@pytest.mark.parametrize("robot", ["create3", "turtlebot4", "roomba", "plain"])
def test_each_robots_file_has_parameters_that_exist_and_agree(robot):
    content = yaml.safe_load(Path(node("--params", robot).stdout.strip()).read_text("utf-8"))
    values = content["/**"]["ros__parameters"]
    assert values.keys() <= {name for name, _, _ in described()}
    assert Settings().updated(values).bumper == values["bumper"]


def test_the_launch_file_starts_the_node(monkeypatch):
    actions = Message(
        DeclareLaunchArgument=lambda name, default_value, description: {name: default_value},
        ExecuteProcess=lambda cmd, **_: cmd,
        OpaqueFunction=lambda function: function,
    )
    monkeypatch.setitem(sys.modules, "launch", Message(LaunchContext=None, LaunchDescription=list))
    monkeypatch.setitem(sys.modules, "launch.actions", actions)
    launch = runpy.run_path(node("--launch-file").stdout.strip())
    *declared, start = launch["generate_launch_description"]()
    given = {name: value for each in declared for name, value in each.items()}
    (command,) = start(Message(launch_configurations=given | {"params_file": "a b.yaml"}))
    assert command == ["python3", "-m", "thigmo.ros", "--ros-args", "--params-file", "a b.yaml"]


def test_the_manual_lists_every_parameter():
    page = (Path(__file__).parents[3] / "docs/ros-reference.md").read_text("utf-8")
    assert [name for name, _, _ in described() if f"`{name}`" not in page] == []
