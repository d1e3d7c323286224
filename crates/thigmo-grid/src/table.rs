use hashbrown::HashMap;
use thigmo_geometry::lattice::Index;

const PAGE_BITS: usize = 8;

/// A value for every point of an endless lattice, in small near-cubic pages.
#[derive(Debug)]
pub struct Table<const N: usize, T> {
    pages: Vec<Box<[T; 1 << PAGE_BITS]>>,
    slots: HashMap<Index<N>, usize>,
    /// The page used last. Most look-ups are next to the one before.
    recent: (Index<N>, usize),
}

impl<const N: usize, T> Default for Table<N, T> {
    fn default() -> Self {
        Self {
            pages: Vec::new(),
            slots: HashMap::new(),
            recent: ([i64::MAX; N], 0),
        }
    }
}

impl<const N: usize, T: Copy + Default> Table<N, T> {
    /// The value at `index`, which begins as the default.
    #[inline]
    pub fn get_mut(&mut self, mut index: Index<N>) -> &mut T {
        let mut offset = 0;
        for (axis, k) in index.iter_mut().enumerate() {
            let bits = (PAGE_BITS + axis) / N;
            offset = offset << bits | (*k & ((1 << bits) - 1)) as usize;
            *k >>= bits;
        }
        if (0..N).any(|i| self.recent.0[i] != index[i]) {
            self.turn_to(index);
        }
        &mut self.pages[self.recent.1][offset]
    }

    fn turn_to(&mut self, key: Index<N>) {
        let slot = self.slots.entry(key).or_insert_with(|| {
            self.pages.push(Box::new([T::default(); 1 << PAGE_BITS]));
            self.pages.len() - 1
        });
        self.recent = (key, *slot);
    }

    /// The bytes held now.
    pub fn memory_bytes(&self) -> usize {
        self.pages.len() * (size_of::<T>() << PAGE_BITS)
            + self.pages.capacity() * size_of::<usize>()
            + self.slots.allocation_size()
    }
}
