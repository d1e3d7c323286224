//! Seeded worlds: a planted (r + ε)-path must be found, and a sealed world must be called so.

use crate::trial::{Job, Trial, body, dot, subsets};
use std::collections::HashSet;
use thigmo_algorithms::boxes::Storage;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_sensing::{Answer, Robot};
use thigmo_worlds::{Kind, Recipe, Sensor, Shape, World};

const JOBS: [Job; 3] = [Job::Nav, Job::Search, Job::Cover];

/// Set `THIGMO_SEEDS` to run that many times as many worlds.
fn repeats() -> u64 {
    std::env::var("THIGMO_SEEDS").map_or(1, |count| count.parse().unwrap())
}

fn small<const N: usize>(kind: Kind, body: Body, seed: u64) -> Trial<N> {
    let offset = if seed % 5 == 4 {
        1e6 * body.wide_radius()
    } else {
        0.0
    };
    let recipe = Recipe::new(body, seed)
        .with_size(8.0 * body.wide_radius())
        .with_offset(offset);
    Trial {
        sensor: [
            Sensor::Contact,
            Sensor::Stop,
            Sensor::Contact,
            Sensor::Bumper,
        ][seed as usize % 4],
        noisy: seed % 3 == 2,
        ..Trial::generated(kind, recipe)
    }
}

fn check<const N: usize>(trial: &Trial<N>) {
    if trial.path.is_empty() && trial.job != Job::Cover {
        trial.is_unreachable();
    } else {
        trial.succeeds();
    }
}

/// Every `stride`-th subset for each task, each time on another world.
fn sweep<const N: usize>(kinds: &[Kind], bodies: &[Body], stride: usize) {
    let mut seed = 0;
    for (repeat, job) in (0..repeats()).flat_map(|repeat| JOBS.map(|job| (repeat, job))) {
        let goal = small::<N>(Kind::Planted, bodies[0], 0)
            .job(job)
            .task()
            .goal();
        for with in subsets(goal).skip(repeat as usize % stride).step_by(stride) {
            for &kind in kinds {
                seed += 1;
                let body = bodies[(seed / 7) as usize % bodies.len()];
                if body.radius() > 0.0 || job != Job::Search {
                    check(&Trial {
                        with,
                        job,
                        ..small::<N>(kind, body, seed)
                    });
                } else {
                    check(&Trial {
                        with,
                        job,
                        ..small::<N>(kind, bodies[0], seed)
                    });
                }
            }
        }
    }
}

const TIGHT_AND_SEALED: [Kind; 3] = [Kind::Planted, Kind::SealedStart, Kind::SealedTarget];

#[test]
fn every_subset_in_the_plane() {
    let bodies = [
        body(1.0, 0.25),
        body(0.25, 0.2),
        body(0.0, 1e-3),
        body(30.0, 100.0),
        body(1.0, 0.5),
    ];
    let kinds = [
        Kind::Planted,
        Kind::SealedStart,
        Kind::HollowSphere,
        Kind::SealedTarget,
        Kind::Maze,
    ];
    sweep::<2>(&kinds, &bodies, 1);
}

#[test]
fn subsets_in_three_dimensions() {
    sweep::<3>(
        &TIGHT_AND_SEALED,
        &[body(1.0, 0.65), body(0.0, 1.0), body(1.0, 1.0)],
        11,
    );
}

#[test]
fn four_dimensions() {
    for seed in 0..3 * repeats() {
        for kind in TIGHT_AND_SEALED {
            let trial = small::<4>(kind, body(0.2 * (seed % 2) as f64, 1.0), seed);
            check(&trial);
            check(&trial.with("sampling,greedy"));
        }
    }
    check(&small::<4>(Kind::Planted, body(1.0, 0.6), 0).with("all"));
    check(&small::<4>(Kind::SealedStart, body(1.0, 1.0), 1).job(Job::Cover));
    check(&small::<4>(Kind::SealedStart, body(1.0, 1.0), 2).job(Job::Search));
}

#[test]
fn eight_dimensions() {
    let mut target = [0.0; 8];
    target[3] = 2.0;
    let trial = Trial::open(
        vec![dot(target.map(|x| x / 2.0))],
        [[0.0; 8], target],
        body(0.1, 0.8),
    );
    for names in ["greedy", "greedy,maximal-coloring", "sampling,greedy"] {
        assert!(trial.with(names).succeeds().travel() < 20.0);
    }
}

#[test]
fn every_backend_gives_the_same_route() {
    for job in JOBS {
        let goal = small::<2>(Kind::Planted, body(1.0, 0.4), 0)
            .job(job)
            .task()
            .goal();
        for (seed, with) in (0..).zip(subsets(goal).step_by(7)) {
            let trial = Trial {
                with,
                job,
                ..small::<2>(Kind::Planted, body(1.0, 0.4), seed)
            };
            let dense = trial.run().route;
            for storage in [Storage::Sparse, Storage::RTree] {
                assert!(
                    Trial {
                        storage,
                        ..trial.clone()
                    }
                    .run()
                    .route
                        == dense,
                    "{storage}: {trial}"
                );
            }
        }
    }
}

