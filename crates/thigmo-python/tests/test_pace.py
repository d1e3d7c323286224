import pickle

import numpy as np
import pytest
from conftest import TASK, move_past_pillar

import thigmo
from thigmo import Planner


def test_a_speed_gives_the_time(room, tmp_path):
    assert "seconds" not in thigmo.navigate(room).summary()
    journal = tmp_path / "run.jsonl"
    run = thigmo.navigate(room, speed=0.5, turn_rate=2, bump_seconds=3, journal=journal)
    assert run.seconds == pytest.approx(run.travel / 0.5 + run.turning / 2 + 3 * run.contacts)
    assert run.summary()["seconds"] == run.seconds
    assert pickle.loads(pickle.dumps(run)).seconds == run.seconds
    assert thigmo.replay(journal).seconds == pytest.approx(run.seconds)


def test_looking_ahead_saves_time_on_the_same_route(room):
    halting, rolling = (
        thigmo.navigate(
            room, prior=room, tolerance=0.05, errors="wander", speed=0.3, look_ahead=most
        )
        for most in (0, 4)
    )
    assert np.array_equal(halting.path, rolling.path)
    assert rolling.seconds < halting.seconds


def test_a_planner_tells_what_lies_ahead(room):
    planner = Planner.navigate(
        room.start, room.target, radius=0.25, clearance=0.25, prior=room, look_ahead=2, speed=0.3
    )
    assert (planner.ahead.shape, planner.seconds) == ((0, 2), 0)
    goal = planner.next_move()
    ahead = planner.ahead
    assert 1 <= len(ahead) <= 2
    planner.observe(goal)
    assert np.array_equal(planner.next_move(), ahead[0])
    assert planner.seconds == pytest.approx(planner.travel / 0.3)
    planner.finish()
    assert planner.ahead.shape == (0, 2)


def test_nothing_is_foretold_or_timed_unasked():
    planner = Planner.navigate(**TASK)
    while (goal := planner.next_move()) is not None:
        assert (len(planner.ahead), planner.seconds) == (0, None)
        planner.observe(**move_past_pillar(planner.position, goal))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"speed": 0}, "above 0"),
        ({"turn_rate": 1}, "without the speed"),
        ({"look_ahead": -1}, "look_ahead"),
    ],
)
def test_a_bad_pace_is_refused(room, options, words):
    with pytest.raises(thigmo.InputError, match=words):
        thigmo.navigate(room, **options)
