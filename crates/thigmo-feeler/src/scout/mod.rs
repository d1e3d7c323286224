//! The robot's dealings with the world: it runs trips, and learns from the answers.

mod anchor;
mod changing;
mod dice;
mod patience;
mod retreat;
mod trail;
mod trip;
mod wriggle;

pub(crate) use trail::Foothold;
pub(crate) use trip::Trip;

use crate::atlas::{Atlas, Router};
use crate::changes::Changes;
use crate::ending::Ending;
use crate::evidence::{Bump, Evidence, Reading};
use crate::plugin::{Belief, Fate, Guesses, Plan, PlannedMove, Report, Tactics};
use crate::situation::Situation;
use crate::squeeze::Squeeze;
use dice::Dice;
use patience::Patience;
use retreat::Retreat;
use std::collections::VecDeque;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Sight};
use trail::Trail;

/// Moves in a row that teach nothing, after which the run is stopped. An imprecise robot on its way
/// back goes on while its [`Patience`] lasts, since it may have to find a gap that it passed by luck.
const MOST_TRIES: u32 = 100;

/// After so many contacts without progress the full clearance holds again, so that the verdict which
/// was proved with it is not lost.
const FUTILE_SQUEEZE: u32 = 48;

/// A wriggle's later bumps are charted only if they are news, since they crowd one spot.
const CHARTED_TRIES: u32 = 8;

/// One move.
#[derive(Clone, Copy)]
pub(crate) struct Move<const N: usize> {
    pub(crate) goal: Point<N>,
    kind: Kind<N>,
}

#[derive(Clone, Copy)]
enum Kind<const N: usize> {
    /// It extends the trail. It may be the straight move with this number in a tactic's plan.
    Onward(Option<usize>),
    /// It goes back to this place on the trail.
    Back(Foothold<N>),
    /// It is part of a wriggle, and so no part of the trail, or undoing it would pass for progress.
    Aside,
    /// It only passes time, on ground just travelled. Its answer teaches nothing.
    Wait,
}

impl<const N: usize> Move<N> {
    pub(crate) fn onward(goal: Point<N>) -> Self {
        let kind = Kind::Onward(None);
        Self { goal, kind }
    }

    fn back(vertex: Foothold<N>) -> Self {
        let (goal, kind) = (vertex.point, Kind::Back(vertex));
        Self { goal, kind }
    }
}

/// What the robot knows and expects, and where it has been.
pub(crate) struct Scout<const N: usize> {
    pub(crate) evidence: Evidence<N>,
    pub(crate) guesses: Guesses<N>,
    pub(crate) router: Router<N>,
    pub(crate) trail: Trail<N>,
    pub(crate) squeeze: Squeeze<N>,
    /// In a changing world, the record of what has changed.
    pub(crate) changes: Option<Changes<N>>,
    /// What has come so far of the last plan of a tactic.
    pub(crate) report: Report,
    patience: Patience<N>,
    beliefs: Vec<Box<dyn Belief<N>>>,
    trip: Option<Trip<N>>,
    /// Moves that come before the trip goes on: a wait, and perhaps a second try.
    interlude: VecDeque<Move<N>>,
    /// Bumps since the last discovery, or since a trip ended at an allowed point.
    stale_bumps: u32,
    /// Blocks on free ground, and moves of no length, since the last progress.
    hindrances: u32,
    /// The discoveries at the last short retreat, and how many there have been since.
    short_retreats: (usize, u32),
    dice: Dice,
}

impl<const N: usize> Scout<N> {
    pub(crate) fn new(evidence: Evidence<N>, beliefs: Vec<Box<dyn Belief<N>>>) -> Self {
        let task = &evidence.task().clone();
        let mut scout = Self {
            guesses: Guesses::new(task),
            router: Router::new(Atlas::new(task, evidence.edge().cloned())),
            evidence,
            trail: Trail::new(task.start(), task.body().clearance() / 4.0),
            squeeze: Squeeze::default(),
            changes: task.is_changing().then(Changes::default),
            report: Report::default(),
            patience: Patience::new(task.body()),
            beliefs,
            trip: None,
            interlude: VecDeque::new(),
            stale_bumps: 0,
            hindrances: 0,
            short_retreats: (0, 0),
            dice: Dice::default(),
        };
        scout.update_beliefs();
        scout
    }

