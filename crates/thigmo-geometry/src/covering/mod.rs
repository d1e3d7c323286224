//! Proofs that several shapes together hold a box. A `false` proves nothing.

mod balls;
mod strips;

pub use balls::{holds_a_corner, is_enclosed};
pub use strips::is_swept;
