//! The counts of a soak.

use crate::Trial;
use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;
use thigmo_conformance::Failure;

/// Runs and failures by kind of case and by error pattern. It prints as a table.
#[derive(Debug, Default)]
pub struct Tally {
    kinds: BTreeMap<String, Row>,
    patterns: BTreeMap<&'static str, Row>,
    all: Row,
}

#[derive(Debug, Default)]
struct Row {
    runs: u64,
    /// Wrong, stuck, unverified and panicked.
    failures: [u64; 4],
    running: Duration,
    verifying: Duration,
}

impl Tally {
    /// Counts one more run.
    pub fn add(&mut self, trial: &Trial) {
        let kind = self.kinds.entry(trial.kind.clone()).or_default();
        let pattern = self.patterns.entry(trial.errors).or_default();
        for row in [kind, pattern, &mut self.all] {
            row.runs += 1;
            row.running += trial.running;
            row.verifying += trial.verifying;
            match trial.failure {
                None => {}
                Some(Failure::Wrong(_)) => row.failures[0] += 1,
                Some(Failure::Stuck(_)) => row.failures[1] += 1,
                Some(Failure::Unverified(_)) => row.failures[2] += 1,
                Some(_) => row.failures[3] += 1,
            }
        }
    }

    /// How many runs there were.
    pub fn runs(&self) -> u64 {
        self.all.runs
    }

    /// How many of them failed.
    pub fn failures(&self) -> u64 {
        self.all.failures.iter().sum()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:56}", "")?;
        for heading in [
            "runs",
            "wrong",
            "stuck",
            "unverified",
            "panicked",
            "run, s",
            "verify, s",
        ] {
            write!(out, "{heading:>11}")?;
        }
        for (kind, row) in &self.kinds {
            write!(out, "\n{kind:56}{row}")?;
        }
        writeln!(out)?;
        for (pattern, row) in &self.patterns {
            write!(out, "\n{pattern:56}{row}")?;
        }
        write!(out, "\n\n{:56}{}", "all", self.all)
    }
}

impl fmt::Display for Row {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for count in [self.runs].iter().chain(&self.failures) {
            write!(out, "{count:11}")?;
        }
        let [running, verifying] = [self.running, self.verifying].map(|time| time.as_secs_f64());
        write!(out, "{running:11.2}{verifying:11.2}")
    }
}
