//! What zones and narrowing prove, held against the truth of simulated runs and in made-up ones.

use crate::{arrival, body, ruling, unreachable};
use std::f64::consts::PI;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::{Answer, Bearing, Exchange, Margins, Narrowing, Robot, Task};
use thigmo_worlds::{ErrorPattern, Scene, Sensor, Shape, SimulatedRobot, World};

/// A move into the ball of `radius` round `center`, and then moves nearly along its surface to
/// every side, which narrow most. Some dip into it.
fn star<const N: usize>(
    at: Point<N>,
    center: Point<N>,
    radius: f64,
    random: &mut oorandom::Rand64,
) -> Vec<Point<N>> {
    let mut axes = vec![(at - center).normalized().unwrap()];
    let (outwards, hub) = (axes[0], center + axes[0] * radius);
    let mut goals = vec![hub - outwards * 0.2];
    while axes.len() < N {
        let any = Point::from_fn(|_| 2.0 * random.rand_float() - 1.0);
        let rest = axes
            .iter()
            .fold(any, |rest, &axis| rest - axis * rest.dot(axis));
        axes.push(rest.normalized().unwrap());
    }
    let opposite = axes[1..]
        .iter()
        .fold(Point::ORIGIN, |sum, &axis| sum - axis);
    axes[0] = opposite.normalized().unwrap();
    for along in axes {
        let (length, lift) = (0.1 + random.rand_float(), 0.4 * random.rand_float() - 0.04);
        goals.extend([hub + (along + outwards * (lift / N as f64)) * length, hub]);
    }
    goals
}

/// A robot fumbles round one ball, whose point of contact follows from where the robot truly is.
/// Returns how many balls were checked: of zones, and of findings.
fn fumble<const N: usize>(pattern: ErrorPattern, seed: u64) -> [usize; 2] {
    let mut random = oorandom::Rand64::new(u128::from(seed) << 8 | N as u128);
    let mut pick = |options: &[f64]| options[random.rand_range(0..options.len() as u64) as usize];
    let body = body(1.0, pick(&[0.002, 0.05, 0.3]));
    let (size, offset) = (pick(&[0.01, 1.0, 50.0]), pick(&[0.0, 1e5]));
    let (share, is_bare) = (pick(&[1.0, 1.0, 0.05]), pick(&[0.0, 1.0]) == 0.0);
    let obstacle = Ball::new([offset; N], size);
    let start = obstacle.center + Point::unit(0) * (size + 1.5);
    let task = Task::navigate(start, start + Point::unit(0), body).unwrap();
    let tolerance = f64::from(pattern.needs_tolerance()) * share * task.most_tolerance();
    let task = task.with_tolerance(tolerance).unwrap();
    let room = Aabb::around(obstacle.center, size + 500.0);
    let world: Arc<dyn World<N>> = Arc::new(Scene::new(room, vec![Shape::Ball(obstacle)]).unwrap());
    let mut robot = (SimulatedRobot::new(world, &task).unwrap())
        .with_sensor(if is_bare {
            Sensor::Stop
        } else {
            Sensor::Bumper
        })
        .with_errors(pattern, seed);
    let (margins, mut narrowing) = (Margins::new(&task), Narrowing::new(&task));
    let (mut at, mut history, mut contacts, mut checked) = (start, Vec::new(), Vec::new(), [0; 2]);
    let mut goals = Vec::new();
    for index in 0..2 * N + 12 {
        if goals.is_empty() {
            goals = star(at, obstacle.center, size + 1.0, &mut random);
        }
        let goal = goals.remove(0);
        let mut answer = robot.move_towards(goal).unwrap();
        let printed = |x: f64| (x * 100.0).round() / 100.0;
        answer.bearing = (answer.bearing)
            .map(|zone| Bearing::new(zone.toward.0.map(printed), printed(zone.spread)));
        let answer = margins.check(Segment::new(at, goal), &answer).unwrap();
        let outwards = (robot.position() - obstacle.center).normalized().unwrap();
        contacts.push(obstacle.center + outwards * size);
        let own = answer.blocked.then(|| (index, margins.forbidden(&answer)));
        let findings = narrowing.record(goal, &answer);
        checked[0] += usize::from(answer.bearing.is_some());
        checked[1] += findings.len();
        let narrowed = findings.iter().map(|finding| {
            let bearing = finding.bearing.expect("the world stands still");
            (finding.exchange, margins.toward(finding.stop, bearing))
        });
        for (index, ball) in own.into_iter().chain(narrowed) {
            // The reserve must be left, but for the errors of printing.
            let farthest = ball.center.distance(contacts[index]) + ball.radius;
            let most = body.wide_radius() - body.clearance() / 150.0;
            assert!(
                farthest <= most,
                "{N}-D, {pattern}, seed {seed}, move {index}"
            );
        }
        history.push(Exchange::new(goal, answer));
        at = answer.at;
    }
    // Narrowing a second time is slow in more dimensions.
    if N <= 5 {
        let ruling = ruling(&task, &history, &unreachable());
        assert_eq!(ruling, "way_open", "{N}-D, {pattern}, seed {seed}");
    }
    checked
}

