use std::array::from_fn;

/// The whole-number coordinates of a lattice point, or the difference of two.
pub type Index<const N: usize> = [i64; N];

/// The lattice points from `min` to `max` on every axis, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block<const N: usize> {
    /// The least coordinates.
    pub min: Index<N>,
    /// The greatest coordinates, none below those of `min`.
    pub max: Index<N>,
}

impl<const N: usize> Block<N> {
    /// The block from `min` to `max`.
    #[inline]
    pub fn new(min: Index<N>, max: Index<N>) -> Self {
        Self { min, max }
    }

    /// Whether `index` is in the block.
    #[inline]
    pub fn contains(&self, index: Index<N>) -> bool {
        (0..N).all(|i| self.min[i] <= index[i] && index[i] <= self.max[i])
    }

    /// The points that both hold, if any.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let min: Index<N> = from_fn(|i| self.min[i].max(other.min[i]));
        let max: Index<N> = from_fn(|i| self.max[i].min(other.max[i]));
        (0..N)
            .all(|i| min[i] <= max[i])
            .then_some(Self { min, max })
    }

    /// Every point, with the first coordinate changing fastest.
    #[inline]
    pub fn cells(self) -> impl Iterator<Item = Index<N>> {
        std::iter::successors(Some(self.min), move |&(mut index)| {
            let axis = (0..N).find(|&i| index[i] < self.max[i])?;
            index[..axis].copy_from_slice(&self.min[..axis]);
            index[axis] += 1;
            Some(index)
        })
    }
}
