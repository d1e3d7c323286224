use std::sync::Arc;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::foreknowledge::Solids;
use thigmo_sensing::{Goal, Margins, Remainder, Task, Zone};

/// Moves keep this many tolerances between the body and the edge: a stop may be reported two off
/// the commanded line, and the next move errs by another.
const ERRORS: f64 = 3.0;

/// A trusted wall may be touched, so a cover keeps only the tolerance from it, and this share of the
/// clearance. It goes wherever there is the second share more.
pub(super) const BESIDE_A_WALL: f64 = 1.0 / 32.0;
pub(super) const NARROWEST: f64 = 1.0 / 4.0;

/// The edge of the zone and of any trusted walls, which forbids as if each point beyond it had been
/// touched.
#[derive(Clone)]
pub(crate) struct Edge<const N: usize> {
    pub(crate) zone: Arc<dyn Zone<N>>,
    /// The same, without the ground beside trusted walls that no (r + ε)-path requires. Tactics try
    /// that ground, but no proof should come back for a speck of it.
    pub(crate) owed: Arc<dyn Zone<N>>,
    /// The part of it at which moves are cut short.
    pub(crate) limits: Option<Arc<dyn Zone<N>>>,
    /// No (r + ε)-path comes this near.
    pub(crate) margin: f64,
    /// Clear moves stay this far away.
    pub(crate) berth: f64,
    pub(crate) has_trusted_walls: bool,
}

impl<const N: usize> Edge<N> {
    pub(crate) fn new(
        task: &Task<N>,
        limits: Option<Arc<dyn Zone<N>>>,
        solids: Option<Arc<dyn Solids<N>>>,
    ) -> Option<Self> {
        let (body, margins) = (task.body(), Margins::new(task));
        // In a best effort the edge is kept to with all of the tolerance, and more is given up.
        let excess = task.tolerance() - margins.tolerance();
        let mut margin = margins.zone_margin() + excess;
        let mut berth = (body.radius() + ERRORS * margins.tolerance() + excess).midpoint(margin);
        let mut inset = 0.0;
        if solids.is_some() && task.goal() == Goal::Cover {
            let standoff = body.radius() + task.tolerance();
            // The zone is made smaller to keep its own berth, and a start must stay inside it.
            let most = limits.as_ref().map_or(f64::INFINITY, |_| standoff / 2.0);
            inset = (berth - standoff - BESIDE_A_WALL * body.clearance()).clamp(0.0, most);
            berth -= inset;
            margin -= limits.as_ref().map_or(0.0, |_| inset);
            margin = margin.min(berth + NARROWEST * body.clearance());
        }
        let remainder = |fringe| match solids.clone() {
            Some(solids) => {
                let zone = limits.clone();
                Some(Arc::new(Remainder {
                    zone,
                    inset,
                    solids,
                    fringe,
                }) as _)
            }
            None => limits.clone(),
        };
        Some(Self {
            zone: remainder(0.0)?,
            owed: remainder(margins.zone_margin() - margins.required_radius())?,
            limits,
            margin,
            berth,
            has_trusted_walls: solids.is_some(),
        })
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
