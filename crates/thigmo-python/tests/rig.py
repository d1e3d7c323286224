"""The autopilot and a robot in one loop, with no ROS and no clock."""

from concurrent.futures import Executor, Future

import flat
import numpy as np
from lidar import MOUNT, MOUNT_YAW
from mujoco_base import TICK, ZONE_SPREAD

from thigmo.ros._autopilot import Autopilot
from thigmo.ros._errand import Folder
from thigmo.ros._felt import Felt
from thigmo.ros._grid import Grid
from thigmo.ros._hazards import Arc, Hazards
from thigmo.ros._plane import Pose
from thigmo.ros._scans import Mount, Sweep
from thigmo.ros._settings import Settings


class AtOnce(Executor):
    def submit(self, work, /, *arguments, **keywords):
        future = Future()
        future.set_result(work(*arguments, **keywords))
        return future


class Rig:
    def __init__(self, base, folder, /, **parameters):
        self.base, self.track, self.commands = base, [], []
        self.has_pose = self.has_bumper = self.is_on_the_floor = self.has_lidar = True
        self.shift, self.jammed = 0j, []
        self.pilot = Autopilot(Settings().updated(parameters), Folder(folder), AtOnce())
        if self.pilot.settings.prior:
            self.pilot.ground.prior = Grid(flat.occupancy(), flat.RESOLUTION, Pose(flat.ORIGIN, 0))

    def tick(self):
        base, controller = self.base, self.pilot.controller
        reading = base.step()
        if self.has_pose and len(self.track) % 2 == 0:
            pose = Pose(reading.at + self.shift, reading.yaw)
            controller.locate(base.time, pose, base.time - reading.time)
        if self.has_bumper:
            arcs = frozenset(Arc(zone, ZONE_SPREAD) for zone in reading.zones + self.jammed)
            controller.feel(base.time, Hazards(arcs, not self.is_on_the_floor))
        if (scan := reading.scan) and self.has_lidar:
            sweep = Sweep.read(scan, scan.stamp, Mount(MOUNT, MOUNT_YAW), self.pilot.settings)
            controller.eyes.hear(base.time, sweep)
        velocity = self.pilot.tick(base.time)
        base.drive(
            velocity.linear if velocity.linear.imag else velocity.linear.real, velocity.angular
        )
        self.track.append(base.at)
        self.commands.append(velocity)
        return velocity

    def run(self, seconds):
        return [self.tick() for _ in range(round(seconds / TICK))]

    def until(self, condition, seconds=3000):
        for _ in range(round(seconds / TICK)):
            if condition():
                return
            self.tick()
        raise TimeoutError(f"at {self.base.at}, in {self.pilot.errand}")

    def finish(self):
        self.until(lambda: not self.pilot.is_busy)
        self.pilot.ground.felt = Felt.of(self.pilot.memory, None).grid
        return self.pilot.errand.ending

    def go(self, goal, yaw=0.0):
        self.pilot.go(Pose(goal, yaw))
        return self.finish()


def near(points, others, reach):
    """Which of `points` are within `reach` of one of `others`."""
    found = np.zeros(len(points), bool)
    for part in np.array_split(others, len(others) // 64 + 1):
        close = ~found & (abs(points - part.mean()) <= reach + abs(part - part.mean()).max())
        found[close] = (abs(points[close, None] - part) <= reach).any(axis=1)
    return found


def share_of_the_bedroom(track, wide_radius=0.32, tool_radius=0.15):
    """Of all that is within the tool's radius of an (r + ε)-path, what the tool passed over."""
    points = flat.lattice(0.01)
    is_roomy = flat.room_round(points, flat.SOLIDS) >= wide_radius
    is_roomy &= (points.real >= 3.85 + wide_radius) & (points.imag < 2.8)
    reached = is_roomy & (abs(points - flat.BEDROOM) < 0.02)
    while True:
        neighbours = [np.roll(reached, step, axis) for step in (-1, 1) for axis in (0, 1)]
        grown = is_roomy & np.logical_or.reduce([reached, *neighbours])
        if (grown == reached).all():
            break
        reached = grown
    points, paths = points[points.real > 3.5], points[reached]
    required = points[near(points, paths, tool_radius)]
    assert len(required) > 30_000
    return near(required, np.asarray(track), tool_radius).mean()


def shares_of_the_rooms(track, radius=0.17):
    """Of the floor that the body can get over, in the flat and in each room, what it was over."""
    points = flat.lattice(0.025)
    is_inside = (abs(points.real - 3.5) < 3.5) & (abs(points.imag - 2.5) < 2.5)
    paths = points[is_inside & (flat.room_round(points, flat.SOLIDS) >= radius)]
    floor = points[is_inside][near(points[is_inside], paths, radius)]
    is_swept = near(floor, np.asarray(track)[::2], radius)
    rooms = (
        floor.real < 4,
        (floor.real > 4) & (floor.imag < 2.8),
        (floor.real > 4) & (floor.imag > 2.9),
    )
    return [is_swept.mean(), *(is_swept[room].mean() for room in rooms)]
