"""Whole runs of a simulated robot."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from thigmo import _native, _options
from thigmo._errors import InputError
from thigmo._options import SimulationOptions
from thigmo._run import Run
from thigmo._values import FileName, file_name, optional, warn
from thigmo._world import World, load

if TYPE_CHECKING:
    from typing_extensions import Unpack


def navigate(
    world: World | FileName | None = None,
    start: ArrayLike | None = None,
    target: ArrayLike | None = None,
    *,
    radius: float | None = None,
    clearance: float | None = None,
    **options: Unpack[SimulationOptions],
) -> Run:
    """Simulates a robot that knows where the target is, and nothing of the world.

    Numbers that are left out come from the world's own task. See `SimulationOptions` for the rest.
    With a `zone` and no world, the ground is open.
    """
    return _simulate("nav", world, (start, target), (radius, clearance), options)


def search(
    world: World | FileName | None = None,
    start: ArrayLike | None = None,
    target: ArrayLike | None = None,
    *,
    radius: float | None = None,
    clearance: float | None = None,
    **options: Unpack[SimulationOptions],
) -> Run:
    """As `navigate`, but the target is hidden until the robot's body touches it."""
    return _simulate("search", world, (start, target), (radius, clearance), options)


def cover(
    world: World | FileName | None = None,
    start: ArrayLike | None = None,
    *,
    radius: float | None = None,
    clearance: float | None = None,
    **options: Unpack[SimulationOptions],
) -> Run:
    """As `navigate`, but the robot sweeps all that it can reach, and returns to the start."""
    return _simulate("cover", world, (start, None), (radius, clearance), options)


def _world(name: str, value: object) -> World:
    return value if isinstance(value, World) else load(file_name(name, value))


def _simulate(
    kind: str,
    world: World | FileName | None,
    ends: tuple[object, object],
    body: tuple[object, object],
    options: SimulationOptions,
) -> Run:
    _options.check_names(options, SimulationOptions.__annotations__)
    world = optional(_world, "world", world)
    unseen = optional(_world, "unseen", options.get("unseen"))
    task, settings = _options.task(kind, ends, body, options), _options.settings(options)
    if world is not None:
        ground = world._obstacles
    elif settings["zone"] is not None:
        ground = settings["zone"].open_ground()
    else:
        raise InputError("`world` is missing; give a World or a file, or a `zone` for open ground")
    glass = None if unseen is None else unseen._obstacles
    record = _native.simulate(ground, glass, task, settings, _options.robot(options))
    run = Run._of(record, world)
    warn(run.warnings)
    return run
