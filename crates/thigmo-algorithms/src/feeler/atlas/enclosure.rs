//! Proofs that a box lies wholly inside the forbidden balls, even if no single one holds it.
//!
//! The *power* of a point with respect to a ball is its squared distance from the middle less the
//! squared radius. If a weighted mean of powers is negative all over the box, then at each point
//! one of them is. Such a mean is itself the power of a ball, so one corner decides.

use crate::feeler::touch::Touch;
use smallvec::SmallVec;
use thigmo_geometry::{Aabb, Point};

/// A ball's power at `x`, less |x|², as `constant - 2 x · center`; all seen from the box's middle.
#[derive(Clone, Copy)]
struct Power<const N: usize> {
    center: Point<N>,
    constant: f64,
}

impl<const N: usize> Power<N> {
    fn mixed(self, other: Self, share: f64) -> Self {
        Self {
            center: self.center.lerp(other.center, share),
            constant: self.constant + share * (other.constant - self.constant),
        }
    }

    /// The largest value in a box with these half sides.
    fn peak(self, half: Point<N>) -> f64 {
        self.constant + 2.0 * (0..N).map(|i| half[i] * self.center[i].abs()).sum::<f64>()
    }

    /// The mix with `other` whose peak is least. The peak bends where a coordinate changes sign.
    fn best_mix(self, other: Self, half: Point<N>) -> (f64, Self) {
        let bends = (0..N).map(|i| self.center[i] / (self.center[i] - other.center[i]));
        let mixes = bends
            .filter(|share| (0.0..1.0).contains(share))
            .map(|share| self.mixed(other, share));
        mixes.fold((other.peak(half), other), |best, mix| {
            lower(best, (mix.peak(half), mix))
        })
    }
}

fn lower<const N: usize>(a: (f64, Power<N>), b: (f64, Power<N>)) -> (f64, Power<N>) {
    if b.0 < a.0 { b } else { a }
}

/// Whether `region` is proved to lie in the forbidden balls of the touches with these `numbers`.
pub(super) fn is_enclosed<const N: usize>(
    region: &Aabb<N>,
    numbers: &[u32],
    touches: &[Touch<N>],
) -> bool {
    let (middle, half) = (region.center(), region.size() / 2.0);
    let balls = numbers
        .iter()
        .map(|&number| touches[number as usize].forbidden);
    // Most boxes are let off at once, by their middle.
    if !balls
        .clone()
        .any(|ball| ball.center.distance_squared(middle) < ball.radius * ball.radius)
    {
        return false;
    }
    let powers: SmallVec<[Power<N>; 16]> = balls
        .filter(|ball| region.distance(ball.center) < ball.radius)
        .map(|ball| {
            let center = ball.center - middle;
            // The margin is far more than rounding can take.
            Power {
                center,
                constant: center.dot(center) - ball.radius * ball.radius * (1.0 - 1e-6),
            }
        })
        .collect();
    let corner_squared = half.dot(half);
    let Some(mut best) = powers
        .iter()
        .map(|&power| (power.peak(half), power))
        .reduce(lower)
    else {
        return false;
    };
    for _ in 0..N + 2 {
        if best.0 + corner_squared < 0.0 {
            break;
        }
        let corner = Point::from_fn(|i| -half[i].copysign(best.1.center[i]));
        let holds_corner = |power: &Power<N>| {
            power.constant - 2.0 * corner.dot(power.center) + corner_squared < 0.0
        };
        if !powers.iter().any(holds_corner) {
            return false;
        }
        let before = best;
        best = powers
            .iter()
            .map(|&power| before.1.best_mix(power, half))
            .fold(best, lower);
        if best.0 == before.0 {
            break;
        }
    }
    best.0 + corner_squared < 0.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use thigmo_geometry::Ball;

    fn unit_touch(center: Point<3>) -> Touch<3> {
        Touch {
            forbidden: Ball::new(center, 1.0),
            keep_out: 0.9,
            stop: center,
            normal: Point::unit(0),
            wall_radius: 0.0,
            wall_toll: 0.0,
            bulk: Ball::new(center, 0.0),
        }
    }

    #[test]
    fn the_waist_between_two_balls_is_enclosed() {
        let touches = [-0.95, 0.95].map(|x| unit_touch(Point([x, 0.0, 0.0])));
        let cube = |half| Aabb::around(Point::ORIGIN, half);
        assert!(is_enclosed(&cube(0.17), &[0, 1], &touches));
        assert!(!is_enclosed(&cube(0.17), &[0], &touches));
        assert!(!is_enclosed(&cube(0.23), &[0, 1], &touches));
    }

    #[test]
    fn no_enclosed_box_has_a_free_point() {
        let mut random = oorandom::Rand64::new(7);
        let mut point = |size: f64| Point::from_fn(|_| (2.0 * random.rand_float() - 1.0) * size);
        let mut proofs = 0;
        for _ in 0..2000 {
            let touches = [(); 6].map(|()| unit_touch(point(0.8)));
            let half = Point(point(0.7).0.map(f64::abs));
            if is_enclosed(&Aabb::new(-half, half), &[0, 1, 2, 3, 4, 5], &touches) {
                proofs += 1;
                for _ in 0..200 {
                    // Pushed outwards, since free points are likeliest on the faces.
                    let sample = Aabb::new(-half, half).nearest(point(0.7));
                    assert!(
                        touches
                            .iter()
                            .any(|touch| touch.center().distance(sample) < 1.0)
                    );
                }
            }
        }
        assert!(proofs > 200, "{proofs}");
    }
}
