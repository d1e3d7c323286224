//! What a robot sees: its [`View`] as reported, the [`Sight`] that this is in space, and the few
//! [`Sightings`] that are kept of it.

mod beams;
mod error;
mod points;
mod sighting;
mod sightings;
mod view;

pub use beams::Beams;
pub use error::SightError;
pub use points::Sight;
pub use sighting::{Presence, Sighting};
pub use sightings::Sightings;
pub use view::{Scan, View};
