//! A map in the plane, cell by cell.

use thigmo_formats::Frame;
use thigmo_geometry::{Aabb, Point, Segment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Unknown,
    /// Free in the prior.
    Free,
    Travelled,
    /// Occupied in the prior.
    Occupied,
    Touched,
}

/// A column and a row, which may lie outside the map.
pub(super) type Cell = [i64; 2];

/// Points and lengths here are counted in cells.
#[derive(Debug)]
pub(super) struct Cells {
    pub(super) frame: Frame,
    /// Row by row, from the origin.
    pub(super) classes: Vec<Class>,
}

pub(super) fn cell_at(point: Point<2>) -> Cell {
    point.0.map(|x| x.floor() as i64)
}

pub(super) fn center(cell: Cell) -> Point<2> {
    Point(cell.map(|k| k as f64 + 0.5))
}

pub(super) fn square(cell: Cell) -> Aabb<2> {
    Aabb::around(center(cell), 0.5)
}

impl Cells {
    pub(super) fn unknown(frame: Frame) -> Self {
        let count = frame.size[0] as usize * frame.size[1] as usize;
        let classes = vec![Class::Unknown; count];
        Self { frame, classes }
    }

    fn index(&self, [x, y]: Cell) -> Option<usize> {
        let [columns, rows] = self.frame.size.map(i64::from);
        ((0..columns).contains(&x) && (0..rows).contains(&y)).then(|| (y * columns + x) as usize)
    }

    pub(super) fn get(&self, cell: Cell) -> Option<Class> {
        Some(self.classes[self.index(cell)?])
    }

    pub(super) fn set(&mut self, cell: Cell, class: Class) {
        if let Some(index) = self.index(cell) {
            self.classes[index] = class;
        }
    }

    /// The cells of the map that meet `region`.
    pub(super) fn within(&self, region: Aabb<2>) -> impl Iterator<Item = Cell> + use<> {
        let [min, max] = [region.min, region.max].map(cell_at);
        let span =
            |axis: usize| min[axis].max(0)..=max[axis].min(i64::from(self.frame.size[axis]) - 1);
        let (columns, rows) = (span(0), span(1));
        rows.flat_map(move |y| columns.clone().map(move |x| [x, y]))
    }

    /// The cells whose centres are within `reach` of `line`, row by row.
    pub(super) fn along(&self, line: Segment<2>, reach: f64) -> Vec<Cell> {
        let (bounds, rise) = (line.bounds().grown(reach), line.to[1] - line.from[1]);
        let mut cells = Vec::new();
        for y in cell_at(bounds.min)[1]..=cell_at(bounds.max)[1] {
            // Only the part of the line that is near this row, so that a long slant stays cheap.
            let middle = y as f64 + 0.5;
            let at = |height: f64| {
                line.from
                    .lerp(line.to, ((height - line.from[1]) / rise).clamp(0.0, 1.0))
            };
            let part = match rise == 0.0 {
                true => line,
                false => Segment::new(at(middle - reach), at(middle + reach)),
            };
            let mut row = part.bounds().grown(reach);
            (row.min[1], row.max[1]) = (middle, middle);
            cells.extend(
                self.within(row)
                    .filter(|&cell| line.distance(center(cell)) <= reach),
            );
        }
        cells
    }
}
