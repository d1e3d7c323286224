//! Bringing a driver and its planner to where a journal ends.

use super::journaling::{Journaling, note_aside};
use super::{Driver, LoopGuard, State, events};
use crate::problem::point;
use crate::{
    Entry, Error, Problem, Recorder, Standing, Taker, answer_in, of_another_task, without_blocks,
};
use std::collections::BTreeMap;
use std::io::ErrorKind;
use thigmo_sensing::{Exchange, Robot, Sighting, Step};

impl<const N: usize> Driver<N> {
    /// Keeps a journal, and goes on from what it holds. Call this before the first move.
    ///
    /// `open` gives the entries so far to its argument, and makes the recorder. `name` is for messages.
    pub fn with_journal(
        mut self,
        name: String,
        open: impl FnOnce(Taker<'_>) -> Result<Box<dyn Recorder>, Error>,
    ) -> Result<Self, Error> {
        let most = self.meter.budget.memory_bytes() / size_of::<Exchange<N>>();
        let (mut backlog, mut standing) =
            (Vec::new(), Standing::new(Problem::from(&self.task).kind));
        let (mut glimpses, mut asides) = (Vec::new(), BTreeMap::new());
        self.meter.pause();
        let opened = open(&mut |entry| {
            standing.note(&entry);
            match entry {
                Entry::Move(goal) => {
                    (self.state, self.is_transit) = (State::Moving(point("move", &goal)?), false)
                }
                Entry::Transit => self.is_transit = true,
                Entry::Answer(_) if backlog.len() >= most => return Err(too_long(&name)),
                Entry::Answer(reply) => {
                    if let State::Moving(goal) = self.state {
                        let answer = answer_in(&reply, &self.track.extensions)?;
                        backlog.push(Exchange::new(goal, self.record(goal, &answer)?));
                    }
                    self.state = State::Planning(None);
                }
                Entry::Glimpse(glimpse) => {
                    glimpses.push((backlog.len(), glimpse.checked(&self.task)?))
                }
                Entry::Aside(moves) => {
                    if let State::Moving(goal) =
                        std::mem::replace(&mut self.state, State::Planning(None))
                    {
                        note_aside(&mut asides, backlog.len(), goal, moves);
                    }
                }
                Entry::End(ending) if ending.blames_the_world() => self.reset_guard(),
                Entry::Forget => self.reset_guard(),
                _ => {}
            }
            Ok(())
        });
        let track = &mut self.track;
        let recorder = opened.inspect_err(|_| track.is_closed = true)?;
        (track.forgotten, track.resumed) = (standing.forgotten, Some(backlog.len()));
        let warnings = (track.extensions.iter_mut()).filter_map(|it| it.resumed(&track.route));
        self.warnings.extend(warnings);
        self.meter.unpause();
        self.journal = Some(Journaling {
            recorder,
            name,
            backlog,
            glimpses,
            asides,
            sighted: 0,
            standing,
            caught_up: false,
        });
        Ok(self)
    }

    fn reset_guard(&mut self) {
        self.guard = LoopGuard::new(self.task.body().clearance());
    }

    /// Takes a simulated robot through the recorded moves, which must get the recorded answers.
    pub(super) fn repeat_history(&mut self, robot: &mut dyn Robot<N>) -> Result<(), Error> {
        let Some(journaling) = &self.journal else {
            return Ok(());
        };
        self.meter.pause();
        let allowed = self.margins.allowance(self.at.magnitude());
        for (index, Exchange { goal, answer, .. }) in journaling.backlog.iter().enumerate() {
            if let Err(ending) = self.meter.allow_time(self.progress(), self.meter.now()) {
                return self.end(ending);
            }
            let aside = journaling.asides.get(&index);
            let Some(goal) = aside.map_or(Some(*goal), |sent| *sent) else {
                continue;
            };
            // It has seen at each pause, and at the end.
            let (mut again, mut has_felt) = (None, false);
            for _ in 0..journaling.glimpses_of(index).len().max(1) {
                again = robot.move_towards(goal).ok();
                has_felt |= again.is_some_and(|it| it.target.is_some());
                robot.look();
            }
            let alike = again.is_some_and(|again| match aside {
                Some(_) => again.paused,
                None => {
                    !again.paused
                        && again.blocked == answer.blocked
                        && again.at.distance(answer.at) <= allowed
                        && has_felt == answer.target.is_some()
                }
            });
            if !alike {
                let number = index + 1;
                let difference = format!("move {number} gets another answer in this world");
                self.track.is_closed = true;
                return Err(of_another_task(&journaling.name, &difference));
            }
        }
        self.meter.unpause();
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
        let Standing {
            is_stuck,
            timed_out,
            taken_over,
            ..
        } = journaling.standing;
        without_blocks(&mut journaling.backlog[..self.track.forgotten], &self.task);
        self.meter.pause();
        if is_stuck {
            self.forget_blocks()?;
        } else if self.has_just_resumed() {
            self.replay(taken_over)?;
        }
        // The next thought may be what the time ran out on. It is then finished off the clock.
        if !timed_out {
            self.meter.unpause();
        }
        Ok(())
    }

    fn backlog(&self) -> &[Exchange<N>] {
        (self.journal.as_ref()).map_or(&[], |journaling| &journaling.backlog)
    }

    fn replay(&mut self, taken_over: usize) -> Result<(), Error> {
        events::resumed(self.backlog().len(), "replaying the journal");
        if taken_over > 0 {
            self.take_over(taken_over)?;
        }
        let mut untold = None;
        for index in taken_over..self.backlog().len() {
            let exchange = self.backlog()[index];
            let aside = (self.journal.as_ref()).and_then(|it| it.asides.get(&index).copied());
            if let Some(sent) = aside.unwrap_or(Some(exchange.goal)) {
                match self.think(untold.take().as_ref()) {
                    Ok(Step::Move(goal)) if goal == sent => {}
                    Ok(_) => return self.depart(),
                    Err(ending) => return self.end(ending),
                }
            }
            self.recall_sights(index + 1, true);
            match aside {
                Some(_) => self
                    .planner
                    .observe_instead(exchange.goal, &exchange.answer),
                None => untold = Some(exchange.answer),
            }
        }
        self.state = State::Planning(untold);
        Ok(())
    }

    /// Brings the sightings up to so many `moves` of the backlog, and the planner too if it `is_told`.
    fn recall_sights(&mut self, moves: usize, is_told: bool) {
        let Some(mut journaling) = self.journal.take() else {
            return;
        };
        while journaling.sighted < moves {
            let Exchange { goal, answer, .. } = journaling.backlog[journaling.sighted];
            (journaling.glimpses_of(journaling.sighted).iter())
                .for_each(|it| self.look(&it.1, is_told));
            let news = self.sightings.follow(goal, &answer);
            self.pass_on(&news, is_told);
            journaling.sighted += 1;
            if journaling.sighted == self.track.forgotten {
                self.forget_sights();
            }
        }
        self.journal = Some(journaling);
    }

    fn forget_sights(&mut self) {
        let gone = self.sightings.forget();
        self.pass_on(&gone, false);
    }

    /// Whether the planner has yet to be told of the backlog.
    pub(super) fn is_behind(&self) -> bool {
        self.journal.as_ref().is_some_and(|it| !it.caught_up)
    }

    /// Goes on from moves that the planner would not have chosen, and notes that for next time.
    fn depart(&mut self) -> Result<(), Error> {
        // Release 0.1.0 wrote no ending when it found a contradiction, which no planner can undo.
        if self.audit().is_err() {
            return self.forget_blocks();
        }
        let moves = self.backlog().len();
        events::resumed(moves, "taking over moves that the planner would not choose");
        self.take_over(moves)?;
        if let Some(journaling) = &mut self.journal {
            journaling.recorder.write(Entry::TakeOver, false)?;
        }
        Ok(())
    }

    /// Whether the run was resumed, has not forgotten its blocks since, and has made no new move.
    pub(super) fn has_just_resumed(&self) -> bool {
        !self.backlog().is_empty()
    }

    /// Goes on in a world that may have changed, with a planner that knows only where the robot went.
    pub(super) fn forget_blocks(&mut self) -> Result<(), Error> {
        self.track.forgotten = self.backlog().len();
        events::resumed(
            self.track.forgotten,
            "forgetting the blocks of the recorded moves",
        );
        self.reset_guard();
        if let Some(journaling) = &mut self.journal {
            without_blocks(&mut journaling.backlog, &self.task);
        }
        self.recall_sights(self.track.forgotten, false);
        self.forget_sights();
        self.take_over(self.track.forgotten)?;
        if let Some(journaling) = &mut self.journal {
            journaling.clear();
            journaling.recorder.write(Entry::Forget, false)?;
        }
        Ok(())
    }

    /// Gives the first `moves` of the backlog to a fresh planner.
    fn take_over(&mut self, moves: usize) -> Result<(), Error> {
        self.recall_sights(moves, false);
        let Some(journaling) = &self.journal else {
            return Ok(());
        };
        let history = &journaling.backlog[..moves];
        self.state = State::Planning(None);
        let began = self.meter.now();
        self.planner = self.maker.chosen()?;
        if !self.planner.take_over(history) {
            let fallback;
            (fallback, self.planner) = self.maker.fallback()?;
            if !self.planner.take_over(history) {
                return Err(Error::input(
                    "no planner can go on from the journal's moves; give a new journal",
                ));
            }
            let replaced = std::mem::replace(&mut self.label, fallback.clone());
            self.warnings.push(format!(
                "the planner `{replaced}` cannot take over the journal's moves, so `{fallback}` \
                 went on from them"
            ));
        }
        let glimpses = journaling.glimpses.iter().take_while(|it| it.0 < moves);
        let sights = glimpses.flat_map(|it| it.1.sights(&self.task).unwrap_or_default());
        sights.for_each(|sight| self.planner.see(&sight));
        self.planner.heed(&Vec::from_iter(
            self.sightings.all().filter(Sighting::holds),
        ));
        self.meter.planned_since(began);
        Ok(())
    }
}

fn too_long(name: &str) -> Error {
    let message = format!("the journal {name} is too long to resume; raise the memory budget");
    Error::Io(ErrorKind::OutOfMemory, message)
}
