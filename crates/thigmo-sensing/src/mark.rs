use thigmo_geometry::{Aabb, Ball, Ellipsoid};

/// One piece of what a planner has learnt, for pictures.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark<const N: usize> {
    /// A cell, or a run of cells that are alike.
    Cell(Aabb<N>, Tint),
    /// A round region: what a contact rules out, or a cell of a lattice that is not cubic.
    Ball(Ball<N>, Tint),
    /// A virtual boundary that the planner kept within for a while.
    Fence(Ellipsoid<N>),
}

/// What a planner knows of a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tint {
    /// Told apart from its surroundings, but not explored: the paper's White.
    Unexplored,
    /// Visited, or known to be free: the paper's Yellow.
    Free,
    /// No place for a ball of radius r + ε: the paper's Red.
    Forbidden,
    /// Of no use for reaching the target: the paper's Gray.
    Pruned,
}
