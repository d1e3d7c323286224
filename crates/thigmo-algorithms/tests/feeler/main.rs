//! The default planner, against simulated robots.

mod bumpers;
mod changing;
mod dimensions;
mod edges;
mod errors;
mod faults;
mod guarantee;
mod guard;
mod knowing;
mod necks;
mod pinned;
mod rooms;
mod situations;
mod thrashing;
#[path = "../boxes/trial.rs"]
#[allow(dead_code, reason = "the parts for Boxes alone")]
mod trial;

use thigmo_algorithms::feeler::Feeler;
use thigmo_sensing::Outcome;
use trial::{Run, Trial};

fn feel<const N: usize>(trial: &Trial<N>) -> Run<N> {
    trial.verified(trial.drive(&mut Feeler::new(&trial.task()), &mut trial.robot()))
}

fn succeeds<const N: usize>(trial: &Trial<N>) -> Run<N> {
    let run = feel(trial);
    trial.assert_done(&run);
    run
}

fn is_unreachable<const N: usize>(trial: &Trial<N>) -> Run<N> {
    let run = feel(trial);
    assert!(
        matches!(run.outcome, Outcome::Unreachable(_)),
        "{:?}: {trial}",
        run.outcome
    );
    run
}
