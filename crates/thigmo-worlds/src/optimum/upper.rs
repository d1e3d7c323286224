//! An upper bound in any dimension: paths through ever finer lattices, pulled tight.

use super::space::Space;
use crate::Shape;
use crate::fit::push_clear;
use crate::lattice::{self, Node, Search};
use crate::random::Random;
use crate::sweep::above_hole;
use hashbrown::HashMap;
use thigmo_geometry::Point;

/// How many nodes all the searches together may hold.
const MOST_NODES: usize = 400_000;

/// How much nearer each lattice's nodes are than those of the one before.
const REFINEMENT: f64 = 0.6;

/// Above 1, a search prefers being quick to being shortest.
const HASTE: f64 = 1.5;

const MOST_DOORS: usize = 500;
const SHORTCUTS: usize = 4_000;

pub(super) fn bound<const N: usize>(space: &Space<N>) -> f64 {
    let mut spacing = (space.ends.length() / 4.0).max(space.radius);
    let (mut budget, mut least) = (MOST_NODES, f64::INFINITY);
    let doors = doors(space);
    while budget > 0 && spacing > space.radius / 4.0 {
        if let Some(mut path) = search(space, &doors, spacing, &mut budget) {
            tighten(space, &mut path);
            least = least.min(path.windows(2).map(|leg| leg[0].distance(leg[1])).sum());
        }
        spacing *= REFINEMENT;
    }
    least
}

/// Two points on the axis of a shell's hole, one to each side. No lattice finds a tight hole.
type Door<const N: usize> = [Point<N>; 2];

/// The doors that the ball can pass, each in both directions.
fn doors<const N: usize>(space: &Space<N>) -> Vec<Door<N>> {
    let mut doors = Vec::new();
    space.world.shapes(&mut |shape, _| {
        if let Shape::Shell(shell) = shape
            && doors.len() < MOST_DOORS
        {
            let [a, b] = [-space.radius, space.radius].map(|height| above_hole(shell, height));
            if space.fits(a) && space.fits(b) && space.is_free(a, b) {
                doors.extend([[a, b], [b, a]]);
            }
        }
    });
    doors
}

/// A path from the target back to the start.
fn search<const N: usize>(
    space: &Space<N>,
    doors: &[Door<N>],
    spacing: f64,
    budget: &mut usize,
) -> Option<Vec<Point<N>>> {
    let (start, target) = (space.ends.from, space.ends.to);
    // A node that is too near to a wall stands back from it, which threads narrow gaps.
    let settle = |node: Node<N>| {
        let place = lattice::place(start, spacing, node);
        let place = push_clear(space.world, place, space.radius)?;
        space.within_limits(place, 0.0).then_some(place)
    };
    let (mut search, mut places) = (Search::new(), HashMap::new());
    let mut detours: HashMap<Node<N>, Door<N>> = HashMap::new();
    places.insert([0; N], Some(start));
    while let Some((node, _)) = search.pop().filter(|_| *budget > 0) {
        let here = places[&node]?;
        if space.is_free(here, target) {
            let mut path = vec![target];
            for node in search.trail(node) {
                path.extend(places[&node]);
                path.extend(
                    detours
                        .get(&node)
                        .into_iter()
                        .flat_map(|&[entry, exit]| [exit, entry]),
                );
            }
            return Some(path);
        }
        let near = |door: &&Door<N>| door[0].distance(here) < spacing + space.radius;
        let open: Vec<_> = (doors.iter().filter(near))
            .filter(|door| space.is_free(here, door[0]))
            .collect();
        let straight = lattice::face_neighbours(node).map(|next| (next, None));
        let beyond = open.into_iter().flat_map(|door| {
            let exit = lattice::node_at(start, spacing, door[1]);
            (lattice::face_neighbours(exit).chain([exit])).map(|next| (next, Some(*door)))
        });
        for (next, door) in straight.chain(beyond) {
            let there = *places.entry(next).or_insert_with(|| {
                *budget = budget.saturating_sub(1);
                settle(next)
            });
            if let Some(there) = there.filter(|_| search.steps(next).is_none())
                && space.is_free(door.map_or(here, |[_, exit]| exit), there)
            {
                let remaining = HASTE * there.distance(target) / spacing;
                search.push(node, next, remaining as u64);
                detours.extend(door.map(|door| (next, door)));
            }
        }
    }
    None
}

/// Replaces random parts of `path` by straight moves, where those are free.
fn tighten<const N: usize>(space: &Space<N>, path: &mut Vec<Point<N>>) {
    let mut random = Random::new(0);
    for _ in 0..SHORTCUTS {
        let legs = path.len() - 1;
        let first = random.below(legs);
        let span = 1 << random.below(legs.ilog2() as usize + 1);
        let last = (first + 1 + random.below(span)).min(legs - 1);
        let [from, to] =
            [first, last].map(|leg| path[leg].lerp(path[leg + 1], random.between(0.0, 1.0)));
        let old = path[first + 1..=last].iter().chain([&to]);
        let (length, _) = old.fold((0.0, from), |(sum, at), &next| {
            (sum + at.distance(next), next)
        });
        if from.distance(to) < length - space.radius * 1e-6 && space.is_free(from, to) {
            path.splice(first + 1..=last, [from, to]);
        }
    }
}
