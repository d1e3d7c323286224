//! Feeler's standard tactics for a robot that knows nothing beforehand, in any dimension.

mod directions;
mod docks;
mod hops;
mod lanes;
mod necks;
mod probes;
mod slivers;

pub use docks::Docks;
pub use hops::Hops;
pub use lanes::Lanes;
pub use necks::Necks;
pub use probes::Probes;
pub use slivers::Slivers;
