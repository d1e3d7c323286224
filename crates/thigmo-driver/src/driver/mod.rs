mod answers;
mod audit;
mod endings;
mod events;
mod forecast;
mod journaling;
mod loop_guard;
mod meter;
mod resume;
mod robot;
mod sight;

pub use endings::Finished;
pub use robot::Enough;

use crate::track::Track;
use crate::{Ending, Entry, Error, Maker, Problem, Progress, Route, Setup, Transits};
use journaling::Journaling;
use loop_guard::LoopGuard;
use meter::Meter;
use sight::Pause;
use std::fmt;
use std::time::Duration;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Cause, Margins, Outcome, Planner, Sightings, Step, Task, Trace};

/// The planner's memory is looked at once in this many moves.
const MOVES_PER_MEMORY_CHECK: u64 = 16;

/// Takes a planner through one task, step by step. `thigmo::Driver` has the full account of each
/// method, and supplies the clock, the planner and the journal.
pub struct Driver<const N: usize> {
    task: Task<N>,
    margins: Margins,
    /// Whether every answer so far has been exact.
    is_exact: bool,
    has_jumped: bool,
    planner: Box<dyn Planner<N>>,
    label: String,
    maker: Box<dyn Maker<N>>,
    /// The last answer's position, and where the next move is commanded from: its goal, if it arrived.
    at: Point<N>,
    place: Point<N>,
    pause: Option<Pause<N>>,
    sightings: Sightings<N>,
    transits: Option<Transits>,
    /// Whether the move that awaits its answer only crosses.
    is_transit: bool,
    state: State<N>,
    look_ahead: usize,
    /// What was foretold with the last move.
    ahead: Vec<Point<N>>,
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
    journal: Option<Journaling<N>>,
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
    /// At the start of `task`.
    pub fn new(task: Task<N>, maker: Box<dyn Maker<N>>, setup: Setup) -> Result<Self, Error> {
        setup.budget.check()?;
        let mut track = Track::new(&Problem::from(&task), setup.extensions);
        track.odometer.expect_floor(setup.floor_area);
        let mut meter = Meter::new(
            setup.clock,
            setup.budget,
            setup.memory_advice,
            setup.watcher,
        );
        let began = meter.now();
        let planner = maker.chosen()?;
        meter.planned_since(began);
        meter.planning += setup.reading;
        Ok(Self {
            task,
            margins: Margins::new(&task),
            is_exact: true,
            has_jumped: false,
            planner,
            label: setup.planner,
            maker,
            at: task.start(),
            place: task.start(),
            pause: None,
            sightings: Sightings::new(&task),
            transits: Transits::of(&task),
            is_transit: false,
            state: State::Planning(None),
            look_ahead: setup.look_ahead,
            ahead: Vec::new(),
            meter,
            track,
            guard: LoopGuard::new(task.body().clearance()),
            refusal: None,
            simulated: false,
            stands_still: false,
            warnings: setup.warnings,
            journal: None,
        })
    }

    /// Where the robot is to go next, or `None` once the run has ended.
    pub fn next_move(&mut self) -> Result<Option<Point<N>>, Error> {
        self.advance().inspect_err(|error| self.fail(error))?;
        match self.state {
            State::Moving(goal) => Ok(Some(goal)),
            State::Tracing(_) => Err(cannot_trace()).inspect_err(|error| self.fail(error)),
            State::Planning(_) | State::Ended(_) => Ok(None),
        }
    }

    fn advance(&mut self) -> Result<(), Error> {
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
        if let Err(ending) = self
            .meter
            .allow_move(self.progress(), self.at.distance(goal))
        {
            return self.end(ending);
        }
        self.is_transit = self
            .transits
            .as_ref()
            .is_some_and(|it| it.only_crosses(&goal.0, &self.track.extensions));
        if let Some(journaling) = &mut self.journal {
            journaling.sent(goal, !self.simulated)?;
            if self.is_transit {
                journaling.recorder.write(Entry::Transit, false)?;
            }
            self.meter.unpause();
        }
        events::sent(self.progress().moves + 1, &goal.0);
        if self.ahead.first() == Some(&goal) {
            self.track.odometer.note_foretold();
        }
        self.foretell(goal);
        self.state = State::Moving(goal);
        Ok(())
    }

    /// The planner's next step other than [`Step::Think`], or how a budget ended the run.
    #[inline]
    fn think(&mut self, untold: Option<&Answer<N>>) -> Result<Step<N>, Ending> {
        let mut began = self.meter.now();
        if let Some(answer) = untold {
            self.planner.observe(answer);
        }
        loop {
            let step = self.planner.next_step();
            let now = self.meter.planned_since(began);
            if let Step::Done(_) = step {
                return Ok(step);
            }
            self.meter.allow_time(self.progress(), now)?;
            let thinking = matches!(step, Step::Think);
            if thinking || self.progress().moves.is_multiple_of(MOVES_PER_MEMORY_CHECK) {
                let held = self.planner.memory_bytes()
                    + self.sightings.memory_bytes()
                    + self.track.route.memory_bytes();
                self.meter.allow_memory(held)?;
            }
            if !thinking {
                return Ok(step);
            }
            began = self.meter.now();
        }
    }

    /// Whether the move that awaits its answer passes over nothing that is owed, if the task marks those.
    pub fn is_transit(&self) -> bool {
        matches!(self.state, State::Moving(_)) && self.is_transit
    }

    /// Whether it ends at the dock, where the robot charges before it answers.
    pub fn is_docking(&self) -> bool {
        matches!(self.state, State::Moving(goal) if self.task.has_docked(goal, goal))
    }

    /// What remains of the time budget, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.meter.time_left()
    }

    /// Where the robot last said it was. After resuming a journal, that is not the start.
    pub fn position(&self) -> Point<N> {
        self.pause.map_or(self.at, |pause| pause.at)
    }

    /// The travel, moves, contacts, turning and area so far.
    pub fn progress(&self) -> Progress {
        self.track.odometer.progress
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

fn cannot_trace() -> Error {
    Error::input(
        "the planner asks to trace the boundary of an obstacle, which this robot cannot do; \
         choose a planner that makes straight moves only",
    )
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
