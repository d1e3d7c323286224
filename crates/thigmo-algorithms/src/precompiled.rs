//! Compiles the planners once for every dimension, in debug builds.

use crate::Confined;
use crate::boxes::Boxes;
use crate::dstar_lite::DStarLite;
use crate::feeler::Feeler;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Planner, Task};

thigmo_geometry::precompile!(planners);

fn planners<const N: usize>(
    task: &Task<N>,
    known: &Foreknowledge<N>,
) -> Option<[Box<dyn Planner<N>>; 3]> {
    let feeler = Box::new(Feeler::builder(task).knowing(known).standard().build());
    Some([
        Box::new(Confined::new(feeler, task, known.zone.clone()?)),
        Box::new(Boxes::builder(task).build().ok()?),
        Box::new(DStarLite::new(task).ok()?.knowing(known)),
    ])
}
