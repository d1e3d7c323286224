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
//!
//! # Navigating
//!
//! The tactic searches a lattice of pitch about 2(r + ε), which it builds only where the search goes. Each node slides to the
//! roomiest place in its cell, and edges bend round corners, so narrow doors are found. The way is then pulled taut.
//!
//! | A leg that | Costs |
//! |---|---|
//! | Keeps r + ε from the map's walls, or follows an earlier run | Its length |
//! | Keeps less, down to r + ε/2 | Up to 1.6 times that |
//! | Crosses ground that the memory has not travelled | 1.4 times |
//! | Crosses the prior's unknown cells | 2.5 times, rising to 13 as obstacles are found there |
//! | Passes a gap between mapped walls | More, once gaps of that width have proved to be shut |
//! | Goes through a believed wall | A toll for each face, and a little for its thickness |
//!
//! While a map has never been wrong, no detour is too long to avoid its walls. Unknown cells are no walls, so a scan with open edges may still cost some contacts. If the map leaves no way, the robot tries the fewest walls
//! that would open one, the nearest first. A wall that has gone lowers the toll of the rest of that solid. With both a prior and a memory,
//! the memory corrects the prior.
//!
//! # Trust
//!
//! The prior and the memory each have a score, which starts at 3 and stays within ±4.5. A *toll* is the detour that the robot will make sooner than try a believed wall. Tolls grow exponentially with the score, and at 0 or
//! less the source is ignored. Touches still count then, so a map that is wrong only near the start comes back.
//!
//! | The robot | Score |
//! |---|--:|
//! | Touches a wall where the source has one | +1 |
//! | Travels 100(r + ε) of new ground | +1 |
//! | Touches something in its open space | −0.7 |
//! | Goes through one of its walls | −2 |
//!
//! For a prior, mistakes within 5.5(r + ε) of each other count as one. Each wall that has gone also divides the tolls by 8.
//!
//! # Searching and covering
//!
//! A search first sweeps the believed floor, in lanes that end before the walls, inside a box that widens round the start. Only if the
//! target is not there does it feel along the walls. A memory counts as floor where earlier runs have been all over an area.
//!
//! A cover must touch every wall to prove that it is done, whatever it believes. Above the plane,
//! it lays its lanes in the direction in which the believed floor runs farthest, and finishes a wing before it turns back towards the start.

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
