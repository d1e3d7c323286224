"""Whole runs of a simulated robot."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from thigmo import _options
from thigmo._options import SimulationOptions
from thigmo._run import Run
from thigmo._values import FileName, file_name, warn
from thigmo._world import World, load

if TYPE_CHECKING:
    from typing_extensions import Unpack


def navigate(
    world: World | FileName,
    start: ArrayLike | None = None,
    target: ArrayLike | None = None,
    *,
    radius: float | None = None,
    clearance: float | None = None,
    **options: Unpack[SimulationOptions],
) -> Run:
    """Simulates a robot that knows where the target is, and nothing of the world.

    Numbers that are left out come from the world's own task. See `SimulationOptions` for the rest.
    """
    return _simulate("nav", world, (start, target), (radius, clearance), options)


def search(
    world: World | FileName,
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
    world: World | FileName,
    start: ArrayLike | None = None,
    *,
    radius: float | None = None,
    clearance: float | None = None,
    **options: Unpack[SimulationOptions],
) -> Run:
    """As `navigate`, but the robot sweeps all that it can reach, and returns to the start."""
    return _simulate("cover", world, (start, None), (radius, clearance), options)


def _simulate(
    kind: str,
    world: World | FileName,
    ends: tuple[object, object],
    body: tuple[object, object],
    options: SimulationOptions,
) -> Run:
    _options.check_names(options, SimulationOptions.__annotations__)
    if not isinstance(world, World):
        world = load(file_name("world", world))
    record = world._obstacles.simulate(
        _options.task(kind, ends, body, options),
        _options.settings(options),
        _options.robot(options),
    )
    run = Run._of(record, world)
    warn(run.warnings, stacklevel=3)
    return run
