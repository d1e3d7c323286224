//! A strategy from outside the crate: keep going straight, since turning wears out a robot.
//!
//! Run it with `cargo run -p thigmo-algorithms --example ninth_strategy`.

use std::{error::Error, sync::Arc};
use thigmo_algorithms::boxes::{Boxes, Cell, Chart, Choice, Strategy};
use thigmo_geometry::{Aabb, Ball, Body, Point};
use thigmo_sensing::{Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{Scene, Shape, SimulatedRobot};

type Fallible<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// Prefers the neighbour that continues the last step.
#[derive(Default)]
struct Momentum<const N: usize> {
    previous: Option<Cell<N>>,
}

impl<const N: usize> Strategy<N> for Momentum<N> {
    fn choose(&mut self, _: &mut Chart<N>, here: Cell<N>, options: &[Cell<N>]) -> Choice {
        let Some(previous) = self.previous.replace(here) else {
            return Choice::Pass;
        };
        let ahead = std::array::from_fn(|i| 2 * here.index()[i] - previous.index()[i]);
        let straight_on = options.iter().position(|cell| cell.index() == ahead);
        straight_on.map_or(Choice::Pass, Choice::Take)
    }
}

/// Covers a tall room with a pillar in it, and counts the changes of direction.
fn turns(mut planner: Boxes<2>, task: &Task<2>) -> Fallible<usize> {
    let pillar = Shape::Ball(Ball::new([2.0, 9.0], 0.5));
    let room = Scene::new(Aabb::new([0.0, 0.0], [4.0, 16.0]), vec![pillar])?;
    let mut robot = SimulatedRobot::new(Arc::new(room), task)?;
    let (mut turns, mut heading) = (0, Point::ORIGIN);
    loop {
        match planner.next_step() {
            Step::Move(goal) => {
                let direction = (goal - robot.position()).normalized().unwrap_or(heading);
                turns += usize::from(direction.dot(heading) < 0.99);
                heading = direction;
                planner.observe(&robot.move_towards(goal)?);
            }
            Step::Done(Outcome::Covered) => return Ok(turns),
            Step::Done(outcome) => return Err(format!("the cover ended as {outcome:?}").into()),
            _ => {}
        }
    }
}

fn main() -> Fallible<()> {
    let task = Task::cover([1.0, 1.0], Body::new(0.3, 0.1)?)?;
    println!("plain CBoxes: {} turns", turns(Boxes::new(&task), &task)?);
    let steady = Boxes::builder(&task)
        .strategy(Momentum::default())
        .build()?;
    println!("with momentum: {} turns", turns(steady, &task)?);
    Ok(())
}
