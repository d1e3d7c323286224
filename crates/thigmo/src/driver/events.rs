//! The driver's `tracing` events, compiled once for all dimensions.

use crate::coordinates::written;
use crate::ending::Ending;
use tracing::{debug, field::display};

pub(super) fn sent(number: u64, goal: &[f64]) {
    debug!(number, to = %written(goal), "move");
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
    debug!(length, "the position jumped");
}

pub(super) fn ended(Ending { outcome, cause }: &Ending) {
    let (cause, reason) = (cause.map(display), outcome.reason());
    debug!(outcome = %outcome.name(), cause, reason, "end");
}

#[cfg(feature = "files")]
pub(super) fn resumed(moves: usize, how: &str) {
    debug!(moves, "{how}");
}
