//! People in the way, doors that close, and a position that jumps.

use crate::trial::{Job, Run, Trial, body};
use std::sync::Arc;
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Answer, Cause, Outcome, Planner, Robot, Task};
use thigmo_worlds::{Scene, Sensor, Shape, SimulatedRobot, World, as_map};

const JOBS: [Job; 3] = [Job::Nav, Job::Search, Job::Cover];
const SENSORS: [Sensor; 3] = [Sensor::Contact, Sensor::Bumper, Sensor::Stop];

/// The walls between three rooms in a row, and the middles of their doors.
const WALLS: [f64; 2] = [4.0, 8.0];
const DOORS: [f64; 2] = [1.5, 3.5];

fn walls() -> Vec<Shape<2>> {
    let beside = |(x, y): (f64, f64)| {
        [[0.0, y - 0.5], [y + 0.5, 5.0]].map(|[a, b]| Shape::Box(Aabb::new([x, a], [x + 0.2, b])))
    };
    WALLS.into_iter().zip(DOORS).flat_map(beside).collect()
}

fn floor() -> Aabb<2> {
    Aabb::new([0.0, 0.0], [12.0, 5.0])
}

fn rooms(job: Job, sensor: Sensor) -> Trial<2> {
    let trial = Trial::new(
        floor(),
        walls(),
        [[1.5, 2.5], [10.5, 2.0]],
        body(0.25, 0.15),
    );
    Trial {
        sensor,
        ..trial.job(job)
    }
}

fn task(trial: &Trial<2>) -> Task<2> {
    trial.task().with_changing(true)
}

fn door(number: usize) -> Point<2> {
    Point([WALLS[number] + 0.1, DOORS[number]])
}

/// Someone who stands in a door.
struct Person {
    place: Point<2>,
    /// They come once the robot is past this x, and leave this many moves after it first bumps them.
    comes_at: f64,
    stays: usize,
    has_come: bool,
    met: Option<usize>,
}

impl Person {
    fn new(number: usize, comes_at: f64, stays: usize) -> Self {
        Self {
            place: door(number),
            comes_at,
            stays,
            has_come: false,
            met: None,
        }
    }
}

fn among(trial: &Trial<2>, people: &mut [Person], planner: &mut Feeler<2>) -> Run<2> {
    let (mut moves, mut at) = (0, trial.start);
    let mut run = trial.drive_by(planner, &mut trial.robot(), &mut |robot, goal| {
        moves += 1;
        let mut shapes = walls();
        for person in people.iter_mut() {
            person.has_come |= at[0] > person.comes_at;
            if person.has_come && person.met.is_none_or(|met| moves - met <= person.stays) {
                shapes.push(Shape::capsule(person.place, person.place, 0.2));
            }
        }
        let world: Arc<dyn World<2>> = Arc::new(Scene::new(floor(), shapes).unwrap());
        let here = Task::cover(at, trial.body).unwrap();
        *robot = SimulatedRobot::new(world, &here)
            .unwrap()
            .with_sensor(trial.sensor);
        if trial.job == Job::Search {
            *robot = robot.clone().with_hidden_target(trial.target);
        }
        let answer = robot.move_towards(goal).unwrap();
        at = answer.at;
        for person in people.iter_mut() {
            if answer.blocked && at.distance(person.place) < 0.451 {
                person.met.get_or_insert(moves);
            }
        }
        answer
    });
    run.route[0] = trial.start;
    thigmo_verify::verify(&task(trial), &run.history, &run.outcome)
        .unwrap_or_else(|objection| panic!("{objection}: {trial}"));
    run
}

fn every_trial() -> impl Iterator<Item = Trial<2>> {
    JOBS.into_iter()
        .flat_map(|job| SENSORS.map(|sensor| rooms(job, sensor)))
}

#[test]
fn people_in_the_only_doors_cost_no_target_and_no_room() {
    for trial in every_trial() {
        // The longer stay outlasts the wait, so only the second look finds the door open.
        for stays in [8, 30] {
            let mut people = [0, 1].map(|door| Person::new(door, 0.0, stays));
            let run = among(&trial, &mut people, &mut Feeler::new(&task(&trial)));
            trial.assert_done(&run);
            assert!(people.iter().all(|person| person.met.is_some()), "{trial}");
        }
    }
}

