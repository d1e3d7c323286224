//! The counts of a soak.

use crate::cost::{MOST_STALL, RATES};
use crate::{Cost, Trial};
use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;
use thigmo_conformance::Failure;

/// A run is costly if one of its rates is this many times the median of its kind.
const MANY_TIMES: f64 = 10.0;

/// Runs and failures by kind of case and by error pattern. It prints as a table.
#[derive(Debug, Default)]
pub struct Tally {
    kinds: BTreeMap<String, Row>,
    patterns: BTreeMap<&'static str, Row>,
    all: Row,
    /// By kind, the runs whose cost is yet to be judged.
    unjudged: BTreeMap<String, Vec<Spent>>,
}

#[derive(Debug)]
struct Spent {
    seed: u64,
    errors: &'static str,
    cost: Cost,
}

#[derive(Debug, Default)]
struct Row {
    runs: u64,
    /// Wrong, stuck, unverified, panicked and costly.
    failures: [u64; 5],
    /// The runs that stopped where a wrong frame had stranded them, which is no failure.
    stranded: u64,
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
                None => row.stranded += u64::from(trial.is_stopped),
                Some(Failure::Wrong(_)) => row.failures[0] += 1,
                Some(Failure::Stuck(_)) => row.failures[1] += 1,
                Some(Failure::Unverified(_)) => row.failures[2] += 1,
                Some(_) => row.failures[3] += 1,
            }
        }
        // A stop that counts as a failure must still come soon.
        if trial.failure.is_none() || trial.cost.stall > MOST_STALL {
            let Trial {
                seed, errors, cost, ..
            } = *trial;
            (self.unjudged.entry(trial.kind.clone()).or_default()).push(Spent {
                seed,
                errors,
                cost,
            });
        }
    }

    /// Counts the runs that stalled, or spent many times what their like did. Gives their seeds, and why.
    pub fn judge_costs(&mut self) -> Vec<(u64, String)> {
        let mut costly = Vec::new();
        for (kind, runs) in std::mem::take(&mut self.unjudged) {
            let usual =
                std::array::from_fn(|rate| median(runs.iter().map(|it| it.cost.rates[rate])));
            for Spent { seed, errors, cost } in runs {
                let Some(why) = excess(&cost, usual) else {
                    continue;
                };
                costly.push((seed, format!("{kind}, {errors}, costly: {why}")));
                let rows = [
                    self.kinds.get_mut(&kind),
                    self.patterns.get_mut(errors),
                    Some(&mut self.all),
                ];
                rows.into_iter()
                    .flatten()
                    .for_each(|row| row.failures[4] += 1);
            }
        }
        costly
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

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    let middle = (values.len() - 1) / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// What is too much in `cost`, beside the `usual` rates.
fn excess(cost: &Cost, usual: [f64; 3]) -> Option<String> {
    if cost.stall > MOST_STALL {
        return Some(format!("{} contacts in a row without progress", cost.stall));
    }
    let mut times = (0..RATES.len()).map(|rate| (cost.rates[rate] / usual[rate], RATES[rate]));
    let (times, what) = times.find(|&(times, _)| times > MANY_TIMES)?;
    Some(format!("{times:.0} times the usual {what}"))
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
            "costly",
            "stranded",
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
        for count in [self.runs]
            .iter()
            .chain(&self.failures)
            .chain([&self.stranded])
        {
            write!(out, "{count:11}")?;
        }
        let [running, verifying] = [self.running, self.verifying].map(|time| time.as_secs_f64());
        write!(out, "{running:11.2}{verifying:11.2}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_is_costly_beside_its_like_or_if_it_stalls() {
        let mut tally = Tally::default();
        let runs = [
            ("nav", 200, 1.0),
            ("nav", 201, 1.0),
            ("nav", 0, 9.0),
            ("nav", 0, 1.0),
            ("nav", 0, 12.0),
            ("cover", 0, 12.0),
        ];
        for (seed, (kind, stall, travel)) in (0..).zip(runs) {
            let (kind, rates) = (kind.to_owned(), [1.0, travel, 1.0]);
            let cost = Cost { stall, rates };
            tally.add(&Trial {
                seed,
                kind,
                cost,
                ..Trial::default()
            });
        }
        let seeds = Vec::from_iter(tally.judge_costs().into_iter().map(|it| it.0));
        assert_eq!((seeds, tally.failures()), (vec![1, 4], 2));
    }
}
