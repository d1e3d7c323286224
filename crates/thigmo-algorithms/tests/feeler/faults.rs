//! Answers that contradict the model end in recovery or in `stopped`, never in a wrong verdict.

use crate::trial::{Job, Run, Trial, body};
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Answer, Outcome, Robot};
use thigmo_worlds::{Shape, SimulatedRobot};

fn detour() -> Trial<2> {
    let wall = Shape::capsule([4.0, 0.0], [4.0, 4.5], 0.0);
    Trial::new(
        Aabb::new([0.0, 0.0], [8.0, 8.0]),
        vec![wall],
        [[2.0, 2.0], [6.0, 2.0]],
        body(1.0, 0.5),
    )
}

/// After `honest` moves, answers come from `lie`.
fn with_lies(
    trial: &Trial<2>,
    mut honest: usize,
    lie: impl Fn(Point<2>, Point<2>) -> Answer<2>,
) -> Run<2> {
    let mut answer = |robot: &mut SimulatedRobot<2>, goal| match honest.checked_sub(1) {
        Some(fewer) => {
            honest = fewer;
            robot.move_towards(goal).unwrap()
        }
        None => lie(robot.position(), goal),
    };
    trial.drive_by(
        &mut Feeler::new(&trial.task()),
        &mut trial.robot(),
        &mut answer,
    )
}

#[test]
fn a_robot_that_gets_stuck_stops_the_run() {
    for job in [Job::Nav, Job::Search, Job::Cover] {
        for (honest, noisy) in (2..7).flat_map(|honest| [(honest, false), (honest, true)]) {
            let trial = Trial {
                noisy,
                ..detour().job(job)
            };
            let outcome = with_lies(&trial, honest, |at, _| Answer::stopped(at)).outcome;
            assert!(
                matches!(outcome, Outcome::Stopped(_)),
                "{outcome:?} after {honest}: {trial}"
            );
        }
    }
}

#[test]
fn a_position_off_the_line_stops_the_run_with_the_reason() {
    for at in [[7.0, 7.0], [f64::NAN, 2.0], [f64::INFINITY, 2.0]] {
        for answer in [Answer::arrived(at), Answer::stopped(at)] {
            let outcome = with_lies(&detour(), 1, |_, _| answer).outcome;
            assert!(
                matches!(&outcome, Outcome::Stopped(why) if why.contains("impossible answer")),
                "{outcome:?}"
            );
        }
    }
}

#[test]
fn a_wall_on_ground_already_swept_proves_nothing() {
    let sealed = Trial::new(
        Aabb::new([0.0, 0.0], [8.0, 4.0]),
        vec![Shape::capsule([6.0, 0.0], [6.0, 4.0], 0.0)],
        [[2.0, 2.0], [7.5, 2.0]],
        body(0.4, 0.3),
    );
    let mut moves = 0;
    let run = sealed.drive_by(
        &mut Feeler::new(&sealed.task()),
        &mut sealed.robot(),
        &mut |robot, goal| {
            moves += 1;
            let at = robot.position();
            if moves == 2 {
                Answer::touched(at, at - Point([0.4, 0.0]))
            } else {
                robot.move_towards(goal).unwrap()
            }
        },
    );
    assert!(
        matches!(&run.outcome, Outcome::Stopped(why) if why.contains("already travelled")),
        "{:?}",
        run.outcome
    );
}
