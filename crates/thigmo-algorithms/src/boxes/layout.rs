use super::{Fit, tiling::Tiling};
use std::fmt;
use thigmo_geometry::lattice::{Cubic, Lattice};
use thigmo_sensing::Task;

/// Makes a tiling out of cubes of the given side.
type Tiler<const N: usize> = Box<dyn FnOnce(&Task<N>, f64) -> Box<dyn Tiling<N>> + Send>;

/// Which cells exist and which are adjacent. Strategies change it once, before the first move.
///
/// It begins as the paper's cubes, adjacent across faces, with the start at the middle of one.
pub struct Layout<const N: usize> {
    pub(super) fit: Fit,
    pub(super) lattice: Box<dyn Lattice<N>>,
    pub(super) diagonals: bool,
    pub(super) tiler: Option<Tiler<N>>,
}

impl<const N: usize> Layout<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        let fit = Fit::new(task);
        Self {
            fit,
            lattice: Box::new(Cubic::new(fit.side)),
            diagonals: false,
            tiler: None,
        }
    }

    /// The largest covering radius that keeps the guarantee for this task.
    pub fn largest_cell_radius(&self) -> f64 {
        self.fit.cell_radius
    }

    /// Uses the cells of `lattice`, moved so that its origin is at the start. The builder refuses
    /// one that is coarser than [`largest_cell_radius`](Self::largest_cell_radius).
    pub fn set_lattice(&mut self, lattice: impl Lattice<N> + 'static) {
        self.lattice = Box::new(lattice);
    }

    /// Groups the cubes into larger cells. `make` is given the task and the side of the finest
    /// cubes, once every strategy has had its say. The builder refuses a lattice that is not cubic.
    pub fn set_tiling<T: Tiling<N> + 'static>(
        &mut self,
        make: impl FnOnce(&Task<N>, f64) -> T + Send + 'static,
    ) {
        self.tiler = Some(Box::new(|task, side| Box::new(make(task, side))));
    }

    /// Makes cells adjacent even if they touch only at an edge or a corner.
    pub fn take_diagonals(&mut self) {
        self.diagonals = true;
    }
}

impl<const N: usize> fmt::Debug for Layout<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Layout")
            .field("diagonals", &self.diagonals)
            .finish_non_exhaustive()
    }
}
