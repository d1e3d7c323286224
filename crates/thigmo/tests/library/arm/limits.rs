//! No move passes a limit or runs the arm into itself, whatever the robot reports.

use super::{open, planar, planar_urdf, sensing, swing, wall, with_arm};
use crate::{assert_confirmed, journal_of};
use thigmo::{Answer, Cause, Driver, Outcome, Planner, Point, Problem, Step};

/// Asks for these moves, the last first.
struct Script(Vec<[f64; 2]>);

impl Planner<2> for Script {
    fn next_step(&mut self) -> Step<2> {
        let done = Step::Done(Outcome::Stopped("the script is over".to_owned()));
        self.0.last().map_or(done, |&goal| Step::Move(Point(goal)))
    }

    fn observe(&mut self, _: &Answer<2>) {
        self.0.pop();
    }
}

/// The driver of the fenced arm. Its upper link meets a post when the shoulder is at ±0.4710.
fn scripted(problem: &Problem, goals: &'static [[f64; 2]]) -> Driver<2> {
    let script = |_: &_| Script(goals.iter().rev().copied().collect());
    Driver::with_planner(problem.task().unwrap(), &with_arm(&planar(true)), script).unwrap()
}

fn imprecise(start: [f64; 2]) -> Problem {
    let mut problem = swing().with_start(start);
    problem.tolerance = 0.02;
    problem
}

#[track_caller]
fn next(driver: &mut Driver<2>) -> Point<2> {
    driver.next_move().unwrap().unwrap()
}

#[test]
fn a_move_past_a_limit_is_cut_on_its_line() {
    let goal = next(&mut scripted(&swing(), &[[-2.0, 1.0]]));
    assert!(goal[0] >= -1.6 && goal.distance(Point([-1.6, 0.5])) < 1e-12);
}

#[test]
fn a_shortened_move_keeps_to_a_limit_that_the_report_was_past() {
    let mut driver = scripted(&imprecise([-1.2, -2.4]), &[[-1.0, -2.4], [1.0, -2.4]]);
    next(&mut driver);
    driver.observe(&Answer::stopped([-1.1, -2.42])).unwrap();
    while let Some(goal) = driver.next_move().unwrap() {
        assert!(goal[1] >= -2.4, "{goal}");
        driver.observe(&Answer::arrived(goal)).unwrap();
    }
    assert!((-0.7..-0.471).contains(&driver.position()[0]));
}

#[test]
fn an_arm_that_reports_a_stop_too_near_to_itself_first_goes_back() {
    let mut driver = scripted(&imprecise([-1.2, 0.0]), &[[0.0, 0.0], [-0.6, -1.0]]);
    let cut = next(&mut driver);
    let report = cut + Point([0.02, 0.0]);
    driver.observe(&Answer::stopped(report)).unwrap();
    let back = next(&mut driver);
    assert!(back[0] < cut[0] && back[1] == 0.0, "{back}");
    driver.observe(&Answer::arrived(back)).unwrap();
    assert!(next(&mut driver)[0] < -0.471 - 0.02);
}

#[test]
fn an_arm_that_starts_too_near_to_itself_is_not_sent_back_there() {
    let goals = &[[-1.0, 0.0], [-0.48, 0.0], [-1.0, 0.5]];
    let (mut driver, mut moves) = (scripted(&imprecise(goals[1]), goals), Vec::new());
    while let Some(goal) = driver.next_move().unwrap() {
        moves.push(goal.0);
        driver.observe(&Answer::arrived(goal)).unwrap();
    }
    // It joins the last line as soon as there is room.
    let [out, [shoulder, elbow], last] = moves[..] else {
        panic!("{moves:?}")
    };
    assert_eq!([out, last], [goals[0], goals[2]]);
    assert!(
        shoulder < -0.491 && (0.01..0.1).contains(&elbow),
        "{moves:?}"
    );
}

#[test]
fn a_jump_into_the_arm_itself_ends_the_run() {
    let mut problem = swing();
    problem.changing = true;
    let mut driver = scripted(&problem, &[[-1.0, 0.0], [1.0, 0.0]]);
    next(&mut driver);
    driver.observe(&Answer::arrived([0.0, 0.0])).unwrap();
    assert_eq!(driver.next_move(), Ok(None));
    assert_eq!(driver.summary().cause, Some(Cause::Stuck));
}

#[test]
fn a_target_just_past_a_limit_is_reached_on_it() {
    let ((_folder, journal), mut options) = (journal_of(""), with_arm(&planar(false)));
    options.journal = Some(journal.clone());
    let problem = swing().with_target([-1.6005, 0.0]);
    let run = wall(1.5)
        .simulate(&problem, &options, &sensing("link"))
        .unwrap();
    assert_eq!(run.summary().outcome, Outcome::Reached);
    assert!(run.route().vertices().all(|it| it.at()[0] >= -1.6));
    assert_confirmed(&journal);
}

#[test]
fn a_journal_goes_on_when_the_same_arm_is_read_with_other_rules() {
    let soft = r#"<safety_controller soft_lower_limit="-1" soft_upper_limit="1" k_velocity="1"/>"#;
    let last = "</joint></robot>";
    let strict = planar_urdf(true).replace(last, &format!("{soft}{last}"));
    let lax = r#"<robot><disable_default_collisions link="base"/></robot>"#;
    let ((_folder, journal), mut options) =
        (journal_of(""), with_arm(&open(&planar_urdf(true), lax)));
    (options.journal, options.budget.moves) = (Some(journal.clone()), Some(1));
    let mut driver = Driver::new(swing().task::<2>().unwrap(), &options).unwrap();
    let stop = driver.position().lerp(next(&mut driver), 0.1);
    driver.observe(&Answer::stopped(stop)).unwrap();
    drop(driver);

    (options.arm, options.budget.moves) = (Some(open(&strict, "<robot/>")), None);
    let mut driver = Driver::new(swing().task::<2>().unwrap(), &options).unwrap();
    assert_eq!(driver.position(), stop);
    while let Some(goal) = driver.next_move().unwrap() {
        assert!(goal[0] < -0.47 && goal[1].abs() <= 1.0, "{goal}");
        driver.observe(&Answer::arrived(goal)).unwrap();
    }
    assert!(matches!(
        driver.finish().summary().outcome,
        Outcome::Unreachable(_)
    ));
    assert_confirmed(&journal);
}
