"""A battery that runs down with the time, and charges at the robot's dock."""

from __future__ import annotations

DOCK_REACH, CHARGING_SECONDS = 0.15, 30.0


class Battery:
    """A full one lasts for `seconds`."""

    def __init__(self, seconds: float, dock: complex) -> None:
        self._seconds, self._dock = seconds, dock
        self.share, self.is_docked = 1.0, False

    def switch(self, at: complex, *, is_docked: bool) -> bool:
        """Docks or undocks. That fails if it is so already, and far from the dock."""
        is_done = is_docked != self.is_docked and abs(at - self._dock) < DOCK_REACH
        self.is_docked ^= is_done
        return is_done

    def step(self, seconds: float) -> None:
        """Lets time pass."""
        self.share += seconds / (CHARGING_SECONDS if self.is_docked else -self._seconds)
        self.share = min(max(self.share, 0.0), 1.0)
