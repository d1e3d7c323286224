//! What is true of a world, found without a planner.

use std::collections::HashSet;
use thigmo_geometry::{Aabb, Point, Segment, lattice::Index};
use thigmo_lower_bound::Corridors;
use thigmo_worlds::World;

/// A flood gives up after this many lattice points.
const MOST_NODES: usize = 3000;

/// Whether a ball of `radius` can follow `path`.
pub fn is_clear<const N: usize>(world: &dyn World<N>, path: &[Point<N>], radius: f64) -> bool {
    let free = |leg: &[Point<N>]| world.sweep(Segment::new(leg[0], leg[1]), radius).is_none();
    path.first().is_some_and(|&start| world.fits(start, radius)) && path.windows(2).all(free)
}

/// Whether a ball of `radius` overlaps nothing at some points of `leg`. It asks for distances only,
/// and so checks the sweeps.
pub fn fits_along<const N: usize>(world: &dyn World<N>, leg: Segment<N>, radius: f64) -> bool {
    let least = 2.0 * world.reach(radius).overlap - world.reach(radius).touch;
    let samples = (leg.length() / radius).ceil().clamp(1.0, 32.0);
    radius == 0.0
        || (1..=samples as u32)
            .all(|k| world.distance(leg.from.lerp(leg.to, f64::from(k) / samples)) >= least)
}

/// Whether a flood of a lattice finds a way for a ball of `radius`. A `false` proves nothing.
pub fn finds_way<const N: usize>(
    world: &dyn World<N>,
    [start, target]: [Point<N>; 2],
    bounds: Option<Aabb<N>>,
    radius: f64,
    spacing: f64,
) -> bool {
    let place = |node: Index<N>| start + Point(node.map(|k| k as f64 * spacing));
    let (mut seen, mut pending) = (HashSet::from([[0; N]]), vec![[0; N]]);
    while let Some(node) = pending.pop().filter(|_| seen.len() < MOST_NODES) {
        if is_clear(world, &[place(node), target], radius) {
            return true;
        }
        for (axis, sign) in (0..N).flat_map(|axis| [(axis, 1), (axis, -1)]) {
            let mut next = node;
            next[axis] += sign;
            if !seen.contains(&next)
                && bounds.is_none_or(|bounds| bounds.contains(place(next)))
                && is_clear(world, &[place(node), place(next)], radius)
            {
                seen.insert(next);
                pending.push(next);
            }
        }
    }
    false
}

/// The (r + ε)-path from the start to the target through `corridor`, if that is open.
pub fn way_through<const N: usize>(space: &Corridors<N>, corridor: u64) -> Vec<Point<N>> {
    let mouth = space.mouth(corridor).expect("there is such a corridor");
    let (mut before, mut behind) = (mouth, mouth);
    (before[0], behind[0]) = (space.start()[0], space.target()[0]);
    vec![space.start(), before, behind, space.target()]
}
