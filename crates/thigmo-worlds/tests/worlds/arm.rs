use std::sync::Arc;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_kinematics::{Arm, DAffine3, DVec3, cuboid};
use thigmo_sensing::{Robot, Task};
use thigmo_worlds::{Scene, Sensor, Shape, SimulatedArm, WorldError};

/// The wall has no thickness, and is at y = 0.5.
fn beside_a_wall(shape: &str, start: [f64; 2]) -> Result<SimulatedArm<2>, WorldError> {
    bar(shape, start, Aabb::new([-2.0, 0.5, -1.0], [2.0, 0.5, 1.0]))
}

/// A bar with this `shape` at 1 from its pivot, which can be raised.
fn urdf(shape: &str) -> String {
    format!(
        r#"<robot name="bar"><link name="base"/><link name="post"/>
        <link name="bar"><collision><origin xyz="1 0 0"/><geometry>{shape}</geometry></collision></link>
        <joint name="lift" type="prismatic"><parent link="base"/><child link="post"/><axis xyz="0 0 1"/>
          <limit lower="0" upper="3" effort="1" velocity="1"/></joint>
        <joint name="turn" type="continuous"><parent link="post"/><child link="bar"/><axis xyz="0 0 1"/></joint>
        </robot>"#
    )
}

fn bar(shape: &str, start: [f64; 2], obstacle: Aabb<3>) -> Result<SimulatedArm<2>, WorldError> {
    let arm = Arm::from_urdf(&urdf(shape), None, None, &mut |_| Ok(Vec::new())).unwrap();
    simulated(&arm, start, obstacle)
}

fn simulated(arm: &Arm, start: [f64; 2], obstacle: Aabb<3>) -> Result<SimulatedArm<2>, WorldError> {
    let world = Scene::new(Aabb::new([-5.0; 3], [5.0; 3]), vec![Shape::Box(obstacle)]).unwrap();
    let task = Task::navigate(start, [0.0, 1.0], Body::new(0.0, 0.05).unwrap()).unwrap();
    SimulatedArm::new(arm, Arc::new(world), &task)
}

const BALL: &str = r#"<sphere radius="0.1"/>"#;

#[test]
fn a_wall_of_no_thickness_stops_every_shape_where_it_touches() {
    // The corner of the box is at (1.1, 0.01).
    let corner = (0.5 / 1.1_f64.hypot(0.01)).asin() - 0.01_f64.atan2(1.1);
    for (shape, angle) in [
        (BALL, 0.4_f64.asin()),
        (r#"<cylinder radius="0.2" length="0.1"/>"#, 0.3_f64.asin()),
        (r#"<box size="0.2 0.02 0.02"/>"#, corner),
    ] {
        let mut arm = beside_a_wall(shape, [0.0, 0.0]).unwrap();
        let answer = arm.move_towards(Point([0.0, 3.0])).unwrap();
        assert!(
            answer.blocked && (angle - 0.003..angle).contains(&answer.at[1]),
            "{shape}: {answer:?}"
        );
        assert_eq!(
            (answer.link, answer.point.map(|point| point[1])),
            (Some(2), Some(0.5))
        );
        assert!(arm.move_towards(Point([0.0, 3.0])).unwrap().blocked);
        for goal in [[0.0, 0.2], [2.0, 0.2], [2.0, 3.0]] {
            assert!(
                !arm.move_towards(Point(goal)).unwrap().blocked,
                "{shape} {goal:?}"
            );
        }
    }
}

const PLATE: &str = r#"<box size="0.6 0.6 0.02"/>"#;

#[test]
fn a_needle_stops_a_plate_anywhere_on_its_face() {
    for (i, j) in (0..49).map(|n| (f64::from(n / 7), f64::from(n % 7))) {
        let (x, y) = (0.71 + 0.093 * i, -0.29 + 0.091 * j);
        let needle = Aabb::new([x, y, -1.0], [x, y, 0.3]);
        let mut arm = bar(PLATE, [1.0, 0.0], needle).unwrap();
        let answer = arm.move_towards(Point([0.0, 0.0])).unwrap();
        assert!((0.31..0.315).contains(&answer.at[0]), "{x} {y}: {answer:?}");
        assert_eq!(answer.point, Some(Point([x, y, 0.3])));
    }
}

#[test]
fn a_plate_slides_close_over_a_table() {
    let table = Aabb::new([-2.0, -2.0, -1.0], [2.0, 2.0, 0.3]);
    let mut arm = bar(PLATE, [0.32, 0.0], table).unwrap();
    assert!(!arm.move_towards(Point([0.32, 0.5])).unwrap().blocked);
    assert!(arm.move_towards(Point([0.0, 0.5])).unwrap().blocked);
    assert!(!arm.move_towards(Point([1.0, 0.5])).unwrap().blocked);
}

#[test]
fn each_sensor_tells_only_its_own() {
    for (sensor, link) in [(Sensor::Link, Some(2)), (Sensor::Stop, None)] {
        let mut arm = beside_a_wall(BALL, [0.0, 0.0]).unwrap().with_sensor(sensor);
        let answer = arm.move_towards(Point([0.0, 1.0])).unwrap();
        assert_eq!(
            (answer.blocked, answer.link, answer.point),
            (true, link, None)
        );
    }
}

#[test]
fn a_start_in_an_obstacle_names_the_link() {
    let message = beside_a_wall(BALL, [0.0, 0.5]).unwrap_err().to_string();
    assert!(
        message.contains("its link `bar` in an obstacle at 0.878,0.500,0.000"),
        "{message}"
    );
}

#[test]
fn a_move_past_a_limit_is_an_error() {
    let mut arm = beside_a_wall(BALL, [0.0, 0.0]).unwrap();
    assert!(arm.move_towards(Point([3.0, -20.0])).is_ok());
    let fault = arm.move_towards(Point([3.0 + 1e-9, -20.0])).unwrap_err();
    assert!(
        fault
            .to_string()
            .contains("the joint `lift` past its limits")
    );
}

#[test]
fn a_move_into_the_arm_itself_is_an_error_for_every_shape() {
    let cube = cuboid(DVec3::splat(0.2), DAffine3::IDENTITY);
    for shape in [
        BALL,
        r#"<box size="0.2 0.2 0.2"/>"#,
        r#"<mesh filename="cube.stl"/>"#,
    ] {
        // The bar passes over a thin fin if it is raised by more than 0.1.
        let fin = r#"<link name="fin"><collision><origin xyz="0 1 -0.5"/>
            <geometry><box size="0.001 1 1"/></geometry></collision></link>
            <joint name="bolt" type="fixed"><parent link="base"/><child link="fin"/></joint></robot>"#;
        let urdf = urdf(shape).replace("</robot>", fin);
        let model = Arm::from_urdf(&urdf, None, None, &mut |_| Ok(cube.clone())).unwrap();
        let mut arm = simulated(&model, [0.101, 0.0], Aabb::new([4.0; 3], [4.5; 3])).unwrap();
        for goal in [[0.101, 3.0], [0.099, 3.0]] {
            assert!(!arm.move_towards(Point(goal)).unwrap().blocked, "{shape}");
        }
        let fault = arm.move_towards(Point([0.099, 0.0])).unwrap_err();
        assert!(fault.to_string().contains("`bar` and `fin`"), "{shape}");
    }
}
