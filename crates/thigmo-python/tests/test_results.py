import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import TASK, drive

import thigmo


@pytest.mark.parametrize("task", [thigmo.navigate, thigmo.search, thigmo.cover])
@pytest.mark.parametrize("sensor", ["contact", "stop"])
def test_a_run_survives_pickling(room, task, sensor):
    run = task(room, sensor=sensor, max_moves=40)
    again = pickle.loads(pickle.dumps(run))
    assert (again.summary(), repr(again)) == (run.summary(), repr(run))
    for name in ("path", "blocked", "contact_points", "target"):
        np.testing.assert_array_equal(getattr(again, name), getattr(run, name))
    assert f"room: {run.outcome}" in again.picture().decode()


def test_an_unpickled_run_draws_the_same_picture(room):
    run = thigmo.navigate(room, planner="bug1")  # It has no map of its own to lose.
    assert pickle.loads(pickle.dumps(run)).picture() == run.picture()


def test_a_real_robots_run_pickles_without_a_world():
    run = pickle.loads(pickle.dumps(drive(thigmo.Planner.navigate(**TASK)).finish()))
    assert run.world is None
    assert "Navigate: reached" in run.picture().decode()


def test_figures_outlive_the_worlds_file(tmp_path):
    file = tmp_path / "hall.map"
    file.write_text("type octile\nheight 1\nwidth 3\nmap\n...\n")
    run = thigmo.navigate(file, (0.5, 0.5), (2.5, 0.5), radius=0.2, clearance=0.1)
    file.unlink()
    again = pickle.loads(pickle.dumps(run))
    assert (again.travel, again.path[-1].tolist()) == (2, [2.5, 0.5])
    with pytest.raises(thigmo.InputError, match=r"hall\.map"):
        again.picture()


def test_a_sweep_runs_in_other_processes():
    worlds = [thigmo.generate("boxes", seed=seed) for seed in range(3)]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        travels = [run.travel for run in pool.map(thigmo.navigate, worlds)]
    assert travels == [thigmo.navigate(world).travel for world in worlds]


def test_a_notebook_gets_an_svg(room):
    assert ElementTree.fromstring(thigmo.navigate(room)._repr_svg_()).tag.endswith("svg")


def test_files_are_written(room, tmp_path):
    run = thigmo.navigate(room)
    run.save_picture(tmp_path / "run.png")
    run.save_path(tmp_path / "run.csv")
    assert (tmp_path / "run.png").read_bytes().startswith(b"\x89PNG")
    assert np.array_equal(np.loadtxt(tmp_path / "run.csv", delimiter=",", skiprows=1), run.path)
    assert b"<script" in run.picture("html")
    with pytest.raises(thigmo.InputError, match=r"\.svg, \.png or \.html"):
        run.save_picture(tmp_path / "run.gif")
    with pytest.raises(FileNotFoundError, match="folder"):
        run.save_path(tmp_path / "missing" / "run.csv")


def test_a_pickle_without_a_cause_gains_one(room):
    state = thigmo.navigate(room, max_moves=2).__getstate__()
    del state["fields"]["cause"], state["fields"]["warnings"]
    run = thigmo.Run.__new__(thigmo.Run)
    run.__setstate__(state)
    assert (run.cause, pickle.loads(pickle.dumps(run)).summary()["warnings"]) == ("move_budget", [])


def test_a_journal_is_verified(room, tmp_path):
    journal = tmp_path / "run.jsonl"
    thigmo.cover(room, journal=journal, max_moves=5)
    assert thigmo.verify(journal).finding == "no_claim"
    forged = tmp_path / "forged.jsonl"
    forged.write_text(journal.read_text() + '{"outcome":"covered"}\n')
    assert not thigmo.verify(forged)
    thigmo.cover(room, journal=journal)
    found = pickle.loads(pickle.dumps(thigmo.verify(journal)))
    assert (bool(found), found.finding, found.outcome) == (True, "confirmed", "covered")
    with pytest.raises(FileNotFoundError):
        thigmo.verify(tmp_path / "absent.jsonl")
