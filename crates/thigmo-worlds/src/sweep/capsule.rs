use super::ray::{Approach, Ray, across, while_positive};
use thigmo_geometry::Segment;

/// The two ends, and the stretch of the ray that is abreast of the segment.
pub(super) fn approach<const N: usize>(axis: &Segment<N>, ray: &Ray<N>, approach: &mut Approach) {
    approach.point(ray, axis.from);
    let Some(line) = Ray::along(*axis) else {
        return;
    };
    approach.point(ray, axis.to);
    let offset = ray.from - axis.from;
    let (along, rate) = (
        offset.dot(line.direction),
        ray.direction.dot(line.direction),
    );
    let past_start = while_positive(0.0..=ray.length, along, rate);
    approach.piece(
        across(offset, line.direction),
        across(ray.direction, line.direction),
        while_positive(past_start, line.length - along, -rate),
    );
}
