use super::capsule;
use super::ray::{Approach, Ray, across, while_positive};
use crate::shape::side;
use thigmo_geometry::{Point, Segment};

/// A triangle's sides, and its face unless it has no area.
pub(super) struct Triangle<const N: usize> {
    sides: [Segment<N>; 3],
    face: Option<Face<N>>,
}

/// A frame in the triangle's plane. The corners are at (0, 0), (`base`, 0) and `apex`.
struct Face<const N: usize> {
    origin: Point<N>,
    axes: [Point<N>; 2],
    base: f64,
    apex: [f64; 2],
}

impl<const N: usize> Triangle<N> {
    pub(super) fn new(corners: &[Point<N>; 3]) -> Self {
        let sides = [0, 1, 2].map(|index| side(corners, index));
        // Built on the longest side, the frame is accurate for slivers too.
        let lengths = sides.map(|side| side.length());
        let longest = (0..3).fold(
            0,
            |best, i| if lengths[i] > lengths[best] { i } else { best },
        );
        let face = Face::new(sides[longest], corners[(longest + 2) % 3]);
        Self { sides, face }
    }

    pub(super) fn nearest(&self, point: Point<N>) -> Point<N> {
        if let Some(face) = &self.face {
            let offset = point - face.origin;
            if face
                .margins(offset, 1.0)
                .iter()
                .all(|&margin| margin >= 0.0)
            {
                return point - face.lift(offset);
            }
        }
        let [a, b, c] = self.sides.map(|side| side.nearest(point));
        let nearer = |p: Point<N>, q: Point<N>| {
            if p.distance_squared(point) <= q.distance_squared(point) {
                p
            } else {
                q
            }
        };
        nearer(nearer(a, b), c)
    }

    pub(super) fn approach(&self, ray: &Ray<N>, approach: &mut Approach) {
        for side in &self.sides {
            capsule::approach(side, ray, approach);
        }
        let Some(face) = &self.face else { return };
        let offset = ray.from - face.origin;
        let margins = face.margins(offset, 1.0).into_iter();
        let over_face = margins
            .zip(face.margins(ray.direction, 0.0))
            .fold(0.0..=ray.length, |span, (margin, rate)| {
                while_positive(span, margin, rate)
            });
        approach.piece(face.lift(offset), face.lift(ray.direction), over_face);
    }
}

impl<const N: usize> Face<N> {
    fn new(base: Segment<N>, apex: Point<N>) -> Option<Self> {
        let line = Ray::along(base)?;
        let offset = apex - base.from;
        let rough = across(offset, line.direction).normalized()?;
        let up = across(rough, line.direction).normalized()?;
        let height = offset.dot(up);
        (height > line.length * f64::EPSILON * 4.0).then_some(Self {
            origin: base.from,
            axes: [line.direction, up],
            base: line.length,
            apex: [offset.dot(line.direction), height],
        })
    }

    /// Three numbers that are all positive over the face. `weight` is 1 for a position and 0 for a
    /// velocity.
    fn margins(&self, offset: Point<N>, weight: f64) -> [f64; 3] {
        let [x, y] = self.axes.map(|axis| offset.dot(axis));
        let [apex_x, height] = self.apex;
        [
            y,
            height * x - apex_x * y,
            height * (self.base * weight - x) - (self.base - apex_x) * y,
        ]
    }

    /// The part of `vector` that is out of the plane.
    fn lift(&self, vector: Point<N>) -> Point<N> {
        across(across(vector, self.axes[0]), self.axes[1])
    }
}
