use super::Guesses;
use crate::evidence::Evidence;
use thigmo_geometry::{Aabb, Segment};
use thigmo_sensing::Sight;

/// What a move is expected to cost: that walls go on, or what a map shows. It may be wrong.
///
/// A belief speaks through [`Guess`]es, which add to the length of the legs that meet them. The core
/// caps each charge, so a belief can make a way costly but never close it. For runs to repeat, the
/// same calls must give the same results.
pub trait Belief<const N: usize>: Send {
    /// Brings the guesses up to date. It is called before the first move, and after each answer.
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &mut Guesses<N>);

    /// Takes what the robot has seen. It is no part of the evidence.
    fn see(&mut self, sight: &Sight<N>, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        let _ = (sight, evidence, guesses);
    }

    /// The bytes held now, for the memory budget.
    fn memory_bytes(&self) -> usize {
        0
    }
}

/// One thing that a [`Belief`] expects, such as a stretch of wall.
///
/// The core keeps the charges that it has asked for, so a guess does not change: withdraw it, and
/// add another. That costs time in proportion to the cells that it affects.
pub trait Guess<const N: usize>: Send + Sync {
    /// A box outside which it charges nothing.
    fn bounds(&self) -> Aabb<N>;

    /// What it adds to the length of `leg`, in either direction. A leg that is cut in two should be
    /// charged the same in all.
    fn charge(&self, leg: &Segment<N>) -> f64;

    /// Whether it may charge a leg inside `region`, which meets its bounds. A `false` saves time,
    /// and holds for every box inside that one.
    fn affects(&self, region: &Aabb<N>) -> bool {
        let _ = region;
        true
    }
}
