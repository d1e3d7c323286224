//! Joining touches in the plane into walls.

use super::network::Network;
use super::plane::{cross, gap, trimmed};
use crate::felt::{Felt, Touch};
use std::collections::HashSet;
use thigmo_geometry::{Aabb, Point, Segment, SortByNumber};
use thigmo_worlds::{Index, flat, raised};

/// A touch is joined to one neighbour at most within this cosine of any direction.
const SAME_WAY: f64 = 0.5;

/// Normals that agree less than this cosine meet at a corner.
const STRAIGHT: f64 = 0.85;

/// Normals that agree less than this cosine belong to the two sides of a wall or of a gap.
const OPPOSED: f64 = -0.3;

/// The sine of the angle by which a straight wall may slant from what a normal says.
const SLANT: f64 = 0.5;

/// The most neighbours that are tried, so that a crowd of touches costs no quadratic time.
const MOST_TRIES: usize = 32;

/// A straight piece of an obstacle's surface, which may be one point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub(super) line: Segment<2>,
    /// The unit vector to the side from which it was felt, or zero.
    pub(super) normal: Point<2>,
    /// How far it may be from the true surface.
    pub(super) error: f64,
}

/// A way to join two touches, by their numbers.
struct Join {
    ends: [usize; 2],
    length: f64,
    walls: Vec<Wall>,
}

/// Each touch, and the walls between neighbours. Touches nearer than `detail` need no wall.
pub(super) fn walls(felt: &Felt, touches: &[Touch], detail: f64) -> Vec<Wall> {
    let touches = distinct(touches, detail);
    let boxes = touches
        .iter()
        .map(|touch| Aabb::around(flat(touch.point), 0.0));
    let index = Index::new(boxes.zip(0..).collect());
    let joins = (0..touches.len()).flat_map(|number| joins(felt, &touches, &index, number, detail));
    let mut joins = Vec::from_iter(joins);
    joins.sort_by_number(|it| it.length);
    let mut walls = Vec::from_iter(touches.iter().map(|touch| Wall {
        line: Segment::new(flat(touch.point), flat(touch.point)),
        normal: flat(touch.normal),
        error: touch.error,
    }));
    let mut network = Network::new(touches.len());
    for join in joins {
        // Between two touches that bear the prior out, it knows the wall better.
        if network.link(join.ends, join.length)
            && !join.ends.iter().all(|&end| touches[end].is_mapped)
        {
            walls.extend(join.walls);
        }
    }
    walls
}

/// The newest touch from each side, in each square of the side `detail`.
fn distinct(touches: &[Touch], detail: f64) -> Vec<&Touch> {
    let mut seen = HashSet::new();
    Vec::from_iter(touches.iter().rev().filter(|touch| {
        let square = flat(touch.point).0.map(|x| (x / detail).floor() as i64);
        seen.insert((square, flat(touch.normal).0.map(|x| x.round() as i8)))
    }))
}

/// How one touch can be joined to its nearest neighbour in each direction.
fn joins(
    felt: &Felt,
    touches: &[&Touch],
    index: &Index<usize, 2>,
    number: usize,
    detail: f64,
) -> Vec<Join> {
    let (touch, mut near) = (touches[number], Vec::new());
    let (point, reach) = (flat(touch.point), reach(felt, touch));
    index.within(&Aabb::around(point, reach), |&other| {
        near.push((flat(touches[other].point).distance(point), other));
    });
    near.retain(|&(length, other)| other != number && length <= reach);
    near.sort_by_number(|it| it.0);
    let (mut joins, mut taken, mut tries) = (Vec::new(), Vec::<Point<2>>::new(), 0);
    for (length, other) in near {
        let join = |walls| Join {
            ends: [number, other],
            length,
            walls,
        };
        if length <= detail {
            joins.push(join(Vec::new()));
            continue;
        }
        let direction = (flat(touches[other].point) - point) / length;
        if tries == MOST_TRIES || taken.iter().any(|one| one.dot(direction) > SAME_WAY) {
            continue;
        }
        let pair = Pair([touch, touches[other]]);
        let ways = pair.ways(felt.slack);
        tries += usize::from(!ways.is_empty());
        let is_clear = |way: &Vec<Wall>| way.iter().all(|wall| pair.is_clear(felt, wall, detail));
        if let Some(walls) = ways.into_iter().find(is_clear) {
            taken.push(direction);
            joins.push(join(walls));
        }
    }
    joins
}

/// The widest gap that the robot is not bound to pass.
fn reach(felt: &Felt, touch: &Touch) -> f64 {
    2.0 * (touch.radius + felt.clearance + touch.error)
}

struct Pair<'a>([&'a Touch; 2]);

impl Pair<'_> {
    /// The ways in which a surface could join the two, the likeliest first.
    fn ways(&self, slack: f64) -> Vec<Vec<Wall>> {
        let [a, b] = self.0.map(|touch| flat(touch.point));
        let [m, n] = self.0.map(|touch| flat(touch.normal));
        let error = self.0[0].error.max(self.0[1].error);
        let wall = |from, to, normal| Wall {
            line: Segment::new(from, to),
            normal,
            error,
        };
        let (chord, length) = ((b - a) / a.distance(b), a.distance(b));
        let across = Point([-chord[1], chord[0]]);
        let straight = vec![wall(a, b, across * across.dot(m + n).signum())];
        let radius = self.0[0].radius.min(self.0[1].radius);
        // A body with no size feels no normals.
        if radius <= 2.0 * slack {
            return vec![straight];
        }
        let is_too_narrow = length < 2.0 * radius - slack;
        if m.dot(n) < OPPOSED {
            let face_each_other = chord.dot(m - n) > 0.0;
            return Vec::from_iter((is_too_narrow && face_each_other).then_some(straight));
        }
        // Where the tangents meet, if that is between the two.
        let corner = a + Point([-m[1], m[0]]) * ((b - a).dot(n) / cross(m, n));
        let is_between = corner.distance(a).max(corner.distance(b)) < length + error;
        let bent = is_between.then(|| vec![wall(a, corner, m), wall(corner, b, n)]);
        let slant = chord.dot(m).abs().max(chord.dot(n).abs());
        let fits = is_too_narrow || is_between || slant < SLANT + error / length;
        let mut ways = Vec::from_iter(fits.then_some(straight).into_iter().chain(bent));
        if m.dot(n) < STRAIGHT {
            ways.reverse();
        }
        ways
    }

    /// Whether `wall` keeps off the ground that was travelled, but for that which the touches
    /// themselves show to have been built on since.
    fn is_clear(&self, felt: &Felt, wall: &Wall, detail: f64) -> bool {
        // The legs that end at the touches are no crossing.
        let middle = trimmed(wall.line, (0.1 * wall.line.length()).max(2.0 * felt.slack));
        let region = Segment::new(raised(middle.from), raised(middle.to)).bounds();
        felt.legs_near(&region).into_iter().all(|leg| {
            let outdates = |touch: &&Touch| touch.time > leg.time && felt.passes_over(leg, touch);
            let leeway = (wall.error + detail).min(leg.radius / 2.0);
            let path = Segment::new(flat(leg.path.from), flat(leg.path.to));
            gap(middle, path) > leg.radius - leeway || self.0.iter().any(outdates)
        })
    }
}
