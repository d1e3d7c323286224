use crate::support::{Dice, drawn, robot_in, room};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::{Answer, Robot, Task};
use thigmo_worlds::{Sensor, Shape, SimulatedRobot, World, WorldError};

fn go(robot: &mut SimulatedRobot<2>, goal: [f64; 2]) -> Answer<2> {
    robot.move_towards(Point(goal)).unwrap()
}

#[test]
fn thin_walls_stop_every_radius_however_it_pushes() {
    let flat = Shape::Box(Aabb::new([5.0, 0.0], [5.0, 10.0]));
    for wall in [flat, Shape::capsule([5.0, -1.0], [5.0, 11.0], 0.0)] {
        for radius in [0.0, 1e-13, 1e-6, 0.5] {
            let mut robot = robot_in(room(vec![wall.clone()]), [1.0, 5.0], radius);
            let dice = &mut Dice::new(3);
            assert!(go(&mut robot, [9.0, 5.0]).blocked);
            for _ in 0..3000 {
                let push = 10_f64.powf(dice.between(-16.0, 1.0));
                let goal = [robot.position()[0] + push, dice.between(1.0, 9.0)];
                let answer = go(&mut robot, goal);
                assert!(
                    answer.at[0] <= 5.0 - radius * 0.999 + 1e-12,
                    "{radius} {answer:?}"
                );
            }
            assert!(!go(&mut robot, [1.0, 1.0]).blocked);
        }
    }
}

#[test]
fn grazing_and_backing_away_are_free() {
    let world = || drawn(&["......", ".##.#.", "......", "......"]);
    for radius in [0.0, 0.25, 0.5] {
        let y = 2.0 + radius;
        let mut robot = robot_in(world(), [0.5, y], radius);
        assert_eq!(go(&mut robot, [5.5, y]), Answer::arrived([5.5, y]));
        assert!(!go(&mut robot, [2.0, y]).blocked);
        let pushed = go(&mut robot, [2.0, 0.5]);
        assert!(pushed.blocked && pushed.at.distance(Point([2.0, y])) < 1e-9);
        assert!(!go(&mut robot, [1.5, y]).blocked);
        assert!(!go(&mut robot, [3.5, 3.0]).blocked);
        assert!(
            !go(&mut robot, [3.5, 0.5]).blocked,
            "a gap of exactly 2r is open"
        );
    }
}

#[test]
fn a_point_cannot_use_seams_between_cells() {
    let mut robot = robot_in(drawn(&["..#..", ".##..", "..#.."]), [0.5, 1.0], 0.0);
    let answer = go(&mut robot, [4.5, 1.0]);
    assert!(answer.blocked && answer.at.distance(Point([2.0, 1.0])) < 1e-9);

    let mut robot = robot_in(drawn(&[".#", "#."]), [0.5, 0.5], 0.0);
    let answer = go(&mut robot, [1.5, 1.5]);
    assert!(answer.blocked && answer.at.distance(Point([1.0, 1.0])) < 1e-9);
}

#[test]
fn a_point_may_start_and_end_on_a_wall() {
    let mut robot = robot_in(room(vec![]), [0.0, 0.0], 0.0);
    assert_eq!(go(&mut robot, [10.0, 0.0]), Answer::arrived([10.0, 0.0]));
    assert!(go(&mut robot, [11.0, 0.0]).blocked);
}

#[test]
fn a_point_backs_out_of_a_sharp_corner_along_the_wall() {
    for lean in 1..40 {
        let slope = Shape::capsule([0.0, 8.0], [f64::from(lean) / 7.0, 2.0], 0.03);
        let mut robot = robot_in(room(vec![slope]), [0.0, 1.0], 0.0);
        assert!(go(&mut robot, [0.0, 9.0]).blocked);
        assert_eq!(go(&mut robot, [0.0, 1.0]), Answer::arrived([0.0, 1.0]));
    }
}

