//! Which walls of a prior count as obstacles: the one rule for planners and the verifier.

use crate::foreknowledge::Solids;
use crate::{Answer, Beams, Margins, Sight, Task, Zone};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// A centre within this share of the clearance from a wall is in it.
const IN_THE_WALL: f64 = 1e-3;

/// So many beams must go through a wall.
const FEWEST_BEAMS: usize = 4;

/// The solids of a trusted prior, less each wall that the robot has passed or seen through.
///
/// It has passed through a wall if its centre has been in it, or has come within half its radius.
/// Where the run or the move began nearer than the radius, half that distance counts instead.
#[expect(missing_debug_implementations, reason = "solids have none")]
pub struct Trust<const N: usize> {
    solids: Arc<dyn Solids<N>>,
    margins: Margins,
    /// No centre comes so near to a wall that is there.
    depth: f64,
    in_the_wall: f64,
    reported: Point<N>,
    /// The goal of the last move, if that arrived, and else the report.
    place: Point<N>,
    breaches: Vec<Point<N>>,
    /// The radius of an opening that sight can show, and how many it has.
    opening: f64,
    openings: usize,
}

impl<const N: usize> Trust<N> {
    /// At the start of `task`.
    pub fn new(task: &Task<N>, solids: Arc<dyn Solids<N>>) -> Self {
        let (start, in_the_wall) = (task.start(), IN_THE_WALL * task.body().clearance());
        let radius = task.body().radius().max(2.0 * in_the_wall);
        let mut trust = Self {
            solids,
            margins: Margins::new(task),
            depth: radius / 2.0,
            in_the_wall,
            reported: start,
            place: start,
            breaches: Vec::new(),
            opening: task.body().wide_radius(),
            openings: 0,
        };
        trust.pass(Segment::new(start, start));
        // A cover comes back to its start.
        if let Some(wall) = trust.solids.nearest_outside(start, radius) {
            trust.depth = wall.distance(start) / 2.0;
        }
        trust
    }

    /// What is still trusted.
    pub fn solids(&self) -> Arc<dyn Solids<N>> {
        self.solids.clone()
    }

    /// A point of each wall that is no longer trusted, the first first.
    pub fn breaches(&self) -> &[Point<N>] {
        &self.breaches
    }

    /// Takes the next move and its checked answer. Returns whether a wall has lost its trust.
    pub fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> bool {
        let sent = Segment::new(std::mem::replace(&mut self.reported, answer.at), goal);
        let leg = match (self.margins.jump(sent, answer), answer.blocked) {
            (Some(_), _) => Segment::new(answer.at, answer.at),
            (None, true) => Segment::new(self.place, answer.at),
            (None, false) => Segment::new(self.place, goal),
        };
        self.place = leg.to;
        self.pass(leg)
    }

    /// Takes what the robot has seen. Returns whether it has looked through an opening as wide as itself
    /// in a wall, which loses its trust there. Glass does too, and is then found by touch.
    pub fn see(&mut self, sight: &Sight<N>) -> bool {
        let (beams, before) = (Beams::returned(sight), self.openings);
        for &end in &sight.points {
            while let Some(entry) = self
                .solids
                .stop(Segment::new(sight.from, end), self.in_the_wall)
                && beams.pass_through(Ball::new(entry, self.opening), FEWEST_BEAMS)
                && let Some(rest) = self.solids.without_any_in(Ball::new(entry, self.opening))
            {
                (self.solids, self.openings) = (rest, self.openings + 1);
            }
        }
        self.openings > before
    }

    fn pass(&mut self, leg: Segment<N>) -> bool {
        let before = self.breaches.len();
        while let Some(point) = self.breach(leg)
            && let Some(rest) = self.solids.without_wall_at(point)
        {
            self.solids = rest;
            self.breaches.push(point);
        }
        self.breaches.len() > before
    }

    fn breach(&self, leg: Segment<N>) -> Option<Point<N>> {
        let nearest = |point, within| self.solids.nearest_outside(point, within);
        let beside = nearest(leg.from, 2.0 * self.depth);
        let depth = beside.map_or(self.depth, |wall| wall.distance(leg.from) / 2.0);
        (nearest(leg.from, self.in_the_wall))
            .or_else(|| nearest(self.solids.stop(leg, depth)?, 2.0 * depth))
            .or_else(|| nearest(leg.to, self.in_the_wall))
    }
}

/// What trusted solids leave of a zone that is made smaller by `inset` all round.
#[expect(missing_debug_implementations, reason = "zones have none")]
pub struct Remainder<const N: usize> {
    /// With none, all space.
    pub zone: Option<Arc<dyn Zone<N>>>,
    /// At least 0.
    pub inset: f64,
    /// What is trusted.
    pub solids: Arc<dyn Solids<N>>,
    /// A cover requires no ground that is nearer to that than this.
    pub fringe: f64,
}

impl<const N: usize> Zone<N> for Remainder<N> {
    fn bounds(&self) -> Aabb<N> {
        let join =
            |all: Aabb<N>, zone: &Arc<dyn Zone<N>>| all.union(&zone.bounds().grown(self.inset));
        self.zone.iter().fold(self.solids.bounds(), join)
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        let wall = self.solids.nearest_outside(point, within);
        let within = wall.map_or(within, |wall| wall.distance(point));
        let edge = (self.zone.as_ref().filter(|_| wall != Some(point)))
            .and_then(|zone| zone.nearest_outside(point, within + self.inset));
        let moved_in = |edge: Point<N>| match edge.distance(point) {
            distance if distance > self.inset => edge.lerp(point, self.inset / distance),
            _ => point,
        };
        edge.map(moved_in).or(wall)
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        let edge = (self.zone.as_ref()).and_then(|zone| zone.stop(leg, radius + self.inset));
        let way = |stop: &Point<N>| stop.distance_squared(leg.from);
        (edge.into_iter().chain(self.solids.stop(leg, radius)))
            .min_by(|a, b| way(a).total_cmp(&way(b)))
    }

    fn may_require(&self, ground: Ball<N>) -> bool {
        let near = self.fringe - ground.radius;
        (self.zone.as_ref()).is_none_or(|zone| zone.may_require(ground))
            && (near <= 0.0 || self.solids.nearest_outside(ground.center, near).is_none())
    }
}
