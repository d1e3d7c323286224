//! Which runs with a journal a memory holds already.
//!
//! Added again on resuming, their moves would count as newer than those of the runs since.

use crate::Route;
use thigmo_driver::mix;

/// So many runs are told apart, so that the size does not follow the number of runs.
const MOST: usize = 32;

/// A number of moves, and the hash of the route up to there.
type Receipt = [u64; 2];

const NO_JOURNAL: Receipt = [0, 0];

/// One for each run, oldest first.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Receipts(pub(super) Vec<Receipt>);

impl Receipts {
    /// Notes all of `route`, and gives how many of its first `resumed` moves were noted before.
    pub(super) fn exchange(&mut self, route: &Route, resumed: usize) -> usize {
        let (mut latest, mut received) = (NO_JOURNAL, 0);
        for (moves, receipt) in receipts_along(route).enumerate() {
            if moves <= resumed && self.remove(receipt) {
                received = moves;
            }
            latest = receipt;
        }
        self.add(latest);
        received
    }

    /// Notes a run that cannot be resumed, so that no earlier one counts as the last.
    pub(super) fn note_other_run(&mut self) {
        if !self.0.is_empty() {
            self.add(NO_JOURNAL);
        }
    }

    /// Whether the last run that was noted is `route`, or its beginning.
    #[cfg(feature = "files")]
    pub(super) fn ends_with(&self, route: &Route) -> bool {
        (self.0.last()).is_some_and(|last| receipts_along(route).any(|receipt| receipt == *last))
    }

    fn add(&mut self, receipt: Receipt) {
        self.remove(receipt);
        self.0.push(receipt);
        self.0.drain(..self.0.len().saturating_sub(MOST));
    }

    fn remove(&mut self, receipt: Receipt) -> bool {
        let found = self.0.iter().position(|held| *held == receipt);
        found.map(|place| self.0.remove(place)).is_some()
    }
}

/// The receipt for the route up to each of its vertices.
fn receipts_along(route: &Route) -> impl Iterator<Item = Receipt> {
    (0..)
        .zip(route.vertices())
        .scan(0, |hash, (moves, vertex)| {
            let words = vertex.at().padded().0.map(f64::to_bits);
            *hash = mix(words
                .into_iter()
                .chain([*hash, u64::from(vertex.blocked())]));
            Some([moves, *hash])
        })
}
