use crate::support::Dice;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::{Goal, Margins, Robot, Task};
use thigmo_worlds::{ErrorPattern, Scene, Shape, SimulatedRobot, World};

const CLEARANCE: f64 = 0.4;

/// The largest error in aim or report over many moves, each of which must pass the check.
fn worst_error<const N: usize>(
    pattern: ErrorPattern,
    radius: f64,
    tolerance: f64,
    offset: f64,
) -> f64 {
    let center = Point([offset; N]);
    let pillar = Shape::Ball(Ball::new(center, 2.0));
    let world = Arc::new(Scene::new(Aabb::around(center, 5.1), vec![pillar]).unwrap());
    let (body, target) = (Body::new(radius, CLEARANCE), center + Point([2.5; N]));
    let goal = if radius > 0.0 {
        Goal::Search
    } else {
        Goal::Cover
    };
    let task = Task::new(goal, center - Point([3.0; N]), body.unwrap()).unwrap();
    let task = task.with_tolerance(tolerance).unwrap();
    let robot = SimulatedRobot::new(world.clone(), &task).unwrap();
    let mut robot = robot.with_hidden_target(target).with_errors(pattern, 7);
    let (mut twin, margins) = (robot.clone(), Margins::new(&task));
    let (dice, mut from, mut worst) = (&mut Dice::new(5), task.start(), 0.0_f64);
    for _ in 0..400 {
        let (before, goal) = (robot.position(), dice.point(&world.bounds().grown(1.0)));
        let answer = robot.move_towards(goal).unwrap();
        assert_eq!(answer, twin.move_towards(goal).unwrap());
        let checked = margins.check(Segment::new(from, goal), &answer);
        from = checked.unwrap_or_else(|why| panic!("{pattern}: {why}")).at;
        let at = robot.position();
        let aim_error = if answer.blocked {
            Segment::new(before, goal).distance(at)
        } else {
            goal.distance(at)
        };
        worst = (worst.max(aim_error).max(answer.at.distance(at)))
            .max(answer.contact.map_or(0.0, |point| world.distance(point)) - 4.0 * task.rounding())
            .max(answer.target.map_or(0.0, |point| point.distance(target)));
    }
    worst
}

#[test]
fn every_pattern_uses_the_tolerance_and_keeps_within_it() {
    let tolerance = CLEARANCE / 8.0;
    for &pattern in ErrorPattern::ALL.iter().filter(|p| p.needs_tolerance()) {
        for (radius, offset) in [(0.5, 0.0), (0.0, 0.0), (0.5, 4e6)] {
            for worst in [
                worst_error::<2>(pattern, radius, tolerance, offset),
                worst_error::<4>(pattern, radius, tolerance, offset),
            ] {
                let share = worst / tolerance;
                assert!((0.8..1.000_001).contains(&share), "{pattern}: {share}");
            }
        }
        assert!(worst_error::<2>(pattern, 0.5, 0.0, 0.0) < 1e-12);
    }
}

#[test]
fn rounding_errs_without_a_tolerance_by_what_is_forgiven() {
    for offset in [0.0, 4e6] {
        let share = worst_error::<3>(ErrorPattern::Decimals, 0.5, 0.0, offset) / CLEARANCE;
        assert!((0.4e-5..=0.5e-4).contains(&share), "{share}");
    }
    let bits = worst_error::<2>(ErrorPattern::OwnFrame, 0.5, 0.0, 4e6) / (4e6 * f64::EPSILON);
    assert!((8.0..=36.0).contains(&bits), "{bits}");
}

#[test]
fn each_bias_leans_the_way_that_it_is_named() {
    let world = Arc::new(crate::support::room(vec![]));
    let task = Task::cover([5.0, 5.0], Body::new(0.5, CLEARANCE).unwrap()).unwrap();
    let robot = SimulatedRobot::new(world, &task.with_tolerance(0.05).unwrap()).unwrap();
    for (pattern, truly, reported) in [
        (ErrorPattern::AimAtWall, 8.05, 8.05),
        (ErrorPattern::AimFromWall, 7.95, 7.95),
        (ErrorPattern::ReportInside, 8.0, 8.05),
        (ErrorPattern::ReportOutside, 8.0, 7.95),
        (ErrorPattern::StopShort, 7.95, 7.95),
        (ErrorPattern::Overshoot, 8.05, 8.05),
    ] {
        let mut robot = robot.clone().with_errors(pattern, 0);
        let at = robot.move_towards(Point([8.0, 5.0])).unwrap().at;
        let near = |point: Point<2>, x| point.distance(Point([x, 5.0])) < 1e-12;
        assert!(near(robot.position(), truly), "{pattern}");
        assert!(near(at, reported), "{pattern}");
    }
}

#[test]
fn a_wandering_error_changes_little_in_a_step_and_much_on_a_long_way() {
    let (world, tolerance) = (Arc::new(crate::support::room(vec![])), 0.1);
    let task = Task::cover([5.0, 5.0], Body::new(0.5, CLEARANCE).unwrap()).unwrap();
    let robot = SimulatedRobot::new(world, &task.with_tolerance(tolerance).unwrap()).unwrap();
    let mut robot = robot.with_errors(ErrorPattern::Wander, 3);
    let (mut biases, mut most_jitter) = (Vec::new(), 0.0_f64);
    for step in 0..1000 {
        let goal = Point([5.0 + 0.2 * f64::from(step % 2), 5.0]);
        let at = robot.move_towards(goal).unwrap().at;
        biases.push((goal - robot.position()) / tolerance);
        most_jitter = most_jitter.max(at.distance(goal) / tolerance);
    }
    let steps = biases.windows(2).map(|pair| pair[0].distance(pair[1]));
    assert!(steps.fold(0.0, f64::max) < 0.05);
    assert!(biases.iter().any(|bias| bias.distance(biases[0]) > 1.0));
    assert!((0.15..0.25).contains(&most_jitter), "{most_jitter}");
}
