import gc
import pickle
import shutil
from pathlib import Path

import dask_sweep
import pytest
from dask.distributed import Client

import thigmo

FIXTURES = Path(__file__).parent / "fixtures"


def write_map(folder, image="../images/floor.pgm"):
    """Six metres by three, with a wall from the bottom and an unknown strip on the right."""
    (folder / "depot").mkdir(parents=True)
    (folder / "images").mkdir()
    rows = [
        b"\xfe" * 28 + bytes([0 if row > 12 else 254]) + b"\xfe" * 27 + b"\xcd" * 4
        for row in range(30)
    ]
    (folder / "images/floor.pgm").write_bytes(b"P5 60 30 255\n" + b"".join(rows))
    keys = (
        "resolution: 0.1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196"
    )
    (folder / "depot/map.yaml").write_text(f"image: {image} # the floor\n{keys}\n")
    return folder / "depot/map.yaml"


def test_a_world_arrives_without_its_files_and_serves_as_a_prior(tmp_path):
    image = tmp_path / "maps/images/floor.pgm"
    world = thigmo.load(write_map(tmp_path / "maps", image), unknown="free")
    shutil.rmtree(tmp_path / "maps/depot")
    image.write_bytes(b"P5 1 1 255\n\xfe")

    arrived = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(world))))
    assert (arrived.name, arrived.distance((2.5, 1))) == (world.name, pytest.approx(0.3))
    run = thigmo.navigate(arrived, (1, 1), (5, 1), radius=0.2, clearance=0.1, prior=arrived)
    assert (run.outcome, run.contacts, run.warnings) == ("reached", 0, [])
    assert thigmo.save_map(run, tmp_path / "out.yaml", prior=arrived).unmapped == 0
    assert b"floor.pgm" not in pickle.dumps(run)

    folder = Path(arrived._source["source"]).parent
    del arrived, run
    gc.collect()
    assert not folder.exists()


def test_stored_pickles_open(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    world = pickle.loads((FIXTURES / "world-with-files-1.pickle").read_bytes())
    assert world.distance((2.5, 1)) == pytest.approx(0.3)
    without_files = thigmo.World.__new__(thigmo.World)
    source = {"source": str(write_map(tmp_path)), "unknown_is_free": False}
    without_files.__setstate__(
        {"format": 1, "source": source | {"resolution": None, "scale": None}}
    )
    assert without_files.distance((2.5, 1)) == pytest.approx(0.3)


def test_workers_compare_planners_on_a_map_that_they_do_not_have(tmp_path):
    world = thigmo.load(write_map(tmp_path / "maps"))
    shutil.rmtree(tmp_path / "maps")
    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        rows = dask_sweep.compare(client, [world, thigmo.load("rooms")], radius=0.2, count=1)
    assert len(rows) == 6
    assert all("| 2 of 2 |" in row for row in rows)
