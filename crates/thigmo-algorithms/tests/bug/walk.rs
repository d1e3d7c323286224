use std::sync::Arc;
use thigmo_algorithms::bug::Bug;
use thigmo_geometry::{Body, Point, Segment};
use thigmo_sensing::{Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{SimulatedRobot, World};

pub(crate) struct Walk {
    pub(crate) reached: bool,
    pub(crate) travel: f64,
}

pub(crate) fn task(
    start: impl Into<Point<2>>,
    target: impl Into<Point<2>>,
    radius: f64,
    clearance: f64,
) -> Task<2> {
    Task::navigate(start, target, Body::new(radius, clearance).unwrap()).unwrap()
}

/// Runs BUG1 and then CBUG, and checks every traced move against the world.
#[track_caller]
pub(crate) fn both(world: Arc<dyn World<2>>, task: &Task<2>) -> [Walk; 2] {
    [Bug::bug1(task), Bug::cbug(task)].map(|bug| walk(bug.unwrap(), &world, task))
}

fn walk(mut bug: Bug<2>, world: &Arc<dyn World<2>>, task: &Task<2>) -> Walk {
    let mut robot = SimulatedRobot::new(world.clone(), task).unwrap();
    let (mut at, mut travel, radius) = (task.start(), 0.0, task.body().radius());
    for _ in 0..1_000_000 {
        match bug.next_step() {
            Step::Move(goal) => {
                let answer = robot.move_towards(goal).unwrap();
                travel += at.distance(answer.at);
                at = answer.at;
                bug.observe(&answer);
            }
            Step::Trace(request) => {
                let traced = robot.boundary_sensor().unwrap().trace(&request);
                let traced = traced.unwrap_or_else(|fault| panic!("{fault}: {task:?}"));
                let mut length = 0.0;
                for &next in &traced.path {
                    assert_eq!(
                        world.sweep(Segment::new(at, next), radius),
                        None,
                        "{at} to {next}: {task:?}"
                    );
                    assert!(task.bounds().is_none_or(|bounds| bounds.contains(next)));
                    length += at.distance(next);
                    at = next;
                }
                assert!(
                    (length - traced.length).abs()
                        <= 1e-3 * (traced.length + task.body().wide_radius()),
                    "{task:?}"
                );
                travel += length;
                bug.observe_trace(&traced);
            }
            Step::Done(outcome) => {
                let reached = outcome == Outcome::Reached;
                assert!(reached || matches!(outcome, Outcome::Unreachable(_)));
                assert!(!reached || at.distance(task.target().unwrap()) <= task.rounding());
                return Walk { reached, travel };
            }
            other => panic!("{other:?}"),
        }
    }
    panic!("no end: {task:?}");
}
