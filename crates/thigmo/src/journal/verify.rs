//! Holding a journal's outcome against its own moves and answers.

use super::given::given;
use super::verification::{Finding, Verification};
use crate::extensions::Given;
use crate::{Budget, Error, Outcome, Problem, Progress, Watcher};
use std::fs::File;
use std::io;
use std::path::Path;
use thigmo_driver::in_dimension;
use thigmo_driver::problem::point;
use thigmo_driver::{
    Ending, Entry, Extension, Glimpse, Standing, Transits, add_what_was_seen, answer_in, trusted,
    without_blocks,
};
use thigmo_geometry::{Point, Segment};
use thigmo_records::journal::{Copies, Reader};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Exchange, Margins, NamedArea, Task};
use thigmo_verify::verify_knowing;

/// Checks the outcome of the journal at `path` from its moves and answers alone.
///
/// No planner runs, and no world is needed: the journal holds its zone, its arm and any trusted prior. An error is a file that cannot be read as a journal; a
/// false outcome or an impossible answer is a [`Finding::Refuted`].
///
/// ```
/// use thigmo::{DynWorld, Finding, Options, Problem, TaskKind, verify_journal};
///
/// let folder = tempfile::tempdir()?;
/// let mut options = Options::default();
/// options.journal = Some(folder.path().join("run.jsonl"));
/// let rooms = DynWorld::load("rooms", &Default::default())?;
/// rooms.simulate(&Problem::new(TaskKind::Navigate), &options, &Default::default())?;
///
/// let verification = verify_journal(folder.path().join("run.jsonl"))?;
/// assert_eq!(verification.finding, Finding::Confirmed);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_journal(path: impl AsRef<Path>) -> Result<Verification, Error> {
    verify_journal_within(path, Budget::default().memory_mib, None)
}

/// As [`verify_journal`], but [`Finding::Undecided`] once the check holds more than `memory_mib`,
/// or the watcher says no.
pub fn verify_journal_within(
    path: impl AsRef<Path>,
    memory_mib: f64,
    watcher: Option<&Watcher>,
) -> Result<Verification, Error> {
    let mut budget = Budget::default();
    budget.memory_mib = memory_mib;
    budget.check()?;
    let interrupted = || watcher.is_some_and(|one| !one.lets_go_on(Progress::default()));
    check_file(path.as_ref(), budget.memory_bytes(), &interrupted)
}

fn check_file(
    path: &Path,
    memory: usize,
    interrupted: &dyn Fn() -> bool,
) -> Result<Verification, Error> {
    let file = File::open(path).map_err(|cause| Error::io("read the journal", path, &cause))?;
    let mut reader = Reader::new(path, &file)?;
    reader.is_strict = true;
    let header = reader.required_header()?;
    let problem = header.problem().map_err(|cause| reader.error(cause))?;
    let copies = match header.rests_on_copies() {
        true => Copies::of(path),
        false => Copies::default(),
    };
    let (given, faults) = given(path, &header, &copies, problem.dimension()?);
    faults.into_iter().next().map_or(Ok(()), Err)?;
    #[cfg(feature = "arms")]
    let problem = (given
        .arm
        .as_ref()
        .and_then(|it| it.rereading(&header, &copies)))
    .unwrap_or(problem);
    drop(copies);
    let trusted = trusted(&given.extensions(), &problem);
    let mut record = record_of(&problem, given, memory).map_err(|e| reader.error(e))?;
    reader.entries(&mut |entry| record.take(entry))?;
    let mut found = record.check(interrupted);
    found.trusted = trusted;
    #[cfg(feature = "zones")]
    record.measure(&mut found);
    Ok(found)
}

fn record_of(problem: &Problem, given: Given, memory: usize) -> Result<Box<dyn AnyRecord>, Error> {
    in_dimension!(problem.dimension()?, N => {
        let task = problem.task::<N>()?;
        Ok(Box::new(Record {
            task,
            extensions: given.extensions(),
            given,
            history: Vec::new(),
            glimpses: Vec::new(),
            transits: Transits::of(&task),
            false_transit: None,
            goal: None,
            standing: Standing::new(problem.kind),
            ending: None,
            impossible: None,
            memory,
        }))
    })
}

/// A [`Record`] without its dimension.
trait AnyRecord {
    fn take(&mut self, entry: Entry) -> Result<(), Error>;
    fn check(&mut self, interrupted: &dyn Fn() -> bool) -> Verification;
    /// Adds what a mower's route shows.
    #[cfg(feature = "zones")]
    fn measure(&self, found: &mut Verification);
}

struct Record<const N: usize> {
    task: Task<N>,
    given: Given,
    extensions: Vec<Box<dyn Extension>>,
    history: Vec<Exchange<N>>,
    /// Each with the number of moves before it.
    glimpses: Vec<(usize, Glimpse)>,
    transits: Option<Transits>,
    /// The number of the first move that was marked as one, though it had ground to sweep.
    false_transit: Option<usize>,
    /// The move that awaits its answer.
    goal: Option<Point<N>>,
    standing: Standing,
    ending: Option<Ending>,
    /// What is wrong with the first answer that cannot be true. Answers are checked as they come,
    /// since a larger tolerance or forgetting would hide it later.
    impossible: Option<String>,
    memory: usize,
}

