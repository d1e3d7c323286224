//! Answers that contradict the model end in recovery or in `stopped`, never in a wrong verdict.

use crate::trial::{Job, Run, Trial, body};
use std::collections::HashSet;
use thigmo_algorithms::boxes::{Boxes, BoxesError};
use thigmo_algorithms::dstar_lite::DStarLite;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Answer, Cause, Outcome, Planner, Robot};
use thigmo_worlds::Shape;

fn detour() -> Trial<2> {
    let wall = Shape::capsule([4.0, 0.0], [4.0, 4.5], 0.0);
    Trial::new(
        Aabb::new([0.0, 0.0], [8.0, 8.0]),
        vec![wall],
        [[2.0, 2.0], [6.0, 2.0]],
        body(1.0, 0.5),
    )
}

/// Reports a block at once, on those moves along ground already travelled whose number is in `lies`.
fn with_false_blocks(trial: &Trial<2>, lies: std::ops::Range<usize>) -> Run<2> {
    let (mut travelled, mut repeats, mut last) = (HashSet::new(), 0, trial.start);
    trial.drive_by(
        &mut trial.planner(),
        &mut trial.robot(),
        &mut |robot, goal| {
            let mut edge = [last, goal].map(|point| point.0.map(f64::to_bits));
            edge.sort_unstable();
            repeats += usize::from(travelled.contains(&edge));
            if travelled.contains(&edge) && lies.contains(&repeats) {
                return Answer::stopped(robot.position());
            }
            let answer = robot.move_towards(goal).unwrap();
            if !answer.blocked {
                travelled.insert(edge);
            }
            last = if answer.blocked { answer.at } else { goal };
            answer
        },
    )
}

#[test]
fn one_false_block_on_travelled_ground_is_survived() {
    for names in ["none", "maximal-coloring", "all"] {
        for (lie, noisy) in (1..80).zip([false, true].into_iter().cycle()) {
            let trial = Trial {
                noisy,
                ..detour().with(names)
            };
            trial.assert_done(&with_false_blocks(&trial, lie..lie + 1));
        }
    }
}

#[test]
fn lasting_false_blocks_never_prove_anything() {
    for names in ["none", "maximal-coloring", "greedy", "all"] {
        for first in 1..80 {
            let outcome = with_false_blocks(&detour().with(names), first..usize::MAX).outcome;
            assert!(
                !matches!(outcome, Outcome::Unreachable(_)),
                "{names}, from {first}"
            );
        }
    }
}

#[test]
fn a_cover_is_not_vouched_for_after_a_contradiction() {
    let outcome = with_false_blocks(&detour().job(Job::Cover), 5..6).outcome;
    assert!(
        outcome
            .reason()
            .unwrap()
            .contains("on ground that it had travelled")
    );
}

#[test]
fn a_robot_that_is_stuck_stops_the_run() {
    for noisy in [false, true] {
        let (trial, mut moves) = (Trial { noisy, ..detour() }, 0);
        let run = trial.drive_by(
            &mut trial.planner(),
            &mut trial.robot(),
            &mut |robot, goal| {
                moves += 1;
                if moves > 3 {
                    Answer::stopped(robot.position())
                } else {
                    robot.move_towards(goal).unwrap()
                }
            },
        );
        let Outcome::Stopped(why) = run.outcome else {
            panic!("{:?}", run.outcome);
        };
        assert!(why.contains("allow for a changing world"), "{why}");
        // The noisy robot has the largest tolerance already.
        assert_eq!(why.contains("raise the tolerance"), !noisy, "{why}");
    }
}

#[test]
fn nothing_is_proved_in_a_changing_world() {
    let trial = detour().job(Job::Cover);
    let task = trial.task().with_changing(true);
    assert_eq!(
        Boxes::builder(&task).build().err(),
        Some(BoxesError::Changing)
    );
    let run = trial.drive(&mut Boxes::new(&task), &mut trial.robot());
    assert_eq!(
        run.outcome,
        Outcome::Stopped(BoxesError::Changing.to_string())
    );
}

#[test]
fn a_jump_is_not_taken_for_an_arrival() {
    let trial = detour();
    let task = trial.task().with_changing(true);
    let planners: [&mut dyn Planner<2>; 2] =
        [&mut Boxes::new(&task), &mut DStarLite::new(&task).unwrap()];
    for planner in planners {
        let run = trial.drive_by(planner, &mut trial.robot(), &mut |_, _| {
            Answer::arrived([1.0, 7.0])
        });
        assert!(
            run.outcome
                .reason()
                .unwrap()
                .contains("the position jumped")
        );
    }
}

#[test]
fn impossible_answers_stop_the_run_with_the_reason() {
    let (trial, start) = (detour().job(Job::Search), detour().start);
    for (answer, reason) in [
        (Answer::arrived([2.0, 3.0]), "not blocked"),
        (Answer::stopped([2.0, 2.1]), "off the commanded line"),
        (Answer::stopped([f64::NAN, 2.0]), "not finite"),
        (
            Answer::touched(start, [2.5, 2.0]),
            "off the robot's surface",
        ),
        (Answer::touched(start, [f64::INFINITY, 2.0]), "not finite"),
        (
            Answer::arrived(start).with_target(Point([1e300, 0.0])),
            "out of the robot's reach",
        ),
    ] {
        let mut planner = trial.planner();
        let outcome = trial
            .drive_by(&mut planner, &mut trial.robot(), &mut |_, _| answer)
            .outcome;
        assert_eq!(planner.cause(), Some(Cause::ImpossibleAnswer));
        assert!(
            matches!(&outcome, Outcome::Stopped(why) if why.contains(reason)),
            "{outcome:?}"
        );
    }
}
