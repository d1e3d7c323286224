//! The static layer of a costmap: the nodes that a prior or a memory rules out.

use crate::foreknowledge::{Foreknowledge, Map};
use hashbrown::HashMap;
use std::array::from_fn;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use thigmo_geometry::lattice::{Block, Cubic, Index, Lattice};
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Margins, Task};

/// How many nodes from an end a way out of a mapped wall is looked for.
const DEEPEST: i32 = 256;

/// Bumps are filed by this many axes, so that each is in few bins.
const BIN_AXES: usize = 3;

/// Nodes are looked up one by one, so a large map costs nothing where the search does not go.
pub(super) struct Layer<const N: usize> {
    start: Point<N>,
    lattice: Cubic<N>,
    /// It is only read, so a panic cannot leave it half changed.
    map: AssertUnwindSafe<Option<Arc<dyn Map<N>>>>,
    /// How far a node must be from a solid point, as from a contact.
    inflation: f64,
    /// The inflated bumps that reach into each bin.
    bumps: HashMap<Index<N>, Vec<Ball<N>>>,
    /// Round an end that is ruled out: where nodes may be as deep in the layer as this.
    exits: Vec<(Ball<N>, f64)>,
}

impl<const N: usize> Layer<N> {
    pub(super) fn new(task: &Task<N>, lattice: Cubic<N>, known: &Foreknowledge<N>) -> Self {
        let (radius, spare) = (task.body().radius(), Margins::new(task).margin());
        let mut layer = Self {
            start: task.start(),
            lattice,
            map: AssertUnwindSafe(known.map.clone()),
            inflation: radius + spare - lattice.covering_radius(),
            bumps: HashMap::new(),
            exits: Vec::new(),
        };
        for bump in &known.bumps {
            layer.add(match bump.contact {
                Some(contact) => Ball::new(contact, layer.inflation),
                None => Ball::new(bump.stop, layer.inflation - bump.radius),
            });
        }
        for end in [Some(task.start()), task.target()].into_iter().flatten() {
            layer.open_exit(end);
        }
        layer
    }

    pub(super) fn blocks(&self, node: Index<N>) -> bool {
        let point = self.start + self.lattice.point(node);
        let exits = self.exits.iter();
        let near = exits.filter(|(exit, _)| exit.center.distance(point) <= exit.radius);
        self.depth(point) > near.fold(0.0, |most, &(_, depth)| depth.max(most))
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.bumps.len() * (size_of::<(Index<N>, Vec<Ball<N>>)>() + 4 * size_of::<Ball<N>>())
    }

    /// How far `point` is inside what is inflated, or 0.
    fn depth(&self, point: Point<N>) -> f64 {
        let solid = (self.map.as_ref()).and_then(|map| map.nearest_solid(point, self.inflation));
        let mapped = solid.map_or(0.0, |solid| self.inflation - solid.distance(point));
        let bumps = self.bumps.get(&self.bin(point)).into_iter().flatten();
        bumps.fold(mapped, |most, ball| {
            most.max(ball.radius - ball.center.distance(point))
        })
    }

    fn bin(&self, point: Point<N>) -> Index<N> {
        let bin = |axis: usize| (point[axis] / (2.0 * self.inflation)).floor() as i64;
        from_fn(|axis| if axis < BIN_AXES { bin(axis) } else { 0 })
    }

    fn add(&mut self, ball: Ball<N>) {
        if ball.radius > 0.0 {
            let bounds = ball.bounds();
            for bin in Block::new(self.bin(bounds.min), self.bin(bounds.max)).cells() {
                self.bumps.entry(bin).or_default().push(ball);
            }
        }
    }

    /// Lets the robot go between `end` and the nearest free place along an axis.
    fn open_exit(&mut self, end: Point<N>) {
        let node = self.start + self.lattice.point(self.lattice.nearest(end - self.start));
        let (depth, step) = (self.depth(node), self.lattice.covering_radius());
        let is_out = |&length: &f64| {
            let ways = (0..N).flat_map(|axis| [length, -length].map(|x| Point::unit(axis) * x));
            ways.into_iter().any(|way| self.depth(node + way) == 0.0)
        };
        let mut lengths = (1..=DEEPEST).map(|count| f64::from(count) * step);
        if depth > 0.0
            && let Some(length) = lengths.find(is_out)
        {
            self.exits
                .push((Ball::new(node, length + 2.0 * step), depth));
        }
    }
}
