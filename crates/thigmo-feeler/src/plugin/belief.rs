use super::Guesses;
use crate::evidence::Evidence;
use thigmo_sensing::Sight;

/// What a move is expected to cost: that walls go on, or what a map shows. It may be wrong.
///
/// A belief speaks through [`Guess`](crate::Guess)es, which add to the length of the legs that meet them. The core
/// caps each charge, so a belief can make a way costly but never close it. For runs to repeat, the
/// same calls must give the same results.
pub trait Belief<const N: usize>: Send {
    /// Brings the guesses up to date. It is called before the first move, and after each answer.
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &mut Guesses<N>);

    /// Takes what the robot has seen. It is no part of the evidence.
    fn see(&mut self, sight: &Sight<N>, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        let _ = (sight, evidence, guesses);
    }

    /// The bytes held now, for the memory budget.
    fn memory_bytes(&self) -> usize {
        0
    }
}
