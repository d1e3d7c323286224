//! Jumps of the position. All that was reported before one may be out by its length.

use thigmo_sensing::{Goal, Task};

/// The verdicts that jumps may spoil, after which the run is stopped.
const MOST_SPOILED: u32 = 16;

#[derive(Clone, Copy, Default)]
pub(crate) struct Jumps {
    pub(crate) count: usize,
    pub(crate) longest: f64,
    /// The first move whose touch is in the frame of today.
    pub(crate) frame_began: usize,
    /// The first move whose ground counts as swept, if the coverage has yet to hear of it.
    ground_began: Option<usize>,
    /// The count at the last verdict.
    counted: usize,
    spoiled: u32,
}

impl Jumps {
    /// Notes a jump of this `length` during the move numbered `exchange`.
    pub(crate) fn note<const N: usize>(&mut self, exchange: usize, length: f64, task: &Task<N>) {
        (self.count, self.longest) = (self.count + 1, self.longest.max(length));
        self.frame_began = exchange;
        // A search proves that nothing was missed. A cover forgives what is less than a lane.
        if task.goal() == Goal::Search || length > task.body().wide_radius() {
            self.ground_began = Some(exchange);
        }
    }

    /// Counts a verdict. Returns whether too many have come after fresh jumps.
    pub(crate) fn keep_spoiling(&mut self) -> bool {
        self.spoiled += u32::from(std::mem::replace(&mut self.counted, self.count) < self.count);
        self.spoiled > MOST_SPOILED
    }

    /// The move before which the ground must be swept again, if that is news.
    pub(crate) fn take_lost_ground(&mut self) -> Option<usize> {
        self.ground_began.take()
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let Self { count, longest, .. } = self;
        let times = if *count == 1 { "time" } else { "times" };
        (*count > 0).then(|| {
            format!(
                "the position jumped {count} {times}, by at most {longest:.3}; the route before a jump may be out by as much"
            )
        })
    }
}
