//! What errors cost a cover with a tool, and what an edge gap saves.

use crate::journal_of;
use thigmo::{DynWorld, Error, ErrorPattern, Finding, Options, Outcome, Problem, Run, Sensor};
use thigmo::{Simulation, TaskKind, verify_journal};

fn problem(gap: Option<f64>) -> Problem {
    let mut problem = Problem::new(TaskKind::Cover).with_body(0.25, 0.2);
    (problem.tolerance, problem.tool_radius, problem.edge_gap) = (0.04, Some(0.22), gap);
    problem
}

fn cover(problem: &Problem, options: &Options) -> Result<Run, Error> {
    let mut robot = Simulation::default();
    (robot.sensor, robot.errors) = (Sensor::Bumper, Some(ErrorPattern::Wander));
    DynWorld::load("rooms", &Default::default())?.simulate(problem, options, &robot)
}

#[test]
fn a_dear_proof_is_warned_of_and_the_gap_that_it_advises_saves_bumps() {
    let dear = cover(&problem(None), &Options::default()).unwrap();
    assert!(
        dear.warnings()[0].contains("give an edge gap of 0.1,"),
        "{:?}",
        dear.warnings()
    );
    assert!(dear.summary().contacts < 900, "{:?}", dear.summary());

    let (_folder, path) = journal_of("");
    let mut options = Options::default();
    options.journal = Some(path.clone());
    let cheap = cover(&problem(Some(0.1)), &options).unwrap();
    assert_eq!(
        (&cheap.summary().outcome, cheap.warnings()),
        (&Outcome::Covered, &[][..])
    );
    assert!(
        cheap.summary().contacts < dear.summary().contacts * 3 / 4,
        "{:?}",
        cheap.summary()
    );
    assert_eq!(verify_journal(&path).unwrap().finding, Finding::Confirmed);

    let refusal = cover(&problem(None), &options).unwrap_err().to_string();
    assert!(
        refusal.contains("it has the edge gap 0.1, not none"),
        "{refusal}"
    );
    let journal = std::fs::read_to_string(&path).unwrap();
    let (_folder, without) = journal_of(journal.replacen(r#""edge_gap":0.1,"#, "", 1));
    assert_eq!(verify_journal(without).unwrap().finding, Finding::Refuted);
}

#[test]
fn a_gap_that_is_wider_than_the_tool_or_not_a_covers_is_refused() {
    let refusal = |problem: &Problem| cover(problem, &Options::default()).unwrap_err().to_string();
    for gap in [0.23, -0.01, f64::NAN] {
        assert!(refusal(&problem(Some(gap))).contains("give a number from 0 to 0.22"));
    }
    let mut errand = problem(Some(0.1));
    (errand.kind, errand.tool_radius) = (TaskKind::Navigate, None);
    assert!(refusal(&errand).contains("only a cover has an edge gap"));
}
