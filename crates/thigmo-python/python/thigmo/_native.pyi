from pathlib import Path
from typing import Literal, TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self

__all__ = [
    "Arm",
    "Driver",
    "Memory",
    "Record",
    "World",
    "Zone",
    "__version__",
    "save_map",
    "simulate",
    "stored_cause",
    "task_options",
    "verify",
    "world_file",
]
__version__: str

_Table: TypeAlias = NDArray[np.float64]
_Route: TypeAlias = tuple[_Table, NDArray[np.bool_], _Table, _Table, NDArray[np.bool_]]
_Arm: TypeAlias = tuple[bytes, list[tuple[str | None, list[float] | None]]]

@type_check_only
class Task(TypedDict):
    kind: str
    start: list[float] | None
    target: list[float] | None
    radius: float | None
    clearance: float | None
    bounds: tuple[list[float], list[float]] | None
    tolerance: float
    # Each of `task_options` may follow.

@type_check_only
class Settings(TypedDict):
    planner: str | None
    improvements: str | None
    storage: str | None
    max_travel: float | None
    max_moves: int | None
    max_seconds: float | None
    max_memory: float | None
    journal: str | None
    look_ahead: int | None
    zone: Zone | None
    arm: Arm | None
    prior: World | tuple[str, float | None, float | None] | None
    trust_prior: bool
    memory: Memory | str | None

@type_check_only
class Robot(TypedDict):
    sensor: str
    noise: int | None
    errors: str | None
    visitors: tuple[float | None, int | None] | None
    lidar: float | None
    optimal: bool

@type_check_only
class Beams(TypedDict):
    origin: list[float] | None
    first: float
    step: float
    reach: float
    ranges: list[float]

@type_check_only
class Answer(TypedDict):
    at: list[float]
    blocked: bool
    contact: list[float] | None
    toward: list[float] | None
    spread: float | None
    target: list[float] | None
    link: str | None
    point: list[float] | None
    paused: bool
    carried: bool
    range: float | None
    scan: Beams | None
    seen: list[list[float]]

@type_check_only
class Figures(TypedDict):
    outcome: Literal["reached", "covered", "unreachable", "stopped"]
    cause: str | None
    reason: str | None
    trusted: list[str]
    proved: bool | None
    travel: float
    moves: int
    contacts: int
    turning: float
    seconds: float | None
    covered_area: float | None
    zone_area: float | None
    swept_area: float | None
    areas: list[dict[str, str | float]]
    outings: int | None
    planning_seconds: float
    optimal_bracket: tuple[float, float] | None
    warnings: list[str]

@type_check_only
class Found(TypedDict):
    finding: Literal["confirmed", "no_claim", "refuted", "undecided"]
    holds: bool
    outcome: Literal["reached", "covered", "unreachable", "stopped"]
    moves: int
    objection: str | None
    reason: str | None
    witness: list[float] | None
    trusted: list[str]
    lapped: float | None
    pivots: int | None

@type_check_only
class Saved(TypedDict):
    files: list[Path]
    touches: int
    unmapped: int | None
    warnings: list[str]

@final
class World:
    @staticmethod
    def load(
        source: str, unknown_is_free: bool, resolution: float | None, scale: float | None
    ) -> World: ...
    @staticmethod
    def parse(name: str, text: str) -> World: ...
    def name(self) -> str: ...
    def files(self) -> list[Path]: ...
    def bounds(self) -> tuple[list[float], list[float]]: ...
    def task(self) -> Task: ...
    def warnings(self) -> list[str]: ...
    def distance(self, point: list[float]) -> float: ...
    def suggest(self, radius: float, clearance: float, count: int) -> list[Task]: ...

@final
class Zone:
    def __new__(
        cls,
        within: list[World | tuple[str, str] | str],
        keep_outs: list[World | tuple[str, str] | str],
        datum: tuple[float, float] | None,
    ) -> Self: ...
    def with_areas(self, names: list[str]) -> Zone: ...
    def with_overhang(self, distance: float) -> Zone: ...
    def open_ground(self) -> World: ...

@final
class Arm:
    def __new__(cls, urdf: str, srdf: str | None, joints: list[str] | None) -> Self: ...

@final
class Memory:
    def __new__(cls, path: str | None) -> Self: ...
    @staticmethod
    def read(path: str) -> Memory: ...
    def save(self) -> None: ...
    def dimension(self) -> int | None: ...

@final
class Record:
    @staticmethod
    def replay(journal: str) -> Record: ...
    @staticmethod
    def restore(
        task: Task,
        planner: str,
        outcome: str,
        world: World | None,
        route: _Route,
        zone: bytes | None,
        arm: _Arm | None,
    ) -> Record: ...
    def zone(self) -> bytes | None: ...
    def arm(self) -> _Arm | None: ...
    def task(self) -> Task: ...
    def planner(self) -> str: ...
    def figures(self) -> Figures: ...
    def route(self) -> _Route: ...
    def picture(self, format: str) -> bytes: ...
    def save_picture(self, path: str) -> None: ...
    def save_path(self, path: str) -> None: ...

@final
class Driver:
    def __new__(cls, task: Task, settings: Settings) -> Self: ...
    def next_move(self) -> NDArray[np.float64] | None: ...
    def ahead(self) -> list[list[float]]: ...
    def marks(self) -> tuple[bool, bool]: ...
    def observe(self, answer: Answer) -> None: ...
    def position(self) -> list[float]: ...
    def figures(self) -> Figures: ...
    def has_outcome(self) -> bool: ...
    def finish(self, reason: str | None) -> Record: ...

def save_map(
    source: Record | Memory | str,
    output: str,
    prior: dict[str, object] | str | None,
    resolution: float | None,
    touches_only: bool,
) -> Saved: ...
def stored_cause(task: Task, outcome: str, reason: str) -> str | None: ...
def simulate(
    world: World, unseen: World | None, task: Task, settings: Settings, robot: Robot
) -> Record: ...
def task_options() -> list[tuple[str, str]]: ...
def verify(journal: str, max_memory: float | None) -> Found: ...
def world_file(
    kind: str,
    dimension: int,
    seed: int,
    body: tuple[float, float],
    length: float | None,
    count: int | None,
) -> str: ...
