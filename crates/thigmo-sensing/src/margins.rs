use crate::{Answer, Bearing, Goal, Task};
use std::f64::consts::{FRAC_PI_2, PI};
use std::fmt;
use thigmo_geometry::{Ball, LARGEST_LENGTH, Point, Segment, rounding_slack};

/// The share of the clearance forgiven in any report, for robots that print few decimals.
const PRINTING_ERROR: f64 = 1e-4;

/// The share of the clearance that planners leave unused. It covers the printing error, and leaves
/// room for another program to confirm a proof with cells of its own.
const RESERVE: f64 = 1.0 / 128.0;

/// The angle forgiven in a bumper's zone, for robots that print two decimals of its direction.
const PRINTING_ANGLE: f64 = 0.01;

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
    is_changing: bool,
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
    /// In a changing world, the fewest moves between a touch and the one that confirms it.
    pub const SECOND_LOOK_MOVES: usize = 32;

    /// The margins of `task`.
    pub fn new<const N: usize>(task: &Task<N>) -> Self {
        let margins = Self {
            radius: task.body().radius(),
            clearance: task.body().clearance(),
            tolerance: task.tolerance(),
            searches: task.goal() == Goal::Search,
            is_changing: task.is_changing(),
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
    /// be at the goal. Keys that mean nothing in this answer are dropped. In a changing world the
    /// position may be anywhere: see [`jump`](Self::jump).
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
        let has_jumped = self.jump(sent, answer).is_some();
        if has_jumped {
            seen = if answer.blocked {
                seen
            } else {
                Answer::arrived(at)
            };
        } else if answer.blocked {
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
        if let Some(bearing) = seen.bearing {
            check_bearing(bearing, Some(sent).filter(|_| !has_jumped), allowed)
                .map_err(|fault| ImpossibleAnswer::to(&sent.to, &fault))?;
            seen.bearing = seen.bearing.filter(|_| seen.contact.is_none());
        }
        seen.target = answer.target.filter(|_| self.searches);
        if let Some(target) = seen
            .target
            .filter(|target| !(has_jumped && is_a_place(*target)))
        {
            let error = sent.distance(target) - self.radius;
            within(error, "target", target, "out of the robot's reach")?;
        }
        Ok(seen)
    }

    /// In a changing world, how far the position has jumped during the move `sent`, if it is not
    /// where that move can end. The way that the robot took is then unknown.
    #[inline]
    pub fn jump<const N: usize>(&self, sent: Segment<N>, answer: &Answer<N>) -> Option<f64> {
        (self.is_changing && is_a_place(answer.at)).then_some(())?;
        let length = match answer.blocked {
            true => sent.distance(answer.at),
            false => sent.to.distance(answer.at),
        };
        (length > self.allowance(sent.from.magnitude().max(sent.to.magnitude()))).then_some(length)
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

    /// The largest open ball that no (r + ε)-path enters, given a checked answer that is blocked.
    ///
    /// That of a bumper's zone lies ahead, and need not hold the stop. [`around_stop`](Self::around_stop)
    /// is forbidden as well.
    #[inline]
    pub fn forbidden<const N: usize>(&self, answer: &Answer<N>) -> Ball<N> {
        match (answer.contact, self.bearing(answer)) {
            (Some(contact), _) => Ball::new(contact, self.radius + self.margin),
            (None, Some(bearing)) => self.toward(answer.at, bearing),
            (None, None) => self.around_stop(answer.at),
        }
    }

    /// The ball that any block forbids. Some obstacle point is r from `stop`, so all that is within
    /// ε is too near to it.
    #[inline]
    pub fn around_stop<const N: usize>(&self, stop: Point<N>) -> Ball<N> {
        Ball::new(stop, self.margin)
    }

    /// The largest ball that is forbidden if the body was touched within `bearing` at `stop`.
    pub fn toward<const N: usize>(&self, stop: Point<N>, bearing: Bearing<N>) -> Ball<N> {
        match bearing.on(Ball::new(stop, self.radius)) {
            Some(zone) => Ball::new(zone.center, self.radius - zone.radius + self.margin),
            None => self.around_stop(stop),
        }
    }

    /// The zone of a checked answer, with a unit axis, and wider by the angle that is forgiven.
    #[inline]
    pub fn bearing<const N: usize>(&self, answer: &Answer<N>) -> Option<Bearing<N>> {
        let bearing = answer.bearing?;
        let spread = (bearing.spread + PRINTING_ANGLE).min(PI);
        Some(Bearing::new(bearing.axis()?, spread))
    }

    /// The part of a `forbidden` ball, made with these margins, in which the body would overlap the
    /// obstacle. A route that enters it contradicts the block.
    pub fn overlap<const N: usize>(&self, forbidden: Ball<N>) -> Option<Ball<N>> {
        let radius = forbidden.radius - self.margin - self.allowance(forbidden.center.magnitude());
        (radius > 0.0).then(|| Ball::new(forbidden.center, radius))
    }
}

impl ImpossibleAnswer {
    #[cold]
    fn to(goal: &dyn fmt::Display, fault: &str) -> Self {
        Self(format!("impossible answer to the move to {goal}: {fault}"))
    }
}

fn is_a_place<const N: usize>(point: Point<N>) -> bool {
    point.is_finite() && point.magnitude() <= LARGEST_LENGTH
}

/// What is wrong with a zone, if anything. Either end of `sent` is known within `allowed`.
fn check_bearing<const N: usize>(
    bearing: Bearing<N>,
    sent: Option<Segment<N>>,
    allowed: f64,
) -> Result<(), String> {
    let Bearing { toward, spread } = bearing;
    let axis = bearing.axis().ok_or_else(|| {
        format!("`toward` is {toward}, which is no direction; give a unit vector, or leave it out")
    })?;
    // π may have been rounded up.
    if !(0.0..=PI + PRINTING_ANGLE).contains(&spread) {
        return Err(format!(
            "`spread` is {spread:?}; give half the zone's width in radians, from 0 to π"
        ));
    }
    let Some(sent) = sent.filter(|sent| sent.length() > allowed) else {
        return Ok(());
    };
    let angle = ((sent.to - sent.from).dot(axis) / sent.length())
        .clamp(-1.0, 1.0)
        .acos();
    if angle > FRAC_PI_2 + spread + PRINTING_ANGLE + (allowed / sent.length()).asin() {
        return Err(format!(
            "the zone toward {toward} faces away from the move, by {:.0}°, and cannot have blocked it; \
             give `toward` from the centre to the obstacle, in the world's frame",
            angle.to_degrees()
        ));
    }
    Ok(())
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
    ImpossibleAnswer::to(goal, &format!("the {what} {point:?} {fault}"))
}
