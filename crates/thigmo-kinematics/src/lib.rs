//! Robot arms: their joints and shapes, where those are in a pose, and whether they touch each other.
//!
//! This crate reads no file and knows no world. [`Arm::from_urdf`] takes text, and asks for meshes.

mod apart;
mod arm;
mod beads;
mod copy;
mod error;
mod gap;
mod kinship;
mod model;
mod primitives;
mod provisos;
mod self_stop;
mod srdf;
mod urdf;
mod xml;

pub use arm::Arm;
pub use beads::Bead;
pub use error::{ArmError, Input};
pub use glam::{DAffine3, DQuat, DVec3};
pub use model::{Form, Joint, Part, Solid, Triangle};
use model::{MOST_LINKS, MOST_SOLIDS, MOST_TRIANGLES};
pub use primitives::{cuboid, cylinder};