    pub(crate) fn situation(&self) -> Situation<'_, N> {
        let mut situation = Situation::new(&self.evidence, &self.guesses);
        situation.wedged = self.stale_bumps > 0;
        situation
    }

    /// Whether the robot is at the start, or a move or a retreat has brought it as near as it can get.
    pub(crate) fn is_at_start(&self) -> bool {
        let (evidence, start) = (&self.evidence, self.trail.start());
        let is_back = self.retreat().is_some_and(|retreat| retreat.is_over);
        let was_sent = (evidence.exchanges().last()).is_some_and(|last| last.goal == start);
        let near = if was_sent {
            evidence.allowance() - evidence.task().tolerance()
        } else {
            0.0
        };
        evidence.position().distance(start) <= near || is_back && self.trail.len() == 0
    }

    pub(crate) fn follow(&mut self, mut trip: Trip<N>) {
        trip.legs.barriers = self.evidence.barriers().all().len();
        self.trip = Some(trip);
    }

    /// Drops the trip, for something more pressing.
    pub(crate) fn interrupt(&mut self) {
        self.interlude.clear();
        self.trip = None;
    }

    /// Drops the trip if it is a retreat.
    pub(crate) fn drop_retreat(&mut self) {
        self.trip.take_if(|trip| trip.retreat.is_some());
    }

    /// What the trip is for.
    pub(crate) fn purpose(&self) -> Option<&'static str> {
        self.trip.as_ref().map(|trip| trip.why)
    }

    /// The next move of the trip; `None` when a new one is needed.
    pub(crate) fn next_move(&mut self) -> Option<Move<N>> {
        let Some((next, why)) = self.choose_move() else {
            if self.trip.take().is_some() && self.evidence.allows(self.evidence.position()) {
                self.stale_bumps = 0;
            }
            return None;
        };
        tracing::debug!(why, goal = %next.goal, "Feeler chose a move");
        Some(next)
    }

    /// The goals that follow the move to `position`, as far as the trip goes before any retreat.
    pub(crate) fn ahead(&self, mut position: Point<N>, most: usize) -> Vec<Point<N>> {
        let Some(trip) = self.trip.as_ref().filter(|_| self.interlude.is_empty()) else {
            return Vec::new();
        };
        let (mut legs, situation, mut goals) = (trip.legs.clone(), self.situation(), Vec::new());
        while goals.len() < most
            && let Ok((goal, _)) = legs.next(position, &situation)
        {
            if std::mem::replace(&mut position, goal) != goal {
                goals.push(goal);
            }
        }
        goals
    }

    /// A search may be under way, so the atlas takes in any new guesses later.
    pub(crate) fn see(&mut self, sight: &Sight<N>) {
        for belief in &mut self.beliefs {
            belief.see(sight, &self.evidence, &mut self.guesses);
        }
    }

    pub(crate) fn chart_new_guesses(&mut self) {
        for news in self.guesses.take_news() {
            self.router.atlas.take_in(news, self.evidence.position());
        }
    }

    /// Learns from the answer to a move. Fails if the run cannot go on.
    pub(crate) fn observe(
        &mut self,
        made: Move<N>,
        answer: &Answer<N>,
        tactics: &Tactics<N>,
    ) -> Result<(), Ending> {
        let from = self.evidence.position();
        let reading = self.evidence.record(made.goal, answer)?;
        if let Kind::Onward(Some(goal)) = made.kind {
            let exchange = self.evidence.exchanges().len() - 1;
            self.report.moves.push(PlannedMove { goal, exchange });
        }
        if answer.blocked {
            self.patience.note_contact();
        }
        let reading = match self.changes {
            Some(_) => self.allow_for_change((from, made), reading, tactics),
            None => Some(reading),
        };
        match reading {
            Some(Reading::Arrived) => self.hindrances += u32::from(made.goal == from),
            Some(Reading::Bumped(bump)) => self.learn(&bump),
            Some(Reading::Hindered(_) | Reading::Doubtful(_)) => self.hindrances += 1,
            Some(Reading::Jumped(_)) | None => {}
        }
        if self.patience.contacts() >= FUTILE_SQUEEZE && self.squeeze.give_up() {
            self.chart_again();
        }
        let full = *self.evidence.margins();
        let contradicted = (self.evidence).narrow(|stop| self.squeeze.margins_at(stop, full));
        self.chart_new_barriers();
        if self.changes.is_some() {
            self.lift_what_has_gone(contradicted);
        }
        self.update_beliefs();
        if let Some(reading) = reading {
            self.go_on(made, from, reading);
        }
        match self.is_stuck() {
            true => Err(Ending::stuck(&self.evidence)),
            false => Ok(()),
        }
    }

    /// Brings the trail and the trip up to date after a move from `from`.
    fn go_on(&mut self, made: Move<N>, from: Point<N>, reading: Reading<N>) {
        let retreat = (self.trip.as_mut()).and_then(|trip| trip.retreat.as_mut());
        let Some(retreat) = retreat.filter(|_| !matches!(made.kind, Kind::Onward(_))) else {
            return self.extend_trail(from, reading);
        };
        let position = self.evidence.position();
        retreat.spent = self.patience.contacts();
        let is_back = retreat.observe(made, from, &self.evidence, &mut self.trail, &mut self.dice);
        if retreat.tries() > 1 {
            self.patience.note_try(from.distance(position));
        }
        let next = self.trail.step_back(self.trail.origin(), 0);
        let left = next.map_or(0.0, |vertex| vertex.point.distance(position));
        self.patience
            .note_way_back((self.trail.len(), left), position);
        if is_back {
            self.restore_patience();
        }
    }

    fn is_stuck(&mut self) -> bool {
        let is_imprecise = self.evidence.task().tolerance() > 0.0;
        let has_tried_enough = match self.tries() {
            0 => self.hindrances.max(self.stale_bumps) > MOST_TRIES,
            _ if is_imprecise && !self.evidence.is_contradicted() => false,
            tries => tries > MOST_TRIES,
        };
        has_tried_enough
            || self.patience.is_spent()
            || self.changes.is_some() && self.patience.ends_a_spell()
    }

    /// Forgets all that was spent, since a gap is closed or the target is nearer.
    pub(crate) fn note_gain(&mut self) {
        self.patience.note_progress(self.evidence.position());
        if let Some(changes) = &mut self.changes {
            changes.retries.stuck.clear();
        }
    }

    /// Forgets the moves that taught nothing.
    pub(crate) fn restore_patience(&mut self) {
        (self.stale_bumps, self.hindrances) = (0, 0);
    }

    /// Works out the forbidden balls and the atlas again, after the squeeze has changed or a touch has
    /// been lifted.
    pub(crate) fn chart_again(&mut self) {
        let margins = *self.evidence.margins();
        (self.evidence).reread(|stop| self.squeeze.margins_at(stop, margins));
        self.router = Router::new(self.router.atlas.blanked(self.evidence.task()));
        self.chart_new_barriers();
        self.stale_bumps = 0;
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        let own = self.evidence.memory_bytes()
            + self.guesses.memory_bytes()
            + self.router.memory_bytes()
            + self.trail.memory_bytes()
            + self.changes.as_ref().map_or(0, Changes::memory_bytes);
        (self.beliefs.iter()).fold(own, |sum, belief| sum.saturating_add(belief.memory_bytes()))
    }

    fn retreat(&self) -> Option<&Retreat<N>> {
        self.trip.as_ref()?.retreat.as_ref()
    }

    /// The moves that the robot has made on its way back without getting any farther.
    fn tries(&self) -> u32 {
        self.retreat().map_or(0, Retreat::tries)
    }

    fn choose_move(&mut self) -> Option<(Move<N>, &'static str)> {
        if let Some(next) = self.interlude.pop_front() {
            return Some((next, "to wait, and try again"));
        }
        let trip = self.trip.as_mut()?;
        let situation = Situation::new(&self.evidence, &self.guesses);
        // A first move of no length still tells a search whether the target is here.
        let begun = !self.evidence.exchanges().is_empty();
        let position = self.evidence.position();
        let fate = loop {
            match trip.legs.next(position, &situation) {
                Ok((goal, _)) if goal == position && begun => {}
                Ok((goal, number)) => {
                    let kind = Kind::Onward(number);
                    return Some((Move { goal, kind }, trip.why));
                }
                Err(fate) => break fate,
            }
        };
        if trip.legs.are_a_tactics() {
            tracing::debug!(tactic = trip.why, ?fate, "a plan has ended");
            self.report.fate = fate;
        }
        (fate == Fate::Done).then_some(())?;
        if let Some(foothold) = trip.joins.take() {
            self.trail.cut_at(foothold);
        }
        let next = (trip.retreat.as_mut()?).next(&mut self.trail, &self.evidence)?;
        Some(match next.kind {
            Kind::Aside => (next, "beside the trail, after a block on it"),
            Kind::Onward(_) | Kind::Back(_) | Kind::Wait => (next, trip.why),
        })
    }

    fn learn(&mut self, bump: &Bump<N>) {
        let stop = bump.answer.at;
        if self.evidence.is_news(stop) {
            // On the way back, only a robot that may be on the wrong side of a wall gains by feeling it out.
            if self.tries() == 0 || wriggle::is_thin(&self.evidence) {
                self.patience.note_discovery(stop);
            }
            self.restore_patience();
        } else {
            self.stale_bumps += 1;
            if self.tries() > CHARTED_TRIES {
                return;
            }
        }
        let margins = self.squeeze.margins_at(stop, *self.evidence.margins());
        let touch = self.evidence.add_touch(bump, margins);
        self.guesses.add_normal(&touch, self.evidence.allowance());
        if self.squeeze.gives_up_after(stop) {
            self.chart_again();
        }
    }

    fn chart_new_barriers(&mut self) {
        let atlas = &mut self.router.atlas;
        for barrier in &self.evidence.barriers().all()[atlas.barriers()..] {
            atlas.forbid(barrier);
        }
    }

    fn update_beliefs(&mut self) {
        for belief in &mut self.beliefs {
            belief.learn(&self.evidence, &mut self.guesses);
        }
        self.chart_new_guesses();
    }

    fn extend_trail(&mut self, from: Point<N>, reading: Reading<N>) {
        let (evidence, position) = (&self.evidence, self.evidence.position());
        // A retreat may have been broken off between two vertices.
        self.trail.push(evidence.within_bounds(from));
        self.trail.push(evidence.within_bounds(position));
        let is_a_tactics = (self.trip.as_ref()).is_some_and(|it| it.legs.are_a_tactics());
        if is_a_tactics && !matches!(reading, Reading::Arrived) {
            self.report.fate = Fate::Blocked;
        }
        match reading {
            Reading::Arrived => {}
            // With nothing learnt, the same move would be planned again, and blocked again.
            Reading::Hindered(_) | Reading::Doubtful(_) if self.hindrances > 1 => {
                let aside = position + self.dice.direction() * (2.0 * evidence.allowance());
                let plan = Plan::through([aside]);
                self.follow(Trip::proved("off a line that is blocked again", plan));
            }
            _ => self.trip = None,
        }
    }
}
