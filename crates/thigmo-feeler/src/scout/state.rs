//! What the scout holds, and the moves that it chooses.

use super::moves::{Kind, Move};
use super::patience::Patience;
use super::retreat::Retreat;
use super::trail::Trail;
use super::trip::Trip;
use crate::atlas::{Atlas, Router};
use crate::believed::BelievedMap;
use crate::evidence::Evidence;
use crate::plugin::{Belief, Fate, Guesses, Report};
use crate::situation::Situation;
use crate::squeeze::Squeeze;
use std::collections::VecDeque;
use thigmo_geometry::{Dice, Point};
use thigmo_sensing::Sight;

/// What the robot knows and expects, and where it has been.
pub(crate) struct Scout<const N: usize> {
    pub(crate) evidence: Evidence<N>,
    pub(crate) guesses: Guesses<N>,
    pub(crate) believed_map: Option<Box<dyn BelievedMap<N>>>,
    pub(crate) router: Router<N>,
    pub(crate) trail: Trail<N>,
    pub(crate) squeeze: Squeeze<N>,
    /// What has come so far of the last plan of a tactic.
    pub(crate) report: Report,
    pub(crate) patience: Patience<N>,
    beliefs: Vec<Box<dyn Belief<N>>>,
    pub(super) trip: Option<Trip<N>>,
    /// Whether the atlas still has points that were seen and have gone.
    pub(super) is_chart_stale: bool,
    /// Moves that come before the trip goes on: a wait, and perhaps a second try.
    pub(crate) interlude: VecDeque<Move<N>>,
    /// Bumps since the last discovery, or since a trip ended at an allowed point.
    pub(super) stale_bumps: u32,
    /// Blocks on free ground, and moves of no length, since the last progress.
    pub(super) hindrances: u32,
    /// The discoveries at the last short retreat, and how many there have been since.
    pub(super) short_retreats: (usize, u32),
    pub(super) dice: Dice,
}

impl<const N: usize> Scout<N> {
    pub(crate) fn new(evidence: Evidence<N>, beliefs: Vec<Box<dyn Belief<N>>>) -> Self {
        let task = &evidence.task().clone();
        let mut scout = Self {
            guesses: Guesses::new(task),
            believed_map: None,
            router: Router::new(Atlas::new(task, evidence.edge().cloned())),
            evidence,
            trail: Trail::new(task.start(), task.body().clearance() / 4.0),
            squeeze: Squeeze::default(),
            report: Report::default(),
            patience: Patience::new(task.body()),
            beliefs,
            trip: None,
            is_chart_stale: false,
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
        situation.believed_map = self.believed_map.as_deref();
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
        if let Some(map) = &mut self.believed_map {
            map.see(sight);
        }
        for belief in &mut self.beliefs {
            belief.see(sight, &self.evidence, &mut self.guesses);
        }
    }

    pub(crate) fn chart_new_guesses(&mut self) {
        for news in self.guesses.take_news() {
            self.router.atlas.take_in(news, self.evidence.position());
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
        (self.stale_bumps, self.is_chart_stale) = (0, false);
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        let own = self.evidence.memory_bytes()
            + self.guesses.memory_bytes()
            + (self.believed_map.as_ref()).map_or(0, |map| map.memory_bytes())
            + self.router.memory_bytes()
            + self.trail.memory_bytes();
        (self.beliefs.iter()).fold(own, |sum, belief| sum.saturating_add(belief.memory_bytes()))
    }

    fn retreat(&self) -> Option<&Retreat<N>> {
        self.trip.as_ref()?.retreat.as_ref()
    }

    /// The moves that the robot has made on its way back without getting any farther.
    pub(super) fn tries(&self) -> u32 {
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

    pub(super) fn chart_new_barriers(&mut self) {
        let atlas = &mut self.router.atlas;
        for barrier in &self.evidence.barriers().all()[atlas.barriers()..] {
            atlas.forbid(barrier);
        }
    }

    pub(crate) fn update_beliefs(&mut self) {
        for belief in &mut self.beliefs {
            belief.learn(&self.evidence, &mut self.guesses);
        }
        self.chart_new_guesses();
    }
}
