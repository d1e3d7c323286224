//! A start or a target with too little room gets an attempt with less clearance.
//!
//! The verdict is proved before the attempt begins, and smaller balls prove no less true a one.

use super::{Scout, blank_search};
use crate::feeler::search::{Miss, Verdict};
use crate::feeler::touches::Touches;
use thigmo_geometry::{Aabb, Point};

/// How many times the clearance is quartered.
const MOST_QUARTERINGS: i32 = 2;

/// The bumps that an attempt may take. Small balls need very many to seal a surface.
const MOST_BUMPS: u32 = 1000;

/// A dock reaches this many times r + ε from its start or target.
const DOCK_LENGTH: f64 = 6.0;

/// How far the attempt has come.
#[derive(Default)]
pub(super) struct Leniency {
    quarterings: i32,
    bumps: u32,
}

impl<const N: usize> Scout<N> {
    /// Asks for less clearance in the docks, if an end is shut in and less is still possible.
    pub(in crate::feeler) fn relent(&mut self) -> bool {
        if self.leniency.quarterings == MOST_QUARTERINGS || self.leniency.bumps > MOST_BUMPS {
            return false;
        }
        let start = self.task.start();
        let home = self.trail.home(self.touches());
        let home = home.map_or(start, |home| home.point);
        let shut_in = self.is_shut_in(start, home)
            || (self.target).is_some_and(|target| self.is_shut_in(target, target));
        if shut_in {
            self.chart_again(self.leniency.quarterings + 1);
        }
        shut_in
    }

    /// Whether `point` is near enough to the start or the target to be part of a dock.
    pub(in crate::feeler) fn is_docked(&self, point: Point<N>) -> bool {
        let mut ends = self.target.into_iter().chain([self.task.start()]);
        ends.any(|end| end.distance(point) < DOCK_LENGTH * self.task.body().wide_radius())
    }

    /// The clearance that is asked for round a bump at `stop`.
    pub(super) fn clearance_at(&self, stop: Point<N>) -> f64 {
        let full = self.task.body().clearance();
        if !self.is_docked(stop) {
            return full;
        }
        (full / 4_f64.powi(self.leniency.quarterings)).max(6.0 * self.task.tolerance())
    }

    /// Counts a bump at `stop` against the attempt, and ends that if it has taken too many.
    pub(super) fn charge_attempt(&mut self, stop: Point<N>) {
        if self.leniency.quarterings > 0 && self.is_docked(stop) {
            self.leniency.bumps += 1;
            if self.leniency.bumps > MOST_BUMPS {
                self.chart_again(0);
            }
        }
    }

    /// Whether `end` is near a touch, and no way leads from `foothold`, beside it, into the open.
    fn is_shut_in(&mut self, end: Point<N>, foothold: Point<N>) -> bool {
        let (wide, foothold) = (self.task.body().wide_radius(), self.within_bounds(foothold));
        let roomy = |touches: &Touches<N>, place| touches.near(place, wide / 2.0).next().is_none();
        if roomy(self.touches(), end) {
            return false;
        }
        if !self.touches().allow(foothold) {
            return true;
        }
        self.search.atlas.extend_to(Aabb::around(foothold, wide));
        self.search.begin_at(foothold);
        let way_out = self.search.explore(|atlas, id, _| {
            let place = atlas.center(id);
            if roomy(&atlas.touches, place) || place.distance(end) > DOCK_LENGTH * wide {
                Verdict::Accept(())
            } else {
                Verdict::Pass
            }
        });
        matches!(way_out, Err(Miss::Exhausted))
    }

    fn chart_again(&mut self, quarterings: i32) {
        self.leniency.quarterings = quarterings;
        self.stale_bumps = 0;
        self.search = blank_search(&self.task);
        for bump in self.bumps.clone() {
            self.chart(&bump);
        }
    }
}
