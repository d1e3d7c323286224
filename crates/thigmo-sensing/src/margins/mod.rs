//! The room that a task leaves for errors. `checking` holds answers to it, and `proving` says what
//! follows from those that pass.

mod checking;
mod proving;
mod remedy;
mod sizes;

pub use checking::ImpossibleAnswer;
pub use sizes::Margins;
