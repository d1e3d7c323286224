//! Whether the answers of a whole run fit one world that stands still.
//!
//! A verdict rests on every block being real. So before one is given, each block is held against
//! all the ground that the robot has travelled, before or after it.

use crate::coordinates::Padded;
use crate::{Coordinates, Error, Route, Vertex};
use thigmo_geometry::Segment;

/// The sizes that decide what is a contradiction and what is imprecision.
pub(super) struct Reaches {
    /// A travelled line nearer than this to a contact point went through the obstacle.
    pub(super) overlap: f64,
    /// For an exact robot, the distance within which a point is on a travelled line.
    pub(super) on_line: Option<f64>,
    /// How far past a block a travelled line must go on to contradict it.
    pub(super) beyond: f64,
}

/// A claim that no travelled line comes within some reach of both these points.
struct Claim {
    point: Padded,
    also: Padded,
    block: Coordinates,
}

/// The blocks of the first `forgotten` moves are of a world that has changed since.
pub(super) fn audit(route: &Route, forgotten: usize, reaches: &Reaches) -> Result<(), Error> {
    let touched = |vertex: Vertex| {
        let point = vertex.contact()?.padded();
        Some((point, point))
    };
    let halted = |vertex: Vertex| {
        let at = vertex.at().padded();
        let heading = (vertex.missed_goal()?.padded() - at).normalized()?;
        Some((at, at + heading * reaches.beyond))
    };
    let contradicted = refuted(route, forgotten, reaches.overlap, &touched)
        .or_else(|| refuted(route, forgotten, reaches.on_line?, &halted));
    match contradicted {
        None => Ok(()),
        Some(block) => Err(Error::Robot(format!(
            "the robot was blocked at {block} on ground that it has also travelled, so nothing is \
             proved; clear its way, or raise the tolerance if it is imprecise"
        ))),
    }
}

fn refuted(
    route: &Route,
    forgotten: usize,
    reach: f64,
    claim: &dyn Fn(Vertex) -> Option<(Padded, Padded)>,
) -> Option<Coordinates> {
    if reach <= 0.0 {
        return None;
    }
    let claims = route.vertices().skip(1 + forgotten).filter_map(|vertex| {
        let (point, also) = claim(vertex)?;
        let block = vertex.at();
        Some(Claim { point, also, block })
    });
    let mut claims: Vec<_> = claims.collect();
    let tree = KdTree {
        dimension: route.dimension(),
        reach,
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
        let near = |point| line.distance(point) < self.reach;
        if reaches_low && reaches_high && near(middle.point) && near(middle.also) {
            return Some(middle);
        }
        [(reaches_low, low), (reaches_high, high)]
            .into_iter()
            .filter(|&(reaches, _)| reaches)
            .find_map(|(_, half)| self.find(half, (axis + 1) % self.dimension, line))
    }
}
