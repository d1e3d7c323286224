//! Compiles the planners once for every dimension, in debug builds.
//!
//! Below `opt-level = 2`, a crate reuses the generic code that its dependencies have compiled. Without
//! this, the library, the soak and each test crate would compile all seven dimensions anew.

use crate::Confined;
use crate::boxes::Boxes;
use crate::dstar_lite::DStarLite;
use crate::feeler::Feeler;
use std::hint::black_box;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Planner, Task};

#[used]
static DIMENSIONS: [fn(); 7] = [
    mention::<2>,
    mention::<3>,
    mention::<4>,
    mention::<5>,
    mention::<6>,
    mention::<7>,
    mention::<8>,
];

fn mention<const N: usize>() {
    black_box(planners::<N> as fn(_, _) -> _);
}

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
