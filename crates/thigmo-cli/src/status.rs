use thigmo::Outcome;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    Unreachable = 1,
    Fault = 2,
    Stopped = 3,
}

impl Status {
    /// Of `verify`: the journal does not bear out its outcome.
    pub(crate) const REFUTED: Self = Self::Unreachable;
}

impl From<&Outcome> for Status {
    fn from(outcome: &Outcome) -> Self {
        match outcome {
            Outcome::Reached | Outcome::Covered => Self::Done,
            Outcome::Unreachable(_) => Self::Unreachable,
            _ => Self::Stopped,
        }
    }
}
