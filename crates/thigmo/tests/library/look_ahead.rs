use crate::{places, room, task};
use std::sync::Arc;
use thigmo::worlds::{Scene, SimulatedRobot};
use thigmo::{
    Aabb, Answer, Body, Driver, DynWorld, ErrorPattern, Options, Outcome, Planner, Point, Prior,
};
use thigmo::{Robot, Sensor, Step, Task};

fn looking(look_ahead: usize) -> Options {
    let mut options = Options::default();
    options.look_ahead = look_ahead;
    options
}

/// Goes to (2, 1), and foretells these goals however few are asked for.
struct Boaster(Vec<Point<2>>);

impl Planner<2> for Boaster {
    fn next_step(&mut self) -> Step<2> {
        Step::Move(Point([2.0, 1.0]))
    }

    fn observe(&mut self, _: &Answer<2>) {}

    fn ahead(&self, _: usize) -> Vec<Point<2>> {
        self.0.clone()
    }
}

fn count_foretold(xs: &[f64], options: &Options) -> usize {
    let goals = Vec::from_iter(xs.iter().map(|&x| Point([x, 1.0])));
    let task = task().with_bounds(Aabb::new([0.0; 2], [10.0; 2])).unwrap();
    let mut driver = Driver::with_planner(task, options, move |_| Boaster(goals.clone())).unwrap();
    let goal = driver.next_move().unwrap().unwrap();
    let count = driver.ahead().len();
    driver.observe(&Answer::arrived(goal)).unwrap();
    assert_eq!(driver.ahead(), []);
    count
}

#[test]
fn nothing_is_foretold_that_could_not_be_sent() {
    let xs = [3.0, 4.0, 5.0, 6.0];
    assert_eq!(
        [0, 3, 9].map(|most| count_foretold(&xs, &looking(most))),
        [0, 3, 4]
    );
    assert_eq!(count_foretold(&[3.0; 99], &looking(usize::MAX)), 64);
    assert_eq!(count_foretold(&[3.0, 11.0, 4.0], &looking(9)), 1);
    assert_eq!(count_foretold(&[3.0, f64::NAN, 4.0], &looking(9)), 1);
    let mut options = looking(9);
    options.budget.moves = Some(3);
    assert_eq!(count_foretold(&xs, &options), 2);
    options.budget.travel = Some(2.5);
    assert_eq!(count_foretold(&xs, &options), 1);
}

#[test]
fn looking_ahead_changes_no_move_and_is_nearly_always_right() {
    let cover = Task::cover([1.0, 1.0], Body::new(0.25, 0.25).unwrap()).unwrap();
    let cover = cover.with_tolerance(0.03).unwrap();
    let empty = Arc::new(Scene::new(room().bounds(), vec![]).unwrap());
    for prior in [None, Some(Prior::new(DynWorld::new("empty", empty)))] {
        let (mut right, mut wrong) = (0, 0);
        let [blind, seeing] = [0, 4].map(|look_ahead| {
            let mut options = looking(look_ahead);
            options.prior.clone_from(&prior);
            let robot = SimulatedRobot::new(room(), &cover).unwrap();
            let mut robot =
                (robot.with_sensor(Sensor::Bumper)).with_errors(ErrorPattern::Wander, 1);
            let (mut driver, mut expected) = (Driver::new(cover, &options).unwrap(), None);
            while let Some(goal) = driver.next_move().unwrap() {
                right += usize::from(expected == Some(goal));
                wrong += usize::from(expected.is_some_and(|it| it != goal));
                let answer = robot.move_towards(goal).unwrap();
                expected = driver.ahead().first().copied().filter(|_| !answer.blocked);
                driver.observe(&answer).unwrap();
            }
            assert_eq!(driver.outcome(), Some(&Outcome::Covered));
            places(driver.route())
        });
        assert_eq!(blind, seeing);
        assert!(right > 10 && wrong * 10 < right, "{right}, {wrong}");
    }
}
