use crate::support::{Dice, robot_in, room};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::Robot;
use thigmo_worlds::{Shape, Visitors, World};

#[test]
fn a_visitor_steps_in_the_way_and_leaves() {
    let mut robot = robot_in(room(vec![]), [1.0, 5.0], 0.1).with_visitors(Visitors::default());
    let mut go = |x| robot.move_towards(Point([x, 5.0])).unwrap();
    assert!(!go(4.0).blocked, "the first is due after 25 radii");
    for _ in 0..10 {
        let answer = go(9.0);
        assert!(answer.at.distance(Point([4.1, 5.0])) < 1e-9);
        assert!(answer.contact.unwrap().distance(Point([4.2, 5.0])) < 1e-9);
    }
    assert!(!go(9.0).blocked && !go(5.0).blocked && !go(3.0).blocked);
    assert!(go(1.0).blocked, "the second is due 100 radii later");
    assert!(!go(4.0).blocked, "backing away is free");
}

#[test]
fn visitors_repeat_and_push_no_robot_through_a_wall() {
    let world = || room(vec![Shape::Box(Aabb::new([5.0, 0.0], [5.0, 10.0]))]);
    let mut visitors = Visitors::default();
    (visitors.spacing, visitors.stay) = (5.0, 3);
    for radius in [0.0, 0.4] {
        let mut robot = robot_in(world(), [1.0, 5.0], radius).with_visitors(visitors);
        let (mut twin, mut dice, mut met) = (robot.clone(), Dice::new(1), 0);
        let walls = world();
        for _ in 0..2000 {
            let goal = dice.point(&walls.bounds());
            let answer = robot.move_towards(goal).unwrap();
            assert_eq!(answer, twin.move_towards(goal).unwrap());
            assert!(answer.at[0] <= 5.0 - radius + 1e-9);
            if let Some(contact) = answer.contact {
                assert!((contact.distance(answer.at) - radius).abs() < 1e-9);
                met += usize::from(walls.distance(contact) > 1e-6);
            }
        }
        assert!(met > 100, "{met}");
    }
}
