//! The ways in which a run ends, in words for people and for programs.

use crate::evidence::Evidence;
use thigmo_sensing::{Cause, ImpossibleAnswer, Outcome};

/// An outcome, and its cause if the task was not done.
pub(crate) struct Ending {
    pub(crate) outcome: Outcome,
    pub(crate) cause: Option<Cause>,
}

impl Ending {
    pub(crate) fn done(outcome: Outcome) -> Self {
        let cause = None;
        Self { outcome, cause }
    }

    /// For evidence that leaves no (r + ε)-path to the target.
    pub(crate) fn unreachable<const N: usize>(evidence: &Evidence<N>) -> Self {
        let (cause, reason) = match evidence.target() {
            _ if evidence.target_is_out_of_bounds() => {
                (Cause::TargetOutOfBounds, "the target is outside the bounds")
            }
            _ if !evidence.allows(evidence.task().start()) => (
                Cause::TightStart,
                "the start is nearer to an obstacle than radius + clearance, and no way on was found; try a smaller clearance",
            ),
            Some(target) if !evidence.allows(target) => (
                Cause::TightTarget,
                "the target is nearer to an obstacle than radius + clearance",
            ),
            Some(_) if evidence.has_seen() => (
                Cause::NoPath,
                "the obstacles seen or otherwise known leave no way from the start to the target with room for radius + clearance",
            ),
            Some(_) if evidence.trusts_a_prior() => (
                Cause::NoPath,
                "the obstacles mapped or touched leave no way from the start to the target with room for radius + clearance",
            ),
            Some(_) => (
                Cause::NoPath,
                "the obstacles touched leave no way from the start to the target with room for radius + clearance",
            ),
            None => (
                Cause::TargetNotFound,
                "the target is nowhere that can be reached with room for radius + clearance",
            ),
        };
        Self {
            outcome: Outcome::Unreachable(reason.into()),
            cause: Some(cause),
        }
    }

    /// For a planner whose part of the run is over. Another takes over.
    pub(crate) fn trial() -> Self {
        Self::stopped(Cause::GaveUp, "this part of the run is over".to_owned())
    }

    pub(crate) fn contradiction<const N: usize>(evidence: &Evidence<N>) -> Self {
        let remedy = evidence.margins().remedy(None);
        let reason = format!(
            "the robot was blocked on ground that it had already travelled, so its touches prove nothing; {remedy}"
        );
        Self::stopped(Cause::Contradiction, reason)
    }

    pub(crate) fn stuck<const N: usize>(evidence: &Evidence<N>) -> Self {
        let (at, remedy) = (evidence.position(), evidence.margins().remedy(None));
        let reason = if at.distance(evidence.within_bounds(at)) > evidence.allowance() {
            format!(
                "the robot is blocked again and again at {at}, which is outside the bounds, and no move may end there; mend the localisation, or widen the bounds"
            )
        } else {
            format!(
                "the robot is blocked again and again at {at}, on ground that it has already travelled; {remedy}"
            )
        };
        Self::stopped(Cause::Stuck, reason)
    }

    /// For a robot that has swept all that it can get to, and says why that is not the start.
    pub(crate) fn beside_the_start(shortfall: &str) -> Self {
        let reason = format!("all that can be reached is swept, but {shortfall}");
        Self::stopped(Cause::Stuck, reason)
    }

    /// The same stop, on the way home from a cover.
    pub(crate) fn after_the_cover(mut self) -> Self {
        if let Outcome::Stopped(reason) = &mut self.outcome {
            reason.insert_str(0, "all is swept, but on its way back to the start ");
        }
        self
    }

    pub(crate) fn unsettled(jumps: usize) -> Self {
        let reason = format!(
            "the position has jumped {jumps} times, and never held still for long enough to prove anything; mend the localisation"
        );
        Self::stopped(Cause::Contradiction, reason)
    }

    fn stopped(cause: Cause, reason: String) -> Self {
        Self {
            outcome: Outcome::Stopped(reason),
            cause: Some(cause),
        }
    }
}

impl From<ImpossibleAnswer> for Ending {
    fn from(fault: ImpossibleAnswer) -> Self {
        Self::stopped(Cause::ImpossibleAnswer, fault.to_string())
    }
}
