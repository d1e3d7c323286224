//! The baseline: it should be a fair one, and never claim a proof.

use crate::trial::{Job, Run, Trial, body};
use thigmo_algorithms::dstar_lite::{DStarLite, DStarLiteError};
use thigmo_geometry::Aabb;
use thigmo_sensing::Outcome;
use thigmo_worlds::{Kind, Recipe, Sensor};

fn run<const N: usize>(trial: &Trial<N>) -> Run<N> {
    trial.drive(
        &mut DStarLite::new(&trial.task()).unwrap(),
        &mut trial.robot(),
    )
}

#[test]
fn it_takes_a_shortest_lattice_path_through_empty_space() {
    let trial = Trial::open(Vec::new(), [[0.0; 3], [4.0, 3.0, 1.0]], body(1.0, 0.5));
    let shortest = 3_f64.sqrt() + 2.0 * 2_f64.sqrt() + 1.0;
    assert!((run(&trial).travel() - shortest).abs() < 1e-9);
}

#[test]
fn it_solves_roomy_worlds() {
    for seed in 0..24 {
        let kind = [Kind::Maze, Kind::Balls][seed as usize % 2];
        let trial = Trial {
            sensor: [Sensor::Stop, Sensor::Contact, Sensor::Bumper][seed as usize % 3],
            noisy: seed % 5 == 0,
            ..Trial::<2>::generated(kind, Recipe::new(body(1.0, 0.5), seed))
        };
        trial.assert_done(&run(&trial));
    }
}

#[test]
fn it_stops_without_a_verdict_in_sealed_worlds() {
    for seed in 0..8 {
        let kind = [Kind::SealedStart, Kind::SealedTarget][seed as usize % 2];
        let trial = Trial::<2>::generated(kind, Recipe::new(body(1.0, 0.5), seed));
        let bounds = Aabb::around(trial.start, 0.0).union(&Aabb::around(trial.target, 1.0));
        let trial = Trial {
            bounds: (seed > 3).then_some(bounds),
            ..trial
        };
        assert!(
            matches!(run(&trial).outcome, Outcome::Stopped(why) if why.contains("proves nothing"))
        );
    }
}

#[test]
fn it_refuses_what_it_cannot_do() {
    let trial = Trial::open(Vec::new(), [[0.0; 3], [1.0; 3]], body(1.0, 0.01));
    assert!(matches!(
        DStarLite::new(&trial.task()),
        Err(DStarLiteError::TooFine(_))
    ));
    assert!(matches!(
        DStarLite::new(&trial.job(Job::Cover).task()),
        Err(DStarLiteError::NeedsTarget)
    ));
}
