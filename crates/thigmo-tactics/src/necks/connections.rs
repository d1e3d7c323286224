//! Whether the room that the robot is in is joined to the start's, and if not, how it got there.

use crate::necks::cells::{RoomId, RoomyCells};
use thigmo_feeler::Evidence;
use thigmo_geometry::{Ball, Point};

/// The pitch of the lattice and the distance between footprints, as a share of r + ε.
pub(super) const PITCH: f64 = 0.5;

/// Between two floods the robot leaves so many footprints, or one for so many cells if that is more.
const INTERVAL: usize = 12;
const CELLS_PER_FOOTPRINT: usize = 1200;

#[derive(Clone, Debug)]
pub(super) struct Connections<const N: usize> {
    wide: f64,
    plenty: f64,
    cells: RoomyCells<N>,
    /// Places on the route, no more than a pitch apart.
    footprints: Vec<Point<N>>,
    /// How many moves and touches have been taken in.
    moves: usize,
    touches: usize,
    /// The count of footprints at which the next flood is due.
    due: usize,
    /// The last room that was found cut off. The robot may well slip into it again.
    beyond: Option<RoomId>,
    /// The ways through the necks that pass for open, and whether a touch can change that.
    open: Vec<(Vec<Point<N>>, bool)>,
}

/// The robot's way from the start's room into another.
pub(super) struct Passage<'a, const N: usize> {
    /// The index of its first footprint.
    pub(super) exit: usize,
    pub(super) footprints: &'a [Point<N>],
    /// A roomy place beside each end.
    pub(super) ends: [Point<N>; 2],
}

impl<const N: usize> Connections<N> {
    pub(super) fn new(evidence: &Evidence<N>, plenty: f64) -> Self {
        let (start, body) = (evidence.task().start(), evidence.task().body());
        Self {
            wide: body.wide_radius(),
            plenty,
            cells: RoomyCells::new(start, PITCH * body.wide_radius()),
            footprints: vec![start],
            moves: 0,
            touches: 0,
            due: 0,
            beyond: None,
            open: Vec::new(),
        }
    }

    pub(super) fn catch_up(&mut self, evidence: &Evidence<N>) {
        for exchange in &evidence.exchanges()[self.moves..] {
            let from = self.footprints[self.footprints.len() - 1];
            let to = exchange.answer.at;
            let parts = (from.distance(to) / (PITCH * self.wide)).ceil();
            for part in 1..=parts as usize {
                let place = from.lerp(to, part as f64 / parts);
                self.cells.sweep(Ball::new(place, self.wide));
                self.footprints.push(place);
            }
        }
        for touch in &evidence.touches()[self.touches..] {
            let Ball { center, radius } = touch.forbidden;
            self.cells.tighten(Ball::new(center, radius + self.plenty));
            let is_hit = |bead: &Point<N>| bead.distance(center) < radius;
            (self.open).retain(|(way, may_close)| !(*may_close && way.iter().any(is_hit)));
        }
        (self.moves, self.touches) = (evidence.exchanges().len(), evidence.touches().len());
    }

    /// The way into the robot's room, if that holds `least_cubes` of side r + ε and is not
    /// joined to the start's.
    pub(super) fn find_passage(&mut self, least_cubes: f64) -> Option<Passage<'_, N>> {
        let (here, last_room) = self.cells.beside(*self.footprints.last()?)?;
        (self.footprints.len() >= self.due || self.beyond == Some(last_room)).then_some(())?;
        self.due = self.footprints.len() + INTERVAL.max(self.cells.len() / CELLS_PER_FOOTPRINT);
        let first = (self.footprints.iter()).find_map(|&place| self.cells.beside(place))?;
        let (home, _) = self.flood(first.0);
        (self.cells.beside(here)?.1 != home).then_some(())?;
        let (room, cells) = self.flood(here);
        (cells as f64 * PITCH.powi(N as i32) >= least_cubes).then_some(())?;
        self.beyond = Some(room);
        let in_room = |index: usize, wanted: RoomId| {
            let (middle, room) = self.cells.beside(self.footprints[index])?;
            (room == wanted).then_some((index, middle))
        };
        let count = self.footprints.len();
        let (exit, near) = (0..count).rev().find_map(|index| in_room(index, home))?;
        let (entry, far) = (exit..count).find_map(|index| in_room(index, room))?;
        Some(Passage {
            exit,
            footprints: &self.footprints[exit..=entry],
            ends: [near, far],
        })
    }

    /// Names all that is joined to the roomy cell at `middle`, by open necks too, and counts it.
    fn flood(&mut self, middle: Point<N>) -> (RoomId, usize) {
        let room = self.cells.new_room();
        let (mut cells, mut before) = (self.cells.flood(middle, room), 0);
        while cells > std::mem::replace(&mut before, cells) {
            for (way, _) in &self.open {
                if let [Some(a), Some(b)] =
                    [way[0], way[way.len() - 1]].map(|end| self.cells.beside(end))
                    && (a.1 == room) != (b.1 == room)
                {
                    cells += self.cells.flood(if a.1 == room { b.0 } else { a.0 }, room);
                }
            }
        }
        (room, cells)
    }

    /// Takes the rooms at the ends of `way` for one: for good, or until a touch closes the way.
    pub(super) fn join(&mut self, way: Vec<Point<N>>, may_close: bool) {
        (self.beyond, self.due) = (None, 0);
        self.open.push((way, may_close));
    }

    pub(super) fn footprints(&self) -> &[Point<N>] {
        &self.footprints
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.cells.memory_bytes() + size_of_val(&self.footprints[..])
    }
}
