//! Compiles the planners once for every dimension.

use crate::boxes::{Boxes, Storage};
use crate::bug::Bug;
use crate::dstar_lite::DStarLite;
use crate::feeler::Feeler;
use crate::{Confined, equip};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Planner, Task};

thigmo_geometry::precompile!(planners);
thigmo_geometry::precompile!([2] bug);

fn planners<const N: usize>(
    task: &Task<N>,
    known: &Foreknowledge<N>,
) -> Option<[Box<dyn Planner<N>>; 5]> {
    let feeler = Box::new(Feeler::builder(task).knowing(known).standard().build());
    Some([
        Box::new(Confined::new(feeler, task, known.zone.clone()?)),
        equip(task, known, |_, _| unreachable!()),
        Box::new(Boxes::new(task)),
        Box::new(Boxes::builder(task).storage(Storage::Dense).build().ok()?),
        Box::new(DStarLite::new(task).ok()?.knowing(known)),
    ])
}

fn bug<const N: usize>(task: &Task<N>) -> Option<Box<dyn Planner<N>>> {
    Some(Box::new(Bug::cbug(task).ok()?))
}
