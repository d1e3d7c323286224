"""Occupancy grids, as ROS sends them and as thigmo reads and writes them."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from thigmo.ros._plane import Pose, unit

UNKNOWN, FREE, OCCUPIED = -1, 0, 100

# The thresholds of Nav2's map saver, in per cent, and the greys that it writes.
MOST_FREE, LEAST_OCCUPIED = 25, 65
WHITE, GREY, BLACK = 254, 205, 0

MOST_CELLS = 1 << 26


@dataclass(frozen=True, eq=False)
class Grid:
    cells: NDArray[np.int8]
    """The occupancy in per cent, by row and column. Row 0 is at the origin."""
    resolution: float
    origin: Pose

    def __post_init__(self) -> None:
        numbers = self.resolution, self.origin.yaw, abs(self.origin.at)
        if not (all(map(math.isfinite, numbers)) and self.resolution > 0):
            raise ValueError("its resolution or its origin is no number that can be used")
        if not 0 < self.cells.size <= MOST_CELLS:
            raise ValueError(f"it has {self.cells.size} cells, and may have 1 to {MOST_CELLS}")

    def at(self, points: NDArray[np.complex128]) -> NDArray[np.int8]:
        """FREE, OCCUPIED or UNKNOWN for each point."""
        local = (points - self.origin.at) * unit(-self.origin.yaw) / self.resolution
        rows, columns = self.cells.shape
        is_in = (local.imag >= 0) & (local.imag < rows) & (local.real >= 0) & (local.real < columns)
        found = np.full(points.shape, UNKNOWN, np.int8)
        found[is_in] = self.cells[local.imag[is_in].astype(int), local.real[is_in].astype(int)]
        return _sorted(found, (FREE, OCCUPIED, UNKNOWN)).astype(np.int8)

    def free_area(self) -> float:
        return int(((self.cells >= 0) & (self.cells <= MOST_FREE)).sum()) * self.resolution**2

    def save(self, path: Path) -> None:
        """Writes a ROS map, with its image beside it."""
        image, (rows, columns) = path.with_suffix(".pgm"), self.cells.shape
        greys = _sorted(self.cells[::-1], (WHITE, BLACK, GREY)).astype(np.uint8)
        image.write_bytes(b"P5\n%d %d\n255\n" % (columns, rows) + greys.tobytes())
        origin = [self.origin.at.real, self.origin.at.imag, self.origin.yaw]
        keys = {"image": image.name, "resolution": self.resolution, "origin": origin}
        keys |= {"negate": 0, "occupied_thresh": 0.65, "free_thresh": 0.196}
        path.write_text("".join(f"{key}: {json.dumps(value)}\n" for key, value in keys.items()))

    @classmethod
    def read(cls, path: Path) -> Grid:
        """Reads only what `save` or `thigmo.save_map` wrote."""
        keys = dict(re.findall(r"^(\w+): (.*)$", path.read_text(), re.MULTILINE))
        x, y, yaw = (float(number) for number in keys["origin"].strip("[]").split(","))
        image = path.with_suffix(".pgm").read_bytes()
        size = re.search(rb"^(\d+) (\d+)$", image, re.MULTILINE)
        assert size is not None
        columns, rows = int(size[1]), int(size[2])
        greys = np.frombuffer(image[-rows * columns :], np.uint8).reshape(rows, columns)[::-1]
        cells = np.select([greys == WHITE, greys == BLACK], [FREE, OCCUPIED], UNKNOWN)
        return cls(cells.astype(np.int8), float(keys["resolution"]), Pose(complex(x, y), yaw))


def _sorted(cells: NDArray[np.int8], values: tuple[int, int, int]) -> NDArray[np.int16]:
    """The first value for each free cell, the second if it is occupied, and else the third."""
    free, occupied, unknown = map(np.int16, values)
    kinds = [(cells >= 0) & (cells <= MOST_FREE), cells >= LEAST_OCCUPIED]
    return np.select(kinds, [free, occupied], unknown)