#[test]
fn sensors_may_be_mixed() {
    for seed in 0..12 {
        let trial =
            small::<2>(Kind::Planted, body(1.0, 0.25), 2 * seed).job(JOBS[seed as usize / 4]);
        let (trial, mut bumps) = (trial.with("all"), 0);
        let run = trial.drive_by(
            &mut trial.planner(),
            &mut trial.robot(),
            &mut |robot, goal| {
                let mut answer: Answer<2> = robot.move_towards(goal).unwrap();
                bumps += usize::from(answer.blocked);
                answer.contact = answer.contact.filter(|_| bumps % 2 == 0);
                answer
            },
        );
        trial.assert_done(&run);
    }
}

#[test]
fn a_zone_rules_out_more_than_a_stop_and_less_than_a_contact() {
    let trial = small::<2>(Kind::SealedStart, body(1.0, 0.8), 0).with("maximal-coloring");
    let contacts = [Sensor::Contact, Sensor::Bumper, Sensor::Stop].map(|sensor| {
        let trial = Trial {
            sensor,
            ..trial.clone()
        };
        trial.is_unreachable().contacts()
    });
    assert!(
        contacts[0] < contacts[1] && contacts[1] < contacts[2],
        "{contacts:?}"
    );
}

/// This robot gets to a goal inside a wall the first time, and never again. It reports each stop
/// farther from the wall, so that at the largest tolerance no stop rules that cell out.
#[test]
fn a_robot_may_err_in_the_worst_way_for_coming_back() {
    let sets = ["none", "sampling", "diagonals,maximal-coloring", "all"];
    for seed in 0..24 * repeats() {
        let kind = [Kind::Planted, Kind::SealedStart, Kind::SealedTarget][seed as usize % 3];
        let exact = Trial {
            noisy: false,
            ..small::<2>(kind, body(0.5, 0.5), seed / 2)
        }
        .job([Job::Nav, Job::Cover][seed as usize / 12 % 2])
        .with(sets[seed as usize % 4]);
        let trial = Trial {
            noisy: true,
            ..exact.clone()
        };
        let error = |place: Point<2>| {
            let outwards = (place - trial.world.nearest(place)).normalized();
            outwards.unwrap_or(Point::ORIGIN) * trial.task().tolerance()
        };
        let mut goals = HashSet::new();
        let run = trial.drive_by(
            &mut trial.planner(),
            &mut exact.robot(),
            &mut |robot, goal| {
                let is_new = goals.insert(goal.0.map(f64::to_bits));
                let aim = goal + error(goal) * if is_new { 1.0 } else { -1.0 };
                let mut answer = robot.move_towards(aim).unwrap();
                answer.at = answer.at + error(answer.at);
                answer
            },
        );
        let run = trial.verified(run);
        if trial.path.is_empty() && trial.job == Job::Nav {
            assert_eq!(run.outcome.name(), "unreachable", "{trial}");
        } else {
            trial.assert_done(&run);
        }
    }
}

/// The only (r + ε)-path runs along the upper face of the bounds, wherever that cuts the cells.
#[test]
fn a_path_along_a_face_of_the_bounds_is_found() {
    for job in JOBS {
        let ends = [[-3.0, 0.0], [3.0, 0.0]];
        let goal = Trial::open(Vec::new(), ends, body(1.0, 0.25))
            .job(job)
            .task()
            .goal();
        for (seed, with) in (0..).zip(subsets(goal)) {
            let top = 1.0 + 0.013 * seed as f64;
            let wall = Shape::capsule([0.0, -9.0], [0.0, top - 1.25], 0.0);
            let trial = Trial {
                bounds: Some(Aabb::new([-3.4, -1.3], [3.0, top])),
                path: [[-3.0, top], [3.0, top], [3.0, 0.0]].map(Into::into).into(),
                noisy: seed % 3 == 0,
                ..Trial::open(vec![wall], ends, body(1.0, 0.25))
            };
            Trial {
                with,
                job,
                seed,
                ..trial
            }
            .succeeds();
        }
    }
}

#[test]
fn flat_bounds_confine_the_robot_to_a_line() {
    let line = Trial {
        bounds: Some(Aabb::new([0.0, 0.0, 0.0], [9.0, 0.0, 0.0])),
        ..Trial::open(Vec::new(), [[0.0; 3], [8.0, 0.0, 0.0]], body(1.0, 0.25))
    };
    let barred = Trial {
        bounds: line.bounds,
        ..Trial::open(
            vec![dot([4.0, 0.5, 0.0])],
            [line.start.0, line.target.0],
            line.body,
        )
    };
    for names in ["none", "sampling", "all"] {
        for job in JOBS {
            line.with(names).job(job).succeeds();
        }
        barred.with(names).is_unreachable();
    }
}

#[test]
fn a_target_at_the_start_is_reached() {
    let here = Trial::open(Vec::new(), [[1.0, 2.0], [1.0, 2.0]], body(1.0, 0.25));
    let pinned = Trial {
        bounds: Some(Aabb::around(here.start, 0.0)),
        ..here.clone()
    };
    for job in [Job::Nav, Job::Search] {
        assert_eq!(here.job(job).succeeds().travel(), 0.0);
        pinned.job(job).succeeds();
    }
}
