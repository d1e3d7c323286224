use super::profile::Profile;
use thigmo_driver::History;

/// What a run has to add.
pub(super) struct Lesson<'a> {
    /// Another process may have added the moves that were resumed.
    pub(super) history: History<'a>,
    pub(super) profile: Profile,
    /// The arm that made it, as bytes, if it is an arm's.
    pub(super) arm: Option<&'a [u8]>,
    /// How many of its moves were added before.
    pub(super) known: usize,
}
