"""One move of the planner's, as wheels make it.

A move is answered as free only if the body went along all of its line, and as blocked only where a
sensor felt something. Either would otherwise prove what is not true.
"""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass

from thigmo.ros._hazards import Arc
from thigmo.ros._plane import STILL, Leg, Pose, unit, wrapped
from thigmo.ros._senses import Bump, Senses
from thigmo.ros._settings import Settings
from thigmo.ros._steering import ASTRAY, Manoeuvre, SpeedLimit, Steering

WAIT_MOVES, WAIT_SHARE = 16, 0.25
"""The planner waits by so many moves, which together back off by this share of r + ε."""

ATTEMPTS = 4
"""How often the robot tries to get onto a move's line, before it says what is in its way."""

SETTLED, LONGEST_SETTLING = 0.2, 3.0
"""A robot that has not moved for the first of these times is at rest. A reflex may take longer."""

STICKY = 0.6
"""The seconds that a bumper gets to spring back."""


@dataclass(frozen=True)
class Answer:
    at: complex
    arc: Arc | None = None
    """What blocked the move, with its angle in the world's frame."""


@dataclass(frozen=True)
class Order(Leg):
    """A move of the planner's."""

    then: complex | None = None
    """The goal that is foretold to follow."""
    is_docking: bool = False


class _Displaced(Exception):
    """The robot is not where its move could have taken it."""


