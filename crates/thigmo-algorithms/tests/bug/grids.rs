//! Grids are all degenerate contacts: gaps of exactly 2r, cells that meet at a corner, ties.

use crate::walk::{both, task};
use oorandom::Rand32;
use std::collections::BTreeSet;
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_worlds::{Fill, Grid};

const SIDE: u32 = 9;

/// Cell sides, origins and yaws.
const FRAMES: [(f64, f64, f64); 5] = [
    (1.0, 0.0, 0.0),
    (0.05, -7.3, 0.0),
    (0.05, -7.3, 3.1),
    (1e3, 0.0, 0.7),
    (1.0, 1e6, 0.0),
];

/// Whether steps between the faces of free cells join the two.
fn joined(mut free: BTreeSet<[u32; 2]>, start: [u32; 2], target: [u32; 2]) -> bool {
    let mut pending = vec![start];
    while let Some([x, y]) = pending.pop() {
        if free.remove(&[x, y]) {
            pending.extend([
                [x + 1, y],
                [x, y + 1],
                [x.wrapping_sub(1), y],
                [x, y.wrapping_sub(1)],
            ]);
        }
    }
    !free.contains(&target)
}

#[test]
fn verdicts_agree_with_a_flood_of_the_cells() {
    let mut verdicts = [0; 2];
    for seed in 0..300 {
        let mut random = Rand32::new(seed);
        let (mut grid, mut free) = (Grid::new([SIDE; 2]), Vec::new());
        for [x, y] in (0..SIDE * SIDE).map(|i| [i % SIDE, i / SIDE]) {
            match random.rand_range(0..3) {
                0 => grid.fill([x, y], [x + 1, y + 1], Fill::Solid).unwrap(),
                _ => free.push([x, y]),
            }
        }
        let ends = [(); 2].map(|()| free[random.rand_range(0..free.len() as u32) as usize]);
        let expected = joined(free.into_iter().collect(), ends[0], ends[1]);
        verdicts[usize::from(expected)] += 1;

        let (unit, offset, yaw) = FRAMES[seed as usize % FRAMES.len()];
        let (origin, (sin, cos)) = (Point([offset; 2]), yaw.sin_cos());
        let world = Arc::new(grid.build(origin, unit, yaw).unwrap());
        let [start, target] = ends.map(|cell| {
            let [x, y] = cell.map(|k| f64::from(k) + 0.5);
            origin + Point([cos * x - sin * y, sin * x + cos * y]) * unit
        });
        for radius in [0.0, 1e-6, 0.25, 0.5] {
            let task = task(start, target, radius * unit, 0.1 * unit);
            let reached = both(world.clone(), &task).map(|walk| walk.reached);
            assert_eq!(reached, [expected; 2], "seed {seed}, radius {radius}");
        }
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}
