use crate::Point;

/// Gives `keep` the corners of the part of a convex polygon where `height`, which is linear, is at most 0.
#[inline]
pub fn clip_polygon(
    corners: &[Point<2>],
    height: impl Fn(Point<2>) -> f64,
    mut keep: impl FnMut(Point<2>),
) {
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (before, after) = (height(from), height(to));
        if before <= 0.0 {
            keep(from);
        }
        if (before <= 0.0) != (after <= 0.0) {
            keep(from.lerp(to, before / (before - after)));
        }
    }
}
