//! What the robot does until its next bump.

use super::course::Course;
use super::touches::Touches;
use super::trail::{Foothold, Trail};
use std::collections::VecDeque;
use thigmo_geometry::Point;

/// A course, then some straight moves, then a walk back along the trail. Any part may be missing.
pub(super) struct Plan<const N: usize> {
    course: Option<Course<N>>,
    moves: VecDeque<Point<N>>,
    /// Where the course meets the trail.
    joins: Option<Foothold<N>>,
    /// Where the walk back ends.
    retreat: Option<Foothold<N>>,
}

/// One move of a plan.
#[derive(Clone, Copy)]
pub(super) struct Move<const N: usize> {
    pub(super) goal: Point<N>,
    /// The place on the trail that the move goes back to, if it does.
    pub(super) back_to: Option<Foothold<N>>,
}

impl<const N: usize> Plan<N> {
    pub(super) fn straight(moves: impl IntoIterator<Item = Point<N>>) -> Self {
        Self {
            course: None,
            moves: moves.into_iter().collect(),
            joins: None,
            retreat: None,
        }
    }

    pub(super) fn along(course: Course<N>) -> Self {
        Self {
            course: Some(course),
            ..Self::straight([])
        }
    }

    pub(super) fn back_to(foothold: Foothold<N>) -> Self {
        Self {
            retreat: Some(foothold),
            ..Self::straight([])
        }
    }

    /// Follows `course` to the foothold `joins`, and the trail from there back to `end`.
    pub(super) fn back_by(course: Course<N>, joins: Foothold<N>, end: Foothold<N>) -> Self {
        Self {
            course: Some(course),
            joins: Some(joins),
            ..Self::back_to(end)
        }
    }

    pub(super) fn then(mut self, goal: Point<N>) -> Self {
        self.moves.push_back(goal);
        self
    }

    /// The next move. A walk back asks for the same one again until the trail is cut there.
    pub(super) fn next(
        &mut self,
        position: Point<N>,
        trail: &mut Trail<N>,
        touches: &Touches<N>,
    ) -> Option<Move<N>> {
        let on_course = self
            .course
            .as_mut()
            .and_then(|course| course.advance(position, touches));
        if let Some(goal) = on_course.or_else(|| self.moves.pop_front()) {
            return Some(Move {
                goal,
                back_to: None,
            });
        }
        if let Some(foothold) = self.joins.take() {
            trail.cut_at(foothold);
        }
        let end = self.retreat?;
        let back_to = trail
            .step_back(end)
            .or((position != end.point).then_some(end))?;
        Some(Move {
            goal: back_to.point,
            back_to: Some(back_to),
        })
    }
}
