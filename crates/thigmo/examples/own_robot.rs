//! A robot of your own: implement `Robot`, and let a `Driver` steer it.
//!
//! This one creeps forward until its bumper closes, so it knows where it stopped only to within a
//! step, and never what it touched. `cargo run --example own_robot` runs it.

use thigmo::{Answer, Body, Driver, Options, Outcome, Point, Robot, RobotError, Task};

const RADIUS: f64 = 0.2;
const STEP: f64 = 0.002;

struct Rover {
    position: Point<2>,
}

/// Stands for the hardware: a round table is in the way.
fn bumper_closes(position: Point<2>) -> bool {
    position.distance(Point([2.0, 0.1])) < 0.8 + RADIUS
}

impl Robot<2> for Rover {
    fn move_towards(&mut self, goal: Point<2>) -> Result<Answer<2>, RobotError> {
        let from = self.position;
        let steps = (from.distance(goal) / STEP).ceil() as u32;
        for step in 1..=steps {
            let next = from.lerp(goal, f64::from(step) / f64::from(steps));
            if bumper_closes(next) {
                return Ok(Answer::stopped(self.position));
            }
            self.position = next;
        }
        Ok(Answer::arrived(self.position))
    }
}

fn main() -> Result<(), thigmo::Error> {
    let body = Body::new(RADIUS, 0.1)?;
    let task = Task::navigate([0.0, 0.0], [4.0, 0.0], body)?.with_tolerance(STEP)?;
    let mut rover = Rover {
        position: task.start(),
    };

    let mut driver = Driver::new(task, &Options::default())?;
    driver.drive(&mut rover)?;

    let summary = driver.summary();
    println!(
        "{} after {:.2} m and {} bumps",
        summary.outcome.name(),
        summary.travel,
        summary.contacts
    );
    assert_eq!(summary.outcome, Outcome::Reached);
    Ok(())
}
