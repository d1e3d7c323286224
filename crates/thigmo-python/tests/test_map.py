from pathlib import Path

import pytest

import thigmo


def test_a_run_a_memory_and_their_files_give_maps(room: thigmo.World, tmp_path: Path) -> None:
    journal, kept, output = tmp_path / "run.jsonl", tmp_path / "home", tmp_path / "felt.yaml"
    with thigmo.Memory(kept) as memory:
        run = thigmo.cover(room, memory=memory, journal=journal)
        for source in (run, memory, journal, kept):
            saved = thigmo.save_map(source, output, resolution=0.1)
            assert saved.files == [output, tmp_path / "felt.pgm"]
            assert 0 < saved.touches <= run.contacts
            assert thigmo.load(output).distance((2, 3)) > 0.1
    with pytest.raises(thigmo.InputError, match="`output`"):
        thigmo.save_map(run, tmp_path / "felt.txt")


def test_a_prior_tells_which_touches_are_new(room: thigmo.World, tmp_path: Path) -> None:
    run, points = thigmo.navigate(room), tmp_path / "felt.csv"
    assert thigmo.save_map(run, points).unmapped is None
    assert thigmo.save_map(run, points, prior=room).unmapped == 0
    by_name = thigmo.save_map(run, points, prior="rooms")
    assert by_name.unmapped
    assert thigmo.save_map(run, points, prior=thigmo.load("rooms")) == by_name
