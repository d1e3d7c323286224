use super::jumps::Jumps;
use crate::ending::Ending;
use crate::evidence::Reading;
use crate::plugin::Tactics;
use crate::scout::{Move, Scout};
use thigmo_geometry::Point;

/// How far the past can be trusted. The defaults are those of a world that stands still.
#[expect(
    unused_variables,
    reason = "the defaults keep the names that explain them"
)]
pub(crate) trait Regime<const N: usize>: Send {
    /// Whether one touch is a proof, for good.
    fn touches_last(&self) -> bool {
        true
    }

    /// What the answer to the move `made` from `from` amounts to. `None` if it has been dealt with.
    fn interpret(
        &mut self,
        scout: &mut Scout<N>,
        (from, made): (Point<N>, Move<N>),
        reading: Reading<N>,
        tactics: &Tactics<N>,
    ) -> Option<Reading<N>> {
        Some(reading)
    }

    /// Lifts the touches that the last move has `contradicted`, or has gone through.
    fn lift_what_has_gone(&mut self, scout: &mut Scout<N>, contradicted: Vec<usize>) {}

    /// Whether the robot has tried for so long that it should wait, as if it were stuck.
    fn breaks_off(&mut self, scout: &mut Scout<N>) -> bool {
        false
    }

    /// Called when the robot is stuck. Returns whether it is to wait, and look again.
    fn may_get_unstuck(&mut self, scout: &mut Scout<N>) -> bool {
        false
    }

    /// Whether it has been stuck, and gone on.
    fn was_stuck(&self) -> bool {
        false
    }

    /// A gap is closed, or the target is nearer.
    fn note_gain(&mut self) {}

    /// Called with a verdict in hand. Returns whether it must be proved again, since it may rest on
    /// what was touched only once, or on what was reported before a jump.
    fn look_again(&mut self, scout: &mut Scout<N>) -> Result<bool, Ending> {
        Ok(false)
    }

    /// Ends the look, and waits if that leaves any touch in doubt. Returns whether it does.
    fn doubt_single_touches(&mut self, scout: &mut Scout<N>) -> bool {
        false
    }

    /// Returns whether there were any. They may close a way that is open.
    fn doubt_touches_before_the_jump(&mut self, scout: &mut Scout<N>) -> bool {
        false
    }

    /// Called as the robot is about to set out on a trip.
    fn set_out(&mut self, scout: &mut Scout<N>) {}

    /// Lets so many `moves` pass, if time can help.
    fn wait(&mut self, scout: &mut Scout<N>, moves: usize) {}

    fn jumps(&self) -> Jumps {
        Jumps::default()
    }

    fn memory_bytes(&self) -> usize {
        0
    }
}

pub(super) struct Still;

impl<const N: usize> Regime<N> for Still {}
