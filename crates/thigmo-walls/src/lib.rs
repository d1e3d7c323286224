//! Feeler's belief about walls, and what its tactics share to read a wall from its touches.

mod belief;
mod chords;
mod leaving;
mod line;
pub mod plane;
mod surroundings;
mod wall;

pub use belief::{NARROW, Walls, usual_wall};
pub use chords::{normal_from_stops, square_to};
pub use leaving::way_out;
pub use surroundings::Surroundings;
pub use wall::{Wall, length_inside};
