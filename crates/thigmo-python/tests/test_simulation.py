import math
import pickle

import numpy as np
import pytest

import thigmo


def test_the_arrays_agree_with_the_figures(room):
    run = thigmo.navigate(room)
    assert (run.outcome, run.reason, run.planner) == ("reached", None, "feeler")
    assert run.path.shape == (run.moves + 1, 2)
    assert run.path[[0, -1]].tolist() == [[1, 1], [9, 1]]
    assert np.linalg.norm(np.diff(run.path, axis=0), axis=1).sum() == pytest.approx(run.travel)
    assert run.blocked.sum() == run.contacts > 0
    gaps = np.linalg.norm(run.path[run.blocked] - run.contact_points, axis=1)
    assert gaps == pytest.approx(0.25)
    assert min(map(room.distance, run.path)) >= 0.25 - 1e-9


def test_a_bare_stop_has_no_contact_point(room):
    run = thigmo.navigate(room, sensor="stop")
    assert run.outcome == "reached"
    assert run.contact_points.shape == (run.contacts, 2)
    assert np.isnan(run.contact_points).all()


def test_search_ends_at_the_target_and_cover_at_the_start(room):
    found, swept = thigmo.search(room, target=(3, 5)), thigmo.cover(room, (2, 2))
    assert (found.outcome, found.path[-1].tolist()) == ("reached", [3, 5])
    assert (swept.outcome, swept.path[-1].tolist(), swept.target) == ("covered", [2, 2], None)


def test_no_path_is_an_outcome(room):
    run = thigmo.navigate(room, start=(2, 2), target=(8, 2), radius=1.1)
    assert run.outcome == "unreachable"
    assert run.summary()["reason"] == run.reason


@pytest.mark.parametrize(
    "start", [[1, 2], np.array([1, 2]), np.float32([1, 2]), np.array([[1.0, 0], [2, 0]])[:, 0]]
)
def test_a_point_is_any_flat_sequence(room, start):
    assert thigmo.navigate(room, start).path[0].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("options", "label"),
    [
        ({"planner": "dstar-lite"}, "dstar-lite"),
        ({"planner": "bug1"}, "bug1"),
        ({"improvements": ["greedy"], "storage": "rtree"}, "boxes+greedy@rtree"),
        ({"improvements": "diagonals,greedy"}, "boxes+diagonals+greedy"),
        ({"improvements": [], "planner": "boxes"}, "boxes"),
    ],
)
def test_the_planner_can_be_chosen(room, options, label):
    run = thigmo.navigate(room, **options)
    assert (run.outcome, run.planner) == ("reached", label)


@pytest.mark.parametrize("budget", ["max_moves", "max_travel", "max_seconds", "max_memory"])
def test_a_budget_stops_the_run_and_names_its_keyword(room, budget):
    run = thigmo.navigate(room, **{budget: 0.0})
    assert run.outcome == "stopped"
    assert f"`{budget}`" in run.reason
    assert run.summary()["cause"] == run.cause
    assert run.cause.endswith("_budget")


def test_the_robot_errs_in_the_pattern_that_is_named(room):
    run = thigmo.navigate(room, target=(3, 1), tolerance=1 / 32, errors="stop-short")
    assert (run.travel, run.cause, run.warnings) == (2 - 1 / 32, None, [])


def test_the_logger_is_told_of_each_move_only_if_it_asks(room, caplog):
    thigmo.navigate(room, planner="boxes", max_moves=3)
    assert not caplog.messages
    with caplog.at_level("DEBUG", logger="thigmo"):
        thigmo.navigate(room, planner="boxes", max_moves=3)
    assert sum(": move " in line for line in caplog.messages) == 3
    assert any("unexplored cell" in line for line in caplog.messages)


def test_no_move_leaves_the_bounds(room):
    run = thigmo.navigate(room, bounds=([0, 0], [10, 3]))
    assert run.outcome == "unreachable"
    assert run.path[:, 1].max() <= 3


def test_noise_follows_its_seed(room):
    first, again, other = (thigmo.navigate(room, tolerance=0.02, noise=k) for k in (0, 0, 1))
    assert np.array_equal(first.path, again.path)
    assert first.travel != other.travel


def test_the_optimum_in_the_open_is_the_straight_line(room):
    run = thigmo.navigate(room, target=(3, 4), optimal=True)
    assert run.optimal_length == run.summary()["optimal_length"] == pytest.approx(math.sqrt(13))
    assert thigmo.navigate(room).optimal_length is None


def test_a_simulation_resumes_from_its_journal(room, tmp_path):
    journal = tmp_path / "run.jsonl"
    assert thigmo.navigate(room, journal=journal, max_moves=3).outcome == "stopped"
    assert thigmo.replay(journal).moves == 3
    resumed = thigmo.navigate(room, journal=journal)
    assert np.array_equal(resumed.path, thigmo.navigate(room).path)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start": (1, 1, 1)}, "3 coordinates"),
        ({"start": "1,1"}, "`start`"),
        ({"start": [[1, 1]]}, "`start`"),
        ({"start": (1, None)}, "`start`"),
        ({"start": (1, [1, 2])}, "`start`"),
        ({"start": (1j, 1)}, "`start`"),
        ({"target": (math.nan, 1)}, "target"),
        ({"radius": -1}, "radius"),
        ({"radius": "0.2"}, "`radius`"),
        ({"radius": 10**400}, "`radius`"),
        ({"bounds": [(0, 9), (0, 9), (0, 9)]}, "(low, high)"),
        ({"max_moves": -1}, "`max_moves`"),
        ({"max_moves": 1.5}, "`max_moves`"),
        ({"max_travel": -1}, "`max_travel`"),
        ({"noise": 1}, "`tolerance`"),
        ({"optimal": "no"}, "`optimal`"),
        ({"sensor": "sonar"}, "contact, stop"),
        ({"planner": "rrt"}, "feeler, boxes"),
        ({"planner": "feeler", "improvements": "greedy"}, "`improvements` and `storage`"),
        ({"journal": 3}, "`journal`"),
    ],
)
def test_bad_input_is_named_in_pythons_terms(room, options, words):
    with pytest.raises(ValueError) as caught:
        thigmo.navigate(room, **options)
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, thigmo.InputError)
    assert words in str(error)
    assert " --" not in str(error)


def test_a_misspelt_option_is_refused(room):
    with pytest.raises(TypeError, match=r"'max_move'.*max_moves"):
        thigmo.navigate(room, max_move=3)


def test_each_option_of_a_task_is_a_documented_keyword():
    names = [name for name, _ in thigmo._native.task_options()]
    assert "lane_angle" in names
    for name in names:
        assert name in thigmo.Options.__annotations__
        assert f"{name}: " in thigmo.Options.__doc__