#[test]
fn someone_who_blocks_the_way_home_is_waited_for() {
    for (sensor, stays) in SENSORS.into_iter().flat_map(|it| [(it, 8), (it, 200)]) {
        let trial = rooms(Job::Cover, sensor);
        let mut people = [Person::new(0, 9.0, stays)];
        trial.assert_done(&among(&trial, &mut people, &mut Feeler::new(&task(&trial))));
        assert!(people[0].met.is_some());
    }
}

#[test]
fn a_door_that_stays_shut_is_touched_twice_before_the_verdict() {
    for trial in every_trial() {
        let mut people = [Person::new(1, 0.0, usize::MAX)];
        let run = among(&trial, &mut people, &mut Feeler::new(&task(&trial)));
        match trial.job {
            Job::Cover => assert_eq!(run.outcome, Outcome::Covered),
            _ => assert!(matches!(run.outcome, Outcome::Unreachable(_)), "{trial}"),
        }
        let is_at_door = |at: Point<2>| at.distance(door(1)) < 0.7;
        let later = &run.history[people[0].met.unwrap() + 32..];
        assert!(
            later
                .iter()
                .any(|it| it.answer.blocked && is_at_door(it.answer.at))
        );
    }
}

#[test]
fn a_robot_that_is_shut_out_of_its_start_stops() {
    for sensor in SENSORS {
        let trial = rooms(Job::Cover, sensor);
        let mut planner = Feeler::new(&task(&trial));
        let run = among(&trial, &mut [Person::new(0, 9.0, usize::MAX)], &mut planner);
        assert_eq!(planner.cause(), Some(Cause::Stuck), "{:?}", run.outcome);
    }
}

#[test]
fn only_a_bump_that_the_map_does_not_show_is_waited_for() {
    let trial = rooms(Job::Nav, Sensor::Contact);
    let mut told = Foreknowledge::default();
    told.map = Some(as_map(trial.world.clone()));
    let planner = || {
        Feeler::builder(&task(&trial))
            .knowing(&told)
            .standard()
            .build()
    };
    let alone = among(&trial, &mut [], &mut planner());
    let held_up = among(&trial, &mut [Person::new(0, 0.0, 8)], &mut planner());
    trial.assert_done(&held_up);
    assert_eq!((alone.contacts(), held_up.contacts()), (0, 1));
    assert!(held_up.travel() < alone.travel() + 0.25);
}

#[test]
fn a_second_look_requires_ground_far_from_where_the_first_ended() {
    // Once its touches are doubted, only the inside of this ring is required.
    let corners = [[0.0, 0.0], [3.0, 0.0], [3.0, 3.0], [0.0, 3.0], [0.0, 0.0]];
    let ring = corners
        .windows(2)
        .map(|side| Shape::capsule(side[0], side[1], 0.0));
    let room = Aabb::new([-6.0, -6.0], [9.0, 9.0]);
    let trial = Trial {
        bounds: Some(room),
        ..Trial::open(ring.collect(), [[-2.0, 1.0], [5.0, 1.0]], body(0.4, 0.4)).job(Job::Cover)
    };
    let run = trial.drive(&mut Feeler::new(&task(&trial)), &mut trial.robot());
    assert_eq!(
        thigmo_verify::verify(&task(&trial), &run.history, &run.outcome),
        Ok(())
    );
    assert_eq!(run.outcome, Outcome::Covered);
}

/// The robot believes itself `shift(moves)` from where it is.
fn mislocated(trial: &Trial<2>, shift: impl Fn(usize) -> Point<2>) -> (Run<2>, Feeler<2>) {
    let (mut planner, mut moves) = (Feeler::new(&task(trial)), 0);
    let run = trial.drive_by(&mut planner, &mut trial.robot(), &mut |robot, goal| {
        let mut answer: Answer<2> = robot.move_towards(goal - shift(moves)).unwrap();
        moves += 1;
        answer.at += shift(moves);
        answer.contact = answer.contact.map(|point| point + shift(moves));
        answer.target = answer.target.map(|point| point + shift(moves));
        answer
    });
    (run, planner)
}

