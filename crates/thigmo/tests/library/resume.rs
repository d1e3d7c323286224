//! Runs that go on after they ran out of time, stuck, or met an imprecise robot.

use crate::{assert_confirmed, journal_of, journaled, places, simulate, task};
use std::fs;
use std::path::Path;
use thigmo::geometry::Segment;
use thigmo::{Answer, Body, Cause, Driver, Options, Outcome, Planner, Point, Robot, RobotError};
use thigmo::{Run, Step, Summary, Task, Watcher};

/// Any replay and any thought outlasts this budget, however fast the machine.
fn with_no_time(planner: &str, path: &Path) -> Options {
    let mut options = journaled(planner, path);
    options.budget.seconds = Some(0.0);
    options
}

#[test]
fn a_run_that_keeps_running_out_of_time_gets_further_each_time() {
    let (_folder, path) = journal_of("");
    let unbroken = simulate(&Options::default()).unwrap();
    let options = with_no_time("feeler", &path);
    let mut run = simulate(&options).unwrap();
    while run.summary().cause == Some(Cause::TimeBudget) {
        let before = std::mem::replace(&mut run, simulate(&options).unwrap());
        assert!(run.summary().moves > before.summary().moves || run.summary().cause.is_none());
    }
    assert_eq!(places(run.route()), places(unbroken.route()));
    assert_confirmed(&path);
}

/// Pauses many times before each move.
struct Slow(u32);

impl Planner<2> for Slow {
    fn next_step(&mut self) -> Step<2> {
        self.0 += 1;
        match self.0 % 50 {
            0 => Step::Move(Point([1.0 + f64::from(self.0) / 500.0, 1.0])),
            _ => Step::Think,
        }
    }

    fn observe(&mut self, _: &Answer<2>) {}
}

#[test]
fn so_does_one_whose_planner_thinks_for_longer_than_the_budget() {
    let (_folder, path) = journal_of("");
    for moves in 0..4 {
        let options = with_no_time("feeler", &path);
        let mut driver = Driver::with_planner(task(), &options, |_| Slow(0)).unwrap();
        while let Some(goal) = driver.next_move().unwrap() {
            driver.observe(&Answer::arrived(goal)).unwrap();
        }
        let summary = driver.summary();
        assert_eq!(
            (summary.cause, summary.moves),
            (Some(Cause::TimeBudget), moves)
        );
    }
}

#[test]
fn a_replay_can_be_interrupted() {
    let (_folder, path) = journal_of("");
    let mut options = journaled("boxes", &path);
    options.budget.moves = Some(50);
    simulate(&options).unwrap();
    (options.budget.moves, options.watcher) = (None, Some(Watcher::new(|_| false)));
    let summary = simulate(&options).unwrap().summary().clone();
    assert_eq!(
        (summary.cause, summary.moves),
        (Some(Cause::Interrupted), 50)
    );
}

const PLANNERS: [&str; 3] = ["feeler", "boxes", "boxes+all"];
const RADIUS: f64 = 0.25;
const HALF: f64 = 1.4;
const DOOR: f64 = 0.45;

/// A robot in a square room round the origin, with a door that may close behind it.
struct Lodger {
    at: Point<2>,
    /// The least x that its centre can have.
    left: f64,
    door_closes: bool,
    feels: bool,
    /// How far off it reports each stop.
    bias: f64,
    target: Option<Point<2>>,
}

impl Lodger {
    fn new(door_closes: bool, feels: bool) -> Self {
        Self {
            at: Point::ORIGIN,
            left: -HALF,
            door_closes,
            feels,
            bias: 0.0,
            target: None,
        }
    }

    fn open_the_door(&mut self) {
        (self.door_closes, self.left) = (false, -HALF);
    }

    fn run(&mut self, task: Task<2>, options: &Options) -> Summary {
        let mut driver = Driver::new(task, options).unwrap();
        let fault = driver.drive(self).err();
        let summary = driver.finish().summary().clone();
        assert!(fault.is_none() || summary.outcome.name() == "stopped");
        summary
    }
}

impl Robot<2> for Lodger {
    fn move_towards(&mut self, goal: Point<2>) -> Result<Answer<2>, RobotError> {
        let (from, low) = (self.at, [self.left, -HALF]);
        let inside = |point: Point<2>| Point::from_fn(|axis| point[axis].clamp(low[axis], HALF));
        let share = |axis: usize| (inside(goal)[axis] - from[axis]) / (goal[axis] - from[axis]);
        let walls = (0..2).filter(|&axis| (goal[axis] - inside(goal)[axis]).abs() > 1e-9);
        let wall = walls.min_by(|&a, &b| share(a).total_cmp(&share(b)));
        self.at = inside(wall.map_or(goal, |axis| from.lerp(goal, share(axis))));
        if self.door_closes && self.at[0] > DOOR {
            self.left = DOOR;
        }
        let leg = Segment::new(from, self.at);
        let felt = self.target.filter(|&target| leg.distance(target) <= RADIUS);
        let with_target = |answer: Answer<2>| felt.map_or(answer, |at| answer.with_target(at));
        let Some(axis) = wall else {
            return Ok(with_target(Answer::arrived(goal)));
        };
        let outwards = Point::unit(axis) * (goal[axis] - inside(goal)[axis]).signum();
        let at = self.at + Point::unit(1 - axis) * self.bias;
        Ok(with_target(match self.feels {
            true => Answer::touched(at, at + outwards * RADIUS),
            false => Answer::stopped(at),
        }))
    }
}

