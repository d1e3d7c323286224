"""Pauses and ways home, after which an errand goes on. Each call gives why it fails, if it does."""

from __future__ import annotations

from dataclasses import replace

from thigmo.ros._autopilot import Autopilot
from thigmo.ros._errand import Errand
from thigmo.ros._plane import Pose


class Breaks:
    def __init__(self, autopilot: Autopilot) -> None:
        self._pilot = autopilot
        errand = autopilot.errand
        self._held = errand if errand is not None and errand.left_off is not None else None
        """The errand whose journal waits."""
        self._way_back: Errand | None = None

    def pause(self) -> str | None:
        pilot = self._pilot
        if pilot.errand is None or not pilot.is_busy:
            return "no errand is under way"
        pilot.controller.is_paused = True
        pilot.leave_off(pilot.errand, pilot.controller.pose.at)
        return None

    def go_home(self) -> str | None:
        pilot, errand = self._pilot, self._pilot.errand
        if pilot.dock is None:
            return "no errand has shown where the dock is; set `dock`"
        if errand and pilot.is_busy and not errand.is_aside and errand.start is not None:
            if errand.goal is None and not errand.has_journal:
                return "the cover would be lost, since `journal` is false; stop it first"
            self._held = errand if errand.has_journal else None
            pilot.leave_off(errand, pilot.controller.pose.at)
        self._go_aside(pilot.dock, "it was sent home")
        return None

    def go_on(self) -> str | None:
        pilot, errand = self._pilot, self._pilot.errand
        if errand is not None and pilot.controller.is_paused:
            pilot.controller.is_paused = False
            pilot.leave_off(errand, None)
        elif pilot.charging.is_waiting:
            pilot.charging.is_waiting = False
        elif self._held is not None and self._held.left_off is not None:
            self._way_back = self._go_aside(self._held.left_off, "it was told to go on")
        else:
            return "no errand waits to go on"
        return None

    def forget(self) -> None:
        """For a stop."""
        self._held = None

    def tick(self) -> None:
        pilot, held, errand = self._pilot, self._held, self._pilot.errand
        if held is None or errand is None or errand is held:
            return
        if not errand.is_aside:
            self._held = None
        elif errand is self._way_back and errand.ending and errand.ending.outcome == "reached":
            resumed, self._held = replace(held, is_resumed=True, ending=None), None
            pilot.leave_off(resumed, None)
            pilot.take(resumed)

    def _go_aside(self, place: complex, reason: str) -> Errand:
        self._pilot.stop(reason, keep=self._held is not None)
        return self._pilot.take(
            Errand(self._pilot.settings, "nav", Pose(place, 0.0), is_aside=True)
        )
