use super::layers::NewStore;
use super::{Boxes, Improvement, Improvements, Layout, Storage, Strategy, improvements};
use thigmo_grid::Store;
use thigmo_sensing::Task;

/// Why [`Boxes`] cannot be set up as asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BoxesError {
    /// No improvement has this name.
    #[error(
        "there is no improvement called {0:?}; choose from {names}, or all",
        names = Improvement::ALL.iter().map(|one| one.name()).collect::<Vec<_>>().join(", ")
    )]
    UnknownImprovement(String),
    /// The improvement's cargo feature is off.
    #[error("{0} is not compiled in; build with the cargo feature `{0}`")]
    NotCompiled(Improvement),
    /// The improvement is only for the tasks that the text names.
    #[error("{0} does not apply to this task, only to {1}; leave it out")]
    DoesNotApply(Improvement, &'static str),
    /// Subdivision was asked of a lattice that is not cubic.
    #[error(
        "sampling and subdivision cannot be combined, since only cubes split into smaller copies \
         of themselves; leave one out"
    )]
    CannotSplit,
    /// A strategy's lattice has the first covering radius, and the second is the largest allowed.
    #[error(
        "the lattice has a covering radius of {0}; the guarantee needs one above 0 and at most {1}"
    )]
    CoveringRadius(f64, f64),
}

/// Sets up [`Boxes`].
///
/// ```
/// use thigmo_algorithms::boxes::{Boxes, Improvements, Storage};
/// # use {thigmo_geometry::Body, thigmo_sensing::Task};
///
/// let task = Task::cover([0.0, 0.0, 0.0], Body::new(0.5, 0.1)?)?;
/// let planner = Boxes::builder(&task)
///     .with(Improvements::all())
///     .storage(Storage::Sparse)
///     .build()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct BoxesBuilder<const N: usize> {
    task: Task<N>,
    improvements: Improvements,
    strategies: Vec<Box<dyn Strategy<N>>>,
    store: Box<NewStore<N>>,
}

impl<const N: usize> BoxesBuilder<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        Self {
            task: *task,
            improvements: Improvements::default(),
            strategies: Vec::new(),
            store: Box::new(|| Storage::default().create()),
        }
    }

    /// Adds one or more of the paper's improvements.
    pub fn with(mut self, improvements: impl Into<Improvements>) -> Self {
        self.improvements = self.improvements.and(improvements);
        self
    }

    /// Adds a strategy of your own. These are asked in the order given, before the improvements.
    pub fn strategy(mut self, strategy: impl Strategy<N> + 'static) -> Self {
        self.strategies.push(Box::new(strategy));
        self
    }

    /// Chooses where the colours of cells are kept. The route does not depend on it.
    pub fn storage(self, storage: Storage) -> Self {
        self.store(move || storage.create())
    }

    /// Keeps the colours of cells in stores of your own. `create` gives an empty one.
    pub fn store(mut self, create: impl Fn() -> Box<dyn Store<N>> + 'static) -> Self {
        self.store = Box::new(create);
        self
    }

    /// The planner, or why these choices do not go with each other or with the task.
    pub fn build(self) -> Result<Boxes<N>, BoxesError> {
        let chosen = self.improvements.resolve(self.task.goal())?;
        let mut strategies = self.strategies;
        strategies.extend(improvements::strategies(chosen));
        let mut layout = Layout::new(&self.task);
        strategies
            .iter_mut()
            .for_each(|strategy| strategy.lay_out(&mut layout));
        let (radius, largest) = (
            layout.lattice.covering_radius(),
            layout.largest_cell_radius(),
        );
        if !(radius > 0.0 && radius <= largest + self.task.rounding()) {
            return Err(BoxesError::CoveringRadius(radius, largest));
        }
        if layout.tiler.is_some() && layout.lattice.cube_side().is_none() {
            return Err(BoxesError::CannotSplit);
        }
        Ok(Boxes::assemble(
            &self.task,
            layout,
            &*self.store,
            strategies,
        ))
    }
}
