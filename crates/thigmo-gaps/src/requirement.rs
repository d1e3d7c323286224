//! Proofs that a cell requires nothing in a box of ground, though neither is wholly forbidden or
//! swept.
//!
//! Beside a wall, what is required and what is swept end within ε of each other. Boxes alone would
//! have to be that small to tell them apart. These bounds err by the square of a box's size, so
//! boxes of size √(rε) will do.
//!
//! Below, p is a place in the cell, q a point of the ground, x a point of the route, and c the middle
//! of a forbidden ball of radius R. If q is not swept, then |q − x| > reach.

use thigmo_geometry::{Aabb, Ball, Point};

/// A cell, and a box of ground that it may require.
pub(crate) struct Requirement<const N: usize> {
    cell: Aabb<N>,
    ground: Aabb<N>,
    /// reach² − required_radius², less a margin that is far more than rounding can take.
    spare: f64,
}

impl<const N: usize> Requirement<N> {
    /// A place requires what is within `required_radius` of it, and the route sweeps what is within
    /// `reach`.
    pub(crate) fn new(cell: &Aabb<N>, ground: &Aabb<N>, required_radius: f64, reach: f64) -> Self {
        let facing =
            |own: &Aabb<N>, other: &Aabb<N>| own.intersection(&other.grown(required_radius));
        Self {
            cell: facing(cell, ground).unwrap_or(*cell),
            ground: facing(ground, cell).unwrap_or(*ground),
            spare: (reach * reach - required_radius * required_radius) * (1.0 - 1e-6),
        }
    }

    /// Whether `x` sweeps all that is required, by |p − q|² = |p − x|² + |q − x|² − 2(p − x)·(q −
    /// x).
    pub(crate) fn is_met_by(&self, x: Point<N>) -> bool {
        let least = (0..N).map(|i| {
            let (low, high) = (self.cell.min[i] - x[i], self.cell.max[i] - x[i]);
            let [a, b] = [self.ground.min[i], self.ground.max[i]].map(|q| {
                let p = (q - x[i]).max(low).min(high);
                p * (p - 2.0 * (q - x[i]))
            });
            a.min(b)
        });
        least.sum::<f64>() + self.spare > 0.0
    }

    /// The same for the places outside `ball`, by
    /// |p − q|² = |p − c|² + |q − x|² − |c − x|² − 2(p − x)·(q − c).
    pub(crate) fn is_met_outside(&self, ball: &Ball<N>, x: Point<N>) -> bool {
        let most = (0..N).map(|i| {
            let p = [self.cell.min[i] - x[i], self.cell.max[i] - x[i]];
            let q = [self.ground.min[i], self.ground.max[i]].map(|q| q - ball.center[i]);
            (p[0] * q[0])
                .max(p[0] * q[1])
                .max(p[1] * q[0])
                .max(p[1] * q[1])
        });
        2.0 * most.sum::<f64>() + ball.center.distance_squared(x)
            < ball.radius * ball.radius + self.spare
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_requirement_that_is_called_met_has_no_unswept_point() {
        let mut random = oorandom::Rand64::new(3);
        let mut point =
            |size: f64| Point::<2>::from_fn(|_| (2.0 * random.rand_float() - 1.0) * size);
        let (required_radius, reach, mut proofs) = (1.0, 1.05, [0, 0]);
        for _ in 0..4000 {
            let (x, ball) = (Point([0.0, 1.0]) + point(0.2), Ball::new(point(0.2), reach));
            let cell = Aabb::around(x + point(0.4), point(0.2)[0].abs());
            let ground = Aabb::around(point(0.4), point(0.2)[0].abs());
            let requirement = Requirement::new(&cell, &ground, required_radius, reach);
            let met = [
                requirement.is_met_by(x),
                requirement.is_met_outside(&ball, x),
            ];
            (0..2).for_each(|k| proofs[k] += usize::from(met[k]));
            for _ in 0..100 {
                let [p, q] = [cell, ground].map(|part| part.nearest(part.center() + point(0.3)));
                if p.distance(q) <= required_radius && q.distance(x) > reach {
                    assert!(!met[0] && (!met[1] || p.distance(ball.center) < reach));
                }
            }
        }
        assert!(proofs.iter().all(|&count| count > 400), "{proofs:?}");
    }
}
