//! What the robot does until its next bump.

use super::retreat::Retreat;
use super::trail::Foothold;
use crate::course::Course;
use crate::evidence::Barrier;
use crate::plugin::{Fate, Plan};
use crate::situation::Situation;
use std::iter::Enumerate;
use std::vec::IntoIter;
use thigmo_geometry::{Point, Segment};

/// The most moves in a tactic's plan, and its greatest length in multiples of r + ε.
const LONGEST_PLAN: u32 = 4096;

/// It may be longer still by this many times the distance from the start to the target.
const DETOUR: f64 = 16.0;

/// A course, then some straight moves, then a retreat along the trail. Any part may be missing.
pub(crate) struct Trip<const N: usize> {
    /// For the log: the tactic's name, or what the core's own step is for.
    pub(super) why: &'static str,
    pub(super) legs: Legs<N>,
    /// Where the course meets the trail.
    pub(super) joins: Option<Foothold<N>>,
    pub(super) retreat: Option<Retreat<N>>,
}

/// What is left of the course and the straight moves.
#[derive(Clone)]
pub(super) struct Legs<const N: usize> {
    course: Option<Course<N>>,
    moves: Enumerate<IntoIter<Point<N>>>,
    /// For a tactic's plan, the moves and the length that it has left.
    leash: Option<(u32, f64)>,
    /// Whether such a plan may enter forbidden balls.
    pub(super) is_bold: bool,
    /// How many barriers the plan has allowed for. Its first moves may narrow a touch, and raise more.
    pub(super) barriers: usize,
}

impl<const N: usize> Trip<N> {
    /// A plan of the core's own.
    pub(crate) fn proved(why: &'static str, plan: Plan<N>) -> Self {
        Self {
            why,
            legs: Legs {
                course: plan.course,
                moves: plan.moves.into_iter().enumerate(),
                leash: None,
                is_bold: plan.is_bold,
                barriers: 0,
            },
            joins: None,
            retreat: None,
        }
    }

    /// A tactic's plan, in place of a proved step of this length.
    pub(crate) fn tried(
        (name, plan): (&'static str, Plan<N>),
        length: f64,
        situation: &Situation<'_, N>,
    ) -> Self {
        let (task, target) = (situation.evidence().task(), situation.evidence().target());
        let span = target.map_or(0.0, |target| target.distance(task.start()));
        let spare = f64::from(LONGEST_PLAN) * task.body().wide_radius() + DETOUR * span;
        let mut trip = Self::proved(name, plan);
        trip.legs.leash = Some((LONGEST_PLAN, length + spare));
        trip
    }

    pub(crate) fn back_to(why: &'static str, end: Foothold<N>) -> Self {
        Self {
            retreat: Some(Retreat::new(end)),
            ..Self::proved(why, Plan::through([]))
        }
    }

    /// Follows `course` to the foothold `joins`, and the trail from there back to `end`.
    pub(crate) fn back_by(
        why: &'static str,
        course: Course<N>,
        joins: Foothold<N>,
        end: Foothold<N>,
    ) -> Self {
        Self {
            joins: Some(joins),
            retreat: Some(Retreat::new(end)),
            ..Self::proved(why, Plan::along(course))
        }
    }
}

impl<const N: usize> Legs<N> {
    pub(super) fn are_a_tactics(&self) -> bool {
        self.leash.is_some()
    }

    /// The next goal from `position`, within the bounds, and its place among a tactic's straight moves.
    pub(super) fn next(
        &mut self,
        position: Point<N>,
        situation: &Situation<'_, N>,
    ) -> Result<(Point<N>, Option<usize>), Fate> {
        let evidence = situation.evidence();
        let on_course =
            (self.course.as_mut()).and_then(|course| course.advance(position, situation));
        let (goal, number) = match on_course {
            Some(goal) => (goal, None),
            None => {
                let (number, goal) = self.moves.next().ok_or(Fate::Done)?;
                (goal, self.are_a_tactics().then_some(number))
            }
        };
        let leg = Segment::new(position, evidence.within_bounds(goal));
        if let Some((moves, length)) = &mut self.leash {
            (*moves, *length) = (
                moves.checked_sub(1).ok_or(Fate::Dropped)?,
                *length - leg.length(),
            );
            // Of a ball that the robot is in, nothing says which way is out.
            let holds_robot = |barrier: &Barrier<N>| barrier.holds(position);
            let is_barred = || {
                !self.is_bold && evidence.barriers().block(leg, holds_robot)
                    || evidence.edge().is_some_and(|edge| edge.stops(leg))
            };
            if !goal.is_finite() || *length < 0.0 || is_barred() {
                return Err(Fate::Dropped);
            }
        } else if self.is_outdated(leg, situation) {
            return Err(Fate::Dropped);
        }
        Ok((leg.to, number))
    }

    fn is_outdated(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> bool {
        let mut newer = situation
            .evidence()
            .barriers()
            .all()
            .iter()
            .skip(self.barriers);
        newer.any(|barrier| barrier.blocks(&leg))
    }
}
