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
}

/// The lengths that follow from a task's margins: how small cells must be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub(crate) margins: Margins,
    pub(crate) tolerance: f64,
    pub(crate) hair: f64,
    /// The largest covering radius of a lattice that keeps the guarantee.
    pub(crate) cell_radius: f64,
    /// The side of the paper's cubes, less only where touch or the tolerance demands it.
    pub(crate) side: f64,
}

impl Fit {
    pub(crate) fn new<const N: usize>(task: &Task<N>) -> Self {
        let (radius, clearance) = (task.body().radius(), task.body().clearance());
        let (tolerance, hair) = (task.tolerance(), HAIR * clearance);
        let margins = Margins::new(task);
        // A stop reported within three tolerances of a cell's centre must rule the cell out.
        let mut cell_radius = (margins.margin() - 3.0 * tolerance).min(0.95 * clearance);
        if task.goal() == Goal::Search {
            cell_radius = cell_radius.min(0.99 * radius - 2.0 * tolerance);
        }
        let n = N as f64;
        // The far corners of the next cube are side * sqrt(n + 8) / 2 from the start of a move.
        let side = (clearance / n.sqrt().max(2.0))
            .min(2.0 * (margins.margin() - hair) / (n + 8.0).sqrt())
            .min(2.0 * cell_radius / n.sqrt());
        Self {
            margins,
            tolerance,
            hair,
            cell_radius,
            side,
        }
    }

    /// What a blocked answer proves.
    pub(crate) fn bump<const N: usize>(&self, answer: &Answer<N>) -> Bump<N> {
        Bump {
            at: answer.at,
            forbidden: self.margins.forbidden(answer),
        }
    }

    /// The error allowed between two reported points near `place`.
    pub(crate) fn allowance<const N: usize>(&self, place: Point<N>) -> f64 {
        self.margins.allowance(place.magnitude())
    }
}
