use super::{Belief, Evidence, Guess, Guesses, Touch};
use std::ops::Range;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Margins;

/// Two normals show a bend if their dot product is in this range. Below it is a corner, past which
/// each wall may well go on.
const BEND: Range<f64> = 0.25..0.95;

/// The belief that a wall goes on, flat, past where it was touched, and in the plane that it is
/// solid behind. It also works out which way a wall faces from bare stops.
///
/// Lengths are multiples of the touch's forbidden radius. A sweep has to touch every wall anyway,
/// so there it charges nothing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Walls<const N: usize> {
    /// How far the wall goes on, on every side: 2 in the plane, and 4 above.
    pub extent: f64,
    /// The charge for going through the wall at the touch. It falls to 0 at the rim.
    pub toll: f64,
    /// The radius of the solid, as the robot's centre would meet it: 2.9 in the plane, and 0 above.
    pub solid_radius: f64,
    /// How far behind the touch the middle of the solid is: 2.
    pub solid_depth: f64,
    /// The charge for each unit of length inside the solid: 0.4.
    pub solid_toll: f64,
    /// A wall ends before it takes in more touches than this, 24. They say more than the guess
    /// does, and each would have to be priced against all the others.
    pub crowd: usize,
    /// Whether a wall ends at the nearest touch that shows it to bend: above 3-D, where a wrong guess
    /// costs the most, and no map is made of voxels, whose edges would pass for bends.
    pub ends_at_bends: bool,
    /// How many touches have been learnt from.
    seen: usize,
}

impl<const N: usize> Default for Walls<N> {
    fn default() -> Self {
        // A wall in the plane has two ends to try, but a surface has a whole rim.
        let extent = if N == 2 { 2.0 } else { 4.0 };
        Self {
            extent,
            toll: extent,
            solid_radius: if N == 2 { 2.9 } else { 0.0 },
            solid_depth: 2.0,
            solid_toll: 0.4,
            crowd: 24,
            ends_at_bends: N > 3,
            seen: 0,
        }
    }
}

impl<const N: usize> Belief<N> for Walls<N> {
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        let touches = evidence.touches();
        for touch in &touches[std::mem::replace(&mut self.seen, touches.len())..] {
            if !shows_its_normal(touch, evidence) {
                let earlier = touches[..touch.number]
                    .iter()
                    .map(|other| (other.stop, guesses.normal(other)));
                let normal =
                    normal_from_stops(touch.stop, touch.heading, touch.forbidden.radius, earlier);
                guesses.set_normal(touch, normal);
            }
            if evidence.target().is_some() {
                let (size, normal) = (touch.forbidden.radius, guesses.normal(touch));
                let radius = self.flat_for(touch, self.extent * size, evidence, guesses);
                if self.ends_at_bends && radius <= size {
                    // The forbidden ball holds all of it.
                    continue;
                }
                guesses.add(self.wall(touch.forbidden, normal, radius));
            }
        }
    }
}

impl<const N: usize> Walls<N> {
    /// The wall of a touch whose forbidden ball is `ball`, that goes on for `radius`.
    pub(super) fn wall(&self, ball: Ball<N>, normal: Point<N>, radius: f64) -> Wall<N> {
        let behind = ball.center - normal * (self.solid_depth * ball.radius);
        Wall {
            center: ball.center,
            normal,
            radius,
            toll: self.toll * ball.radius,
            solid: (self.solid_radius > 0.0)
                .then(|| Ball::new(behind, self.solid_radius * ball.radius)),
            solid_toll: self.solid_toll,
        }
    }

    /// `radius`, or less if other touches that near are a crowd, or show that the wall bends.
    fn flat_for(
        &self,
        touch: &Touch<N>,
        mut radius: f64,
        evidence: &Evidence<N>,
        guesses: &Guesses<N>,
    ) -> f64 {
        let near = evidence.touches_near(touch.center(), radius - touch.forbidden.radius);
        let (normal, mut gaps) = (guesses.normal(touch), Vec::new());
        let may_bend = self.ends_at_bends && shows_its_normal(touch, evidence);
        for other in near.filter(|other| other.number != touch.number) {
            let gap = other.center().distance(touch.center());
            if may_bend
                && other.contact.is_some()
                && BEND.contains(&guesses.normal(other).dot(normal).abs())
            {
                radius = radius.min(gap);
            }
            gaps.push(gap);
        }
        if gaps.len() <= self.crowd {
            return radius;
        }
        radius.min(*gaps.select_nth_unstable_by(self.crowd, f64::total_cmp).1)
    }
}

