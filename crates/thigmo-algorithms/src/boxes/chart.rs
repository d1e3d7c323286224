use super::cell::difference;
use super::layers::{Layers, NewStore};
use super::tiling::{Tiling, Uniform};
use super::{Bump, Cell, Fit, Layout};
use hashbrown::HashMap;
use smallvec::SmallVec;
use std::fmt;
use thigmo_geometry::lattice::{Index, Lattice};
use thigmo_geometry::{Ball, Ellipsoid, Point};
use thigmo_grid::{Color, Storage};
use thigmo_sensing::Task;

/// By dimension from 2, the radius in cells of a ball of about 2¹⁷ of them.
const LARGEST_PAINTED_RADIUS: [f64; 7] = [204.0, 31.0, 12.7, 7.5, 5.4, 4.3, 3.7];

/// The cells of a run and what is known of them, as a [`Strategy`](super::Strategy) sees it.
pub struct Chart<const N: usize> {
    task: Task<N>,
    pub(super) fit: Fit,
    pub(super) lattice: Box<dyn Lattice<N>>,
    pub(super) tiling: Box<dyn Tiling<N>>,
    pub(super) colors: Layers<N>,
    cell_radius: f64,
    steps: Vec<Index<N>>,
    diagonals: bool,
    /// For a cell, the neighbours with which it shares no point of any (r + ε)-path.
    cuts: HashMap<Index<N>, SmallVec<[Index<N>; 2]>>,
    pub(super) fence: Option<Ellipsoid<N>>,
    /// The target and its cell, once known.
    pub(super) target: Option<(Point<N>, Cell<N>)>,
    /// Whether strategies may steer for the target.
    pub(super) aimed: bool,
    revision: u64,
    /// Whether a White cell may lie next to cells that the traversal has finished with.
    pub(super) unsettled: bool,
    pub(super) pruned: bool,
    pub(super) met_pink: bool,
}

impl<const N: usize> Chart<N> {
    pub(super) fn new(task: &Task<N>, layout: Layout<N>, store: &NewStore<N>) -> Self {
        let Layout {
            fit,
            lattice,
            diagonals,
            tiler,
        } = layout;
        let tiling = match tiler.zip(lattice.cube_side()) {
            Some((tiler, side)) => tiler(task, side),
            None => Box::new(Uniform),
        };
        let mut chart = Self {
            task: *task,
            fit,
            colors: Layers::new(tiling.top_level(), store),
            cell_radius: lattice.covering_radius(),
            steps: lattice.steps(diagonals),
            lattice,
            tiling,
            diagonals,
            cuts: HashMap::new(),
            fence: None,
            target: None,
            aimed: task.target().is_some(),
            revision: 0,
            unsettled: false,
            pruned: false,
            met_pink: false,
        };
        chart.target = task.target().map(|target| (target, chart.locate(target)));
        chart
    }

    /// The task of this run.
    pub fn task(&self) -> &Task<N> {
        &self.task
    }

    /// The target's cell, when navigating, or once a search has turned into navigation.
    pub fn aim(&self) -> Option<Cell<N>> {
        self.target.filter(|_| self.aimed).map(|(_, cell)| cell)
    }

    /// The cell that holds `point`.
    pub fn locate(&self, point: Point<N>) -> Cell<N> {
        self.tiling
            .leaf(self.lattice.nearest(point - self.task.start()))
    }

    /// A ball around the middle of `cell` that holds all of it.
    #[inline]
    pub fn extent(&self, cell: Cell<N>) -> Ball<N> {
        let center = self.task.start() + self.lattice.point(cell.index);
        Ball::new(center, self.cell_radius * cell.span() as f64)
    }

    /// The length of a walk between two cells if nothing were in the way.
    #[inline]
    pub fn distance(&self, from: Cell<N>, to: Cell<N>) -> f64 {
        self.lattice
            .walk_length(difference(to.index, from.index), self.diagonals)
    }

    /// The colour of `cell` in this round.
    #[inline]
    pub fn color(&self, cell: Cell<N>) -> Color {
        self.colors.get(cell)
    }

    /// Whether `cell` is still to be explored in this round: White, not Pink, and not split.
    #[inline]
    pub fn is_open(&self, cell: Cell<N>) -> bool {
        self.color(cell) == Color::White
            && !self.is_pink(cell)
            && (cell.level == 0 || self.tiling.leaf(cell.index) == cell)
    }

    /// Replaces `found` by the cells next to `cell`, of any colour, except those outside the bounds
    /// and those that a blocked move has cut off from it.
    #[inline]
    pub fn neighbours(&self, cell: Cell<N>, found: &mut Vec<Cell<N>>) {
        found.clear();
        self.tiling.neighbours(cell, &self.steps, found);
        if self.task.bounds().is_some() {
            found.retain(|&other| self.meets_bounds(other));
        }
        if let Some(cut) = self.cuts.get(&cell.index) {
            found.retain(|other| !cut.contains(&other.index));
        }
    }

