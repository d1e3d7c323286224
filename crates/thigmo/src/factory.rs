//! Planners and plug-ins from other crates.

use crate::Error;
use std::any::Any;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use thigmo_algorithms::feeler::FeelerBuilder;
use thigmo_algorithms::foreknowledge::Foreknowledge;
use thigmo_driver::in_dimension;
use thigmo_sensing::{Planner, Task};

/// Makes a planner of your own in any dimension.
///
/// [`PlannerBuilder::custom`](crate::PlannerBuilder::custom) takes one, and the planner then runs
/// wherever a built-in one does: in simulation, against the adversary and in benchmarks.
///
/// ```
/// use thigmo::algorithms::boxes::Boxes;
/// use thigmo::{Error, Options, Planner, PlannerBuilder, PlannerFactory, Task};
///
/// struct Mine;
///
/// impl PlannerFactory for Mine {
///     fn build<const N: usize>(&self, task: &Task<N>) -> Result<Box<dyn Planner<N>>, Error> {
///         Ok(Box::new(Boxes::new(task)))
///     }
/// }
///
/// let mut options = Options::default();
/// options.planner = PlannerBuilder::custom("mine", Mine);
/// assert_eq!(options.planner.to_string(), "mine");
/// ```
pub trait PlannerFactory: Send + Sync + 'static {
    /// A fresh planner for `task`, or why there can be none. Each must make the same moves.
    fn build<const N: usize>(&self, task: &Task<N>) -> Result<Box<dyn Planner<N>>, Error>;

    /// The same, with the run's prior and memory, which may be empty. Every run calls this one.
    /// By default they are ignored.
    fn build_knowing<const N: usize>(
        &self,
        task: &Task<N>,
        foreknowledge: &Foreknowledge<N>,
    ) -> Result<Box<dyn Planner<N>>, Error> {
        let _ = foreknowledge;
        self.build(task)
    }
}

/// Adds beliefs and tactics of your own to the default planner, in any dimension.
///
/// [`PlannerBuilder::feeler_with`](crate::PlannerBuilder::feeler_with) takes one. The planner keeps
/// all else that it has: the zone, the prior, the memory, an arm's tactic and the standard plug-ins.
///
/// ```
/// use thigmo::algorithms::feeler::{FeelerBuilder, Walls};
/// use thigmo::{Options, PlannerBuilder, PlugIns};
///
/// struct LongWalls;
///
/// impl PlugIns for LongWalls {
///     fn add_to<const N: usize>(&self, feeler: FeelerBuilder<N>) -> FeelerBuilder<N> {
///         let mut walls = Walls::default();
///         walls.extent = 12.0;
///         feeler.belief(walls)
///     }
/// }
///
/// let mut options = Options::default();
/// options.planner = PlannerBuilder::feeler_with("long-walls", LongWalls);
/// ```
pub trait PlugIns: Send + Sync + 'static {
    /// Adds fresh plug-ins. They are asked after those for a prior, a memory and an arm, and before
    /// the standard ones.
    fn add_to<const N: usize>(&self, feeler: FeelerBuilder<N>) -> FeelerBuilder<N>;
}

pub(crate) type Made<const N: usize> = Result<Box<dyn Planner<N>>, Error>;

/// A call in one dimension: it takes what it is given from this, and leaves its result.
struct Call<const N: usize> {
    task: Task<N>,
    known: Foreknowledge<N>,
    made: Option<Made<N>>,
}

/// Takes a dimension and a value of a type in it, and works on that if it serves the dimension.
type Erased = dyn Fn(usize, &mut dyn Any) + Send + Sync;

/// A factory or plug-ins under their name. It equals only its clones.
#[derive(Clone)]
pub(crate) struct Custom {
    pub(crate) name: String,
    /// The wrapper keeps a `PlannerBuilder` fit for `catch_unwind`.
    work: Arc<AssertUnwindSafe<Box<Erased>>>,
}

impl Custom {
    pub(crate) fn new(name: &str, factory: impl PlannerFactory) -> Self {
        Self::of(name, move |dimension, call| {
            let _: Result<_, Error> = in_dimension!(dimension, N => {
                serve::<N>(call, &|task, known| factory.build_knowing(task, known));
                Ok(())
            });
        })
    }

    pub(crate) fn in_one_dimension<const N: usize>(
        name: &str,
        make: impl Fn(&Task<N>) -> Made<N> + Send + Sync + 'static,
    ) -> Self {
        Self::of(name, move |_, call| serve(call, &|task, _| make(task)))
    }

    pub(crate) fn of_plug_ins(name: &str, plug_ins: impl PlugIns) -> Self {
        Self::of(name, move |dimension, slot| {
            let _: Result<_, Error> = in_dimension!(dimension, N => {
                let slot = slot.downcast_mut::<Option<FeelerBuilder<N>>>();
                slot.into_iter().for_each(|slot| *slot = slot.take().map(|it| plug_ins.add_to(it)));
                Ok(())
            });
        })
    }

    fn of(name: &str, work: impl Fn(usize, &mut dyn Any) + Send + Sync + 'static) -> Self {
        Self {
            name: name.to_owned(),
            work: Arc::new(AssertUnwindSafe(Box::new(work))),
        }
    }

    /// For a factory.
    pub(crate) fn build<const N: usize>(
        &self,
        task: &Task<N>,
        known: &Foreknowledge<N>,
    ) -> Made<N> {
        let mut call = Call {
            task: *task,
            known: known.clone(),
            made: None,
        };
        (self.work.0)(N, &mut call);
        call.made.unwrap_or_else(|| {
            Err(Error::Input(format!(
                "the planner `{}` is not made for dimension {N}; choose another planner",
                self.name
            )))
        })
    }

    /// For plug-ins.
    pub(crate) fn add_to<const N: usize>(&self, feeler: FeelerBuilder<N>) -> FeelerBuilder<N> {
        let mut slot = Some(feeler);
        (self.work.0)(N, &mut slot);
        slot.expect("it is put back")
    }
}

fn serve<const N: usize>(
    call: &mut dyn Any,
    make: &dyn Fn(&Task<N>, &Foreknowledge<N>) -> Made<N>,
) {
    if let Some(call) = call.downcast_mut::<Call<N>>() {
        call.made = Some(make(&call.task, &call.known));
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.work, &other.work)
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(out)
    }
}