#[test]
fn a_point_does_not_come_to_rest_where_its_side_of_a_wall_is_hidden() {
    let thin = || room(vec![Shape::capsule([3.0, 3.0], [7.0, 3.0], 0.0)]);
    for start in [[5.0, 1.0], [5.0, 4.0], [1.0, 3.0]] {
        assert!(go(&mut robot_in(thin(), start, 0.0), [5.0, 3.0]).blocked);
    }
    let mut robot = robot_in(thin(), [1.0, 3.0], 0.0);
    for tip_or_beyond in [[3.0, 3.0], [9.0, 3.0]] {
        assert!(!go(&mut robot, tip_or_beyond).blocked);
    }
    assert!(
        go(
            &mut robot_in(drawn(&[".#", "#."]), [0.5, 0.5], 0.0),
            [1.0, 1.0]
        )
        .blocked
    );
    assert!(
        !go(
            &mut robot_in(drawn(&["..", ".#"]), [0.5, 0.5], 0.0),
            [1.0, 1.0]
        )
        .blocked
    );
}

#[test]
fn the_sensors_differ_only_in_the_contact_point() {
    let mut robot = robot_in(room(vec![]), [5.0, 5.0], 1.0);
    let mut bare = robot.clone().with_sensor(Sensor::Stop);
    assert_eq!(
        go(&mut robot, [20.0, 5.0]),
        Answer::touched([9.0, 5.0], [10.0, 5.0])
    );
    assert_eq!(go(&mut bare, [20.0, 5.0]), Answer::stopped([9.0, 5.0]));
    assert!(robot.move_towards(Point([f64::NAN, 0.0])).is_err());
}

#[test]
fn a_hidden_target_is_felt_in_passing() {
    let mut robot = robot_in(room(vec![]), [1.0, 5.0], 0.5).with_hidden_target([5.0, 5.5]);
    assert_eq!(go(&mut robot, [4.0, 5.0]).target, None);
    assert_eq!(
        go(&mut robot, [9.0, 5.0]),
        Answer::arrived([9.0, 5.0]).with_target([5.0, 5.5])
    );
}

#[test]
fn noise_keeps_within_the_tolerance_and_repeats() {
    let world = Arc::new(room(vec![Shape::Ball(Ball::new([5.0, 5.0], 2.0))]));
    let task = Task::cover([1.0, 1.0], Body::new(0.5, 0.4).unwrap()).unwrap();
    let task = task.with_tolerance(0.05).unwrap();
    let mut robot = SimulatedRobot::new(world.clone(), &task)
        .unwrap()
        .with_noise(9);
    let mut twin = robot.clone();
    let (dice, mut worst) = (&mut Dice::new(4), 0.0_f64);
    for _ in 0..1000 {
        let (from, goal) = (robot.position(), dice.point(&world.bounds()));
        let answer = go(&mut robot, goal.0);
        assert_eq!(answer, go(&mut twin, goal.0));
        worst = worst.max(answer.at.distance(robot.position()));
        assert!(Segment::new(from, goal).distance(robot.position()) <= 0.05);
        assert!(
            answer
                .contact
                .is_none_or(|point| world.distance(point) <= 0.05)
        );
        assert!(world.fits(robot.position(), 0.5));
    }
    assert!((0.045..=0.05).contains(&worst));
}

#[test]
fn a_blocked_start_names_a_place_that_fits() {
    let world = Arc::new(room(vec![Shape::Box(Aabb::new([2.0, 0.0], [10.0, 10.0]))]));
    for start in [[1.9, 5.0], [8.0, 5.0], [-30.0, 5.0]] {
        let task = Task::cover(start, Body::new(0.5, 0.1).unwrap()).unwrap();
        let Err(WorldError::StartBlocked { nearby, .. }) =
            SimulatedRobot::new(world.clone(), &task)
        else {
            panic!("the robot fits at {start:?}");
        };
        let place = Point::from_slice(&nearby.unwrap()).unwrap();
        assert!(
            world.fits(place, 0.6) && (place[1] - 5.0).abs() < 4.0,
            "{place}"
        );
        assert!(place.to_string().len() < 12, "{place}");
    }
}
