"""Prints how the cost of bare stops grows with the number of joints, for two shapes in joint space.

Usage: python joint_count.py
"""

import numpy as np

import thigmo

CLEARANCE, MOST_MOVES, MOST_SECONDS = 0.1, 5000, 60

Box = tuple[list[float], list[float]]


def block(joints: int) -> list[Box]:
    """A cube with sides of 1 rad, between the start and the target."""
    return [([-1.5] + [-0.5] * (joints - 1), [-0.5] + [0.5] * (joints - 1))]


def pocket(joints: int) -> list[Box]:
    """The faces of such a cube around the target, all but the one furthest from the start."""
    faces = []
    for axis in range(joints):
        for side in (-0.5, 0.5) if axis else (-0.5,):
            low, high = [-0.5] * joints, [0.5] * joints
            low[axis] = high[axis] = side
            faces.append((low, high))
    return faces


def reach(boxes: list[Box], joints: int) -> thigmo.Run:
    """Runs a point from 2.5 rad down the first axis to the origin."""
    limit = np.full(joints, np.pi)
    world = thigmo.World.from_dict(
        {
            "dimension": joints,
            "bounds": {"min": -limit, "max": limit},
            "obstacles": [{"box": {"min": low, "max": high}} for low, high in boxes],
        }
    )
    return thigmo.navigate(
        world,
        start=[-2.5] + [0.0] * (joints - 1),
        target=np.zeros(joints),
        radius=0.0,
        clearance=CLEARANCE,
        bounds=(-limit, limit),
        sensor="stop",
        max_moves=MOST_MOVES,
        max_seconds=MOST_SECONDS,
    )


def _cells(run: thigmo.Run) -> str:
    ending = "" if run.outcome == "reached" else f", {run.outcome}"
    return f"{run.contacts}{ending} | {run.travel:.1f} | {run.planning_seconds:.2f}"


if __name__ == "__main__":
    print("| Joints | Block: contacts | Travel | Planning s ", end="")
    print("| Pocket: contacts | Travel | Planning s |\n" + "|--:" * 7 + "|")
    for joints in range(2, 8):
        cells = [_cells(reach(shape(joints), joints)) for shape in (block, pocket)]
        print(f"| {joints} | {' | '.join(cells)} |", flush=True)
