"""Giving back what was felt."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from thigmo import _native
from thigmo._memory import Memory
from thigmo._run import Run
from thigmo._values import FileName, file_name, number, optional, truth, warn
from thigmo._world import World


@dataclass(frozen=True)
class SavedMap:
    """What `save_map` wrote."""

    files: list[Path]
    """The file that was named, and then the image of a ROS map."""
    touches: int
    """The touches that the body has not passed over since."""
    unmapped: int | None
    """How many of them the prior does not show, if there is one."""
    warnings: list[str]
    """What you should know of the map."""


def save_map(
    source: Run | Memory | FileName,
    output: FileName,
    *,
    prior: World | FileName | None = None,
    resolution: float | None = None,
    touches_only: bool = False,
) -> SavedMap:
    """Writes what was felt in a run, a memory, or the file of a journal or a memory.

    output: ".yaml" gives a ROS map, with its image beside it; ".ply" and ".csv" give points.
    prior: a map to correct, in its own frame.
    resolution: the side of a cell of a ROS map.
    touches_only: whether to leave out the points that were only seen.
    """
    felt: _native.Record | _native.Memory | str
    if isinstance(source, Run):
        felt = source._record
    elif isinstance(source, Memory):
        felt = source._held
    else:
        felt = file_name("source", source)
    believed = prior._source if isinstance(prior, World) else optional(file_name, "prior", prior)
    side = optional(number, "resolution", resolution)
    saved = SavedMap(
        **_native.save_map(
            felt, file_name("output", output), believed, side, truth("touches_only", touches_only)
        )
    )
    warn(saved.warnings)
    return saved
