//! Cutting boxes, and how they lie to each other.

use crate::Objection;
use crate::meter::undecided;
use thigmo_geometry::Aabb;
use thigmo_sensing::Cause;

/// The low and the high half of `region`, across its longest side.
pub(crate) fn halves<const N: usize>(region: &Aabb<N>) -> Result<[Aabb<N>; 2], Objection> {
    let axis = region.longest_axis();
    let middle = region.min[axis].midpoint(region.max[axis]);
    if region.min[axis] < middle && middle < region.max[axis] {
        Ok(region.cut(axis, middle))
    } else {
        Err(undecided(Cause::GaveUp))
    }
}

/// The square of the distance between two boxes.
pub(crate) fn gap_squared<const N: usize>(a: &Aabb<N>, b: &Aabb<N>) -> f64 {
    let gap = |i: usize| (a.min[i] - b.max[i]).max(b.min[i] - a.max[i]).max(0.0);
    (0..N).map(|i| gap(i) * gap(i)).sum()
}

/// Whether two parts of one box overlap or share a face, and not just an edge or a corner.
pub(crate) fn adjoin<const N: usize>(a: &Aabb<N>, b: &Aabb<N>) -> bool {
    let mut touching = 0;
    for i in 0..N {
        let overlap = a.max[i].min(b.max[i]) - a.min[i].max(b.min[i]);
        if overlap < 0.0 {
            return false;
        }
        // Flat bounds make every part flat.
        touching += usize::from(overlap == 0.0 && a.min[i] < a.max[i]);
    }
    touching <= 1
}
