//! What earlier runs felt and travelled.

use crate::radii::Radii;
use crate::spots::Spots;
use crate::tracks::Tracks;
use crate::trust::{Sign, Trust};
use std::collections::HashMap;
use thigmo_feeler::Touch;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::Bearing;
use thigmo_sensing::foreknowledge::{Foreknowledge, PastBump};

/// When a spot proves to have gone, so have those within this many times r + ε.
const GONE_WITH_IT: f64 = 3.0;

/// Their walls reached farther, so prices change within this many times that.
const WALLS_REACH: f64 = 3.0;

/// A memory, and its record in this run.
pub(crate) struct Recalled<const N: usize> {
    pub(crate) spots: Spots<N>,
    pub(crate) tracks: Tracks<N>,
    pub(crate) trust: Trust,
    radii: Radii,
}

impl<const N: usize> Recalled<N> {
    /// `None` if there is nothing to recall.
    pub(crate) fn new(foreknowledge: &Foreknowledge<N>, radii: Radii) -> Option<Self> {
        let Foreknowledge { bumps, legs, .. } = foreknowledge;
        (bumps.len() + legs.len() > 0).then_some(())?;
        let (mut spots, mut tracks) = (Spots::new(radii), Tracks::new(radii.wanted));
        let key = |point: Point<N>| point.0.map(f64::to_bits);
        let is_bare = |bump: &PastBump<N>| N == 2 && bump.contact.is_none();
        let has_bare = bumps.iter().any(is_bare);
        let paths = legs.iter().filter(|_| has_bare);
        let way_out = |leg: Segment<N>| Some((key(leg.from), (leg.to - leg.from).normalized()?));
        let ways_out = HashMap::<_, _>::from_iter(paths.filter_map(|leg| way_out(leg.path)));
        for bump in bumps {
            let way_out = ways_out.get(&key(bump.stop)).filter(|_| is_bare(bump));
            spots.add(&way_out.map_or(*bump, |&way_out| narrowed(*bump, way_out)));
        }
        for leg in legs.iter().filter(|leg| leg.path.length().is_finite()) {
            tracks.add(leg.path);
        }
        Some(Self {
            spots,
            tracks,
            trust: Trust::new(),
            radii,
        })
    }

    /// Holds a travelled leg against the memory, and forgets what it went through.
    pub(crate) fn check_leg(&mut self, leg: Segment<N>, changes: &mut Vec<Ball<N>>) {
        let (overlap, wanted) = (self.radii.overlap, self.radii.wanted);
        while let Some(point) = self.spots.passed_by(leg, overlap / 2.0) {
            self.trust.note(Sign::Opening);
            self.spots.forget_near(point, GONE_WITH_IT * wanted);
            changes.push(Ball::new(point, WALLS_REACH * GONE_WITH_IT * wanted));
        }
    }

    /// Forgets an obstacle on `beam` whose place `is_open`.
    pub(crate) fn check_beam(
        &mut self,
        beam: Segment<N>,
        is_open: &dyn Fn(Point<N>) -> bool,
        changes: &mut Vec<Ball<N>>,
    ) {
        let wanted = self.radii.wanted;
        if let Some(point) = self
            .spots
            .passed_by(beam, wanted / 2.0)
            .filter(|&it| is_open(it))
        {
            self.spots.forget_near(point, wanted);
            changes.push(Ball::new(point, WALLS_REACH * GONE_WITH_IT * wanted));
        }
    }

    /// Holds a touch against the memory. Returns whether that had a wall there.
    pub(crate) fn check_touch(&mut self, touch: &Touch<N>) -> bool {
        let (overlap, wanted) = (self.radii.overlap, self.radii.wanted);
        // All round a bare stop must have been travelled, and a track that near is the best sign of it.
        let near = touch.contact.map_or(0.0, |_| overlap).max(wanted / 4.0) / 2.0;
        let on_track = self.tracks.nearest(touch.center(), near).is_some();
        let is_foreseen = self.spots.has_one_near(touch.center());
        if is_foreseen {
            self.trust.note(Sign::Wall);
        } else if on_track {
            self.trust.note(Sign::Obstacle);
        }
        is_foreseen
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.spots.memory_bytes() + self.tracks.memory_bytes()
    }
}

/// In the plane, the obstacle is on an arc as wide as the turn from the way in to the unit `way_out`.
fn narrowed<const N: usize>(mut bump: PastBump<N>, way_out: Point<N>) -> PastBump<N> {
    let spread = bump.heading.dot(way_out).clamp(-1.0, 1.0).acos() / 2.0;
    if bump.bearing.is_none_or(|zone| spread < zone.spread) {
        bump.bearing = Some(Bearing::new(bump.heading - way_out, spread));
    }
    bump
}
