import pickle

import numpy as np
import pytest

import thigmo

SWING = {"start": (-1, 0.8), "target": (1, 0.8), "clearance": 0.05}


def test_a_run_has_its_touches_and_draws_the_same_after_pickling():
    run = thigmo.navigate("shelf")
    assert run.outcome == "reached"
    assert run.path.shape[1] == 5
    assert len(run.touched_links) == run.contacts > 0
    assert max(run.world.distance(point) for point in run.touched_points) < 1e-9
    again = pickle.loads(pickle.dumps(run))
    assert again.touched_links == run.touched_links
    assert b'"limbs"' in again.picture("html")


def test_a_planner_takes_a_link_and_a_point_and_refuses_a_wrong_one():
    planner = thigmo.Planner.navigate(**SWING, arm="finch", joints=["pan", "shoulder"])
    planner.next_move()
    with pytest.raises(thigmo.RobotError, match="no link `claw`"):
        planner.observe(planner.position, blocked=True, link="claw")
    planner.observe(planner.position, blocked=True, link="turret", point=np.array([0.06, 0, 0.2]))
    run = planner.finish()
    assert run.touched_links == ["turret"]
    assert run.touched_points.tolist() == [[0.06, 0, 0.2]]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"arm": "finch", "joints": "pan, knee"}, "no joint `knee`.*`joints`"),
        ({"arm": "finch"}, "give one for each of the joints"),
        ({"joints": "pan"}, "give `arm`"),
        ({}, "the radius is missing"),
    ],
)
def test_a_mistake_names_its_keyword(options, words):
    with pytest.raises(thigmo.InputError, match=words):
        thigmo.Planner.navigate(**SWING, **options)
