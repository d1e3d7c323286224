use crate::{Answer, Trace, Traced, View};
use thigmo_geometry::Point;

/// Whatever keeps a robot from answering: a lost link, a motor fault, a malformed message.
pub type RobotError = Box<dyn std::error::Error + Send + Sync>;

/// A ball, real or simulated, that moves in straight lines and stops when it bumps into something.
pub trait Robot<const N: usize> {
    /// Moves straight towards `goal` until it arrives, is blocked, or [pauses](Answer::paused).
    fn move_towards(&mut self, goal: Point<N>) -> Result<Answer<N>, RobotError>;

    /// What it sees where it has just answered. By default that is nothing.
    fn look(&mut self) -> View {
        View::default()
    }

    /// The means to follow a wall, if this robot has it.
    fn boundary_sensor(&mut self) -> Option<&mut dyn BoundarySensor<N>> {
        None
    }
}

/// The sense that BUG1 and CBUG need: following a wall in the plane while touching it.
pub trait BoundarySensor<const N: usize> {
    /// Slides to the next station. The last straight move must have been blocked.
    fn trace(&mut self, request: &Trace<N>) -> Result<Traced<N>, RobotError>;
}
