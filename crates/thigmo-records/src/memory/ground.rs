//! Choosing the legs that add to the travelled ground.

use super::facts::Leg;
use crate::coordinates::{MOST_AXES, Padded};
use thigmo_geometry::{BoxIndex, Segment};

/// A leg adds nothing if all of it is within this share of r + ε of the legs kept.
const NEAR: f64 = 0.5;

/// The same for a leg that leads up to one that is kept, so that a way has no gaps.
const VERY_NEAR: f64 = 1.0 / 16.0;

/// The most legs that are kept for leading up to one.
const LONGEST_LEAD: usize = 32;

/// Long legs are indexed in pieces, and about this many pieces are affordable.
const PIECES: f64 = 2.5e5;

/// Leaves those of `legs` that are `settled`, and those that add to the ones before them.
pub(super) fn thin(legs: &mut Vec<Leg>, settled: &[bool]) {
    let mut ground = Ground::new(legs);
    for number in (0..legs.len()).filter(|&number| settled[number]) {
        ground.keep(number);
    }
    for number in (0..legs.len()).filter(|&number| !settled[number]) {
        if !ground.covers(&legs[number], NEAR) {
            ground.keep_lead(number);
            ground.keep(number);
        }
    }
    let mut is_kept = ground.is_kept.into_iter();
    legs.retain(|_| is_kept.next() == Some(true));
}

struct Ground<'a> {
    legs: &'a [Leg],
    is_kept: Vec<bool>,
    /// The usual length of a piece.
    piece: f64,
    /// The pieces of the legs that are kept, and the leg of each.
    index: BoxIndex<MOST_AXES>,
    owners: Vec<usize>,
}

impl<'a> Ground<'a> {
    fn new(legs: &'a [Leg]) -> Self {
        let count = legs.len() as f64;
        let mean = legs.iter().map(|leg| leg.path.length()).sum::<f64>() / count;
        Self {
            legs,
            is_kept: vec![false; legs.len()],
            piece: mean / count.sqrt().min(PIECES / count).max(1.0),
            index: BoxIndex::default(),
            owners: Vec::new(),
        }
    }

    fn keep(&mut self, number: usize) {
        self.is_kept[number] = true;
        let Leg { path, profile } = self.legs[number];
        let pieces = (path.length() / self.piece.max(8.0 * profile.width())) as usize + 1;
        let joint = |piece: usize| path.from.lerp(path.to, piece as f64 / pieces as f64);
        for piece in 0..pieces {
            self.index
                .push(Segment::new(joint(piece), joint(piece + 1)).bounds());
            self.owners.push(number);
        }
    }

    /// Keeps the short legs just before this one, which were each too near to the one before.
    fn keep_lead(&mut self, number: usize) {
        let (legs, mut first) = (self.legs, number);
        let mut left = 2.0 * legs[number].profile.width();
        while first > number.saturating_sub(LONGEST_LEAD) && !self.is_kept[first - 1] {
            left -= legs[first - 1].path.length();
            if left < 0.0 || legs[first - 1].path.to != legs[first].path.from {
                break;
            }
            first -= 1;
        }
        for (earlier, leg) in (first..).zip(&legs[first..number]) {
            if !self.covers(leg, VERY_NEAR) {
                self.keep(earlier);
            }
        }
    }

    /// Whether all of `leg` is within this `share` of r + ε of kept legs of robots no smaller.
    fn covers(&self, leg: &Leg, share: f64) -> bool {
        let (within, length) = (share * leg.profile.width(), leg.path.length());
        // The second term keeps steps from vanishing in rounding.
        let step = (within / 4.0).max(length * 1e-12);
        let at = |along: f64| leg.path.from.lerp(leg.path.to, along / length);
        let mut along = 0.0;
        loop {
            let (here, mut farthest) = (at(along), None::<f64>);
            let is_finished = self.index.any_near(here, within, |piece| {
                let kept = &self.legs[self.owners[piece]];
                let near = |point: Padded| kept.path.distance(point) <= within;
                if kept.profile.radius < leg.profile.radius || !near(here) {
                    return false;
                } else if near(leg.path.to) {
                    return true;
                }
                // What is near to one leg is convex, so it ends at one place.
                let (mut inside, mut outside) = (farthest.unwrap_or(along), length);
                while outside - inside > step && near(at(inside + step)) {
                    let middle = inside.midpoint(outside);
                    *(if near(at(middle)) {
                        &mut inside
                    } else {
                        &mut outside
                    }) = middle;
                }
                farthest = Some(inside);
                false
            });
            match farthest {
                Some(reached) if !is_finished => along = length.min(reached + step),
                _ => return is_finished,
            }
        }
    }
}
