import pickle

import numpy as np
import pytest

import thigmo


def write_ros_map(folder, free_thresh=0.196):
    """Four metres by two. The left half is free, and the right half unknown."""
    (folder / "depot.pgm").write_bytes(b"P5 40 20 255\n" + (b"\xfe" * 20 + b"\xcd" * 20) * 20)
    (folder / "depot.yaml").write_text(
        "image: depot.pgm\nresolution: 0.1\norigin: [0, 0, 0]\nnegate: 0\n"
        f"occupied_thresh: 0.65\nfree_thresh: {free_thresh}\n"
    )
    return folder / "depot.yaml"


def test_a_world_tells_of_itself(room):
    assert (room.name, room.dimension, room.radius, room.clearance) == ("room", 2, 0.25, 0.25)
    assert np.array_equal(
        [*room.bounds, room.start, room.target], [(0, 0), (10, 6), (1, 1), (9, 1)]
    )
    assert room.distance((3, 2)) == 1


def test_a_name_stands_for_a_built_in_world():
    assert thigmo.navigate("tesseract", max_moves=1).path.shape == (2, 4)


def test_reader_options_reach_the_reader(tmp_path):
    file = write_ros_map(tmp_path)
    assert thigmo.load(file).distance((3, 1)) == 0
    assert thigmo.load(file, unknown="free").distance((3, 1)) == pytest.approx(1)
    image = thigmo.load(tmp_path / "depot.pgm", resolution=0.5, unknown="free")
    assert image.bounds[1].tolist() == [20, 10]


def test_a_readers_warning_points_at_the_caller(tmp_path):
    with pytest.warns(UserWarning, match="free_thresh") as caught:
        thigmo.load(write_ros_map(tmp_path, free_thresh=0.25))
    assert caught[0].filename == __file__


def test_a_suggested_task_can_be_done(tmp_path):
    world, body = thigmo.load(write_ros_map(tmp_path)), {"radius": 0.17, "clearance": 0.05}
    with pytest.raises(thigmo.InputError, match="`start`"):
        thigmo.navigate(world, **body)
    [(start, target)] = world.suggest(**body)
    assert thigmo.navigate(world, start, target, **body).outcome == "reached"


def test_a_world_unpickles_in_another_folder_with_its_options(tmp_path, monkeypatch):
    write_ros_map(tmp_path)
    monkeypatch.chdir(tmp_path)
    pickled = pickle.dumps(thigmo.load("depot.yaml", unknown="free"))
    monkeypatch.chdir(tmp_path.parent)
    assert pickle.loads(pickled).distance((3, 1)) == pytest.approx(1)


@pytest.mark.parametrize(
    ("kind", "options", "outcome"),
    [
        ("balls", {"dimension": 5}, "reached"),
        ("corridors", {"length": 4}, "reached"),
        ("sealed_target", {"seed": 3}, "unreachable"),
    ],
)
def test_a_generated_world_has_its_own_task(kind, options, outcome):
    assert thigmo.navigate(thigmo.generate(kind, **options)).outcome == outcome


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: thigmo.load("no-such.map"), "no-such.map"),
        (lambda: thigmo.load("rooms", unknown="open"), "solid"),
        (lambda: thigmo.generate("forest"), "maze"),
        (lambda: thigmo.generate("maze", dimension=9), "9"),
        (lambda: thigmo.generate("corridors"), "`length`"),
        (lambda: thigmo.World.from_dict({"dimension": 2, "obstacle": []}), "obstacle"),
        (lambda: thigmo.World.from_dict({"dimension": {2}}), "lists"),
    ],
)
def test_a_bad_world_is_refused(make, words):
    with pytest.raises(thigmo.InputError, match=words):
        make()
