//! Which cells of the atlas are linked, and at what cost.

use super::cells::{Atlas, Change, Link};
use super::partition::CellId;
use crate::plugin::Held;
use thigmo_geometry::covering::{holds_a_corner, is_enclosed};
use thigmo_geometry::{Aabb, Point, Segment};

/// The doubt of a blocked link between cells as large as a touch, as a share of the touch's radius.
const DOUBT: f64 = 0.3;

impl<const N: usize> Atlas<N> {
    /// The middle of the border between two linked cells.
    pub(crate) fn portal(&self, a: CellId, b: CellId) -> Point<N> {
        let (a, b) = (&self.cell(a).region, &self.cell(b).region);
        Point::from_fn(|i| (a.min[i].max(b.min[i]) + a.max[i].min(b.max[i])) / 2.0)
    }

    /// Links a cell to those of `candidates` that are its live neighbours. It is part of `whole`,
    /// whose borders with them were open.
    pub(super) fn connect(&mut self, id: CellId, candidates: &[CellId], whole: Option<&Aabb<N>>) {
        self.changes.push(Change::Replaced(id));
        if self.cell(id).dead {
            return;
        }
        for &other in candidates {
            let cell = self.cell(other);
            let Some(border) = self.border(id, other).filter(|_| !cell.dead) else {
                continue;
            };
            let is_unchanged =
                whole.and_then(|whole| whole.intersection(&cell.region)) == Some(border);
            if !is_unchanged && self.is_walled(id, &border) {
                continue;
            }
            let link = self.link(id, other);
            self.cells[id as usize].links.push(link);
            self.cells[other as usize]
                .links
                .push(Link { to: id, ..link });
            self.list_bytes += 2 * size_of::<Link>();
        }
    }

    /// Applies the newest touch to this cell's half of each of its links.
    pub(super) fn obstruct(&mut self, id: CellId) {
        let number = self.balls.len() as u32 - 1;
        let ball = self.balls[number as usize];
        for slot in (0..self.cell(id).links.len()).rev() {
            let mut link = self.cell(id).links[slot];
            let border = || {
                self.border(id, link.to)
                    .filter(|border| holds_a_corner(&ball, border))
            };
            if id < link.to && border().is_some_and(|border| self.is_walled(id, &border)) {
                self.cells[id as usize].links.remove(slot);
                (self.cells[link.to as usize].links).retain(|back| back.to != id);
                self.list_bytes -= 2 * size_of::<Link>();
                (self.changes).extend([Change::Relinked(id), Change::Relinked(link.to)]);
            } else if link.is_clear() && self.blocks(number, &self.half_of(id, link.to)) {
                link.doubt = self.doubt(self.berths[number as usize], id, link.to);
                self.replace(id, slot, link);
            }
        }
    }

    /// Adds what a new guess charges to this cell's half of each of its links.
    pub(super) fn surcharge(&mut self, id: CellId, guess: &Held<N>) {
        for slot in 0..self.cell(id).links.len() {
            let mut link = self.cell(id).links[slot];
            let charge = guess.charge(&self.half_of(id, link.to));
            if charge > 0.0 {
                link.price += charge as f32;
                self.replace(id, slot, link);
            }
        }
    }

    /// Prices this cell's links afresh.
    pub(super) fn reprice(&mut self, id: CellId) {
        for slot in 0..self.cell(id).links.len() {
            self.replace(id, slot, self.link(id, self.cell(id).links[slot].to));
        }
    }

    fn link(&self, from: CellId, to: CellId) -> Link {
        let (mut price, mut doubt) = (0.0, 0.0);
        for (side, other) in [(from, to), (to, from)] {
            let (cell, leg) = (self.cell(side), self.half_of(side, other));
            // Rounded up, so that no link is cheaper than the straight line.
            price += leg.length() * (1.0 + 1e-6);
            for guess in cell
                .guesses
                .iter()
                .flat_map(|&id| &self.guesses[id as usize])
            {
                price += guess.charge(&leg);
            }
            if doubt == 0.0 {
                let blocker = cell.touches.iter().find(|&&touch| self.blocks(touch, &leg));
                let edge = || Some(self.edge_at(side).filter(|edge| edge.blocks(&leg))?.berth);
                let berth = blocker
                    .map(|&touch| self.berths[touch as usize])
                    .or_else(edge);
                doubt = berth.map_or(0.0, |berth| self.doubt(berth, from, to));
            }
        }
        let price = price as f32;
        Link { to, price, doubt }
    }

    /// Changes a link at both its ends.
    fn replace(&mut self, id: CellId, slot: usize, link: Link) {
        self.cells[id as usize].links[slot] = link;
        let mut backs = self.cells[link.to as usize].links.iter_mut();
        if let Some(back) = backs.find(|back| back.to == id) {
            *back = Link { to: id, ..link };
        }
        (self.changes).extend([Change::Relinked(id), Change::Relinked(link.to)]);
    }

    /// The part of the way between two cells that is in the first.
    fn half_of(&self, id: CellId, other: CellId) -> Segment<N> {
        Segment::new(self.center(id), self.portal(id, other))
    }

    /// Cells that share a face are neighbours, which is all that completeness needs. Up to 3-D so
    /// are those that share an edge or a corner, which makes lengths truer.
    fn border(&self, a: CellId, b: CellId) -> Option<Aabb<N>> {
        let border = self.cell(a).region.intersection(&self.cell(b).region)?;
        let flat = |i: &usize| border.size()[*i] == 0.0 && self.extent.size()[*i] > 0.0;
        (N <= 3 || (0..N).filter(flat).count() <= 1).then_some(border)
    }

    /// Whether all of a border of this cell is forbidden.
    fn is_walled(&self, id: CellId, border: &Aabb<N>) -> bool {
        is_enclosed(border, &self.cell(id).touches, &self.balls)
    }

    /// The smaller the cells that still fail to find a way, the less likely there is one.
    fn doubt(&self, berth: f64, a: CellId, b: CellId) -> f32 {
        let [a, b] = [a, b].map(|id| self.cell(id).region.size().magnitude());
        ((berth * DOUBT * berth / a.max(b)) as f32).max(f32::MIN_POSITIVE)
    }
}
