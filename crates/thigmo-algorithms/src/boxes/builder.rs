use super::state::{Boxes, Phase};
use super::{BoxesError, Chart, Improvements, Layout, Storage, Strategy, improvements};
use super::{layers::NewStore, pilot::Pilot, rounds::Rounds, stack::Stack};
use std::fmt;
use thigmo_grid::Store;
use thigmo_sensing::Task;

impl<const N: usize> Boxes<N> {
    /// The paper's algorithm with no improvement, on the default storage.
    ///
    /// In a changing world, which the builder refuses, it ends as `reached` or `stopped`.
    #[inline(never)]
    pub fn new(task: &Task<N>) -> Self {
        let store = || Storage::default().create();
        Self::assemble(task, Layout::new(task), &store, Vec::new())
    }

    /// Lets you add improvements and strategies, and choose the storage.
    #[inline(never)]
    pub fn builder(task: &Task<N>) -> BoxesBuilder<N> {
        BoxesBuilder {
            task: *task,
            improvements: Improvements::default(),
            strategies: Vec::new(),
            store: Box::new(|| Storage::default().create()),
        }
    }

    fn assemble(
        task: &Task<N>,
        layout: Layout<N>,
        store: &NewStore<N>,
        strategies: Vec<Box<dyn Strategy<N>>>,
    ) -> Self {
        let chart = Chart::new(task, layout, store);
        let mut boxes = Self {
            pilot: Pilot::new(chart.task()),
            rounds: Rounds::new(&chart, store),
            stack: Stack::new([0; N]),
            seen: Default::default(),
            phase: Phase::Explore,
            options: Vec::new(),
            dash_due: false,
            way_home: Vec::new(),
            chart,
            strategies,
        };
        boxes.fence_in(boxes.chart.task().start());
        boxes
    }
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
    #[inline(never)]
    pub fn storage(self, storage: Storage) -> Self {
        self.store(move || storage.create())
    }

    /// Keeps the colours of cells in stores of your own. `create` gives an empty one.
    pub fn store(mut self, create: impl Fn() -> Box<dyn Store<N>> + 'static) -> Self {
        self.store = Box::new(create);
        self
    }

    /// The planner, or why these choices do not go with each other or with the task.
    #[inline(never)]
    pub fn build(self) -> Result<Boxes<N>, BoxesError> {
        if self.task.may_jump() {
            return Err(BoxesError::Changing);
        }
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

impl<const N: usize> fmt::Debug for BoxesBuilder<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("BoxesBuilder")
            .field("task", &self.task)
            .field("improvements", &self.improvements)
            .finish_non_exhaustive()
    }
}
