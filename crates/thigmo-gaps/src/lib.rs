//! The ground that Feeler has swept, and the search for a gap in it.

mod ground;
mod halves;
mod not_found;
mod requirement;
mod tree;

pub use halves::{halves, longest_axis};
pub use not_found::NotFound;
pub use tree::Tree;
