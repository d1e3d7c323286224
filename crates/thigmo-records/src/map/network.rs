//! Which touches are joined already, so that a wall is drawn once and no chord cuts across it.

use std::collections::{HashMap, VecDeque};

/// A link adds nothing if there is a way round that is at most this many times as long.
const DETOUR: f64 = 2.5;

/// For each touch, its neighbours and how far they are.
pub(super) struct Network(Vec<Vec<(usize, f64)>>);

impl Network {
    pub(super) fn new(touches: usize) -> Self {
        Self(vec![Vec::new(); touches])
    }

    /// Adds a link if it is needed, and says whether it was. The shortest must come first.
    pub(super) fn link(&mut self, [a, b]: [usize; 2], length: f64) -> bool {
        let is_needed = !self.leads(a, b, DETOUR * length);
        if is_needed {
            self.0[a].push((b, length));
            self.0[b].push((a, length));
        }
        is_needed
    }

    fn leads(&self, from: usize, to: usize, within: f64) -> bool {
        let mut least = HashMap::from([(from, 0.0)]);
        let mut queue = VecDeque::from([from]);
        while let Some(touch) = queue.pop_front() {
            if touch == to {
                return true;
            }
            for &(next, length) in &self.0[touch] {
                let total = least[&touch] + length;
                if total <= within && least.get(&next).is_none_or(|&known| total < known) {
                    least.insert(next, total);
                    queue.push_back(next);
                }
            }
        }
        false
    }
}
