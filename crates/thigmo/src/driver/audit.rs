//! Whether the answers of a whole run fit one world that stands still.
//!
//! A verdict rests on every block being real. So before one is given, each block is held against
//! all the ground that the robot has travelled, before or after it.

use crate::coordinates::Padded;
use crate::{Coordinates, Route, Vertex};
use thigmo_geometry::Segment;
use thigmo_sensing::{Answer, Margins};

/// The sizes that decide what is a contradiction and what is imprecision.
pub(super) struct Reaches {
    /// A travelled line nearer than this to a contact point went through the obstacle.
    pub(super) overlap: f64,
    /// They say the same of a bumper's zone.
    pub(super) margins: Margins,
    /// For an exact robot, the distance within which a point is on a travelled line.
    pub(super) on_line: Option<f64>,
    /// How far past a block a travelled line must go on to contradict it.
    pub(super) beyond: f64,
}

/// A claim that no travelled line comes within `reach` of both these points.
struct Claim {
    point: Padded,
    also: Padded,
    reach: f64,
    block: Coordinates,
}

/// The two points and the reach of a [`Claim`].
type Terms = (Padded, Padded, f64);

/// A block that the travelled ground contradicts, if there is one. Those of the first `forgotten`
/// moves are of a world that has changed since.
pub(super) fn contradicted(
    route: &Route,
    forgotten: usize,
    reaches: &Reaches,
) -> Option<Coordinates> {
    let touched = |vertex: Vertex| {
        let point = vertex.contact()?.padded();
        Some((point, point, reaches.overlap))
    };
    let pressed = |vertex: Vertex| {
        let zone = vertex.zone()?;
        let answer = Answer::pressed(vertex.at().padded(), zone.toward, zone.spread);
        let solid = reaches
            .margins
            .overlap(reaches.margins.forbidden(&answer))?;
        Some((solid.center, solid.center, solid.radius))
    };
    let halted = |vertex: Vertex| {
        let at = vertex.at().padded();
        let heading = (vertex.missed_goal()?.padded() - at).normalized()?;
        Some((at, at + heading * reaches.beyond, reaches.on_line?))
    };
    refuted(route, forgotten, &|vertex| {
        touched(vertex).or_else(|| pressed(vertex))
    })
    .or_else(|| refuted(route, forgotten, &halted))
}

fn refuted(
    route: &Route,
    forgotten: usize,
    terms: &dyn Fn(Vertex) -> Option<Terms>,
) -> Option<Coordinates> {
    let claims = route.vertices().skip(1 + forgotten).filter_map(|vertex| {
        let (point, also, reach) = terms(vertex)?;
        let block = vertex.at();
        (reach > 0.0).then_some(Claim {
            point,
            also,
            reach,
            block,
        })
    });
    let mut claims: Vec<_> = claims.collect();
    let tree = KdTree {
        dimension: route.dimension(),
        reach: claims.iter().map(|claim| claim.reach).reduce(f64::max)?,
    };
    tree.arrange(&mut claims, 0);
    let mut places = route.vertices().map(|vertex| vertex.at().padded());
    let mut from = places.next()?;
    places.find_map(|to| {
        let line = Segment::new(std::mem::replace(&mut from, to), to);
        tree.find(&claims, 0, &line).map(|claim| claim.block)
    })
}

/// A k-d tree held in a slice: the middle element splits it, on each axis in turn.
struct KdTree {
    dimension: usize,
    /// The longest of any claim.
    reach: f64,
}

impl KdTree {
    fn arrange(&self, claims: &mut [Claim], axis: usize) {
        if claims.len() > 1 {
            let (low, _, high) = claims.select_nth_unstable_by(claims.len() / 2, |a, b| {
                a.point[axis].total_cmp(&b.point[axis])
            });
            self.arrange(low, (axis + 1) % self.dimension);
            self.arrange(high, (axis + 1) % self.dimension);
        }
    }

    fn find<'a>(&self, claims: &'a [Claim], axis: usize, line: &Segment<8>) -> Option<&'a Claim> {
        let (low, rest) = claims.split_at(claims.len() / 2);
        let (middle, high) = rest.split_first()?;
        let (a, b, split) = (line.from[axis], line.to[axis], middle.point[axis]);
        let reaches_low = a.min(b) - self.reach <= split;
        let reaches_high = a.max(b) + self.reach >= split;
        let near = |point| line.distance(point) < middle.reach;
        if reaches_low && reaches_high && near(middle.point) && near(middle.also) {
            return Some(middle);
        }
        [(reaches_low, low), (reaches_high, high)]
            .into_iter()
            .filter(|&(reaches, _)| reaches)
            .find_map(|(_, half)| self.find(half, (axis + 1) % self.dimension, line))
    }
}
