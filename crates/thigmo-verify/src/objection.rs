//! What can be wrong with a verdict.

use std::fmt;
use thigmo_sensing::{Cause, ImpossibleAnswer};

/// Why a run's moves and answers do not bear out its outcome. It prints as one line.
///
/// Moves are numbered from 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Objection {
    /// The task cannot end so, as a cover cannot end as `reached`.
    #[non_exhaustive]
    WrongTask {
        /// The outcome's name.
        outcome: &'static str,
    },
    /// A move leaves the bounds, or is to no place.
    #[non_exhaustive]
    OutOfBounds {
        /// Which move.
        number: usize,
        /// Where it leads.
        goal: Vec<f64>,
    },
    /// A move could take the body over the edge of the zone, given the tolerance.
    #[non_exhaustive]
    OutOfZone {
        /// Which move.
        number: usize,
        /// A place on it that is too near to the outside.
        place: Vec<f64>,
    },
    /// An answer cannot be true in any world.
    #[non_exhaustive]
    ImpossibleAnswer {
        /// Which move it answers.
        number: usize,
        /// What is wrong with it.
        why: ImpossibleAnswer,
    },
    /// The robot was blocked on ground that it has also travelled.
    #[non_exhaustive]
    Contradiction {
        /// Which move travelled the ground.
        number: usize,
        /// The contact point, or else the stop.
        block: Vec<f64>,
        /// The likely causes, and what to do about them.
        remedy: String,
    },
    /// The robot does not end at the target, or after a cover at the start.
    #[non_exhaustive]
    WrongEnd {
        /// Where it ends.
        at: Vec<f64>,
        /// Where it should.
        end: Vec<f64>,
    },
    /// A search claims to have reached a target that no answer reports.
    TargetNotFelt,
    /// The obstacles touched leave a way from the start to the target.
    #[non_exhaustive]
    WayOpen {
        /// The target.
        target: Vec<f64>,
    },
    /// The route misses a point that it requires.
    #[non_exhaustive]
    Unswept {
        /// The point.
        point: Vec<f64>,
        /// A place that requires it, to which the obstacles touched leave a way.
        required_from: Vec<f64>,
    },
    /// A best effort claims a proof, with a tolerance that bears none.
    Unproved,
    /// The check was not finished, so the verdict may be right or wrong.
    #[non_exhaustive]
    Undecided {
        /// [`Cause::Interrupted`], [`Cause::MemoryBudget`], or [`Cause::GaveUp`] if the
        /// coordinates are too large for the clearance.
        cause: Cause,
    },
}

impl Objection {
    /// A word for programs, such as `way_open`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::WrongTask { .. } => "wrong_task",
            Self::OutOfBounds { .. } => "out_of_bounds",
            Self::OutOfZone { .. } => "out_of_zone",
            Self::ImpossibleAnswer { .. } => "impossible_answer",
            Self::Contradiction { .. } => "contradiction",
            Self::WrongEnd { .. } => "wrong_end",
            Self::TargetNotFelt => "target_not_felt",
            Self::WayOpen { .. } => "way_open",
            Self::Unswept { .. } => "unswept",
            Self::Unproved => "unproved",
            Self::Undecided { .. } => "undecided",
        }
    }

    /// The point that shows the fault, if there is one.
    pub fn witness(&self) -> Option<&[f64]> {
        match self {
            Self::OutOfBounds { goal: point, .. }
            | Self::OutOfZone { place: point, .. }
            | Self::Contradiction { block: point, .. }
            | Self::WrongEnd { at: point, .. }
            | Self::WayOpen { target: point }
            | Self::Unswept { point, .. } => Some(point),
            _ => None,
        }
    }
}

impl fmt::Display for Objection {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongTask { outcome } => write!(out, "this task cannot end as `{outcome}`"),
            Self::OutOfBounds { number, goal } => {
                write!(out, "move {number}, to {}, is out of bounds", written(goal))
            }
            Self::OutOfZone { number, place } => write!(
                out,
                "move {number} does not keep the body inside the zone, at {}",
                written(place)
            ),
            Self::ImpossibleAnswer { number, why } => write!(out, "move {number}: {why}"),
            Self::Contradiction {
                number,
                block,
                remedy,
            } => write!(
                out,
                "the robot was blocked at {} on ground that it travelled in move {number}, so \
                 nothing is proved; {remedy}",
                written(block)
            ),
            Self::WrongEnd { at, end } => {
                let (at, end) = (written(at), written(end));
                write!(out, "the robot ends at {at}, and not at {end}")
            }
            Self::Unproved => out.write_str("the tolerance is more than a proof bears"),
            Self::TargetNotFelt => out.write_str("no answer reports the target"),
            Self::WayOpen { target } => write!(
                out,
                "the obstacles touched leave a way from the start to the target at {}",
                written(target)
            ),
            Self::Unswept {
                point,
                required_from,
            } => {
                let way = if point == required_from {
                    "it".to_owned()
                } else {
                    format!("{}, from which it is required", written(required_from))
                };
                write!(
                    out,
                    "the route does not sweep {}, though the obstacles touched leave a way to {way}",
                    written(point)
                )
            }
            Self::Undecided { cause } => out.write_str(match cause {
                Cause::Interrupted => "undecided: the check was interrupted",
                Cause::MemoryBudget => "undecided: the check ran out of memory; allow it more",
                _ => "undecided: the clearance is lost in rounding so far from the origin",
            }),
        }
    }
}

impl std::error::Error for Objection {}

/// A point as the command line reads it.
fn written(point: &[f64]) -> String {
    Vec::from_iter(point.iter().map(|x| format!("{x:?}"))).join(",")
}
