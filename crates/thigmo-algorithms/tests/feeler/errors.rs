//! Robots whose errors are biased or rounded, and starts and walls that once led Feeler astray.

use crate::trial::{Job, Trial, body};
use crate::{feel, is_unreachable, succeeds};
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Cause, Planner};
use thigmo_worlds::{ErrorPattern, Sensor, Shape};

fn empty_room(offset: f64) -> Trial<2> {
    let middle = Point([offset; 2]);
    let ends = [middle.0, (middle + Point([9.0, 0.0])).0];
    Trial::new(
        Aabb::around(middle, 13.0 / 7.0),
        Vec::new(),
        ends,
        body(0.2, 0.12),
    )
}

#[test]
fn no_pattern_of_errors_makes_the_robot_stick_in_an_empty_room() {
    for (seed, &errors) in (0..).zip(ErrorPattern::ALL) {
        for (sensor, offset) in [
            (Sensor::Stop, 0.0),
            (Sensor::Contact, 0.0),
            (Sensor::Stop, 4e6),
        ] {
            let trial = Trial {
                sensor,
                errors: Some(errors),
                noisy: errors.needs_tolerance(),
                seed,
                ..empty_room(offset)
            };
            succeeds(&trial.job(Job::Cover));
            is_unreachable(&trial.job(Job::Search));
        }
    }
}

#[test]
fn a_start_in_a_corner_is_left() {
    for seed in 0..26 {
        let room = Aabb::new([0.0, 0.0], [3.0, 3.0]);
        let trial = Trial {
            sensor: Sensor::Stop,
            noisy: true,
            seed,
            ..Trial::new(room, Vec::new(), [[0.3, 0.3]; 2], body(0.3, 0.1))
        };
        let run = succeeds(&trial.job(Job::Cover));
        let far_corner = Point([2.7, 2.7]);
        assert!(
            run.route
                .iter()
                .any(|place| place.distance(far_corner) < 0.2),
            "{trial}"
        );
    }
}

#[test]
fn a_start_that_is_shut_in_is_a_warning() {
    let warnings = |half_side| {
        let room = Aabb::around(Point::ORIGIN, half_side);
        let trial = Trial::new(room, Vec::new(), [[0.0; 2]; 2], body(1.0, 0.4)).job(Job::Cover);
        let mut planner = Feeler::new(&trial.task());
        trial.assert_done(&trial.drive(&mut planner, &mut trial.robot()));
        planner.warnings()
    };
    assert!(matches!(&warnings(1.05)[..], [warning] if warning.contains("shut in")));
    assert!(warnings(3.0).is_empty());
}

#[test]
fn a_search_beside_a_long_wall_travels_no_farther_than_in_the_open() {
    for target in [[4.0, 5.0], [3.0, -7.0], [6.0, 1.0]] {
        let search =
            |shapes| Trial::open(shapes, [[0.0; 2], target], body(0.3, 0.1)).job(Job::Search);
        let in_the_open = succeeds(&search(Vec::new())).travel();
        for (gap, slant) in [(0.8, 0.0), (2.0, 0.2)] {
            let wall = Shape::capsule([-gap - 9e3 * slant, 9e3], [-gap + 9e3 * slant, -9e3], 0.0);
            assert!(
                succeeds(&search(vec![wall])).travel() <= in_the_open,
                "{target:?} {gap}"
            );
        }
    }
}

#[test]
fn a_cover_with_a_small_clearance_makes_few_moves_for_each_touch() {
    // Slanted, so that no lane or cell lines up with the wall.
    let wall = Shape::capsule([3.0, 0.0], [4.0, 3.0], 0.0);
    let room = Aabb::new([0.0, 0.0], [8.0, 6.0]);
    let trial = Trial::new(room, vec![wall], [[1.5, 2.0]; 2], body(1.0, 0.002)).job(Job::Cover);
    let run = succeeds(&trial);
    assert!(
        run.history.len() < 5 * run.contacts(),
        "{} moves, {} contacts",
        run.history.len(),
        run.contacts()
    );
}

#[test]
fn each_verdict_has_its_cause() {
    let cause = |trial: Trial<2>| {
        let mut planner = Feeler::new(&trial.task());
        trial.drive(&mut planner, &mut trial.robot());
        planner.cause()
    };
    let room = empty_room(0.0);
    let towards = |target: [f64; 2]| Trial {
        target: target.into(),
        ..room.clone()
    };
    assert_eq!(cause(towards([1.0, 0.0])), None);
    assert_eq!(cause(towards([9.0, 0.0])), Some(Cause::NoPath));
    assert_eq!(cause(towards([13.0 / 7.0, 0.0])), Some(Cause::TightTarget));
    assert_eq!(cause(room.job(Job::Search)), Some(Cause::TargetNotFound));
    let beyond_the_bounds = Trial {
        bounds: Some(Aabb::around(Point::ORIGIN, 1.0)),
        ..towards([1.1, 0.0]).job(Job::Search)
    };
    is_unreachable(&beyond_the_bounds);
    assert_eq!(cause(beyond_the_bounds), Some(Cause::TargetOutOfBounds));
    let cell = Trial::new(
        Aabb::around(Point::ORIGIN, 0.2),
        Vec::new(),
        [[0.0; 2], [5.0; 2]],
        room.body,
    );
    assert_eq!(feel(&cell).travel(), 0.0);
    assert_eq!(cause(cell), Some(Cause::TightStart));
}
