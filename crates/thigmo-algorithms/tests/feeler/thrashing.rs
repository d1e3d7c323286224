//! What a run spends before it gives up, and on plans that gain next to nothing.

use crate::trial::{Job, Run, Trial, body};
use std::sync::Arc;
use thigmo_algorithms::feeler::{Feeler, Plan, Proposal, ProvedStep, Situation, Tactic};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Answer, Outcome, Planner, Robot, Step};
use thigmo_worlds::{ErrorPattern, Scene, Sensor, Shape};

const WATCHED: usize = 200;

fn floor() -> Aabb<2> {
    Aabb::new([0.0, 0.0], [6.0, 3.0])
}

fn wall(from: f64, to: f64) -> Shape<2> {
    Shape::Box(Aabb::new([3.0, from], [3.2, to]))
}

fn two_rooms(seed: u64) -> Trial<2> {
    let (walls, ends) = (
        vec![wall(0.0, 1.0), wall(2.0, 3.0)],
        [[1.0, 1.5], [5.0, 0.8]],
    );
    Trial {
        noisy: true,
        seed,
        sensor: [Sensor::Contact, Sensor::Bumper, Sensor::Stop][seed as usize % 3],
        ..Trial::new(floor(), walls, ends, body(0.25, 0.2)).job(Job::Cover)
    }
}

/// The door shuts for good once the robot is well past it.
fn shut_in(trial: &Trial<2>, planner: &mut dyn Planner<2>) -> Run<2> {
    let mut is_shut = false;
    trial.drive_by(planner, &mut trial.robot(), &mut |robot, goal| {
        if robot.position()[0] > 4.0 && !std::mem::replace(&mut is_shut, true) {
            let world = Arc::new(Scene::new(floor(), vec![wall(0.0, 3.0)]).unwrap());
            let start = robot.position();
            *robot = Trial {
                world,
                start,
                ..trial.clone()
            }
            .robot();
        }
        robot.move_towards(goal).unwrap()
    })
}

/// The contacts since the robot last touched a place that it had touched fewer than so many `times`.
fn last_stall(run: &Run<2>, times: usize) -> usize {
    let stops = run.history.iter().zip(&run.route[1..]);
    let stops = Vec::from_iter(stops.filter(|it| it.0.answer.blocked).map(|it| *it.1));
    let is_new = |&last: &usize| {
        let here = stops[..last]
            .iter()
            .filter(|it| it.distance(stops[last]) < 0.05);
        here.count() < times
    };
    stops.len() - (0..stops.len()).rfind(is_new).unwrap_or(0)
}

#[test]
fn a_robot_that_is_shut_in_gives_up_while_someone_would_still_watch() {
    for trial in (0..ErrorPattern::ALL.len() as u64).map(two_rooms) {
        let (still, changing) = (trial.task(), trial.task().with_changing(true));
        // A changing world takes a second look at every wall, with two tries each time.
        let planners: [(&str, Box<dyn Planner<2>>, _); 3] = [
            ("still", Box::new(Feeler::new(&still)), 1),
            ("changing", Box::new(Feeler::new(&changing)), 4),
            ("Boxes", Box::new(trial.planner()), 1),
        ];
        for (name, mut planner, times) in planners {
            let run = shut_in(&trial, &mut *planner);
            let stall = last_stall(&run, times);
            assert!(
                matches!(run.outcome, Outcome::Stopped(_)),
                "{name}: {trial}"
            );
            assert!(stall <= WATCHED, "{stall}, {name}: {trial}");
        }
    }
}

#[test]
fn a_jammed_robot_gives_up_though_its_position_jumps_about() {
    for job in [Job::Nav, Job::Search, Job::Cover] {
        let trial = two_rooms(0).job(job);
        let (mut planner, mut moves) = (Feeler::new(&trial.task().with_changing(true)), 0);
        let run = trial.drive_by(&mut planner, &mut trial.robot(), &mut |robot, _| {
            moves += 1;
            Answer::stopped(robot.position() + Point([0.15, 0.2]) * f64::from(moves / 3 % 2))
        });
        assert!(matches!(run.outcome, Outcome::Stopped(_)), "{trial}");
        // A jump along a move looks like travel, and may pass for progress once.
        assert!(run.contacts() <= 2 * WATCHED, "{}: {trial}", run.contacts());
    }
}

