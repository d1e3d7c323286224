//! The driver of `thigmo-driver`, wired to the system's clock, the planners, the extensions and a journal.

mod dynamic;
mod typed;
mod wiring;

pub use dynamic::DynDriver;
pub use typed::Driver;
