//! The points that a sweep owes and its route has missed.

use crate::Objection;
use crate::capsules::{Capsules, Look, SKIN};
use crate::flood::Debt;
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
/// that they owe.
const HIGH_DIMENSION: usize = 4;

/// What is known to be swept, as a tree of boxes that grows with the questions asked.
pub(crate) struct Gaps<'a, const N: usize> {
    forbidden: &'a Capsules<'a, N>,
    swept: Capsules<'a, N>,
    /// In the plane, a quicker proof for long legs.
    strips: Option<Strips>,
    /// In a cover, it says which ground may be owed.
    zone: Option<&'a dyn Zone<N>>,
    /// Ground this near to that may be called either, so that halving ends at its border.
    blur: f64,
    /// Places so near the route that it sweeps all that they owe.
    visited: Option<Capsules<'a, N>>,
    /// A place owes every point this near to it.
    owed: f64,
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
        (owed, reach): (f64, f64),
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let spare = reach - owed;
        let scale = spare.min(record.task.body().clearance());
        let legs = record.swept(moves, reach, meter)?;
        let strips = (N == 2).then(|| Strips::new(&legs, meter)).transpose()?;
        let swept = Capsules::new(legs, None, scale, meter)?;
        let visited = || Capsules::new(record.swept(moves, spare, meter)?, None, scale, meter);
        let is_high = N >= HIGH_DIMENSION && owed > 0.0;
        Ok(Self {
            forbidden,
            swept,
            strips,
            zone: record.zone.filter(|_| record.task.goal() == Goal::Cover),
            blur: SKIN * scale,
            visited: is_high.then(visited).transpose()?,
            owed,
            extent: region.grown(owed),
            nodes: vec![Node::Unknown],
        })
    }

    /// A free place in `places` that owes a gap, or one far outside the zone. `None` proves that there is none.
    pub(crate) fn debt(
        &mut self,
        places: &Aabb<N>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Debt<N>>, Objection> {
        meter.step()?;
        if matches!(self.forbidden.look(places), Look::Held) {
            return Ok(None);
        }
        let mut place = places.center();
        if self.forbidden.is_far_outside(places) {
            // No way leads there, so the flood will halve its cell, and leave the outside dry.
            let (point, owed_from) = (place.0.into(), place.0.into());
            return Ok(Some((place, Objection::Unswept { point, owed_from })));
        }
        let is_far = match self.visited.as_ref().map(|visited| visited.look(places)) {
            Some(Look::Held) => return Ok(None),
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
                let (point, owed_from) = (gap.0.into(), place.0.into());
                return Ok(Some((place, Objection::Unswept { point, owed_from })));
            }
        }
        let mut parts = halves(places)?;
        if !parts[0].contains(place) {
            parts.reverse();
        }
        match self.debt(&parts[0], meter)? {
            None => self.debt(&parts[1], meter),
            found => Ok(found),
        }
    }

    fn may_owe(&self, ground: Ball<N>) -> bool {
        self.zone.is_none_or(|zone| zone.may_owe(ground))
    }

    /// Ground that no place owes counts as held.
    fn look(&self, region: &Aabb<N>) -> Look<N> {
        if !self.may_owe(Ball::new(region.center(), region.size().norm() / 2.0)) {
            return Look::Held;
        }
        match (self.swept.look(region), &self.strips) {
            (Look::Unsure, Some(strips)) if strips.hold(region) => Look::Held,
            (look, _) => look,
        }
    }

    /// A gap in the `region` of `node` that any of `places` owes, forbidden or not.
    fn gap_near(
        &mut self,
        places: &Aabb<N>,
        node: usize,
        region: Aabb<N>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Point<N>>, Objection> {
        let is_owed = |part: &Aabb<N>| gap_squared(part, places) <= self.owed * self.owed;
        if self.nodes[node] == Node::Swept || !is_owed(&region) {
            return Ok(None);
        }
        let nearest = region.nearest(places.center());
        let first = match self.nodes[node] {
            Node::Halves(first) => first,
            _ => {
                meter.step()?;
                let is_gap = |point| {
                    is_owed(&Aabb::around(point, 0.0)) && self.may_owe(Ball::new(point, self.blur))
                };
                match self.look(&region) {
                    Look::Held => {
                        self.nodes[node] = Node::Swept;
                        return Ok(None);
                    }
                    Look::Free(gap) if is_gap(gap) => return Ok(Some(gap)),
                    _ if self.swept.is_free(nearest)
                        && self.may_owe(Ball::new(nearest, self.blur)) =>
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
