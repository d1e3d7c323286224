import pickle
from pathlib import Path

import numpy as np
import pytest
from conftest import TASK, drive

import thigmo

IMAGE = b"P5 4 3 255 " + bytes([254, 254, 205, 254, 254, 0, 254, 254, 254, 254, 254, 254])


def test_a_prior_is_a_world_a_file_or_a_name(room: thigmo.World, tmp_path: Path) -> None:
    image = tmp_path / "plan.pgm"
    image.write_bytes(IMAGE)
    freed = thigmo.load(image, resolution=3, unknown="free")
    for prior in (room, "rooms", freed):
        assert thigmo.navigate(room, prior=prior).outcome == "reached"
    by_name = thigmo.navigate(room, prior=image, prior_resolution=3)
    assert np.array_equal(by_name.path, thigmo.navigate(room, prior=freed).path)
    with pytest.raises(thigmo.InputError, match="`prior_resolution`"):
        thigmo.navigate(room, prior=image)


def test_a_prior_that_does_not_fit_is_named(room: thigmo.World) -> None:
    with pytest.raises(thigmo.InputError, match="dimension 3"):
        thigmo.navigate(room, prior="house")
    with pytest.raises(thigmo.InputError, match="`prior`"):
        thigmo.navigate(room, prior=3)
    with pytest.raises(thigmo.InputError, match="`prior_scale`"):
        thigmo.navigate(room, prior=room, prior_scale=2)
    with pytest.warns(UserWarning, match="does not reach the start -1,0"):
        drive(thigmo.Planner.navigate(**{**TASK, "start": (-1, 0)}, prior=room))


def test_errands_follow_each_other(room: thigmo.World) -> None:
    memory = thigmo.Memory()
    assert memory.dimension is None
    assert drive(thigmo.Planner.navigate(**TASK, memory=memory)).outcome == "reached"
    assert thigmo.navigate(room, memory=memory).outcome == "reached"
    assert memory.dimension == 2
    with pytest.raises(thigmo.InputError, match="dimension 2"):
        thigmo.navigate("house", memory=memory)
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(memory)


def test_a_file_is_held_only_while_it_is_in_use(room: thigmo.World, tmp_path: Path) -> None:
    path = tmp_path / "home.memory"
    planner = drive(thigmo.Planner.navigate(**TASK, memory=path), moves=2)
    with pytest.raises(OSError, match="another run"):
        thigmo.Memory(path)
    assert thigmo.Memory.read(path).dimension is None
    del planner
    with thigmo.Memory(path) as memory:
        assert memory.dimension == 2
    with pytest.raises(thigmo.InputError, match="closed"):
        thigmo.navigate(room, memory=memory)
    ended = drive(thigmo.Planner.navigate(**TASK, memory=path))
    assert thigmo.navigate(room, memory=path).outcome == ended.outcome == "reached"


def test_a_damaged_memory_is_left_as_it_is(room: thigmo.World, tmp_path: Path) -> None:
    path = tmp_path / "home.memory"
    thigmo.navigate(room, memory=path)
    path.write_bytes(cut := path.read_bytes()[:-9])
    with pytest.raises(thigmo.InputError, match="damaged"):
        thigmo.navigate(room, memory=path)
    assert path.read_bytes() == cut


def test_a_journal_outlives_its_prior(room: thigmo.World, tmp_path: Path) -> None:
    image, journal = tmp_path / "plan.pgm", tmp_path / "run.jsonl"
    image.write_bytes(IMAGE)
    prior = thigmo.load(image, resolution=3)
    unbroken = thigmo.navigate(room, prior=prior)
    thigmo.navigate(room, prior=prior, journal=journal, max_moves=1)
    image.unlink()
    with pytest.warns(UserWarning, match="journal's copy"):
        resumed = thigmo.navigate(room, prior=image, journal=journal)
    assert np.array_equal(resumed.path, unbroken.path)
    assert thigmo.verify(journal)


def test_a_trusted_prior_is_not_touched(room: thigmo.World, tmp_path: Path) -> None:
    journal = tmp_path / "run.jsonl"
    run = thigmo.cover(room, prior=room, trust_prior=True, journal=journal)
    assert (run.outcome, run.contacts, run.summary()["trusted"]) == ("covered", 0, ["prior"])
    assert pickle.loads(pickle.dumps(run)).trusted == ["prior"]
    found = thigmo.verify(journal)
    assert (found.finding, found.trusted) == ("confirmed", ["prior"])
    assert "trusted" not in thigmo.navigate(room, prior=room).summary()
    with pytest.raises(thigmo.InputError, match="no prior to trust"):
        thigmo.navigate(room, trust_prior=True)
    with pytest.raises(thigmo.InputError, match="`trust_prior`"):
        thigmo.navigate(room, prior=room, trust_prior=True, planner="boxes")


def test_a_target_that_the_prior_shuts_off_is_known_before_a_move(room: thigmo.World) -> None:
    planner = thigmo.Planner.navigate((1, 1), (15, 1), radius=0.25, clearance=0.25, prior=room)
    assert planner.next_move() is not None
    assert "(`trust_prior`)" in planner.warnings[0]
