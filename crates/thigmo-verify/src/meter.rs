//! The limits on a check.

use crate::Objection;
use thigmo_sensing::Cause;

/// Interruption is asked about once in this many steps.
const STEPS_PER_POLL: u32 = 256;

pub(crate) struct Meter<'a> {
    bytes_left: usize,
    steps: u32,
    interrupted: &'a mut dyn FnMut() -> bool,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(bytes: usize, interrupted: &'a mut dyn FnMut() -> bool) -> Self {
        Self {
            bytes_left: bytes,
            steps: 0,
            interrupted,
        }
    }

    /// Counts a small piece of work.
    #[inline]
    pub(crate) fn step(&mut self) -> Result<(), Objection> {
        let is_due = self.steps.is_multiple_of(STEPS_PER_POLL);
        self.steps = self.steps.wrapping_add(1);
        if is_due && (self.interrupted)() {
            return Err(undecided(Cause::Interrupted));
        }
        Ok(())
    }

    /// Makes room for one more of `items`, and counts any memory that this takes.
    #[inline]
    pub(crate) fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<(), Objection> {
        if items.len() == items.capacity() {
            let more = (items.len() / 2).max(16);
            self.take(more * size_of::<T>())?;
            items.reserve_exact(more);
        }
        items.push(item);
        Ok(())
    }

    /// Runs `work`, which must free all the memory that it counts.
    pub(crate) fn lend<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let bytes_left = self.bytes_left;
        let result = work(self);
        self.bytes_left = bytes_left;
        result
    }

    /// Counts memory that is held until the check ends.
    pub(crate) fn take(&mut self, bytes: usize) -> Result<(), Objection> {
        let left = self.bytes_left.checked_sub(bytes);
        self.bytes_left = left.ok_or(undecided(Cause::MemoryBudget))?;
        Ok(())
    }
}

pub(crate) fn undecided(cause: Cause) -> Objection {
    Objection::Undecided { cause }
}
