//! Checking a journal's outcome.

use crate::signals::Signals;
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::{Budget, verify_journal_within};

#[derive(IntoPyObject)]
pub(crate) struct Found {
    finding: &'static str,
    holds: bool,
    outcome: &'static str,
    moves: u64,
    objection: Option<&'static str>,
    reason: Option<String>,
    witness: Option<Vec<f64>>,
    trusted: Vec<&'static str>,
    lapped: Option<f64>,
    pivots: Option<u64>,
}

#[pyfunction]
pub(crate) fn verify(py: Python<'_>, journal: PathBuf, max_memory: Option<f64>) -> PyResult<Found> {
    let signals = Signals::default();
    let (memory, watcher) = (
        max_memory.unwrap_or(Budget::default().memory_mib),
        signals.watcher(),
    );
    let found = signals.detach(py, || {
        verify_journal_within(journal, memory, Some(&watcher))
    })?;
    Ok(Found {
        finding: found.finding.name(),
        holds: found.holds(),
        outcome: found.outcome.name(),
        moves: found.moves,
        objection: found.objection,
        reason: found.reason,
        witness: found.witness,
        trusted: found.trusted,
        lapped: found.lapped,
        pivots: found.pivots,
    })
}
