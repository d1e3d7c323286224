"""The keyword options of a run, which are those of the command line."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, TypedDict, cast

from numpy.typing import ArrayLike

from thigmo import _native, _sight, _zone
from thigmo._errors import InputError
from thigmo._memory import Memory
from thigmo._values import FileName, corners, file_name, number, optional, point, truth, whole, word
from thigmo._world import World
from thigmo._zone import Places


class Options(TypedDict, total=False):
    """The keywords that every run takes. None stands for the default.

    planner: "feeler" (the default), "boxes", "dstar-lite", and in simulation "bug1" or "cbug".
    improvements: those of Boxes, as a list, as "a,b" or as "all". It is `--with`.
    storage: where Boxes keeps its cells: "dense", "sparse" or "rtree".
    bounds: (low, high), limits on the robot's centre that no move leaves.
    tolerance: the largest error in a reported position or contact point.
    changing: whether obstacles may come and go, and the position may jump. Only for "feeler".
    zone: the place that the body never leaves, and that a cover sweeps: a file, a World, GeoJSON as
        a dictionary, a Shapely geometry, or a list of them.
    keep_out: places that the body never enters, given in the same ways.
    datum: (latitude, longitude) of the origin. GeoJSON is then in degrees, and all else in metres.
    area: the name of the only areas of the zone to cover, or several names, in order.
    overhang: how far the body may reach over the zone's edges, but never over a keep-out's.
    arm: a URDF file, or "finch". The coordinates are then its joints, the radius may be left out,
        the bounds default to its limits, and a prior and a memory are of its workspace.
    srdf: the pairs of its links that may touch; by default the .srdf beside the URDF, if any.
    joints: the joints that move, as a list or as "a,b"; by default all.
    best_effort: whether to take a tolerance that no proof bears, and answers that exceed it.
    tool_radius: in a cover, the radius of what must pass over each point.
    edge_gap: in a cover, how much less is owed along the walls.
    lane_angle: the direction of lanes in degrees, anticlockwise from x.
    laps: in a cover of a zone, the laps along each edge, made before the lanes.
    turn_radius: in a cover of a zone, the least radius of a turn, wherever there is room.
    mark_transits: in a cover, whether `Planner.tool` says which moves only cross.
    within: in navigation, how near to a target that cannot be reached is near enough.
    range: the most travel between two visits to the dock. `Planner.docking` says when it is there.
    dock: where the robot charges; by default the zone's docking station, or the start.
    sight_error: L or (L, A). What is seen then proves: each point is within L, plus A times its
        range, of an obstacle.
    speed: the robot's, in lengths a second. Turns are then priced, and `seconds` is reckoned.
    turn_rate: with `speed`, the radians that it turns in a second; 1.5 by default.
    bump_seconds: with `speed`, the time that a contact costs it; 2 by default.
    look_ahead: how many moves to foretell with each, in `Planner.ahead`. It shortens `seconds`.
    max_travel, max_moves, max_seconds, max_memory: budgets. Memory is in MiB, 2048 by default.
    journal: a file that records every move and answer. If it exists, the run resumes from it.
    prior: a map to steer by, which may be wrong: a World, a file or the name of a built-in world.
    prior_resolution, prior_scale: as in `load`, for a prior that is given as a file.
    trust_prior: whether what it shows as solid counts as an obstacle, with no touch.
    memory: a Memory, or the file of one. It steers too, and the run is added to it.
    """

    planner: str | None
    improvements: str | Iterable[str] | None
    storage: str | None
    bounds: tuple[ArrayLike, ArrayLike] | ArrayLike | None
    tolerance: float | None
    changing: bool | None
    zone: Places | None
    keep_out: Places | None
    datum: ArrayLike | None
    area: str | Iterable[str] | None
    overhang: float | None
    arm: FileName | None
    srdf: FileName | None
    joints: str | Iterable[str] | None
    best_effort: bool | None
    tool_radius: float | None
    edge_gap: float | None
    lane_angle: float | None
    laps: int | None
    turn_radius: float | None
    mark_transits: bool | None
    within: float | None
    range: float | None
    dock: ArrayLike | None
    sight_error: float | tuple[float, float] | None
    speed: float | None
    turn_rate: float | None
    bump_seconds: float | None
    look_ahead: int | None
    max_travel: float | None
    max_moves: int | None
    max_seconds: float | None
    max_memory: float | None
    journal: FileName | None
    prior: World | FileName | None
    prior_resolution: float | None
    prior_scale: float | None
    trust_prior: bool | None
    memory: Memory | FileName | None


class SimulationOptions(Options, total=False):
    """The keywords of a simulated run: all `Options`, and these.

    sensor: "contact" reports the point touched (the default), "bumper" one of five zones across the
        front, and "stop" only that the robot stopped. An arm has "point", "link" and "stop".
    noise: the seed of random errors as large as `tolerance` allows.
    errors: a pattern of errors in place of random ones, such as "stop-short" or "decimals".
    visitors: whether people step in the robot's way. The planner expects them only with `changing`.
    visitor_spacing: the travel from one visit to the next, in radii; 100 by default.
    visitor_stay: the moves for which a visitor stays; 10 by default.
    lidar: how far from its centre the robot sees.
    unseen: a further world, or its file, whose obstacles only touch finds.
    optimal: whether to measure the shortest (r + ε)-path too.
    """

    sensor: Literal["contact", "bumper", "stop", "point", "link"] | None
    noise: int | None
    errors: str | None
    visitors: bool | None
    visitor_spacing: float | None
    visitor_stay: int | None
    lidar: float | None
    unseen: World | FileName | None
    optimal: bool | None


def check_names(options: Mapping[str, object], known: Iterable[str]) -> None:
    if unknown := sorted(options.keys() - known):
        raise TypeError(f"there is no option {unknown[0]!r} here; choose from {', '.join(known)}")


_READERS: dict[str, Callable[[str, object], object]] = {
    "switch": truth,
    "number": number,
    "point": point,
    "pair": _sight.error,
    "angle": lambda name, degrees: math.radians(number(name, degrees)),
}


def task(
    kind: str, ends: tuple[object, object], body: tuple[object, object], options: Options
) -> _native.Task:
    numbers: _native.Task = {
        "kind": kind,
        "start": optional(point, "start", ends[0]),
        "target": optional(point, "target", ends[1]),
        "radius": optional(number, "radius", body[0]),
        "clearance": optional(number, "clearance", body[1]),
        "bounds": optional(corners, "bounds", options.get("bounds")),
        "tolerance": optional(number, "tolerance", options.get("tolerance")) or 0.0,
    }
    given: Mapping[str, object] = options
    own = {
        name: optional(_READERS[of], name, given.get(name)) for name, of in _native.task_options()
    }
    return cast("_native.Task", {**numbers, **own})


def settings(options: Options) -> _native.Settings:
    return {
        "planner": optional(word, "planner", options.get("planner")),
        "improvements": optional(_joined, "improvements", options.get("improvements")) or None,
        "storage": optional(word, "storage", options.get("storage")),
        "max_travel": optional(number, "max_travel", options.get("max_travel")),
        "max_moves": optional(whole, "max_moves", options.get("max_moves")),
        "max_seconds": optional(number, "max_seconds", options.get("max_seconds")),
        "max_memory": optional(number, "max_memory", options.get("max_memory")),
        "look_ahead": optional(whole, "look_ahead", options.get("look_ahead")),
        "journal": optional(file_name, "journal", options.get("journal")),
        "zone": _job_zone(options),
        "arm": _arm(options),
        "prior": _prior(options),
        "trust_prior": optional(truth, "trust_prior", options.get("trust_prior")) or False,
        "memory": optional(_memory, "memory", options.get("memory")),
    }


def _job_zone(options: Options) -> _native.Zone | None:
    zone = _zone.zone(options.get("zone"), options.get("keep_out"), options.get("datum"))
    area, overhang = options.get("area"), optional(number, "overhang", options.get("overhang"))
    if zone is None:
        if area is not None or overhang is not None:
            raise InputError("`area` and `overhang` are for a zone; give `zone`, or leave them out")
        return None
    if overhang is not None:
        zone = zone.with_overhang(overhang)
    if area is not None:
        names = [area] if isinstance(area, str) or not isinstance(area, Iterable) else area
        zone = zone.with_areas([word("area", name) for name in names])
    return zone


def _arm(options: Options) -> _native.Arm | None:
    urdf = optional(file_name, "arm", options.get("arm"))
    srdf = optional(file_name, "srdf", options.get("srdf"))
    joints = optional(_joined, "joints", options.get("joints"))
    if urdf is not None:
        names = None if joints is None else [name.strip() for name in joints.split(",")]
        return _native.Arm(urdf, srdf, names)
    if srdf is not None or joints is not None:
        raise InputError("`srdf` and `joints` are for an arm; give `arm`, or leave them out")
    return None


def _prior(options: Options) -> _native.World | tuple[str, float | None, float | None] | None:
    prior = options.get("prior")
    resolution = optional(number, "prior_resolution", options.get("prior_resolution"))
    scale = optional(number, "prior_scale", options.get("prior_scale"))
    if prior is not None and not isinstance(prior, World):
        return file_name("prior", prior), resolution, scale
    if resolution is not None or scale is not None:
        raise InputError(
            "`prior_resolution` and `prior_scale` are for a prior given as a file; leave them out"
        )
    if prior is None:
        return None
    source = prior._source
    # Such a world no longer knows which of its cells were unknown.
    if source.get("unknown_is_free"):
        return source["source"], source["resolution"], source["scale"]
    return prior._obstacles


def _memory(name: str, value: object) -> _native.Memory | str:
    return value._held if isinstance(value, Memory) else file_name(name, value)


def robot(options: SimulationOptions) -> _native.Robot:
    return {
        "sensor": optional(word, "sensor", options.get("sensor")) or "contact",
        "noise": optional(whole, "noise", options.get("noise")),
        "errors": optional(word, "errors", options.get("errors")),
        "visitors": _visitors(options),
        "lidar": optional(number, "lidar", options.get("lidar")),
        "optimal": optional(truth, "optimal", options.get("optimal")) or False,
    }


def _visitors(options: SimulationOptions) -> tuple[float | None, int | None] | None:
    spacing = optional(number, "visitor_spacing", options.get("visitor_spacing"))
    stay = optional(whole, "visitor_stay", options.get("visitor_stay"))
    if optional(truth, "visitors", options.get("visitors")):
        return spacing, stay
    if spacing is not None or stay is not None:
        raise InputError("`visitor_spacing` and `visitor_stay` need `visitors=True`")
    return None


def _joined(name: str, value: object) -> str:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return word(name, value)
    return ",".join(word(name, each) for each in value)