    /// A number that changes whenever [`forbid`](Self::forbid) or a split changes many cells at once.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Turns Red the cells inside `ball`, which no (r + ε)-path may meet, and splits the large cells
    /// that meet it. Of a ball of over 2¹⁷ cells or so, it takes only the part nearest to `near`.
    pub fn forbid(&mut self, ball: &Ball<N>, near: Point<N>) {
        let side = 2.0 * self.cell_radius / (N as f64).sqrt();
        let radius = ball.radius.min(side * LARGEST_PAINTED_RADIUS[N - 2]);
        let center = match (near - ball.center).normalized() {
            Some(towards) => {
                ball.center + towards * (ball.radius - radius).min(near.distance(ball.center))
            }
            None => ball.center,
        };
        let part = Ball::new(center - self.task.start(), radius);
        self.refine(&part);
        let finest = self.colors.level_mut(0);
        self.lattice
            .blocks_inside(&part, &mut |block| finest.fill(&block, Color::Red));
        self.revision += 1;
    }

    /// Turns an open cell Gray for the rest of this round. It does nothing without an
    /// [`aim`](Self::aim), since then every cell matters.
    pub fn prune(&mut self, cell: Cell<N>) {
        if self.aimed && self.color(cell) == Color::White {
            self.colors.set(cell, Color::Gray);
            self.pruned = true;
        }
    }

    /// Where the robot stands to visit `cell`. Moving into the bounds takes it no farther from any
    /// point that is in them, so all arguments about distances still hold.
    #[inline]
    pub(super) fn station(&self, cell: Cell<N>) -> Point<N> {
        self.within_bounds(self.extent(cell).center)
    }

    #[inline]
    pub(super) fn within_bounds(&self, point: Point<N>) -> Point<N> {
        self.task
            .bounds()
            .map_or(point, |bounds| bounds.nearest(point))
    }

    fn meets_bounds(&self, cell: Cell<N>) -> bool {
        let Ball { center, radius } = self.extent(cell);
        let half_side = self
            .lattice
            .cube_side()
            .map_or(radius, |side| side * cell.span() as f64 / 2.0);
        (self.within_bounds(center) - center).magnitude() <= half_side + self.task.rounding()
    }

    /// Whether all of `cell` is beyond the fence. Path length changes at most twice as fast as
    /// position, so this never drops a cell that a thin ellipsoid crosses.
    #[inline]
    pub(super) fn is_pink(&self, cell: Cell<N>) -> bool {
        self.fence.is_some_and(|fence| {
            let Ball { center, radius } = self.extent(cell);
            fence.path_length_through(center) > fence.major_axis + 2.0 * radius
        })
    }

    /// [`is_open`](Self::is_open) for a neighbour, noting whether the fence is all that closes it.
    #[inline]
    pub(super) fn admits(&mut self, cell: Cell<N>) -> bool {
        if self.color(cell) != Color::White {
            return false;
        }
        let pink = self.is_pink(cell);
        self.met_pink |= pink;
        !pink
    }

    /// Whether all of a finest cell is within `radius` of `point`.
    pub(super) fn is_within(&self, cell: Cell<N>, point: Point<N>, radius: f64) -> bool {
        self.lattice.reach(cell.index, point - self.task.start()) < radius
    }

    /// Whether `bump` proves that no (r + ε)-path meets a finest cell.
    pub(super) fn is_ruled_out(&self, cell: Cell<N>, bump: &Bump<N>) -> bool {
        bump.balls()
            .any(|ball| self.is_within(cell, ball.center, ball.radius))
    }

    /// Turns one finest cell Red. A cover relies on Red cells having only finest neighbours.
    pub(super) fn condemn(&mut self, index: Index<N>) {
        self.refine(&Ball::new(self.lattice.point(index), self.cell_radius));
        self.colors.set(Cell::finest(index), Color::Red);
    }

    pub(super) fn cut(&mut self, a: Index<N>, b: Index<N>) {
        self.cuts.entry(a).or_default().push(b);
        self.cuts.entry(b).or_default().push(a);
    }

    pub(super) fn split(&mut self, cell: Cell<N>) {
        self.refine(&Ball::new(self.lattice.point(cell.index), 0.0));
    }

    pub(super) fn flatten(&mut self) {
        self.tiling.flatten();
        self.retiled();
    }

    fn refine(&mut self, ball_from_start: &Ball<N>) {
        if self.tiling.refine(ball_from_start) {
            self.retiled();
        }
    }

    fn retiled(&mut self) {
        self.unsettled = true;
        self.revision += 1;
        self.target = self.target.map(|(target, _)| (target, self.locate(target)));
    }

    /// Layers for the planner's own notes, which do not depend on the user's choice of storage.
    pub(super) fn scratch(&self) -> Layers<N> {
        Layers::new(self.tiling.top_level(), &|| Storage::Dense.create())
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.colors.memory_bytes() + self.tiling.memory_bytes() + self.cuts.allocation_size()
    }
}

impl<const N: usize> fmt::Debug for Chart<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Chart")
            .field("task", &self.task)
            .field("cell_radius", &self.cell_radius)
            .finish_non_exhaustive()
    }
}
