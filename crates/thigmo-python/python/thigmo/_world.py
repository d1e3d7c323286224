"""Worlds for a simulated robot."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from thigmo import _native, _values
from thigmo._errors import InputError
from thigmo._values import Array, FileName, number, optional, whole, word


class World:
    """Obstacles, and any task that came with them. See `load`, `generate` and `from_dict`.

    A world never changes, and serves many threads at once. One that was read from a file pickles as
    the file's absolute path, and is read again when it is first used.
    """

    _source: dict[str, Any]
    """The arguments of the native `parse`, if there is a text, or else of `load`."""

    def __init__(self) -> None:
        raise TypeError("make a World with thigmo.load, thigmo.generate or World.from_dict")

    @classmethod
    def from_dict(cls, description: Mapping[str, object], name: str = "world") -> World:
        """The world that a world file of this content describes. Arrays may stand for lists."""
        content = {"format": 1, **description}
        try:
            text = json.dumps(content, allow_nan=False, default=lambda array: array.tolist())
        except (AttributeError, TypeError, ValueError) as cause:
            raise InputError(
                f"a world holds only dictionaries, lists, arrays and finite numbers: {cause}"
            ) from cause
        return cls._open(name=word("name", name), text=text)

    @classmethod
    def _open(cls, **source: object) -> World:
        world = cls.__new__(cls)
        world._source = source
        _values.warn(world._obstacles.warnings(), stacklevel=3)
        return world

    @cached_property
    def _obstacles(self) -> _native.World:
        if "text" in self._source:
            return _native.World.parse(**self._source)
        return _native.World.load(**self._source)

    @property
    def name(self) -> str:
        """The name of its file, or its own."""
        return self._obstacles.name()

    @property
    def dimension(self) -> int:
        """The number of coordinates in a point."""
        return len(self._obstacles.bounds()[0])

    @property
    def bounds(self) -> tuple[Array, Array]:
        """The low and the high corner of the outer wall."""
        low, high = self._obstacles.bounds()
        return np.array(low), np.array(high)

    @property
    def start(self) -> Array | None:
        """The start of its own task, if it has one."""
        start = self._obstacles.task()["start"]
        return None if start is None else np.array(start)

    @property
    def target(self) -> Array | None:
        """The target of its own task, if it has one."""
        target = self._obstacles.task()["target"]
        return None if target is None else np.array(target)

    @property
    def radius(self) -> float | None:
        """The robot's radius in its own task, if it has one."""
        return self._obstacles.task()["radius"]

    @property
    def clearance(self) -> float | None:
        """The clearance in its own task, if it has one."""
        return self._obstacles.task()["clearance"]

    def distance(self, point: ArrayLike) -> float:
        """The distance from `point` to the nearest obstacle point; 0 in a solid."""
        return self._obstacles.distance(_values.point("point", point))

    def suggest(
        self, *, radius: float, clearance: float, count: int = 1
    ) -> list[tuple[Array, Array]]:
        """Up to `count` pairs of a start and a target, far apart, that an (r + ε)-path joins.

        It samples the world, so finding none does not prove that there is none.
        """
        body = number("radius", radius), number("clearance", clearance)
        tasks = self._obstacles.suggest(*body, whole("count", count))
        return [(np.array(task["start"]), np.array(task["target"])) for task in tasks]

    def __repr__(self) -> str:
        return f"<thigmo.World {self._source.get('name') or self._source.get('source')!r}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"format": _values.PICKLE_FORMAT, "source": self._source}

    def __setstate__(self, state: dict[str, Any]) -> None:
        _values.check_pickle(state)
        self._source = state["source"]


def load(
    source: FileName,
    *,
    unknown: Literal["solid", "free"] = "solid",
    resolution: float | None = None,
    scale: float | None = None,
) -> World:
    """Opens the world in a file, or a built-in one: "rooms", "house" (3-D) or "tesseract" (4-D).

    unknown: what the unknown cells of a ROS map or an OctoMap are.
    resolution: the side of one pixel of a bare image.
    scale: what a mesh's coordinates are multiplied by.
    """
    path = _values.file_name("source", source)
    if unknown not in ("solid", "free"):
        raise _values.refusal("unknown", unknown, '"solid" or "free"')
    return World._open(
        # Not abspath, which reads `link/..` otherwise than the system does.
        source=os.path.join(os.getcwd(), path) if os.path.isfile(path) else path,
        unknown_is_free=unknown == "free",
        resolution=optional(number, "resolution", resolution),
        scale=optional(number, "scale", scale),
    )


def generate(
    kind: str,
    *,
    dimension: int = 2,
    seed: int = 0,
    radius: float = 0.25,
    clearance: float = 0.2,
    length: float | None = None,
    count: int | None = None,
) -> World:
    """A seeded world, with a task for a robot of this radius and clearance.

    kind: "balls", "boxes", "maze", "hollow-sphere", "planted", "sealed-start", "sealed-target" or
        "corridors".
    length: the side of the world, or the length of a planted path. Corridors need theirs.
    count: how many loose obstacles to try to place.
    """
    kind = word("kind", kind).lower().replace("_", "-")
    dimension, seed = whole("dimension", dimension), whole("seed", seed)
    body = number("radius", radius), number("clearance", clearance)
    sizes = optional(number, "length", length), optional(whole, "count", count)
    text = _native.world_file(kind, dimension, seed, body, *sizes)
    return World._open(name=f"{kind}-{dimension}d-{seed}", text=text)
