//! Extends the atlas, splits its cells, and enters touches and guesses in it.

use super::cells::{Atlas, Cell, Change, HORIZON, Link};
use super::partition::{CellId, Partition};
use crate::evidence::{Barrier, Edge};
use crate::plugin::{Held, News};
use thigmo_gaps::{halves, longest_axis};
use thigmo_geometry::covering::{holds_a_corner, is_enclosed};
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::Task;

/// As shares of the margin: the side of an examined cell, and of one that has no allowed corner.
const EXAMINED: [f64; 2] = [0.5, 1.0 / 32.0];

/// The most cells that one examination looks at, so that it ends soon in any dimension.
const MOST_EXAMINED: usize = 10_000;

impl<const N: usize> Atlas<N> {
    /// An atlas of a few cells, round the start and the zone's edge.
    pub(crate) fn new(task: &Task<N>, edge: Option<Edge<N>>) -> Self {
        Self::with_guesses(task, edge, Vec::new())
    }

    fn with_guesses(task: &Task<N>, edge: Option<Edge<N>>, guesses: Vec<Option<Held<N>>>) -> Self {
        let (bounds, scale) = (task.bounds(), task.body().wide_radius());
        let extent = clip(Aabb::around(task.start(), scale), bounds);
        let mut atlas = Self {
            balls: Vec::new(),
            berths: Vec::new(),
            edge,
            guesses,
            changes: Vec::new(),
            cells: Vec::new(),
            partition: Partition::new(),
            extent,
            bounds,
            scale,
            focused: [None; 2],
            list_bytes: 0,
        };
        let first = atlas.furnished(extent, &[], 0..atlas.guesses.len() as u32);
        atlas.cells.push(first);
        if let Some(edge) = &atlas.edge {
            atlas.extend_to(edge.zone.bounds().grown(2.0 * scale));
        }
        atlas
    }

    /// Adds cells, doubling the extent each time, until they hold `region` or reach the bounds.
    pub(crate) fn extend_to(&mut self, region: Aabb<N>) {
        let wanted = clip(region.union(&self.extent), self.bounds);
        loop {
            let (extent, size) = (self.extent, self.extent.size());
            let short =
                (0..N).filter(|&i| wanted.min[i] < extent.min[i] || wanted.max[i] > extent.max[i]);
            let Some(axis) = short.min_by(|&a, &b| size[a].total_cmp(&size[b])) else {
                return;
            };
            let upwards = wanted.max[axis] > extent.max[axis];
            let face = if upwards {
                extent.max[axis]
            } else {
                extent.min[axis]
            };
            let mut outer = extent;
            outer.min[axis] = if upwards { face } else { face - size[axis] };
            outer.max[axis] = if upwards { face + size[axis] } else { face };
            let outer = clip(outer, self.bounds);
            let neighbours = self
                .partition
                .select(extent, |region| region.intersects(&outer));
            let id = self.cells.len() as CellId;
            self.partition.cut_root(axis, face, id, upwards);
            (self.extent, self.focused) = (extent.union(&outer), [None; 2]);
            let cell = self.furnished(outer, &[], 0..self.guesses.len() as u32);
            self.cells.push(cell);
            self.connect(id, &neighbours, None);
        }
    }

    /// Kills the cells and the links that `barrier` rules out, and marks the links that it blocks.
    pub(crate) fn forbid(&mut self, barrier: &Barrier<N>) {
        let (ball, number) = (barrier.ball, self.balls.len() as u32);
        self.extend_to(ball.bounds().grown(self.scale));
        self.balls.push(ball);
        self.berths.push(barrier.berth);
        for id in self.live_cells(|region| ball.meets(region)) {
            self.cells[id as usize].touches.push(number);
            self.list_bytes += size_of::<u32>();
            let cell = self.cell(id);
            if holds_a_corner(&ball, &cell.region)
                && is_enclosed(&cell.region, &cell.touches, &self.balls)
            {
                self.detach(id);
                self.cells[id as usize].dead = true;
            } else {
                self.obstruct(id);
            }
        }
    }

    /// Reprices the links that a change of the guesses affects, with the robot at `position`.
    pub(crate) fn take_in(&mut self, news: News<N>, position: Point<N>) {
        match news {
            News::Added(guess) => {
                let horizon = Aabb::around(position, HORIZON * self.scale);
                if let Some(near) = guess.bounds.intersection(&horizon) {
                    self.extend_to(near.grown(self.scale));
                }
                for id in self.live_cells(|region| guess.affects(region)) {
                    (self.cells[id as usize].guesses).push(self.guesses.len() as u32);
                    self.list_bytes += size_of::<u32>();
                    self.surcharge(id, &guess);
                }
                self.guesses.push(Some(guess));
            }
            News::Withdrawn(gone) => {
                if let Some(guess) = self.guesses[gone.0 as usize].take() {
                    for id in self.live_cells(|region| guess.affects(region)) {
                        self.reprice(id);
                    }
                }
            }
        }
    }

    /// An atlas with the same guesses and extent, and no touches.
    pub(crate) fn blanked(&self, task: &Task<N>) -> Self {
        let mut blank = Self::with_guesses(task, self.edge.clone(), self.guesses.clone());
        // A smaller one might be swept to its rim, which stands for all beyond it.
        blank.extend_to(self.extent);
        blank
    }

