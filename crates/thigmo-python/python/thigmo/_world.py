"""Worlds for a simulated robot."""

from __future__ import annotations

import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from thigmo import _native, _values
from thigmo._errors import InputError
from thigmo._parcel import Parcel, contents, pack, unpack
from thigmo._values import Array, FileName, number, optional, whole, word


class World:
    """Obstacles, and any task that came with them. See `load`, `generate` and `from_dict`.

    A world never changes, and serves many threads at once. One that was read from files takes them
    along when it is pickled, and is read again when it is first used.
    """

    _given: dict[str, Any]
    """The arguments of the native `parse`, if there is a text, or else of `load`."""
    _parcel: Parcel | None = None
    """The files that it came with, if it was unpickled."""
    _contents: dict[str, bytes] | None = None
    """Its files as they were read, since they may change or go before it is pickled."""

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
        world._given = source
        _values.warn(world._obstacles.warnings())
        world._contents = contents(world._obstacles.files())
        return world

    def _without_files(self) -> World:
        """The same world, which pickles as the path of its file."""
        world = World.__new__(World)
        world._given = self._given
        return world

    @property
    def _source(self) -> dict[str, Any]:
        """What was given, with a file that can be opened on this machine."""
        return {**self._given, "source": self._unpacked} if self._parcel else self._given

    @cached_property
    def _unpacked(self) -> str:
        assert self._parcel
        folder = tempfile.mkdtemp(prefix="thigmo-")
        weakref.finalize(self, _remove, folder, os.getpid())
        # A world is named after its folder too.
        return str(unpack(self._parcel, Path(folder, Path(self._given["source"]).parent.name)))

    @cached_property
    def _obstacles(self) -> _native.World:
        if "text" in self._given:
            return _native.World.parse(**self._given)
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
        return f"<thigmo.World {self._given.get('name') or self._given.get('source')!r}>"

    def __getstate__(self) -> dict[str, Any]:
        files = pack(self._contents) if self._contents else self._parcel
        return {"format": _values.PICKLE_FORMAT, "source": self._given, "files": files}

    def __setstate__(self, state: dict[str, Any]) -> None:
        _values.check_pickle(state)
        self._given, self._parcel = state["source"], state.get("files")


def _remove(folder: str, owner: int) -> None:
    """A forked child has the same world, and must leave its parent's files alone."""
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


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
