mod audit;
mod check;
mod dynamic;
mod meter;
#[cfg(feature = "files")]
mod resume;
mod robot;

pub use dynamic::{DynDriver, Reply};
pub(crate) use robot::Enough;

use crate::{Error, Options, Problem, Progress, Route, Run, Summary};
use check::LoopGuard;
use meter::Meter;
use robot::cannot_trace;
use std::time::Instant;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Outcome, Planner, Step, Task, Trace};

/// The planner's memory is looked at once in this many moves.
const MOVES_PER_MEMORY_CHECK: u64 = 16;

type Factory<const N: usize> = Box<dyn Fn(&Task<N>) -> Result<Box<dyn Planner<N>>, Error> + Send>;

/// Takes a planner through one task, step by step.
///
/// It checks each answer, keeps the budgets, times the planner, records the route, and keeps the
/// journal if there is one. [`DynDriver`] does the same in a dimension known only at run time.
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
    task: Task<N>,
    planner: Box<dyn Planner<N>>,
    label: String,
    at: Point<N>,
    state: State<N>,
    meter: Meter,
    route: Route,
    guard: LoopGuard,
    /// Whether the robot is simulated, and so neither errs nor has anything to lose in a crash.
    simulated: bool,
    warnings: Vec<String>,
    #[cfg(feature = "files")]
    journal: Option<resume::Journaling<N>>,
}

enum State<const N: usize> {
    /// The planner is next. The last answer waits for it, so that one span of the clock times both
    /// of its calls.
    Planning(Option<Answer<N>>),
    Moving(Point<N>),
    Tracing(Trace<N>),
    Ended(Outcome),
}

impl<const N: usize> Driver<N> {
    /// Drives the planner that `options` names.
    pub fn new(task: Task<N>, options: &Options) -> Result<Self, Error> {
        #[cfg(feature = "files")]
        if options.journal.is_some() {
            options.planner.require_straight_moves("a journal")?;
        }
        let builder = options.planner.clone();
        let factory = Box::new(move |task: &Task<N>| builder.build(task));
        Self::from_factory(task, options, options.planner.to_string(), factory)
    }

