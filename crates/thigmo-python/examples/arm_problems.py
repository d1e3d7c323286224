"""Simulates an arm on problems in MoveIt's files, and prints a row of a table for each folder.

A folder holds scene0001.yaml, request0001.yaml and so on, as MotionBenchMaker writes them.
"""

from __future__ import annotations

import argparse
import math
from pathlib import Path
from statistics import geometric_mean

import yaml

import thigmo


def solve(request: Path, clearance: float, options: thigmo.SimulationOptions) -> thigmo.Run:
    """Runs a motion plan request in the scene beside it. The goal says which joints move."""
    content = yaml.safe_load(request.read_text())
    state = content["start_state"]["joint_state"]
    start = dict(zip(state["name"], state["position"], strict=True))
    constraints = content["goal_constraints"][0]["joint_constraints"]
    goal = {each["joint_name"]: float(each["position"]) for each in constraints}
    scene = request.with_name(request.name.replace("request", "scene"))
    ends = [float(start[name]) for name in goal], list(goal.values())
    options = {**options, "joints": list(goal)}
    return thigmo.navigate(scene, *ends, clearance=clearance, **options)


def detour(run: thigmo.Run) -> float:
    """The travel over the straight line to the target, and at least 1."""
    assert run.target is not None
    return max(run.travel / (math.dist(run.path[0], run.target) or 1.0), 1.0)


def row(name: str, runs: list[thigmo.Run]) -> str:
    """The geometric means of some runs. Contacts count from 1, so that a run may have none."""
    reached = sum(run.outcome == "reached" for run in runs)
    contacts = geometric_mean(run.contacts + 1 for run in runs)
    travel = geometric_mean(detour(run) for run in runs)
    seconds = sum(run.planning_seconds for run in runs) / len(runs)
    return f"| {name} | {reached} of {len(runs)} | {contacts:.1f} | {travel:.2f} | {seconds:.2f} |"


def main() -> None:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("urdf", type=Path, help="the robot")
    parser.add_argument("srdf", type=Path, help="the pairs of its links that may touch")
    parser.add_argument("folders", type=Path, nargs="+", help="each holds scenes and requests")
    parser.add_argument("--first", type=int, default=1, help="the number of the first problem")
    parser.add_argument("--count", type=int, default=1, help="how many of each folder to run")
    parser.add_argument("--sensor", choices=["point", "link", "stop"], default="point")
    parser.add_argument("--clearance", type=float, default=0.05, help="ε, in radians")
    parser.add_argument("--planner")
    parser.add_argument("--max-seconds", type=float, default=20.0)
    args = parser.parse_args()
    options = thigmo.SimulationOptions(arm=args.urdf, srdf=args.srdf, sensor=args.sensor)
    options.update({"planner": args.planner, "max_seconds": args.max_seconds})
    print("| Problems | Reached | Contacts + 1 | Travel ÷ straight | Planning s |")
    print("|---|--:|--:|--:|--:|")
    every = []
    for folder in args.folders:
        runs = []
        for number in range(args.first, args.first + args.count):
            try:
                runs.append(solve(folder / f"request{number:04}.yaml", args.clearance, options))
            except (OSError, KeyError, thigmo.InputError) as error:
                print(f"| {folder.name} {number} is left out: {error} | | | | |")
        if runs:
            print(row(folder.name, runs), flush=True)
        every += runs
    if not every:
        parser.exit(2, "error: no problem could be run\n")
    print(row("all", every))


if __name__ == "__main__":
    main()
