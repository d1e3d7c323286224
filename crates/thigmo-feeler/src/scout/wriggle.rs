//! Gets an imprecise robot back along a leg that it has travelled.
//!
//! The trail runs along walls and through gaps that the robot just fitted, and its vertices are
//! reports, which may lie a hair inside a wall. A robot whose errors are biased is blocked in the same
//! way each time it is sent there. So after a block it is sent to places beside the leg, each time
//! different ones, and mostly ahead, which funnels it into a gap.

use super::dice::Dice;
use crate::evidence::Evidence;
use thigmo_geometry::{Point, Segment};

/// For this many tries the robot stays close to the leg.
const CLOSE_TRIES: u32 = 16;

/// A robot that is blocked on its way along `leg`.
pub(super) struct Wriggle<const N: usize> {
    leg: Segment<N>,
    /// Moves since the robot was last farther along than before.
    pub(super) tries: u32,
    /// The least that was left of the leg.
    left: f64,
}

impl<const N: usize> Wriggle<N> {
    pub(super) fn new(leg: Segment<N>) -> Self {
        Self {
            leg,
            tries: 0,
            left: f64::INFINITY,
        }
    }

    /// Counts the move that has just ended.
    pub(super) fn record(&mut self, evidence: &Evidence<N>) {
        let left = evidence.position().distance(self.leg.to);
        if left < self.left - evidence.task().body().clearance() / 2.0 {
            (self.left, self.tries) = (left, 0);
        }
        self.tries += 1;
    }

    /// A place beside the leg to try next.
    pub(super) fn aside(&self, evidence: &Evidence<N>, dice: &mut Dice) -> Point<N> {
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
        if self.tries > CLOSE_TRIES && is_thin(evidence) && dice.chance(0.3) {
            // It may be in a wedge on the wrong side of a wall, whose end is some way off.
            return foot + dice.direction() * (longest * dice.share());
        }
        if self.tries > CLOSE_TRIES && dice.chance(0.2) {
            // A longer run at the gap, since the leg may be the rest of a longer one.
            let backwards = (self.leg.from - self.leg.to).normalized();
            return foot + backwards.unwrap_or(Point::ORIGIN) * dice.length(widest, 4.0 * longest);
        }
        let towards =
            |end: Point<N>, length: f64| foot.lerp(end, (length / foot.distance(end)).min(1.0));
        let base = match dice.share() {
            ..0.02 => return self.leg.from,
            ..0.04 => self.leg.from,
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
