use crate::boxes::{Bump, Cell, Chart, Layout, Strategy, Tiling};
use std::{array::from_fn, cmp::Reverse};
use thigmo_geometry::lattice::{Block, Cubic, Index};
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_grid::{Color, Storage, Store};
use thigmo_sensing::{Goal, Margins, Task};

/// A face of the largest cube may border on at most 3 to this power of the finest.
const FACE_EXPONENT: usize = 8;

/// Subdivision: cubes as large as the body and any tool can sweep from their middle, split in thirds down to the
/// finest wherever they meet what a bump rules out.
pub(super) struct Subdivision;

impl<const N: usize> Strategy<N> for Subdivision {
    fn lay_out(&mut self, layout: &mut Layout<N>) {
        layout.set_tiling(Thirds::new);
    }

    fn on_bump(&mut self, chart: &mut Chart<N>, bump: &Bump<N>) {
        bump.balls().for_each(|ball| chart.forbid(&ball, bump.at));
    }
}

/// Cubes of side `side` × 3^level. A cube and its middle child have the same centre, so a split
/// never moves a place that is on the stack.
struct Thirds<const N: usize> {
    side: f64,
    levels: u8,
    flat: bool,
    /// For each level, Yellow for a cube that is split, at its index over its span.
    split: Vec<Box<dyn Store<N>>>,
    /// The bounds of a cover. It must reach past them as past a wall, so cubes there are finest.
    rim: Option<Aabb<N>>,
}

impl<const N: usize> Thirds<N> {
    fn new(task: &Task<N>, side: f64) -> Self {
        let radius = task.body().radius();
        let radius = task
            .tool_radius()
            .map_or(radius, |_| radius.min(Margins::new(task).reach()));
        let reach = radius - 2.0 * task.tolerance() - task.rounding();
        let fits =
            |&level: &usize| side * 3_f64.powi(level as i32) * (N as f64).sqrt() / 2.0 <= reach;
        let levels = (1..=FACE_EXPONENT / (N - 1)).take_while(fits).count() as u8;
        let rim = task.bounds().filter(|_| task.goal() == Goal::Cover);
        Self {
            side,
            levels,
            flat: false,
            split: (0..=levels).map(|_| Storage::Dense.create()).collect(),
            rim: rim.map(|bounds| Aabb::new(bounds.min - task.start(), bounds.max - task.start())),
        }
    }

    fn is_split(&self, cell: Cell<N>) -> bool {
        let on_rim = |rim: Aabb<N>| {
            let center = Point(cell.index().map(|k| k as f64 * self.side));
            !rim.grown(-self.side * cell.span() as f64 / 2.0)
                .contains(center)
        };
        let is_marked = || {
            let slot = cell.index().map(|k| k / cell.span());
            self.split[usize::from(cell.level())].get(slot) != Color::White
        };
        cell.level() > 0 && (self.flat || is_marked() || self.rim.is_some_and(on_rim))
    }

    /// The cube that holds `index`: a leaf, or else the one of level `lowest`.
    fn descend(&self, index: Index<N>, lowest: u8) -> Cell<N> {
        let holder = |level| Cell::holding(index, level);
        let mut above = (lowest + 1..=self.levels).rev().map(holder);
        let leaf = above.find(|&cell| !self.is_split(cell));
        leaf.unwrap_or_else(|| holder(lowest))
    }

    /// Appends the leaves of `cell` that touch whatever it is `step` away from.
    fn facing(&self, cell: Cell<N>, step: Index<N>, found: &mut Vec<Cell<N>>) {
        if !self.is_split(cell) {
            return found.push(cell);
        }
        let end = |free: i64| step.map(|k| if k == 0 { free } else { -k });
        for offset in Block::new(end(-1), end(1)).cells() {
            let index = from_fn(|i| cell.index()[i] + offset[i] * cell.span() / 3);
            self.facing(Cell::holding(index, cell.level() - 1), step, found);
        }
    }
}

impl<const N: usize> Tiling<N> for Thirds<N> {
    fn top_level(&self) -> u8 {
        self.levels
    }

    fn leaf(&self, index: Index<N>) -> Cell<N> {
        self.descend(index, 0)
    }

    fn neighbours(&self, cell: Cell<N>, steps: &[Index<N>], found: &mut Vec<Cell<N>>) {
        for &step in steps {
            let beside = from_fn(|i| cell.index()[i] + step[i] * cell.span());
            let other = self.descend(beside, cell.level());
            if other.level() == cell.level() {
                self.facing(other, step, found);
            } else if !found.iter().rev().any(|&known| known == other) {
                found.push(other);
            }
        }
        // Large cubes first: they get somewhere.
        found.sort_by_key(|other| Reverse(other.level()));
    }

    fn refine(&mut self, ball: &Ball<N>) -> bool {
        let mut changed = false;
        for level in (1..=self.levels).filter(|_| !self.flat) {
            let split = &mut self.split[usize::from(level)];
            Cubic::new(self.side * 3_f64.powi(level.into())).all_rows_meeting(ball, &mut |row| {
                changed |= !split.is_all(&row, Color::Yellow);
                split.fill(&row, Color::Yellow);
                true
            });
        }
        changed
    }

    fn flatten(&mut self) {
        self.flat = true;
    }

    fn split_cells(&self, visit: &mut dyn FnMut(Cell<N>)) {
        for level in (1..=self.levels).rev() {
            let span = 3_i64.pow(level.into());
            self.split[usize::from(level)].blocks(&mut |block, _| {
                for slot in block.cells() {
                    visit(Cell::holding(slot.map(|k| k * span), level));
                }
            });
        }
    }

    fn memory_bytes(&self) -> usize {
        self.split.iter().map(|store| store.memory_bytes()).sum()
    }
}
