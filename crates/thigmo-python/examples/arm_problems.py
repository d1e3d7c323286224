"""Runs arm problems in joint space with bare stops, and prints a row of a table for each.

MuJoCo checks for collisions along each move; there are no dynamics. The files are MoveIt's, as
MotionBenchMaker writes them: a folder holds scene0001.yaml and request0001.yaml.
"""

from __future__ import annotations

import argparse
import time
from pathlib import Path

import mujoco
import numpy as np
from moveit_files import Point, read_ends, read_model

import thigmo

STEP = 0.005
"""The radians between two collision checks along a move."""

BISECTIONS = 16


class Arm:
    """An arm that stops just short of the first pose in which it would overlap anything."""

    def __init__(self, model: mujoco.MjModel, start: Point) -> None:
        self.model, self.data, self.position = model, mujoco.MjData(model), start

    def collides(self, pose: Point) -> bool:
        """Whether the arm overlaps the scene or itself in this pose."""
        self.data.qpos = pose
        mujoco.mj_kinematics(self.model, self.data)
        mujoco.mj_collision(self.model, self.data)
        return bool(self.data.ncon)

    def move_until_touch(self, goal: Point) -> bool:
        """Moves straight towards `goal`, and tells whether it was stopped."""
        steps = int(np.linalg.norm(goal - self.position) / STEP) + 1
        for pose in np.linspace(self.position, goal, steps + 1)[1:]:
            if self.collides(pose):
                self._creep_towards(pose)
                return True
            self.position = pose
        return False

    def _creep_towards(self, overlapping: Point) -> None:
        for _ in range(BISECTIONS):
            middle = (self.position + overlapping) / 2
            if self.collides(middle):
                overlapping = middle
            else:
                self.position = middle


def solve(arm: Arm, target: Point, clearance: float, options: thigmo.Options) -> thigmo.Run:
    """Takes the arm to `target` within its joint limits, or as far as the budgets allow."""
    for name, pose in (("start", arm.position), ("goal", target)):
        if arm.collides(pose):
            raise ValueError(f"the arm is in collision at its {name}")
    options = {"bounds": arm.model.jnt_range.T, **options}
    planner = thigmo.Planner.navigate(
        arm.position, target, radius=0.0, clearance=clearance, **options
    )
    try:
        while (goal := planner.next_move()) is not None:
            blocked = arm.move_until_touch(goal)
            planner.observe(arm.position, blocked=blocked)
    except thigmo.RobotError as error:
        return planner.finish(str(error))
    return planner.finish()


def main() -> None:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("urdf", type=Path, help="the robot")
    parser.add_argument("srdf", type=Path, help="the pairs of its links that may touch")
    parser.add_argument("folders", type=Path, nargs="+", help="each holds a scene and a request")
    parser.add_argument("--number", default="0001", help="which problem of each folder")
    parser.add_argument("--clearance", type=float, default=0.05, help="ε, in radians")
    parser.add_argument("--planner")
    parser.add_argument("--max-moves", type=int, default=20_000)
    parser.add_argument("--max-seconds", type=float, default=60.0)
    args = parser.parse_args()
    options = thigmo.Options(
        planner=args.planner, max_moves=args.max_moves, max_seconds=args.max_seconds
    )
    print("| Problem | Outcome | Contacts | Travel | Straight | Left | Planning s | CPU s |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for folder in args.folders:
        began = time.process_time()
        try:
            model = read_model(args.urdf, args.srdf, folder / f"scene{args.number}.yaml")
            start, target = read_ends(folder / f"request{args.number}.yaml", model)
            run = solve(Arm(model, start), target, args.clearance, options)
        except (OSError, ValueError) as error:
            parser.exit(2, f"error: {folder}: {error}\n")
        distances = np.linalg.norm(run.path - target, axis=1)
        outcome = f"{run.outcome}: {run.reason.split(';')[0]}" if run.reason else run.outcome
        print(
            f"| {folder.name} | {outcome} | {run.contacts} | {run.travel:.1f} "
            f"| {distances[0]:.1f} | {distances.min():.2f} | {run.planning_seconds:.2f} "
            f"| {time.process_time() - began:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
