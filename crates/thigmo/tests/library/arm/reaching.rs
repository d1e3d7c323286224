use super::{finch, planar, reach, sensing, shelf, shelf_task, swing, wall, with_arm};
use crate::{assert_confirmed, journal_of, places};
use thigmo::algorithms::boxes::Boxes;
use thigmo::worlds::{Sensor, SimulatedArm};
use thigmo::{Answer, Driver, ErrorPattern, Outcome, Point, Robot};

#[test]
fn every_sensor_gets_into_the_shelf_in_few_touches_and_runs_repeat() {
    for (sensor, most) in [("point", 12), ("link", 15), ("stop", 35)] {
        let run = reach(&finch(), sensor);
        assert!(
            (1..=most).contains(&run.summary().contacts),
            "{sensor}: {:?}",
            run.summary()
        );
        let told =
            |(link, point): (Option<u16>, Option<Point<3>>)| (link.is_some(), point.is_some());
        assert!(
            run.arm_touches()
                .map(told)
                .all(|it| it == (sensor != "stop", sensor == "point"))
        );
        if sensor == "link" {
            assert_eq!(places(reach(&finch(), sensor).route()), places(run.route()));
        }
    }
}

#[test]
fn an_arm_that_errs_in_any_way_arrives() {
    let mut problem = swing();
    problem.tolerance = 0.02;
    for (&pattern, sensor) in ErrorPattern::ALL
        .iter()
        .zip(["point", "link", "stop"].iter().cycle())
    {
        let mut simulation = sensing(sensor);
        simulation.errors = Some(pattern);
        let run = wall(0.7)
            .simulate(&problem, &with_arm(&planar(false)), &simulation)
            .unwrap();
        let summary = run.summary();
        assert!(
            summary.outcome == Outcome::Reached && summary.contacts < 40,
            "{pattern:?}: {summary:?}"
        );
    }
}

#[test]
fn sensors_mix_and_a_point_may_be_rounded_and_biased() {
    let (world, task) = (shelf(), shelf_task().task::<5>().unwrap());
    let model = thigmo::kinematics::Arm::from_bytes(world.arm().unwrap().as_bytes()).unwrap();
    let mut arm = SimulatedArm::new(&model, world.typed().unwrap(), &task)
        .unwrap()
        .with_sensor(Sensor::Contact);
    let mut driver = Driver::new(task, &finch()).unwrap();
    while let Some(goal) = driver.next_move().unwrap() {
        let mut answer = arm.move_towards(goal).unwrap();
        answer.point =
            (answer.point).map(|point| Point(point.0.map(|x| (x * 100.0).round() / 100.0 + 0.008)));
        match driver.progress().contacts % 4 {
            0 => answer.link = None,
            1 => (answer.link, answer.point) = (None, None),
            2 => answer.point = None,
            _ => {}
        }
        driver.observe(&answer).unwrap();
    }
    assert_eq!(driver.outcome(), Some(&Outcome::Reached));
    assert!(driver.progress().contacts <= 35, "{:?}", driver.progress());
}

#[test]
fn no_planner_sends_the_arm_into_itself() {
    let (mut options, task) = (with_arm(&planar(true)), swing().task::<2>().unwrap());
    let model = thigmo::kinematics::Arm::from_bytes(planar(true).as_bytes()).unwrap();
    let overlaps = |from: Point<2>, to| {
        let mut poses = (0..=200).map(|k| from.lerp(to, f64::from(k) / 200.0));
        poses.any(|pose| model.self_collision(&pose.0).is_some())
    };
    let mut drivers = vec![Driver::with_planner(task, &options, Boxes::new).unwrap()];
    for planner in ["feeler", "boxes", "dstar-lite"] {
        options.planner = planner.parse().unwrap();
        drivers.push(Driver::new(task, &options).unwrap());
    }
    for mut driver in drivers {
        let mut came_near = false;
        while let Some(goal) = driver.next_move().unwrap() {
            assert!(!overlaps(driver.position(), goal), "{goal}");
            came_near |= model.is_at_itself(&goal.0, 0.0);
            driver.observe(&Answer::arrived(goal)).unwrap();
        }
        assert!(came_near && driver.outcome() != Some(&Outcome::Reached));
    }
}

#[test]
fn unreachable_is_proved_by_touches_or_by_the_arm_itself() {
    for (is_fenced, near) in [(false, 0.3), (true, 1.5)] {
        let ((_folder, journal), mut options) = (journal_of(""), with_arm(&planar(is_fenced)));
        options.journal = Some(journal.clone());
        let run = wall(near)
            .simulate(&swing(), &options, &sensing("link"))
            .unwrap();
        assert!(
            matches!(run.summary().outcome, Outcome::Unreachable(_)),
            "{:?}",
            run.summary()
        );
        assert_eq!(run.summary().contacts == 0, is_fenced);
        assert_confirmed(&journal);
    }
}
