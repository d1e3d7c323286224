use crate::Setting;

/// What a benchmark tells of itself as it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// What the user should know of how a world was read, and the setting that it speaks of.
    Warning(&'a str, Option<Setting>),
    /// The worlds are read, and this many runs are to be made.
    Began(usize),
    /// One more run is made.
    Ran,
}

pub(super) type Tell<'a> = &'a dyn Fn(Event<'_>);
