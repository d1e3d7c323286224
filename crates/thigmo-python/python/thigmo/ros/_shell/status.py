"""Says what the node is doing and what is wrong, in the log and on a topic."""

from __future__ import annotations

import json
import time

from rclpy.node import Node
from std_msgs.msg import String

from thigmo.ros._autopilot import Autopilot
from thigmo.ros._errand import Errand
from thigmo.ros._shell.graph import LATCHED

DISCOVERY = 3.0
"""The seconds after the start in which a topic may simply not have been found yet."""


class Status:
    def __init__(self, node: Node, autopilot: Autopilot) -> None:
        self._log, self._autopilot = node.get_logger(), autopilot
        self._publisher = node.create_publisher(String, "~/status", LATCHED)
        self._began = time.monotonic()
        self._problems: list[str] = []
        self._errand: Errand | None = None
        self._is_logged = False
        self._number = 0
        self._sent = ""

    def note_problems(self, problems: list[str]) -> None:
        if time.monotonic() - self._began < DISCOVERY:
            return
        for problem in problems:
            if problem not in self._problems:
                self._log.warning(problem)
        if self._problems and not problems:
            self._log.info("nothing is wrong any more")
        self._problems = problems

    def follow(self, errand: Errand | None) -> bool:
        """Logs an errand's beginning and its end. Says whether there was one."""
        has_ended = self._log_ending()
        if errand is None or errand is self._errand:
            return has_ended
        self._errand, self._is_logged = errand, False
        self._number += 1
        if not self._log_ending():
            goal = errand.goal
            what = f"going to ({goal.at.real:.2f}, {goal.at.imag:.2f})" if goal else "covering"
            self._log.info(f"resumed: {what}" if errand.is_resumed else what)
        return True

    def publish(self) -> None:
        controller, charging = self._autopilot.controller, self._autopilot.charging
        content: dict[str, object] = {"ready": not controller.holds, "problems": self._problems}
        content |= {"paused": controller.is_paused, "charging": charging.is_waiting}
        if (errand := self._errand) is not None:
            content |= {"errand": self._number, "task": errand.task}
            content |= {"moves": errand.moves, "contacts": errand.contacts}
            if (end := errand.ending) is not None:
                content |= {"outcome": end.outcome, "cause": end.cause, "reason": end.reason}
                content |= {"trusted": end.trusted, "proved": end.proved}
            elif (left := errand.seconds_left(controller.pose.at)) is not None:
                content["seconds_left"] = round(left)
            if errand.area is not None:
                done, whole = errand.area
                content |= {"covered_area": round(done, 2), "area": whole and round(whole, 2)}
        if (text := json.dumps(content)) != self._sent:
            self._sent = text
            self._publisher.publish(String(data=text))

    def _log_ending(self) -> bool:
        errand = self._errand
        if errand is None or (ending := errand.ending) is None or self._is_logged:
            return False
        self._is_logged = True
        for warning in ending.warnings:
            self._log.warning(warning)
        figures = f"{ending.outcome} after {errand.moves} moves and {errand.contacts} contacts"
        if ending.reason:
            self._log.warning(f"{figures}: {ending.reason}")
        else:
            self._log.info(figures)
        return True
