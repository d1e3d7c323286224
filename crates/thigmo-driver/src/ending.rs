use thigmo_sensing::{Cause, Outcome};

/// Words that tell the cause of an ending that was stored with its reason only. These are the
/// messages of release 0.1.0, so the list does not follow today's.
const STORED_REASONS: &[(&str, Cause)] = &[
    ("the start is nearer", Cause::TightStart),
    ("the target is nearer", Cause::TightTarget),
    ("the target is outside the bounds", Cause::TargetOutOfBounds),
    ("the target is nowhere", Cause::TargetNotFound),
    ("the robot failed", Cause::RobotFailed),
    ("the travel budget", Cause::TravelBudget),
    ("moves is used up", Cause::MoveBudget),
    ("the time budget", Cause::TimeBudget),
    ("the memory budget", Cause::MemoryBudget),
    ("has not come to its end", Cause::Unfinished),
    ("was sent again after a break", Cause::RepeatedMove),
    ("malformed answer", Cause::RobotFailed),
    ("the input ended", Cause::RobotFailed),
    ("cannot read the answer", Cause::RobotFailed),
    ("no longer reads moves", Cause::RobotFailed),
    ("but the dimension is", Cause::RobotFailed),
    ("impossible answer", Cause::ImpossibleAnswer),
    ("check its sensors", Cause::ImpossibleAnswer),
    ("check its position sensor", Cause::ImpossibleAnswer),
    ("blocked again and again", Cause::Stuck),
    ("found no way back", Cause::Stuck),
    ("the robot may be stuck", Cause::Stuck),
    ("prove nothing", Cause::Contradiction),
    ("so nothing is proved", Cause::Contradiction),
    ("cannot write the journal", Cause::JournalFailed),
    ("D* Lite", Cause::GaveUp),
    ("a strategy pruned", Cause::GaveUp),
    ("the planner", Cause::GaveUp),
];

/// An outcome, with a cause if and only if it is unreachable or stopped.
#[derive(Clone, Debug, PartialEq)]
pub struct Ending {
    /// How the run ended.
    pub outcome: Outcome,
    /// Why.
    pub cause: Option<Cause>,
    /// In a best effort, whether the guarantee's assumptions held.
    pub proved: Option<bool>,
    /// In a cover of named areas, the place from which each part of them was covered.
    pub entries: Vec<Vec<f64>>,
}

impl Ending {
    /// Takes the most general cause if `cause` is none, or belongs to another outcome.
    pub fn new(outcome: Outcome, cause: Option<Cause>) -> Self {
        let cause = match outcome {
            Outcome::Reached | Outcome::Covered => None,
            Outcome::Unreachable(_) => cause.filter(is_proof).or(Some(Cause::NoPath)),
            _ => cause
                .filter(|cause| !is_proof(cause))
                .or(Some(Cause::GaveUp)),
        };
        Self {
            outcome,
            cause,
            proved: None,
            entries: Vec::new(),
        }
    }

    #[cold]
    pub(crate) fn stopped(cause: Cause, reason: impl ToString) -> Self {
        Self::new(Outcome::Stopped(reason.to_string()), Some(cause))
    }

    /// That of a run which has not ended.
    pub fn unfinished() -> Self {
        Self::stopped(Cause::Unfinished, "the run has not come to its end")
    }

    /// An ending that was stored without its cause. A reason that no release wrote is the caller's.
    pub fn inferred(outcome: Outcome) -> Self {
        let reason = outcome.reason().unwrap_or_default();
        let known = STORED_REASONS
            .iter()
            .find(|(words, _)| reason.contains(words));
        let cause = known.map_or(Cause::Interrupted, |&(_, cause)| cause);
        Self::new(outcome, Some(cause))
    }

    /// That of a best effort, in which the assumptions have held if it `is_proved`.
    pub(crate) fn of_best_effort(self, is_proved: bool) -> Self {
        let ending = match &self.outcome {
            Outcome::Unreachable(reason) if !is_proved => Self::stopped(
                Cause::GaveUp,
                format_args!("it seems that {reason}, but with such errors that is no proof"),
            ),
            _ => self,
        };
        Self {
            proved: Some(is_proved),
            ..ending
        }
    }

    /// Whether the run stopped because the world seems to have changed under it.
    pub(crate) fn blames_the_world(&self) -> bool {
        matches!(self.cause, Some(Cause::Stuck | Cause::Contradiction))
    }
}

fn is_proof(cause: &Cause) -> bool {
    matches!(
        cause,
        Cause::NoPath
            | Cause::TightStart
            | Cause::TightTarget
            | Cause::TargetOutOfBounds
            | Cause::TargetNotFound
    )
}
