//! The swept ground that has room to spare, as cells of a coarse lattice, and how it hangs together.

use hashbrown::HashMap;
use thigmo_geometry::lattice::{Block, Index};
use thigmo_geometry::{Ball, Point};

/// A set of roomy cells that are joined by their faces.
pub(super) type RoomId = u32;

#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    is_swept: bool,
    is_tight: bool,
    /// The last flood that came here.
    room: RoomId,
}

#[derive(Clone, Debug)]
pub(super) struct RoomyCells<const N: usize> {
    origin: Point<N>,
    pitch: f64,
    cells: HashMap<u64, Cell>,
    floods: RoomId,
}

impl<const N: usize> RoomyCells<N> {
    pub(super) fn new(origin: Point<N>, pitch: f64) -> Self {
        Self {
            origin,
            pitch,
            cells: HashMap::new(),
            floods: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.cells.allocation_size()
    }

    pub(super) fn sweep(&mut self, ball: Ball<N>) {
        for index in self.inside(ball) {
            self.cells.entry(key(index)).or_default().is_swept = true;
        }
    }

    pub(super) fn tighten(&mut self, ball: Ball<N>) {
        for index in self.inside(ball) {
            self.cells.entry(key(index)).or_default().is_tight = true;
        }
    }

    /// The nearest roomy cell within two pitches of `point`: its middle, and its last flood.
    pub(super) fn beside(&self, point: Point<N>) -> Option<(Point<N>, RoomId)> {
        let roomy = (self.inside(Ball::new(point, 2.0 * self.pitch))).filter_map(|index| {
            let cell = self.cells.get(&key(index)).filter(|cell| cell.is_roomy())?;
            let middle = self.origin + Point(index.map(|k| k as f64)) * self.pitch;
            Some((middle, cell.room))
        });
        roomy.min_by(|a, b| (a.0.distance_squared(point)).total_cmp(&b.0.distance_squared(point)))
    }

    /// A name that no cell has yet.
    pub(super) fn new_room(&mut self) -> RoomId {
        self.floods += 1;
        self.floods
    }

    /// Gives the name `room` to all that is joined to the roomy cell at `middle`, and counts it.
    pub(super) fn flood(&mut self, middle: Point<N>, room: RoomId) -> usize {
        let Point(place) = (middle - self.origin) / self.pitch;
        let first = place.map(|x| x.round() as i64);
        let (mut pending, mut count) = (vec![key(first)], 0);
        while let Some(key) = pending.pop() {
            let cell = self.cells.get_mut(&key);
            if let Some(cell) = cell.filter(|cell| cell.is_roomy() && cell.room != room) {
                (cell.room, count) = (room, count + 1);
                for step in (0..N).map(stride::<N>) {
                    pending.extend([key.wrapping_add(step), key.wrapping_sub(step)]);
                }
            }
        }
        count
    }

    fn inside(&self, ball: Ball<N>) -> impl Iterator<Item = Index<N>> + use<N> {
        let center = (ball.center - self.origin) / self.pitch;
        let radius = ball.radius / self.pitch;
        let low = center.0.map(|x| (x - radius).ceil() as i64);
        let high = center.0.map(|x| (x + radius).floor() as i64);
        (Block::new(low, high).cells()).filter(move |index| {
            Point(index.map(|k| k as f64)).distance_squared(center) <= radius * radius
        })
    }
}

impl Cell {
    fn is_roomy(self) -> bool {
        self.is_swept && !self.is_tight
    }
}

/// One number is much quicker to hash. In 3-D only cells that are two million apart share one.
fn key<const N: usize>(index: Index<N>) -> u64 {
    let terms = (0..N).map(|axis| (index[axis] as u64).wrapping_mul(stride::<N>(axis)));
    terms.fold(0, u64::wrapping_add)
}

fn stride<const N: usize>(axis: usize) -> u64 {
    1 << (64 / N * axis)
}
