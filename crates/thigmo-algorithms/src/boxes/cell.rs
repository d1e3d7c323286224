use std::array::from_fn;
use thigmo_geometry::lattice::Index;

/// One cell of a [`Chart`](super::Chart).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell<const N: usize> {
    pub(super) index: Index<N>,
    pub(super) level: u8,
}

impl<const N: usize> Cell<N> {
    /// The cube of this `level` that holds the lattice point `index`. It is 3^`level` of the finest
    /// cells across, and one of each level has the start at its middle.
    #[inline]
    pub fn holding(index: Index<N>, level: u8) -> Self {
        if level == 0 {
            return Self::finest(index);
        }
        let span = 3_i64.pow(level.into());
        Self::in_slot(index.map(|k| (k + span / 2).div_euclid(span)), level)
    }

    /// 0 for the finest cells, and one more for each threefold size.
    #[inline]
    pub fn level(self) -> u8 {
        self.level
    }

    /// The lattice point at the middle. The start is at the index of all zeros.
    #[inline]
    pub fn index(self) -> Index<N> {
        self.index
    }

    /// How many of the finest cells it is across: 1, or a power of 3 under a [`Tiling`](super::Tiling).
    #[inline]
    pub fn span(self) -> i64 {
        if self.level == 0 {
            1
        } else {
            3_i64.pow(self.level.into())
        }
    }

    #[inline]
    pub(super) fn finest(index: Index<N>) -> Self {
        Self { index, level: 0 }
    }

    /// The cell that has this place among those of its size.
    pub(super) fn in_slot(slot: Index<N>, level: u8) -> Self {
        let span = 3_i64.pow(level.into());
        Self {
            index: slot.map(|k| k * span),
            level,
        }
    }

    /// Its place among the cells of its size.
    #[inline]
    pub(super) fn slot(self) -> Index<N> {
        if self.level == 0 {
            self.index
        } else {
            self.index.map(|k| k / self.span())
        }
    }
}

#[inline]
pub(crate) fn sum<const N: usize>(a: Index<N>, b: Index<N>) -> Index<N> {
    from_fn(|i| a[i] + b[i])
}

#[inline]
pub(crate) fn difference<const N: usize>(a: Index<N>, b: Index<N>) -> Index<N> {
    from_fn(|i| a[i] - b[i])
}
