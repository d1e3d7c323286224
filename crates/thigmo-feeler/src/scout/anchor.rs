//! Where a plan begins. After a bump the robot stands in a forbidden ball, and must first get out.

use super::state::Scout;
use super::trail::Foothold;
use crate::evidence::Barrier;
use thigmo_geometry::{Point, Segment};

/// For this many bumps that teach nothing, the guess of the way out is preferred to the way back.
const GUESSES: u32 = 2;

/// How many short retreats a sweep may make from one discovery to the next, and how many vertices
/// each looks at.
const SHORT_RETREATS: u32 = 4;
const VERTICES: usize = 256;
/// How often a point is pushed from the ball that is most in its way.
const PUSHES: u32 = 16;

impl<const N: usize> Scout<N> {
    /// An allowed point that the robot can go straight to, as far as it knows.
    ///
    /// A move out of a touch's ball may bump again and teach nothing. After a few of those only the
    /// robot's own position will do, which makes it go back along its trail.
    pub(crate) fn anchor(&self) -> Option<Point<N>> {
        let (evidence, situation) = (&self.evidence, self.situation());
        // An imprecise robot may report a place just outside the bounds.
        let position = evidence.within_bounds(evidence.position());
        if evidence.allows(position) {
            return Some(position);
        }
        if self.stale_bumps > 2 * N as u32 {
            return None;
        }
        let in_sight = |&point: &Point<N>| situation.is_clear(Segment::new(position, point));
        let behind = || {
            let last = self.trail.footholds(evidence, |_| true).next_back();
            last.map(|foothold| foothold.point).filter(in_sight)
        };
        let outside = || {
            let pushed = self.pushed_out(position).filter(in_sight);
            pushed.or_else(|| self.straight_out(position).filter(in_sight))
        };
        if self.stale_bumps <= GUESSES {
            outside().or_else(behind)
        } else {
            behind().or_else(outside)
        }
    }

    /// In a sweep, a vertex of the trail after the foothold `sure`, and before `later`, beside which
    /// there is a `wanted` allowed point.
    ///
    /// A sweep's trail runs along the walls, so its last allowed place may be a whole wall away.
    pub(crate) fn nearer_retreat(
        &mut self,
        (sure, later): (Foothold<N>, Option<Foothold<N>>),
        wanted: impl Fn(&Self, Point<N>) -> bool,
    ) -> Option<Foothold<N>> {
        let discoveries = self.evidence.discoveries();
        let tries = if self.short_retreats.0 == discoveries {
            self.short_retreats.1
        } else {
            0
        };
        (self.evidence.coverage().is_some() && tries < SHORT_RETREATS).then_some(())?;
        let has_room = |vertex: &Foothold<N>| {
            self.pushed_out(vertex.point).is_some_and(|place| {
                self.situation().is_clear(Segment::new(vertex.point, place)) && wanted(self, place)
            })
        };
        let vertices = self
            .trail
            .vertices_before(later)
            .skip((1 << (2 * tries)) - 1);
        let mut vertices = vertices
            .take(VERTICES)
            .take_while(|vertex| sure.is_before(vertex));
        let vertex = vertices.find(has_room)?;
        drop(vertices);
        (self.short_retreats, self.stale_bumps) = ((discoveries, tries + 1), 0);
        Some(vertex)
    }

    /// In a sweep, a `wanted` allowed point beside the earliest vertex of the trail between two
    /// footholds. The robot can join the trail there, and need not go back along all its walls.
    pub(crate) fn earlier_door(
        &self,
        (earlier, door): (Foothold<N>, Foothold<N>),
        wanted: impl Fn(Point<N>) -> bool,
    ) -> Option<Foothold<N>> {
        self.evidence.coverage()?;
        // No wall fits between places that are so near.
        let near = self.evidence.task().body().radius() - self.evidence.allowance();
        let vertices = self.trail.vertices_before(Some(door));
        let vertices = Vec::from_iter(vertices.take_while(|vertex| earlier.is_before(vertex)));
        vertices.into_iter().rev().find_map(|vertex| {
            let place = self.pushed_out(vertex.point)?;
            (place.distance(vertex.point) < 2.0 * near && wanted(place))
                .then(|| vertex.beside(place))
        })
    }

    /// Whether `place` is allowed, and not so far from the atlas that a search would lose itself.
    pub(crate) fn may_route_to(&self, place: Point<N>) -> bool {
        place.is_finite()
            && self.evidence.within_bounds(place) == place
            && self.router.atlas.is_in_sight(place)
            && self.evidence.allows(place)
    }

    /// In an imprecise sweep, the first allowed place in a direction that leads away from all the balls that hold
    /// `point`. Beside a wall those are several, and a push out of one leads deeper into the next.
    fn straight_out(&self, point: Point<N>) -> Option<Point<N>> {
        (self.evidence.coverage()).filter(|_| self.evidence.task().tolerance() > 0.0)?;
        let (barriers, situation) = (self.evidence.barriers(), self.situation());
        let holding = barriers.near(point, 0.0);
        let pushes = Vec::from_iter(holding.map(|it| situation.outwards(it, point)));
        let mut sum = Point::ORIGIN;
        for _ in 0..PUSHES {
            sum += *(pushes.iter()).min_by(|a, b| a.dot(sum).total_cmp(&b.dot(sum)))?;
        }
        let length = self.evidence.task().body().wide_radius();
        let leg = Segment::new(point, point + sum.normalized()? * length);
        let &(enter, leave) = barriers.allowed_spans(leg).first()?;
        let beyond = self.evidence.margins().margin() / length / 8.0;
        let place = point.lerp(leg.to, enter.midpoint(leave).min(enter + beyond));
        Some(self.evidence.within_bounds(place)).filter(|&it| self.evidence.allows(it))
    }

    /// `point`, moved out of one forbidden ball after another until it is in none.
    pub(crate) fn pushed_out(&self, mut point: Point<N>) -> Option<Point<N>> {
        for _ in 0..PUSHES {
            let holding = self.evidence.barriers().near(point, 0.0);
            let deeper =
                |a: &&Barrier<N>, b: &&Barrier<N>| a.depth(point).total_cmp(&b.depth(point));
            let Some(barrier) = holding.max_by(deeper) else {
                match self.evidence.edge().map(|edge| edge.pushed_in(point)) {
                    Some(inside) if inside != Some(point) => {
                        point = self.evidence.within_bounds(inside?)
                    }
                    _ => return Some(point),
                }
                continue;
            };
            let length = barrier.depth(point) + (barrier.ball.radius - barrier.berth);
            let outwards = self.situation().outwards(barrier, point);
            point = self.evidence.within_bounds(point + outwards * length);
        }
        None
    }
}
