import json
import pickle

import numpy as np
import pytest

import thigmo

MOWER = {"start": (1, 1), "radius": 0.25, "clearance": 0.2}


def rectangle(x0, y0, x1, y1):
    return {"type": "Polygon", "coordinates": np.array([[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]])}


class Bed:
    @property
    def __geo_interface__(self):
        return rectangle(2, 1, 3, 2)


def test_a_zone_with_no_world_is_open_ground(tmp_path):
    zone = [rectangle(0, 0, 3, 3), rectangle(3, 0, 5, 3)]
    journal = tmp_path / "run.jsonl"
    run = thigmo.cover(zone=zone, keep_out=Bed(), tool_radius=0.4, journal=journal, **MOWER)
    assert (run.outcome, run.contacts, run.zone_area, run.world) == ("covered", 0, 14, None)
    assert 13 < run.covered_area == run.summary()["covered_area"] <= 14
    assert np.all((run.path >= 0.25) & (run.path <= (4.75, 2.75)))
    assert thigmo.verify(journal).finding == "confirmed"
    assert thigmo.replay(journal).covered_area == run.covered_area


def test_a_pickled_run_keeps_its_zone_and_its_datum(tmp_path):
    zone = rectangle(5.6, 52.2, 5.60005, 52.20003)
    run = thigmo.cover(zone=zone, datum=(52.2, 5.6), lane_angle=90, **MOWER)
    again = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(run))))
    assert again.summary() == run.summary()
    assert "edge of the zone" in again.picture().decode()
    again.save_path(tmp_path / "route.geojson")
    route = json.loads((tmp_path / "route.geojson").read_text())["features"][0]["geometry"]
    assert np.allclose(route["coordinates"], (5.600025, 52.200015), rtol=0, atol=2.5e-5)


def test_a_planner_tells_the_area_as_it_goes():
    planner = thigmo.Planner.cover(zone=rectangle(0, 0, 4, 3), tool_radius=0.3, **MOWER)
    assert planner.covered_area == pytest.approx(np.pi * 0.09, rel=0.005)
    while (goal := planner.next_move()) is not None:
        planner.observe(goal)
    assert 10 < planner.covered_area < planner.zone_area == 12


def test_a_world_serves_as_a_keep_out_or_as_a_zone(room):
    assert thigmo.navigate(room).contacts > 0
    run = thigmo.navigate(zone=room)
    assert (run.outcome, run.contacts, run.covered_area) == ("reached", 0, None)
    run = thigmo.navigate(room, keep_out=room)
    assert run.outcome == "reached"
    for x, y in run.contact_points:  # A keep-out has no outer wall, so that is still felt.
        assert min(x, y, 10 - x, 6 - y) == pytest.approx(0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "`world` is missing"),
        ({"keep_out": Bed()}, "give a world, or a zone"),
        ({"zone": rectangle(5.6, 52.2, 5.601, 52.201)}, "`datum`"),
        ({"zone": Bed(), "datum": (1, 2, 3)}, "latitude, longitude"),
        ({"zone": Bed()}, "outside the zone.*`start`"),
        ({"zone": [(0, 0), (1, 0), (0, 1)]}, "a file, a World or GeoJSON"),
        ({"zone": []}, "at least one"),
    ],
)
def test_mistakes_name_their_keyword(options, cause):
    with pytest.raises(thigmo.InputError, match=cause):
        thigmo.cover(**MOWER, **options)
