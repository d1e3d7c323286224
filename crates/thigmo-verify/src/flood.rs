//! All that may be connected to the start, as cells that are halved only where it matters.
//!
//! When the flood ends, balls hold every face between a wet cell and a dry one, so no path leaves
//! the wet cells. That alone is the proof. A cell gets wet only by a clear line from a place that
//! is already reached, so that the flood does not leak through a true seal.

use crate::Objection;
use crate::capsules::Capsules;
use crate::meter::Meter;
use crate::region::{adjoin, halves};
use thigmo_geometry::{Aabb, Point, Segment};

/// A free place, and what is wrong with the verdict if a way leads there.
pub(crate) type Requirement<const N: usize> = (Point<N>, Objection);

/// Finds a requirement in a box. `None` must prove that there is none.
pub(crate) type Requirements<'a, const N: usize> =
    dyn FnMut(&Aabb<N>, &mut Meter<'_>) -> Result<Option<Requirement<N>>, Objection> + 'a;

struct Node<const N: usize> {
    region: Aabb<N>,
    content: Content,
}

#[derive(Clone, Copy)]
enum Content {
    Cell(usize),
    /// The first of two nodes.
    Halves(usize),
}

/// When a cell is halved, the half with the anchor keeps its number.
struct Cell<const N: usize> {
    node: usize,
    /// In a wet cell, a place to which a way leads.
    anchor: Option<Point<N>>,
    /// Whether it is known to hold no requirement.
    settled: bool,
}

/// A free point on the face between two cells, to which no clear line leads from the anchor.
struct Leak<const N: usize> {
    wet: usize,
    dry: usize,
    opening: Point<N>,
}

pub(crate) struct Flood<'a, 'm, const N: usize> {
    forbidden: &'a Capsules<'a, N>,
    meter: &'a mut Meter<'m>,
    nodes: Vec<Node<N>>,
    cells: Vec<Cell<N>>,
    /// New cells and newly wet ones, whose faces are still to be tried.
    fresh: Vec<usize>,
    leaks: Vec<Leak<N>>,
    /// Wet cells that may hold a requirement.
    unsettled: Vec<usize>,
}

impl<'a, 'm, const N: usize> Flood<'a, 'm, N> {
    /// Proves that no path in `region` leads from `start` to a requirement, or objects.
    pub(crate) fn run(
        region: Aabb<N>,
        start: Point<N>,
        forbidden: &'a Capsules<'a, N>,
        requirements: &mut Requirements<'_, N>,
        meter: &'a mut Meter<'m>,
    ) -> Result<(), Objection> {
        if forbidden.hold(start) {
            return Ok(());
        }
        let content = Content::Cell(0);
        let mut flood = Self {
            forbidden,
            meter,
            nodes: vec![Node { region, content }],
            cells: vec![Cell {
                node: 0,
                anchor: Some(start),
                settled: false,
            }],
            fresh: Vec::new(),
            leaks: Vec::new(),
            unsettled: vec![0],
        };
        // Leaks are taken in rounds: most lead to cells that soon get wet some other way.
        let mut round = Vec::new();
        loop {
            flood.meter.step()?;
            if let Some(cell) = flood.fresh.pop() {
                flood.try_faces(cell)?;
            } else if let Some(leak) = round.pop() {
                flood.narrow(&leak)?;
            } else if !flood.leaks.is_empty() {
                std::mem::swap(&mut round, &mut flood.leaks);
            } else if let Some(cell) = flood.unsettled.pop() {
                flood.settle(cell, requirements)?;
            } else {
                return Ok(());
            }
        }
    }

    fn region(&self, cell: usize) -> &Aabb<N> {
        &self.nodes[self.cells[cell].node].region
    }

    fn is_wet(&self, cell: usize) -> bool {
        self.cells[cell].anchor.is_some()
    }

    fn sees(&self, cell: usize, point: Point<N>) -> bool {
        let anchor = self.cells[cell].anchor;
        anchor.is_some_and(|anchor| self.forbidden.is_clear(Segment::new(anchor, point)))
    }

    /// Tries each face with a wet cell on one side only.
    fn try_faces(&mut self, cell: usize) -> Result<(), Objection> {
        let (region, is_wet) = (*self.region(cell), self.is_wet(cell));
        let mut pending = vec![0];
        // A cell that gets wet on the way is fresh again.
        while let Some(node) = pending.pop().filter(|_| self.is_wet(cell) == is_wet) {
            match self.nodes[node].content {
                _ if !adjoin(&self.nodes[node].region, &region) => {}
                Content::Halves(first) => pending.extend([first, first + 1]),
                Content::Cell(other) if self.is_wet(other) == is_wet => {}
                Content::Cell(other) if is_wet => self.try_face(cell, other)?,
                Content::Cell(other) => self.try_face(other, cell)?,
            }
        }
        Ok(())
    }

    fn try_face(&mut self, wet: usize, dry: usize) -> Result<(), Objection> {
        let Some(face) = self.region(wet).intersection(self.region(dry)) else {
            return Ok(());
        };
        let Some(opening) = self.forbidden.opening(&face, self.meter)? else {
            return Ok(());
        };
        if !self.sees(wet, opening) {
            let leak = Leak { wet, dry, opening };
            return self.meter.push(&mut self.leaks, leak);
        }
        // More is in sight from the middle than from a face.
        let middle = self.region(dry).center();
        self.cells[dry].anchor = Some(opening);
        if self.sees(dry, middle) && self.forbidden.is_free(middle) {
            self.cells[dry].anchor = Some(middle);
        }
        self.meter.push(&mut self.unsettled, dry)?;
        self.meter.push(&mut self.fresh, dry)
    }

    /// Halves the wet side of a leak, which may hold places on both sides of a seal.
    fn narrow(&mut self, &Leak { wet, dry, opening }: &Leak<N>) -> Result<(), Objection> {
        if self.is_wet(dry) {
            return Ok(());
        }
        if self.region(wet).contains(opening) {
            self.halve(wet)?;
        }
        if self.region(wet).contains(opening) {
            let leak = Leak { wet, dry, opening };
            self.meter.push(&mut self.leaks, leak)
        } else if adjoin(self.region(wet), self.region(dry)) {
            self.try_face(wet, dry)
        } else {
            Ok(())
        }
    }

    fn settle(
        &mut self,
        cell: usize,
        requirements: &mut Requirements<'_, N>,
    ) -> Result<(), Objection> {
        if self.cells[cell].settled {
            return Ok(());
        }
        let region = *self.region(cell);
        match requirements(&region, self.meter)? {
            None => self.cells[cell].settled = true,
            Some((place, objection)) if self.sees(cell, place) => return Err(objection),
            Some(_) => {
                self.halve(cell)?;
                self.meter.push(&mut self.unsettled, cell)?;
            }
        }
        Ok(())
    }

    /// Leaves the half without the anchor dry.
    fn halve(&mut self, cell: usize) -> Result<(), Objection> {
        let (first, other) = (self.nodes.len(), self.cells.len());
        let mut parts = halves(self.region(cell))?;
        let kept = &mut self.cells[cell];
        if kept.anchor.is_some_and(|anchor| !parts[0].contains(anchor)) {
            parts.reverse();
        }
        self.nodes[kept.node].content = Content::Halves(first);
        kept.node = first;
        let dry = Cell {
            node: first + 1,
            anchor: None,
            settled: kept.settled,
        };
        for (region, cell) in parts.into_iter().zip([cell, other]) {
            let content = Content::Cell(cell);
            self.meter.push(&mut self.nodes, Node { region, content })?;
        }
        self.meter.push(&mut self.cells, dry)?;
        self.meter.push(&mut self.fresh, other)
    }
}
