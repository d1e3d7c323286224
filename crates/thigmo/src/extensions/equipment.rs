//! A planner with all that it is told and all that wraps it.

use crate::factory::{Custom, Made};
use crate::{Error, PlannerBuilder};
use thigmo_driver::Maker;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Planner, Task};

/// Makes a planner that is told nothing.
pub(crate) type Make<const N: usize> = Box<dyn Fn(&Task<N>) -> Box<dyn Planner<N>> + Send>;

type Layer<const N: usize> =
    Box<dyn Fn(Box<dyn Planner<N>>, &Task<N>) -> Box<dyn Planner<N>> + Send>;

pub(crate) struct Equipment<const N: usize> {
    pub(super) task: Task<N>,
    builder: PlannerBuilder,
    /// If there is one, it stands in for the builder.
    own: Option<Make<N>>,
    pub(super) known: Foreknowledge<N>,
    /// For a Feeler.
    pub(super) plug_ins: Option<Custom>,
    /// Each wraps any planner, the first innermost.
    pub(super) layers: Vec<Layer<N>>,
}

impl<const N: usize> Equipment<N> {
    pub(crate) fn new(task: Task<N>, builder: PlannerBuilder, own: Option<Make<N>>) -> Self {
        Self {
            task,
            builder,
            own,
            known: Foreknowledge::default(),
            plug_ins: None,
            layers: Vec::new(),
        }
    }

    fn build(&self, builder: &PlannerBuilder) -> Made<N> {
        if self.plug_ins.is_none() {
            // It is no arm, so its only layer is that of a zone, which this adds.
            return builder.build_knowing(&self.task, &self.known);
        }
        let planner = builder.build_unconfined(&self.task, &self.known, self.plug_ins.as_ref())?;
        Ok(self.wrap(planner))
    }

    fn wrap(&self, planner: Box<dyn Planner<N>>) -> Box<dyn Planner<N>> {
        (self.layers.iter()).fold(planner, |planner, layer| layer(planner, &self.task))
    }
}

impl<const N: usize> Maker<N> for Equipment<N> {
    fn chosen(&self) -> Made<N> {
        match &self.own {
            Some(make) => Ok(self.wrap(make(&self.task))),
            None => self.build(&self.builder),
        }
    }

    fn fallback(&self) -> Result<(String, Box<dyn Planner<N>>), Error> {
        let builder = PlannerBuilder::default();
        Ok((builder.to_string(), self.build(&builder)?))
    }
}
