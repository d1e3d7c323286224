use super::trail::Foothold;
use thigmo_geometry::Point;

/// One move.
#[derive(Clone, Copy)]
pub(crate) struct Move<const N: usize> {
    pub(crate) goal: Point<N>,
    pub(crate) kind: Kind<N>,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<const N: usize> {
    /// It extends the trail. It may be the straight move with this number in a tactic's plan.
    Onward(Option<usize>),
    /// It goes back to this place on the trail.
    Back(Foothold<N>),
    /// It is part of a wriggle, and so no part of the trail, or undoing it would pass for progress.
    Aside,
    /// It only passes time, on ground just travelled. Its answer teaches nothing.
    Wait,
}

impl<const N: usize> Move<N> {
    pub(crate) fn onward(goal: Point<N>) -> Self {
        let kind = Kind::Onward(None);
        Self { goal, kind }
    }

    pub(super) fn back(vertex: Foothold<N>) -> Self {
        let (goal, kind) = (vertex.point, Kind::Back(vertex));
        Self { goal, kind }
    }
}
