"""What the robot has felt, for its speeds and for display."""

from __future__ import annotations

import contextlib
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from thigmo import InputError, Memory, save_map
from thigmo.ros._grid import Grid

SAME_TOUCH = 0.05
"""Touches in one square of this side are shown once."""


@dataclass(frozen=True, eq=False)
class Felt:
    grid: Grid | None
    touches: NDArray[np.float64]
    """Rows of x and y."""

    @classmethod
    def of(cls, memory: Memory, journal: Path | None) -> Felt:
        """The journal of a run under way has the touches that the memory has yet to hear of."""
        grid, touches = None, [np.zeros((0, 2))]
        with tempfile.TemporaryDirectory() as folder:
            image, table = Path(folder, "felt.yaml"), Path(folder, "felt.csv")
            # Each is refused while nothing has been felt.
            with contextlib.suppress(InputError):
                save_map(memory, image)
                grid = Grid.read(image)
            for source in (memory, journal) if journal else (memory,):
                with contextlib.suppress(InputError, FileNotFoundError):
                    if save_map(source, table, touches_only=True).touches:
                        read = np.loadtxt(table, delimiter=",", skiprows=1, usecols=(0, 1), ndmin=2)
                        touches.append(read)
        every = np.concatenate(touches)
        _, first = np.unique(np.floor(every / SAME_TOUCH), axis=0, return_index=True)
        return cls(grid, every[np.sort(first)])
