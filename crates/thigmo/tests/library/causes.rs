use crate::{journal_of, robot, scripted, task, with_planner};
use std::sync::Arc;
use thigmo::worlds::{Scene, Shape};
use thigmo::{Aabb, Answer, Cause, Driver, DynWorld, Options, Point, Problem, Robot, RobotError};
use thigmo::{Run, TaskKind};

#[test]
fn each_planner_says_why_it_did_not_arrive() {
    let wall = Shape::Box(Aabb::new([2.0, 0.0], [2.5, 3.0]));
    let split = Scene::new(Aabb::new([0.0, 0.0], [5.0, 3.0]), vec![wall]).unwrap();
    let world = DynWorld::new("split", Arc::new(split));
    for (planner, kind, target, cause) in [
        ("boxes", TaskKind::Navigate, [4.0, 1.0], Cause::NoPath),
        ("boxes", TaskKind::Search, [4.0, 1.0], Cause::TargetNotFound),
        ("boxes", TaskKind::Navigate, [1.8, 1.0], Cause::TightTarget),
        ("bug1", TaskKind::Navigate, [4.0, 1.0], Cause::NoPath),
        ("dstar-lite", TaskKind::Navigate, [4.0, 1.0], Cause::GaveUp),
    ] {
        let mut problem = Problem::from(&task()).with_target(target);
        problem.kind = kind;
        let run = world
            .simulate(&problem, &with_planner(planner), &Default::default())
            .unwrap();
        assert_eq!(run.summary().cause, Some(cause), "{planner} to {target:?}");
        assert!(
            run.summary()
                .to_json()
                .contains(&format!(r#""cause":"{cause}""#))
        );
    }
}

struct Unplugged;

impl Robot<2> for Unplugged {
    fn move_towards(&mut self, _: Point<2>) -> Result<Answer<2>, RobotError> {
        Err("no power".into())
    }
}

#[test]
fn the_driver_gives_a_cause_where_the_planner_has_none() {
    let cause_after = |work: &dyn Fn(&mut Driver<2>)| {
        let script = scripted(&[[3.0, 1.0]]);
        let mut driver = Driver::with_planner(task(), &Options::default(), script).unwrap();
        driver.next_move().unwrap();
        work(&mut driver);
        driver.finish().summary().cause.unwrap()
    };
    assert_eq!(
        cause_after(&|driver| driver.drive(&mut robot()).unwrap()),
        Cause::NoPath
    );
    assert_eq!(cause_after(&|_| ()), Cause::Unfinished);
    assert_eq!(
        cause_after(&|driver| driver.stop("lunch")),
        Cause::Interrupted
    );
    assert_eq!(
        cause_after(&|driver| drop(driver.drive(&mut Unplugged))),
        Cause::RobotFailed
    );
    let after_a_refusal = |driver: &mut Driver<2>| {
        let fault = driver.observe(&Answer::arrived([7.0, 7.0])).unwrap_err();
        driver.stop(&fault.to_string());
    };
    assert_eq!(cause_after(&after_a_refusal), Cause::ImpossibleAnswer);
}

#[test]
fn an_ending_that_was_stored_without_its_cause_has_one() {
    let header = include_str!("../fixtures/journal-format-1.jsonl")
        .lines()
        .next()
        .unwrap();
    for (outcome, reason, cause) in [
        (
            "stopped",
            "the budget of 9 moves is used up; raise --max-moves",
            Cause::MoveBudget,
        ),
        (
            "stopped",
            "move 3: the input ended before the robot answered",
            Cause::RobotFailed,
        ),
        (
            "stopped",
            "the robot is blocked again and again at 1,2",
            Cause::Stuck,
        ),
        ("stopped", "the battery is low", Cause::Interrupted),
        (
            "unreachable",
            "the target is nearer than r + ε to an obstacle",
            Cause::TightTarget,
        ),
        (
            "unreachable",
            "the obstacles touched leave no way",
            Cause::NoPath,
        ),
    ] {
        let ending = format!(r#"{{"outcome":"{outcome}","reason":"{reason}"}}"#);
        let (_folder, path) = journal_of(format!("{header}\n{ending}\n"));
        assert_eq!(
            Run::from_journal(path).unwrap().summary().cause,
            Some(cause),
            "{reason}"
        );
    }
}

#[test]
fn the_manual_lists_every_cause() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/command-line.md");
    let page = std::fs::read_to_string(page).unwrap();
    for cause in Cause::ALL {
        assert!(page.contains(&format!("`{cause}`")), "{cause}");
    }
}