    /// Halves a live cell. The lower half keeps its number; the upper half's is returned.
    pub(crate) fn split(&mut self, id: CellId) -> CellId {
        let Cell {
            region,
            links,
            settled,
            touches,
            guesses,
            ..
        } = self.detach(id);
        let (axis, upper) = (longest_axis(&region), self.cells.len() as CellId);
        self.partition.cut_cell(region.center(), axis, upper);
        let [below, above] = halves(&region, axis).map(|half| Cell {
            settled,
            ..self.furnished(half, &touches, guesses.iter().copied())
        });
        self.cells[id as usize] = below;
        self.cells.push(above);
        let mut neighbours: Vec<_> = links.iter().map(|link| link.to).collect();
        self.connect(id, &neighbours, Some(&region));
        neighbours.push(id);
        self.connect(upper, &neighbours, Some(&region));
        upper
    }

    /// Splits cells until they shrink steadily to the side `finest` at `point`, so that the way
    /// through their middles is nearly as short as the best way.
    pub(crate) fn focus_on(&mut self, point: Point<N>, finest: f64) {
        self.extend_to(Aabb::around(point, finest));
        let is_repeat = self.focused.contains(&Some((point, finest)));
        self.focused = [self.focused[1], Some((point, finest))];
        if is_repeat {
            return;
        }
        // The cells round a point number 3^N to a level, so above 3-D only its own cell is split.
        let coarse = |region: &Aabb<N>| {
            let side = region.size().magnitude();
            side > finest && region.distance(point) <= if N <= 3 { side } else { 0.0 }
        };
        let mut pending = self.partition.select(self.extent, coarse);
        while let Some(id) = pending.pop() {
            if !self.cell(id).dead && coarse(&self.cell(id).region) {
                pending.extend([id, self.split(id)]);
            }
        }
    }

    /// Splits the cells within r + ε of `point` until none reaches across a gap that is closed by a
    /// small share of the `margin`.
    pub(crate) fn examine(&mut self, point: Point<N>, margin: f64) {
        let near = Ball::new(point, self.scale);
        let mut pending = self.live_cells(|region| near.meets(region));
        for _ in 0..MOST_EXAMINED {
            let Some(id) = pending.pop() else { return };
            let Cell {
                region, touches, ..
            } = self.cell(id);
            let is_free = |corner: usize| {
                let corner = Point::from_fn(|i| [region.min, region.max][corner >> i & 1][i]);
                let mut balls = touches.iter().map(|&touch| self.balls[touch as usize]);
                balls.all(|ball| ball.center.distance(corner) >= ball.radius)
            };
            let side = region.size().magnitude() / margin;
            let is_vague = side > EXAMINED[0] || side > EXAMINED[1] && !(0..1 << N).any(is_free);
            if is_vague && !touches.is_empty() && near.meets(region) {
                pending.extend([id, self.split(id)]);
            }
        }
    }

    fn blank(region: Aabb<N>) -> Cell<N> {
        Cell {
            region,
            links: Vec::new(),
            dead: false,
            settled: false,
            touches: Vec::new(),
            guesses: Vec::new(),
            is_at_edge: false,
        }
    }

    /// A cell with no links yet, and with those of `touches` and `guesses` that bear on it.
    fn furnished(
        &mut self,
        region: Aabb<N>,
        touches: &[u32],
        guesses: impl Iterator<Item = u32>,
    ) -> Cell<N> {
        let mut cell = Self::blank(region);
        let meets = |&&touch: &&u32| self.balls[touch as usize].meets(&region);
        let touches = Vec::from_iter(touches.iter().filter(meets).copied());
        let nearest = |edge: &Edge<N>| edge.ball_near(region.center(), cell.diameter() / 2.0);
        let edge = self.edge.as_ref().and_then(nearest);
        cell.is_at_edge = edge.is_some();
        cell.dead = edge.is_some_and(|ball| ball.encloses(&region))
            || is_enclosed(&region, &touches, &self.balls);
        if !cell.dead {
            let affects = |&id: &u32| {
                (self.guesses[id as usize].as_ref()).is_some_and(|guess| guess.affects(&region))
            };
            (cell.touches, cell.guesses) = (touches, guesses.filter(affects).collect());
            self.list_bytes += (cell.touches.len() + cell.guesses.len()) * size_of::<u32>();
        }
        cell
    }

    /// The live cells whose regions pass `wanted`. A region must pass if one inside it does.
    fn live_cells(&self, wanted: impl Fn(&Aabb<N>) -> bool) -> Vec<CellId> {
        let mut cells = self.partition.select(self.extent, wanted);
        cells.retain(|&id| !self.cell(id).dead);
        cells
    }

    /// Takes a cell out of the graph, and gives it back with its lists.
    fn detach(&mut self, id: CellId) -> Cell<N> {
        let blank = Self::blank(self.cell(id).region);
        let cell = std::mem::replace(&mut self.cells[id as usize], blank);
        for link in &cell.links {
            (self.cells[link.to as usize].links).retain(|back| back.to != id);
            self.changes.push(Change::Relinked(link.to));
        }
        self.list_bytes -= 2 * cell.links.len() * size_of::<Link>()
            + (cell.touches.len() + cell.guesses.len()) * size_of::<u32>();
        self.changes.push(Change::Replaced(id));
        cell
    }
}

fn clip<const N: usize>(region: Aabb<N>, bounds: Option<Aabb<N>>) -> Aabb<N> {
    bounds.map_or(region, |bounds| {
        Aabb::new(bounds.nearest(region.min), bounds.nearest(region.max))
    })
}
