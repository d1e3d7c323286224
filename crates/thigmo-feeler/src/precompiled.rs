//! Compiles the core once for every dimension.

use crate::{Core, Coverage, Guesses};
use thigmo_sensing::{Planner, Task};

thigmo_geometry::precompile!(planner);

fn planner<const N: usize>(task: &Task<N>) -> Box<dyn Planner<N>> {
    // Only plug-ins call these.
    std::hint::black_box((
        Coverage::<N>::gap_in as *const (),
        Guesses::<N>::hold as *const (),
    ));
    Box::new(Core::new(task, None, Vec::new(), Vec::new(), planner))
}
