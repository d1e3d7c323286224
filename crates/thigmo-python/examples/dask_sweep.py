"""Compares planners and sensors on some worlds, spread over the workers of a Dask cluster.

The workers need thigmo, and none of the maps: a world travels with its files.
"""

from __future__ import annotations

import argparse
from itertools import product
from statistics import geometric_mean
from typing import Literal, TypeAlias

from dask.distributed import Client

import thigmo

Sensor: TypeAlias = Literal["contact", "bumper", "stop"]
Setting: TypeAlias = tuple[str, Sensor]
Summaries: TypeAlias = list[dict[str, object]]

SENSORS: list[Sensor] = ["contact", "bumper", "stop"]
SETTINGS: list[Setting] = list(product(["feeler", "dstar-lite"], SENSORS))


def run(world: thigmo.World, setting: Setting, radius: float, count: int) -> Summaries:
    """Is called on a worker. It gives back summaries, which are far smaller than runs."""
    options = thigmo.SimulationOptions(planner=setting[0], sensor=setting[1], max_seconds=60)
    return [
        thigmo.navigate(
            world, start, target, radius=radius, clearance=radius / 2, **options
        ).summary()
        for start, target in world.suggest(radius=radius, clearance=radius / 2, count=count)
    ]


def compare(client: Client, worlds: list[thigmo.World], radius: float, count: int) -> list[str]:
    """The rows of a table, for up to `count` tasks in each world."""
    sent = client.scatter(worlds, hash=False)
    futures = {
        setting: [client.submit(run, world, setting, radius, count) for world in sent]
        for setting in SETTINGS
    }
    rows = []
    for (planner, sensor), parts in futures.items():
        runs = [summary for part in client.gather(parts) for summary in part]
        travels = [each["travel"] for each in runs if each["outcome"] == "reached"]
        travel = f"{geometric_mean(travels):.1f}" if travels else ""
        rows.append(f"| {planner} | {sensor} | {len(travels)} of {len(runs)} | {travel} |")
    return rows


def main() -> None:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("worlds", nargs="*", default=["rooms"], help="files, or built-in worlds")
    parser.add_argument("--scheduler", help="its address; by default a cluster on this machine")
    parser.add_argument("--radius", type=float, default=0.2, help="r, and twice ε")
    parser.add_argument("--count", type=int, default=4, help="the tasks in each world")
    args = parser.parse_args()
    try:
        worlds = [thigmo.load(name) for name in args.worlds]
    except thigmo.InputError as error:
        parser.exit(2, f"error: {error}\n")
    with Client(args.scheduler) if args.scheduler else Client(dashboard_address=None) as client:
        rows = compare(client, worlds, args.radius, args.count)
    print("| Planner | Sensor | Reached | Travel |", "|---|---|--:|--:|", *rows, sep="\n")


if __name__ == "__main__":
    main()
