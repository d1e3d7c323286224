//! Space as a graph of box-shaped cells, split only where a plan needs it.
//!
//! A cell is dead once the forbidden balls hold all of it. Every (r + ε)-path runs through live
//! cells that are linked, so where the graph has no path the world has none.

mod enclosure;
mod links;
mod partition;

use super::touch::Touch;
use super::touches::Touches;
use enclosure::is_enclosed;
use links::Link;
use partition::Partition;
pub(super) use partition::{CellId, halves, longest_axis};
use thigmo_geometry::{Aabb, Point, Segment};

/// A closed box of space. A dead one has no links and no touches.
pub(super) struct Cell<const N: usize> {
    pub(super) region: Aabb<N>,
    pub(super) links: Vec<Link>,
    pub(super) dead: bool,
    /// For a sweep: no place in this cell has anything left to sweep.
    pub(super) settled: bool,
    /// The touches that affect the cell, by their number.
    touches: Vec<u32>,
}

impl<const N: usize> Cell<N> {
    pub(super) fn diameter(&self) -> f64 {
        self.region.size().norm()
    }
}

/// Something that a search over the atlas must catch up with.
#[derive(Clone, Copy)]
pub(super) enum Change {
    /// The cell is new, has a new region, or died.
    Replaced(CellId),
    /// Some of the cell's links changed.
    Relinked(CellId),
}

/// The touches, and the cells between them.
pub(super) struct Atlas<const N: usize> {
    pub(super) touches: Touches<N>,
    pub(super) changes: Vec<Change>,
    cells: Vec<Cell<N>>,
    partition: Partition,
    /// The union of the cells. It holds every forbidden ball, so no path gains by leaving it.
    extent: Aabb<N>,
    bounds: Option<Aabb<N>>,
    /// The size of the robot, which tolls are proportional to.
    scale: f64,
    /// The bytes in the cells' lists.
    list_bytes: usize,
}

impl<const N: usize> Atlas<N> {
    /// An atlas of one cell, `first`, cut back to `bounds`.
    pub(super) fn new(first: Aabb<N>, bounds: Option<Aabb<N>>, scale: f64) -> Self {
        let extent = clip(first, bounds);
        Self {
            touches: Touches::new(),
            changes: Vec::new(),
            cells: vec![Self::blank(extent)],
            partition: Partition::new(),
            extent,
            bounds,
            scale,
            list_bytes: 0,
        }
    }

    pub(super) fn cells(&self) -> &[Cell<N>] {
        &self.cells
    }

    pub(super) fn cell(&self, id: CellId) -> &Cell<N> {
        &self.cells[id as usize]
    }

    pub(super) fn center(&self, id: CellId) -> Point<N> {
        self.cell(id).region.center()
    }

    pub(super) fn locate(&self, point: Point<N>) -> CellId {
        self.partition.locate(point)
    }

    /// The touches that affect a live cell.
    pub(super) fn touches_in(&self, id: CellId) -> impl Iterator<Item = &Touch<N>> {
        self.cell(id)
            .touches
            .iter()
            .map(|&touch| &self.touches.all()[touch as usize])
    }

    /// Whether the way from the middle of a live cell to `point`, which it holds, is clear.
    pub(super) fn sees(&self, id: CellId, point: Point<N>) -> bool {
        let leg = Segment::new(self.center(id), point);
        !self.touches_in(id).any(|touch| touch.blocks(&leg))
    }

    pub(super) fn settle(&mut self, id: CellId) {
        self.cells[id as usize].settled = true;
    }

    /// Adds cells, doubling the extent each time, until they hold `region` or reach the bounds.
    pub(super) fn extend_to(&mut self, region: Aabb<N>) {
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
            self.extent = extent.union(&outer);
            self.cells.push(Self::blank(outer));
            self.connect(id, &neighbours);
        }
    }

    /// Kills the cells that `touch` rules out, and reprices the links that it affects.
    pub(super) fn add(&mut self, touch: Touch<N>) {
        let influence = touch.influence();
        self.extend_to(influence.grown(self.scale));
        let number = self.touches.all().len() as u32;
        self.touches.push(touch);
        for id in self
            .partition
            .select(self.extent, |region| region.intersects(&influence))
        {
            let cell = self.cell(id);
            if cell.dead || !touch.affects(&cell.region) {
                continue;
            }
            let meets = cell.region.distance(touch.center()) < touch.forbidden.radius;
            self.cells[id as usize].touches.push(number);
            self.list_bytes += size_of::<u32>();
            let cell = self.cell(id);
            if meets && is_enclosed(&cell.region, &cell.touches, self.touches.all()) {
                self.detach(id);
                self.cells[id as usize].dead = true;
            } else {
                self.reprice(id, &touch);
            }
        }
    }

    /// Halves a live cell. The lower half keeps its number; the upper half's is returned.
    pub(super) fn split(&mut self, id: CellId) -> CellId {
        let (links, touches) = self.detach(id);
        let &Cell {
            region, settled, ..
        } = self.cell(id);
        let (axis, upper) = (longest_axis(&region), self.cells.len() as CellId);
        self.partition.cut_cell(region.center(), axis, upper);
        let [below, above] = halves(&region, axis).map(|region| {
            let touch = |&number: &u32| &self.touches.all()[number as usize];
            let mut half = Cell {
                settled,
                ..Self::blank(region)
            };
            half.dead = is_enclosed(&region, &touches, self.touches.all());
            if !half.dead {
                half.touches.extend(
                    touches
                        .iter()
                        .filter(|number| touch(number).affects(&region)),
                );
            }
            half
        });
        self.list_bytes += (below.touches.len() + above.touches.len()) * size_of::<u32>();
        self.cells[id as usize] = below;
        self.cells.push(above);
        let mut neighbours: Vec<_> = links.iter().map(|link| link.to).collect();
        self.connect(id, &neighbours);
        neighbours.push(id);
        self.connect(upper, &neighbours);
        upper
    }

    /// Splits cells until they shrink steadily to the side `finest` at `point`, so that the way
    /// through their middles is nearly as short as the best way.
    pub(super) fn focus_on(&mut self, point: Point<N>, finest: f64) {
        self.extend_to(Aabb::around(point, finest));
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

    pub(super) fn memory_bytes(&self) -> usize {
        // Lists are half empty on average.
        self.cells.len() * size_of::<Cell<N>>()
            + 2 * self.list_bytes
            + self.partition.memory_bytes()
            + self.touches.memory_bytes()
    }

    fn blank(region: Aabb<N>) -> Cell<N> {
        Cell {
            region,
            links: Vec::new(),
            dead: false,
            settled: false,
            touches: Vec::new(),
        }
    }

    /// Takes a cell out of the graph, and gives back its lists.
    fn detach(&mut self, id: CellId) -> (Vec<Link>, Vec<u32>) {
        let cell = &mut self.cells[id as usize];
        let (links, touches) = (
            std::mem::take(&mut cell.links),
            std::mem::take(&mut cell.touches),
        );
        for link in &links {
            self.cells[link.to as usize]
                .links
                .retain(|back| back.to != id);
            self.changes.push(Change::Relinked(link.to));
        }
        self.list_bytes -= 2 * links.len() * size_of::<Link>() + touches.len() * size_of::<u32>();
        self.changes.push(Change::Replaced(id));
        (links, touches)
    }
}

fn clip<const N: usize>(region: Aabb<N>, bounds: Option<Aabb<N>>) -> Aabb<N> {
    bounds.map_or(region, |bounds| {
        Aabb::new(bounds.nearest(region.min), bounds.nearest(region.max))
    })
}
