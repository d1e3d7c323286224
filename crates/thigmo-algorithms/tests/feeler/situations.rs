//! Docks, bounds, high dimensions, and runs that are taken over.

use crate::trial::{Job, Trial, body, dot};
use crate::{feel, is_unreachable, succeeds};
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::{Planner, Robot};
use thigmo_worlds::{Kind, Recipe, Sensor, Shape};

const JOBS: [Job; 3] = [Job::Nav, Job::Search, Job::Cover];

#[test]
fn the_robot_leaves_a_dock_that_is_too_tight_for_its_clearance() {
    let room = Aabb::new([-1.05, -6.0], [9.0, 6.0]);
    let dock = [-1.1, 1.1].map(|y| Shape::capsule([-1.05, y], [1.5, y], 0.0));
    let trial = Trial::new(room, dock.into(), [[0.0, 0.0], [1.0, 4.0]], body(1.0, 0.4));
    for sensor in [Sensor::Contact, Sensor::Stop] {
        for job in JOBS {
            let run = succeeds(&Trial {
                sensor,
                ..trial.job(job)
            });
            let passes_by = |leg: &[Point<2>]| {
                thigmo_geometry::Segment::new(leg[0], leg[1]).distance(trial.target) < 1.4
            };
            assert!(run.route.windows(2).any(passes_by), "{job:?} {sensor:?}");
        }
    }
}

#[test]
fn a_path_along_a_face_of_the_bounds_is_found() {
    for seed in 0..24 {
        let top = 1.0 + 0.013 * seed as f64;
        let wall = Shape::capsule([0.0, -9.0], [0.0, top - 1.25], 0.0);
        succeeds(&Trial {
            bounds: Some(Aabb::new([-3.4, -1.3], [3.0, top])),
            path: [[-3.0, top], [3.0, top], [3.0, 0.0]].map(Into::into).into(),
            noisy: seed % 2 == 0,
            job: JOBS[seed as usize % 3],
            seed,
            ..Trial::open(vec![wall], [[-3.0, 0.0], [3.0, 0.0]], body(1.0, 0.25))
        });
    }
}

#[test]
fn flat_bounds_confine_the_robot_to_a_line_or_a_point() {
    let along = |shapes, end| Trial {
        bounds: Some(Aabb::new([0.0; 3], [end, 0.0, 0.0])),
        ..Trial::open(shapes, [[0.0; 3], [end, 0.0, 0.0]], body(1.0, 0.25))
    };
    for job in JOBS {
        succeeds(&along(Vec::new(), 8.0).job(job));
        assert_eq!(succeeds(&along(Vec::new(), 0.0).job(job)).travel(), 0.0);
    }
    is_unreachable(&along(vec![dot([4.0, 0.5, 0.0])], 8.0));
}

#[test]
fn a_target_shut_in_is_unreachable_in_an_endless_world() {
    let cage = Shape::Ball(Ball::new([9.0, 0.0], 3.0));
    assert!(
        is_unreachable(&Trial::open(
            vec![cage],
            [[0.0, 0.0], [9.0, 0.0]],
            body(1.0, 0.25)
        ))
        .travel()
            < 100.0
    );
}

fn passes_a_dozen_balls<const N: usize>() {
    let mut random = oorandom::Rand64::new(N as u128);
    let way = Point([1.0; N]) / (N as f64).sqrt();
    let ball = |k| {
        let aside = Point::from_fn(|_| random.rand_float() - 0.5);
        Shape::Ball(Ball::new(
            way * (6.0 + 3.0 * f64::from(k)) + aside,
            2.0 + random.rand_float(),
        ))
    };
    let run = succeeds(&Trial::open(
        (0..12).map(ball).collect(),
        [[0.0; N], (way * 46.0).0],
        body(1.0, 0.1),
    ));
    assert!(
        run.contacts() > 0 && run.travel() < 2.0 * 46.0,
        "{}",
        run.travel()
    );
}

#[test]
fn high_dimensions() {
    passes_a_dozen_balls::<4>();
    passes_a_dozen_balls::<8>();
}

#[test]
fn a_history_of_boxes_is_taken_over_at_any_point() {
    for seed in 0..30 {
        let recipe = Recipe::new(body(1.0, 0.5), seed).with_size(12.0);
        let trial = Trial::<2>::generated(Kind::Planted, recipe).job(JOBS[seed as usize % 3]);
        let mut earlier = trial.run();
        earlier
            .history
            .truncate(earlier.history.len() * seed as usize / 30);
        earlier.route.truncate(earlier.history.len());
        let mut robot = trial.robot();
        for exchange in &earlier.history {
            robot.move_towards(exchange.goal).unwrap();
        }
        let mut planner = Feeler::new(&trial.task());
        assert!(planner.take_over(&earlier.history));
        let mut run = trial.drive(&mut planner, &mut robot);
        run.route.splice(..0, earlier.route);
        trial.assert_done(&run);
    }
}

#[test]
fn runs_repeat() {
    for job in JOBS {
        let trial =
            Trial::<2>::generated(Kind::Maze, Recipe::new(body(1.0, 0.5), 3).with_size(20.0))
                .job(job);
        assert_eq!(feel(&trial).route, feel(&trial).route);
    }
}

#[test]
fn a_flat_wall_is_never_bumped_twice_on_one_spot() {
    let room = Aabb::new([0.0; 3], [17.0, 13.0, 9.0]);
    let trial = Trial::new(room, Vec::new(), [[5.3, 5.2, 4.6]; 2], body(1.0, 0.5));
    let run = succeeds(&trial.job(Job::Cover));
    let contacts = Vec::from_iter(run.history.iter().filter_map(|step| step.answer.contact));
    assert!(contacts.len() > 100);
    for pair in contacts.windows(2) {
        assert!(pair[0].distance(pair[1]) > 0.25, "{pair:?}");
    }
}

#[test]
fn a_start_beside_a_wall_of_an_open_room_is_no_dock() {
    let contacts = |start| {
        let room = Aabb::around(Point::ORIGIN, 3.75);
        let trial = Trial {
            sensor: Sensor::Stop,
            ..Trial::new(room, Vec::new(), [start; 2], body(0.5, 0.75))
        };
        succeeds(&trial.job(Job::Cover)).contacts()
    };
    let in_the_middle = contacts([0.1, 0.2]);
    for x in [2.4, 3.0] {
        assert!(contacts([x, 0.2]) < in_the_middle * 5 / 4, "{x}");
    }
}

#[test]
fn the_attempt_to_leave_a_sealed_dock_is_given_up() {
    let cell = Aabb::around(Point::ORIGIN, 1.2);
    let trial = Trial {
        sensor: Sensor::Stop,
        ..Trial::new(cell, Vec::new(), [[0.1; 3], [5.0; 3]], body(0.5, 0.75))
    };
    assert!((1000..1200).contains(&is_unreachable(&trial).contacts()));
}
