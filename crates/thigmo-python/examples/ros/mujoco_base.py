"""A round robot on two wheels in MuJoCo, with the faults of a real one. It needs no ROS."""

from __future__ import annotations

import cmath
import math
from collections import deque
from dataclasses import dataclass

import flat
import mujoco
import numpy as np
from lidar import Lidar, Scan

RADIUS, WHEEL, AXLE = 0.17, 0.036, 0.233
TICK, STEPS = 0.025, 5

DELAY = 2
"""Every reading is this many ticks old when it is reported."""

POSE_ERROR, YAW_ERROR = 0.02, 0.03

SLIP, SLIP_PERIOD, SLIP_SECONDS = 0.1, 60.0, 4.0
"""A rough pose is off by so much more, once in each period and for these seconds."""

WALKING_SPEED = 0.8

COMMAND_TIMEOUT = 0.5
"""The wheels stop by themselves when no command has come for so long."""

ZONES = [math.radians(degrees) for degrees in (-72, -36, 0, 36, 72)]
ZONE_SPREAD = math.radians(18)

# Only the body meets the solids, and only the wheels and casters meet the floor.
SCENE = f"""
<mujoco>
  <option timestep="{TICK / STEPS}" integrator="implicitfast" cone="elliptic"/>
  <default>
    <geom contype="1" conaffinity="1" solref="0.01 1"/>
    <default class="solid"><geom contype="2" conaffinity="2" friction="0.3"/></default>
    <default class="caster"><geom size="0.02" condim="1" priority="1" mass="0.05"/></default>
    <default class="wheel">
      <geom size="{WHEEL}" friction="0.7" priority="1" mass="0.1"/>
      <joint axis="0 1 0" armature="0.001"/>
    </default>
    <velocity kv="0.25" forcerange="-0.6 0.6"/>
  </default>
  <worldbody>
    <geom type="plane" size="0 0 1"/>
    {"".join(solid.geom() for solid in flat.SOLIDS)}
    <body name="person" mocap="true" pos="0 0 -2">
      <geom name="person" class="solid" type="capsule" size="0.2 0.6" pos="0 0 0.6"/>
    </body>
    <body name="base">
      <freejoint/>
      <inertial pos="-0.02 0 0" mass="3" diaginertia="0.025 0.025 0.045"/>
      <geom name="bumper" class="solid" size="{RADIUS}"/>
      <geom class="caster" pos="-0.13 0 {0.02 - WHEEL}"/>
      <geom class="caster" pos="0.13 0 {0.0205 - WHEEL}"/>
      <body pos="0 {AXLE / 2} 0" childclass="wheel"><joint name="left"/><geom/></body>
      <body pos="0 {-AXLE / 2} 0" childclass="wheel"><joint name="right"/><geom/></body>
    </body>
  </worldbody>
  <actuator><velocity joint="left"/><velocity joint="right"/></actuator>
</mujoco>
"""


@dataclass(frozen=True)
class Reading:
    """What the robot's sensors said at some time."""

    time: float
    at: complex
    yaw: float
    zones: list[float]
    """The middles of the bumper's zones that are pressed."""
    scan: Scan | None = None


