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
//!
//! | Step | Method |
//! |---|---|
//! | Walls | The robot goes once round each wall that it meets, in strides of two shallow legs. It closes the gap between two touches before it goes on, so that it need not come back |
//! | Errors | A robot that errs fits a line to its last stops, and sizes its strides by how far its last arrivals were from their goals. A bias that near places share then costs little |
//! | Edges | A zone's edge, the bounds and the walls of a trusted prior are known, and get straight legs with no touch |
//! | Rooms | Floor that the pass along a wall has closed off is swept there and then, and the robot goes on along the wall |
//! | Direction | Each piece of floor tries the directions of its own walls, and takes the cheapest. A corridor's lanes are turned to run along it. `--lane-angle` fixes one direction for all |
//! | Lanes | They lie flush with what is swept, and overlap by 0.1%. A small convex room gets a spiral, unless there is a zone, a trusted prior or a lane angle |
//! | Order | A tour through up to 100 stacks of lanes, improved by local search, and planned again after each new wall. Its effort is counted in work and not in time, so runs repeat |
//! | A search | Does all this within a square round the start, which widens 1.6 times whenever it is swept |
//!
//! Without a pace, a radian of turning is priced as the length r, which each wheel travels on the spot.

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
