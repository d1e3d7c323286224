//! The worlds in which every planner must travel far.
//!
//! A parallel corridor space is two rooms joined by many tubes, all but one closed by a flap at the
//! far end. Nothing tells the open tube from the others short of walking it, so an [`Adversary`]
//! can always open the one that a planner tries last.
//!
//! ```
//! use thigmo_geometry::Body;
//! use thigmo_lower_bound::Corridors;
//!
//! let space = Corridors::<3>::new(10.0, Body::new(1.0, 0.25)?)?;
//! assert_eq!(space.count(), 35);
//! assert_eq!(space.forced_travel(), 622.0);
//! assert!(space.with_open(0)?.optimal_length().upper < 26.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adversary;
mod corridors;
mod prism;
mod section;
mod world;

pub use adversary::Adversary;
pub use corridors::{Corridors, CorridorsError};
