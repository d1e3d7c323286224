//! What a sweep in the plane costs, and how its lanes run.

use crate::trial::{Job, Run, Trial, body};
use std::f64::consts::{FRAC_PI_2, PI};
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Outcome, Task};
use thigmo_worlds::{Sensor, Shape};

const RADIUS: f64 = 0.4;
const PITCH: f64 = 1.0;

/// The walls round this outline, turned by `angle` about the origin, where the robot starts.
fn walled(outline: &[[f64; 2]], angle: f64) -> Trial<2> {
    let (sin, cos) = angle.sin_cos();
    let corner = |it: usize| {
        let [x, y] = outline[it % outline.len()];
        [x * cos - y * sin, x * sin + y * cos]
    };
    let walls = (0..outline.len()).map(|it| Shape::capsule(corner(it), corner(it + 1), 0.0));
    let (room, body) = (Aabb::around(Point::ORIGIN, 70.0), body(RADIUS, 0.1));
    Trial::new(room, walls.collect(), [[0.0; 2]; 2], body).job(Job::Cover)
}

/// 40 by 24, less a corner of 16 by 10.
const HALL: [[f64; 2]; 6] = [
    [-3.0, -4.0],
    [37.0, -4.0],
    [37.0, 10.0],
    [21.0, 10.0],
    [21.0, 20.0],
    [-3.0, 20.0],
];
const HALL_AREA: f64 = 800.0;

fn run_of(trial: &Trial<2>, task: &Task<2>) -> Run<2> {
    let run = trial.drive(&mut Feeler::new(task), &mut trial.robot());
    assert_eq!(
        thigmo_verify::verify(task, &run.history, &run.outcome),
        Ok(())
    );
    run
}

fn cover(trial: &Trial<2>) -> Run<2> {
    let run = run_of(trial, &trial.task());
    assert_eq!(run.outcome, Outcome::Covered);
    run
}

/// The share of the long legs' length that runs at `angle`, or at any multiple of `period` to it.
fn share_along(run: &Run<2>, angle: f64, period: f64) -> f64 {
    let legs = run.route.windows(2).map(|leg| leg[1] - leg[0]);
    let long = Vec::from_iter(legs.filter(|leg| leg.norm() > 3.0 * PITCH));
    let is_along = |leg: &&Point<2>| {
        let skew = (leg[1].atan2(leg[0]) - angle + period / 2.0).rem_euclid(period);
        (skew - period / 2.0).abs() < 0.02
    };
    let along: f64 = long.iter().filter(is_along).map(|leg| leg.norm()).sum();
    along / long.iter().map(|leg| leg.norm()).sum::<f64>()
}

#[test]
fn a_hall_costs_about_the_same_however_it_is_turned() {
    for sensor in [Sensor::Contact, Sensor::Bumper, Sensor::Stop] {
        for degrees in [0.0_f64, 30.0, 73.0] {
            let angle = degrees.to_radians();
            let run = cover(&Trial {
                sensor,
                ..walled(&HALL, angle)
            });
            let (ratio, share) = (
                run.travel() * PITCH / HALL_AREA,
                share_along(&run, angle, FRAC_PI_2),
            );
            assert!(
                ratio < 1.25 && share > 0.88,
                "{sensor:?} at {degrees}°: {ratio}, {share}"
            );
        }
    }
}

#[test]
fn a_lane_angle_overrides_the_walls() {
    let trial = walled(&HALL, 0.0);
    let run = run_of(&trial, &trial.task().with_lane_angle(1.0).unwrap());
    assert_eq!(run.outcome, Outcome::Covered);
    assert!(share_along(&run, 1.0, PI) > 0.85);
}

#[test]
fn a_search_lays_its_lanes_along_the_walls_too() {
    let mut trial = walled(&HALL, 0.5).job(Job::Search);
    trial.target = Point([60.0, 60.0]);
    let run = run_of(&trial, &trial.task());
    assert!(matches!(run.outcome, Outcome::Unreachable(_)));
    assert!(share_along(&run, 0.5, FRAC_PI_2) > 0.7);
}

#[test]
fn the_lanes_of_a_corridor_run_along_it() {
    // The hall's lanes run along x, and the corridor along y.
    let outline = [
        [-3.0, -4.0],
        [47.0, -4.0],
        [47.0, 8.0],
        [2.6, 8.0],
        [2.6, 38.0],
        [-3.0, 38.0],
    ];
    let run = cover(&walled(&outline, 0.0));
    let legs = run
        .route
        .windows(2)
        .filter(|leg| leg[0][1].max(leg[1][1]) > 12.0);
    let across = legs.filter(|leg| (leg[1][0] - leg[0][0]).abs() > 2.5 * PITCH);
    assert!(across.count() < 5);
}

#[test]
fn a_large_field_within_bounds_gets_lanes_at_the_angle_given() {
    let bounds = Some(Aabb::new([-40.0, -25.0], [50.0, 35.0]));
    let open = Trial::open(Vec::new(), [[0.0; 2]; 2], body(RADIUS, 0.1));
    let trial = Trial { bounds, ..open }.job(Job::Cover);
    let task = trial.task().with_tool_radius(0.2).unwrap();
    let run = run_of(&trial, &task.with_lane_angle(0.4).unwrap());
    assert_eq!(run.outcome, Outcome::Covered);
    assert!(run.travel() * 0.4 < 1.08 * 90.0 * 60.0, "{}", run.travel());
    assert!(share_along(&run, 0.4, PI) > 0.95);
}

#[test]
fn a_tool_of_any_size_costs_little_more_than_its_area() {
    for tool in [0.3, 0.4, 0.9] {
        let trial = Trial {
            sensor: Sensor::Bumper,
            ..walled(&HALL, 0.3)
        };
        let run = run_of(&trial, &trial.task().with_tool_radius(tool).unwrap());
        assert_eq!(run.outcome, Outcome::Covered);
        let ratio = run.travel() * 2.0 * tool / HALL_AREA;
        assert!(ratio < 1.4, "{tool}: {ratio}");
    }
}
