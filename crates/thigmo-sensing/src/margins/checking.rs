//! Whether an answer can be true.

use super::sizes::{Margins, printing_angle};
use crate::{Answer, Bearing};
use std::f64::consts::{FRAC_PI_2, PI};
use std::fmt;
use thigmo_geometry::{LARGEST_LENGTH, Point, Segment, rounding_slack};

/// The one point of an answer that drift can put out of place. The others are relative to it.
const POSITION: &str = "position";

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
        if *answer == Answer::arrived(sent.to) {
            return Ok(Answer::arrived(sent.to));
        }
        let allowed = self.allowance(sent.from.magnitude().max(sent.to.magnitude()));
        let within = |error: f64, what: &str, point: Point<N>, problem: &str| {
            if point.is_finite() && error <= allowed {
                return Ok(());
            }
            let fault = self.fault(what, &point.0, error, problem);
            Err(ImpossibleAnswer::to(&sent.to, &fault))
        };
        if let Some(range) = answer
            .range
            .filter(|range| !(0.0..=LARGEST_LENGTH).contains(range))
        {
            let fault = format!("`range` is {range:?}; give the travel that is left, 0 or more");
            return Err(ImpossibleAnswer::to(&sent.to, &fault));
        }
        let (mut seen, at) = (*answer, answer.at);
        let has_jumped = self.jump(sent, answer).is_some();
        if has_jumped && answer.carried {
            seen = Answer::carried(at);
        } else if has_jumped {
            seen = if answer.blocked {
                seen
            } else {
                Answer::arrived(at)
            };
        } else if answer.blocked {
            within(sent.distance(at), POSITION, at, "off the commanded line")?;
        } else {
            let problem = "from the goal, yet the move was not blocked";
            within(at.distance(sent.to), POSITION, at, problem)?;
            seen = Answer::arrived(if self.tolerance == 0.0 { sent.to } else { at });
        }
        if let Some(contact) = seen.contact {
            let error = (contact.distance(at) - self.radius).abs();
            match within(error, "contact", contact, "off the robot's surface") {
                Err(_) if self.is_best_effort && contact.is_finite() => seen.contact = None,
                checked => checked?,
            }
        }
        let is_unsure = has_jumped || self.is_best_effort;
        if let Some(bearing) = seen.bearing {
            check_bearing(bearing, Some(sent).filter(|_| !is_unsure), allowed)
                .map_err(|fault| ImpossibleAnswer::to(&sent.to, &fault))?;
            seen.bearing = seen.bearing.filter(|_| seen.contact.is_none());
        }
        (seen.target, seen.range) = (answer.target.filter(|_| self.searches), answer.range);
        seen.is_after_a_break = answer.is_after_a_break;
        if let Some(target) = seen
            .target
            .filter(|target| !(is_unsure && is_a_place(*target)))
        {
            let error = sent.distance(target) - self.radius;
            within(error, "target", target, "out of the robot's reach")?;
        }
        Ok(seen)
    }

    /// In a changing world, how far the position has jumped during the move `sent`, if it is not
    /// where that move can end. The way that the robot took is then unknown. So it is if it was
    /// [carried](Answer::carried), in any world.
    #[inline]
    pub fn jump<const N: usize>(&self, sent: Segment<N>, answer: &Answer<N>) -> Option<f64> {
        ((self.may_jump || answer.carried) && is_a_place(answer.at)).then_some(())?;
        let length = match answer.blocked {
            true => sent.distance(answer.at),
            false => sent.to.distance(answer.at),
        };
        (answer.carried || length > self.allowance(sent.from.magnitude().max(sent.to.magnitude())))
            .then_some(length)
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

    #[cold]
    fn fault(&self, what: &str, point: &[f64], error: f64, problem: &str) -> String {
        if !point.iter().all(|x| x.is_finite()) {
            return format!("the {what} {point:?} is not finite");
        }
        let remedy = if what == POSITION && !self.may_jump {
            self.remedy(Some(error))
        } else {
            self.with_more_tolerance("check how the robot reports it", Some(error))
        };
        format!("the {what} {point:?} is {error:.3e} {problem}; {remedy}")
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
    if !(0.0..=PI + printing_angle(N)).contains(&spread) {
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
    if angle > FRAC_PI_2 + spread + printing_angle(N) + (allowed / sent.length()).asin() {
        return Err(format!(
            "the zone toward {toward} faces away from the move, by {:.0}°, and cannot have blocked it; \
             give `toward` from the centre to the obstacle, in the world's frame",
            angle.to_degrees()
        ));
    }
    Ok(())
}
