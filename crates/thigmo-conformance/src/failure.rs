use std::fmt;

/// A broken promise.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Failure {
    /// The world shows a verdict or a move to be wrong.
    Wrong(String),
    /// The run stopped without a verdict, or did not end.
    Stuck(String),
    /// The answers do not bear out the verdict.
    Unverified(String),
    /// The same answers gave other moves, so a journal would not resume.
    Unrepeatable,
    /// Something panicked. Only the soak catches that.
    Panic(String),
}

/// A broken promise, and the case that shows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breach {
    /// Checking this seed alone shows it again.
    pub seed: u64,
    /// What went wrong.
    pub failure: Failure,
    /// The task, the robot and the world.
    pub case: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong(why) => write!(out, "wrong: {why}"),
            Self::Stuck(why) => write!(out, "stuck: {why}"),
            Self::Unverified(why) => write!(out, "unverified: {why}"),
            Self::Unrepeatable => out.write_str("unrepeatable: the same answers gave other moves"),
            Self::Panic(why) => write!(out, "panic: {why}"),
        }
    }
}

impl fmt::Display for Breach {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "seed {}, {}; in {}",
            self.seed, self.failure, self.case
        )
    }
}

impl std::error::Error for Breach {}