#[test]
fn a_wait_beside_a_wall_does_not_press_on_it_at_each_step() {
    for errors in [ErrorPattern::AimAtWall, ErrorPattern::ReportInside] {
        let trial = Trial {
            errors: Some(errors),
            ..two_rooms(0)
        };
        let contacts = [false, true].map(|is_changing| {
            let mut planner = Feeler::new(&trial.task().with_changing(is_changing));
            let run = trial.drive(&mut planner, &mut trial.robot());
            trial.assert_done(&run);
            run.contacts()
        });
        assert!(contacts[1] < 3 * contacts[0], "{contacts:?} with {errors}");
    }
}

#[test]
fn a_cover_from_against_a_wall_does_not_go_home_along_the_walls() {
    for seed in 0..ErrorPattern::ALL.len() as u64 {
        let trial = Trial {
            start: Point([0.32, 1.5]),
            ..two_rooms(seed)
        };
        let stall = last_stall(&crate::succeeds(&trial), 1);
        assert!(stall < 20, "{stall}: {trial}");
    }
}

#[test]
fn a_search_in_space_thinks_no_longer_from_a_corner_than_from_the_middle() {
    let pauses = |start: f64| {
        let room = Aabb::new([0.0; 3], [3.0; 3]);
        let trial = Trial::new(room, Vec::new(), [[start; 3], [9.0; 3]], body(0.25, 0.25));
        let trial = trial.job(Job::Search);
        let (mut planner, mut robot, mut pauses) = (Feeler::new(&trial.task()), trial.robot(), 0);
        loop {
            match planner.next_step() {
                Step::Move(goal) => planner.observe(&robot.move_towards(goal).unwrap()),
                Step::Done(outcome) => return (outcome.name(), pauses),
                _ => pauses += 1,
            }
        }
    };
    let (corner, middle) = (pauses(0.6), pauses(1.5));
    assert_eq!([corner.0, middle.0], ["unreachable"; 2]);
    assert!(corner.1 < 3 * middle.1 / 2, "{corner:?} for {middle:?}");
}

/// Goes up and down one strip before each step of the core's, or in place of it.
struct Shuttle {
    proposes: bool,
}

const STRIP: [Point<2>; 2] = [Point([0.6, 1.5]), Point([5.4, 1.5])];

impl Tactic<2> for Shuttle {
    fn name(&self) -> &'static str {
        "shuttle"
    }

    fn propose(&mut self, _: &Situation<'_, 2>) -> Proposal<2> {
        match self.proposes {
            true => Proposal::Try(Plan::through(STRIP)),
            false => Proposal::Pass,
        }
    }

    fn improve(&mut self, situation: &Situation<'_, 2>, step: &ProvedStep<2>) -> Option<Plan<2>> {
        let (here, stand) = (situation.evidence().position(), step.chore?.stand);
        let is_near = here.distance(stand) < 1.0 && !self.proposes;
        is_near.then(|| Plan::through([STRIP[0], STRIP[1], STRIP[0], here, stand]))
    }
}

#[test]
fn no_tactic_can_shuttle_along_one_strip_for_long() {
    let trial = Trial::new(floor(), Vec::new(), [[1.0, 1.5]; 2], body(0.25, 0.2)).job(Job::Cover);
    let task = trial.task();
    let travel = |mut planner: Feeler<2>| trial.drive(&mut planner, &mut trial.robot()).travel();
    let alone = travel(Feeler::builder(&task).build());
    for proposes in [false, true] {
        let misled = travel(Feeler::builder(&task).tactic(Shuttle { proposes }).build());
        assert!(misled < 2.0 * alone + 30.0, "{misled} for {alone}");
    }
}
