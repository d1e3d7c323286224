//! Naming and combining improvements, and plug-ins that misbehave.

use crate::trial::{Trial, body, subsets};
use thigmo_algorithms::boxes::{
    Boxes, BoxesError, Cell, Chart, Improvements, Layout, Progress, Strategy,
};
use thigmo_geometry::lattice::Cubic;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Goal, Outcome};

const NAV: Goal<2> = Goal::Navigate(Point::ORIGIN);

fn resolve(names: &str, goal: Goal<2>) -> String {
    match names
        .parse()
        .and_then(|chosen: Improvements| chosen.resolve(goal))
    {
        Ok(chosen) => chosen.to_string(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn all_means_all_that_apply() {
    assert_eq!(
        resolve("all", NAV),
        "diagonals,maximal-coloring,gray,greedy,wide-open,subdivision"
    );
    assert_eq!(
        resolve("all", Goal::Cover),
        "diagonals,maximal-coloring,wide-open,subdivision"
    );
    assert!(resolve("all", Goal::Search).contains("notice-target,maximal-coloring,gray,greedy"));
    assert_eq!(
        resolve("All, sampling", Goal::Cover),
        "sampling,diagonals,maximal-coloring,wide-open"
    );
    assert_eq!(
        [NAV, Goal::Search, Goal::Cover].map(|goal| subsets(goal).count()),
        [96, 120, 24]
    );
}

#[test]
fn bad_choices_are_explained() {
    assert!(resolve("greedy", Goal::Cover).starts_with("greedy does not apply"));
    assert!(resolve("gray", Goal::Search).contains("together with notice-target"));
    assert!(resolve("all,notice-target", NAV).contains("only to search"));
    assert!(resolve("sampling,subdivision", NAV).contains("only cubes split"));
    assert!(resolve("grey", NAV).contains("choose from sampling, diagonals"));
}

fn room() -> Trial<2> {
    Trial::new(
        Aabb::new([0.0, 0.0], [6.0, 4.0]),
        Vec::new(),
        [[2.0, 2.0], [4.0, 2.0]],
        body(1.0, 0.5),
    )
}

struct Coarse;

impl Strategy<2> for Coarse {
    fn lay_out(&mut self, layout: &mut Layout<2>) {
        layout.set_lattice(Cubic::new(1.0));
    }
}

#[test]
fn a_lattice_too_coarse_for_the_guarantee_is_refused() {
    let built = Boxes::builder(&room().task()).strategy(Coarse).build();
    assert!(matches!(built, Err(BoxesError::CoveringRadius(..))));
}

struct PrunesAll;

impl Strategy<2> for PrunesAll {
    fn vet(&mut self, chart: &mut Chart<2>, next: Cell<2>) -> Progress {
        chart.prune(next);
        Progress::Done
    }
}

#[test]
fn wrong_pruning_cannot_cause_a_wrong_verdict() {
    let trial = Trial {
        bounds: Some(Aabb::new([0.0, 0.0], [6.0, 4.0])),
        ..room()
    };
    let mut planner = Boxes::builder(&trial.task())
        .strategy(PrunesAll)
        .build()
        .unwrap();
    let outcome = trial.drive(&mut planner, &mut trial.robot()).outcome;
    assert!(matches!(outcome, Outcome::Stopped(why) if why.contains("a strategy pruned")));
}
