//! What Feeler believes by a map and a memory, and the tactic that steers by that.
//!
//! | Module | Job |
//! |---|---|
//! | `mapped`, `gaps`, `recalled`, `spots`, `tracks`, `trust` | Each source, and its record in this run |
//! | `terrain` | Both together: the believed map that all tactics read |
//! | `view`, `shape` | With this run's touches: the price of a leg, and where there is room |
//! | `mesh`, `search`, `way` | A graph over that, and ways through it |
//! | `pursuit`, `finder` | To a known target |
//! | `floor_search` | Over the floor, in a search |
//! | `depths` | The order of a cover |

mod buckets;
mod cost;
mod depths;
mod finder;
mod floor_search;
mod gaps;
mod mapped;
mod mesh;
mod pieces;
mod pursuit;
mod radii;
mod recalled;
mod search;
mod shape;
mod spots;
mod tactic;
mod terrain;
#[cfg(test)]
mod tests;
mod tracks;
mod trust;
mod view;
mod way;

use tactic::Guide;
use terrain::Terrain;
use thigmo_feeler::{BelievedMap, Tactic};
use thigmo_sensing::Task;
use thigmo_sensing::foreknowledge::Foreknowledge;

thigmo_geometry::precompile!(guide);

/// The map that `foreknowledge` makes for `task`, and the tactic that steers by it.
#[inline(never)]
pub fn guide<const N: usize>(
    task: &Task<N>,
    foreknowledge: &Foreknowledge<N>,
) -> (Box<dyn BelievedMap<N>>, Box<dyn Tactic<N>>) {
    let terrain = Terrain::new(task, foreknowledge);
    let guide = Guide::new(task, &terrain);
    (Box::new(terrain), Box::new(guide))
}
