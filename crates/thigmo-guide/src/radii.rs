//! How much room the robot's centre wants from an obstacle point that is only believed.

use thigmo_geometry::Point;
use thigmo_sensing::{Margins, Task};

/// The charge for each unit of length with the least room. It stops rising at three times that.
const SQUEEZE: f64 = 0.6;
const MOST_LACK: f64 = 9.0;

#[derive(Clone, Copy)]
pub(crate) struct Radii {
    /// r.
    pub(crate) radius: f64,
    /// With less than this, the body overlaps the obstacle, errors allowed for.
    pub(crate) overlap: f64,
    /// r + ε/2. With less than this, the way counts as a wall.
    pub(crate) least: f64,
    /// r + ε.
    pub(crate) wanted: f64,
    /// r + ε, less a hair, so that a way that has just that is not charged for rounding.
    pub(crate) ample: f64,
    /// The corners of a way keep a little more from the map, so that the legs between them have enough.
    pub(crate) aim: f64,
}

impl Radii {
    pub(crate) fn new<const N: usize>(task: &Task<N>) -> Self {
        let body = task.body();
        Self {
            radius: body.radius(),
            overlap: body.radius() - Margins::new(task).allowance(task.start().magnitude()),
            least: body.radius() + body.clearance() / 2.0,
            wanted: body.wide_radius(),
            ample: body.wide_radius() - body.clearance() / 256.0,
            aim: body.wide_radius() + body.clearance() / 16.0,
        }
    }

    /// How short `room` is: 0 for all that is wanted, and 1 for the least.
    pub(crate) fn lack(&self, room: f64) -> f64 {
        (self.wanted - room) / (self.wanted - self.least)
    }

    /// The charge for each unit of length with only this much `room`. It rises steeply at first, or
    /// it would pay to shave every corner.
    pub(crate) fn squeeze(&self, room: f64) -> f64 {
        SQUEEZE * self.lack(room).clamp(0.0, MOST_LACK).sqrt()
    }
}

/// An obstacle point that is too near, and by how much.
#[derive(Clone, Copy)]
pub(crate) struct Intruder<const N: usize> {
    pub(crate) point: Point<N>,
    pub(crate) depth: f64,
}

impl<const N: usize> Intruder<N> {
    /// Keeps the deeper of `worst` and this one.
    pub(crate) fn keep(worst: &mut Option<Self>, point: Point<N>, depth: f64) {
        if depth > worst.map_or(0.0, |worst| worst.depth) {
            *worst = Some(Self { point, depth });
        }
    }
}
