//! Made-up routes that do or do not sweep what they require.

use crate::{arrival, body, ruling, stop, unreachable};
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::{Exchange, Outcome, Task};
use thigmo_verify::verify;

/// The bounds of six lanes, and a route along each lane but `missing` from the left edge and back.
fn lanes(spacing: f64, missing: Option<u32>) -> (Aabb<2>, Vec<Exchange<2>>) {
    let bounds = Aabb::new([0.0, 0.0], [10.0, 5.0 * spacing]);
    let heights = (0..6).filter(|&lane| Some(lane) != missing);
    let heights = heights.map(|lane| f64::from(lane) * spacing);
    let lanes = heights.flat_map(|y| [[0.0, y], [10.0, y], [0.0, y]]);
    let home = [bounds.max.0, [10.0, 0.0], [0.0, 0.0]];
    (bounds, lanes.chain(home).map(arrival).collect())
}

fn cover(spacing: f64, missing: Option<u32>, tolerance: f64) -> &'static str {
    let (bounds, history) = lanes(spacing, missing);
    let task = Task::cover([0.0, 0.0], body(0.6, 0.4)).unwrap();
    let task = task.with_bounds(bounds).unwrap().with_tolerance(tolerance);
    ruling(&task.unwrap(), &history, &Outcome::Covered)
}

#[test]
fn the_lanes_of_a_cover_may_be_twice_its_reach_apart() {
    assert_eq!(cover(1.999, None, 0.0), "ok");
    assert_eq!(cover(2.001, None, 0.0), "unswept");
    assert_eq!(cover(1.899, None, 0.05), "ok");
    assert_eq!(cover(1.901, None, 0.05), "unswept");
    for missing in 1..5 {
        assert_eq!(cover(1.1, Some(missing), 0.0), "unswept");
    }
}

#[test]
fn the_lanes_of_a_search_may_be_twice_its_radius_apart() {
    for (spacing, expected) in [(1.199, "ok"), (1.201, "unswept")] {
        let (bounds, history) = lanes(spacing, None);
        let task = Task::search([0.0, 0.0], body(0.6, 0.4)).unwrap();
        assert_eq!(ruling(&task, &history, &unreachable()), "unswept");
        let task = task.with_bounds(bounds).unwrap();
        assert_eq!(ruling(&task, &history, &unreachable()), expected);
    }
}

#[test]
fn a_cover_ends_at_its_start() {
    let (bounds, mut history) = lanes(1.0, None);
    let task = Task::cover([0.0, 0.0], body(0.6, 0.4)).unwrap();
    history.push(arrival([0.01, 0.0]));
    let task = task.with_bounds(bounds).unwrap();
    assert_eq!(ruling(&task, &history, &Outcome::Covered), "wrong_end");
}

/// A cover of bounds that are a line of length 5, by a route that turns back `short` of its end.
fn line<const N: usize>(short: f64, is_stopped: bool) -> &'static str {
    let along = |x| Point::<N>::unit(0) * x;
    let task = Task::cover(along(0.0), body(0.6, 0.4)).unwrap();
    let task = task.with_bounds(Aabb::new(along(0.0), along(5.0))).unwrap();
    let turn = if is_stopped { stop } else { arrival };
    let history = [turn(along(5.0 - short)), arrival(along(0.0))];
    ruling(&task, &history, &Outcome::Covered)
}

#[test]
fn a_cover_requires_what_is_within_r_beyond_its_bounds_but_nothing_beyond_a_seal() {
    for (short, is_stopped, expected) in [
        (0.39, false, "ok"),
        (0.41, false, "unswept"),
        (3.0, true, "ok"),
    ] {
        assert_eq!(line::<2>(short, is_stopped), expected);
        assert_eq!(line::<3>(short, is_stopped), expected);
        assert_eq!(line::<5>(short, is_stopped), expected);
        assert_eq!(line::<8>(short, is_stopped), expected);
    }
}

#[test]
fn a_search_that_never_moves_has_felt_nothing() {
    let start = Point([1.0, 2.0]);
    let task = Task::search(start, body(0.6, 0.4)).unwrap();
    let task = task.with_bounds(Aabb::around(start, 0.0)).unwrap();
    assert_eq!(ruling(&task, &[], &unreachable()), "unswept");
    assert_eq!(ruling(&task, &[arrival(start)], &unreachable()), "ok");
}

#[test]
fn random_scribbles_agree_with_a_fine_lattice() {
    let (random, mut covered) = (&mut oorandom::Rand64::new(2), 0);
    let bounds = Aabb::new([0.0, 0.0], [4.0, 4.0]);
    let task = Task::cover(bounds.min, body(0.3, 0.7)).unwrap();
    let task = task.with_bounds(bounds).unwrap();
    for _ in 0..100 {
        let mut place = |_| Point::from_fn(|_| (6.0 * random.rand_float() - 1.0).clamp(0.0, 4.0));
        let mut route = Vec::from_iter((0..30).map(&mut place));
        (route[0], route[29]) = (bounds.min, bounds.min);
        let is_missed = |point: Point<2>, reach: f64| {
            let is_far = |leg: &[_]| Segment::new(leg[0], leg[1]).distance(point) > reach;
            bounds.distance(point) <= 0.3 + 1e-12 && route.windows(2).all(is_far)
        };
        let history = Vec::from_iter(route.iter().map(|&point| arrival(point)));
        if let Err(objection) = verify(&task, &history, &Outcome::Covered) {
            let witness = Point::from_slice(objection.witness().unwrap()).unwrap();
            assert!(is_missed(witness, 0.9995), "{objection}");
        } else {
            covered += 1;
            let lattice = || (-10..=130).map(|k| f64::from(k) / 30.0);
            assert!(!lattice().any(|x| lattice().any(|y| is_missed(Point([x, y]), 1.0))));
        }
    }
    assert!((20..80).contains(&covered), "{covered}");
}
