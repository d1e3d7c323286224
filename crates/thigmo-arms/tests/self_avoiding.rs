//! What `SelfAvoiding` passes on besides moves and answers.

use thigmo_arms::SelfAvoiding;
use thigmo_geometry::{Body, Point};
use thigmo_kinematics::Arm;
use thigmo_sensing::{Answer, Planner, Sight, Step, Task};

/// The hand meets the post on the base when the shoulder is at 1 and the elbow is straight.
const URDF: &str = r#"<robot name="planar">
  <link name="base"><collision><origin xyz="1.08 1.68 0"/><geometry><sphere radius="0.1"/></geometry></collision></link>
  <link name="upper"/>
  <link name="hand"><collision><origin xyz="1 0 0"/><geometry><sphere radius="0.1"/></geometry></collision></link>
  <joint name="shoulder" type="revolute"><parent link="base"/><child link="upper"/>
    <axis xyz="0 0 1"/><limit lower="-2" upper="2" effort="1" velocity="1"/></joint>
  <joint name="elbow" type="revolute"><parent link="upper"/><child link="hand"/><origin xyz="1 0 0"/>
    <axis xyz="0 0 1"/><limit lower="-2" upper="2" effort="1" velocity="1"/></joint>
</robot>"#;

/// Asks for these moves in turn, and then for one to each point that it has seen.
struct Script(Vec<Point<2>>);

impl Planner<2> for Script {
    fn next_step(&mut self) -> Step<2> {
        Step::Move(self.0[0])
    }

    fn observe(&mut self, _: &Answer<2>) {
        self.0.remove(0);
    }

    fn see(&mut self, sight: &Sight<2>) {
        self.0.extend(&sight.points);
    }

    fn ahead(&self, most: usize) -> Vec<Point<2>> {
        self.0[1..].iter().copied().take(most).collect()
    }
}

/// How many of the `goals` are told ahead of the first.
fn told_ahead(goals: &[[f64; 2]]) -> usize {
    let srdf = Some(r#"<robot name="planar"/>"#);
    let arm = Arm::from_urdf(URDF, srdf, None, &mut |_| Err(String::new())).unwrap();
    let task = Task::navigate([0.0, 0.0], [-1.0, 0.0], Body::new(0.0, 0.05).unwrap()).unwrap();
    let mut planner = SelfAvoiding::new(Box::new(Script(Vec::new())), &task, &arm);
    let goals = Vec::from_iter(goals.iter().copied().map(Point));
    planner.see(&Sight::new(task.start(), goals.clone()));
    assert!(matches!(planner.next_step(), Step::Move(_)));
    let ahead = planner.ahead(9);
    assert!(goals[1..].starts_with(&ahead));
    ahead.len()
}

#[test]
fn moves_are_told_ahead_up_to_one_that_meets_the_arm_or_a_limit() {
    assert_eq!(told_ahead(&[[0.2, 0.0], [0.5, 0.0], [-1.0, 0.0]]), 2);
    assert_eq!(
        told_ahead(&[[0.2, 0.0], [0.5, 0.0], [1.5, 0.0], [1.8, 0.0]]),
        1
    );
    assert_eq!(told_ahead(&[[0.2, 0.0], [-2.5, 0.0], [-1.0, 0.0]]), 0);
    assert_eq!(told_ahead(&[[1.5, 0.0], [0.0, 0.0]]), 0);
}
