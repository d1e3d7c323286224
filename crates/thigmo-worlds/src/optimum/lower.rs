//! A proved lower bound above the plane.
//!
//! Mark a path after every h of its length, and round each mark to a lattice of spacing h. Each is
//! then at most one step in every coordinate from the one before, and in a cell where the ball may
//! fit. So a path is no shorter than h times the fewest such steps, less one.

use super::space::Space;
use crate::lattice::{self, Node, Search};
use hashbrown::HashMap;

/// How many steps the search may consider.
const MOST_STEPS: usize = 8_000_000;

/// How many cells it may hold.
const MOST_CELLS: usize = 400_000;

pub(super) fn bound<const N: usize>(space: &Space<N>) -> f64 {
    // Cells this small cannot step over a wall of no thickness.
    let spacing = 0.99 * space.radius / (N as f64).sqrt();
    let (start, straight) = (space.ends.from, space.ends.length());
    if straight / spacing > f64::from(i32::MAX / 2) {
        return straight;
    }
    let goal = lattice::node_at(start, spacing, space.ends.to);
    let remaining = |node: Node<N>| (0..N).map(|i| node[i].abs_diff(goal[i])).max().unwrap_or(0);
    let least_gap = space.world.reach(space.radius).overlap - spacing * (N as f64).sqrt() / 2.0;
    let may_fit = |node: Node<N>| {
        let center = lattice::place(start, spacing, node);
        space.within_limits(center, spacing) && space.world.distance(center) >= least_gap
    };
    let (mut search, mut open) = (Search::new(), HashMap::new());
    let (neighbours, mut least) = (3_usize.pow(N as u32), 0);
    for _ in 0..MOST_STEPS / neighbours {
        let Some((node, steps)) = search.pop() else {
            return f64::INFINITY;
        };
        least = steps + remaining(node);
        if node == goal || open.len() > MOST_CELLS {
            break;
        }
        for code in 0..neighbours {
            let next =
                std::array::from_fn(|i| node[i] + (code / 3_usize.pow(i as u32) % 3) as i32 - 1);
            if search.steps(next).is_none_or(|known| steps + 1 < known)
                && *open.entry(next).or_insert_with(|| may_fit(next))
            {
                search.push(node, next, remaining(next).into());
            }
        }
    }
    straight.max((f64::from(least) - 1.0) * spacing)
}
