//! Less clearance in some places, for a limited number of bumps.
//!
//! It only shrinks forbidden balls. What a smaller ball forbids is still proved, so a verdict that
//! is reached with a squeeze is true.

use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Margins, Task};

/// The least share of the clearance.
const LEAST_SHARE: f64 = 1.0 / 64.0;

/// The clearance must be this many times the tolerance, for a clear move's bump to be news.
const CLEARANCE_PER_TOLERANCE: f64 = 6.0;

const MOST_BUMPS: u32 = 10_000;

/// Where less clearance is asked for, and what that has cost.
#[derive(Default)]
pub(crate) struct Squeeze<const N: usize> {
    places: Vec<Ball<N>>,
    clearance: f64,
    bumps: u32,
    most_bumps: u32,
}

impl<const N: usize> Squeeze<N> {
    /// Grants as much of an appeal as is safe. Returns whether the forbidden balls may have changed.
    pub(crate) fn grant(
        &mut self,
        task: &Task<N>,
        places: Vec<Ball<N>>,
        clearance: f64,
        most_bumps: u32,
    ) -> bool {
        if self.bumps > self.most_bumps {
            return false;
        }
        let least =
            (LEAST_SHARE * task.body().clearance()).max(CLEARANCE_PER_TOLERANCE * task.tolerance());
        (self.places, self.clearance) = (places, clearance.max(least));
        self.most_bumps = most_bumps.clamp(self.bumps, MOST_BUMPS);
        true
    }

    /// The margins for a bump at `stop`, given the `full` ones.
    pub(crate) fn margins_at(&self, stop: Point<N>, full: Margins) -> Margins {
        if self.holds_at(stop) {
            full.asking_for(self.clearance)
        } else {
            full
        }
    }

    /// Counts a bump at `stop`, and ends the squeeze for good if that is one too many.
    pub(crate) fn gives_up_after(&mut self, stop: Point<N>) -> bool {
        self.bumps += u32::from(self.holds_at(stop));
        self.bumps > self.most_bumps && !std::mem::take(&mut self.places).is_empty()
    }

    /// Ends the squeeze for good, if there is one. Returns whether there was.
    pub(crate) fn give_up(&mut self) -> bool {
        if !self.places.is_empty() {
            self.bumps = self.most_bumps + 1;
        }
        !std::mem::take(&mut self.places).is_empty()
    }

    fn holds_at(&self, stop: Point<N>) -> bool {
        (self.places.iter()).any(|place| place.center.distance(stop) < place.radius)
    }
}