class Mover:
    """Makes the moves of one run."""

    def __init__(self, settings: Settings, senses: Senses) -> None:
        self._settings, self._senses = settings, senses
        self._steering = Steering(settings, senses)
        self._trail: deque[Leg] = deque(maxlen=8)
        """The last lines that the body went along."""
        self._last_end: complex | None = None
        self.has_rolled_on = False
        """Whether the robot was still moving at the place where the last move was answered."""
        self.is_under_way = False
        """Whether it has come along the move's line to where it is, and met nothing."""
        self.is_jammed = False
        """Whether the bumper stays pressed with nothing to press it."""

    def make(self, move: Leg, limit: SpeedLimit, *, is_begun: bool) -> Manoeuvre[Answer]:
        """`is_begun` says that the robot may be anywhere along the move already."""
        self.is_jammed = self.is_under_way = False
        try:
            answer = yield from self._make(move, limit, is_begun)
        except _Displaced:
            # From here the line to the goal was not planned, and might cross a keep-out.
            yield from self._settle()
            self._trail.clear()
            answer = Answer(self._senses.pose.at)
        self._last_end = answer.at if answer.arc else move.end
        return answer

    def _make(self, move: Leg, limit: SpeedLimit, is_begun: bool) -> Manoeuvre[Answer]:
        senses, settings = self._senses, self._settings
        has_rolled_on, self.has_rolled_on = self.has_rolled_on and bool(self._trail), False
        if has_rolled_on and not senses.has_leapt:
            if self._rolls_onto(move):
                return (yield from self._drive(move, limit, is_move=True)) or Answer(senses.pose.at)
            yield from self._roll_back(move)
        known = [*self._trail, move if is_begun else Leg(move.start, move.start)]
        astray = min(leg.distance(senses.pose.at) for leg in known)
        if senses.has_leapt or astray > settings.allowance:
            raise _Displaced
        if self._is_a_wait(move):
            # The body has just been over this ground, so it need not go there again to know it.
            yield from self._back_off()
            yield from self._steering.stand(settings.patience / WAIT_MOVES)
            return Answer(move.end)
        touch = None
        for _ in range(ATTEMPTS):
            yield from self._back_off()
            if abs(move.end - senses.pose.at) <= settings.slack:
                return Answer(senses.pose.at)
            approach = self._approach(move, is_begun)
            leg = approach or move
            if touch := (yield from self._turn_onto(leg)):
                continue
            touch = yield from self._drive(leg, limit, is_move=approach is None)
            if approach is None:
                return touch or Answer(senses.pose.at)
            if touch and abs(touch.at - move.start) <= settings.tolerance:
                # The pose has drifted since the move before ended on this same obstacle.
                move = Leg(touch.at, move.end)
        # With no touch, it is the pose that will not keep still. One more approach would not help.
        touch = touch or (yield from self._turn_onto(move))
        touch = touch or (yield from self._drive(move, limit, is_move=True))
        return touch or Answer(senses.pose.at)

    def _rolls_onto(self, move: Leg) -> bool:
        senses, place = self._senses, move.local(self._senses.pose.at)
        is_free = senses.bump is None and not senses.hazards.pressed
        is_aimed = abs(wrapped(move.heading - senses.pose.yaw)) < ASTRAY
        slack, farthest = self._settings.slack, min(move.length, self._settings.radius)
        return is_free and is_aimed and abs(place.imag) <= slack and -slack < place.real < farthest

    def _roll_back(self, move: Leg) -> Manoeuvre[None]:
        """Stops at once, and reverses to where the move begins, which is quicker than a turn."""
        senses, settings = self._senses, self._settings
        senses.command = STILL
        yield from self._steering.stand(SETTLED / 2)
        last, place = self._trail[-1], move.local(senses.pose.at)
        beyond = last.local(senses.pose.at).real - last.local(move.start).real
        if 0 < beyond < settings.radius:
            self._trail[-1] = Leg(last.start, senses.pose.at)
            if abs(place.imag) > settings.slack or place.real > move.length:
                yield from self._steering.creep(last.heading + math.pi, beyond, lambda: False)

    def _is_a_wait(self, move: Leg) -> bool:
        settings = self._settings
        if not settings.changing or self._last_end is None:
            return False
        step = WAIT_SHARE * (settings.radius + settings.clearance) / WAIT_MOVES
        is_short = min(abs(move.end - self._last_end), move.length) <= 1.01 * step
        return is_short and any(leg.distance(move.end) <= settings.slack for leg in self._trail)

    def _approach(self, move: Leg, is_begun: bool) -> Leg | None:
        """The way back onto the move's line, if backing off or a reflex has left it."""
        at, settings = self._senses.pose.at, self._settings
        place = move.local(at)
        if place.real > move.length:
            return Leg(at, move.end)
        is_under_way = is_begun and place.real > settings.allowance >= abs(place.imag)
        if is_under_way or abs(place.imag) <= settings.slack:
            return None
        return Leg(at, move.start + (at - move.start) * (settings.slack / 2 / abs(place.imag)))

    def _turn_onto(self, leg: Leg) -> Manoeuvre[Answer | None]:
        """Gets ready to drive with a free bumper, or else gets clear of what presses it."""
        senses, steering = self._senses, self._steering
        while True:
            if steering.must_face_ahead:
                yield from steering.turn_to(leg.heading)
            yield from steering.stand(STICKY, until=lambda: not self._opposing(leg.heading))
            if not (arcs := self._opposing(leg.heading)):
                return None
            touch = self._touch(senses.pose, Arc.spanning(arcs))
            away = wrapped(senses.pose.yaw + Arc.spanning(arcs).middle + math.pi)
            if steering.must_face_ahead:
                yield from steering.turn_to(away)
            if not senses.hazards.pressed.issuperset(arcs) or not steering.must_face_ahead:
                senses.bump = None
                yield from steering.creep(away, self._settings.slack, lambda: bool(senses.bump))
                yield from steering.stand(STICKY, lambda: senses.hazards.pressed.isdisjoint(arcs))
            if not senses.hazards.pressed.issuperset(arcs):
                return touch
            # A switch that is jammed proves no obstacle.
            self.is_jammed = True
            yield from steering.stand(math.inf, lambda: not senses.hazards.pressed.issuperset(arcs))
            self.is_jammed = False

    def _drive(self, leg: Leg, limit: SpeedLimit, *, is_move: bool) -> Manoeuvre[Answer | None]:
        """Gives what was touched, if anything was."""
        senses = self._senses
        senses.bump = None
        self._trail.append(Leg(leg.start, senses.pose.at))
        then = leg.then if isinstance(leg, Order) else None
        last_speed = 0.0 if then is None else self._steering.corner_speed(leg, Leg(leg.end, then))
        for velocity in self._steering.follow(leg, limit, last_speed):
            self._check_place(leg)
            self.is_under_way = is_move
            yield velocity
            self.is_under_way = False
            self._trail[-1] = Leg(leg.start, senses.pose.at)
            if senses.bump is not None:
                return (yield from self._place(leg, senses.bump))
        self._check_place(leg)
        self.has_rolled_on = last_speed > 0
        return None

    def _check_place(self, leg: Leg) -> None:
        senses = self._senses
        if senses.has_leapt or abs(leg.local(senses.pose.at).imag) > self._settings.allowance:
            raise _Displaced

    def _place(self, leg: Leg, bump: Bump) -> Manoeuvre[Answer]:
        """Stands until the robot is at rest, and works out where it was stopped."""
        self._check_place(leg)
        measured = yield from self._settle()
        # The bumper is late, so the pose had run on. The poses measured since show by how much.
        overrun = leg.local(bump.pose.at).real - max(leg.local(at).real for at in measured)
        at = bump.pose.at - min(max(overrun, 0.0), self._settings.tolerance) * unit(leg.heading)
        self._trail[-1] = Leg(leg.start, at)
        return self._touch(Pose(at, bump.pose.yaw), bump.arc)

    def _touch(self, pose: Pose, arc: Arc) -> Answer:
        spread = min(arc.spread + self._settings.yaw_tolerance, math.pi)
        return Answer(pose.at, Arc(wrapped(pose.yaw + arc.middle), spread))

    def _opposing(self, heading: float) -> list[Arc]:
        senses = self._senses
        return [arc for arc in senses.hazards.pressed if arc.faces(heading - senses.pose.yaw)]

    def _back_off(self) -> Manoeuvre[None]:
        """Reverses until the bumper is free. Nothing feels behind, so it goes the way it came."""
        pose, settings = self._senses.pose, self._settings
        ahead, most = pose.yaw, settings.slack
        last = self._trail[-1] if self._trail else Leg(pose.at, pose.at)
        has_turned = self._steering.must_face_ahead and abs(wrapped(last.heading - ahead)) > ASTRAY
        if last.length > settings.slack and not has_turned:
            along = last.local(pose.at).real
            ahead, most = last.heading, min(along, along - last.length + settings.radius / 3)
        if most > 0:
            yield from self._steering.creep(
                ahead + math.pi, most, lambda: not self._opposing(ahead)
            )

    def _settle(self) -> Manoeuvre[list[complex]]:
        """Stands until the robot is at rest. Gives where it was measured meanwhile."""
        senses, settings = self._senses, self._settings
        began = moved = senses.now
        anchor, measured = senses.pose, [senses.measured.at]
        while abs(senses.now - moved) < SETTLED and abs(senses.now - began) < LONGEST_SETTLING:
            yield STILL
            measured.append(senses.measured.at)
            if anchor.gap(senses.pose, settings.radius) > settings.slack / 2:
                anchor, moved = senses.pose, senses.now
        # A reflex moves the robot with no command.
        senses.has_leapt = False
        return measured
