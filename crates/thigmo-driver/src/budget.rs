use crate::{Error, Setting, SettingError};

/// Limits that end a run as [`Stopped`](thigmo_sensing::Outcome::Stopped).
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
    ///
    /// Replaying a journal does not count. If the journal's run ran out of time, nor does the
    /// thinking before the first new move, so that a run that is resumed always gets further.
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
        Ok(self.check_limits()?)
    }

    #[doc(hidden)]
    pub fn check_limits(&self) -> Result<(), SettingError> {
        let limits = [
            ("travel", Setting::MaxTravel, self.travel),
            ("time", Setting::MaxSeconds, self.seconds),
            ("memory", Setting::MaxMemory, Some(self.memory_mib)),
        ];
        for (name, setting, limit) in limits {
            if let Some(bad) = limit.filter(|limit| limit.is_nan() || *limit < 0.0) {
                let message = format!("the {name} budget is {bad}; give a number of 0 or more");
                return Err(SettingError::input(&[setting], message));
            }
        }
        Ok(())
    }

    #[doc(hidden)]
    pub fn memory_bytes(&self) -> usize {
        (self.memory_mib * f64::from(1 << 20)) as usize
    }
}
