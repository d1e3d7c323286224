//! The colours of the cells of an endless lattice, kept in one of three ways behind one trait.
//!
//! ```
//! use thigmo_geometry::lattice::Block;
//! use thigmo_grid::{Color, Storage};
//!
//! let mut store = "rtree".parse::<Storage>()?.create::<2>();
//! store.fill(&Block::new([-500, -500], [500, 500]), Color::Red);
//! store.set([3, 4], Color::Yellow);
//! assert_eq!(store.get([3, 5]), Color::Red);
//! assert_eq!(store.get([501, 0]), Color::White);
//! # Ok::<(), thigmo_grid::UnknownStorage>(())
//! ```
//!
//! A [`Store`] written elsewhere can be tested with [`conformance::check`].

pub mod conformance;
mod dense;
mod regions;
mod sparse;
mod storage;
mod store;
mod table;

pub use storage::{Storage, UnknownStorage};
pub use store::{Color, Store};
#[doc(hidden)]
pub use table::Table;
