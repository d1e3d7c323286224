use crate::World;
use crate::index::Index;
use crate::lattice::{self, Node};
use hashbrown::HashSet;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Margins, Task};

/// What [`check_coverage`] found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Coverage<const N: usize> {
    /// How many required points were tested.
    pub checked: usize,
    /// Those that the route did not pass within r + ε of, or within the radius of its tool.
    pub missed: Vec<Point<N>>,
}

/// Tests a route against COVER: it must pass within r + ε of every point that is within r of an
/// (r + ε)-path from the start. A tool's radius takes the place of both lengths, but for the
/// [`inset`](Margins::inset) where the path is at a face of the bounds.
///
/// A ball of radius r + ε floods a lattice of the given `spacing`, by exact sweeps, so every point
/// reported is truly required. The cost is one visit to each lattice point that it reaches. The
/// flood cannot find a gap much tighter than `spacing`: give a `known_path` from the start through
/// such gaps, or an empty one.
///
/// # Panics
/// If `spacing` is not above 0.
#[inline(never)]
pub fn check_coverage<const N: usize>(
    world: &dyn World<N>,
    task: &Task<N>,
    route: &[Point<N>],
    known_path: &[Point<N>],
    spacing: f64,
) -> Coverage<N> {
    assert!(spacing > 0.0, "the spacing must be above 0");
    let ends = route.iter().zip(route.iter().skip(1).chain(route.last()));
    let moves = ends.map(|(&from, &to)| Segment::new(from, to));
    let mut flood = Flood {
        world,
        task,
        route: Index::new(moves.map(|segment| (segment.bounds(), segment)).collect()),
        spacing,
        seen: HashSet::new(),
        pending: Vec::new(),
        coverage: Coverage::default(),
    };
    if world.fits(task.start(), task.body().wide_radius()) {
        flood.enter(task.start(), [0; N]);
        flood.follow(known_path);
        flood.spread();
    }
    flood.coverage
}

struct Flood<'a, const N: usize> {
    world: &'a dyn World<N>,
    task: &'a Task<N>,
    route: Index<Segment<N>, N>,
    spacing: f64,
    seen: HashSet<Node<N>>,
    pending: Vec<Node<N>>,
    coverage: Coverage<N>,
}

impl<const N: usize> Flood<'_, N> {
    fn place(&self, node: Node<N>) -> Point<N> {
        lattice::place(self.task.start(), self.spacing, node)
    }

    /// Walks `path` for as long as it is an (r + ε)-path, and seeds the flood along it.
    fn follow(&mut self, path: &[Point<N>]) {
        let mut from = self.task.start();
        for &to in path {
            if !self.allowed(to)
                || self
                    .world
                    .sweep(Segment::new(from, to), self.wide())
                    .is_some()
            {
                return;
            }
            let steps = (from.distance(to) / self.spacing).ceil() as usize;
            for step in 1..=steps {
                let point = from.lerp(to, step as f64 / steps as f64);
                self.check_around(point);
                self.enter(
                    point,
                    lattice::node_at(self.task.start(), self.spacing, point),
                );
            }
            from = to;
        }
    }

    fn spread(&mut self) {
        while let Some(node) = self.pending.pop() {
            let from = self.place(node);
            self.check_around(from);
            for next in lattice::face_neighbours(node) {
                self.enter(from, next);
            }
        }
    }

    /// Sends the wide ball from `from` to `node`. Where it is stopped is reachable too.
    fn enter(&mut self, from: Point<N>, node: Node<N>) {
        let to = self.place(node);
        if self.seen.contains(&node) || !self.allowed(to) {
            return;
        }
        match self.world.sweep(Segment::new(from, to), self.wide()) {
            Some(contact) => self.check_around(contact.at),
            None => {
                self.seen.insert(node);
                self.pending.push(node);
            }
        }
    }

    /// Checks the ball that a reachable `center` requires.
    fn check_around(&mut self, center: Point<N>) {
        let radius =
            (self.task.tool_radius()).unwrap_or(self.task.body().radius()) - self.task.edge_gap();
        let inset = Margins::new(self.task).inset();
        self.coverage.checked += 1;
        let Some(passed) = self.nearest_on_route(center) else {
            return self.coverage.missed.push(center);
        };
        if passed.distance(center) <= self.reach() - radius {
            return;
        }
        let axes = (0..N).flat_map(|axis| [Point::unit(axis), -Point::unit(axis)]);
        let likely_gaps = [center - passed, self.world.nearest(center) - center];
        for direction in axes.chain(likely_gaps.into_iter().filter_map(Point::normalized)) {
            let can_lean = self.allowed(center + direction * inset);
            let point = center + direction * if can_lean { radius } else { radius - inset };
            self.coverage.checked += 1;
            if self.nearest_on_route(point).is_none() {
                self.coverage.missed.push(point);
            }
        }
    }

    /// The nearest point of the route, if it is within reach.
    fn nearest_on_route(&self, point: Point<N>) -> Option<Point<N>> {
        let mut least = self.reach() + 4.0 * self.task.rounding();
        let mut nearest = None;
        self.route.near(point, least, |segment| {
            let found = segment.nearest(point);
            if found.distance(point) < least {
                (nearest, least) = (Some(found), found.distance(point));
            }
            least
        });
        nearest
    }

    fn allowed(&self, point: Point<N>) -> bool {
        self.task
            .bounds()
            .is_none_or(|bounds| bounds.contains(point))
    }

    fn reach(&self) -> f64 {
        self.task.tool_radius().unwrap_or(self.wide())
    }

    fn wide(&self) -> f64 {
        self.task.body().wide_radius()
    }
}
