//! The unit vectors that some half-spaces leave, and the narrowest cone round them.
//!
//! A linear function on that set is least at a point where some of the planes meet the sphere: at
//! the lowest point of the smaller sphere that they cut out, or at either point if they leave two.
//! There are few planes, so all such points are tried.

use crate::Bearing;
use thigmo_geometry::Point;

/// Planes at a smaller angle count as parallel.
const PARALLEL: f64 = 1e-6;

/// A point this far beyond a plane still counts, which makes up for that and for rounding.
const LENIENCE: f64 = 1e-5;

/// The steps towards the middle of the set's corners.
const CENTRING_STEPS: u32 = 24;

/// The directions n with n · `normal` ≤ `limit`. The normal is a unit vector.
#[derive(Clone, Copy, Debug)]
pub(super) struct HalfSpace<const N: usize> {
    pub(super) normal: Point<N>,
    pub(super) limit: f64,
}

impl<const N: usize> HalfSpace<N> {
    /// The angle by which `direction` is inside it.
    pub(super) fn depth(&self, direction: Point<N>) -> f64 {
        let angle = |cosine: f64| cosine.clamp(-1.0, 1.0).acos();
        angle(direction.dot(self.normal)) - angle(self.limit)
    }
}

/// A cone that holds every direction in all the `halves`, or `None` if there is no such direction.
/// Its axis is sought from the unit vector `guess`.
pub(super) fn cone_round<const N: usize>(
    halves: &[HalfSpace<N>],
    guess: Point<N>,
) -> Option<Bearing<N>> {
    let corners = extremes(halves, guess);
    let farthest = |points: &[Point<N>], from: Point<N>| {
        (points.iter().copied()).min_by(|a, b| a.dot(from).total_cmp(&b.dot(from)))
    };
    let first = farthest(&corners, guess)?;
    let mut middle = first.lerp(farthest(&corners, first)?, 0.5);
    // In the plane that is the middle of the arc already.
    for step in 0..if N > 2 { CENTRING_STEPS } else { 0 } {
        middle = middle.lerp(farthest(&corners, middle)?, 1.0 / f64::from(step + 4));
    }
    let cone = |axis: Point<N>, points: &[Point<N>]| {
        let cosine = farthest(points, axis)?.dot(axis) - LENIENCE;
        Some(Bearing::new(axis, cosine.max(-1.0).acos()))
    };
    let centred = (middle.normalized()).and_then(|axis| cone(axis, &extremes(halves, axis)));
    (cone(guess, &corners).into_iter().chain(centred)).min_by(|a, b| a.spread.total_cmp(&b.spread))
}

/// Directions in all the `halves`, among which is the one farthest from `axis`.
fn extremes<const N: usize>(halves: &[HalfSpace<N>], axis: Point<N>) -> Vec<Point<N>> {
    let mut search = Search {
        halves,
        axis,
        normals: Vec::with_capacity(N),
        found: Vec::new(),
    };
    search.visit(Point::ORIGIN, 0);
    search.found
}

struct Search<'a, const N: usize> {
    halves: &'a [HalfSpace<N>],
    axis: Point<N>,
    /// An orthonormal basis for the normals of the planes that are met.
    normals: Vec<Point<N>>,
    found: Vec<Point<N>>,
}

impl<const N: usize> Search<'_, N> {
    /// Tries the sphere round `center` that the planes cut out, and each plane from `first` on.
    fn visit(&mut self, center: Point<N>, first: usize) {
        let square = 1.0 - center.dot(center);
        if square < -LENIENCE {
            return;
        }
        let (down, is_last) = (self.downhill(), self.normals.len() == N - 1);
        for &sign in &[1.0, -1.0][..if is_last { 2 } else { 1 }] {
            let point = center + down * (sign * square.max(0.0).sqrt());
            if (self.halves.iter()).all(|half| point.dot(half.normal) <= half.limit + LENIENCE) {
                self.found.push(point);
            }
        }
        for next in (first..self.halves.len()).filter(|_| !is_last) {
            let HalfSpace { normal, limit } = self.halves[next];
            let rest = self.within_planes(normal);
            let length = rest.norm();
            if length > PARALLEL {
                self.normals.push(rest / length);
                let shift = (limit - center.dot(normal)) / (length * length);
                self.visit(center + rest * shift, next + 1);
                self.normals.pop();
            }
        }
    }

    /// The unit vector within the planes that leads away from the axis. Any will do if none does.
    fn downhill(&self) -> Point<N> {
        let others = (0..N).map(|i| (Point::unit(i), 0.25));
        let mut choices = std::iter::once((-self.axis, PARALLEL)).chain(others);
        let chosen = choices.find_map(|(vector, least)| {
            let rest = self.within_planes(vector);
            (rest.norm() > least).then(|| rest / rest.norm())
        });
        chosen.unwrap_or(-self.axis)
    }

    fn within_planes(&self, vector: Point<N>) -> Point<N> {
        // Twice, since once leaves too much of a vector that is nearly in their span.
        let twice = self.normals.iter().chain(&self.normals);
        twice.fold(vector, |rest, &normal| rest - normal * rest.dot(normal))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_legs_leave_an_arc_as_wide_as_the_turn() {
        let (sin, cos) = 0.2_f64.sin_cos();
        let halves = [[-cos, sin], [cos, sin]].map(|leg| HalfSpace {
            normal: Point(leg),
            limit: 0.0,
        });
        let cone = cone_round(&halves, Point([1.0, 0.0])).unwrap();
        assert!(cone.toward.distance(Point([0.0, -1.0])) < 1e-9);
        assert!((cone.spread - 0.2).abs() < 1e-3);
    }

    /// Half of the sets are made of axes and their opposites, which are as degenerate as can be.
    fn holds_every_direction<const N: usize>() {
        let mut random = oorandom::Rand64::new(N as u128);
        let mut narrow = 0;
        for case in 0..300 {
            let mut unit = |coarse: bool| {
                let raw = Point::<N>::from_fn(|_| 2.0 * random.rand_float() - 1.0);
                let raw = if coarse {
                    Point(raw.0.map(f64::round))
                } else {
                    raw
                };
                raw.normalized().unwrap_or(Point::unit(0))
            };
            let coarse = case % 2 == 0;
            let truth = unit(coarse);
            let halves = Vec::from_iter((0..N + case % 5).map(|_| {
                let normal = unit(coarse);
                let normal = if normal.dot(truth) > 0.0 {
                    -normal
                } else {
                    normal
                };
                let limit = 0.05 * (case % 3) as f64;
                HalfSpace { normal, limit }
            }));
            let cone = cone_round(&halves, unit(coarse)).unwrap();
            narrow += usize::from(cone.spread < 1.5);
            let mut walker = truth;
            for _ in 0..1000 {
                assert!(walker.dot(cone.toward) >= cone.spread.cos(), "{halves:?}");
                let next = (walker + (unit(false) - cone.toward * 0.2) * 0.2).normalized();
                let next = next.unwrap();
                if halves
                    .iter()
                    .all(|half| next.dot(half.normal) <= half.limit)
                {
                    walker = next;
                }
            }
        }
        assert!(narrow > 20, "{narrow}");
    }

    #[test]
    fn the_cone_holds_every_direction_that_is_left() {
        holds_every_direction::<2>();
        holds_every_direction::<3>();
        holds_every_direction::<5>();
    }
}
