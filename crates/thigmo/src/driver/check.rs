//! Whether one answer can be true, whatever the world.

use crate::Error;
use crate::coordinates::written;
use crate::route::mix;
use thigmo_geometry::{Point, Segment, rounding_slack};
use thigmo_sensing::{Answer, Goal, Task};

/// The share of the clearance forgiven in any report, for robots that print few decimals.
const PRINTING_ERROR: f64 = 1e-4;

/// No planner needs the same refusal this often.
const MOST_REPEATS: u32 = 1000;

/// The error allowed between two reported points, or between a report and a command.
pub(super) fn allowance<const N: usize>(task: &Task<N>, magnitude: f64) -> f64 {
    let body = task.body();
    2.0 * task.tolerance()
        + PRINTING_ERROR * body.clearance()
        + 4.0 * rounding_slack(body.wide_radius(), magnitude)
}

/// The answer to the move `line` as a planner should see it, or why it is impossible.
#[inline]
pub(super) fn checked<const N: usize>(
    task: &Task<N>,
    line: Segment<N>,
    answer: &Answer<N>,
) -> Result<Answer<N>, Error> {
    if !answer.blocked && answer.at == line.to && answer.target.is_none() {
        return Ok(Answer::arrived(line.to));
    }
    let allowed = allowance(task, line.from.magnitude().max(line.to.magnitude()));
    let within = |error: f64, what: &str, point: Point<N>, problem: &str| {
        if point.is_finite() && error <= allowed {
            return Ok(());
        }
        Err(impossible(&line.to.0, what, &point.0, error, problem))
    };
    let (mut seen, at, radius) = (*answer, answer.at, task.body().radius());
    if answer.blocked {
        within(line.distance(at), "position", at, "off the commanded line")?;
    } else {
        let problem = "from the goal, yet the move was not blocked";
        within(at.distance(line.to), "position", at, problem)?;
        let exact = task.tolerance() == 0.0;
        seen = Answer::arrived(if exact { line.to } else { at });
    }
    if let Some(contact) = seen.contact {
        let error = (contact.distance(at) - radius).abs();
        within(error, "contact", contact, "off the robot's surface")?;
    }
    seen.target = answer.target.filter(|_| task.goal() == Goal::Search);
    if let Some(target) = seen.target {
        let error = line.distance(target) - radius;
        within(error, "target", target, "out of the robot's reach")?;
    }
    Ok(seen)
}

#[cold]
fn impossible(goal: &[f64], what: &str, point: &[f64], error: f64, problem: &str) -> Error {
    let fault = if point.iter().all(|x| x.is_finite()) {
        format!("is {error:.3e} {problem}; if the robot is that imprecise, give a --tolerance")
    } else {
        "is not finite".to_owned()
    };
    Error::Robot(format!(
        "impossible answer to the move to {}: the {what} {:?} {fault}",
        written(goal),
        point
    ))
}

/// Notices a planner that is sent round in circles by answers that contradict each other.
pub(super) struct LoopGuard {
    cell: f64,
    recent: Vec<(u64, u32)>,
}

impl LoopGuard {
    pub(super) fn new(clearance: f64) -> Self {
        Self {
            cell: clearance / 4.0,
            recent: vec![(0, 0); 256],
        }
    }

    /// Counts a move towards `goal` that was blocked at `at`.
    pub(super) fn count(&mut self, goal: &[f64], at: &[f64]) -> Result<(), Error> {
        let place = at.iter().map(|x| (x / self.cell).floor());
        let hash = mix(goal.iter().copied().chain(place).map(f64::to_bits));
        let entry = &mut self.recent[(hash >> 56) as usize];
        *entry = (hash, if entry.0 == hash { entry.1 + 1 } else { 1 });
        if entry.1 < MOST_REPEATS {
            return Ok(());
        }
        Err(Error::Robot(format!(
            "the move to {} was blocked at {} {MOST_REPEATS} times over; the robot may be stuck, \
             or the world may have changed",
            written(goal),
            written(at)
        )))
    }
}
