//! A little geometry in the plane.

use thigmo_geometry::{Aabb, Point, Segment};

pub(super) fn cross(a: Point<2>, b: Point<2>) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// The distance between two segments.
pub(super) fn gap(a: Segment<2>, b: Segment<2>) -> f64 {
    let parts = |line: Segment<2>, other: Segment<2>| {
        let side = |point| cross(line.to - line.from, point - line.from);
        side(other.from) * side(other.to) < 0.0
    };
    if parts(a, b) && parts(b, a) {
        return 0.0;
    }
    let ends = |line: Segment<2>, other: Segment<2>| {
        line.distance(other.from).min(line.distance(other.to))
    };
    ends(a, b).min(ends(b, a))
}

/// The distance between a segment and a box.
pub(super) fn gap_to_box(line: Segment<2>, region: Aabb<2>) -> f64 {
    let corners = thigmo_worlds::rectangle(&region);
    let gaps = (0..4).map(|k| gap(line, Segment::new(corners[k], corners[(k + 1) % 4])));
    gaps.fold(region.distance(line.from), f64::min)
}

/// `line` less `length` at each end, or its middle if it is shorter than that.
pub(super) fn trimmed(line: Segment<2>, length: f64) -> Segment<2> {
    let share = (length / line.length()).min(0.5);
    Segment::new(
        line.from.lerp(line.to, share),
        line.to.lerp(line.from, share),
    )
}
