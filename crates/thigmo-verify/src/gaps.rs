//! The points that a sweep requires and its route has missed.

use crate::Objection;
use crate::capsules::{Capsules, Look, SKIN};
use crate::flood::Requirement;
use crate::meter::Meter;
use crate::record::Record;
use crate::region::{gap_squared, halves};
use crate::strips::Strips;
use std::ops::Range;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::{Goal, Zone};

#[derive(Clone, Copy, PartialEq)]
enum Node {
    Unknown,
    Swept,
    /// The first of two nodes.
    Halves(usize),
}

/// From this dimension on, it is cheaper to see that places are near the route than to look at all
/// that they require.
const HIGH_DIMENSION: usize = 4;

/// A box is fine below this share of the required radius, or of what the reach spares.
const FINE: f64 = 0.25;

/// What is known to be swept, as a tree of boxes that grows with the questions asked.
pub(crate) struct Gaps<'a, const N: usize> {
    forbidden: &'a Capsules<'a, N>,
    swept: Capsules<'a, N>,
    /// In the plane, a quicker proof for long legs.
    strips: Option<Strips>,
    /// In a cover, it says which ground may be required.
    zone: Option<&'a dyn Zone<N>>,
    /// Ground this near to that may be called either, so that halving ends at its border.
    blur: f64,
    /// Places so near the route that it sweeps all that they require.
    visited: Option<Capsules<'a, N>>,
    /// Smaller boxes of places are asked what they require. Where `visited` and `forbidden` hardly
    /// overlap, halving would go on down to their skin.
    fine: f64,
    /// A place requires every point this near to it.
    required_radius: f64,
    extent: Aabb<N>,
    nodes: Vec<Node>,
}

impl<'a, const N: usize> Gaps<'a, N> {
    /// For questions about the places in `region`, of `moves` that sweep as far as `reach`.
    pub(crate) fn new(
        record: &Record<'a, N>,
        moves: &Range<usize>,
        forbidden: &'a Capsules<'a, N>,
        region: &Aabb<N>,
        (required_radius, reach): (f64, f64),
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let spare = reach - required_radius;
        let scale = spare.min(record.task.body().clearance());
        let legs = record.swept(moves, reach, meter)?;
        let strips = (N == 2).then(|| Strips::new(&legs, meter)).transpose()?;
        let swept = Capsules::new(legs, None, scale, meter)?;
        let visited = || Capsules::new(record.swept(moves, spare, meter)?, None, scale, meter);
        let is_high = N >= HIGH_DIMENSION && required_radius > 0.0;
        Ok(Self {
            forbidden,
            swept,
            strips,
            zone: record.zone.filter(|_| record.task.goal() == Goal::Cover),
            blur: SKIN * scale,
            visited: is_high.then(visited).transpose()?,
            fine: FINE * required_radius.min(scale),
            required_radius,
            extent: region.grown(required_radius),
            nodes: vec![Node::Unknown],
        })
    }

    /// A free place in `places` that requires a gap, or one far outside the zone. `None` proves
    /// that there is none.
    pub(crate) fn requirement(
        &mut self,
        places: &Aabb<N>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Requirement<N>>, Objection> {
        meter.step()?;
        if matches!(self.forbidden.look(places), Look::Held) {
            return Ok(None);
        }
        let mut place = places.center();
        if self.forbidden.is_far_outside(places) {
            // No way leads there, so the flood will halve its cell, and leave the outside dry.
            return Ok(Some(unswept(place, place)));
        }
        let is_far = match self.visited.as_ref().map(|visited| visited.look(places)) {
            Some(Look::Held) => return Ok(None),
            _ if places.size().magnitude() < self.fine => true,
            Some(Look::Unsure) => false,
            Some(Look::Free(unvisited)) => self.forbidden.is_free(unvisited),
            None => true,
        };
        if is_far {
            let Some(gap) = self.gap_near(places, 0, self.extent, meter)? else {
                return Ok(None);
            };
            place = places.nearest(gap);
            if self.forbidden.is_free(place) {
                return Ok(Some(unswept(gap, place)));
            }
        }
        let mut parts = halves(places)?;
        if !parts[0].contains(place) {
            parts.reverse();
        }
        match self.requirement(&parts[0], meter)? {
            None => self.requirement(&parts[1], meter),
            found => Ok(found),
        }
    }

    fn may_require(&self, ground: Ball<N>) -> bool {
        self.zone.is_none_or(|zone| zone.may_require(ground))
    }

    /// Ground that no place requires counts as held.
    fn look(&self, region: &Aabb<N>) -> Look<N> {
        if !self.may_require(Ball::new(region.center(), region.size().norm() / 2.0)) {
            return Look::Held;
        }
        match (self.swept.look(region), &self.strips) {
            (Look::Unsure, Some(strips)) if strips.hold(region) => Look::Held,
            (look, _) => look,
        }
    }

    /// A gap in the `region` of `node` that any of `places` requires, forbidden or not.
    fn gap_near(
        &mut self,
        places: &Aabb<N>,
        node: usize,
        region: Aabb<N>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Point<N>>, Objection> {
        let is_required = |part: &Aabb<N>| {
            gap_squared(part, places) <= self.required_radius * self.required_radius
        };
        if self.nodes[node] == Node::Swept || !is_required(&region) {
            return Ok(None);
        }
        let nearest = region.nearest(places.center());
        let first = match self.nodes[node] {
            Node::Halves(first) => first,
            _ => {
                meter.step()?;
                let is_gap = |point| {
                    is_required(&Aabb::around(point, 0.0))
                        && self.may_require(Ball::new(point, self.blur))
                };
                match self.look(&region) {
                    Look::Held => {
                        self.nodes[node] = Node::Swept;
                        return Ok(None);
                    }
                    Look::Free(gap) if is_gap(gap) => return Ok(Some(gap)),
                    _ if self.swept.is_free(nearest)
                        && self.may_require(Ball::new(nearest, self.blur)) =>
                    {
                        return Ok(Some(nearest));
                    }
                    _ => {}
                }
                let first = self.nodes.len();
                meter.push(&mut self.nodes, Node::Unknown)?;
                meter.push(&mut self.nodes, Node::Unknown)?;
                self.nodes[node] = Node::Halves(first);
                first
            }
        };
        let parts = halves(&region)?;
        let nearer = usize::from(!parts[0].contains(nearest));
        for side in [nearer, 1 - nearer] {
            if let Some(gap) = self.gap_near(places, first + side, parts[side], meter)? {
                return Ok(Some(gap));
            }
        }
        if self.nodes[first..first + 2] == [Node::Swept; 2] {
            self.nodes[node] = Node::Swept;
        }
        Ok(None)
    }
}

fn unswept<const N: usize>(gap: Point<N>, place: Point<N>) -> Requirement<N> {
    let objection = Objection::Unswept {
        point: gap.0.into(),
        required_from: place.0.into(),
    };
    (place, objection)
}
