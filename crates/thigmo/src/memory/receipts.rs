//! Which runs with a journal a memory holds already.
//!
//! Added again on resuming, their moves would count as newer than those of the runs since.

use crate::Route;
use crate::route::mix;

/// So many runs are told apart, so that the size does not follow the number of runs.
const MOST: usize = 32;

/// For each run, oldest first, a number of moves and the hash of its route up to there.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Receipts(pub(super) Vec<[u64; 2]>);

impl Receipts {
    /// Notes all of `route`, and gives how many of its first `resumed` moves were noted before.
    pub(super) fn exchange(&mut self, route: &Route, resumed: usize) -> usize {
        let (mut hash, mut received) = (0, 0);
        for (moves, vertex) in route.vertices().enumerate() {
            let words = vertex.at().padded().0.map(f64::to_bits);
            hash = mix(words.into_iter().chain([hash, u64::from(vertex.blocked())]));
            if moves <= resumed && self.remove([moves as u64, hash]) {
                received = moves;
            }
        }
        let receipt = [route.moves() as u64, hash];
        self.remove(receipt);
        self.0.push(receipt);
        self.0.drain(..self.0.len().saturating_sub(MOST));
        received
    }

    fn remove(&mut self, receipt: [u64; 2]) -> bool {
        let found = self.0.iter().position(|held| *held == receipt);
        found.map(|place| self.0.remove(place)).is_some()
    }
}
