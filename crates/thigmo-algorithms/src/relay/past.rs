//! What a fresh planner must be told.

use thigmo_sensing::{Exchange, Sighting};

#[derive(Default)]
pub(crate) struct Past<const N: usize> {
    pub(crate) history: Vec<Exchange<N>>,
    /// By their numbers, unless they have gone.
    sightings: Vec<Option<Sighting<N>>>,
}

impl<const N: usize> Past<N> {
    pub(crate) fn heed(&mut self, news: &[Sighting<N>]) {
        for &sighting in news {
            let count = self.sightings.len().max(sighting.number + 1);
            self.sightings.resize(count, None);
            self.sightings[sighting.number] = Some(sighting).filter(Sighting::holds);
        }
    }

    pub(crate) fn sightings(&self) -> Vec<Sighting<N>> {
        self.sightings.iter().flatten().copied().collect()
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.history[..]) + size_of_val(&self.sightings[..])
    }
}
