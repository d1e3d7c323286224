"""The battery, and the robot's time at its dock. Each generator yields once a tick."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from thigmo.ros._controller import Controller
from thigmo.ros._plane import Leg
from thigmo.ros._settings import Settings

RESERVE = 0.05
"""The share of the battery that is never planned for. A Create 3 powers off below 2%."""

FARTHEST_DOCKING = 1.0
"""A robot that docks by itself does so within this distance of the place `dock`."""


def full_range(settings: Settings) -> float:
    """The travel with which the robot leaves its dock."""
    return settings.range * (settings.charged - RESERVE)


class Charging:
    def __init__(self, settings: Settings, controller: Controller) -> None:
        self._settings, self._controller = settings, controller
        self.share: float | None = None
        """Of the battery, by its last word."""
        self._is_fresh = False
        self.can_dock = False
        """Whether the robot has its own way to dock and undock."""
        self.request: Literal["dock", "undock"] | None = None
        """What it is to do by that. Whoever carries it out clears this, however it ends."""
        self.is_waiting = False
        """Whether it waits for the battery. Clearing this sends it on."""

    def hear(self, share: float) -> None:
        self.share, self._is_fresh = share, True

    def take_range(self) -> float | None:
        """The travel that is left, if there is news of that."""
        is_fresh, self._is_fresh = self._is_fresh, False
        if not is_fresh or self.share is None:
            return None
        return self._settings.range * max(self.share - RESERVE, 0.0)

    def cancel(self) -> None:
        self.request, self.is_waiting = None, False

    def dock(self, place: complex | None) -> Iterator[None]:
        if place is not None and abs(self._controller.pose.at - place) < FARTHEST_DOCKING:
            yield from self._ask("dock")

    def charge(self, place: complex) -> Iterator[None]:
        """Ends back at `place`. With no word from a battery, it waits to be sent on."""
        if self._is_charged:
            return
        self.is_waiting = True
        yield from self.dock(place)
        while self.is_waiting and not self._is_charged:
            yield
        self.is_waiting, self._is_fresh = False, True
        yield from self.undock(place)

    def undock(self, place: complex | None) -> Iterator[None]:
        """If that has moved the robot to near `place`, it then drives there."""
        controller, settings, before = self._controller, self._settings, self._controller.pose.at
        if not self.can_dock:
            return
        yield from self._ask("undock")
        controller.halt()
        while not controller.is_ready:
            yield
        way = Leg(controller.pose.at, before if place is None else place)
        controller.begin_run()
        if (
            abs(way.start - before) > settings.allowance
            and place is not None
            and way.length < FARTHEST_DOCKING
        ):
            controller.move(way, lambda _: settings.slow_speed)
            while controller.take_answer() is None:
                yield

    @property
    def _is_charged(self) -> bool:
        return self.share is not None and self.share >= self._settings.charged

    def _ask(self, request: Literal["dock", "undock"]) -> Iterator[None]:
        self.request = request if self.can_dock else None
        while self.request is not None:
            yield
