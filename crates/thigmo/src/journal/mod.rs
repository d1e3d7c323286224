//! Reading a journal, with the zone, the arm and the prior that it has copies of.

mod given;
#[cfg(feature = "zones")]
mod manners;
mod replay;
mod verification;
mod verify;

pub use verification::{Finding, Verification};
pub use verify::{verify_journal, verify_journal_within};
