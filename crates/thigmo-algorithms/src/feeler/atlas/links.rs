//! Which cells of the atlas are linked, and at what cost.

use super::enclosure::is_enclosed;
use super::{Atlas, CellId, Change};
use crate::feeler::touch::Touch;
use thigmo_geometry::{Aabb, Point, Segment};

/// The doubt of a blocked link between cells as large as a touch, as a share of the touch's radius.
const DOUBT: f64 = 0.3;

/// The way from the middle of one cell, through the middle of the border, to the middle of another.
#[derive(Clone, Copy)]
pub(in crate::feeler) struct Link {
    pub(in crate::feeler) to: CellId,
    /// Length and tolls.
    price: f32,
    /// What is added for a touch that blocks this way, though smaller cells may find another; or 0.
    doubt: f32,
}

impl Link {
    pub(in crate::feeler) fn cost(&self) -> f64 {
        f64::from(self.price + self.doubt)
    }

    pub(in crate::feeler) fn is_clear(&self) -> bool {
        self.doubt == 0.0
    }
}

impl<const N: usize> Atlas<N> {
    /// The middle of the border between two linked cells.
    pub(in crate::feeler) fn portal(&self, a: CellId, b: CellId) -> Point<N> {
        let (a, b) = (&self.cell(a).region, &self.cell(b).region);
        Point::from_fn(|i| (a.min[i].max(b.min[i]) + a.max[i].min(b.max[i])) / 2.0)
    }

    /// Links a cell to those of `candidates` that are its live neighbours.
    pub(super) fn connect(&mut self, id: CellId, candidates: &[CellId]) {
        self.changes.push(Change::Replaced(id));
        for &other in candidates {
            let live = !self.cell(id).dead && !self.cell(other).dead;
            if !live
                || self
                    .border(id, other)
                    .is_none_or(|border| self.is_walled(id, &border))
            {
                continue;
            }
            let mut link = Link {
                to: other,
                price: 0.0,
                doubt: 0.0,
            };
            for side in [id, other] {
                let leg = Segment::new(self.center(side), self.portal(id, other));
                // Rounded up, so that no link is cheaper than the straight line.
                link.price += (leg.length() * (1.0 + 1e-6)) as f32;
                for touch in self.touches_in(side) {
                    self.charge(&mut link, id, touch, &leg);
                }
            }
            self.cells[id as usize].links.push(link);
            self.cells[other as usize]
                .links
                .push(Link { to: id, ..link });
            self.list_bytes += 2 * size_of::<Link>();
        }
    }

    /// Applies a new touch to this cell's half of each of its links.
    pub(super) fn reprice(&mut self, id: CellId, touch: &Touch<N>) {
        let met = |region: &Aabb<N>| region.distance(touch.center()) < touch.forbidden.radius;
        let may_wall = met(&self.cell(id).region);
        for slot in (0..self.cell(id).links.len()).rev() {
            let old = self.cell(id).links[slot];
            let border = || self.border(id, old.to).filter(met);
            if may_wall && id < old.to && border().is_some_and(|border| self.is_walled(id, &border))
            {
                self.cells[id as usize].links.remove(slot);
                self.cells[old.to as usize]
                    .links
                    .retain(|back| back.to != id);
                self.list_bytes -= 2 * size_of::<Link>();
            } else {
                let mut link = old;
                let leg = Segment::new(self.center(id), self.portal(id, old.to));
                self.charge(&mut link, id, touch, &leg);
                if (link.price, link.doubt) == (old.price, old.doubt) {
                    continue;
                }
                self.cells[id as usize].links[slot] = link;
                for back in self.cells[old.to as usize]
                    .links
                    .iter_mut()
                    .filter(|back| back.to == id)
                {
                    *back = Link { to: id, ..link };
                }
            }
            self.changes
                .extend([Change::Relinked(id), Change::Relinked(old.to)]);
        }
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
        is_enclosed(border, &self.cell(id).touches, self.touches.all())
    }

    fn charge(&self, link: &mut Link, from: CellId, touch: &Touch<N>, leg: &Segment<N>) {
        link.price += touch.toll(leg) as f32;
        if link.is_clear() && touch.blocks(leg) {
            // The smaller the cells that still fail to find a way, the less likely there is one.
            let side = [from, link.to].map(|id| self.cell(id).region.size().magnitude());
            let fineness = touch.keep_out / side[0].max(side[1]);
            link.doubt = ((touch.keep_out * DOUBT * fineness) as f32).max(f32::MIN_POSITIVE);
        }
    }
}
