"""The services by which a job is given."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from rclpy.node import Node
from std_srvs.srv import Trigger

from thigmo import InputError
from thigmo.ros._autopilot import Autopilot
from thigmo.ros._breaks import Breaks
from thigmo.ros._bumpers import Message
from thigmo.ros._errand import Errand
from thigmo.ros._options import planner_for, reworded


class Services:
    def __init__(self, node: Node, autopilot: Autopilot, brake: Callable[[], None]) -> None:
        self._autopilot, self._brake, self.breaks = autopilot, brake, Breaks(autopilot)
        for name, call, success in (
            ("cover", self._cover, "covering"),
            ("stop", self._stop, "stopped"),
            ("pause", self.breaks.pause, "paused"),
            ("go_on", self.breaks.go_on, "going on"),
            ("go_home", self.breaks.go_home, "going home"),
        ):
            node.create_service(Trigger, f"~/{name}", partial(self._serve, call, success))

    def _serve(
        self, call: Callable[[], str | None], success: str, _: Message, response: Message
    ) -> Message:
        failure = call()
        response.success, response.message = failure is None, failure or success
        if failure is None:
            self._brake()
        return response

    def _cover(self) -> str | None:
        pilot = self._autopilot
        if holds := pilot.controller.holds:
            return "; ".join(hold.value for hold in holds)
        at = pilot.controller.pose.at
        trial = Errand(pilot.settings, "cover", dock=at if pilot.dock is None else pilot.dock)
        try:
            planner_for(trial, at, {}).finish()
        except (InputError, OSError) as error:
            return reworded(str(error))
        pilot.go(None)
        return None

    def _stop(self) -> None:
        self._autopilot.stop("it was told to stop")
        self.breaks.forget()
