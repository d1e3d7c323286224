//! Layers above Feeler that make a job of a task: a battery, a robot that is carried, and areas in turn.

mod battery;
mod charging;
mod excursion;
mod frontier;
mod in_range;
mod job;
mod journey;
mod logbook;
mod stitching;
mod touring;
mod trodden;

use crate::confined::confined;
use crate::relay::{Make, Staging, Trusting};
use charging::Charging;
use std::sync::Arc;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Planner, Task};
use touring::Touring;

/// A planner for `task` that heeds all that it is `told`, out of the Feelers that `feeler` makes.
///
/// | Layer, from the outside in | Sees to it that |
/// |---|---|
/// | Trusting | No verdict rests on a mapped wall that the robot has passed or seen through |
/// | Charging | The robot is at its dock in time, and goes on after it was carried |
/// | Touring | Named areas are covered in turn |
/// | Staging | The job is done by what is believed, before the proof |
/// | [`Confined`](crate::Confined) | The body stays in the zone |
#[inline(never)]
pub fn equip<const N: usize>(
    task: &Task<N>,
    told: &Foreknowledge<N>,
    feeler: impl Fn(&Task<N>, &Foreknowledge<N>) -> Box<dyn Planner<N>> + Send + Sync + 'static,
) -> Box<dyn Planner<N>> {
    layered(
        *task,
        told,
        Arc::new(move |task, told| confined(feeler(task, told), task, told)),
    )
}

#[inline(never)]
fn layered<const N: usize>(
    task: Task<N>,
    told: &Foreknowledge<N>,
    stage: Make<N>,
) -> Box<dyn Planner<N>> {
    let staged: Make<N> = Arc::new(move |task, told| Staging::wrap(task, told, stage.clone()));
    let toured: Make<N> = Arc::new(move |task, told| Touring::wrap(task, told, staged.clone()));
    Trusting::wrap(
        &task,
        told,
        Box::new(move |told| Box::new(Charging::new(&task, told, toured.clone()))),
    )
}
