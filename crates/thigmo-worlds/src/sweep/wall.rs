//! The outer wall: a box seen from inside.

use super::ray::{Hit, Ray};
use crate::Reach;
use thigmo_geometry::{Aabb, Point};

pub(crate) fn nearest_wall<const N: usize>(wall: &Aabb<N>, point: Point<N>) -> Point<N> {
    if !wall.contains(point) {
        return point;
    }
    let (mut nearest, mut least) = (point, f64::INFINITY);
    for axis in 0..N {
        for face in [wall.min[axis], wall.max[axis]] {
            let gap = (face - point[axis]).abs();
            if gap < least {
                (nearest, least) = (point, gap);
                nearest[axis] = face;
            }
        }
    }
    nearest
}

pub(crate) fn sweep_wall<const N: usize>(
    wall: &Aabb<N>,
    ray: &Ray<N>,
    reach: Reach,
) -> Option<Hit<N>> {
    let mut first: Option<Hit<N>> = None;
    for axis in 0..N {
        let rate = ray.direction[axis];
        let face = if rate > 0.0 { wall.max } else { wall.min }[axis];
        let gap = (face - ray.from[axis]) * rate.signum();
        if rate == 0.0 || gap - rate.abs() * ray.length >= reach.overlap {
            continue;
        }
        let travel = ((gap - reach.touch) / rate.abs()).max(0.0);
        if first.is_none_or(|hit| travel < hit.travel) {
            let mut point = ray.at(travel);
            point[axis] = face;
            first = Some(Hit { travel, point });
        }
    }
    first
}