#[test]
fn a_position_that_jumps_and_settles_costs_no_target_and_no_room() {
    for trial in every_trial() {
        for (by, settles) in [([0.1, 0.3], 9), ([-0.2, -0.8], 14), ([0.6, 0.1], 20)] {
            let shift = |moves| Point(by) * f64::from(u8::from((2..settles).contains(&moves)));
            let (run, planner) = mislocated(&trial, shift);
            thigmo_verify::verify(&task(&trial), &run.history, &run.outcome).unwrap();
            if trial.job == Job::Cover {
                let mut legs = run.route.windows(2).map(|leg| Segment::new(leg[0], leg[1]));
                assert_eq!(run.outcome, Outcome::Covered, "{trial}");
                assert!(legs.any(|leg| leg.distance(trial.target) < 0.8), "{trial}");
            } else {
                trial.assert_done(&run);
            }
            assert!(planner.warnings()[0].starts_with("the position jumped"));
        }
    }
}

#[test]
fn a_robot_whose_start_a_jump_has_put_in_a_wall_goes_as_near_as_it_can() {
    let room = Aabb::new([0.0, 0.0], [3.0, 2.5]);
    let docked = Trial::new(room, Vec::new(), [[0.27, 1.2]; 2], body(0.25, 0.15)).job(Job::Cover);
    for (sensor, noisy) in SENSORS.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let trial = Trial {
            sensor,
            noisy,
            ..docked.clone()
        };
        let (calm, _) = mislocated(&trial, |_| Point::ORIGIN);
        for by in [0.2, 0.35, 0.8] {
            let shift = |moves| Point([if moves < 9 { 0.0 } else { by }, 0.05 * by]);
            let (run, planner) = mislocated(&trial, shift);
            thigmo_verify::verify(&task(&trial), &run.history, &run.outcome).unwrap();
            let said = [planner.warnings().concat(), format!("{:?}", run.outcome)].concat();
            assert!(
                said.contains("cannot get back to the start"),
                "{said}: {trial}"
            );
            if sensor == Sensor::Contact && by < 0.3 {
                assert_eq!(run.outcome, Outcome::Covered, "{trial}");
            }
            let end = *run.route.last().unwrap();
            assert!(
                end.distance(trial.start) < trial.body.radius(),
                "{end} after {by}: {trial}"
            );
            assert!(
                run.contacts() < 2 * calm.contacts() + 100,
                "{}: {trial}",
                run.contacts()
            );
        }
    }
}

#[test]
fn a_robot_that_a_jump_shuts_out_of_the_bounds_says_so() {
    let wall = Shape::capsule([5.0, -90.0], [5.0, 90.0], 0.0);
    let trial = Trial {
        bounds: Some(Aabb::new([0.0, 0.0], [4.0, 4.0])),
        ..Trial::open(vec![wall], [[2.0, 2.0], [3.0, 3.0]], body(0.25, 0.15)).job(Job::Cover)
    };
    let (run, planner) = mislocated(&trial, |moves| Point([-8.0, 0.0]) * moves.min(1) as f64);
    assert_eq!(planner.cause(), Some(Cause::Stuck));
    assert!(
        matches!(&run.outcome, Outcome::Stopped(why) if why.contains("outside the bounds")),
        "{:?}",
        run.outcome
    );
}

#[test]
fn a_position_that_never_settles_proves_nothing() {
    let mut shapes = walls();
    shapes.push(Shape::capsule(door(0), door(0), 0.4));
    let sealed = Trial::new(floor(), shapes, [[1.5, 2.5], [10.5, 2.0]], body(0.25, 0.15));
    let (run, planner) = mislocated(&sealed, |moves| {
        Point([0.01, 0.01]) * (moves / 40 % 2) as f64
    });
    assert_eq!(
        planner.cause(),
        Some(Cause::Contradiction),
        "{:?}",
        run.outcome
    );
}
