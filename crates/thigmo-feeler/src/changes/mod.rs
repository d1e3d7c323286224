//! What the core does about a world that may change: it tries again, touches twice, and follows jumps
//! of the position. `docs/changing.md` has the promise that this serves.

mod changing;
mod jumps;
mod looks;
mod regime;
mod retries;

pub(crate) use regime::Regime;

use thigmo_sensing::Task;

pub(crate) fn regime_of<const N: usize>(task: &Task<N>) -> Box<dyn Regime<N>> {
    match task.may_jump() {
        true => Box::new(changing::Changing::default()),
        false => Box::new(regime::Still),
    }
}
