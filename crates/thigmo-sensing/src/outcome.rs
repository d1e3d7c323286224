/// How a run ended: done, proved impossible, or stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The robot is at the target.
    Reached,
    /// The robot has swept all it must, and is back at the start. In a changing world the start may
    /// have ended up in a wall; the robot is then beside it, and a warning says so.
    Covered,
    /// Proof, with its reason, that there is no (r + ε)-path to the target. Never means giving up.
    Unreachable(String),
    /// The run ended without a verdict, for this reason.
    Stopped(String),
}

impl Outcome {
    /// `reached`, `covered`, `unreachable` or `stopped`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Reached => "reached",
            Self::Covered => "covered",
            Self::Unreachable(_) => "unreachable",
            Self::Stopped(_) => "stopped",
        }
    }

    /// Why the task was not done, if it was not.
    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Reached | Self::Covered => None,
            Self::Unreachable(reason) | Self::Stopped(reason) => Some(reason),
        }
    }
}
