//! The driver's `tracing` events, compiled once for all dimensions.

use crate::coordinates::written;
use crate::ending::Ending;
use tracing::{debug, field::display};

/// Users filter their logs by this.
const TARGET: &str = "thigmo::driver::events";

pub(super) fn sent(number: u64, goal: &[f64]) {
    debug!(target: TARGET, number, to = %written(goal), "move");
}

pub(super) fn answered(
    at: &[f64],
    blocked: bool,
    contact: Option<&[f64]>,
    zone: Option<(&[f64], f64)>,
    target: Option<&[f64]>,
) {
    let shown = |point| display(written(point));
    debug!(
        target: TARGET,
        at = shown(at),
        blocked,
        contact = contact.map(shown),
        toward = zone.map(|(toward, _)| shown(toward)),
        spread = zone.map(|(_, spread)| spread),
        target = target.map(shown),
        "answer"
    );
}

pub(super) fn jumped(length: f64) {
    debug!(target: TARGET, length, "the position jumped");
}

pub(super) fn ended(Ending { outcome, cause, .. }: &Ending) {
    let (cause, reason) = (cause.map(display), outcome.reason());
    debug!(target: TARGET, outcome = %outcome.name(), cause, reason, "end");
}

pub(super) fn resumed(moves: usize, how: &str) {
    debug!(target: TARGET, moves, "{how}");
}
