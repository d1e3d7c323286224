//! Feeler's tactic that sweeps the plane room by room.
//!
//! | Module | Job |
//! |---|---|
//! | `site`, `stroke` | What is asked of the evidence, and what the core is given |
//! | `outings` | The way to the outer wall |
//! | `rim`, `edging` | Where a wall still requires ground |
//! | `stride`, `steady`, `hug` | The moves along it |
//! | `passes`, `grain` | The legs that count, and the directions of the walls |
//! | `lines`, `patch`, `pieces`, `trimming` | The floor that is left |
//! | `room`, `layout`, `corridors`, `spiral` | Its lanes |
//! | `itinerary`, `ways`, `tour` | Their order |
//! | `floor`, `steering` | The moves along them |

mod corridors;
mod edging;
mod floor;
mod grain;
mod hug;
mod itinerary;
mod layout;
mod lines;
mod outings;
mod passes;
mod patch;
mod pieces;
mod plane;
mod rim;
mod room;
mod site;
mod spiral;
mod steady;
mod steering;
mod stride;
mod stroke;
mod tactic;
#[cfg(test)]
mod tests;
mod tour;
mod trimming;
mod ways;

pub use tactic::Rooms;
