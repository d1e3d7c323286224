//! Feeler's belief about walls, and what its tactics share to read a wall from its touches.

mod belief;
mod chords;
mod leaving;
mod line;
pub mod plane;
mod surroundings;
mod wall;

pub use belief::{Walls, is_narrow, usual_wall};
pub use chords::{extend_basis, normal_from_stops, square_to};
pub use leaving::way_out;
pub use surroundings::Surroundings;
pub use wall::{Wall, length_inside};

thigmo_geometry::precompile!(standard);

/// The default [`Walls`], as compiled in this crate.
#[inline(never)]
pub fn standard<const N: usize>() -> Box<dyn thigmo_feeler::Belief<N>> {
    Box::new(Walls::default())
}
