"""Bumpers, visitors and a world that changes."""

import math
import pickle

import numpy as np
import pytest

import thigmo


def planner(**options):
    made = thigmo.Planner.navigate((0, 0), (4, 0), radius=0.25, clearance=0.1, **options)
    made.next_move()
    return made


def test_zones_and_jumps_are_kept_through_a_pickle(tmp_path):
    steering = planner(changing=True, journal=tmp_path / "run.jsonl")
    steering.observe((1, 0), blocked=True, toward=np.array([3, 4]), spread=0.3)
    steering.next_move()
    steering.observe((9, 9))
    assert (steering.travel, steering.turning) == (1, 0)
    steering.finish()
    replayed = thigmo.replay(tmp_path / "run.jsonl")
    copy = pickle.loads(pickle.dumps(replayed))
    for run in steering.finish(), replayed, copy:
        np.testing.assert_allclose(run.toward, [[0.6, 0.8]])
        assert (run.spread.tolist(), run.jumped.tolist()) == ([0.3], [False, False, True])
        assert np.isnan(run.contact_points).all()
    assert copy.picture("html") == replayed.picture("html")


def test_a_pickle_from_before_zones_opens():
    run = thigmo.navigate("rooms")
    state = run.__getstate__()
    state["route"] = state["route"][:3]
    del state["fields"]["turning"], state["fields"]["_task"]["changing"]
    old = thigmo.Run.__new__(thigmo.Run)
    old.__setstate__(state)
    assert math.isnan(old.turning)
    assert old.toward.shape == (run.contacts, 2)
    assert not old.jumped.any()
    assert old.picture("svg").startswith(b"<svg")


@pytest.mark.parametrize(
    ("zone", "fault"),
    [
        ({"toward": (1, 0)}, "no `spread`"),
        ({"toward": (math.nan, 0), "spread": 0.3}, "no direction"),
        ({"toward": (-1, 0), "spread": 0.3}, "faces away"),
    ],
)
def test_a_faulty_zone_changes_nothing(zone, fault):
    steering = planner()
    with pytest.raises(thigmo.RobotError, match=fault):
        steering.observe((1, 0), blocked=True, **zone)
    steering.observe((4, 0), **zone)
    assert steering.travel == 4


def test_messages_name_the_keyword():
    with pytest.raises(thigmo.RobotError, match=r"changing world \(`changing`\)"):
        planner().observe((4, 1))
    with pytest.raises(thigmo.InputError, match="`changing`"):
        planner(planner="boxes", changing=True)
    with pytest.warns(UserWarning, match="`changing`"):
        thigmo.navigate("rooms", visitors=True)
    with pytest.raises(thigmo.InputError, match="`visitors=True`"):
        thigmo.navigate("rooms", visitor_stay=3)
    with pytest.raises(thigmo.InputError, match="`visitor_spacing`"):
        thigmo.navigate("rooms", visitors=True, visitor_spacing=0)


def test_a_simulated_bumper_meets_visitors():
    alone = thigmo.navigate("rooms", sensor="bumper", changing=True)
    run = thigmo.navigate("rooms", sensor="bumper", changing=True, visitors=True, visitor_stay=3)
    assert run.outcome == alone.outcome == "reached"
    assert run.travel != alone.travel
    np.testing.assert_allclose(run.spread, math.pi / 10)
    assert run.summary()["turning"] == run.turning > 0
