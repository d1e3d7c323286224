"""A MuJoCo robot that makes guarded moves: straight in joint space, until it touches something."""

from __future__ import annotations

import mujoco
import numpy as np
from numpy.typing import ArrayLike, NDArray

Point = NDArray[np.float64]

ARRIVED = 1e-6
"""How near to a point the servo must come to be at it."""

MOST_SETTLING_STEPS = 1000


class Servo:
    """Drives a model that has one velocity actuator for each joint, under full dynamics."""

    def __init__(self, xml: str, start: ArrayLike, speed: float) -> None:
        self.model = mujoco.MjModel.from_xml_string(xml)
        self.data = mujoco.MjData(self.model)
        self.data.qpos = start
        self.stride = speed * self.model.opt.timestep
        self.touched: str | None = None
        """The body that ended the last move, if any."""
        mujoco.mj_step1(self.model, self.data)

    @property
    def position(self) -> Point:
        """What the encoders read."""
        return np.array(self.data.qpos)

    def move_until_touch(self, goal: Point) -> Point | None:
        """Moves towards `goal`. If it is stopped, gives the point in the world that it touched."""
        start = last_free = self.position
        self.touched = None
        steps = int(np.linalg.norm(goal - start) / self.stride) + 1
        for waypoint in np.linspace(start, goal, steps + 1)[1:]:
            self._step_towards(waypoint)
            if self.data.ncon:
                deepest = np.argmin(self.data.contact.dist)
                point = np.array(self.data.contact.pos[deepest])
                bodies = self.model.geom_bodyid[self.data.contact.geom[deepest]]
                self.touched = self.model.body(bodies.max()).name
                # MuJoCo's contacts are soft. Backing off lets the next move begin outside them.
                self._settle(last_free)
                return point
            last_free = self.position
        self._settle(goal)
        return None

    def _settle(self, point: Point) -> None:
        for _ in range(MOST_SETTLING_STEPS):
            self._step_towards(point)
            if np.abs(self.data.qpos - point).max() < ARRIVED:
                return

    def _step_towards(self, point: Point) -> None:
        self.data.ctrl = 0.5 * (point - self.data.qpos) / self.model.opt.timestep
        # The halves of mj_step in the other order, so that the contacts are of the new position.
        mujoco.mj_step2(self.model, self.data)
        mujoco.mj_step1(self.model, self.data)
