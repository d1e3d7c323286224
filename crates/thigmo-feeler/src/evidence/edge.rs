use std::sync::Arc;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Margins, Task, Zone};

/// Moves keep this many tolerances between the body and the edge: a stop may be reported two off
/// the commanded line, and the next move errs by another.
const ERRORS: f64 = 3.0;

/// The edge of the zone, which forbids as if each point beyond it had been touched.
#[derive(Clone)]
pub(crate) struct Edge<const N: usize> {
    pub(crate) zone: Arc<dyn Zone<N>>,
    /// No (r + ε)-path comes this near.
    pub(crate) margin: f64,
    /// Clear moves stay this far away.
    pub(crate) berth: f64,
}

impl<const N: usize> Edge<N> {
    pub(super) fn new(task: &Task<N>, zone: Arc<dyn Zone<N>>) -> Self {
        let margin = Margins::new(task).zone_margin();
        let safe = task.body().radius() + ERRORS * task.tolerance();
        Self {
            zone,
            margin,
            berth: safe.midpoint(margin),
        }
    }

    /// The nearest forbidden ball, if it comes nearer than `distance` to `point`.
    pub(crate) fn ball_near(&self, point: Point<N>, distance: f64) -> Option<Ball<N>> {
        let outside = self.zone.nearest_outside(point, self.margin + distance)?;
        Some(Ball::new(outside, self.margin))
    }

    /// Whether any of `leg` is within the berth.
    pub(crate) fn blocks(&self, leg: &Segment<N>) -> bool {
        self.zone.nearest_outside(leg.from, self.berth).is_some()
            || self.zone.stop(*leg, self.berth).is_some()
    }

    /// As [`Self::blocks`], but a leg that begins too near need only come no nearer.
    pub(crate) fn stops(&self, leg: Segment<N>) -> bool {
        !self.zone.keeps(leg, self.berth)
    }

    /// `point`, moved straight away from the edge until that no longer forbids it, if that works.
    pub(crate) fn pushed_in(&self, mut point: Point<N>) -> Option<Point<N>> {
        let mut spare = (self.margin - self.berth) / 4.0;
        for push in 0..24 {
            let Some(ball) = self.ball_near(point, 0.0) else {
                return Some(point);
            };
            // In a narrow channel, what is spared at one side is too much for the other.
            spare *= if push < N { 1.0 } else { 0.6 };
            point = ball.center + (point - ball.center).normalized()? * (self.margin + spare);
        }
        None
    }
}
