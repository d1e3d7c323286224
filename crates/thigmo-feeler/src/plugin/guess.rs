use thigmo_geometry::{Aabb, Segment};

/// One thing that a [`Belief`](crate::Belief) expects, such as a stretch of wall.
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
