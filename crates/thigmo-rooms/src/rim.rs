//! The rim of the allowed ground: arcs round the touches and the points seen, and the edges that are known.
//!
//! A wall is done when the route has swept all that its rim requires. So the first place on the rim
//! that still requires something says where the robot is needed, whatever its sensor.

use crate::plane::P;
use crate::site::{Barrier, Site, Source};
use hashbrown::HashSet;
use std::f64::consts::TAU;
use thigmo_geometry::{Ball, Segment};
use thigmo_walls::plane::{angle_between, left_of, turned};

/// The longest step, as an angle round a ball.
const STEP: f64 = 0.3;

/// The greatest angle between two directions in which a corner's requirements are looked for.
const FAN: f64 = 0.15;

/// How many spots are kept, to go back over when a new touch changes the rim.
const HISTORY: usize = 160;

/// A walk ends after this many steps, wherever it is.
const MOST_STEPS: usize = 400_000;

/// A spot is behind its wall if the cosine between their normals is below this.
const BEHIND: f64 = -0.7;

/// Allowed places are looked for at these multiples of the spare reach from a spot, or at an edge of
/// the last multiple of its depth, if that is more.
const PLACES: [f64; 3] = [0.9, 2.0, 4.0];
const EDGE_DEPTHS: f64 = 1.2;

/// How often the step across an edge is halved, and the most steps of a skip.
const HALVINGS: u32 = 24;
const MOST_SKIPPED: usize = 64;

/// Between a spot and the farthest point that it requires, one at this share of the way is looked at.
const BETWEEN: f64 = 0.7;

/// A walk is back within this share of a step from its beginning, once it has made so many steps.
const BACK: f64 = 0.1;
const SHORTEST_LAP: f64 = 4.0;

/// A place on the rim.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub(crate) at: P,
    /// The rim goes on round this ball.
    pub(crate) ball: Ball<2>,
    pub(crate) source: Source,
    /// At a corner, the normal that the rim had until here.
    before: Option<P>,
}

impl Spot {
    /// The place on `ball` that is nearest to `point`.
    pub(crate) fn on((ball, source): Barrier, point: P) -> Option<Self> {
        Some(Self {
            at: ball.center + (point - ball.center).normalized()? * ball.radius,
            ball,
            source,
            before: None,
        })
    }

    pub(crate) fn is_on_an_edge(&self) -> bool {
        self.source == Source::Edge
    }

    /// Whether its wall is known with no touch, so that long legs can follow it.
    pub(crate) fn is_known(&self) -> bool {
        !matches!(self.source, Source::Touch(_))
    }

    /// The stop of its touch and the normal of that wall, if the sensor gave no contact point.
    pub(crate) fn unsure_wall(&self, site: &Site<'_>) -> Option<(P, P)> {
        let Source::Touch(number) = self.source else {
            return None;
        };
        let touch = &site.evidence.touches()[number];
        (touch.contact.is_none()).then(|| (touch.stop, site.situation.normal(touch)))
    }

    pub(crate) fn normal(&self) -> P {
        (self.at - self.ball.center) / self.ball.center.distance(self.at)
    }

    /// The direction in which there is most room.
    pub(crate) fn outwards(&self) -> P {
        let middle = self.before.and_then(|it| (it + self.normal()).normalized());
        middle.unwrap_or(self.normal())
    }

