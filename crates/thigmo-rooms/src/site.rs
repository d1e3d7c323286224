//! The questions that the parts of this tactic ask of the evidence.

use crate::plane::{P, half_chord, least_by};
use thigmo_feeler::{Coverage, Evidence, Situation};
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::Task;
use thigmo_walls::plane::left_of;

/// The share of the spare reach that is not counted on.
const DOUBT: f64 = 0.07;

/// A leg is at most this many times r + ε, half of what the core allows a plan, and so many lanes' widths.
const LONGEST_LEG: f64 = 2000.0;
const MOST_LANES: f64 = 10_000.0;

/// A move is not tried again if one of so many last touches blocked it, to within this cosine.
const RECENT: usize = 4;
const SAME_WAY: f64 = 0.999;

/// Places within this share of the spare reach sweep the same ground.
const ONE_PLACE: f64 = 0.05;

/// A ball whose outside is part of the rim of the allowed ground.
pub(crate) type Barrier = (Ball<2>, Source);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    /// The touch with this number.
    Touch(usize),
    Seen,
    /// It stands for the nearest part of an edge.
    Edge,
}

/// A square that a search keeps to, turned as its lanes are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fence {
    pub(crate) center: P,
    pub(crate) along: P,
    pub(crate) half_side: f64,
}

impl Fence {
    pub(crate) fn has_on_it(&self, point: P) -> bool {
        let offset = point - self.center;
        let local = Point([offset.dot(self.along), offset.dot(left_of(self.along))]);
        local.magnitude() > 0.999 * self.half_side
    }
}

/// The situation of a sweep in the plane.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub(crate) situation: Situation<'a, 2>,
    pub(crate) evidence: &'a Evidence<2>,
    pub(crate) task: &'a Task<2>,
    pub(crate) body: Body,
    coverage: &'a Coverage<2>,
    /// The distance between two lanes.
    pub(crate) pitch: f64,
    pub(crate) fence: Option<Fence>,
    pub(crate) required_radius: f64,
    pub(crate) reach: f64,
    /// The reach that is counted on, where the requirements are only sampled.
    pub(crate) sure_reach: f64,
}

impl<'a> Site<'a> {
    pub(crate) fn new(situation: &Situation<'a, 2>, fence: Option<Fence>) -> Option<Self> {
        let (evidence, coverage) = (situation.evidence(), situation.evidence().coverage()?);
        let (required_radius, reach) = (coverage.required_radius(), coverage.reach());
        Some(Self {
            situation: *situation,
            evidence,
            task: evidence.task(),
            body: evidence.task().body(),
            coverage,
            pitch: coverage.tile_side(),
            fence,
            required_radius,
            reach,
            sure_reach: reach - DOUBT * (reach - required_radius),
        })
    }

    pub(crate) fn position(&self) -> P {
        self.evidence.position()
    }

    /// How far from what is allowed the robot may pass, and still sweep all that is required there.
    pub(crate) fn spare(&self) -> f64 {
        self.sure_reach - self.required_radius
    }

    /// How much nearer to the edge of the zone a move may go than the allowed places are.
    pub(crate) fn edge_depth(&self) -> f64 {
        self.evidence.edge_depth()
    }

    /// Whether walls are known before they are touched, from a map or by sight.
    pub(crate) fn knows_walls(&self) -> bool {
        self.evidence.trusts_a_prior() || self.evidence.has_seen()
    }

    /// How much of that a lap may leave. A mapped wall is rough, and a lap that left nothing would
    /// turn at every cell.
    pub(crate) fn edge_slack(&self) -> f64 {
        match self.evidence.trusts_a_prior() && self.required_radius > 0.0 {
            true => self.edge_depth(),
            false => 0.0,
        }
    }

    /// The length that a radian of turning is taken to cost: as the pace has it, or else what each
    /// wheel travels on the spot.
    pub(crate) fn turn_cost(&self) -> f64 {
        let pace = self.task.pace();
        (pace.speed()).map_or(self.body.radius(), |_| pace.length_per_radian())
    }

    pub(crate) fn longest_leg(&self) -> f64 {
        (LONGEST_LEG * self.body.wide_radius()).min(MOST_LANES * self.pitch)
    }

    /// How far along its wall from `stop` the next touch may be, and leave nothing required between
    /// them. The rim dips towards the wall there, and may do so by what the reach spares over the
    /// stride's `height`. `berth` is that of this touch, and `next` what the next would forbid if it
    /// were made here.
    pub(crate) fn longest_stride(
        &self,
        stop: P,
        [onward, normal]: [P; 2],
        [berth, next]: [Ball<2>; 2],
        height: f64,
    ) -> f64 {
        let dip = self.spare() - height;
        let half_width = |radius: f64, depth: f64| half_chord(radius, (depth - dip).max(0.0));
        let offset = berth.center - stop;
        let ahead = offset.dot(onward) + half_width(berth.radius, -offset.dot(normal));
        ahead + half_width(self.evidence.berth(&next), next.center.distance(stop))
    }

    /// Whether the core would let the robot go along `leg`.
    pub(crate) fn is_clear(&self, leg: Segment<2>) -> bool {
        (self.task.bounds()).is_none_or(|bounds| bounds.contains(leg.to))
            && self.situation.is_clear(leg)
            && !self.was_blocked(leg)
    }

