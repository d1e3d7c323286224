//! Planners from other crates.

use crate::Error;
use crate::problem::in_dimension;
use std::any::Any;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use thigmo_algorithms::foreknowledge::Foreknowledge;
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

/// A `Task` and a `Foreknowledge`, of one dimension.
type Given<'a> = [&'a dyn Any; 2];

/// Takes a dimension and what is given in it, and gives a `Box<dyn Planner>` of it, if it serves that one.
type Erased = dyn Fn(usize, Given<'_>) -> Result<Option<Box<dyn Any>>, Error> + Send + Sync;

/// A factory under its name. It equals only its clones.
#[derive(Clone)]
pub(crate) struct Custom {
    pub(crate) name: String,
    /// The wrapper keeps a `PlannerBuilder` fit for `catch_unwind`.
    make: Arc<AssertUnwindSafe<Box<Erased>>>,
}

impl Custom {
    pub(crate) fn new(name: &str, factory: impl PlannerFactory) -> Self {
        let make = move |dimension: usize, given: Given<'_>| {
            in_dimension!(dimension, N => {
                erased::<N>(given, &|task, known| factory.build_knowing(task, known))
            })
        };
        Self::of(name, Box::new(make))
    }

    pub(crate) fn in_one_dimension<const N: usize>(
        name: &str,
        make: impl Fn(&Task<N>) -> Made<N> + Send + Sync + 'static,
    ) -> Self {
        Self::of(
            name,
            Box::new(move |_, given| erased(given, &|task, _| make(task))),
        )
    }

    fn of(name: &str, make: Box<Erased>) -> Self {
        Self {
            name: name.to_owned(),
            make: Arc::new(AssertUnwindSafe(make)),
        }
    }

    pub(crate) fn build<const N: usize>(
        &self,
        task: &Task<N>,
        known: &Foreknowledge<N>,
    ) -> Made<N> {
        match (self.make.0)(N, [task, known])?.map(<Box<dyn Any>>::downcast) {
            Some(Ok(planner)) => Ok(*planner),
            _ => Err(Error::Input(format!(
                "the planner `{}` is not made for dimension {N}; choose another planner",
                self.name
            ))),
        }
    }
}

type Made<const N: usize> = Result<Box<dyn Planner<N>>, Error>;

fn erased<const N: usize>(
    [task, known]: Given<'_>,
    make: &dyn Fn(&Task<N>, &Foreknowledge<N>) -> Made<N>,
) -> Result<Option<Box<dyn Any>>, Error> {
    let given = task.downcast_ref().zip(known.downcast_ref());
    let planner = given.map(|(task, known)| make(task, known)).transpose()?;
    Ok(planner.map(|planner| Box::new(planner) as Box<dyn Any>))
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.make, &other.make)
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(out)
    }
}
