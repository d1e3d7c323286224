import math
import pickle

import numpy as np
import pytest
from conftest import PILLAR, PILLAR_RADIUS, TASK, drive

import thigmo
from thigmo import Planner, Scan


def scan_of_the_pillar():
    along = np.exp(1j * np.radians(np.arange(360)))
    middle = complex(*PILLAR) / along
    with np.errstate(invalid="ignore"):
        ranges = middle.real - np.sqrt(PILLAR_RADIUS**2 - middle.imag**2)
    return Scan(0, math.radians(1), 5, np.where(ranges > 0, ranges, np.inf))


def test_a_scan_at_a_pause_turns_the_robot_aside():
    planner = Planner.navigate(**TASK)
    goal = planner.next_move()
    planner.observe((0, 0), paused=True, seen=[])
    assert np.array_equal(planner.next_move(), goal)
    planner.observe((0, 0), paused=True, scan=scan_of_the_pillar())
    assert not np.array_equal(planner.next_move(), goal)
    assert drive(planner).outcome == "reached"
    assert planner.contacts < drive(Planner.navigate(**TASK)).contacts


@pytest.mark.parametrize(
    ("view", "error", "words"),
    [
        ({"scan": [1, 2]}, thigmo.InputError, "thigmo.Scan"),
        ({"scan": Scan(0, 0.1, 5, [None, -1])}, thigmo.RobotError, "beam 1"),
        ({"seen": [[1, 2, 3]]}, thigmo.RobotError, "3 coordinates"),
    ],
)
def test_a_malformed_view_is_refused(view, error, words):
    planner = Planner.navigate(**TASK)
    planner.next_move()
    with pytest.raises(error, match=words):
        planner.observe((0, 0), paused=True, **view)


def test_a_simulated_lidar_misses_what_is_unseen(room):
    door = {"box": {"min": [4, 4], "max": [4.1, 6]}}
    bounds = {"min": [0, 0], "max": [10, 6]}
    glass = thigmo.World.from_dict({"dimension": 2, "bounds": bounds, "obstacles": [door]})
    assert thigmo.navigate(room, lidar=8, sight_error=0.01).contacts == 0
    run = thigmo.navigate(room, lidar=8, sight_error=(0.01, 0.001), unseen=glass)
    assert (run.outcome, run.trusted) == ("unreachable", ["sight"])
    assert run.contacts > 0 and (run.contact_points[:, 1] >= 4).all()


def test_a_best_effort_says_that_it_has_proved_nothing(room):
    run = thigmo.navigate(room, tolerance=0.1, errors="wander", best_effort=True)
    assert (run.outcome, pickle.loads(pickle.dumps(run)).proved) == ("reached", False)
