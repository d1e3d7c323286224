use crate::extensions::Given;
use crate::{DynWorld, Prior, Problem, Route, Summary};
use thigmo_sensing::Planner;

/// The record of a run that has ended.
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) problem: Problem,
    planner: String,
    pub(crate) summary: Summary,
    pub(crate) route: Route,
    pub(crate) world: Option<DynWorld>,
    pub(crate) given: Given,
    #[cfg(feature = "pictures")]
    pub(crate) knowledge: Option<crate::picture::Knowledge>,
}

impl Run {
    pub(crate) fn new(problem: Problem, planner: String, summary: Summary, route: Route) -> Self {
        Self {
            problem,
            planner,
            summary,
            route,
            world: None,
            given: Given::default(),
            #[cfg(feature = "pictures")]
            knowledge: None,
        }
    }

    /// Keeps the planner, where pictures can show what it learnt.
    pub(crate) fn remember<const N: usize>(&mut self, _planner: Box<dyn Planner<N>>) {
        #[cfg(feature = "pictures")]
        self.knowledge
            .replace(crate::picture::Knowledge::of(_planner));
    }

    /// The task, with the numbers that were used. After a search it has the target, if known.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The planner, as [`PlannerBuilder`](crate::PlannerBuilder) writes it.
    pub fn planner(&self) -> &str {
        &self.planner
    }

    /// The outcome and the figures.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// Where the robot went, and what it touched.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// The world, if the run was simulated.
    pub fn world(&self) -> Option<&DynWorld> {
        self.world.as_ref()
    }

    /// The map that the planner was given.
    pub fn prior(&self) -> Option<&Prior> {
        self.given.prior.as_ref()
    }

    /// Where the body had to stay.
    #[cfg(feature = "zones")]
    pub fn zone(&self) -> Option<&crate::Zone> {
        self.given.zone.as_ref()
    }

    /// What the user should know of the run, though it did not stop it.
    pub fn warnings(&self) -> &[String] {
        &self.summary.warnings
    }
}