    /// Some of the points that it requires: the farthest, itself, and one between.
    pub(crate) fn requirements(&self, site: &Site<'_>) -> impl Iterator<Item = P> + use<> {
        let (normal, required_radius) = (self.normal(), site.required_radius);
        let at = match site.edge_slack() {
            slack if slack > 0.0 && self.is_on_an_edge() => self.at + self.outwards() * slack,
            _ => self.at,
        };
        // A small ball may be swept all round from the front, and yet the wall behind it is open.
        let wall = (self.unsure_wall(site)).filter(|(_, facing)| facing.dot(normal) < BEHIND);
        let behind = wall.map(|_| at + normal * (0.5 * site.reach));
        let behind = behind.filter(|&place| site.evidence.allows(place));
        let fan = self.before.map_or(0.0, |it| angle_between(normal, it));
        let steps = 2 * (fan.abs() / (2.0 * FAN)).ceil() as u32;
        let angles = (0..=steps).map(move |step| fan * f64::from(step) / f64::from(steps.max(1)));
        (angles.map(move |angle| at - turned(normal, angle) * required_radius))
            .chain([at, at - normal * (BETWEEN * required_radius)])
            .chain(behind)
    }

    pub(crate) fn gap(&self, site: &Site<'_>) -> Option<P> {
        (self.requirements(site))
            .find(|&requirement| site.is_due(requirement, site.sure_reach))
            .filter(|_| !self.is_on_an_edge() || self.allowed_place(site).is_some())
    }

    /// An allowed place just off it. Moves fit into channels of a zone that have none, and so require nothing.
    pub(crate) fn allowed_place(&self, site: &Site<'_>) -> Option<P> {
        let least = match self.is_on_an_edge() {
            true => site.spare().max(EDGE_DEPTHS * site.edge_depth()),
            false => site.spare(),
        };
        let places = PLACES.map(|share| self.at + self.outwards() * (share * least));
        places.into_iter().find(|&place| site.allows(place))
    }
}

/// Steps along the rim as it is now.
pub(crate) struct Tracer<'a> {
    site: Site<'a>,
    /// 1 to keep the wall on the left, and −1 on the right.
    side: f64,
    /// The ball that the latest touch is expected to forbid, once it is narrowed.
    expected: Option<Barrier>,
    /// The last ball that was stepped round, and the others that cross it.
    crossing: (Option<Ball<2>>, Vec<Barrier>),
}

impl<'a> Tracer<'a> {
    pub(crate) fn new(site: Site<'a>, side: f64, expected: Option<Barrier>) -> Self {
        Self {
            site,
            side,
            expected,
            crossing: (None, Vec::new()),
        }
    }

    pub(crate) fn is_on_the_rim(&self, point: P) -> bool {
        let holds = |ball: Ball<2>| ball.center.distance(point) < ball.radius * (1.0 - 1e-7);
        !self.balls_near(point, 0.0).any(|(ball, _)| holds(ball))
            && !self.site.edge_near(point, 0.0).is_some_and(holds)
    }

    pub(crate) fn next(&mut self, spot: Spot) -> Option<Spot> {
        if spot.is_on_an_edge() {
            let next = self.along_edge(spot)?;
            return Some(self.first_ball_between(spot, next).unwrap_or(next));
        }
        let next = self.round_ball(spot);
        Some(self.first_edge_between(spot, next.at).unwrap_or(next))
    }

