//! Gets an imprecise robot back along a leg that it has travelled.
//!
//! The trail runs along walls and through gaps that the robot just fitted, and its vertices are
//! reports, which may lie a hair inside a wall. A robot whose errors are biased is blocked in the same
//! way each time it is sent there. So after a block it is sent to places beside the leg, each time
//! different ones, and mostly ahead, which funnels it into a gap. Where all of those are blocked at one
//! spot, it slides along the wall.

use crate::evidence::Evidence;
use thigmo_geometry::{Dice, Point, Segment};

/// For this many tries the robot stays close to the leg.
const CLOSE_TRIES: u32 = 16;

/// After so many blocks at one spot, no more moves are made between their headings.
const BLOCKS_AT_ONE_SPOT: usize = 4;

/// A spot is this share of the error of two reports.
const SPOT: f64 = 0.25;

/// A heading within this cosine of a blocked one is taken to be blocked too.
const SAME_HEADING: f64 = 0.98;

/// How many directions are drawn for a slide.
const DRAWS: usize = 12;

/// A robot that is blocked on its way along `leg`.
pub(super) struct Wriggle<const N: usize> {
    leg: Segment<N>,
    /// Moves since the robot was last farther along than before.
    pub(super) tries: u32,
    /// The least that was left of the leg.
    left: f64,
    /// The unit directions in which the robot cannot leave the spot where it is.
    blocked: Vec<Point<N>>,
}

impl<const N: usize> Wriggle<N> {
    pub(super) fn new(leg: Segment<N>) -> Self {
        Self {
            leg,
            tries: 0,
            left: f64::INFINITY,
            blocked: Vec::new(),
        }
    }

    /// Counts the move `sent`, which has just ended.
    pub(super) fn record(&mut self, sent: Segment<N>, evidence: &Evidence<N>) {
        if evidence.position().distance(sent.from) > SPOT * evidence.allowance() {
            self.blocked.clear();
        }
        if evidence.position() != sent.to {
            self.blocked.extend((sent.to - sent.from).normalized());
        }
        let left = evidence.position().distance(self.leg.to);
        if left < self.left - evidence.task().body().clearance() / 2.0 {
            (self.left, self.tries) = (left, 0);
        }
        self.tries += 1;
    }

    /// The place to try next.
    pub(super) fn aside(&self, evidence: &Evidence<N>, dice: &mut Dice) -> Point<N> {
        let (position, place) = (evidence.position(), self.beside_the_leg(evidence, dice));
        let is_hopeless = self.blocked.len() >= BLOCKS_AT_ONE_SPOT
            && (place - position)
                .normalized()
                .is_none_or(|it| self.is_blocked(it));
        is_hopeless
            .then(|| self.slide(evidence, dice))
            .flatten()
            .unwrap_or(place)
    }

    /// A place in a direction that may be open, and that leads onwards if it can.
    fn slide(&self, evidence: &Evidence<N>, dice: &mut Dice) -> Option<Point<N>> {
        let (position, wide) = (evidence.position(), evidence.task().body().wide_radius());
        let onwards = (self.leg.to - position).normalized()? + dice.direction() * dice.share();
        let open = (0..DRAWS)
            .map(|_| dice.direction())
            .filter(|&it| !self.is_blocked(it));
        let heading = open.max_by(|a, b| a.dot(onwards).total_cmp(&b.dot(onwards)))?;
        Some(position + heading * dice.length(2.0 * evidence.allowance(), 3.0 * wide))
    }

    /// Whether `heading` is among those that are blocked here.
    fn is_blocked(&self, heading: Point<N>) -> bool {
        let sum = self
            .blocked
            .iter()
            .fold(Point::ORIGIN, |sum, &one| sum + one);
        let outermost = self
            .blocked
            .iter()
            .map(|one| one.dot(sum))
            .fold(f64::INFINITY, f64::min);
        outermost > 0.0 && heading.dot(sum) > outermost
            || self
                .blocked
                .iter()
                .any(|one| one.dot(heading) > SAME_HEADING)
    }

    fn beside_the_leg(&self, evidence: &Evidence<N>, dice: &mut Dice) -> Point<N> {
        let (position, error) = (evidence.position(), evidence.allowance());
        let normal = (evidence.fresh_touch()).and_then(|touch| touch.measured_normal(error));
        if let (1, Some(normal)) = (self.tries, normal) {
            return position + normal * (2.0 * error);
        }
        let body = evidence.task().body();
        let (widest, longest) = (
            (2.0 * error).max(body.clearance() / 2.0),
            2.0 * body.wide_radius(),
        );
        let foot = self.leg.nearest(position);
        let onwards = ((self.leg.to - self.leg.from).normalized()).unwrap_or(Point::ORIGIN);
        if self.tries > CLOSE_TRIES && is_thin(evidence) && dice.chance(0.3) {
            // It may be in a wedge on the wrong side of a wall, whose end is some way off.
            return foot + dice.direction() * (longest * dice.share());
        }
        if self.tries > CLOSE_TRIES && dice.chance(0.2) {
            // A longer run at the gap, since the leg may be the rest of a longer one.
            return foot - onwards * dice.length(widest, 4.0 * longest);
        }
        let towards =
            |end: Point<N>, length: f64| foot.lerp(end, (length / foot.distance(end)).min(1.0));
        let base = match dice.share() {
            ..0.02 => return towards(self.leg.from, 4.0 * longest),
            ..0.04 => towards(self.leg.from, 4.0 * longest),
            // A robot's aim errs by the smaller an angle, the farther off its goal is.
            ..0.08 => return foot + onwards * dice.length(longest, 4.0 * longest),
            ..0.12 => towards(self.leg.from, dice.length(0.0, longest)),
            ..0.35 => foot,
            _ => towards(self.leg.to, dice.length(widest, longest)),
        };
        let shift = dice.direction() + normal.unwrap_or(Point::ORIGIN) * dice.share();
        base + shift * dice.length(error / 2.0, widest)
    }
}

/// Whether the robot is so thin that a stop beside the trail may have a wall between them.
pub(super) fn is_thin<const N: usize>(evidence: &Evidence<N>) -> bool {
    evidence.task().body().radius() < evidence.allowance()
}