fn cover() -> Task<2> {
    Task::cover([0.0, 0.0], Body::new(RADIUS, 0.2).unwrap()).unwrap()
}

fn assert_blames_the_world(summary: &Summary) {
    let blames = matches!(summary.cause, Some(Cause::Stuck | Cause::Contradiction));
    assert!(blames, "{summary:?}");
}

#[test]
fn a_run_that_a_door_stopped_goes_on_once_it_is_open() {
    for planner in PLANNERS {
        for (feels, tolerance) in [(true, 0.0), (false, 0.0), (true, 0.02)] {
            let (_folder, path) = journal_of("");
            let (options, mut robot) = (journaled(planner, &path), Lodger::new(true, feels));
            assert_blames_the_world(&robot.run(cover(), &options));
            assert_blames_the_world(&robot.run(cover(), &options));

            robot.open_the_door();
            let task = cover().with_tolerance(tolerance).unwrap();
            let mut limited = options.clone();
            limited.budget.moves = Some(Run::from_journal(&path).unwrap().summary().moves + 5);
            assert_eq!(
                robot.run(task, &limited).cause,
                Some(Cause::MoveBudget),
                "{planner}"
            );
            assert_eq!(
                robot.run(task, &options).outcome,
                Outcome::Covered,
                "{planner}"
            );
            assert_confirmed(&path);

            let whole = fs::read_to_string(&path).unwrap();
            assert_eq!(robot.run(task, &options).outcome, Outcome::Covered);
            assert_eq!(fs::read_to_string(&path).unwrap(), whole);
        }
    }
}

#[test]
fn so_does_one_whose_journal_has_no_cause_or_no_ending() {
    for planner in PLANNERS {
        for ending in [
            r#"{"outcome":"stopped","reason":"blocked again and again"}"#,
            "",
        ] {
            let (_folder, path) = journal_of("");
            let (options, mut robot) = (journaled(planner, &path), Lodger::new(true, true));
            assert_blames_the_world(&robot.run(cover(), &options));
            let text = fs::read_to_string(&path).unwrap();
            let (moves, _) = text.trim_end().rsplit_once('\n').unwrap();
            fs::write(&path, format!("{moves}\n{ending}")).unwrap();

            robot.open_the_door();
            assert_eq!(
                robot.run(cover(), &options).outcome,
                Outcome::Covered,
                "{planner}"
            );
            assert_confirmed(&path);
        }
    }
}

#[test]
fn blocks_from_before_the_door_was_opened_prove_nothing() {
    let search = Task::search([0.0, 0.0], cover().body()).unwrap();
    for planner in PLANNERS {
        for (target, verdict) in [([-1.2, -1.2], "reached"), ([9.0, 9.0], "unreachable")] {
            let (_folder, path) = journal_of("");
            let (options, mut robot) = (journaled(planner, &path), Lodger::new(true, true));
            assert_blames_the_world(&robot.run(search, &options));

            robot.open_the_door();
            robot.target = Some(Point(target));
            let summary = robot.run(search, &options);
            assert_eq!(summary.outcome.name(), verdict, "{planner}: {summary:?}");
            assert_confirmed(&path);
        }
    }
}

#[test]
fn the_tolerance_may_be_raised_and_not_lowered() {
    for planner in ["feeler", "boxes"] {
        let (_folder, path) = journal_of("");
        let (options, mut robot) = (journaled(planner, &path), Lodger::new(false, true));
        robot.bias = 0.005;
        assert_eq!(
            robot.run(cover(), &options).cause,
            Some(Cause::ImpossibleAnswer)
        );

        let with = |tolerance| cover().with_tolerance(tolerance).unwrap();
        assert_eq!(
            robot.run(with(0.02), &options).outcome,
            Outcome::Covered,
            "{planner}"
        );
        assert_eq!(Run::from_journal(&path).unwrap().problem().tolerance, 0.02);
        assert_confirmed(&path);

        let whole = fs::read_to_string(&path).unwrap();
        for smaller in [0.0, 0.01] {
            let refusal = Driver::new(with(smaller), &options).err().unwrap();
            assert!(refusal.to_string().contains("tolerance 0.02"), "{refusal}");
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), whole);
    }
}
