//! A belief that expects a table, so that the robot goes round it without a touch.

use thigmo::algorithms::feeler::{Belief, Evidence, Feeler, Guess, Guesses};
use thigmo::geometry::{Ball, Segment};
use thigmo::{Aabb, Answer, Body, Driver, Options, Point, Task};

#[derive(Clone, Copy)]
struct Table(Ball<2>);

impl Guess<2> for Table {
    fn bounds(&self) -> Aabb<2> {
        self.0.bounds()
    }

    fn charge(&self, leg: &Segment<2>) -> f64 {
        let (enter, leave) = self.0.span_of(leg).unwrap_or_default();
        100.0 * (leave.min(1.0) - enter.max(0.0)).max(0.0) * leg.length()
    }
}

impl Belief<2> for Table {
    fn learn(&mut self, evidence: &Evidence<2>, guesses: &mut Guesses<2>) {
        if evidence.exchanges().is_empty() {
            guesses.add(*self);
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let table = Table(Ball::new([3.0, 0.0], 1.0));
    let task = Task::navigate([0.0, 0.0], [6.0, 0.0], Body::new(0.25, 0.2)?)?;
    let make = move |task: &Task<2>| Feeler::builder(task).belief(table).standard().build();
    let mut driver = Driver::with_planner(task, &Options::default(), make)?;
    while let Some(goal) = driver.next_move()? {
        assert!(Segment::new(driver.position(), goal).distance(Point([3.0, 0.0])) > 0.99);
        driver.observe(&Answer::arrived(goal))?;
    }
    Ok(())
}
