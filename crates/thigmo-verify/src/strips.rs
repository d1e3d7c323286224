//! In the plane: whether the strips along long legs hold a box between them.
//!
//! Each strip is cut out of the box, and then others out of what is left. So the work grows with
//! the number of lanes that cross the box, however long they are and however little they overlap.

use crate::Objection;
use crate::meter::Meter;
use crate::tree::{Capsule, Tree, in_pieces};
use thigmo_geometry::{Aabb, Point, Segment, clip_polygon, rounding_slack};

/// A leg is long from this many radii on.
const LONG: f64 = 2.0;

/// The most cuts in one box. Its halves are tried next.
const MOST_CUTS: usize = 256;

/// A convex polygon, as seen from the middle of the box.
type Polygon = Vec<Point<2>>;

pub(crate) struct Strips {
    /// Each piece of a leg is labelled with the index of the whole.
    pieces: Tree<2, usize>,
    legs: Vec<Segment<2>>,
}

fn flat<const N: usize>(point: Point<N>) -> Point<2> {
    Point([point[0], point[1]])
}

impl Strips {
    pub(crate) fn new<const N: usize>(
        capsules: &[Capsule<N>],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let (mut long, mut legs) = (Vec::new(), Vec::new());
        for &Capsule { core, radius, .. } in capsules {
            if core.length() >= LONG * radius {
                let (core, label) = (Segment::new(flat(core.from), flat(core.to)), legs.len());
                meter.push(&mut legs, core)?;
                meter.push(
                    &mut long,
                    Capsule {
                        core,
                        radius,
                        label,
                    },
                )?;
            }
        }
        let pieces = Tree::new(in_pieces(long, meter)?, meter)?;
        Ok(Self { pieces, legs })
    }

    /// `true` proves that the legs hold all of `region`, and `false` proves nothing.
    pub(crate) fn hold<const N: usize>(&self, region: &Aabb<N>) -> bool {
        let (middle, half) = (flat(region.center()), flat(region.size()) * 0.5);
        let signs = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        let whole = Vec::from(signs.map(|[x, y]| Point([x * half[0], y * half[1]])));
        // Most boxes that are not held stick out at a corner.
        let is_held = |&corner: &Point<2>| self.pieces.deepest(middle + corner, 0.0).is_some();
        if !whole.iter().all(is_held) {
            return false;
        }
        let mut left = vec![whole];
        for _ in 0..MOST_CUTS {
            let Some(polygon) = left.pop() else {
                return true;
            };
            if self.cut(polygon, middle, &mut left).is_none() {
                return false;
            }
        }
        false
    }

    /// Cuts out of `polygon` the strip that holds its middle best, and adds the rest to `left`.
    fn cut(&self, mut polygon: Polygon, origin: Point<2>, left: &mut Vec<Polygon>) -> Option<()> {
        let sum = polygon.iter().fold(Point::ORIGIN, |sum, &one| sum + one);
        let middle = sum / polygon.len() as f64;
        let (ball, &index) = self.pieces.deepest_labelled(origin + middle, 0.0)?;
        let Segment { from, to } = self.legs[index];
        let rounding = 4.0 * rounding_slack(ball.radius, from.magnitude().max(to.magnitude()));
        let (leg, radius) = (
            Segment::new(from - origin, to - origin),
            ball.radius - rounding,
        );
        if polygon.iter().all(|&corner| leg.distance(corner) < radius) {
            return Some(());
        }
        let along = (to - from).normalized()?;
        let across = Point([-along[1], along[0]]);
        let sides = [
            (across, across.dot(leg.from) + radius),
            (-across, radius - across.dot(leg.from)),
            (along, along.dot(leg.to)),
            (-along, -along.dot(leg.from)),
        ];
        // Otherwise this cut might leave the polygon as it is.
        let is_inside = |&(normal, limit): &(Point<2>, f64)| normal.dot(middle) < limit - rounding;
        sides.iter().all(is_inside).then_some(())?;
        for (normal, limit) in sides {
            if polygon.iter().any(|corner| corner.dot(normal) > limit) {
                left.push(clipped(&polygon, -normal, -limit));
                polygon = clipped(&polygon, normal, limit);
            }
        }
        Some(())
    }
}

/// The part of `polygon` where `normal · x ≤ limit`.
fn clipped(polygon: &[Point<2>], normal: Point<2>, limit: f64) -> Polygon {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    clip_polygon(polygon, |x| x.dot(normal) - limit, |x| kept.push(x));
    kept
}
