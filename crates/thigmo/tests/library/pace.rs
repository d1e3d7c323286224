use crate::{journal_of, journaled, room, task};
use std::f64::consts::PI;
use thigmo::worlds::SimulatedRobot;
use thigmo::{Answer, Body, Driver, DynWorld, Options, Pace, Planner, Point, Prior, Problem};
use thigmo::{Robot, Run, Step, Task};

/// Goes through its goals, and foretells them truly or not.
struct Tour(Vec<Point<2>>, bool);

impl Planner<2> for Tour {
    fn next_step(&mut self) -> Step<2> {
        Step::Move(self.0[0])
    }

    fn observe(&mut self, _: &Answer<2>) {
        self.0.remove(0);
    }

    fn ahead(&self, _: usize) -> Vec<Point<2>> {
        match self.1 {
            true => self.0[1..].to_vec(),
            false => vec![Point([7.0, 7.0])],
        }
    }
}

/// From (1, 1) by two right angles, with a bump at the second.
fn seconds(look_ahead: usize, is_true: bool, turn_rate: f64) -> f64 {
    let pace = Pace::new(0.5, turn_rate).unwrap().with_bump_seconds(3.0);
    let goals = [[3.0, 1.0], [3.0, 4.0], [5.0, 2.0]].map(Point);
    let mut options = Options::default();
    options.look_ahead = look_ahead;
    let tour = move |_: &_| Tour(goals.to_vec(), is_true);
    let mut driver = Driver::with_planner(task().with_pace(pace.unwrap()), &options, tour).unwrap();
    assert_eq!(driver.progress().seconds_left, Some(16.0));
    for answer in [
        Answer::arrived(goals[0]),
        Answer::stopped([3.0, 2.0]),
        Answer::arrived(goals[2]),
    ] {
        driver.next_move().unwrap();
        driver.observe(&answer).unwrap();
    }
    driver.summary().seconds.unwrap()
}

#[test]
fn a_robot_turns_while_it_drives_only_where_it_knew_of_the_corner() {
    let is_near = |a: f64, b: f64| (a - b).abs() < 1e-9;
    let halting = 5.0 / 0.5 + PI + 3.0;
    assert!(is_near(seconds(0, true, 1.0), halting));
    assert!(is_near(seconds(4, false, 1.0), halting));
    let arc = 2.0 * (0.25 / 8.0) / (PI / 8.0).tan();
    assert!(is_near(seconds(4, true, 1.0), halting - arc / 0.5));
    // No more is saved than the turn takes.
    assert!(is_near(seconds(4, true, 100.0), 13.0 + PI / 200.0));
}

#[test]
fn a_journal_keeps_the_pace_and_resumes_at_another() {
    let (_folder, path) = journal_of("");
    let (world, mut problem) = (DynWorld::new("room", room()), Problem::from(&task()));
    let simulate = |problem: &Problem, options: &Options| {
        let run = world.simulate(problem, options, &Default::default());
        run.unwrap().summary().clone()
    };
    assert!(
        !simulate(&problem, &Options::default())
            .to_json()
            .contains("\"seconds")
    );
    problem.speed = Some(0.3);
    let run = simulate(&problem, &journaled("feeler", &path));
    let sum = run.travel / 0.3 + run.turning / 1.5 + 2.0 * run.contacts as f64;
    assert_eq!(run.seconds, Some(sum));
    assert_eq!(
        Run::from_journal(&path).unwrap().summary().seconds,
        Some(sum)
    );
    crate::assert_confirmed(&path);
    problem.bump_seconds = Some(0.0);
    let resumed = simulate(&problem, &journaled("feeler", &path));
    assert_eq!(resumed.seconds, Some(run.travel / 0.3 + run.turning / 1.5));
}

#[test]
fn a_cover_tells_the_time_left_only_if_it_knows_the_floor() {
    let cover = Task::cover([1.0, 1.0], Body::new(0.25, 0.25).unwrap()).unwrap();
    let cover = cover.with_pace(Pace::new(0.3, 1.5).unwrap());
    for prior in [None, Some(Prior::new(DynWorld::new("room", room())))] {
        let mut options = Options::default();
        options.prior = prior;
        let mut driver = Driver::new(cover, &options).unwrap();
        let (mut robot, mut told) = (SimulatedRobot::new(room(), &cover).unwrap(), Vec::new());
        while let Some(goal) = driver.next_move().unwrap() {
            driver.observe(&robot.move_towards(goal).unwrap()).unwrap();
            let now = driver.progress();
            told.extend(now.seconds_left.map(|left| (now, left)));
        }
        assert_eq!(told.is_empty(), options.prior.is_none());
        let end = driver.progress();
        for (now, left) in told {
            assert!(now.seconds.unwrap() + left < end.seconds.unwrap());
            // The strip is 1 wide.
            let floor = now.covered_area.unwrap() + 0.3 * left;
            assert!(
                (floor / end.covered_area.unwrap() - 1.0).abs() < 0.15,
                "{floor}"
            );
        }
        assert_eq!(driver.progress().seconds_left, None);
    }
}
