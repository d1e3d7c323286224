//! Feeler's tactic that steers by a map and a memory.
//!
//! | Module | Job |
//! |---|---|
//! | `mapped`, `gaps`, `recalled`, `spots`, `tracks`, `trust` | What is believed, and its record in this run |
//! | `terrain` | The price of a leg, and where there is room |
//! | `view`, `mesh`, `search`, `taut` | A graph over that, and ways through it |
//! | `pursuit`, `finder` | To a known target |
//! | `survey` | Over the floor, in a search |
//! | `depths` | The order of a cover |

mod buckets;
mod cost;
mod depths;
mod finder;
mod gaps;
mod mapped;
mod mesh;
mod pieces;
mod pursuit;
mod recalled;
mod room;
mod search;
mod spots;
mod survey;
mod tactic;
mod taut;
mod terrain;
mod tracks;
mod trust;
mod view;

pub use tactic::Guide;
