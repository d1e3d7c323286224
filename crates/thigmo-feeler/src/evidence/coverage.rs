use std::cell::RefCell;
use std::sync::Arc;
use thigmo_gaps::NotFound;
use thigmo_gaps::Tree;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::{Goal, Margins, Task, Zone};

/// The ground that a cover or a search has swept.
///
/// The route must come within [`reach`](Self::reach) of all that is within
/// [`required_radius`](Self::required_radius) of an (r + ε)-path. A point that it has not yet come
/// that near to is a *gap*.
pub struct Coverage<const N: usize> {
    origin: Point<N>,
    required_radius: f64,
    reach: f64,
    /// Questions refine the tree, and change no fact.
    tree: RefCell<Tree<N>>,
}

impl<const N: usize> Coverage<N> {
    /// How far from an allowed place the ground must be swept: see [`Margins::required_radius`].
    pub fn required_radius(&self) -> f64 {
        self.required_radius
    }

    /// How far a move sweeps, the robot's errors allowed for.
    pub fn reach(&self) -> f64 {
        self.reach
    }

    /// The side of the largest cubes that a straight pass through their middles sweeps.
    pub fn tile_side(&self) -> f64 {
        tile_side::<N>(self.reach)
    }

    /// The tile that holds `point`, in the grid of such cubes that has the start in the middle of one.
    pub fn tile_at(&self, point: Point<N>) -> Aabb<N> {
        let side = self.tile_side();
        let steps = Point::from_fn(|i| ((point[i] - self.origin[i]) / side).round());
        Aabb::around(self.origin + steps * side, side / 2.0)
    }

    /// A gap in `region`, or `None` if all of it is proved to be swept. Where that is too near to
    /// tell, or the work allowed for this plan is used up, the point is only a possible gap.
    #[inline(never)]
    pub fn gap_in(&self, region: &Aabb<N>) -> Option<Point<N>> {
        let extent = self.tree.borrow().extent;
        // No leg reaches out of the extent, which must not grow to wherever a plug-in may ask.
        let farthest = region.farthest(extent.center());
        if !(extent.contains(region.min) && extent.contains(region.max)) {
            return Some(farthest);
        }
        match self.tree.borrow_mut().find(region, 0.0, &[]) {
            Ok(gap) => Some(gap),
            Err(NotFound::Unfinished) => Some(region.center()),
            Err(NotFound::Exhausted) => None,
        }
    }

    pub(super) fn new(task: &Task<N>, zone: Option<Arc<dyn Zone<N>>>) -> Self {
        let margins = Margins::new(task);
        let (required_radius, reach) = (margins.required_radius(), margins.reach());
        // A target may hide on ground that is only to be crossed.
        let zone = zone.filter(|_| task.goal() == Goal::Cover);
        // Every box will be a tile that is doubled, halved or moved, so a lane sweeps whole boxes.
        let tile = Aabb::around(task.start(), tile_side::<N>(reach) / 2.0);
        Self {
            origin: task.start(),
            required_radius,
            reach,
            tree: RefCell::new(Tree::new(tile, required_radius, reach, zone)),
        }
    }

    pub(super) fn add(&mut self, leg: Segment<N>) {
        self.tree.get_mut().add(leg);
    }

    /// Begins a new spell of work, which pauses after a bounded amount.
    pub(crate) fn renew_allowance(&self) {
        self.tree.borrow_mut().renew_allowance();
    }

    /// A gap that some place in `cell` requires, though that place may prove to be in one of the
    /// forbidden `balls`. [`NotFound::Exhausted`] proves that the places outside them require nothing.
    pub(crate) fn gap_required_by(
        &self,
        cell: &Aabb<N>,
        balls: &[Ball<N>],
    ) -> Result<Point<N>, NotFound> {
        self.tree
            .borrow_mut()
            .find(cell, self.required_radius, balls)
    }

    /// Whether `point` is proved to be swept.
    pub(crate) fn has_swept(&self, point: Point<N>) -> bool {
        self.renew_allowance();
        self.gap_in(&Aabb::around(point, 0.0)).is_none()
    }

    /// How many legs there are.
    pub(crate) fn age(&self) -> usize {
        self.tree.borrow().legs().len()
    }

    /// Whether it is quick to see that no leg since `age` has come near `point`.
    pub(crate) fn is_unchanged(&self, point: Point<N>, age: usize) -> bool {
        let tree = self.tree.borrow();
        let since = &tree.legs()[age..];
        since.len() <= 32 && since.iter().all(|leg| leg.distance(point) > self.reach)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.tree.borrow().memory_bytes()
    }
}

impl<const N: usize> std::fmt::Debug for Coverage<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Coverage"))
            .field("required_radius", &self.required_radius)
            .field("reach", &self.reach)
            .finish_non_exhaustive()
    }
}

fn tile_side<const N: usize>(reach: f64) -> f64 {
    1.998 * reach / (N as f64 - 1.0).sqrt()
}
