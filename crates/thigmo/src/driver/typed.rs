use super::wiring::wire;
use crate::extensions::{Given, Make};
use crate::world::Corners;
use crate::{Error, Options, Progress, Route, Run, Summary};
use std::fmt;
use std::time::Duration;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Cause, Outcome, Planner, Robot, Task, View};

/// Takes a planner through one task, step by step.
///
/// It checks each answer, keeps the budgets, times the planner, records the route, and keeps the
/// journal if there is one. [`DynDriver`](crate::DynDriver) does the same in a dimension known only at run time.
///
/// ```
/// use thigmo::{Answer, Body, Driver, Options, Outcome, Task};
///
/// let task = Task::navigate([0.0, 0.0], [3.0, 4.0], Body::new(0.25, 0.2)?)?;
/// let mut driver = Driver::new(task, &Options::default())?;
/// while let Some(goal) = driver.next_move()? {
///     driver.observe(&Answer::arrived(goal))?; // nothing is in this robot's way
/// }
/// assert_eq!(driver.finish().summary().outcome, Outcome::Reached);
/// # Ok::<(), thigmo::Error>(())
/// ```
pub struct Driver<const N: usize> {
    pub(crate) core: thigmo_driver::Driver<N>,
    given: Given,
}

impl<const N: usize> Driver<N> {
    /// Drives the planner that `options` names.
    pub fn new(task: Task<N>, options: &Options) -> Result<Self, Error> {
        Self::in_world(task, options, None)
    }

    /// `world` is the extent of a simulation, for warnings.
    pub(crate) fn in_world(
        task: Task<N>,
        options: &Options,
        world: Option<Corners>,
    ) -> Result<Self, Error> {
        wire(task, options, world, None).map(|(core, given)| Self { core, given })
    }

    /// Drives a planner of your own, in place of the one in `options`.
    ///
    /// `make` is called once, and again if a journal holds moves that the planner would not choose.
    /// It is told of no prior or memory, though the run is added to the memory.
    /// To simulate a planner or give it a name, see [`PlannerFactory`](crate::PlannerFactory).
    pub fn with_planner<P: Planner<N> + 'static>(
        task: Task<N>,
        options: &Options,
        make: impl Fn(&Task<N>) -> P + Send + 'static,
    ) -> Result<Self, Error> {
        let own: Make<N> = Box::new(move |task| Box::new(make(task)));
        wire(task, options, None, Some(own)).map(|(core, given)| Self { core, given })
    }

    /// Where the robot is to go next, or `None` once the run has an [`outcome`](Self::outcome).
    ///
    /// Until the move is answered, asking again gives the same. An error ends the run as stopped:
    /// the journal cannot be written, or the answers so far contradict each other.
    pub fn next_move(&mut self) -> Result<Option<Point<N>>, Error> {
        self.core.next_move()
    }

    /// The goals that are planned to follow the move which awaits its answer, if the robot arrives and
    /// meets nothing new: at most [`Options::look_ahead`], and often fewer.
    ///
    /// They keep to the bounds, the zone and the budgets, so the robot may round the corner into the
    /// first, within its tolerance of the straight legs. The next move may still be another.
    pub fn ahead(&self) -> &[Point<N>] {
        self.core.ahead()
    }

    /// Whether the move that awaits its answer passes over nothing that is still owed, so that a blade
    /// can stop. It is never so unless the task [marks transits](Task::with_marked_transits).
    pub fn is_transit(&self) -> bool {
        self.core.is_transit()
    }

    /// Whether that move ends at the dock of a task with a [range](Task::with_range). The robot answers
    /// when it is ready to go on.
    pub fn is_docking(&self) -> bool {
        self.core.is_docking()
    }

    /// Takes the robot's answer to the last move.
    ///
    /// An answer that cannot be true is refused and changes nothing: give another, or
    /// [`stop`](Self::stop).
    pub fn observe(&mut self, answer: &Answer<N>) -> Result<(), Error> {
        self.core.observe(answer, &View::default())
    }

    /// The same, with what the robot saw there. If the answer is [paused](Answer::paused), the next
    /// move has the same goal unless what was seen turns the robot aside.
    pub fn observe_seeing(&mut self, answer: &Answer<N>, view: &View) -> Result<(), Error> {
        self.core.observe(answer, view)
    }

    /// Sends `robot` on every move until the run ends.
    ///
    /// After an error, [`finish`](Self::finish) still gives the route so far.
    pub fn drive(&mut self, robot: &mut dyn Robot<N>) -> Result<(), Error> {
        self.core.drive(robot)
    }

    /// Ends the run as stopped, for this reason, unless it has ended.
    ///
    /// The cause is [`Cause::Interrupted`] or, if the last answer was refused, what was wrong with it.
    pub fn stop(&mut self, reason: &str) {
        self.core.stop(reason);
    }

    /// As [`stop`](Self::stop), with a cause of your own.
    pub fn stop_for(&mut self, cause: Cause, reason: &str) {
        self.core.stop_for(cause, reason);
    }

    /// What remains of the time budget, if there is one. The driver looks at it only between moves,
    /// so a caller whose robot may fall silent can wait this long, and then stop the run.
    pub fn time_left(&self) -> Option<Duration> {
        self.core.time_left()
    }

    /// Where the robot last said it was. After resuming a journal, that is not the start.
    pub fn position(&self) -> Point<N> {
        self.core.position()
    }

    /// The travel, moves, contacts, turning and area so far.
    pub fn progress(&self) -> Progress {
        self.core.progress()
    }

    /// The route so far.
    pub fn route(&self) -> &Route {
        self.core.route()
    }

    /// How the run ended, if it has.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.core.outcome()
    }

    /// The figures so far. A run that has not ended counts as stopped.
    pub fn summary(&self) -> Summary {
        self.core.summary()
    }

    /// The record of the run, which is stopped if it has not ended.
    pub fn finish(self) -> Run {
        let finished = self.core.finish();
        let mut run = Run::new(
            finished.problem,
            finished.label,
            finished.summary,
            finished.route,
        );
        run.given = self.given;
        run.remember(finished.planner);
        run
    }
}

impl<const N: usize> fmt::Debug for Driver<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.core.fmt(out)
    }
}