    /// Drives a planner of your own, in place of the one in `options`.
    ///
    /// `make` is called once, and again if a journal holds moves that the planner would not choose.
    pub fn with_planner<P: Planner<N> + 'static>(
        task: Task<N>,
        options: &Options,
        make: impl Fn(&Task<N>) -> P + Send + 'static,
    ) -> Result<Self, Error> {
        let factory: Factory<N> = Box::new(move |task| Ok(Box::new(make(task))));
        Self::from_factory(task, options, "custom".to_owned(), factory)
    }

    fn from_factory(
        task: Task<N>,
        options: &Options,
        label: String,
        factory: Factory<N>,
    ) -> Result<Self, Error> {
        let mut meter = Meter::new(options)?;
        let began = Instant::now();
        let planner = factory(&task)?;
        meter.planned_since(began);
        let driver = Self {
            task,
            planner,
            label,
            at: task.start(),
            state: State::Planning(None),
            meter,
            route: Route::new(&task.start().0),
            guard: LoopGuard::new(task.body().clearance()),
            simulated: false,
            warnings: Vec::new(),
            #[cfg(feature = "files")]
            journal: None,
        };
        #[cfg(feature = "files")]
        let driver = driver.with_journal(options, factory)?;
        Ok(driver)
    }

    /// Where the robot is to go next, or `None` once the run has an [`outcome`](Self::outcome).
    ///
    /// Until the move is answered, asking again gives the same. An error ends the run as stopped:
    /// the journal cannot be written, or the answers so far contradict each other.
    pub fn next_move(&mut self) -> Result<Option<Point<N>>, Error> {
        self.advance().inspect_err(|error| self.fail(error))?;
        match self.state {
            State::Moving(goal) => Ok(Some(goal)),
            State::Tracing(_) => Err(cannot_trace()).inspect_err(|error| self.fail(error)),
            State::Planning(_) | State::Ended(_) => Ok(None),
        }
    }

    /// Ends the run and adds nothing to the journal, which may now end in half a line.
    #[cold]
    fn fail(&mut self, error: &Error) {
        self.state = State::Ended(Outcome::Stopped(error.to_string()));
    }

    fn advance(&mut self) -> Result<(), Error> {
        #[cfg(feature = "files")]
        if self.journal.is_some() {
            self.catch_up()?;
        }
        let State::Planning(untold) = self.state else {
            return Ok(());
        };
        let goal = match self.think(untold.as_ref()) {
            Ok(Step::Move(goal)) => goal,
            Ok(Step::Trace(trace)) => return self.begin_trace(trace),
            Ok(Step::Done(outcome)) | Err(outcome) => return self.end(outcome),
            Ok(_) => return self.end(Outcome::Stopped("the planner's step is unknown".into())),
        };
        if !goal.is_finite() {
            return self.end(Outcome::Stopped("the planner's move is not finite".into()));
        }
        if let Err(outcome) = self.meter.allow_move(self.at.distance(goal)) {
            return self.end(outcome);
        }
        #[cfg(feature = "files")]
        if let Some(journaling) = &mut self.journal {
            journaling.file.write_move(&goal.0, !self.simulated)?;
        }
        self.state = State::Moving(goal);
        Ok(())
    }

    /// The planner's next step other than [`Step::Think`], or how a budget ended the run.
    #[inline]
    fn think(&mut self, untold: Option<&Answer<N>>) -> Result<Step<N>, Outcome> {
        let mut began = Instant::now();
        if let Some(answer) = untold {
            self.planner.observe(answer);
        }
        loop {
            let step = self.planner.next_step();
            let now = self.meter.planned_since(began);
            if let Step::Done(_) = step {
                return Ok(step);
            }
            self.meter.allow_time(now)?;
            let thinking = matches!(step, Step::Think);
            if thinking || self.progress().moves.is_multiple_of(MOVES_PER_MEMORY_CHECK) {
                let held = self.planner.memory_bytes() + self.route.memory_bytes();
                self.meter.allow_memory(held)?;
            }
            if !thinking {
                return Ok(step);
            }
            began = Instant::now();
        }
    }

    #[cold]
    fn end(&mut self, outcome: Outcome) -> Result<(), Error> {
        if !self.simulated && matches!(outcome, Outcome::Unreachable(_) | Outcome::Covered) {
            let (body, tolerance) = (self.task.body(), self.task.tolerance());
            let margins = audit::Margins {
                overlap: body.radius() - check::allowance(&self.task, self.at.magnitude()),
                on_line: (tolerance == 0.0).then(|| self.task.rounding()),
                beyond: body.clearance() / 16.0,
            };
            audit::audit(&self.route, &margins)?;
        }
        #[cfg(feature = "files")]
        let outcome = match &mut self.journal {
            Some(journaling) => journaling.ended(outcome)?,
            None => outcome,
        };
        self.state = State::Ended(outcome);
        Ok(())
    }

    /// Takes the robot's answer to the last move.
    ///
    /// An answer that cannot be true is refused and changes nothing: give another, or
    /// [`stop`](Self::stop).
    pub fn observe(&mut self, answer: &Answer<N>) -> Result<(), Error> {
        let State::Moving(goal) = self.state else {
            return Err(Error::input(
                "no move is waiting for an answer; ask for the next move first",
            ));
        };
        let answer = self.record(goal, answer)?;
        self.state = State::Planning(Some(answer));
        #[cfg(feature = "files")]
        if let Some(journaling) = &mut self.journal {
            let written = journaling.answered(goal, answer, !self.simulated);
            written.inspect_err(|error| self.fail(error))?;
        }
        Ok(())
    }

    #[inline]
    fn record(&mut self, goal: Point<N>, answer: &Answer<N>) -> Result<Answer<N>, Error> {
        let answer = check::checked(&self.task, Segment::new(self.at, goal), answer)?;
        if answer.blocked {
            self.guard.count(&goal.0, &answer.at.0)?;
            let contact = answer.contact.as_ref().map(|point| &point.0[..]);
            self.route.push_blocked(&answer.at.0, &goal.0, contact);
        } else {
            self.route.push(&answer.at.0);
        }
        let length = self.at.distance(answer.at);
        self.meter.progress.count_move(length, answer.blocked);
        self.at = answer.at;
        Ok(answer)
    }

    /// Ends the run as stopped, for this reason, unless it has ended.
    pub fn stop(&mut self, reason: &str) {
        if self.outcome().is_none() {
            let outcome = Outcome::Stopped(reason.to_owned());
            if let Err(error) = self.end(outcome.clone()) {
                self.warnings.push(error.to_string());
                self.state = State::Ended(outcome);
            }
        }
    }

    /// Where the robot last said it was. After resuming a journal, that is not the start.
    pub fn position(&self) -> Point<N> {
        self.at
    }

    /// The travel, moves and contacts so far.
    pub fn progress(&self) -> Progress {
        self.meter.progress
    }

    /// The route so far.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// How the run ended, if it has.
    pub fn outcome(&self) -> Option<&Outcome> {
        match &self.state {
            State::Ended(outcome) => Some(outcome),
            State::Planning(_) | State::Moving(_) | State::Tracing(_) => None,
        }
    }

    /// The figures so far. A run that has not ended counts as stopped.
    pub fn summary(&self) -> Summary {
        let unfinished = || Outcome::Stopped(UNFINISHED.to_owned());
        let outcome = self.outcome().cloned();
        self.meter.summary(outcome.unwrap_or_else(unfinished))
    }

    /// The record of the run, which is stopped if it has not ended.
    pub fn finish(mut self) -> Run {
        self.stop(UNFINISHED);
        let summary = self.summary();
        let mut run = Run::new(Problem::from(&self.task), self.label, summary, self.route);
        run.warnings = self.warnings;
        run.remember(self.planner);
        run
    }
}

pub(crate) const UNFINISHED: &str = "the run has not come to its end";
