"""The simulated robot as a ROS 2 node, in place of hardware.

It publishes clock, pose, bumper, wheel_drop, battery_state and map, and perhaps scan. It takes
cmd_vel, and serves dock and undock. Its other services make trouble.
"""

from __future__ import annotations

import argparse
import contextlib
import math
import os
import time
from array import array
from collections.abc import Callable
from functools import partial
from typing import TextIO

import flat
import rclpy
from battery import Battery
from builtin_interfaces.msg import Time
from geometry_msgs.msg import PoseStamped, Twist, TwistStamped
from lidar import Scan
from mujoco_base import TICK, ZONE_SPREAD, Base, Reading
from nav_msgs.msg import OccupancyGrid
from rclpy.executors import ExternalShutdownException, SingleThreadedExecutor
from rclpy.publisher import Publisher
from rclpy.qos import DurabilityPolicy, QoSProfile, qos_profile_sensor_data
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import BatteryState, LaserScan
from std_msgs.msg import Bool, Float32MultiArray, Header
from std_srvs.srv import SetBool, Trigger

TRACK_COLUMNS = "time,x,y,yaw,speed,bumps,person_bumps,told,battery,docked,"
TRACK_COLUMNS += "pose,bumper,floor,person,walker,scan"

BATTERY_TICKS = 400

PATIENCE = 0.4
"""The real seconds for which the clock waits for a node that has been answering each tick."""


def stamp(seconds: float) -> Time:
    """Counts from 1 s, since ROS takes 0 for no time at all."""
    whole, part = divmod(round(seconds * 1000) + 1000, 1000)
    return Time(sec=whole, nanosec=part * 1_000_000)


