use crate::{Store, dense::Dense, regions::Regions, sparse::Sparse};
use std::{fmt, str::FromStr};

/// One of the built-in kinds of [`Store`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Storage {
    /// Two bits a cell, in pages of 1 KiB that are added as they are first written.
    #[default]
    Dense,
    /// One hash table entry for each cell that is not White.
    Sparse,
    /// An R-tree of blocks of one colour, which are merged where they line up.
    RTree,
}

/// A name that is not that of a [`Storage`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no storage called {0:?}; choose dense, sparse or rtree")]
pub struct UnknownStorage(String);

impl Storage {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Dense, Self::Sparse, Self::RTree];

    /// `dense`, `sparse` or `rtree`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dense => "dense",
            Self::Sparse => "sparse",
            Self::RTree => "rtree",
        }
    }

    /// A store of this kind, all White. `N` must be 2 or more.
    #[inline(never)]
    pub fn create<const N: usize>(self) -> Box<dyn Store<N>> {
        const { assert!(N >= 2, "a store needs two dimensions or more") };
        match self {
            Self::Dense => Box::new(Dense::default()),
            Self::Sparse => Box::new(Sparse::default()),
            Self::RTree => Box::new(Regions::default()),
        }
    }
}

thigmo_geometry::precompile!(store);

fn store<const N: usize>(storage: Storage) -> Box<dyn Store<N>> {
    storage.create()
}

impl FromStr for Storage {
    type Err = UnknownStorage;

    fn from_str(name: &str) -> Result<Self, UnknownStorage> {
        let named = |storage: &Self| storage.name().eq_ignore_ascii_case(name.trim());
        let found = Self::ALL.iter().copied().find(named);
        found.ok_or_else(|| UnknownStorage(name.to_owned()))
    }
}

impl fmt::Display for Storage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
