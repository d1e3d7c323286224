"""The node's settings as the planner's options, and the planner's words as the node's."""

from __future__ import annotations

import re

from thigmo import Options, Planner
from thigmo.ros._charging import full_range
from thigmo.ros._errand import Errand
from thigmo.ros._settings import described

PARAMETERS = {name: name for name, _, _ in described()} | {"within": "goal_tolerance"}

UNPROVED = 0.255
"""A tolerance of this share of the clearance is just more than any proof bears."""


def planner_for(errand: Errand, start: complex, files: Options) -> Planner:
    """`files` has the journal, the memory and the prior. Raises InputError and OSError."""
    settings, at, options = errand.settings, (start.real, start.imag), files.copy()
    options.update({"tolerance": settings.tolerance, "changing": settings.changing})
    options.update({"zone": settings.zone or None, "keep_out": settings.keep_out or None})
    options.update({"datum": settings.datum or None, "best_effort": settings.best_effort})
    options["look_ahead"] = 1
    if settings.best_effort:
        # The planner is not told of each leap of the pose, so it must claim no proof.
        options["tolerance"] = max(settings.tolerance, UNPROVED * settings.clearance)
    if settings.sight_error and settings.scan_topic:
        options["sight_error"] = settings.sight_error[0], settings.sight_error[1]
    if settings.max_travel and not errand.is_aside:
        # A resumed run counts its own travel, and a fresh one knows nothing of the last.
        spent = 0.0 if errand.is_resumed else errand.travel
        options["max_travel"] = max(settings.max_travel - spent, settings.slack)
    if settings.range and errand.dock is not None and not errand.is_aside:
        options.update(
            {"range": full_range(settings), "dock": (errand.dock.real, errand.dock.imag)}
        )
    radius, clearance = settings.radius, settings.clearance
    if errand.goal is not None:
        options["within"] = None if errand.is_aside else settings.goal_tolerance or None
        target = errand.goal.at.real, errand.goal.at.imag
        return Planner.navigate(at, target, radius=radius, clearance=clearance, **options)
    options.update({"tool_radius": settings.tool_radius or None, "area": settings.area or None})
    options["lane_angle"] = settings.lane_angle if settings.lane_angle >= 0 else None
    options["edge_gap"] = settings.edge_gap or None
    return Planner.cover(at, radius=radius, clearance=clearance, **options)


def reworded(message: str) -> str:
    """With only those names in brackets that are parameters of the node."""

    def kept(names: re.Match[str]) -> str:
        own = [PARAMETERS[name] for name in re.findall(r"\w+", names[0]) if name in PARAMETERS]
        return f" ({', '.join(f'`{name}`' for name in own)})" if own else ""

    return re.sub(r" \(`\w+`(?:(?:,| or| and) `\w+`)*\)", kept, message)
