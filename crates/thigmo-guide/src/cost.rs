//! What a leg is expected to cost, in parts, so that a change of trust needs no new prices.

use crate::gaps::GapTolls;
use std::ops::AddAssign;

/// What each unit of length through a believed wall is charged.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Tolls {
    pub(crate) mapped: f64,
    pub(crate) recalled: f64,
    pub(crate) gaps: GapTolls,
    /// The same for ground that is neither mapped as free nor travelled.
    pub(crate) strange: f64,
}

impl Tolls {
    /// For a search that goes through no wall.
    pub(crate) const SHUT: Self = Self {
        mapped: f64::INFINITY,
        recalled: f64::INFINITY,
        gaps: GapTolls::NONE,
        strange: 1.0,
    };
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    /// The length, and the charges that do not depend on trust.
    pub(crate) travel: f64,
    /// The length that runs through walls of the map.
    pub(crate) mapped: f64,
    /// The length that runs through walls that were felt, but not proved in this run.
    pub(crate) recalled: f64,
    /// The length on ground that is neither mapped as free nor travelled.
    pub(crate) strange: f64,
    /// Whether it comes nearer to the map's walls than r + ε.
    pub(crate) is_tight: bool,
}

impl Cost {
    pub(crate) fn total(&self, tolls: Tolls) -> f64 {
        let toll = |length: f64, toll: f64| if length > 0.0 { length * toll } else { 0.0 };
        self.travel
            + self.strange * tolls.strange
            + toll(self.mapped, tolls.mapped)
            + toll(self.recalled, tolls.recalled)
    }

    /// Whether it runs through no believed wall.
    pub(crate) fn is_open(&self) -> bool {
        self.mapped + self.recalled == 0.0
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.travel += other.travel;
        self.mapped += other.mapped;
        self.recalled += other.recalled;
        self.strange += other.strange;
        self.is_tight |= other.is_tight;
    }
}