    /// Whether the robot stands where `leg` begins, and has just failed to get away in much that direction.
    fn was_blocked(&self, leg: Segment<2>) -> bool {
        let touches = self.evidence.touches().iter().rev().take(RECENT);
        let mut here = touches.take_while(|touch| self.is_one_place(touch.stop, leg.from));
        here.any(|it| {
            it.contact.is_none() && it.heading.dot(leg.to - leg.from) > SAME_WAY * leg.length()
        })
    }

    pub(crate) fn is_one_place(&self, a: P, b: P) -> bool {
        a.distance(b) < ONE_PLACE * self.spare()
    }

    pub(crate) fn allows(&self, point: P) -> bool {
        self.evidence.allows(point) && !self.is_beyond_an_edge(point)
    }

    pub(crate) fn may_require(&self, ground: Ball<2>) -> bool {
        self.required_radius == 0.0
            || (self.evidence.zone()).is_none_or(|(zone, _)| zone.may_require(ground))
    }

    /// Whether the route has yet to pass over `point`, and must.
    pub(crate) fn is_due(&self, point: P, reach: f64) -> bool {
        !self.evidence.has_leg_near(point, reach) && self.may_require(Ball::new(point, 0.0))
    }

    /// Whether the proof needs that too. It needs nothing close beside a trusted wall.
    pub(crate) fn is_owed(&self, point: P) -> bool {
        let is_a_gap = || self.coverage.gap_in(&Aabb::around(point, 0.0)).is_some();
        self.is_due(point, self.reach) && (!self.evidence.trusts_a_prior() || is_a_gap())
    }

    /// Whether all of the zone is done, as when other planners have swept it.
    pub(crate) fn is_done(&self) -> bool {
        let Some((zone, _)) = self.evidence.zone().filter(|_| self.required_radius > 0.0) else {
            return false;
        };
        let mut parts = vec![zone.bounds()];
        while let Some(part) = parts.pop() {
            let (axis, radius) = (part.longest_axis(), part.size().norm() / 2.0);
            if !zone.may_require(Ball::new(part.center(), radius)) {
                continue;
            } else if radius > self.reach / 2.0 {
                parts.extend(part.cut(axis, part.center()[axis]));
            } else if self.is_due(part.center(), self.reach) {
                return false;
            }
        }
        true
    }

    pub(crate) fn is_swept(&self, region: &Aabb<2>) -> bool {
        !self.is_due(region.center(), self.reach) && self.coverage.gap_in(region).is_none()
    }

    pub(crate) fn is_beyond_an_edge(&self, point: P) -> bool {
        (self.edge_near(point, 0.0))
            .is_some_and(|ball| ball.center.distance(point) < ball.radius * (1.0 - 1e-9))
    }

    /// The edge of the zone, the bounds or the fence, as a ball that the robot's centre stays out
    /// of: the nearest, if it is within `distance` of `point`.
    pub(crate) fn edge_near(&self, point: P, distance: f64) -> Option<Ball<2>> {
        let zone = self.evidence.zone().and_then(|(zone, berth)| {
            let outside = zone.nearest_outside(point, berth + distance)?;
            Some(Ball::new(outside, berth))
        });
        let bounds = self.task.bounds();
        let bounds = bounds.map(|bounds| self.side_of(bounds, Point::unit(0), point));
        let fence = self.fence.map(|fence| {
            let square = Aabb::around(fence.center, fence.half_side);
            self.side_of(square, fence.along, point)
        });
        let height = |ball: &Ball<2>| ball.center.distance(point) - ball.radius;
        let near = [zone, bounds, fence].into_iter().flatten();
        least_by(near.filter(|ball| height(ball) < distance), height)
    }

    /// The same, or the ball of a point seen if that is nearer: a wall that is known with no touch.
    pub(crate) fn known_near(&self, point: P, distance: f64) -> Option<Barrier> {
        let height = |(ball, _): &Barrier| ball.center.distance(point) - ball.radius;
        let edge = self
            .edge_near(point, distance)
            .map(|ball| (ball, Source::Edge));
        let distance = edge.as_ref().map_or(distance, height).max(0.0);
        // Many points are seen, so they are looked for near by first.
        let mut within = distance.min(self.pitch);
        loop {
            let seen = (self.evidence.seen_near(point, within)).map(|ball| (ball, Source::Seen));
            let nearest = least_by(seen.filter(|it| height(it) < within), height);
            if nearest.is_some() || within >= distance || !self.evidence.has_seen() {
                return least_by(nearest.into_iter().chain(edge), height);
            }
            within = distance.min(2.0 * within);
        }
    }

    /// A ball behind the nearest side of `region`, once that is turned about its middle to lie `along`.
    fn side_of(&self, region: Aabb<2>, along: P, point: P) -> Ball<2> {
        let offset = point - region.center();
        let [first, second] = [(along, 0), (left_of(along), 1)].map(|(axis, i)| {
            let outwards = axis * offset.dot(axis).signum();
            (region.size()[i] / 2.0 - offset.dot(outwards), outwards)
        });
        let (room, outwards) = if first.0 <= second.0 { first } else { second };
        let radius = self.reach + (-room).max(0.0);
        Ball::new(point + outwards * (room + radius), radius)
    }
}