fn shows_its_normal<const N: usize>(touch: &Touch<N>, evidence: &Evidence<N>) -> bool {
    let error = Margins::new(evidence.task()).allowance(touch.stop.magnitude());
    touch.contact.is_some() && evidence.task().body().radius() > 2.0 * error
}

/// A normal that opposes the move, and is square to the lines to the last few stops nearby.
/// Those are `earlier`, each with its normal, and about `size` apart.
pub(super) fn normal_from_stops<const N: usize>(
    stop: Point<N>,
    heading: Point<N>,
    size: f64,
    earlier: impl DoubleEndedIterator<Item = (Point<N>, Point<N>)>,
) -> Point<N> {
    let mut normal = -heading;
    let mut tangents: Vec<Point<N>> = Vec::new();
    let square_to = |tangents: &[Point<N>], vector: Point<N>| {
        (tangents.iter()).fold(vector, |rest, &tangent| rest - tangent * rest.dot(tangent))
    };
    for (other, its_normal) in earlier.rev().take(2 * N) {
        let chord = square_to(&tangents, stop - other);
        let gap = stop.distance(other);
        if gap < size / 4.0 && tangents.is_empty() {
            // Stopped again on the spot: the wall opposes both moves.
            return (normal + its_normal).normalized().unwrap_or(normal);
        }
        let coplanar = chord.dot(its_normal).abs() < 0.9 * chord.norm();
        if gap < 4.0 * size && chord.norm() > size / 2.0 && coplanar && tangents.len() < N - 1 {
            let tangent = chord / chord.norm();
            let turned = square_to(&[tangent], normal);
            if turned.norm() > 0.1 {
                normal = turned / turned.norm();
                tangents.push(tangent);
            }
        }
    }
    normal
}

/// A flat disc round a touch, and perhaps a solid behind it.
pub(super) struct Wall<const N: usize> {
    center: Point<N>,
    normal: Point<N>,
    radius: f64,
    toll: f64,
    solid: Option<Ball<N>>,
    solid_toll: f64,
}

impl<const N: usize> Wall<N> {
    fn height(&self, point: Point<N>) -> f64 {
        (point - self.center).dot(self.normal)
    }

    /// It is the higher the nearer to the touch `leg` crosses the disc.
    fn crossing_charge(&self, leg: &Segment<N>) -> f64 {
        let (before, after) = (self.height(leg.from), self.height(leg.to));
        if (before < 0.0) == (after < 0.0) {
            return 0.0;
        }
        let crossing = leg.from.lerp(leg.to, before / (before - after));
        self.toll * (1.0 - crossing.distance(self.center) / self.radius).max(0.0)
    }
}

impl<const N: usize> Guess<N> for Wall<N> {
    fn bounds(&self) -> Aabb<N> {
        let across = |i: usize| (1.0 - self.normal[i] * self.normal[i]).max(0.0).sqrt();
        let reach = Point::from_fn(|i| self.radius * across(i).max(1e-6));
        let disc = Aabb::new(self.center - reach, self.center + reach);
        self.solid.map_or(disc, |solid| disc.union(&solid.bounds()))
    }

    fn charge(&self, leg: &Segment<N>) -> f64 {
        let span = self.solid.and_then(|solid| solid.span_of(leg));
        let inside = span.map_or(0.0, |(enter, leave)| {
            (leave.min(1.0) - enter.max(0.0)).max(0.0) * leg.length()
        });
        self.crossing_charge(leg) + self.solid_toll * inside
    }

    fn affects(&self, region: &Aabb<N>) -> bool {
        let thickness: f64 = (0..N)
            .map(|i| region.size()[i] * self.normal[i].abs())
            .sum();
        self.solid.is_some_and(|solid| solid.meets(region))
            || 2.0 * self.height(region.center()).abs() <= thickness * (1.0 + 1e-9)
                && Ball::new(self.center, self.radius).meets(region)
    }
}
