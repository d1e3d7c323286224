//! Proofs that a box lies wholly inside some balls, even if no single one holds it.
//!
//! The *power* of a point with respect to a ball is its squared distance from the middle less the
//! squared radius. If a weighted mean of powers is negative all over the box, then at each point
//! one of them is. Such a mean is itself the power of a ball, so one corner decides.

use crate::{Aabb, Ball, Point};
use smallvec::SmallVec;

/// A ball's power at a corner `x` of the box, as `constant - 2 x · center`; all seen from the box's middle.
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

    fn at(self, point: Point<N>) -> f64 {
        self.constant - 2.0 * point.dot(self.center)
    }

    /// The largest value in a box with these half sides.
    fn peak(self, half: Point<N>) -> f64 {
        self.constant + 2.0 * (0..N).map(|i| half[i] * self.center[i].abs()).sum::<f64>()
    }

    /// Lowers `best` to a mix with `other`, if any has a lower peak. The peak bends where a
    /// coordinate changes sign.
    fn improve(self, other: Self, half: Point<N>, best: &mut (f64, Self)) {
        for i in 0..N {
            if self.center[i] * other.center[i] < 0.0 && half[i] > 0.0 {
                let mix = self.mixed(other, self.center[i] / (self.center[i] - other.center[i]));
                if mix.peak(half) < best.0 {
                    *best = (mix.peak(half), mix);
                }
            }
        }
    }
}

/// Whether `ball` holds a corner of `region`. One that does not is of no use in a proof.
pub fn holds_a_corner<const N: usize>(ball: &Ball<N>, region: &Aabb<N>) -> bool {
    let offset = ball.center - region.center();
    let gap = Point::<N>::from_fn(|i| offset[i].abs() - (region.max[i] - region.min[i]) / 2.0);
    gap.dot(gap) < ball.radius * ball.radius
}

/// Whether `region` is proved to lie in those of the `balls` that have these `numbers`.
pub fn is_enclosed<const N: usize>(region: &Aabb<N>, numbers: &[u32], balls: &[Ball<N>]) -> bool {
    let (middle, half) = (region.center(), region.size() / 2.0);
    let power = |number: u32| {
        let Ball { center, radius } = balls[number as usize];
        let center = center - middle;
        // Of a corner. The margin is far more than rounding can take.
        let constant = center.dot(center) + half.dot(half) - radius * radius * (1.0 - 1e-6);
        Power { center, constant }
    };
    // The constant is the mean over the corners, so one must be negative. That lets most boxes off.
    if !numbers.iter().any(|&number| power(number).constant < 0.0) {
        return false;
    }
    let mut powers = SmallVec::<[Power<N>; 32]>::new();
    let mut best = (f64::INFINITY, power(numbers[0]));
    for power in numbers.iter().map(|&number| power(number)) {
        let peak = power.peak(half);
        if peak < 0.0 {
            return true;
        } else if peak < best.0 {
            best = (peak, power);
        }
        // The least value at a corner is as far below the mean as the peak is above it.
        if 2.0 * power.constant < peak {
            powers.push(power);
        }
    }
    for _ in 0..N + 2 {
        let before = best;
        let corner = Point::from_fn(|i| -half[i].copysign(before.1.center[i]));
        // Only a ball that holds the worst corner can help, and those that hold it deepest help most.
        let mut deepest = [(0.0, before.1); 2];
        for &power in &powers {
            let depth = power.at(corner);
            if depth < deepest[0].0 {
                deepest = [(depth, power), deepest[0]];
            } else if depth < deepest[1].0 {
                deepest[1] = (depth, power);
            }
        }
        for (_, power) in deepest {
            before.1.improve(power, half, &mut best);
        }
        if best.0 < 0.0 || best.0 == before.0 {
            break;
        }
    }
    best.0 < 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit_ball(center: Point<3>) -> Ball<3> {
        Ball::new(center, 1.0)
    }

    #[test]
    fn the_waist_between_two_balls_is_enclosed() {
        let balls = [-0.95, 0.95].map(|x| unit_ball(Point([x, 0.0, 0.0])));
        let cube = |half| Aabb::around(Point::ORIGIN, half);
        assert!(is_enclosed(&cube(0.17), &[0, 1], &balls));
        assert!(!is_enclosed(&cube(0.17), &[0], &balls));
        assert!(!is_enclosed(&cube(0.23), &[0, 1], &balls));
    }

    #[test]
    fn no_enclosed_box_has_a_free_point() {
        let mut random = oorandom::Rand64::new(7);
        let mut point = |size: f64| Point::from_fn(|_| (2.0 * random.rand_float() - 1.0) * size);
        let mut proofs = 0;
        for _ in 0..2000 {
            let balls = [(); 6].map(|()| unit_ball(point(0.8)));
            let half = Point(point(0.7).0.map(f64::abs));
            if is_enclosed(&Aabb::new(-half, half), &[0, 1, 2, 3, 4, 5], &balls) {
                proofs += 1;
                for _ in 0..200 {
                    // Pushed outwards, since free points are likeliest on the faces.
                    let sample = Aabb::new(-half, half).nearest(point(0.7));
                    assert!(balls.iter().any(|ball| ball.center.distance(sample) < 1.0));
                }
            }
        }
        assert!(proofs > 200, "{proofs}");
    }
}
