use crate::evidence::Evidence;
use crate::plugin::Guesses;
use std::any::Any;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Sight;

/// The prior and the memory as one map, which every tactic can read through
/// [`Situation::believed_map`](crate::Situation::believed_map).
///
/// It may be wrong. The core only keeps it up to date, and never asks it anything. A source that
/// this run's answers have discredited is left out of every answer, until they bear it out again.
pub trait BelievedMap<const N: usize>: Any + Send {
    /// Holds the new answers against what is believed. The core calls it before it asks for plans.
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &Guesses<N>);

    /// Ceases to believe in the obstacles that the robot has seen through.
    fn see(&mut self, sight: &Sight<N>);

    /// Whether any source is believed now.
    fn is_believed(&self) -> bool;

    /// The nearest point of a believed obstacle, if it is nearer than `within`.
    fn nearest_solid(&self, point: Point<N>, within: f64) -> Option<Point<N>>;

    /// Whether the robot is expected to get along `leg`. This run's touches are not heeded:
    /// [`Situation::is_clear`](crate::Situation::is_clear) has those.
    fn is_open(&self, leg: Segment<N>) -> bool;

    /// Whether `place` is on the map, or in an area that earlier runs have been all over.
    fn is_known(&self, place: Point<N>) -> bool;

    /// The bytes held now, for the memory budget.
    fn memory_bytes(&self) -> usize;
}

impl<const N: usize> std::fmt::Debug for dyn BelievedMap<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("BelievedMap").finish_non_exhaustive()
    }
}
