use crate::support::{Dice, robot_in, room};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::{Margins, Robot, Task};
use thigmo_worlds::{ErrorPattern, Scene, Sensor, Shape, SimulatedRobot, World};

#[test]
fn five_zones_lie_across_the_front() {
    let zones = [(0, 0), (17, 0), (19, 36), (-53, -36), (55, 72), (-85, -72)];
    for (touched, middle) in zones {
        let unit = |degrees: i32| {
            let (sin, cos) = f64::from(90 + degrees).to_radians().sin_cos();
            Point([cos, sin])
        };
        let post = Shape::Ball(Ball::new(Point([5.0, 5.0]) + unit(touched), 0.5));
        let mut robot = robot_in(room(vec![post]), [5.0, 1.0], 0.5).with_sensor(Sensor::Bumper);
        let answer = robot.move_towards(Point([5.0, 9.0])).unwrap();
        let zone = answer.bearing.unwrap();
        assert!(zone.toward.distance(unit(middle)) < 1e-12, "{touched}");
        assert!((zone.spread.to_degrees() - 18.0).abs() < 1e-9 && answer.contact.is_none());
    }
}

fn holds_the_contact<const N: usize>(radius: f64, pattern: ErrorPattern) {
    let bounds = Aabb::around(Point::<N>::ORIGIN, 2.0);
    let post = Shape::Ball(Ball::new(Point::unit(0), 0.4));
    let world = Arc::new(Scene::new(bounds, vec![post]).unwrap());
    let task = Task::cover(Point::ORIGIN, Body::new(radius, 0.2).unwrap()).unwrap();
    let task = task.with_tolerance(0.01).unwrap();
    let robot = SimulatedRobot::new(world.clone(), &task).unwrap();
    let mut robot = robot.with_sensor(Sensor::Bumper).with_errors(pattern, 1);
    let (mut dice, mut at, mut zones) = (Dice::new(2), task.start(), 0);
    for _ in 0..400 {
        let goal = at.lerp(
            dice.point(&bounds.grown(1.0)),
            10_f64.powf(dice.between(-3.0, 1.0)),
        );
        let answer = robot.move_towards(goal).unwrap();
        (Margins::new(&task).check(Segment::new(at, goal), &answer)).unwrap();
        at = answer.at;
        let Some(zone) = answer.bearing else { continue };
        zones += 1;
        // No point of the zone is farther than this chord from its middle.
        let (center, reach) = (robot.position(), 2.0 * (zone.spread / 2.0).sin());
        let gap = world.distance(center + zone.toward * radius);
        assert!(gap <= radius * reach + 1e-9, "{N} {pattern} {zone:?}");
        assert!(radius == 0.0 || zone.spread < 26_f64.to_radians());
    }
    assert!(zones > 40, "{zones}");
}

#[test]
fn a_zone_holds_the_contact_in_any_dimension_and_with_any_errors() {
    for &pattern in ErrorPattern::ALL {
        for radius in [0.0, 0.3] {
            holds_the_contact::<2>(radius, pattern);
            holds_the_contact::<3>(radius, pattern);
            holds_the_contact::<6>(radius, pattern);
        }
    }
}
