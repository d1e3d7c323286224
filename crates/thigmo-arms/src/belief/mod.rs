//! What the touches and the swept space make one believe about the workspace.
//!
//! | Module | Job |
//! |---|---|
//! | `swept`, `strangeness` | Where the arm has been, and how far each place is from there |
//! | `clue`, `guessing`, `suspicion` | One touch, and boxes that would have made it |
//! | `scene` | Boxes that account for all touches together. There are many scenes, all different |
//! | `sheet`, `prior`, `field` | The map, and the distance to an obstacle over all scenes |
//! | `state`, `summary` | All of these together, and one picture out of them |

mod clue;
mod cuboid;
mod field;
mod guessing;
mod prior;
mod scene;
mod sheet;
mod state;
mod strangeness;
mod summary;
mod suspicion;
mod swept;

pub(crate) use state::Belief;
pub(crate) use strangeness::FARTHEST;
pub use summary::{Felt, Slab, Spot};