    fn balls_near(&self, point: P, distance: f64) -> impl Iterator<Item = Barrier> + use<'a> {
        let near = self.site.evidence.berths_near(point, distance);
        let seen = self
            .site
            .evidence
            .seen_near(point, distance)
            .map(|ball| (ball, Source::Seen));
        (near.map(|(ball, touch)| (ball, Source::Touch(touch.number))))
            .chain(seen)
            .chain(self.expected)
    }

    /// The angle of a step round `ball`, such that a leg can pass outside it and within the spare reach.
    fn step(&self, ball: Ball<2>) -> f64 {
        (2.0 * self.site.spare() / ball.radius).sqrt().min(STEP)
    }

    fn round_ball(&mut self, spot: Spot) -> Spot {
        let (ball, normal) = (spot.ball, spot.normal());
        if self.crossing.0 != Some(ball) {
            let crosses = |(other, _): &Barrier| {
                let distance = other.center.distance(ball.center);
                (other.radius - ball.radius).abs() + 1e-9 * ball.radius < distance
                    && distance < other.radius + ball.radius
            };
            let others = self.balls_near(ball.center, ball.radius).filter(crosses);
            self.crossing = (Some(ball), others.collect());
        }
        // Only a ball that this step can reach is worth the angles.
        let step = self.step(ball);
        let stride = step * ball.radius;
        let is_near = |(other, _): &&Barrier| {
            other.center.distance_squared(spot.at) < (other.radius + stride).powi(2)
        };
        let entries = (self.crossing.1.iter().filter(is_near)).map(|&barrier @ (other, _)| {
            let offset = other.center - ball.center;
            let cosine = (ball.radius.powi(2) + offset.dot(offset) - other.radius.powi(2))
                / (2.0 * ball.radius * offset.norm());
            let angle = self.side * angle_between(normal, offset) - cosine.clamp(-1.0, 1.0).acos();
            // Where three balls meet, rounding may put the next one just behind.
            ((angle + 1e-7).rem_euclid(TAU) - 1e-7, barrier)
        });
        let first = entries.min_by(|a, b| a.0.total_cmp(&b.0));
        let corner = first.filter(|&(angle, _)| angle <= step);
        let normal = turned(normal, self.side * corner.map_or(step, |it| it.0.max(0.0)));
        let next = corner.map_or((ball, spot.source), |it| it.1);
        Spot {
            at: ball.center + normal * ball.radius,
            ball: next.0,
            source: next.1,
            before: corner.map(|_| normal),
        }
    }

    fn along_edge(&self, spot: Spot) -> Option<Spot> {
        let stride = self.step(spot.ball) * spot.ball.radius.min(2.0 * self.site.reach);
        let ahead = spot.at + left_of(spot.normal()) * (self.side * stride);
        if let Some(corner) = self.first_edge_between(spot, ahead) {
            return Some(corner);
        }
        // In a narrow place the nearest edge may be the opposite one.
        let is_same = |ball: &Ball<2>| (ahead - ball.center).dot(spot.normal()) > 0.5 * ball.radius;
        let nearest = self.site.edge_near(ahead, stride).filter(is_same);
        let next = Spot::on((nearest.unwrap_or(spot.ball), Source::Edge), ahead)?;
        match self.facing(next).filter(|_| self.facing(spot).is_none()) {
            Some(other_side) => Some(Spot {
                before: Some(next.normal()),
                ..Spot::on((other_side, Source::Edge), next.at)?
            }),
            None => Some(next),
        }
    }

    /// The other side of a channel that has room for moves, and no allowed place. The rim crosses its mouth.
    fn facing(&self, spot: Spot) -> Option<Ball<2>> {
        let across = spot.at + spot.normal() * (2.0 * self.site.edge_depth());
        let faces = |ball: &Ball<2>| (ball.center - across).dot(spot.normal()) > 0.5 * ball.radius;
        self.site.edge_near(across, 0.0).filter(faces)
    }

    fn first_edge_between(&self, spot: Spot, mut beyond: P) -> Option<Spot> {
        self.site.is_beyond_an_edge(beyond).then_some(())?;
        let mut at = spot.at;
        for _ in 0..HALVINGS {
            let middle = at.lerp(beyond, 0.5);
            match self.site.is_beyond_an_edge(middle) {
                true => beyond = middle,
                false => at = middle,
            }
        }
        Some(Spot {
            at,
            ball: self.site.edge_near(beyond, 0.0)?,
            source: Source::Edge,
            before: Some(spot.normal()),
        })
    }

    fn first_ball_between(&self, spot: Spot, next: Spot) -> Option<Spot> {
        let leg = Segment::new(spot.at, next.at);
        let entries = self.balls_near(spot.at, leg.length()).filter_map(|ball| {
            let (enter, leave) = ball.0.span_of(&leg)?;
            (enter <= 1.0 && enter + leave > 0.0).then_some((enter.max(0.0), ball))
        });
        let (share, ball) = entries.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Spot {
            before: Some(spot.normal()),
            ..Spot::on(ball, leg.from.lerp(leg.to, share))?
        })
    }
}

