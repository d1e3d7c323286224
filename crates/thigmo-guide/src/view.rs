//! What is believed and what is felt together, as a price for any leg.

use crate::cost::{Cost, Tolls};
use crate::mapped::Sounding;
use crate::radii::Intruder;
use crate::terrain::Terrain;
use thigmo_feeler::Situation;
use thigmo_geometry::{Aabb, Segment};

/// What prices are taken from.
pub(crate) struct View<'a, const N: usize> {
    pub(crate) terrain: &'a Terrain<N>,
    pub(crate) situation: &'a Situation<'a, N>,
    /// The length of the edges that are priced. Long ones are looked at less closely.
    pub(crate) grain: f64,
    pub(crate) tolls: Tolls,
    /// Those that a search goes by.
    pub(crate) edge_tolls: Tolls,
    /// Only the nodes in this box have edges.
    pub(crate) window: Aabb<N>,
}

impl<'a, const N: usize> View<'a, N> {
    /// For a search that goes through no wall.
    pub(crate) fn shut(terrain: &'a Terrain<N>, situation: &'a Situation<'a, N>) -> Self {
        Self {
            terrain,
            situation,
            grain: terrain.radii.wanted,
            tolls: terrain.tolls(false),
            edge_tolls: Tolls::SHUT,
            window: terrain.extent,
        }
    }

    /// `None` if a touch of this run blocks the way.
    pub(crate) fn cost(&self, ends: [&Sounding<N>; 2]) -> Option<Cost> {
        let mut cost = Cost {
            travel: self.situation.price(Segment::new(ends[0].at, ends[1].at))?,
            ..Cost::default()
        };
        self.terrain.charge(ends, self.grain, &mut cost);
        Some(cost)
    }

    pub(crate) fn price(&self, leg: Segment<N>) -> Option<f64> {
        self.situation.is_clear(leg).then_some(())?;
        let ends = [leg.from, leg.to].map(|end| self.terrain.sound(end, leg.length()));
        Some(self.cost(ends.each_ref())?.total(self.tolls))
    }

    /// The obstacle point that is most in the way at a place.
    pub(crate) fn intruder(&self, place: &Sounding<N>) -> Option<Intruder<N>> {
        let (mut worst, margin) = (
            self.terrain.intruder(place),
            self.terrain.radii.aim - self.terrain.radii.ample,
        );
        for touch in self.situation.evidence().touches_near(place.at, 0.0) {
            let depth = touch.forbidden.radius - touch.center().distance(place.at);
            Intruder::keep(&mut worst, touch.center(), depth);
        }
        for ball in self.situation.evidence().seen_near(place.at, 0.0) {
            let depth = ball.radius + margin - ball.center.distance(place.at);
            Intruder::keep(&mut worst, ball.center, depth);
        }
        worst
    }
}
