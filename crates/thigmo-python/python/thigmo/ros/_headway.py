"""When to look again at a way that was blocked.

The planner goes back to a door that someone stood in only once it has felt every other wall.
A fresh run remembers those touches without being bound by them, and so tries the door much sooner.
"""

from __future__ import annotations

import math

from thigmo.ros._moves import Answer

FRUITLESS = (8, 16, 32, 64)
"""The contacts without headway that each run is allowed. The next goes on to its verdict."""


class Headway:
    def __init__(self, goal: complex, step: float) -> None:
        """Headway is getting nearer to `goal` than ever, by `step`."""
        self._goal, self._step = goal, step
        self._nearest, self._contacts = math.inf, 0
        self._allowed = list(FRUITLESS)

    def is_lacking(self, answer: Answer) -> bool:
        """Notes an answer. Says whether to begin a fresh run."""
        if (distance := abs(answer.at - self._goal)) < self._nearest - self._step:
            self._nearest, self._contacts = distance, 0
        self._contacts += answer.arc is not None
        if not self._allowed or self._contacts < self._allowed[0]:
            return False
        self._allowed, self._contacts = self._allowed[1:], 0
        return True