/// A walk along the rim, which waits at the first spot that requires something.
#[derive(Debug)]
pub(crate) struct Cursor {
    /// The latest spots, up to where it waits.
    pub(crate) spots: Vec<Spot>,
    /// How much of the rim ahead is known to be done, and so no sign that the walk has come full circle.
    pub(crate) credit: f64,
    /// The stretches of edge that it has passed.
    pub(crate) edges: Vec<Segment<2>>,
}

impl Cursor {
    pub(crate) fn new(spot: Option<Spot>) -> Self {
        Self {
            spots: Vec::from_iter(spot),
            credit: 0.0,
            edges: Vec::new(),
        }
    }

    /// Goes back to before the places that the new `ball` may have changed.
    pub(crate) fn rewind(&mut self, ball: Ball<2>, tracer: &Tracer<'_>) {
        let is_near =
            |spot: &Spot| spot.at.distance(ball.center) < ball.radius + STEP * spot.ball.radius;
        let kept = (self.spots.iter().position(is_near)).map_or(self.spots.len(), |it| it + 1);
        self.keep(kept, tracer);
    }

    /// Goes back to the last of so many spots that is still on the rim.
    pub(crate) fn keep(&mut self, mut kept: usize, tracer: &Tracer<'_>) {
        while kept > 0 && !tracer.is_on_the_rim(self.spots[kept - 1].at) {
            kept -= 1;
        }
        let undone = self.spots[kept.saturating_sub(1)..].windows(2);
        self.credit += undone.map(|it| it[0].at.distance(it[1].at)).sum::<f64>();
        self.spots.truncate(kept);
    }

    /// Walks on by `length`, whatever is required.
    pub(crate) fn skip(&mut self, tracer: &mut Tracer<'_>, length: f64) {
        let Some(&first) = self.spots.last() else {
            return;
        };
        let spots = std::iter::successors(Some(first), |&spot| tracer.next(spot));
        let far = (spots.take(MOST_SKIPPED)).find(|spot| spot.at.distance(first.at) > length);
        self.spots = Vec::from_iter(far);
    }

    /// Walks on to the next gap. `None` if there is none within `patience`, or all the way round.
    pub(crate) fn advance(&mut self, tracer: &mut Tracer<'_>, patience: f64) -> Option<P> {
        let mut left = patience + std::mem::take(&mut self.credit);
        let (mut corners, mut spot) = (HashSet::new(), *self.spots.last()?);
        let (first, mut walked) = (spot, 0.0);
        for _ in 0..MOST_STEPS {
            if self.spots.len() >= 2 * HISTORY {
                self.spots.drain(..HISTORY);
            }
            if let Some(gap) = spot.gap(&tracer.site) {
                return Some(gap);
            }
            let next = tracer.next(spot)?;
            let leg = Segment::new(spot.at, next.at);
            if next.is_known() {
                self.edges.push(leg);
            }
            // An edge is followed across ground that is not required, however far.
            if !next.is_known() || tracer.site.may_require(Ball::new(next.at, 0.0)) {
                left -= leg.length();
            }
            // A rim with no corner has come full circle where it passes its beginning.
            walked += leg.length();
            let is_back = leg.distance(first.at) < BACK * leg.length()
                && spot.normal().dot(first.normal()) > 0.5;
            (!is_back || walked < SHORTEST_LAP * leg.length()).then_some(())?;
            let place = (next.at / (1e-5 * tracer.site.reach)).0;
            let place = place.map(|x| x.round() as i64);
            let key = (place, next.normal().0.map(|x| (x * 1e3) as i32));
            (left > 0.0 && (next.before.is_none() || corners.insert(key))).then_some(())?;
            self.spots.push(next);
            spot = next;
        }
        None
    }
}
