use crate::Error;

/// Limits that end a run as [`Stopped`](crate::Outcome::Stopped).
///
/// Travel and moves count from the start of the task, those in a resumed journal included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Budget {
    /// No move is begun that could take the travel past this.
    pub travel: Option<f64>,
    /// The most moves.
    pub moves: Option<u64>,
    /// The most seconds on the clock since the driver was made, waiting for the robot included.
    pub seconds: Option<f64>,
    /// The most MiB that the planner and the record of the route may hold: 2048 by default.
    pub memory_mib: f64,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            travel: None,
            moves: None,
            seconds: None,
            memory_mib: 2048.0,
        }
    }
}

impl Budget {
    /// Refuses a limit that is negative or NaN, as a driver does.
    pub fn check(&self) -> Result<(), Error> {
        let limits = [
            ("travel", self.travel),
            ("seconds", self.seconds),
            ("memory", Some(self.memory_mib)),
        ];
        for (name, limit) in limits {
            if let Some(bad) = limit.filter(|limit| limit.is_nan() || *limit < 0.0) {
                return Err(Error::Input(format!(
                    "--max-{name} is {bad}; give a number of 0 or more"
                )));
            }
        }
        Ok(())
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        (self.memory_mib * f64::from(1 << 20)) as usize
    }
}
