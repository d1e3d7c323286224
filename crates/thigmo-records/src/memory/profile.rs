use thigmo_sensing::{Margins, Task};

/// The size and the precision of the robot that a fact comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Profile {
    pub(super) radius: f64,
    pub(super) clearance: f64,
    /// The most by which two of its reports may disagree.
    pub(super) error: f64,
}

impl Profile {
    pub fn of<const N: usize>(task: &Task<N>) -> Self {
        Self {
            radius: task.body().radius(),
            clearance: task.body().clearance(),
            error: Margins::new(task).allowance(0.0),
        }
    }

    /// r + ε, the measure of what is near.
    pub(super) fn width(&self) -> f64 {
        self.radius + self.clearance
    }
}
