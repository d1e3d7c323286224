use super::Driver;
use crate::{Cause, Coordinates, Error, Options, Outcome, Problem, Reply, Route, Run, Summary};
use std::fmt;
use std::time::Duration;
use thigmo_driver::in_dimension;

/// A [`Driver`] whose dimension, from 2 to 8, is that of the problem's start.
///
/// ```
/// use thigmo::{DynDriver, Options, Outcome, Problem, Reply, TaskKind};
///
/// let problem = Problem::new(TaskKind::Navigate)
///     .with_start([0.0; 5])
///     .with_target([1.0; 5])
///     .with_body(0.0, 0.1);
/// let mut driver = DynDriver::new(&problem, &Options::default())?;
/// while let Some(goal) = driver.next_move()? {
///     driver.observe(&Reply::new(&*goal, false))?;
/// }
/// assert_eq!(driver.outcome(), Some(&Outcome::Reached));
/// # Ok::<(), thigmo::Error>(())
/// ```
pub struct DynDriver(Box<dyn Erased>);

impl DynDriver {
    /// As [`Driver::new`]. Only in navigation is the planner told of the problem's target.
    pub fn new(problem: &Problem, options: &Options) -> Result<Self, Error> {
        options
            .planner
            .require_straight_moves("a run that is taken step by step")?;
        let problem = options.complete(problem)?;
        in_dimension!(problem.dimension()?, N => {
            Ok(Self(Box::new(Driver::<N>::new(problem.task()?, options)?)))
        })
    }

    /// As [`Driver::next_move`].
    pub fn next_move(&mut self) -> Result<Option<Coordinates>, Error> {
        self.0.next_move()
    }

    /// As [`Driver::ahead`].
    pub fn ahead(&self) -> Vec<Coordinates> {
        self.0.ahead()
    }

    /// As [`Driver::is_transit`].
    pub fn is_transit(&self) -> bool {
        self.0.is_transit()
    }

    /// As [`Driver::is_docking`].
    pub fn is_docking(&self) -> bool {
        self.0.is_docking()
    }

    /// As [`next_move`](Self::next_move), with all that the drive protocol says of the move.
    #[cfg(feature = "files")]
    pub fn order(&mut self) -> Result<Option<crate::protocol::Order>, Error> {
        Ok(self.next_move()?.map(|goal| {
            let mut order = crate::protocol::Order::new(&goal);
            order
                .then
                .extend(self.ahead().iter().map(|goal| goal.to_vec()));
            (order.tool, order.dock) = (!self.is_transit(), self.is_docking());
            order
        }))
    }

    /// As [`Driver::observe`].
    pub fn observe(&mut self, reply: &Reply) -> Result<(), Error> {
        self.0.observe(reply)
    }

    /// As [`Driver::stop`].
    pub fn stop(&mut self, reason: &str) {
        self.0.stop(reason);
    }

    /// As [`Driver::stop_for`].
    pub fn stop_for(&mut self, cause: Cause, reason: &str) {
        self.0.stop_for(cause, reason);
    }

    /// As [`Driver::time_left`].
    pub fn time_left(&self) -> Option<Duration> {
        self.0.time_left()
    }

    /// As [`Driver::position`].
    pub fn position(&self) -> Coordinates {
        self.0.position()
    }

    /// As [`Driver::route`].
    pub fn route(&self) -> &Route {
        self.0.route()
    }

    /// As [`Driver::outcome`].
    pub fn outcome(&self) -> Option<&Outcome> {
        self.0.outcome()
    }

    /// As [`Driver::summary`].
    pub fn summary(&self) -> Summary {
        self.0.summary()
    }

    /// As [`Driver::finish`].
    pub fn finish(self) -> Run {
        self.0.finish()
    }
}

trait Erased: Send {
    fn next_move(&mut self) -> Result<Option<Coordinates>, Error>;
    fn ahead(&self) -> Vec<Coordinates>;
    fn is_transit(&self) -> bool;
    fn is_docking(&self) -> bool;
    fn observe(&mut self, reply: &Reply) -> Result<(), Error>;
    fn stop(&mut self, reason: &str);
    fn stop_for(&mut self, cause: Cause, reason: &str);
    fn time_left(&self) -> Option<Duration>;
    fn position(&self) -> Coordinates;
    fn route(&self) -> &Route;
    fn outcome(&self) -> Option<&Outcome>;
    fn summary(&self) -> Summary;
    fn finish(self: Box<Self>) -> Run;
}

impl<const N: usize> Erased for Driver<N> {
    fn next_move(&mut self) -> Result<Option<Coordinates>, Error> {
        Ok(self.next_move()?.map(|goal| Coordinates::new(&goal.0)))
    }

    fn ahead(&self) -> Vec<Coordinates> {
        Vec::from_iter(self.ahead().iter().map(|goal| Coordinates::new(&goal.0)))
    }

    fn is_transit(&self) -> bool {
        self.is_transit()
    }

    fn is_docking(&self) -> bool {
        self.is_docking()
    }

    fn observe(&mut self, reply: &Reply) -> Result<(), Error> {
        self.core.observe_reply(reply)
    }

    fn stop(&mut self, reason: &str) {
        self.stop(reason);
    }

    fn stop_for(&mut self, cause: Cause, reason: &str) {
        self.stop_for(cause, reason);
    }

    fn time_left(&self) -> Option<Duration> {
        self.time_left()
    }

    fn position(&self) -> Coordinates {
        Coordinates::new(&self.position().0)
    }

    fn route(&self) -> &Route {
        self.route()
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome()
    }

    fn summary(&self) -> Summary {
        self.summary()
    }

    fn finish(self: Box<Self>) -> Run {
        (*self).finish()
    }
}

impl fmt::Debug for DynDriver {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("DynDriver")
            .field("position", &self.position())
            .field("outcome", &self.outcome())
            .finish_non_exhaustive()
    }
}
