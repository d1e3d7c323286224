//! thigmo's own world file.

mod obstacle;
mod read;
mod write;

pub(crate) use obstacle::Obstacle;
pub(crate) use read::read;
pub(crate) use write::write;

/// The version that is written, and the newest that is read.
const VERSION: u32 = 1;
