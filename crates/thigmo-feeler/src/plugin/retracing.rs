//! Notices a plan that would go over a strip again for the sake of a speck at its end.
//!
//! The speck counts as progress, so nothing else would keep a tactic from shuttling.

use super::Plan;
use crate::evidence::Evidence;
use thigmo_geometry::Segment;

/// A leg of this many lanes' widths, or times r + ε, is long enough to matter.
const LONG: f64 = 3.0;

/// A leg is on an earlier one if it is within this share of what the reach spares.
const SAME_LINE: f64 = 1.0 / 16.0;

/// How many points of a leg are held against the route.
const SAMPLES: u32 = 16;

/// Whether, in a sweep, most of `plan` after its approach is in long legs that the route has been along.
pub(super) fn retraces<const N: usize>(plan: &Plan<N>, evidence: &Evidence<N>) -> bool {
    let Some(coverage) = evidence.coverage() else {
        return false;
    };
    let long = LONG
        * coverage
            .tile_side()
            .max(evidence.task().body().wide_radius());
    let near = SAME_LINE * (coverage.reach() - coverage.required_radius());
    let is_old = |leg: Segment<N>| {
        let along = |step: u32| (f64::from(step) + 0.5) / f64::from(SAMPLES);
        (0..SAMPLES).all(|step| evidence.has_swept_near(leg.from.lerp(leg.to, along(step)), near))
    };
    let legs = plan
        .moves
        .windows(2)
        .map(|ends| Segment::new(ends[0], ends[1]));
    let old = legs
        .clone()
        .filter(|&leg| leg.length() > long && is_old(leg));
    2.0 * old.map(|leg| leg.length()).sum::<f64>() > legs.map(|leg| leg.length()).sum::<f64>()
}
