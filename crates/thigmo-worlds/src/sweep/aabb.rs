use super::ray::{Approach, Ray};
use thigmo_geometry::{Aabb, Point};

/// A new piece begins wherever the ray crosses the plane of a face.
pub(super) fn approach<const N: usize>(solid: &Aabb<N>, ray: &Ray<N>, approach: &mut Approach) {
    let mut first = 0.0;
    while first < ray.length {
        let mut last = ray.length;
        let (mut offset, mut velocity) = (Point::<N>::ORIGIN, Point::ORIGIN);
        for axis in 0..N {
            let (from, rate) = (ray.from[axis], ray.direction[axis]);
            let (low, high) = (solid.min[axis], solid.max[axis]);
            if rate == 0.0 {
                offset[axis] = from - from.clamp(low, high);
                continue;
            }
            let (near, far) = if rate > 0.0 { (low, high) } else { (high, low) };
            let (enter, leave) = ((near - from) / rate, (far - from) / rate);
            if first < enter {
                (offset[axis], velocity[axis]) = (from - near, rate);
                last = last.min(enter);
            } else if first < leave {
                last = last.min(leave);
            } else {
                (offset[axis], velocity[axis]) = (from - far, rate);
            }
        }
        approach.piece(offset, velocity, first..=last);
        first = last;
    }
}
