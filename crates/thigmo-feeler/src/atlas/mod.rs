//! Space as a graph of box-shaped cells, split only where a plan needs it.
//!
//! A cell is dead once the forbidden balls hold all of it. Every (r + ε)-path runs through live
//! cells that are linked, so where the graph has no path the world has none.

mod cells;
mod charting;
mod field;
mod links;
mod partition;
mod router;

pub(crate) use cells::Atlas;
pub(crate) use partition::CellId;
pub(crate) use router::{Action, Router};
