"""Checking a journal's outcome."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from thigmo import _native
from thigmo._run import Outcome
from thigmo._values import FileName, file_name, number, optional


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if it `holds`."""

    finding: Literal["confirmed", "no_claim", "refuted", "undecided"]
    """A run that was stopped has "no_claim". A check that ran out of memory is "undecided"."""
    holds: bool
    """Whether the journal claims nothing that it does not bear out."""
    outcome: Outcome
    """How the journal says that its run ended."""
    moves: int
    """The moves that were answered."""
    objection: str | None
    """Why it does not hold, as one word for programs."""
    reason: str | None
    """The same, for people."""
    witness: list[float] | None
    """A point that shows the fault, if there is one."""
    trusted: list[str] = field(default_factory=list, hash=False)
    """What the check took on trust, as the run did: "prior", or nothing."""
    lapped: float | None = None
    """With laps, the share of the zone's edge that has them all."""
    pivots: int | None = None
    """With a turning radius, the corners that are no step of such an arc, and that no bump made."""

    def __bool__(self) -> bool:
        return self.holds


def verify(journal: FileName, *, max_memory: float | None = None) -> Verification:
    """Checks a journal's outcome from its moves and answers alone, with no planner and no world.

    max_memory: the MiB that the check may hold, 2048 by default.
    """
    memory = optional(number, "max_memory", max_memory)
    return Verification(**_native.verify(file_name("journal", journal), memory))
