//! How the atlas and the coverage cut a box in two.

use thigmo_geometry::Aabb;

/// The first of the longest axes of `region`.
pub fn longest_axis<const N: usize>(region: &Aabb<N>) -> usize {
    let size = region.size();
    // Sides that differ by rounding alone count as equal, so that like cells are cut alike.
    (0..N)
        .position(|axis| size[axis] >= 0.999 * size.magnitude())
        .unwrap_or(0)
}

/// The parts of `region` below and above its middle on `axis`.
pub fn halves<const N: usize>(region: &Aabb<N>, axis: usize) -> [Aabb<N>; 2] {
    region.cut(axis, region.center()[axis])
}
