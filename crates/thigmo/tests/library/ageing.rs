//! Maps that are out of date.

use thigmo::worlds::{Kind, Recipe};
use thigmo::{Ageing, Body, DynWorld};

/// Of some points all over the world: how many are solid only in it, only in `map`, and in both.
fn compare(world: &DynWorld, map: &DynWorld) -> [usize; 3] {
    let ((low, high), mut counts) = (world.bounds(), [0; 3]);
    let primes = [2.0_f64, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0];
    for k in 1..20_000 {
        let share = |axis: usize| (f64::from(k) * primes[axis].sqrt()).fract();
        let point = Vec::from_iter(
            (0..low.len()).map(|axis| low[axis] + share(axis) * (high[axis] - low[axis])),
        );
        match [world, map].map(|one| one.distance(&point).unwrap() == 0.0) {
            [true, false] => counts[0] += 1,
            [false, true] => counts[1] += 1,
            [true, true] => counts[2] += 1,
            [false, false] => {}
        }
    }
    counts
}

#[test]
fn a_stale_map_is_mostly_right_and_errs_both_ways_in_any_dimension() {
    let body = Body::new(0.25, 0.2).unwrap();
    for (kind, dimension) in [
        (Kind::Maze, 2),
        (Kind::Balls, 2),
        (Kind::Maze, 3),
        (Kind::Boxes, 5),
    ] {
        let world = DynWorld::generate(kind, dimension, &Recipe::new(body, 1)).unwrap();
        let aged = |ageing, seed| compare(&world, &world.aged(ageing, body, seed).unwrap());
        let [missing, gone, right] = aged(Ageing::Stale, 4);
        assert!(
            missing > 0 && gone > 0 && right > missing,
            "{kind:?}: {missing} {gone} {right}"
        );
        assert_eq!(aged(Ageing::Stale, 4), [missing, gone, right]);
        assert_ne!(aged(Ageing::Stale, 5), [missing, gone, right]);
        assert_eq!(aged(Ageing::Exact, 4)[..2], [0, 0]);
        let [missing, _, right] = aged(Ageing::Wrong, 4);
        assert!(missing > 2 * right, "{kind:?}: {missing} {right}");
    }
}
