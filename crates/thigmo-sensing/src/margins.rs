use crate::{Answer, Goal, Task};
use std::fmt;
use thigmo_geometry::{Ball, Point, Segment, rounding_slack};

/// The share of the clearance forgiven in any report, for robots that print few decimals.
const PRINTING_ERROR: f64 = 1e-4;

/// The share of the clearance that planners leave unused. It covers the printing error, and leaves
/// room for another program to confirm a proof with cells of its own.
const RESERVE: f64 = 1.0 / 128.0;

/// Whether an answer can be true, and what it proves: the one rule for every driver and planner.
///
/// ```
/// use thigmo_geometry::{Body, Segment};
/// use thigmo_sensing::{Answer, Margins, Task};
///
/// let margins = Margins::new(&Task::cover([0.0, 0.0], Body::new(0.5, 0.25)?)?);
/// let sent = Segment::new([0.0, 0.0], [4.0, 0.0]);
/// assert!(margins.check(sent, &Answer::stopped([2.0, 1.0])).is_err());
///
/// let answer = margins.check(sent, &Answer::touched([2.0, 0.0], [2.5, 0.0]))?;
/// assert!(margins.forbidden(&answer).radius > 0.74);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margins {
    radius: f64,
    clearance: f64,
    tolerance: f64,
    searches: bool,
    margin: f64,
}

/// An answer that cannot be true in any world. It prints as one line, with the remedy.
#[derive(Clone, Debug, PartialEq)]
pub struct ImpossibleAnswer(String);

impl fmt::Display for ImpossibleAnswer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for ImpossibleAnswer {}

impl Margins {
    /// The margins of `task`.
    pub fn new<const N: usize>(task: &Task<N>) -> Self {
        let margins = Self {
            radius: task.body().radius(),
            clearance: task.body().clearance(),
            tolerance: task.tolerance(),
            searches: task.goal() == Goal::Search,
            margin: 0.0,
        };
        margins.asking_for(margins.clearance)
    }

    /// The same margins with less clearance, if `clearance` is less. They forbid less, so what
    /// they forbid is still proved.
    #[must_use]
    pub fn asking_for(self, clearance: f64) -> Self {
        // A search steers for a target that is itself reported with an error.
        let errors = if self.searches { 2.0 } else { 1.0 };
        Self {
            margin: self.usable(clearance.min(self.clearance)) - (errors - 1.0) * self.tolerance,
            ..self
        }
    }

    /// How much of a `length` to spare can be relied on, given the error of one reported point.
    pub fn usable(&self, length: f64) -> f64 {
        length * (1.0 - RESERVE) - self.tolerance
    }

    /// No (r + ε)-path comes this near to where a move is reported to be blocked.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// The error allowed between two reported points, or between a report and a move, at
    /// coordinates of this `magnitude`.
    #[inline]
    pub fn allowance(&self, magnitude: f64) -> f64 {
        2.0 * self.tolerance
            + PRINTING_ERROR * self.clearance
            + 4.0 * rounding_slack(self.radius + self.clearance, magnitude)
    }

    /// The answer to the move `sent` as a planner should see it, or why it is impossible.
    ///
    /// `sent` begins where the robot last said it was. Without a tolerance, an arrival is taken to
    /// be at the goal. Keys that mean nothing in this answer are dropped.
    #[inline]
    pub fn check<const N: usize>(
        &self,
        sent: Segment<N>,
        answer: &Answer<N>,
    ) -> Result<Answer<N>, ImpossibleAnswer> {
        if !answer.blocked && answer.at == sent.to && answer.target.is_none() {
            return Ok(Answer::arrived(sent.to));
        }
        let allowed = self.allowance(sent.from.magnitude().max(sent.to.magnitude()));
        let within = |error: f64, what: &str, point: Point<N>, problem: &str| {
            if point.is_finite() && error <= allowed {
                return Ok(());
            }
            Err(impossible(&sent.to, what, &point.0, error, problem))
        };
        let (mut seen, at) = (*answer, answer.at);
        if answer.blocked {
            within(sent.distance(at), "position", at, "off the commanded line")?;
        } else {
            let problem = "from the goal, yet the move was not blocked";
            within(at.distance(sent.to), "position", at, problem)?;
            seen = Answer::arrived(if self.tolerance == 0.0 { sent.to } else { at });
        }
        if let Some(contact) = seen.contact {
            let error = (contact.distance(at) - self.radius).abs();
            within(error, "contact", contact, "off the robot's surface")?;
        }
        seen.target = answer.target.filter(|_| self.searches);
        if let Some(target) = seen.target {
            let error = sent.distance(target) - self.radius;
            within(error, "target", target, "out of the robot's reach")?;
        }
        Ok(seen)
    }

    /// Whether a checked answer to the move `sent` is as exact as arithmetic allows.
    ///
    /// Only while every answer is does a bare stop on a travelled line contradict the past. A robot
    /// that rounds may brush a wall that it missed before. So may a point, which can be on either side
    /// of a wall that it travels in, and so never counts as exact.
    #[inline]
    pub fn is_exact<const N: usize>(&self, sent: Segment<N>, answer: &Answer<N>) -> bool {
        let rounding = || rounding_slack(self.radius + self.clearance, answer.at.magnitude());
        self.tolerance == 0.0
            && self.radius > 0.0
            && (!answer.blocked || sent.distance(answer.at) <= rounding())
    }

    /// The open ball that no (r + ε)-path enters, given a checked answer that is blocked.
    #[inline]
    pub fn forbidden<const N: usize>(&self, answer: &Answer<N>) -> Ball<N> {
        match answer.contact {
            Some(contact) => Ball::new(contact, self.radius + self.margin),
            // Some obstacle point is r from here, so all that is within ε is too near to it.
            None => Ball::new(answer.at, self.margin),
        }
    }
}

#[cold]
fn impossible(
    goal: &dyn fmt::Display,
    what: &str,
    point: &[f64],
    error: f64,
    problem: &str,
) -> ImpossibleAnswer {
    let fault = if point.iter().all(|x| x.is_finite()) {
        format!("is {error:.3e} {problem}; if the robot is that imprecise, raise the tolerance")
    } else {
        "is not finite".to_owned()
    };
    ImpossibleAnswer(format!(
        "impossible answer to the move to {goal}: the {what} {point:?} {fault}"
    ))
}
