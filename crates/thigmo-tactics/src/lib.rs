//! Feeler's standard tactics for a robot that knows nothing beforehand, in any dimension.

mod approach;
mod directions;
mod docks;
mod hops;
mod lanes;
mod necks;
mod probes;
mod slivers;

pub use docks::Docks;
pub use hops::Hops;
pub use lanes::Lanes;
pub use necks::Necks;
pub use probes::Probes;
pub use slivers::Slivers;

use std::any::Any;
use thigmo_feeler::Tactic;

/// A dock in the plane takes far fewer touches to feel out than one in space, and someone may be watching.
const DOCK_BUMPS_IN_THE_PLANE: u32 = 200;

thigmo_geometry::precompile!(standard);

/// Those of these tactics that do anything in `N` dimensions, in their order, as compiled in this crate.
#[inline(never)]
pub fn standard<const N: usize>() -> Vec<Box<dyn Tactic<N>>> {
    let mut all: Vec<Box<dyn Tactic<N>>> = vec![Box::new(Hops::default())];
    let mut docks = Docks::default();
    if const { N == 2 } {
        docks.most_bumps = DOCK_BUMPS_IN_THE_PLANE;
    } else {
        all.push(Box::new(Probes::default()));
    }
    if const { N == 3 }
        && let Some(all) = (&mut all as &mut dyn Any).downcast_mut::<Vec<Box<dyn Tactic<3>>>>()
    {
        all.push(Box::new(Necks::default()));
    }
    all.push(Box::new(Slivers::default()));
    all.push(Box::new(Lanes::default()));
    all.push(Box::new(docks));
    all
}
