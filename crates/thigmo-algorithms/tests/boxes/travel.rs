//! Bounds on travel and memory, and what the improvements save.

use crate::trial::{Job, Trial, body, dot};
use std::collections::HashSet;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Answer, Planner, Step};
use thigmo_worlds::{Kind, Recipe, Shape};

fn side<const N: usize>(trial: &Trial<N>) -> f64 {
    trial.body.clearance() / (N as f64).sqrt().max(2.0)
}

/// Each round costs at most two moves for each cube that meets its ellipsoid, and the last round is
/// at the latest the first whose ellipsoid holds every path of length `optimum`.
fn bound<const N: usize>(trial: &Trial<N>, optimum: f64) -> f64 {
    let (side, root) = (side(trial), (N as f64).sqrt());
    let (mut length, enough) = match trial.job {
        Job::Nav => (trial.start.distance(trial.target) + side, optimum),
        _ => (side, 2.0 * optimum),
    };
    let mut travel = side * root;
    loop {
        travel += 2.0 * side * (length / side + root + 1.0).powi(N as i32);
        if length >= enough {
            return travel;
        }
        length *= 2.0;
    }
}

fn check_bound<const N: usize>(clearance: f64, seeds: u64) {
    for seed in 0..seeds {
        let recipe = Recipe::new(body(1.0, clearance), seed).with_size(8.0 * (1.0 + clearance));
        let trial = Trial::<N>::generated(Kind::Planted, recipe);
        let known: f64 = trial
            .path
            .windows(2)
            .map(|leg| leg[0].distance(leg[1]))
            .sum();
        for trial in [trial.job(Job::Nav), trial.job(Job::Search)] {
            assert!(trial.succeeds().travel() <= bound(&trial, known), "{trial}");
        }
    }
}

#[test]
fn travel_is_within_the_bound() {
    check_bound::<2>(0.4, 30);
    check_bound::<3>(1.0, 3);
    for k in 0..30 {
        let target = [
            0.3 * f64::from(k) * f64::from(k).cos(),
            0.3 * f64::from(k) * f64::from(k).sin(),
        ];
        let trial = Trial::open(Vec::new(), [[0.0; 2], target], body(1.0, 0.5));
        for trial in [trial.job(Job::Nav), trial.job(Job::Search)] {
            assert!(
                trial.succeeds().travel() <= bound(&trial, Point(target).norm()),
                "{trial}"
            );
        }
    }
}

#[test]
fn the_bound_holds_for_a_huge_clearance() {
    let trial = Trial::open(
        Vec::new(),
        [[-0.01, -0.01], [0.01, 0.01]],
        body(100.0, 100.0),
    );
    assert!(trial.succeeds().travel() <= bound(&trial, 0.03));
}

#[test]
fn a_cover_visits_every_cube_of_a_wide_path_and_pays_two_moves_a_cube() {
    for seed in 0..10 {
        let trial =
            Trial::<2>::generated(Kind::Planted, Recipe::new(body(1.0, 0.5), seed)).job(Job::Cover);
        let (run, side) = (trial.succeeds(), side(&trial));
        let cube = |point: Point<2>| ((point - trial.start) / side).0.map(|x| x.round() as i64);
        let arrivals = run.history.iter().filter(|step| !step.answer.blocked);
        let yellow: HashSet<_> = arrivals.map(|step| cube(step.goal)).collect();
        assert!(run.travel() <= 2.0 * side * (yellow.len() - 1 + run.contacts()) as f64 + 1e-6);
        for leg in trial.path.windows(2) {
            assert!(
                (0..100).all(|k| yellow.contains(&cube(leg[0].lerp(leg[1], f64::from(k) / 100.0))))
            );
        }
    }
}

fn hall(size: f64) -> Trial<2> {
    let shapes = vec![Shape::capsule([4.0, 0.0], [4.0, 5.0], 0.1), dot([6.0, 7.0])];
    Trial::new(
        Aabb::new([0.0, 0.0], [size, size]),
        shapes,
        [[2.0, 2.0], [6.0, 2.0]],
        body(0.25, 0.05),
    )
}

#[test]
fn wide_open_and_subdivision_halve_a_cover() {
    let cover = hall(8.0).job(Job::Cover);
    let plain = cover.run().travel();
    for names in ["wide-open", "subdivision"] {
        assert!(
            cover.with(names).succeeds().travel() < plain / 2.0,
            "{names}"
        );
    }
}

#[test]
fn steering_and_pruning_save_travel_and_coloring_saves_contacts() {
    let (nav, plain) = (hall(8.0), hall(8.0).succeeds());
    assert!(nav.with("greedy").succeeds().travel() < plain.travel() / 10.0);
    assert!(nav.with("gray").succeeds().travel() < plain.travel());
    assert!(nav.with("maximal-coloring").succeeds().contacts() < plain.contacts() / 2);
}

#[test]
fn a_step_takes_little_new_memory() {
    let endless = Trial::open(Vec::new(), [[0.0; 3]; 2], body(1.0, 0.1)).job(Job::Cover);
    let mut planner = endless.planner();
    for _ in 0..100_000 {
        let before = planner.memory_bytes();
        if let Step::Move(goal) = planner.next_step() {
            planner.observe(&Answer::arrived(goal));
        }
        assert!(planner.memory_bytes() <= before + before / 4 + 4096);
    }
    assert!(planner.memory_bytes() > 50_000);
}

#[test]
fn a_long_search_pauses() {
    let far = Trial::open(Vec::new(), [[0.0; 2], [1e9, 1e9]], body(1.0, 0.1));
    for names in ["greedy", "gray"] {
        let mut planner = far.with(names).planner();
        assert_eq!(planner.next_step(), Step::Think);
        assert!(planner.memory_bytes() < 20 << 20);
    }
}