class Base:
    """`reflex` backs away from a bump, as a Create 3 does. A zone stays pressed for `sticky` s.

    A `rough` pose is off by 5 cm, and now and then by 15.
    """

    def __init__(
        self,
        start: complex,
        seed: int = 0,
        *,
        reflex: bool = False,
        sticky: float = 0.05,
        lidar: bool = False,
        rough: bool = False,
    ) -> None:
        self._model = mujoco.MjModel.from_xml_string(SCENE)
        self._data = mujoco.MjData(self._model)
        self._data.qpos[:3] = start.real, start.imag, WHEEL
        self._bumper, self._person = (self._model.geom(name).id for name in ("bumper", "person"))
        self._random = np.random.default_rng(seed)
        self._phases = self._random.uniform(0, math.tau, 3)
        self._has_reflex, self._sticky = reflex, sticky
        self._lidar, self._is_rough = Lidar(self._model, TICK, seed) if lidar else None, rough
        self._walk = 0j
        self._command = (0.0, 0.0, 0.0)
        self._pressed: dict[float, float] = {}
        self._reflex_ends = self._stay = 0.0
        self._person_leaves = math.inf
        self._readings: deque[Reading] = deque(maxlen=DELAY + 1)
        self.bumps = 0
        self.person_bumps = 0

    @property
    def time(self) -> float:
        """The seconds since it was made."""
        return float(self._data.time)

    @property
    def at(self) -> complex:
        """Where it truly is."""
        return complex(*self._data.qpos[:2])

    @property
    def yaw(self) -> float:
        """Where it truly faces."""
        return 2 * math.atan2(self._data.qpos[6], self._data.qpos[3])

    @property
    def speed(self) -> float:
        """How fast the fastest point of its rim moves."""
        return math.hypot(*self._data.qvel[:2]) + RADIUS * abs(float(self._data.qvel[5]))

    def drive(self, ahead: float, turn: float) -> None:
        """Takes a velocity."""
        self._command = ahead, turn, self.time

    def admit_a_person(self, place: complex, stay: float) -> None:
        """Someone stands there until `stay` seconds after the robot first bumps into them."""
        self._data.mocap_pos[0] = place.real, place.imag, 0
        self._stay, self._person_leaves = stay, math.inf

    def let_a_person_walk(self, start: complex, end: complex) -> None:
        """They heed nothing, and vanish at the end."""
        self.admit_a_person(start, math.inf)
        self._walk = (end - start) / abs(end - start) * WALKING_SPEED
        self._person_leaves = self.time + abs(end - start) / WALKING_SPEED

    def step(self) -> Reading:
        """Lets one tick pass."""
        ahead, turn, given = self._command
        if self.time - given > COMMAND_TIMEOUT:
            ahead = turn = 0.0
        if self.time < self._reflex_ends:
            ahead, turn = -0.14, 0.3
        # One tyre is more worn than the other, so it does not go straight by itself.
        left, right = ahead - turn * AXLE / 2, 0.98 * (ahead + turn * AXLE / 2)
        self._data.ctrl[:] = left / WHEEL, right / WHEEL
        for _ in range(STEPS):
            mujoco.mj_step(self._model, self._data)
            self._feel()
        self._data.mocap_pos[0, :2] += self._walk.real * TICK, self._walk.imag * TICK
        if self.time > self._person_leaves:
            self._data.mocap_pos[0, 2], self._walk = -2, 0j
        self._pressed = {zone: end for zone, end in self._pressed.items() if end >= self.time}
        self._readings.append(self._measure())
        return self._readings[0]

    def _feel(self) -> None:
        contacts = self._data.contact
        for index in np.flatnonzero((contacts.geom == self._bumper).any(axis=1)):
            angle = cmath.phase(
                (complex(*contacts.pos[index, :2]) - self.at) / cmath.rect(1, self.yaw)
            )
            if abs(angle) > math.pi / 2:
                self.person_bumps += bool(self._walk) and self._person in contacts.geom[index]
                continue
            if not self._pressed:
                self.bumps += 1
                self.person_bumps += self._person in contacts.geom[index]
            if self._person in contacts.geom[index]:
                self._person_leaves = min(self._person_leaves, self.time + self._stay)
            if self._has_reflex:
                self._reflex_ends = self.time + 0.3
            zone = min(ZONES, key=lambda middle: abs(middle - angle))
            self._pressed[zone] = self.time + TICK + self._sticky

    def _measure(self) -> Reading:
        """The error is a bias that turns with the place and the time, a jitter, and rounding."""
        at, (first, second, third) = self.at, self._phases
        swing = first + 0.8 * at.real + 0.6 * math.sin(at.imag + second) + self.time / 60
        jitter = complex(*self._random.uniform(-1, 1, 2)) / math.sqrt(2)
        told = at + POSE_ERROR * (
            cmath.rect(2.4 if self._is_rough else 0.85, swing) + 0.11 * jitter
        )
        if self._is_rough and self.time % SLIP_PERIOD > SLIP_PERIOD - SLIP_SECONDS:
            told += cmath.rect(SLIP, swing)
        yaw = self.yaw + YAW_ERROR * math.sin(third + at.imag + self.time / 45)
        rounded = complex(round(told.real, 3), round(told.imag, 3))
        scan = self._lidar.step(self._data, at, self.yaw) if self._lidar else None
        return Reading(self.time, rounded, round(yaw, 3), sorted(self._pressed), scan)