fn balls_hold_the_truth<const N: usize>(seeds: u64) {
    let mut counts = [0; 2];
    for (&pattern, first) in ErrorPattern::ALL.iter().zip((0..).step_by(seeds as usize)) {
        for seed in first..first + seeds {
            let more = fumble::<N>(pattern, seed);
            counts = [0, 1].map(|i| counts[i] + more[i]);
        }
    }
    assert!(counts.iter().all(|&count| count >= 5), "{N}-D: {counts:?}");
}

#[test]
fn every_ball_of_a_bearing_is_within_the_clearance_of_the_true_contact() {
    balls_hold_the_truth::<2>(60);
    balls_hold_the_truth::<3>(20);
    balls_hold_the_truth::<4>(8);
    balls_hold_the_truth::<5>(2);
    balls_hold_the_truth::<6>(2);
    balls_hold_the_truth::<7>(1);
    balls_hold_the_truth::<8>(1);
}

/// A strip along the x axis, for a robot of radius 1 with a clearance of 0.1.
fn strip(half_width: f64) -> Task<2> {
    let task = Task::navigate([0.0, 0.0], [9.0, 0.0], body(1.0, 0.1)).unwrap();
    let bounds = Aabb::new([0.0, -half_width], [9.0, half_width]);
    task.with_bounds(bounds).unwrap()
}

fn towards_target(answer: Answer<2>) -> Exchange<2> {
    Exchange::new(Point([9.0, 0.0]), answer)
}

#[test]
fn a_zone_closes_a_strip_as_wide_as_its_ball() {
    let rule = |half_width, toward: [f64; 2], spread| {
        let history = [towards_target(Answer::pressed([4.0, 0.0], toward, spread))];
        ruling(&strip(half_width), &history, &unreachable())
    };
    // The radius is 1.1 − sin 18° = 0.791, less what is forgiven.
    assert_eq!(rule(0.77, [1.0, 0.0], PI / 10.0), "ok");
    assert_eq!(rule(0.792, [1.0, 0.0], PI / 10.0), "way_open");
    // This ball lies beside the strip, which only the one round the stop closes.
    assert_eq!(rule(0.09, [0.0, 1.0], 0.7), "ok");
    assert_eq!(rule(0.11, [0.0, 1.0], 0.7), "way_open");
    assert_eq!(rule(0.09, [-1.0, 0.0], 0.3), "impossible_answer");
}

#[test]
fn a_bare_stop_proves_more_once_the_robot_has_moved_along_the_wall() {
    let stop = towards_target(Answer::stopped([4.0, 0.0]));
    let rule = |history: &[_]| ruling(&strip(0.9), history, &unreachable());
    let (up, down) = (arrival([4.0, 0.5]), arrival([4.0, -0.5]));
    assert_eq!(rule(&[stop]), "way_open");
    assert_eq!(rule(&[stop, up]), "way_open");
    assert_eq!(rule(&[stop, up, down]), "ok");
    let on_every_side = [stop, up, down, arrival([4.0, 0.0]), arrival([4.3, 0.1])];
    assert_eq!(rule(&on_every_side), "contradiction");
}

#[test]
fn a_route_through_what_a_zone_shows_is_a_contradiction() {
    let rule = |x| {
        let mut history = vec![arrival([3.0, 0.7]), arrival([x, 0.5])];
        // So long before that narrowing does not see it.
        history.extend([arrival([0.0, 0.0]); 40]);
        history.push(towards_target(Answer::pressed([4.0, 0.0], [1.0, 0.0], 0.3)));
        thigmo_verify::verify(&strip(0.7), &history, &unreachable())
    };
    assert_eq!(rule(4.1), Ok(()));
    let message = rule(4.9).unwrap_err().to_string();
    assert!(message.contains("at 4.0,0.0 on ground that it travelled in move 2"));
    assert!(message.contains("allow for a changing world"), "{message}");
}
