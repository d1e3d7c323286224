//! Small cases made from bytes, and the judge of runs in them.
//!
//! The fuzzer and the soak share these with the suite. They are no part of the crate's promise.

mod case;
mod change;
mod dice;
mod driven;
mod equipment;
mod extra;
mod fence;
mod foreknowledge;
pub mod oracle;
mod rig;
mod site;
mod trust;
mod variant;
mod walk;

pub use case::Case;
pub use dice::{Dice, noise};
pub use extra::Extra;
pub use variant::Variant;
pub use walk::{MOST_STEPS, Walk};
