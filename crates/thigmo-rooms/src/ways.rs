//! The lengths of the ways between some places.

/// A table with a row for each place.
pub(crate) struct Ways {
    places: usize,
    lengths: Vec<f32>,
}

impl Ways {
    /// With no way between any two yet.
    pub(crate) fn new(places: usize) -> Self {
        let lengths = vec![f32::INFINITY; places * places];
        Self { places, lengths }
    }

    pub(crate) fn get(&self, a: usize, b: usize) -> f32 {
        self.lengths[a * self.places + b]
    }

    /// Adds a way, unless there is a shorter one.
    pub(crate) fn link(&mut self, a: usize, b: usize, length: f64) {
        let length = self.get(a, b).min(length as f32);
        self.lengths[a * self.places + b] = length;
        self.lengths[b * self.places + a] = length;
    }

    /// Adds the ways that lead through the first `count` places.
    pub(crate) fn join(&mut self, count: usize) {
        let places = self.places;
        for via in 0..count {
            // Only the lower half of the table is kept up.
            let onwards = Vec::from_iter((0..places).map(|it| self.get(via.max(it), via.min(it))));
            for (a, row) in self.lengths.chunks_mut(places).enumerate() {
                let first = onwards[a];
                if first.is_finite() {
                    for (length, second) in row[..a].iter_mut().zip(&onwards) {
                        let joined = first + second;
                        *length = if joined < *length { joined } else { *length };
                    }
                }
            }
        }
        for a in 0..places {
            (0..a).for_each(|b| self.lengths[b * places + a] = self.get(a, b));
        }
    }
}
