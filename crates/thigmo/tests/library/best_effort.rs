//! Robots that err by more than a proof bears.

use crate::{assert_confirmed, journal_of, journaled, room, task, with_planner};
use thigmo::{DynWorld, Error, ErrorPattern, Finding, Options, Outcome, Problem, Run};
use thigmo::{Simulation, TaskKind, verify_journal};

fn run(problem: &Problem, options: &Options) -> Result<Run, Error> {
    let mut robot = Simulation::default();
    robot.errors = Some(ErrorPattern::Wander);
    DynWorld::new("room", room()).simulate(problem, options, &robot)
}

fn problem(kind: TaskKind, tolerance: f64) -> Problem {
    let mut problem = Problem::from(&task());
    (problem.kind, problem.tolerance, problem.best_effort) = (kind, tolerance, true);
    problem
}

#[test]
fn a_rough_robot_does_the_job_and_claims_no_proof() {
    let (_folder, path) = journal_of("");
    let rough = run(&problem(TaskKind::Cover, 0.1), &journaled("feeler", &path)).unwrap();
    let summary = rough.summary();
    assert_eq!(
        (&summary.outcome, summary.proved),
        (&Outcome::Covered, Some(false))
    );
    assert!(summary.covered_area > Some(57.0), "{summary:?}");
    assert_eq!(verify_journal(&path).unwrap().finding, Finding::NoClaim);
    assert_eq!(
        Run::from_journal(&path).unwrap().summary().proved,
        Some(false)
    );
}

#[test]
fn a_best_effort_within_the_limits_is_proved() {
    let (_folder, path) = journal_of("");
    let good = run(&problem(TaskKind::Cover, 0.03), &journaled("feeler", &path)).unwrap();
    assert_eq!(good.summary().proved, Some(true));
    assert_confirmed(&path);
}

#[test]
fn giving_up_without_a_proof_is_never_unreachable() {
    let outcome = |tolerance| {
        let errand = problem(TaskKind::Navigate, tolerance).with_target([4.25, 2.0]);
        run(&errand, &Options::default())
            .unwrap()
            .summary()
            .outcome
            .name()
    };
    assert_eq!([0.03, 0.1].map(outcome), ["unreachable", "stopped"]);
}

#[test]
fn a_rough_tolerance_names_the_remedy_and_only_feeler_takes_it() {
    let mut errand = problem(TaskKind::Navigate, 0.1);
    let refusal = run(&errand, &with_planner("boxes"))
        .unwrap_err()
        .to_string();
    assert!(refusal.contains("makes no best effort"), "{refusal}");
    errand.best_effort = false;
    let refusal = run(&errand, &Options::default()).unwrap_err().to_string();
    assert!(refusal.contains("ask for a best effort"), "{refusal}");
}
