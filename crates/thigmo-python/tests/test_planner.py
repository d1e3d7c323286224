import pickle

import numpy as np
import pytest
from conftest import TASK, drive

import thigmo
from thigmo import Planner


def test_it_goes_round_a_pillar():
    planner = Planner.navigate(**TASK)
    assert planner.outcome is None
    assert np.array_equal(planner.next_move(), planner.next_move())
    run = drive(planner).finish()
    assert (planner.outcome, planner.position.tolist()) == ("reached", [4, 0])
    assert (planner.moves, planner.contacts, planner.travel) == (
        run.moves,
        run.contacts,
        run.travel,
    )
    assert run.contacts > 0
    assert planner.next_move() is None
    assert planner.finish() is run


@pytest.mark.parametrize("joints", range(2, 9))
def test_a_point_in_joint_space_needs_no_radius(joints):
    start, target = np.zeros(joints), np.ones(joints)
    planner = Planner.navigate(start, target, radius=0, clearance=0.1, bounds=(-target, 2 * target))
    while (goal := planner.next_move()) is not None:
        planner.observe(goal.astype(np.float32), blocked=np.False_)
    assert planner.outcome == "reached"
    assert np.array_equal(planner.position, target)


def test_a_search_goes_to_the_target_that_is_reported():
    planner = Planner.search((0, 0), radius=0.2, clearance=0.1)
    goal = planner.next_move()
    hidden = goal + np.array([0.1, 0])
    planner.observe(goal, target=hidden)
    while (goal := planner.next_move()) is not None:
        planner.observe(goal)
    assert planner.outcome == "reached"
    assert np.array_equal(planner.finish().path[-1], hidden)


def test_cover_returns_to_the_start():
    planner = drive(Planner.cover((0, 0), radius=0.2, clearance=0.1, bounds=([-1, -1], [1.5, 1])))
    assert (planner.outcome, planner.position.tolist()) == ("covered", [0, 0])


@pytest.mark.parametrize(
    "answer",
    [
        {"at": (0, 9), "blocked": True},
        {"at": (0, 0)},
        {"at": (0, 0, 0)},
        {"at": (np.nan, 0)},
        {"at": (0, 0), "blocked": True, "contact": (3, 3)},
    ],
)
def test_an_impossible_answer_changes_nothing(answer):
    planner = Planner.navigate(**TASK)
    planner.next_move()
    with pytest.raises(thigmo.RobotError):
        planner.observe(**answer)
    unbroken = drive(Planner.navigate(**TASK)).finish()
    assert np.array_equal(drive(planner).finish().path, unbroken.path)


def test_an_answer_needs_a_move():
    planner = Planner.navigate(**TASK)
    with pytest.raises(thigmo.InputError, match="next move"):
        planner.observe((0, 0))
    planner.finish("the battery is low")
    assert (planner.outcome, planner.reason) == ("stopped", "the battery is low")
    assert planner.cause == "interrupted"
    with pytest.raises(thigmo.InputError, match="ended"):
        planner.observe((0, 0))


def test_a_journal_resumes_with_the_unanswered_move(tmp_path):
    journal = tmp_path / "run.jsonl"
    with Planner.navigate(**TASK, journal=journal) as first:
        unanswered = drive(first, moves=2).next_move()
        with pytest.raises(OSError, match="another run"):
            Planner.navigate(**TASK, journal=journal)
    second = Planner.navigate(**TASK, journal=journal)
    assert (second.moves, second.position.tolist()) == (2, first.position.tolist())
    assert np.array_equal(second.next_move(), unanswered)
    drive(second)
    assert np.array_equal(
        thigmo.replay(journal).path, drive(Planner.navigate(**TASK)).finish().path
    )
    assert thigmo.verify(journal).finding == "confirmed"
    # The end of the run has unlocked it, with no call of `finish`.
    assert Planner.navigate(**TASK, journal=journal).next_move() is None


def test_the_journal_of_another_task_is_left_alone(tmp_path):
    journal = tmp_path / "run.jsonl"
    drive(Planner.navigate(**TASK, journal=journal))
    before = journal.read_bytes()
    with pytest.raises(thigmo.InputError, match="another task"):
        Planner.navigate(**{**TASK, "radius": 0.3}, journal=journal)
    assert journal.read_bytes() == before


def test_what_a_real_robot_cannot_do_is_refused():
    with pytest.raises(thigmo.InputError, match="a Planner has straight moves"):
        Planner.navigate(**TASK, planner="bug1")
    with pytest.raises(TypeError, match="sensor"):
        Planner.navigate(**TASK, sensor="stop")
    with pytest.raises(TypeError, match="journal"):
        pickle.dumps(Planner.navigate(**TASK))
