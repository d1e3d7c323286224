//! Seeded worlds: a planted (r + ε)-path must be found, and a sealed world must be called so.
//!
//! Planted paths cross slanted walls by gaps that are barely 2(r + ε) wide.

use crate::trial::{Job, Trial, body};
use crate::{is_unreachable, succeeds};
use thigmo_geometry::Body;
use thigmo_worlds::{ErrorPattern, Kind, Recipe, Sensor};

const KINDS: [Kind; 7] = [
    Kind::Planted,
    Kind::SealedStart,
    Kind::HollowSphere,
    Kind::Planted,
    Kind::SealedTarget,
    Kind::Maze,
    Kind::Planted,
];

/// Set `THIGMO_SEEDS` to run that many times as many worlds.
fn check<const N: usize>(job: Job, seeds: u64, kinds: &[Kind], bodies: &[Body]) {
    let repeats = std::env::var("THIGMO_SEEDS").map_or(1, |count| count.parse().unwrap());
    for seed in 0..seeds * repeats {
        let kind = kinds[seed as usize % kinds.len()];
        let body = bodies[seed as usize / kinds.len() % bodies.len()];
        let recipe = Recipe::new(body, seed)
            .with_size(8.0 * body.wide_radius())
            .with_offset(if seed % 11 == 4 {
                1e6 * body.wide_radius()
            } else {
                0.0
            });
        let trial = Trial::<N> {
            job,
            sensor: if seed % 4 == 1 {
                Sensor::Stop
            } else {
                Sensor::Contact
            },
            noisy: seed % 3 == 2,
            errors: (seed % 3 == 1)
                .then_some([ErrorPattern::Decimals, ErrorPattern::OwnFrame][seed as usize / 3 % 2]),
            ..Trial::generated(kind, recipe)
        };
        if trial.path.is_empty() && job != Job::Cover {
            is_unreachable(&trial);
        } else {
            succeeds(&trial);
        }
    }
}

fn bodies() -> [Body; 5] {
    [
        body(1.0, 0.25),
        body(0.25, 0.2),
        body(30.0, 100.0),
        body(1.0, 0.1),
        body(0.0, 1e-3),
    ]
}

#[test]
fn nav_in_the_plane() {
    check::<2>(Job::Nav, 2000, &KINDS, &bodies());
}

#[test]
fn search_in_the_plane() {
    check::<2>(Job::Search, 84, &KINDS, &bodies()[..3]);
}

#[test]
fn cover_in_the_plane() {
    check::<2>(Job::Cover, 70, &KINDS, &bodies());
}

#[test]
fn nav_in_three_dimensions() {
    check::<3>(
        Job::Nav,
        60,
        &[Kind::Planted],
        &[body(1.0, 0.25), body(0.0, 1.0), body(1.0, 1.0)],
    );
    check::<3>(Job::Nav, 12, &KINDS, &[body(0.5, 1.0), body(0.0, 1.0)]);
}

#[test]
fn sweeps_in_three_dimensions() {
    let kinds = [Kind::Planted, Kind::SealedStart, Kind::SealedStart];
    check::<3>(Job::Search, 3, &kinds, &[body(1.0, 1.0)]);
    check::<3>(Job::Cover, 3, &kinds, &[body(0.5, 1.0)]);
}

#[test]
fn nav_in_four_dimensions() {
    check::<4>(
        Job::Nav,
        12,
        &[Kind::Planted],
        &[body(0.5, 1.0), body(0.0, 1.0)],
    );
    check::<4>(Job::Nav, 1, &[Kind::SealedStart], &[body(0.5, 1.0)]);
}
