//! What is known of where the robot truly is, and so how far it may go.
//!
//! A robot that is within the tolerance of a place, and aims within the tolerance of its goal,
//! stays within the tolerance of the line between them. So that line must keep the standoff.

use super::edge::Edge;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Task;

/// Each corner of a hull multiplies the work of checking a move from it.
const MOST_CORNERS: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Footing<const N: usize> {
    /// The robot is within the tolerance of this place, which has room.
    Sure(Point<N>),
    /// It was blocked, and reports a `stop` without room. But it is still within the tolerance of
    /// the hull of the `corners` that it moved between, all of which has room.
    Unsure {
        corners: Vec<Point<N>>,
        stop: Point<N>,
    },
    /// It started or jumped too near to the outside, and has not got away.
    Tight(Point<N>),
}

impl<const N: usize> Footing<N> {
    pub(super) fn at(place: Point<N>, edge: &Edge<N>) -> Self {
        match edge.has_room(place) {
            true => Self::Sure(place),
            false => Self::Tight(place),
        }
    }

    /// How far the robot may go towards `wanted`. `None` if it may not set out.
    pub(super) fn farthest(&self, wanted: Point<N>, edge: &Edge<N>) -> Option<Point<N>> {
        match self {
            &Self::Sure(from) => edge.cut(Segment::new(from, wanted)),
            Self::Unsure { corners, stop } => (corners.contains(&wanted)
                || corners.len() < MOST_CORNERS && edge.clears_fan(corners, *stop, wanted))
            .then_some(wanted),
            &Self::Tight(from) => {
                let exit = edge.exit(Segment::new(from, wanted))?;
                edge.cut(Segment::new(exit, wanted)).or(Some(exit))
            }
        }
    }

    /// Takes a block at `stop`, on a move to `goal` that was allowed.
    pub(super) fn blocked(
        &mut self,
        goal: Point<N>,
        stop: Point<N>,
        task: &Task<N>,
        edge: &Edge<N>,
    ) {
        // Unlike rounded reports, the lines cannot creep outwards from one block to the next.
        let on_line = |from| Segment::new(from, goal).nearest(stop);
        *self = match std::mem::replace(self, Self::Sure(stop)) {
            Self::Sure(from) if task.tolerance() == 0.0 => Self::Sure(on_line(from)),
            _ if edge.has_room(stop) => Self::Sure(stop),
            Self::Sure(from) => Self::Unsure {
                corners: vec![from, goal],
                stop,
            },
            Self::Unsure { mut corners, .. } => {
                if !corners.contains(&goal) {
                    corners.push(goal);
                }
                Self::Unsure { corners, stop }
            }
            // A small body may report a place outside, though it is not.
            Self::Tight(from) if edge.is_outside(stop) && !task.may_jump() => {
                Self::Tight(on_line(from))
            }
            Self::Tight(_) => Self::Tight(stop),
        };
    }
}
