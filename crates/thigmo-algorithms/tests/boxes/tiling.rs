//! A tiling from another crate.

/// Compiled here, where it can reach nothing but the public API.
#[path = "../../src/boxes/improvements/subdivision.rs"]
mod subdivision;

use crate::trial::{Job, Trial, body};
use thigmo_algorithms::boxes::Boxes;
use thigmo_worlds::{Kind, Recipe};

#[test]
fn subdivision_needs_only_the_public_api() {
    let trial = Trial::<2>::generated(Kind::Planted, Recipe::new(body(1.0, 0.2), 3).with_size(9.6));
    for trial in [Job::Nav, Job::Search, Job::Cover].map(|job| trial.job(job)) {
        let builder = Boxes::builder(&trial.task()).strategy(subdivision::Subdivision);
        let run = trial.drive(&mut builder.build().unwrap(), &mut trial.robot());
        trial.assert_done(&run);
        assert_eq!(run.route, trial.with("subdivision").run().route, "{trial}");
        assert_ne!(run.route, trial.run().route, "{trial}");
    }
}