class Robot:
    """Joins a `Base` to ROS."""

    def __init__(self, base: Base, battery: Battery, *, stamped: bool, stay: float) -> None:
        self._base, self._battery, self._stay = base, battery, stay
        self._node = node = rclpy.create_node("robot")
        self._executor = SingleThreadedExecutor()
        self._executor.add_node(node)
        self._clock = node.create_publisher(Clock, "/clock", 10)
        self._pose = node.create_publisher(PoseStamped, "pose", qos_profile_sensor_data)
        self._bumper = node.create_publisher(Float32MultiArray, "bumper", qos_profile_sensor_data)
        self._wheel_drop = node.create_publisher(Bool, "wheel_drop", 10)
        self._battery_state = node.create_publisher(BatteryState, "battery_state", 1)
        self._scan: Publisher | None = None
        for name in ("dock", "undock"):
            node.create_service(Trigger, name, partial(self._dock, name == "dock"))
        node.create_subscription(TwistStamped if stamped else Twist, "cmd_vel", self._obey, 1)
        self._switches = {"pose": True, "bumper": True, "floor": True, "person": False}
        self._switches |= {"walker": False, "scan": True}
        for name in self._switches:
            node.create_service(SetBool, f"~/{name}", self._switch(name))
        self._is_commanded = False
        self._told = 0.0
        self._publish_map()

    def run(self, speed: float, track: TextIO) -> None:
        """Runs at up to `speed` times real time, but only as fast as commands come."""
        print(TRACK_COLUMNS, file=track)
        base, switches = self._base, self._switches
        for tick in range(1 << 62):
            began, patience = time.monotonic(), PATIENCE if self._is_commanded else TICK
            self._is_commanded = False
            self._report(base.step(), with_pose=tick % 2 == 0)
            self._battery.step(TICK)
            if tick % BATTERY_TICKS == 0:
                self._battery_state.publish(BatteryState(percentage=round(self._battery.share, 2)))
            row = [base.time, base.at.real, base.at.imag, base.yaw, base.speed, base.bumps]
            row += [base.person_bumps, self._told, self._battery.share, self._battery.is_docked]
            row += switches.values()
            print(",".join(f"{value:.4f}" for value in row), file=track, flush=True)
            while True:
                wait = TICK / speed if self._is_commanded else patience if speed > 1 else TICK
                if (left := began + wait - time.monotonic()) <= 0:
                    break
                self._executor.spin_once(timeout_sec=left)

    def _report(self, reading: Reading, *, with_pose: bool) -> None:
        if with_pose and self._switches["pose"]:
            message = PoseStamped()
            message.header.frame_id, message.header.stamp = "map", stamp(reading.time)
            place, turn = message.pose.position, message.pose.orientation
            place.x, place.y = reading.at.real, reading.at.imag
            turn.z, turn.w = math.sin(reading.yaw / 2), math.cos(reading.yaw / 2)
            self._pose.publish(message)
        if self._switches["bumper"]:
            numbers = [number for zone in reading.zones for number in (zone, ZONE_SPREAD)]
            self._bumper.publish(Float32MultiArray(data=numbers))
        # Docking stops a TurtleBot's lidar.
        if reading.scan is not None and self._switches["scan"] and not self._battery.is_docked:
            self._publish_scan(reading.scan)
        self._clock.publish(Clock(clock=stamp(self._base.time)))

    def _publish_scan(self, scan: Scan) -> None:
        if self._scan is None:
            self._scan = self._node.create_publisher(LaserScan, "scan", qos_profile_sensor_data)
        fields = vars(scan) | {"ranges": array("f", scan.ranges)}
        header = Header(frame_id="lidar", stamp=stamp(fields.pop("stamp")))
        self._scan.publish(LaserScan(header=header, **fields))

    def _dock(
        self, is_docked: bool, _: Trigger.Request, answer: Trigger.Response
    ) -> Trigger.Response:
        answer.success = self._battery.switch(self._base.at, is_docked=is_docked)
        return answer

    def _obey(self, message: Twist | TwistStamped) -> None:
        twist = getattr(message, "twist", message)
        if self._battery.share > 0 and not self._battery.is_docked:
            self._base.drive(twist.linear.x, twist.angular.z)
        self._is_commanded, self._told = True, abs(twist.linear.x) + abs(twist.angular.z)

    def _switch(self, name: str) -> Callable[[SetBool.Request, SetBool.Response], SetBool.Response]:
        def serve(request: SetBool.Request, response: SetBool.Response) -> SetBool.Response:
            self._switches[name], response.success = request.data, True
            if name == "floor":
                self._wheel_drop.publish(Bool(data=not request.data))
            if name == "person":
                self._base.admit_a_person(flat.KITCHEN_DOOR if request.data else -9, self._stay)
            if name == "walker":
                self._base.let_a_person_walk(*flat.WALK)
            return response

        return serve

    def _publish_map(self) -> None:
        cells = flat.occupancy()
        grid = OccupancyGrid(data=array("b", cells.tobytes()))
        grid.header.frame_id, grid.info.resolution = "map", flat.RESOLUTION
        grid.info.height, grid.info.width = cells.shape
        corner = grid.info.origin.position
        corner.x, corner.y = flat.ORIGIN.real, flat.ORIGIN.imag
        latched = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
        self._node.create_publisher(OccupancyGrid, "map", latched).publish(grid)


def main() -> None:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--start", type=float, nargs=2, default=[flat.START.real, flat.START.imag])
    parser.add_argument("--speed", type=float, default=1.0, help="the most times real time")
    parser.add_argument("--seed", type=int, default=0, help="chooses the pose's errors")
    parser.add_argument("--reflex", action="store_true", help="back away from each bump")
    parser.add_argument("--lidar", action="store_true", help="publish scans")
    parser.add_argument("--rough", action="store_true", help="have a pose that is 5 to 15 cm off")
    parser.add_argument("--battery", type=float, default=math.inf, help="the seconds that it lasts")
    parser.add_argument("--stamped", action="store_true", help="take TwistStamped")
    parser.add_argument("--stay", type=float, default=20.0, help="the seconds that a person stays")
    parser.add_argument("--track", default=os.devnull, help="a CSV file for its true positions")
    args = parser.parse_args()
    if not args.speed >= 1:
        parser.error("--speed must be 1 or more")
    rclpy.init(args=[])
    start = complex(*args.start)
    base = Base(start, args.seed, reflex=args.reflex, lidar=args.lidar, rough=args.rough)
    robot = Robot(base, Battery(args.battery, start), stamped=args.stamped, stay=args.stay)
    with (
        open(args.track, "w") as track,
        contextlib.suppress(KeyboardInterrupt, ExternalShutdownException),
    ):
        robot.run(args.speed, track)


if __name__ == "__main__":
    main()
