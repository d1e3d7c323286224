import numpy as np
import pytest

import thigmo

PILLAR, PILLAR_RADIUS, RADIUS = np.array([2.0, 0.1]), 0.8, 0.2
TASK = {"start": (0, 0), "target": (4, 0), "radius": RADIUS, "clearance": 0.1}


def move_past_pillar(start, goal):
    """The exact answer of a disc that has one round pillar in its way."""
    length = np.linalg.norm(goal - start)
    heading = (goal - start) / (length or 1)
    ahead, reach = heading @ (PILLAR - start), PILLAR_RADIUS + RADIUS
    depth = reach**2 - (np.sum((PILLAR - start) ** 2) - ahead**2)
    if ahead <= 0 or depth <= 1e-9 or ahead - np.sqrt(depth) >= length:
        return {"at": goal}
    at = start + heading * (ahead - np.sqrt(depth))
    return {"at": at, "blocked": True, "contact": at + (PILLAR - at) * RADIUS / reach}


def drive(planner, moves=10_000):
    for _ in range(moves):
        if (goal := planner.next_move()) is None:
            break
        planner.observe(**move_past_pillar(planner.position, goal))
    return planner


@pytest.fixture
def room():
    return thigmo.World.from_dict(
        {
            "dimension": 2,
            "bounds": {"min": np.zeros(2), "max": (10, 6)},
            "obstacles": [{"box": {"min": [4, 0], "max": [4.5, 4]}}],
            "start": [1, 1],
            "target": [9, 1],
            "radius": np.float32(0.25),
            "clearance": 0.25,
        },
        name="room",
    )