impl<const N: usize> AnyRecord for Record<N> {
    fn take(&mut self, entry: Entry) -> Result<(), Error> {
        self.standing.note(&entry);
        self.ending = None;
        match entry {
            Entry::Move(goal) => self.goal = Some(point("move", &goal)?),
            Entry::Answer(_) if size_of_val(&self.history[..]) > self.memory => {
                let message = "the journal is too long to verify; raise the memory budget";
                return Err(Error::Io(io::ErrorKind::OutOfMemory, message.to_owned()));
            }
            Entry::Answer(reply) => {
                let from = (self.history.last()).map_or(self.task.start(), |last| last.answer.at);
                let (goal, answer) = (
                    self.goal.take().unwrap_or(from),
                    answer_in(&reply, &self.extensions)?,
                );
                let checked = Margins::new(&self.task).check(Segment::new(from, goal), &answer);
                if let (Err(fault), None) = (&checked, &self.impossible) {
                    self.impossible = Some(format!("move {}: {fault}", self.history.len() + 1));
                }
                let answer = checked.unwrap_or(answer);
                self.transits
                    .iter_mut()
                    .for_each(|it| it.follow(goal, &answer));
                self.history.push(Exchange::new(goal, answer));
            }
            Entry::Glimpse(glimpse) => self
                .glimpses
                .push((self.history.len(), glimpse.checked(&self.task)?)),
            Entry::Transit => {
                let is_true = (self.transits.as_ref().zip(self.goal))
                    .is_some_and(|(it, goal)| it.only_crosses(&goal.0, &self.extensions));
                self.false_transit = self
                    .false_transit
                    .or((!is_true).then_some(self.history.len() + 1));
            }
            Entry::Aside(_) => self.goal = None,
            Entry::Tolerance(raised) => {
                self.task = (self.task).with_tolerance(raised.max(self.task.tolerance()))?;
            }
            Entry::Changing => self.task = self.task.with_changing(true),
            Entry::BestEffort => self.task = self.task.with_best_effort(),
            Entry::End(ending) => self.ending = Some(ending),
            Entry::Repeated | Entry::TakeOver | Entry::Forget => {}
        }
        Ok(())
    }

    #[cfg(feature = "zones")]
    fn measure(&self, found: &mut Verification) {
        use super::manners::{lapped, legs, pivots};
        let (task, zone) = (
            &self.task,
            self.given.zone.as_ref().and_then(crate::Zone::typed),
        );
        let legs = || legs(task, &self.history);
        found.pivots = task.turn_radius().map(|radius| pivots(&legs(), radius));
        let laps = task.laps().filter(|&it| it > 0).zip(zone);
        found.lapped = laps.and_then(|(laps, zone)| lapped(&legs(), laps, &*zone, task));
    }

    fn check(&mut self, interrupted: &dyn Fn() -> bool) -> Verification {
        let ending = self.ending.take().unwrap_or_else(Ending::unfinished);
        let (outcome, moves) = (ending.outcome.clone(), self.history.len() as u64);
        if matches!(outcome, Outcome::Stopped(_)) || ending.proved == Some(false) {
            return Verification::new(Finding::NoClaim, outcome, moves);
        }
        let entries = ending.entries.clone();
        let found = Verification::new(Finding::Confirmed, outcome, moves);
        if let Some(fault) = &self.impossible {
            return found.refuted("impossible_answer", fault);
        } else if let Some(number) = self.false_transit {
            return found.refuted(
                "false_transit",
                format!(
                    "move {number} is marked as one that only crosses, and has ground to sweep"
                ),
            );
        } else if self.goal.is_some() {
            return found.refuted("unanswered_move", "the last move has no answer");
        } else if let Outcome::Stopped(doubt) = self.standing.doubt.qualify(ending).outcome {
            return found.refuted("repeated_move", doubt);
        }
        without_blocks(&mut self.history[..self.standing.forgotten], &self.task);
        #[cfg(feature = "arms")]
        if let Some(arm) = &self.given.arm {
            thigmo_arms::add_own_answers(&arm.model, &mut self.history, &self.task, &found.outcome);
        }
        let (task, history) = (&self.task, &self.history[..]);
        let memory = self.memory.saturating_sub(size_of_val(history));
        let mut told = Foreknowledge::default();
        told.trusted = self.given.trusted.as_ref().and_then(|it| it.typed());
        add_what_was_seen(
            &mut told,
            task,
            history,
            &self.glimpses,
            self.standing.forgotten,
        );
        told.zone = cfg_select! {
            feature = "zones" => self.given.zone.as_ref().and_then(crate::Zone::typed),
            _ => None,
        };
        let areas: Vec<NamedArea<N>> = cfg_select! {
            feature = "zones" => self.given.zone.as_ref().map(crate::Zone::named_areas).unwrap_or_default(),
            _ => Vec::new(),
        };
        // An area whose entry is not on the route is held to the start.
        let entry = |number: usize| {
            let entry = entries.get(number).and_then(|it| Point::from_slice(it));
            entry
                .filter(|&it| {
                    history
                        .iter()
                        .any(|one| [one.goal, one.answer.at].contains(&it))
                })
                .unwrap_or(task.start())
        };
        let focuses = areas.iter().enumerate().map(|(number, area)| {
            Some((
                area.zone_from(entry(number), task.body(), told.trusted.is_some()),
                entry(number),
            ))
        });
        for focus in Vec::from_iter(focuses.chain(areas.is_empty().then_some(None))) {
            told.focus = focus;
            if let Err(objection) =
                verify_knowing(task, &told, history, &found.outcome, memory, &mut || {
                    interrupted()
                })
            {
                return found.objected(&objection);
            }
        }
        found
    }
}
