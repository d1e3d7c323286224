import numpy as np
import pytest

import thigmo
from thigmo import Planner

BODY = {"radius": 0.25, "clearance": 0.1}


def area(name, left, right):
    ring = [(left, 0), (right, 0), (right, 4), (left, 4)]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}


GARDEN = {"type": "FeatureCollection", "features": [area("front", 0, 4), area("back", 4, 9)]}


def test_a_mower_docks_in_time_and_stops_its_blade_on_the_way():
    job = {"area": "back", "laps": 1, "turn_radius": 0.3, "range": 40, "mark_transits": True}
    planner = Planner.cover((1, 1), **BODY, zone=GARDEN, tool_radius=0.2, **job)
    left, idle = 40.0, 0.0
    while (goal := planner.next_move()) is not None:
        length = np.linalg.norm(goal - planner.position)
        left, idle = left - length, idle + length * (not planner.tool)
        assert left > 0
        left = 40.0 if planner.docking else left
        planner.observe(goal, range=left)
    run = planner.finish()
    assert (run.outcome, [each["name"] for each in run.areas]) == ("covered", ["back"])
    assert run.outings > 1 and idle > 5


def test_a_robot_that_is_carried_goes_on():
    planner = Planner.cover((1, 1), **BODY, zone=GARDEN)
    while (goal := planner.next_move()) is not None:
        is_carried = planner.moves == 8
        planner.observe((1, 1) if is_carried else goal, carried=is_carried)
    run = planner.finish()
    assert (run.outcome, run.jumped.sum()) == ("covered", 1)
    assert 25 < run.swept_area <= run.zone_area


def test_near_enough_is_reached(room):
    assert thigmo.navigate(room, target=(4.1, 1), within=0.6).outcome == "reached"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"area": "side", "zone": GARDEN}, '"back", "front"'),
        ({"overhang": 0.1}, "give `zone`"),
        ({"turn_radius": 3, "zone": GARDEN}, "give one below"),
        ({"range": 1}, "too short"),
    ],
)
def test_a_job_that_cannot_be_done_names_the_remedy(options, words):
    with pytest.raises(thigmo.InputError, match=words):
        Planner.cover((1, 1), **BODY, **options)
