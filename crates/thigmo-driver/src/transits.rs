//! Which moves of a cover pass over nothing that is still owed: the one rule for the driver and for the
//! check of a journal.

use crate::Extension;
use std::f64::consts::PI;
use thigmo_geometry::{Aabb, Ball, BoxIndex, Point, Segment, SortByNumber, clip_polygon};
use thigmo_sensing::{Answer, Margins, Task};

/// Each round end of a swath has this many sides.
const SIDES: u32 = 6;
/// After so many cuts of its swath, a move is taken to have work to do.
const MOST_CUTS: usize = 4000;

/// The legs of a cover in the plane so far.
#[derive(Debug)]
pub struct Transits {
    margins: Margins,
    /// The last report, and where the next move is commanded from.
    at: Point<2>,
    place: Point<2>,
    legs: Vec<Segment<2>>,
    index: BoxIndex<2>,
}

impl Transits {
    /// At the start of `task`, if that marks them.
    pub fn of<const N: usize>(task: &Task<N>) -> Option<Self> {
        let start = Point::from_slice(&task.start().0).filter(|_| task.marks_transits())?;
        let (legs, index) = Default::default();
        Some(Self {
            margins: Margins::new(task),
            at: start,
            place: start,
            legs,
            index,
        })
    }

    /// Takes a move and its checked answer. A move that only crosses adds nothing, and so may count.
    pub fn follow<const N: usize>(&mut self, goal: Point<N>, answer: &Answer<N>) {
        let [goal, at] = [goal, answer.at].map(|it| Point([it[0], it[1]]));
        let mut flat = Answer::arrived(at);
        (flat.blocked, flat.carried) = (answer.blocked, answer.carried);
        let has_jumped = self
            .margins
            .jump(Segment::new(self.at, goal), &flat)
            .is_some();
        let leg = Segment::new(
            self.place,
            if has_jumped || answer.blocked {
                at
            } else {
                goal
            },
        );
        (self.at, self.place) = (at, leg.to);
        if !has_jumped {
            self.legs.push(leg);
            self.index.push(leg.bounds());
        } else if !answer.carried {
            // The ground may have to be swept again.
            (self.legs, self.index) = Default::default();
        }
    }

    /// Whether the move to `goal` sweeps only what is swept, or what no extension requires.
    pub fn only_crosses(&self, goal: &[f64], extensions: &[Box<dyn Extension>]) -> bool {
        let (leg, reach) = (
            Segment::new(self.place, Point([goal[0], goal[1]])),
            self.margins.reach(),
        );
        // A block may be reported off the line, and the sides of a swath lie within its round ends.
        let width = (reach + self.margins.allowance(leg.to.magnitude()))
            / (PI / f64::from(2 * SIDES)).cos();
        let (mut parts, mut cuts) = (vec![swath(leg, width)], 0);
        while let Some(part) = parts.pop() {
            let middle = part.iter().fold(Point::ORIGIN, |sum, &it| sum + it) / part.len() as f64;
            let radius = part
                .iter()
                .fold(0.0, |most, it| it.distance(middle).max(most));
            if !extensions
                .iter()
                .all(|it| it.may_require(Ball::new(middle, radius)))
            {
                continue;
            }
            let near = self
                .index
                .select(|region| region.distance(middle) < reach, |_| true);
            let mut near = Vec::from_iter(
                near.map(|it| self.legs[it])
                    .filter(|it| it.distance(middle) < reach),
            );
            near.sort_by_number(|it| it.distance(middle));
            let is_owed = || {
                extensions
                    .iter()
                    .all(|it| it.may_require(Ball::new(middle, 0.0)))
            };
            match near
                .into_iter()
                .map(|it| swath(it, reach))
                .find(|it| sides(it).all(|side| height(side, middle) < 0.0))
            {
                _ if cuts > MOST_CUTS => return false,
                Some(swept) => parts.extend(less(part, &swept)),
                None if is_owed() => return false,
                None => parts.extend(halves(&part, middle)),
            }
            cuts += 1;
        }
        true
    }
}

/// The corners, anticlockwise, of a polygon whose corners are `radius` from `leg`.
fn swath(leg: Segment<2>, radius: f64) -> Vec<Point<2>> {
    let along = (leg.to - leg.from).normalized().unwrap_or(Point::unit(0)) * radius;
    let end = |end: Point<2>, along: Point<2>| {
        (0..=SIDES).map(move |corner| {
            let (sin, cos) = (PI * f64::from(corner) / f64::from(SIDES)).sin_cos();
            end + along * sin + Point([along[1], -along[0]]) * cos
        })
    };
    end(leg.to, along).chain(end(leg.from, -along)).collect()
}

fn sides(polygon: &[Point<2>]) -> impl Iterator<Item = Segment<2>> {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    sides
        .map(|(&from, &to)| Segment::new(from, to))
        .filter(|side| side.length() > 1e-9 * polygon[0].distance(polygon[2]))
}

/// It is positive on the right of `side`, and so outside.
fn height(side: Segment<2>, point: Point<2>) -> f64 {
    let (along, offset) = (side.to - side.from, point - side.from);
    along[1] * offset[0] - along[0] * offset[1]
}

/// The part of a convex polygon where `height` is at most 0.
fn clipped(polygon: &[Point<2>], height: impl Fn(Point<2>) -> f64) -> Vec<Point<2>> {
    let mut kept = Vec::new();
    clip_polygon(polygon, height, |corner| kept.push(corner));
    kept
}

/// The convex pieces that are left of `part` without `swept`.
fn less(mut part: Vec<Point<2>>, swept: &[Point<2>]) -> Vec<Vec<Point<2>>> {
    let mut left = Vec::new();
    for side in sides(swept) {
        if part.iter().any(|&corner| height(side, corner) > 0.0) {
            left.push(clipped(&part, |it| -height(side, it)));
            part = clipped(&part, |it| height(side, it));
        }
    }
    left
}

fn halves(part: &[Point<2>], middle: Point<2>) -> [Vec<Point<2>>; 2] {
    let hull = part.iter().fold(Aabb::around(middle, 0.0), |hull, &it| {
        hull.union(&Aabb::around(it, 0.0))
    });
    let axis = hull.longest_axis();
    [1.0, -1.0].map(|side| clipped(part, |it| side * (it[axis] - middle[axis])))
}
