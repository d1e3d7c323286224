//! Putting travelled ground and touched walls into cells.
//!
//! No drawing crate serves, since a cell may be freed only if the body surely went through it.

use super::cells::{Cell, Cells, Class, cell_at, center, square};
use super::plane::{gap_to_box, trimmed};
use super::walls::Wall;
use crate::felt::Leg;
use std::f64::consts::FRAC_1_SQRT_2 as HALF_DIAGONAL;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_worlds::{World, flat};

/// The share of a cell that is rounding error.
const HAIR: f64 = 1e-6;

/// The body's rim is at most this many cells from one that it covers wholly.
const RIM: i64 = 2;

impl Cells {
    /// Frees the ground of `leg`, and the walls of the prior that it went through.
    pub(super) fn travel(&mut self, leg: &Leg, slack: f64, prior: Option<&dyn World<2>>) {
        let frame = self.frame;
        let [from, to] = [leg.path.from, leg.path.to].map(|end| frame.to_cells(flat(end)));
        let (path, radius) = (Segment::new(from, to), leg.radius / frame.resolution);
        // How far from its path the body surely reached. It is negative for a small one that errs.
        let sure = (leg.radius - slack) / frame.resolution;
        let (mut overlapped, mut pierced) = (Vec::new(), Vec::new());
        for cell in self.along(path, radius + HALF_DIAGONAL) {
            let distance = path.distance(center(cell));
            let is_crossed = |inset: f64| {
                let core = square(cell).grown(-inset - HAIR);
                distance < HALF_DIAGONAL && inset < 0.5 && gap_to_box(path, core) == 0.0
            };
            if self.get(cell) != Some(Class::Occupied) {
                if distance <= radius || is_crossed(0.0) {
                    self.set(cell, Class::Travelled);
                }
                continue;
            }
            // Cells may stand out from the walls that they show, so the prior has the last word.
            let is_deep = distance + HALF_DIAGONAL < sure || is_crossed((-sure).max(0.0));
            if is_deep
                && prior.is_some_and(|prior| self.meets(prior, path, cell, leg.radius, slack))
            {
                pierced.push([cell[1], cell[0]]);
            }
            if is_deep || gap_to_box(path, square(cell)) < sure {
                overlapped.push(cell);
            }
        }
        // Where the body went through, the opening is as wide as the body. Elsewhere it only grazed.
        for [x, y] in overlapped {
            let rim =
                (-RIM..=RIM).flat_map(|up| (-RIM..=RIM).map(move |right| [y + up, x + right]));
            if rim
                .into_iter()
                .any(|near| pierced.binary_search(&near).is_ok())
            {
                self.set([x, y], Class::Travelled);
            }
        }
    }

    /// Whether the body overlapped something in `prior`, on the part of `path` beside `cell`.
    fn meets(
        &self,
        prior: &dyn World<2>,
        path: Segment<2>,
        cell: Cell,
        radius: f64,
        slack: f64,
    ) -> bool {
        let path = trimmed(path, (slack - radius).max(0.0) / self.frame.resolution);
        let along = (path.to - path.from).normalized().unwrap_or(Point::ORIGIN);
        let [from, to] =
            [-along, along].map(|step| self.frame.to_world(path.nearest(center(cell) + step)));
        let sure = (radius - slack).max(0.0);
        !prior.fits(from, sure) || prior.sweep(Segment::new(from, to), sure).is_some()
    }

    /// Draws `wall`, but for the parts that the prior shows already.
    pub(super) fn build(&mut self, wall: &Wall) {
        let frame = self.frame;
        let [from, to] = [wall.line.from, wall.line.to].map(|end| frame.to_cells(end));
        let inwards = frame.to_cells(wall.line.from - wall.normal * frame.resolution) - from;
        let steps = (4.0 * from.distance(to)).ceil().max(1.0) as usize;
        let mut last: Option<Cell> = None;
        for point in (0..=steps).map(|step| from.lerp(to, step as f64 / steps as f64)) {
            if self.shows_solid(point, 0.5 + wall.error / frame.resolution) {
                last = None;
                continue;
            }
            // The cell whose centre is behind the surface, unless a thin wall has ground there.
            let cell = self.untravelled([0.5, HAIR].map(|depth| cell_at(point + inwards * depth)));
            // Cells that met at a corner only would let a planner slip between them.
            if let Some(last) = last.filter(|last| last[0] != cell[0] && last[1] != cell[1]) {
                let mut elbows = [[last[0], cell[1]], [cell[0], last[1]]];
                elbows.sort_by(|&a, &b| (center(b) - center(a)).dot(inwards).total_cmp(&0.0));
                self.touch(self.untravelled(elbows));
            }
            self.touch(cell);
            last = Some(cell);
        }
    }

    fn shows_solid(&self, point: Point<2>, within: f64) -> bool {
        self.within(Aabb::around(point, within)).any(|cell| {
            self.get(cell) == Some(Class::Occupied) && square(cell).distance(point) < within
        })
    }

    /// The first of two cells, unless it was travelled.
    fn untravelled(&self, [first, second]: [Cell; 2]) -> Cell {
        match self.get(first) {
            Some(Class::Travelled) => second,
            _ => first,
        }
    }

    fn touch(&mut self, cell: Cell) {
        if self.get(cell) != Some(Class::Occupied) {
            self.set(cell, Class::Touched);
        }
    }
}
