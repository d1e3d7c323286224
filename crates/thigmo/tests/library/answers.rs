use crate::{robot, scripted, task, with_planner};
use thigmo::protocol::Link;
use thigmo::{Answer, Body, Cause, Driver, Error, Options, Outcome, Point, Robot, Task};

fn moving_to_3_1(task: Task<2>) -> Driver<2> {
    let mut driver =
        Driver::with_planner(task, &Options::default(), scripted(&[[3.0, 1.0]])).unwrap();
    assert_eq!(driver.next_move(), Ok(Some(Point([3.0, 1.0]))));
    driver
}

#[test]
fn an_impossible_answer_is_refused_and_changes_nothing() {
    let mut driver = moving_to_3_1(task());
    for (answer, cause) in [
        (Answer::arrived([2.0, 1.0]), "not blocked"),
        (Answer::stopped([2.0, 1.1]), "off the commanded line"),
        (Answer::stopped([3.5, 1.0]), "off the commanded line"),
        (Answer::stopped([f64::NAN, 1.0]), "not finite"),
        (
            Answer::touched([2.0, 1.0], [3.0, 1.0]),
            "off the robot's surface",
        ),
        (
            Answer::touched([2.0, 1.0], [2.0, 1.0]),
            "off the robot's surface",
        ),
    ] {
        let error = driver.observe(&answer).unwrap_err();
        assert!(
            matches!(&error, Error::Robot(text) if text.contains(cause)),
            "{error}"
        );
    }
    assert_eq!(driver.progress().moves, 0);
    assert_eq!(
        driver.observe(&Answer::touched([2.0, 1.0], [2.25, 1.0])),
        Ok(())
    );
    assert!(driver.observe(&Answer::arrived([3.0, 1.0])).is_err());
}

#[test]
fn a_target_must_have_been_within_reach() {
    let search = Task::search([1.0, 1.0], Body::new(0.25, 0.25).unwrap()).unwrap();
    let arrived = Answer::arrived([3.0, 1.0]);
    assert!(
        moving_to_3_1(search)
            .observe(&arrived.with_target([2.0, 1.25]))
            .is_ok()
    );
    assert!(
        moving_to_3_1(search)
            .observe(&arrived.with_target([2.0, 1.3]))
            .is_err()
    );
}

#[test]
fn the_tolerance_allows_an_error_in_the_move_and_another_in_the_report() {
    let imprecise = task().with_tolerance(0.01).unwrap();
    assert!(
        moving_to_3_1(imprecise)
            .observe(&Answer::arrived([3.0, 1.02]))
            .is_ok()
    );
    assert!(
        moving_to_3_1(imprecise)
            .observe(&Answer::arrived([3.0, 1.021]))
            .is_err()
    );
}

fn verdict_after(exchanges: &[([f64; 2], Answer<2>)]) -> Outcome {
    let moves = Vec::from_iter(exchanges.iter().map(|(goal, _)| *goal));
    let mut driver = Driver::with_planner(task(), &Options::default(), scripted(&moves)).unwrap();
    for (_, answer) in exchanges {
        driver.next_move().unwrap();
        driver.observe(answer).unwrap();
    }
    let refused = driver.next_move().is_err();
    assert_eq!(
        refused,
        matches!(driver.outcome(), Some(Outcome::Stopped(_)))
    );
    assert_eq!(
        refused,
        driver.summary().cause == Some(Cause::Contradiction)
    );
    driver.summary().outcome
}

#[test]
fn a_block_on_travelled_ground_voids_the_verdict() {
    let out = ([3.0, 1.0], Answer::arrived([3.0, 1.0]));
    for back in [
        Answer::stopped([2.0, 1.0]),
        Answer::touched([2.0, 1.0], [1.75, 1.0]),
    ] {
        let outcome = verdict_after(&[out, ([1.0, 1.0], back)]);
        assert!(
            outcome.reason().unwrap().contains("blocked at 2,1"),
            "{outcome:?}"
        );
    }
    let beside = ([3.0, 2.0], Answer::touched([3.0, 1.0], [3.0, 1.25]));
    assert_eq!(verdict_after(&[out, beside]).name(), "unreachable");
}

#[test]
fn the_same_block_over_and_over_ends_the_run() {
    let mut driver =
        Driver::with_planner(task(), &Options::default(), scripted(&[[3.0, 1.0]; 2000])).unwrap();
    let refusal = std::iter::from_fn(|| {
        driver.next_move().unwrap()?;
        Some(driver.observe(&Answer::stopped([1.0, 1.0])))
    })
    .find_map(Result::err);
    assert!(refusal.unwrap().to_string().contains("stuck"));
    driver.stop("refused");
    assert_eq!(driver.summary().cause, Some(Cause::Stuck));
}

/// Jams for good after some moves, as if walled in where it stands.
struct Jamming<R> {
    robot: R,
    moves_left: u32,
    at: Point<2>,
}

impl<R: Robot<2>> Robot<2> for Jamming<R> {
    fn move_towards(&mut self, goal: Point<2>) -> Result<Answer<2>, thigmo::RobotError> {
        let Some(left) = self.moves_left.checked_sub(1) else {
            return Ok(Answer::stopped(self.at));
        };
        let answer = self.robot.move_towards(goal)?;
        (self.moves_left, self.at) = (left, answer.at);
        Ok(answer)
    }
}

#[test]
fn a_robot_that_jams_proves_nothing_and_causes_no_loop() {
    let imprecise = task().with_tolerance(0.02).unwrap();
    for planner in ["feeler", "boxes", "boxes+all"] {
        for (task, moves_left) in (2..9).flat_map(|moves| [(task(), moves), (imprecise, moves)]) {
            let mut options = with_planner(planner);
            options.budget.moves = Some(100_000);
            let mut driver = Driver::new(task, &options).unwrap();
            let at = task.start();
            let _ = driver.drive(&mut Jamming {
                robot: robot(),
                moves_left,
                at,
            });
            let summary = driver.summary();
            let case = format!("{planner} after {moves_left}: {summary:?}");
            assert!(
                summary.outcome.name() != "unreachable" && summary.moves < 100_000,
                "{case}"
            );
        }
    }
}

#[test]
fn the_protocol_forgives_form_and_names_faults() {
    let reply = |text: &str| Link::new(text.as_bytes(), Vec::new()).exchange(&[3.0, 1.0]);
    let loose = "\u{feff}\r\n { \"battery\": 0.9, \"blocked\": true, \"contact\": null, \"at\": [2, 1e0] }\r\n";
    assert_eq!(reply(loose), Ok(thigmo::Reply::new([2.0, 1.0], true)));
    for (text, cause) in [
        ("", "input ended"),
        ("[[3,1],false]", "no JSON object"),
        (r#"{"at":[3,1]}"#, "missing field `blocked`"),
        (r#"{"at":[NaN,1],"blocked":false}"#, "malformed"),
        (&"x".repeat(2 << 20), "longer than"),
    ] {
        let error = reply(text).unwrap_err().to_string();
        assert!(error.contains(cause) && error.len() < 300, "{error}");
    }
}
