use std::fmt;

/// Why a run ended as [`Unreachable`](crate::Outcome::Unreachable) or
/// [`Stopped`](crate::Outcome::Stopped), for programs. The outcome's reason is for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// Unreachable: the obstacles touched or trusted leave no (r + ε)-path to the target.
    NoPath,
    /// Unreachable: the start is nearer than r + ε to an obstacle.
    TightStart,
    /// Unreachable: the target is nearer than r + ε to an obstacle.
    TightTarget,
    /// Unreachable: a search felt its target outside the bounds.
    TargetOutOfBounds,
    /// Unreachable: a search swept all that it could reach, and felt no target.
    TargetNotFound,
    /// The next move could have passed the budget of travel.
    TravelBudget,
    /// The budget of moves is used up.
    MoveBudget,
    /// The budget of time is used up.
    TimeBudget,
    /// The budget of memory is used up.
    MemoryBudget,
    /// The user or the calling program ended the run.
    Interrupted,
    /// The record ends before the run does.
    Unfinished,
    /// The robot gave no answer, or one that could not be read.
    RobotFailed,
    /// An answer cannot be true in any world.
    ImpossibleAnswer,
    /// The answers fit no one world that stands still.
    Contradiction,
    /// The robot was blocked again and again where it had passed before.
    Stuck,
    /// A search repeated a move after a break, and may have lost a touch of its target.
    RepeatedMove,
    /// The journal could not be written.
    JournalFailed,
    /// The planner ended without a proof, or asked for a step that cannot be taken.
    GaveUp,
    /// Some ground or the target is farther from the dock than a charge lasts.
    OutOfRange,
}

impl Cause {
    /// Every cause.
    pub const ALL: &[Self] = &[
        Self::NoPath,
        Self::TightStart,
        Self::TightTarget,
        Self::TargetOutOfBounds,
        Self::TargetNotFound,
        Self::TravelBudget,
        Self::MoveBudget,
        Self::TimeBudget,
        Self::MemoryBudget,
        Self::Interrupted,
        Self::Unfinished,
        Self::RobotFailed,
        Self::ImpossibleAnswer,
        Self::Contradiction,
        Self::Stuck,
        Self::RepeatedMove,
        Self::JournalFailed,
        Self::GaveUp,
        Self::OutOfRange,
    ];

    /// The word in summaries and journals, such as `move_budget`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoPath => "no_path",
            Self::TightStart => "tight_start",
            Self::TightTarget => "tight_target",
            Self::TargetOutOfBounds => "target_out_of_bounds",
            Self::TargetNotFound => "target_not_found",
            Self::TravelBudget => "travel_budget",
            Self::MoveBudget => "move_budget",
            Self::TimeBudget => "time_budget",
            Self::MemoryBudget => "memory_budget",
            Self::Interrupted => "interrupted",
            Self::Unfinished => "unfinished",
            Self::RobotFailed => "robot_failed",
            Self::ImpossibleAnswer => "impossible_answer",
            Self::Contradiction => "contradiction",
            Self::Stuck => "stuck",
            Self::RepeatedMove => "repeated_move",
            Self::JournalFailed => "journal_failed",
            Self::GaveUp => "gave_up",
            Self::OutOfRange => "out_of_range",
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
