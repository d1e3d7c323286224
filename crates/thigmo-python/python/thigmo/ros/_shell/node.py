"""Wires the topics, services and timers to the autopilot."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from rclpy.clock import Clock, ClockType
from rclpy.node import Node

from thigmo import InputError
from thigmo.ros._autopilot import Autopilot
from thigmo.ros._controller import Hold
from thigmo.ros._errand import Folder
from thigmo.ros._shell import parameters
from thigmo.ros._shell.action import GoalAction
from thigmo.ros._shell.bumpers import Bumpers
from thigmo.ros._shell.displays import Displays
from thigmo.ros._shell.docks import Docks
from thigmo.ros._shell.goals import Goals
from thigmo.ros._shell.graph import Mismatch, seconds
from thigmo.ros._shell.poses import Poses
from thigmo.ros._shell.prior import Prior
from thigmo.ros._shell.scans import Scans
from thigmo.ros._shell.services import Services
from thigmo.ros._shell.status import Status
from thigmo.ros._shell.wheels import Wheels

CHECK_PERIOD = 0.5


class Shell:
    def __init__(self, node: Node, arguments: list[str]) -> None:
        self._node, settings = node, parameters.declare(node, arguments)
        folder = Folder(parameters.folder(node, settings))
        self._autopilot = autopilot = Autopilot(settings, folder, ThreadPoolExecutor(1))
        parameters.allow_changes(node, autopilot)
        self._wheels = Wheels(node, settings, autopilot.controller)
        self._poses = Poses(node, settings, autopilot.controller)
        self._bumpers = Bumpers(node, settings, autopilot.controller, self._wheels.brake)
        self._prior = Prior(node, settings, autopilot.ground)
        self._scans = Scans(node, settings, autopilot.controller.eyes, self._poses.mount)
        self._docks = Docks(node, settings, autopilot.charging)
        self._goals = Goals(node, autopilot, self._poses.goal, self._wheels.brake)
        self._action = GoalAction(node, autopilot, self._poses.goal)
        self._displays, self._status = Displays(node, autopilot), Status(node, autopilot)
        node.create_timer(1 / settings.rate, self._tick)
        # This one runs even when the simulator's clock does not.
        node.create_timer(CHECK_PERIOD, self._check, clock=Clock(clock_type=ClockType.STEADY_TIME))
        self._checked: float | None = None
        try:
            autopilot.resume()
        except InputError as error:
            node.get_logger().warning(str(error))
        self._services = Services(node, autopilot, self._wheels.brake)

    def close(self) -> None:
        with ExitStack() as afterwards:
            afterwards.callback(self._autopilot.close, "the node was ended")
            afterwards.callback(self._displays.close)
            self._wheels.close()

    def _tick(self) -> None:
        self._poses.tick()
        self._bumpers.tick()
        velocity = self._autopilot.tick(seconds(self._node))
        # While the robot docks, the wheels are another's.
        if self._autopilot.charging.request is None:
            self._wheels.send(velocity, is_busy=self._autopilot.is_busy)
        self._services.breaks.tick()
        self._docks.tick()
        self._action.tick()
        if self._status.follow(self._autopilot.errand):
            self._status.publish()

    def _check(self) -> None:
        problems = []
        parts = self._poses, self._bumpers, self._wheels, self._prior, self._goals
        checks = [part.check for part in (*parts, self._docks)]
        # Docking stops some lidars.
        checks += [] if self._autopilot.charging.is_waiting else [self._scans.check]
        for check in (self._check_the_clock, *checks):
            try:
                check()
            except Mismatch as mismatch:
                problems.append(str(mismatch))
        holds = self._autopilot.controller.holds
        problems += [hold.value for hold in holds if hold in (Hold.WHEEL_DROP, Hold.JAMMED)]
        self._status.note_problems(problems)
        self._status.publish()
        self._action.send_feedback()
        self._displays.refresh()

    def _check_the_clock(self) -> None:
        before, self._checked = self._checked, seconds(self._node)
        if before == self._checked:
            self._wheels.brake()
            raise Mismatch("the time on /clock stands still; publish it, or unset `use_sim_time`")
