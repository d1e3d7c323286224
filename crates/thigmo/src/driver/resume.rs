//! Bringing a driver and its planner to where a journal ends.

use super::{Driver, Factory, State, check};
use crate::journal::{Entry, Journal};
use crate::problem::point;
use crate::{Error, Options, PlannerBuilder, Problem};
use std::time::Instant;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Exchange, Goal, Outcome, Robot, Step};

pub(super) struct Journaling<const N: usize> {
    pub(super) file: Journal,
    factory: Factory<N>,
    /// What the robot has done and the planner has not yet been told.
    backlog: Vec<Exchange<N>>,
    /// How much of the backlog a planner took over when the run was last resumed.
    taken_over: usize,
    caught_up: bool,
    doubt: Doubt,
}

/// Whether a search may have touched its target unheard.
///
/// A robot that is sent on a move again starts from where it stands, and may by then be past it.
#[derive(Clone, Copy)]
enum Doubt {
    None,
    /// The number of the first move that was sent again.
    Move(u64),
    /// The task is no search, or its target has been felt.
    Moot,
}

impl Doubt {
    fn raise(&mut self, number: u64) {
        if let Self::None = self {
            *self = Self::Move(number);
        }
    }

    fn qualify(self, outcome: Outcome) -> Outcome {
        match (self, outcome) {
            (Self::Move(number), Outcome::Unreachable(_)) => Outcome::Stopped(format!(
                "the search is over and no target was felt, but that proves nothing: move {number} \
                 was sent again after a break, and a touch on it may have been lost; check the \
                 ground of each repeated move, or search with a new journal"
            )),
            (_, outcome) => outcome,
        }
    }
}

impl<const N: usize> Journaling<N> {
    pub(super) fn answered(
        &mut self,
        goal: Point<N>,
        answer: Answer<N>,
        is_real: bool,
    ) -> Result<(), Error> {
        if answer.target.is_some() {
            self.doubt = Doubt::Moot;
        }
        if !self.caught_up {
            self.backlog.push(Exchange::new(goal, answer));
            if is_real && !matches!(self.doubt, Doubt::Moot) {
                self.doubt.raise(self.backlog.len() as u64);
                self.file.write_repeated();
            }
        }
        self.file.write_answer(&(&answer).into(), is_real)
    }

    /// Records the end of the run, and gives the outcome that stands.
    pub(super) fn ended(&mut self, outcome: Outcome) -> Result<Outcome, Error> {
        let outcome = self.doubt.qualify(outcome);
        self.file.write_end(&outcome).map(|()| outcome)
    }
}

impl<const N: usize> Driver<N> {
    /// Opens the journal, if there is one, and counts what it holds. Nothing is written yet.
    pub(super) fn with_journal(
        mut self,
        options: &Options,
        factory: Factory<N>,
    ) -> Result<Self, Error> {
        let Some(path) = &options.journal else {
            return Ok(self);
        };
        let (mut backlog, mut taken_over) = (Vec::new(), 0);
        let mut doubt = match self.task.goal() {
            Goal::Search => Doubt::None,
            _ => Doubt::Moot,
        };
        let most = options.budget.memory_bytes() / size_of::<Exchange<N>>();
        let (problem, label) = (Problem::from(&self.task), self.label.clone());
        let file = Journal::open(path, &problem, &label, &mut |entry| {
            match entry {
                Entry::Move(goal) => self.state = State::Moving(point("move", &goal)?),
                Entry::Answer(_) if backlog.len() >= most => {
                    return Err(Error::input("it is too long to resume; raise --max-memory"));
                }
                Entry::Answer(reply) => {
                    if reply.target.is_some() {
                        doubt = Doubt::Moot;
                    }
                    if let State::Moving(goal) = self.state {
                        backlog.push(Exchange::new(goal, self.record(goal, &reply.answer()?)?));
                    }
                    self.state = State::Planning(None);
                }
                Entry::Repeated => doubt.raise(backlog.len() as u64 + 1),
                Entry::TakeOver => taken_over = backlog.len(),
                Entry::End(_) => {}
            }
            Ok(())
        })?;
        self.journal = Some(Journaling {
            file,
            factory,
            backlog,
            taken_over,
            caught_up: false,
            doubt,
        });
        Ok(self)
    }

    /// Takes a simulated robot through the recorded moves, which must get the recorded answers.
    pub(super) fn repeat_history(&mut self, robot: &mut dyn Robot<N>) -> Result<(), Error> {
        let Some(journaling) = &self.journal else {
            return Ok(());
        };
        let allowed = check::allowance(&self.task, self.at.magnitude());
        for (number, Exchange { goal, answer, .. }) in (1_u64..).zip(&journaling.backlog) {
            let alike = robot.move_towards(*goal).is_ok_and(|again| {
                again.blocked == answer.blocked
                    && again.at.distance(answer.at) <= allowed
                    && again.target.is_some() == answer.target.is_some()
            });
            if !alike {
                let difference = format!("move {number} gets another answer in this world");
                return Err(journaling.file.of_another_task(&difference));
            }
        }
        Ok(())
    }

    /// Tells the planner of the recorded moves, once the robot has answered the last of them.
    pub(super) fn catch_up(&mut self) -> Result<(), Error> {
        let (Some(journaling), State::Planning(_)) = (&mut self.journal, &self.state) else {
            return Ok(());
        };
        if std::mem::replace(&mut journaling.caught_up, true) {
            return Ok(());
        }
        let (history, taken_over) = (
            std::mem::take(&mut journaling.backlog),
            journaling.taken_over,
        );
        if taken_over > 0 {
            self.take_over(&history[..taken_over])?;
        }
        let mut untold = None;
        for exchange in &history[taken_over..] {
            match self.think(untold.as_ref()) {
                Ok(Step::Move(goal)) if goal == exchange.goal => untold = Some(exchange.answer),
                Ok(_) => return self.depart_from(&history),
                Err(outcome) => return self.end(outcome),
            }
        }
        self.state = State::Planning(untold);
        Ok(())
    }

    /// Goes on from moves that the planner would not have chosen, and notes that for next time.
    fn depart_from(&mut self, history: &[Exchange<N>]) -> Result<(), Error> {
        self.take_over(history)?;
        self.state = State::Planning(None);
        if let Some(journaling) = &mut self.journal {
            journaling.file.write_take_over();
        }
        Ok(())
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> Result<(), Error> {
        let Some(journaling) = &self.journal else {
            return Ok(());
        };
        let began = Instant::now();
        self.planner = (journaling.factory)(&self.task)?;
        if !self.planner.take_over(history) {
            let fallback = PlannerBuilder::default();
            self.planner = fallback.build(&self.task)?;
            if !self.planner.take_over(history) {
                return Err(Error::input(
                    "no planner can go on from the journal's moves; give a new journal",
                ));
            }
            let replaced = std::mem::replace(&mut self.label, fallback.to_string());
            self.warnings.push(format!(
                "the planner `{replaced}` cannot take over the journal's moves, so `{fallback}` \
                 went on from them, with the recorded contacts"
            ));
        }
        self.meter.planned_since(began);
        Ok(())
    }
}
