use std::f64::consts::SQRT_2;
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Answer, Goal, Margins, Task};

/// The share of the clearance that is too small to matter, yet far above rounding.
const HAIR: f64 = 1e-3;

/// A blocked move.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bump<const N: usize> {
    /// Where the robot stopped.
    pub at: Point<N>,
    /// No (r + ε)-path meets this ball. It allows for the sensor and the tolerance.
    pub forbidden: Ball<N>,
    /// The ball round the stop, unless `forbidden` holds it.
    around_stop: Option<Ball<N>>,
}

impl<const N: usize> Bump<N> {
    /// All the balls that no (r + ε)-path meets. [`forbidden`](Self::forbidden) is the largest, but
    /// that of a bumper's zone lies ahead, and need not hold the one round the stop.
    pub fn balls(&self) -> impl Iterator<Item = Ball<N>> + use<N> {
        std::iter::once(self.forbidden).chain(self.around_stop)
    }
}

/// The lengths that follow from a task's margins: how small cells must be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub(crate) margins: Margins,
    pub(crate) tolerance: f64,
    pub(crate) hair: f64,
    /// A blocked move rules out whatever is this near to both its ends.
    pub(crate) sure_radius: f64,
    /// The largest covering radius of a lattice that keeps the guarantee.
    pub(crate) cell_radius: f64,
    /// The side of the paper's cubes, less only for a tool, or where a search must feel its target.
    pub(crate) side: f64,
}

impl Fit {
    pub(crate) fn new<const N: usize>(task: &Task<N>) -> Self {
        let (radius, clearance) = (task.body().radius(), task.body().clearance());
        let (tolerance, hair) = (task.tolerance(), HAIR * clearance);
        let margins = Margins::new(task);
        // The true stop is within the tolerance D of the move, whatever is reported. The verifier
        // must see that in balls: one round the report, and one round the part of the move that is
        // within 2D of it. Either the report is within √2 D of the move, or that part is no longer
        // than 2√2 D.
        let sure_radius = margins.margin() - SQRT_2 * tolerance;
        // What two cells share must be ruled out by a block between them. If it is within ρ of both
        // ends of a move of length 2h, it is within √(ρ² − h²) of the middle. There the ball of the
        // whole move has the radius margin − h, which is enough if √2 ρ is below the margin.
        let mut cell_radius = (sure_radius.max(margins.margin() / SQRT_2)).min(0.95 * clearance);
        if task.goal() == Goal::Search {
            cell_radius = cell_radius.min(0.99 * radius - 2.0 * tolerance);
        }
        if task.tool_radius().is_some() {
            // From the middle of a cell, the tool must reach all that any place in it requires.
            cell_radius = cell_radius.min(margins.reach() - margins.required_radius());
        }
        let n = N as f64;
        let side = (clearance / n.sqrt().max(2.0)).min(2.0 * cell_radius / n.sqrt());
        Self {
            margins,
            tolerance,
            hair,
            sure_radius,
            cell_radius,
            side,
        }
    }

    /// What a blocked answer proves.
    pub(crate) fn bump<const N: usize>(&self, answer: &Answer<N>) -> Bump<N> {
        let (forbidden, around) = (
            self.margins.forbidden(answer),
            self.margins.around_stop(answer.at),
        );
        let overhang = forbidden.center.distance(around.center) + around.radius - forbidden.radius;
        let forgiven = self.allowance(answer.at) - 2.0 * self.tolerance;
        Bump {
            at: answer.at,
            forbidden,
            around_stop: (overhang > forgiven).then_some(around),
        }
    }

    /// The error allowed between two reported points near `place`.
    pub(crate) fn allowance<const N: usize>(&self, place: Point<N>) -> f64 {
        self.margins.allowance(place.magnitude())
    }
}
