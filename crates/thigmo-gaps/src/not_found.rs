/// Why a computation that may pause has no result.
#[derive(Debug)]
pub enum NotFound {
    /// It needs another call.
    Unfinished,
    /// There is none: a proof.
    Exhausted,
}
