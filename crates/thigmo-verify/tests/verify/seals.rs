//! Made-up stops that do or do not part the start from the target.

use crate::{body, ruling, stop, unreachable};
use std::f64::consts::{PI, TAU};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Cause, Exchange, Task};
use thigmo_verify::{Objection, verify_within};

/// A point robot with a clearance of 1, so that each stop forbids a unit ball.
fn task<const N: usize>(start: Point<N>, target: Point<N>) -> Task<N> {
    Task::navigate(start, target, body(0.0, 1.0)).unwrap()
}

/// Twelve stops round the origin, each `spacing` from the next.
fn ring(spacing: f64) -> Vec<Exchange<2>> {
    let radius = spacing / 2.0 / (PI / 12.0).sin();
    let angles = (0..12).map(|k| 0.1 + f64::from(k) * TAU / 12.0);
    Vec::from_iter(angles.map(|angle| stop([radius * angle.cos(), radius * angle.sin()])))
}

#[test]
fn a_ring_shuts_in_either_end_unless_any_stop_is_missing() {
    let (inside, outside) = (Point([0.3, 0.0]), Point([1e4, 70.0]));
    for task in [task(inside, outside), task(outside, inside)] {
        assert_eq!(ruling(&task, &ring(1.999), &unreachable()), "ok");
        assert_eq!(ruling(&task, &ring(2.0), &unreachable()), "way_open");
        for missing in 0..12 {
            let mut history = ring(1.5);
            history.remove(missing);
            assert_eq!(ruling(&task, &history, &unreachable()), "way_open");
        }
    }
}

#[test]
fn a_tolerance_shrinks_what_a_stop_proves() {
    let task = task(Point::ORIGIN, Point([20.0, 0.0]));
    let task = task.with_tolerance(0.1).unwrap();
    assert_eq!(ruling(&task, &ring(1.799), &unreachable()), "ok");
    assert_eq!(ruling(&task, &ring(1.801), &unreachable()), "way_open");
}

#[test]
fn one_ball_round_either_end_is_enough() {
    let task = task(Point::ORIGIN, Point([9.0, 0.0]));
    for (x, expected) in [
        (0.99, "ok"),
        (1.0, "way_open"),
        (8.0, "way_open"),
        (8.01, "ok"),
    ] {
        assert_eq!(ruling(&task, &[stop([x, 0.0])], &unreachable()), expected);
    }
}

/// Stops at the corners of the section of a square duct. They close it if they reach its middle.
fn duct<const N: usize>(reach: f64, flat_axes: usize, offset: f64) -> &'static str {
    let wide_axes = N - 1 - flat_axes;
    let side = 2.0 * reach / (wide_axes as f64).sqrt();
    let corner = |along: f64, bits: usize| {
        let across = |i: usize| side * (bits >> (i - 1) & 1) as f64;
        Point::<N>::from_fn(|i| offset + if i == 0 { along } else { across(i) })
    };
    let (start, target) = (corner(-3.0, 0), corner(4.0, (1 << wide_axes) - 1));
    let task = task(start, target).with_bounds(Aabb::new(start, target));
    let history = Vec::from_iter((0..1 << wide_axes).map(|bits| stop(corner(0.0, bits))));
    ruling(&task.unwrap(), &history, &unreachable())
}

#[test]
fn a_pinhole_is_told_from_a_seal_in_every_dimension() {
    for (reach, expected) in [(0.999, "ok"), (1.0, "way_open")] {
        let rulings = [
            duct::<2>(reach, 0, 4e6),
            duct::<3>(reach, 0, 0.0),
            duct::<3>(reach, 1, 0.0),
            duct::<4>(reach, 0, -4e6),
            duct::<5>(reach, 0, 0.0),
            duct::<6>(reach, 0, 0.0),
            duct::<7>(reach, 3, 0.0),
            duct::<8>(reach, 0, 0.0),
        ];
        assert_eq!(rulings, [expected; 8]);
    }
}

/// Whether balls of `radius` make a chain from y = 0 to y = `width`.
fn spans(centers: &[Point<2>], radius: f64, width: f64) -> bool {
    let (mut chain, mut rest): (Vec<Point<2>>, Vec<_>) =
        centers.iter().partition(|center| center[1] < radius);
    while let Some(link) = chain.pop() {
        if link[1] > width - radius {
            return true;
        }
        chain.extend(rest.extract_if(.., |other| other.distance(link) < 2.0 * radius));
    }
    false
}

#[test]
fn random_stops_close_a_strip_just_when_they_chain_across_it() {
    let (random, mut closed) = (&mut oorandom::Rand64::new(1), 0);
    let bounds = Aabb::new([-2.0, 0.0], [22.0, 20.0]);
    let task = task(bounds.min, bounds.max).with_bounds(bounds).unwrap();
    for _ in 0..500 {
        let mut place = |_| Point::from_fn(|_| 20.0 * random.rand_float());
        let centers = Vec::from_iter((0..145).map(&mut place));
        let history = Vec::from_iter(centers.iter().map(|&center| stop(center)));
        match ruling(&task, &history, &unreachable()) {
            "ok" => {
                assert!(spans(&centers, 1.0, 20.0));
                closed += 1;
            }
            "way_open" => assert!(!spans(&centers, 0.9995, 20.0)),
            other => panic!("{other}"),
        }
    }
    assert!((150..350).contains(&closed), "{closed}");
}

#[test]
fn a_check_that_is_cut_short_is_undecided() {
    let task = task(Point::ORIGIN, Point([20.0, 0.0]));
    let cause = |bytes, interrupted| match verify_within(
        &task,
        &ring(1.999),
        &unreachable(),
        bytes,
        &mut || interrupted,
    ) {
        Err(Objection::Undecided { cause, .. }) => Some(cause),
        other => other.map(|()| None).unwrap(),
    };
    assert_eq!(cause(1 << 20, false), None);
    assert_eq!(cause(1 << 20, true), Some(Cause::Interrupted));
    assert_eq!(cause(2000, false), Some(Cause::MemoryBudget));
}
