//! The cells and their links, and what may be asked of them.

use super::partition::{CellId, Partition};
use crate::evidence::Edge;
use crate::plugin::Held;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// A guess extends the atlas by at most this many times r + ε round the robot.
pub(super) const HORIZON: f64 = 4096.0;

/// A closed box of space. A dead one has empty lists.
pub(crate) struct Cell<const N: usize> {
    pub(crate) region: Aabb<N>,
    pub(crate) links: Vec<Link>,
    pub(crate) dead: bool,
    /// For a sweep: no place in this cell has anything left to sweep.
    pub(crate) settled: bool,
    /// The touches whose balls meet the cell, and the guesses that affect it, by their numbers.
    pub(super) touches: Vec<u32>,
    pub(super) guesses: Vec<u32>,
    /// Whether the zone's edge forbids any of the cell.
    pub(super) is_at_edge: bool,
}

impl<const N: usize> Cell<N> {
    pub(crate) fn diameter(&self) -> f64 {
        self.region.size().norm()
    }
}

/// The way from the middle of one cell, through the middle of the border, to the middle of another.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) to: CellId,
    /// Length and charges.
    pub(super) price: f32,
    /// What is added for a touch that blocks this way, though smaller cells may find another; or 0.
    pub(super) doubt: f32,
}

impl Link {
    #[inline]
    pub(crate) fn cost(&self) -> f64 {
        f64::from(self.price + self.doubt)
    }

    #[inline]
    pub(crate) fn is_clear(&self) -> bool {
        self.doubt == 0.0
    }
}

/// Something that a search over the atlas must catch up with.
#[derive(Clone, Copy)]
pub(crate) enum Change {
    /// The cell is new, has a new region, or died.
    Replaced(CellId),
    /// Some of the cell's links changed.
    Relinked(CellId),
}

/// The cells between the forbidden balls. Guesses only price the links, and never remove one.
pub(crate) struct Atlas<const N: usize> {
    pub(super) balls: Vec<Ball<N>>,
    pub(super) berths: Vec<f64>,
    pub(super) edge: Option<Edge<N>>,
    pub(super) guesses: Vec<Option<Held<N>>>,
    pub(super) changes: Vec<Change>,
    pub(super) cells: Vec<Cell<N>>,
    pub(super) partition: Partition,
    /// The union of the cells. It holds all that is forbidden but the far outside of the zone, so no path gains by leaving it.
    pub(super) extent: Aabb<N>,
    pub(super) bounds: Option<Aabb<N>>,
    /// r + ε.
    pub(super) scale: f64,
    /// The last two calls of `focus_on`. Until the atlas is extended, repeating one splits nothing.
    pub(super) focused: [Option<(Point<N>, f64)>; 2],
    /// The bytes in the cells' lists.
    pub(super) list_bytes: usize,
}

impl<const N: usize> Atlas<N> {
    pub(crate) fn is_in_sight(&self, point: Point<N>) -> bool {
        self.extent.distance(point) < HORIZON * self.scale
    }

    pub(crate) fn cells(&self) -> &[Cell<N>] {
        &self.cells
    }

    pub(crate) fn cell(&self, id: CellId) -> &Cell<N> {
        &self.cells[id as usize]
    }

    pub(crate) fn center(&self, id: CellId) -> Point<N> {
        self.cell(id).region.center()
    }

    pub(crate) fn locate(&self, point: Point<N>) -> CellId {
        self.partition.locate(point)
    }

    /// The forbidden balls that meet a live cell, each with its berth. Of the zone's edge there is
    /// only the nearest.
    pub(crate) fn balls_in(&self, id: CellId) -> impl Iterator<Item = (Ball<N>, f64)> {
        let numbers = self.cell(id).touches.iter().map(|&touch| touch as usize);
        let edge = self.edge_at(id).and_then(|edge| {
            let cell = self.cell(id);
            Some((
                edge.ball_near(cell.region.center(), cell.diameter() / 2.0)?,
                edge.berth,
            ))
        });
        (numbers.map(|touch| (self.balls[touch], self.berths[touch]))).chain(edge)
    }

    /// Whether the way from the middle of a live cell to `point`, which it holds, is clear.
    pub(crate) fn sees(&self, id: CellId, point: Point<N>) -> bool {
        let leg = Segment::new(self.center(id), point);
        !(self.cell(id).touches.iter()).any(|&touch| self.blocks(touch, &leg))
            && !self.edge_at(id).is_some_and(|edge| edge.blocks(&leg))
    }

    pub(super) fn edge_at(&self, id: CellId) -> Option<&Edge<N>> {
        self.edge.as_ref().filter(|_| self.cell(id).is_at_edge)
    }

    /// Whether the middle of a live cell is within a berth, so that all its links are blocked.
    pub(super) fn is_hidden(&self, id: CellId) -> bool {
        !self.sees(id, self.center(id))
    }

    pub(crate) fn settle(&mut self, id: CellId) {
        self.cells[id as usize].settled = true;
    }

    /// How many barriers it has been told of.
    pub(crate) fn barriers(&self) -> usize {
        self.balls.len()
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        // Lists are half empty on average.
        self.cells.len() * size_of::<Cell<N>>()
            + 2 * self.list_bytes
            + self.partition.memory_bytes()
            + self.balls.capacity() * (size_of::<Ball<N>>() + size_of::<f64>())
            + self.guesses.capacity() * size_of::<Option<Held<N>>>()
    }

    pub(super) fn blocks(&self, touch: u32, leg: &Segment<N>) -> bool {
        let center = self.balls[touch as usize].center;
        leg.nearest(center).distance_squared(center) < self.berths[touch as usize].powi(2)
    }
}
