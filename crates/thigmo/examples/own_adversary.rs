//! Has the adversary find the corridor space that is hardest for a planner.

use std::sync::Arc;
use thigmo::lower_bound::{Adversary, Corridors};
use thigmo::worlds::SimulatedRobot;
use thigmo::{Body, Outcome, Planner, Point, Robot, Step, Task};

fn run(space: Corridors<2>, mut watch: impl FnMut(Point<2>)) -> Outcome {
    let task = Task::navigate(space.start(), space.target(), space.body()).unwrap();
    let mut robot = SimulatedRobot::new(Arc::new(space), &task).unwrap();
    let mut planner = thigmo::algorithms::boxes::Boxes::new(&task); // yours goes here
    loop {
        match planner.next_step() {
            Step::Move(goal) => planner.observe(&robot.move_towards(goal).unwrap()),
            Step::Done(outcome) => return outcome,
            _ => {}
        }
        watch(robot.position());
    }
}

fn main() {
    let space = Corridors::new(10.0, Body::new(1.0, 0.25).unwrap()).unwrap();
    let mut adversary = Adversary::new(space);
    run(adversary.blocked(), |vertex| adversary.watch(vertex));
    assert_eq!(adversary.untouched(), 0);
    assert_eq!(run(adversary.hardest(), |_| ()), Outcome::Reached);
}
