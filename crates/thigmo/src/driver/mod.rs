mod answers;
mod audit;
mod briefing;
#[cfg(feature = "files")]
mod copying;
mod dynamic;
mod endings;
mod events;
#[cfg(feature = "files")]
mod journaling;
mod loop_guard;
mod meter;
mod reply;
#[cfg(feature = "files")]
mod resume;
mod robot;
mod track;

pub use dynamic::DynDriver;
pub use reply::Reply;
pub(crate) use robot::Enough;

use crate::arm::Outfit;
use crate::ending::Ending;
use crate::memory::Profile;
use crate::planner::confined;
use crate::prior::Corners;
use crate::zone::Zone;
use crate::{Error, Options, Prior, Problem, Progress, Route};
use briefing::Briefing;
use loop_guard::LoopGuard;
use meter::Meter;
use robot::cannot_trace;
use std::fmt;
use std::time::{Duration, Instant};
use thigmo_algorithms::foreknowledge::Foreknowledge;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Cause, Margins, Outcome, Planner, Step, Task, Trace};
use track::Track;

/// The planner's memory is looked at once in this many moves.
const MOVES_PER_MEMORY_CHECK: u64 = 16;

type Factory<const N: usize> = Box<
    dyn Fn(&Task<N>, &Foreknowledge<N>, Option<&Outfit>) -> Result<Box<dyn Planner<N>>, Error>
        + Send,
>;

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
    margins: Margins,
    /// Whether every answer so far has been exact.
    is_exact: bool,
    planner: Box<dyn Planner<N>>,
    label: String,
    prior: Option<Prior>,
    zone: Option<Zone>,
    outfit: Option<Outfit>,
    at: Point<N>,
    state: State<N>,
    meter: Meter,
    track: Track,
    guard: LoopGuard,
    /// Why the last answer was refused, until one is accepted.
    refusal: Option<Cause>,
    /// Whether the robot is simulated, and so neither errs nor has anything to lose in a crash.
    simulated: bool,
    /// Whether the world is known to stand still, so that no answers can contradict each other.
    stands_still: bool,
    warnings: Vec<String>,
    #[cfg(feature = "files")]
    journal: Option<journaling::Journaling<N>>,
}

enum State<const N: usize> {
    /// The planner is next. The last answer waits for it, so that one span of the clock times both
    /// of its calls.
    Planning(Option<Answer<N>>),
    Moving(Point<N>),
    Tracing(Trace<N>),
    Ended(Ending),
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
        #[cfg(feature = "files")]
        if options.journal.is_some() {
            options.planner.require_straight_moves("a journal")?;
        }
        let (task, builder) = (suited(task, options)?, options.planner.clone());
        let is_told = briefing::is_told(options);
        let mut briefing = Briefing::new(&Problem::from(&task), options, world, is_told)?;
        if !is_told {
            briefing.warnings.extend(briefing::unused(options));
        }
        let factory: Factory<N> =
            Box::new(move |task, known, outfit| builder.build_for(task, known, outfit));
        Self::from_factory(
            task,
            options,
            options.planner.to_string(),
            factory,
            briefing,
        )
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
        let factory: Factory<N> = Box::new(move |task, known, outfit| {
            Ok(match outfit {
                Some(outfit) => outfit.guard(Box::new(make(task)), task),
                None => confined(Box::new(make(task)), task, known),
            })
        });
        let task = suited(task, options)?;
        let briefing = Briefing::new(&Problem::from(&task), options, None, false)?;
        Self::from_factory(task, options, "custom".to_owned(), factory, briefing)
    }

    fn from_factory(
        task: Task<N>,
        options: &Options,
        label: String,
        factory: Factory<N>,
        briefing: Briefing,
    ) -> Result<Self, Error> {
        let mut meter = Meter::new(&Problem::from(&task), options)?;
        let began = Instant::now();
        let (foreknowledge, outfit) = (briefing.foreknowledge(), briefing.outfit());
        let planner = factory(&task, &foreknowledge, outfit.as_ref())?;
        meter.add_planning(briefing.reading);
        meter.planned_since(began);
        let mut driver = Self {
            task,
            margins: Margins::new(&task),
            is_exact: true,
            planner,
            label,
            prior: briefing.prior.clone(),
            zone: briefing.zone.clone(),
            outfit,
            at: task.start(),
            state: State::Planning(None),
            meter,
            track: Track::new(&task.start().0),
            guard: LoopGuard::new(task.body().clearance()),
            refusal: None,
            simulated: false,
            stands_still: false,
            warnings: briefing.warnings.clone(),
            #[cfg(feature = "files")]
            journal: None,
        };
        #[cfg(feature = "files")]
        driver.open_journal(options, factory, foreknowledge, &briefing)?;
        // Only now, so that the moves of a journal that is refused stay out of the memory.
        if let Some(memory) = &options.memory {
            driver
                .track
                .keep_in(memory.clone(), Profile::of(&task), briefing.arm);
        }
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
            Ok(Step::Done(outcome)) => return self.conclude(outcome),
            Ok(_) => return self.give_up("the planner's step is unknown"),
            Err(ending) => return self.end(ending),
        };
        if !goal.is_finite() {
            return self.give_up("the planner's move is not finite");
        }
        if let Err(ending) = self.meter.allow_move(self.at.distance(goal)) {
            return self.end(ending);
        }
        #[cfg(feature = "files")]
        if let Some(journaling) = &mut self.journal {
            journaling.sent(goal, !self.simulated)?;
            self.meter.unpause();
        }
        events::sent(self.progress().moves + 1, &goal.0);
        self.state = State::Moving(goal);
        Ok(())
    }

    /// The planner's next step other than [`Step::Think`], or how a budget ended the run.
    #[inline]
    fn think(&mut self, untold: Option<&Answer<N>>) -> Result<Step<N>, Ending> {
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
                let held = self.planner.memory_bytes() + self.track.route.memory_bytes();
                self.meter.allow_memory(held)?;
            }
            if !thinking {
                return Ok(step);
            }
            began = Instant::now();
        }
    }

    /// What remains of the time budget, if there is one. The driver looks at it only between moves,
    /// so a caller whose robot may fall silent can wait this long, and then stop the run.
    pub fn time_left(&self) -> Option<Duration> {
        self.meter.time_left()
    }

    /// Where the robot last said it was. After resuming a journal, that is not the start.
    pub fn position(&self) -> Point<N> {
        self.at
    }

    /// The travel, moves, contacts, turning and area so far.
    pub fn progress(&self) -> Progress {
        self.meter.odometer.progress
    }

    /// The route so far.
    pub fn route(&self) -> &Route {
        &self.track.route
    }

    /// How the run ended, if it has.
    pub fn outcome(&self) -> Option<&Outcome> {
        match &self.state {
            State::Ended(ending) => Some(&ending.outcome),
            State::Planning(_) | State::Moving(_) | State::Tracing(_) => None,
        }
    }
}

/// `task` within the limits of the arm, if there is one.
fn suited<const N: usize>(task: Task<N>, options: &Options) -> Result<Task<N>, Error> {
    match options.given_arm() {
        Some(_) => options.complete(&Problem::from(&task))?.task(),
        None => Ok(task),
    }
}

impl<const N: usize> fmt::Debug for Driver<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Driver")
            .field("task", &self.task)
            .field("planner", &self.label)
            .field("position", &self.at)
            .field("outcome", &self.outcome())
            .finish_non_exhaustive()
    }
}
