//! Where a run showed its prior to be wrong.

use crate::{DynWorld, Prior, Run};
use std::collections::HashSet;
use thigmo_driver::coordinates::Padded;
use thigmo_records::felt::{Felt, Leg, Solids};
use thigmo_render::Mistake;

/// A mapped wall counts as gone once it is within this share of the radius from the robot's centre,
/// so that a map that is a little shifted is not marked all over.
const DEPTH: f64 = 0.75;

/// A move is looked at in steps of at least this share of r + ε.
const LEAST_STEP: f64 = 0.125;

/// In the order in which they were found.
#[derive(Default)]
pub(super) struct Mistakes {
    dimension: usize,
    /// The number of the move, the place, and whether an obstacle has gone from it.
    found: Vec<(usize, Padded, bool)>,
}

impl Mistakes {
    pub(super) fn of(run: &Run) -> Self {
        let Some(Ok(prior)) = run.prior().map(Prior::world).map(DynWorld::solids) else {
            return Self::default();
        };
        let felt = Felt::of_run(run.problem(), run.route());
        let touches = felt.bumps.iter().map(|bump| felt.touch(bump, Some(&prior)));
        let news =
            touches.filter(|touch| !touch.is_mapped && !prior.is_unknown(touch.point, touch.error));
        let mut found = Vec::from_iter(news.map(|touch| (touch.time, touch.point, false)));
        let mut marked = HashSet::new();
        for leg in &felt.legs {
            let spacing = leg.radius + felt.clearance;
            passed_solids(&felt, leg, &prior, &mut |solid| {
                if marked.insert(solid.0.map(|x| (x / spacing).floor() as i64)) {
                    found.push((leg.time, solid, true));
                }
            });
        }
        found.sort_by_key(|&(time, ..)| time);
        let dimension = felt.dimension;
        Self { dimension, found }
    }

    pub(super) fn draw(&self, visit: &mut dyn FnMut(Mistake<'_>)) {
        for (time, place, is_gone) in &self.found {
            let at = &place.0[..self.dimension];
            visit(match is_gone {
                true => Mistake::gone(at, *time),
                false => Mistake::missing(at, *time),
            });
        }
    }
}

/// Gives solid points of the prior that the body went through on `leg`.
fn passed_solids(felt: &Felt, leg: &Leg, prior: &Solids, visit: &mut dyn FnMut(Padded)) {
    let (length, deep) = (leg.path.length(), DEPTH * leg.radius - felt.slack);
    // A leg is never looked at in millions of places, however small the body.
    let least_step = (LEAST_STEP * (leg.radius + felt.clearance)).max(length * 1e-5);
    // A point that errs may seem to stop inside the wall.
    let margin = (-2.0 * deep).max(0.0);
    let (mut along, end) = (margin, length - margin);
    let mut last: Option<(Padded, Padded)> = None;
    while along <= end && length > 0.0 {
        let center = leg.path.from.lerp(leg.path.to, along / length);
        let Some(solid) = prior.nearest(center, end - along + leg.radius + least_step) else {
            return;
        };
        // A wall of no thickness lies between two places that see it from opposite sides.
        let has_crossed = last.is_some_and(|(before, seen)| {
            let [a, b] = [before - seen, center - solid];
            a.dot(b) < -0.999 * a.norm() * b.norm()
                && a.norm() + b.norm() <= 1.001 * before.distance(center)
        });
        if solid.distance(center) <= deep.max(0.0) || has_crossed {
            visit(solid);
        }
        if along == end {
            return;
        }
        last = Some((center, solid));
        along = end.min(along + (solid.distance(center) - deep.max(0.0)).max(least_step));
    }
}
