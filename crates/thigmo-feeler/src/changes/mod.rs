//! The record of a changing world: what was tried again, what was touched twice, and where the
//! position jumped. `docs/changing.md` has the promise that it serves.

mod jumps;
mod looks;
mod retries;

pub(crate) use jumps::Jumps;
pub(crate) use looks::Looks;
pub(crate) use retries::Retries;

#[derive(Default)]
pub(crate) struct Changes<const N: usize> {
    pub(crate) jumps: Jumps,
    pub(crate) looks: Looks<N>,
    pub(crate) retries: Retries<N>,
}

impl<const N: usize> Changes<N> {
    pub(crate) fn memory_bytes(&self) -> usize {
        self.looks.memory_bytes() + self.retries.memory_bytes()
    }
}
