//! Robots whose bumper tells only which zone was pressed.

use crate::{assert_confirmed, journal_of, journaled, places, robot, scripted, task};
use std::f64::consts::PI;
use thigmo::protocol::Link;
use thigmo::{Answer, Cause, Driver, DynDriver, Error, ErrorPattern, Options, Outcome, Point};
use thigmo::{Problem, Reply, Robot, RobotError, Run, Sensor, Task};

/// What a driver makes of this answer to its first move, which is along x.
fn first_answer(keys: &str) -> Result<Run, Error> {
    let mut driver = DynDriver::new(&Problem::from(&task()), &Options::default())?;
    let goal = driver.next_move()?.unwrap();
    let line = format!("{{{keys}}}");
    driver.observe(&Link::new(line.as_bytes(), Vec::new()).exchange(&goal)?)?;
    Ok(driver.finish())
}

#[test]
fn a_zone_comes_into_the_route_with_a_unit_axis() {
    let run = first_answer(r#""at":[3,1],"blocked":true,"toward":[3,4],"spread":0.3"#).unwrap();
    let vertex = run.route().vertices().last().unwrap();
    let toward = vertex.toward().unwrap();
    assert!(Point([toward[0], toward[1]]).distance(Point([0.6, 0.8])) < 1e-12);
    assert_eq!((vertex.spread(), vertex.contact()), (Some(0.3), None));
}

#[test]
fn a_faulty_zone_is_refused_with_its_fault() {
    for (zone, fault) in [
        (r#""toward":[1,0]"#, "but no `spread`"),
        (r#""toward":null,"spread":0.3"#, "but no `toward`"),
        (r#""toward":[0,0],"spread":0.3"#, "no direction"),
        (r#""toward":[1,0,0],"spread":0.3"#, "`toward` has 3"),
        (r#""toward":"left","spread":0.3"#, "`toward` is not a list"),
        (r#""toward":[1,0],"spread":"wide""#, "`spread` is not a"),
        (r#""toward":[1,0],"spread":18"#, "in radians"),
        (r#""toward":[1,0],"spread":-0.1"#, "in radians"),
        (r#""toward":[-1,0],"spread":0.3"#, "faces away"),
    ] {
        let refusal = first_answer(&format!(r#""at":[3,1],"blocked":true,{zone}"#)).unwrap_err();
        assert!(
            matches!(&refusal, Error::Robot(text) if text.contains(fault)),
            "{refusal}"
        );
        let arrived = first_answer(&format!(r#""at":[9,1],"blocked":false,{zone}"#)).unwrap();
        assert!(
            arrived
                .route()
                .vertices()
                .all(|vertex| vertex.toward().is_none())
        );
    }
}

#[test]
fn a_stored_zone_that_is_faulty_is_refused_with_its_line() {
    let stored = include_str!("../fixtures/journal-with-zones.jsonl");
    for (sound, faulty) in [
        ("[1.0,0.0]", "[0,0]"),
        ("[1.0,0.0]", "[1,0,0,0,0,0,0,0,0]"),
        ("0.314", "7"),
        (",\"spread\":0.314", ""),
    ] {
        let (_folder, path) = journal_of(stored.replace(sound, faulty));
        let resumed = Driver::new(task().with_changing(true), &journaled("feeler", &path));
        for refusal in [Run::from_journal(&path).err(), resumed.err()] {
            let refusal = refusal.unwrap().to_string();
            assert!(refusal.contains("line 3"), "{refusal}");
        }
    }
}

#[test]
fn ground_travelled_over_a_zone_voids_a_verdict() {
    let cause = |beside: f64| {
        let goals = [[9.0, 1.0], [3.0, 1.0 + beside], [5.0, 1.0 + beside]];
        let mut driver =
            Driver::with_planner(task(), &Options::default(), scripted(&goals)).unwrap();
        let arrivals = goals[1..].iter().map(|&goal| Answer::arrived(goal));
        for answer in [Answer::pressed([3.0, 1.0], [1.0, 0.0], PI / 10.0)]
            .into_iter()
            .chain(arrivals)
        {
            driver.next_move().unwrap();
            driver.observe(&answer).unwrap();
        }
        drop(driver.next_move());
        driver.summary().cause.unwrap()
    };
    // The zone reaches 0.08 to each side, so the body misses a part of it from 0.17 on.
    assert_eq!([0.1, 0.16].map(cause), [Cause::Contradiction; 2]);
    assert_eq!([0.18, 0.3].map(cause), [Cause::NoPath; 2]);
}

/// Prints two decimals of each zone.
struct Rounding<R>(R);

impl<R: Robot<2>> Robot<2> for Rounding<R> {
    fn move_towards(&mut self, goal: Point<2>) -> Result<Answer<2>, RobotError> {
        let mut answer = self.0.move_towards(goal)?;
        let rounded = |x: f64| (x * 100.0).round() / 100.0;
        if let Some(zone) = &mut answer.bearing {
            (zone.toward, zone.spread) = (Point(zone.toward.0.map(rounded)), rounded(zone.spread));
        }
        Ok(answer)
    }
}

#[test]
fn biased_and_rounding_bumpers_earn_verdicts_that_verify() {
    let cover = Task::cover(task().start(), task().body()).unwrap();
    for (task, outcome) in [(task(), Outcome::Reached), (cover, Outcome::Covered)] {
        for (pattern, tolerance) in [
            (ErrorPattern::Decimals, 0.0),
            (ErrorPattern::ReportInside, 0.02),
            (ErrorPattern::AimOffset, 0.02),
            (ErrorPattern::Grid, 0.02),
        ] {
            let (_folder, path) = journal_of("");
            let task = task.with_tolerance(tolerance).unwrap();
            let robot = thigmo::worlds::SimulatedRobot::new(crate::room(), &task).unwrap();
            let robot = robot.with_sensor(Sensor::Bumper).with_errors(pattern, 1);
            let mut driver = Driver::new(task, &journaled("feeler", &path)).unwrap();
            driver.drive(&mut Rounding(robot)).unwrap();
            assert_eq!(driver.finish().summary().outcome, outcome, "{pattern}");
            assert_confirmed(&path);
        }
    }
}

#[test]
fn a_journal_keeps_zones_for_resuming_and_replay() {
    let (_folder, path) = journal_of("");
    let run = |options: &Options, robot: &mut dyn Robot<2>| {
        let mut driver = Driver::new(task(), options).unwrap();
        driver.drive(robot).unwrap();
        driver.finish()
    };
    let mut bumper = robot().with_sensor(Sensor::Bumper);
    let unbroken = run(&Options::default(), &mut bumper.clone());
    let mut options = journaled("feeler", &path);
    options.budget.moves = Some(unbroken.summary().moves / 2);
    run(&options, &mut bumper);
    let resumed = run(&journaled("feeler", &path), &mut bumper);
    let zones = |run: &Run| Vec::from_iter(run.route().vertices().filter_map(|one| one.toward()));
    assert_eq!(zones(&unbroken).len() as u64, unbroken.summary().contacts);
    for other in [resumed, Run::from_journal(&path).unwrap()] {
        assert_eq!(places(other.route()), places(unbroken.route()));
        assert_eq!(zones(&other), zones(&unbroken));
        assert_eq!(other.summary().turning, unbroken.summary().turning);
    }
}

#[test]
fn a_map_puts_a_lone_touch_in_its_zone_also_from_a_stored_memory() {
    let folder = tempfile::tempdir().unwrap();
    let [stored, points] = ["run.memory", "points.csv"].map(|name| folder.path().join(name));
    let options = crate::remembering(&thigmo::Memory::open(&stored).unwrap());
    let mut driver = DynDriver::new(&Problem::from(&task()), &options).unwrap();
    driver.next_move().unwrap();
    let mut reply = Reply::new([3.0, 1.0], true);
    (reply.toward, reply.spread) = (Some(vec![0.6, -0.8]), Some(0.2));
    driver.observe(&reply).unwrap();
    let run = driver.finish();
    drop(options);
    let memory = thigmo::Memory::open(&stored).unwrap();
    for felt in [thigmo::FeltMap::from(&run), (&memory).into()] {
        felt.save(&points, &Default::default()).unwrap();
        let text = std::fs::read_to_string(&points).unwrap();
        let row = Vec::from_iter(text.lines().nth(1).unwrap().split(','));
        let touch = Point([0, 1].map(|axis| row[axis].parse().unwrap()));
        assert!(touch.distance(Point([3.15, 0.8])) < 0.01, "{touch}");
    }
}
