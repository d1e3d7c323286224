use crate::believed::BelievedMap;
use crate::ending::Ending;
use crate::evidence::{Edge, Evidence};
use crate::guard::{Guard, Ruling};
use crate::pilot::Pilot;
use crate::plugin::{Belief, Tactic, Tactics};
use crate::scout::{Kind, Move, Scout};
use std::sync::Arc;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::foreknowledge::{Part, Solids};
use thigmo_sensing::{
    Answer, Cause, Exchange, Mark, Planner, Sight, Sighting, Step, Task, Tint, Zone,
};

/// Feeler's core: a complete planner by itself, which beliefs and tactics make a good one.
pub struct Core<const N: usize> {
    pilot: Pilot<N>,
    guard: Guard<N>,
    fallback: fn(&Task<N>) -> Box<dyn Planner<N>>,
    /// The planner in charge, once the guard has fired.
    successor: Option<Box<dyn Planner<N>>>,
    /// The move that awaits its answer.
    pending: Option<Move<N>>,
    ending: Option<Ending>,
}

impl<const N: usize> Core<N> {
    /// A planner for `task`. If its travel passes the worst case of Boxes, the planner that
    /// `fallback` makes takes over its moves. That one is trusted, and should be Boxes.
    ///
    /// It plans within the `zone`, but its last resorts do not heed it, so it must be confined too.
    #[inline(never)]
    pub fn new(
        task: &Task<N>,
        zone: Option<Arc<dyn Zone<N>>>,
        beliefs: Vec<Box<dyn Belief<N>>>,
        tactics: Vec<Box<dyn Tactic<N>>>,
        fallback: fn(&Task<N>) -> Box<dyn Planner<N>>,
    ) -> Self {
        Self::trusting(task, zone, None, beliefs, tactics, fallback)
    }

    /// The same, with `solids` that count as obstacles though they were never touched.
    #[doc(hidden)]
    #[inline(never)]
    pub fn trusting(
        task: &Task<N>,
        zone: Option<Arc<dyn Zone<N>>>,
        solids: Option<Arc<dyn Solids<N>>>,
        beliefs: Vec<Box<dyn Belief<N>>>,
        tactics: Vec<Box<dyn Tactic<N>>>,
        fallback: fn(&Task<N>) -> Box<dyn Planner<N>>,
    ) -> Self {
        Self {
            pilot: Pilot::new(
                Scout::new(Evidence::new(task, Edge::new(task, zone, solids)), beliefs),
                Tactics::new(tactics),
            ),
            guard: Guard::new(task),
            fallback,
            successor: None,
            pending: None,
            ending: None,
        }
    }

    /// Keeps `map` up to date, and shows it to the tactics.
    #[must_use]
    pub fn believing(mut self, map: Option<Box<dyn BelievedMap<N>>>) -> Self {
        self.pilot.scout.believed_map = map;
        self
    }

    /// Makes it the planner of one `part` of a run. A cover that `stays` ends where it stands.
    #[doc(hidden)]
    #[must_use]
    pub fn for_part(mut self, part: Part, stays: bool) -> Self {
        (self.pilot.part, self.pilot.stays) = (part, stays);
        self
    }

    /// Does a bounded amount of work towards a move or an ending.
    fn decide(&mut self) {
        self.ending = self.pilot.success().map(Ending::done);
        if self.ending.is_some() {
            return;
        }
        let evidence = &self.pilot.scout.evidence;
        if evidence.exchanges().is_empty() && evidence.task().sight_error().is_some() {
            // A move of no length gets the first view.
            self.pending = Some(Move::onward(evidence.position()));
            return;
        }
        match self.guard.rule(&mut self.pilot) {
            Ruling::GoOn => {
                self.pending = self.pilot.scout.next_move();
                if self.pending.is_none() {
                    self.ending = self.pilot.think();
                }
            }
            // What is only believed proves no bound.
            _ if self.pilot.part == Part::Trial => self.ending = Some(Ending::trial()),
            Ruling::Deliberating => {}
            Ruling::HandOver => {
                let evidence = &self.pilot.scout.evidence;
                tracing::debug!(travel = evidence.travel(), "the guard hands the run over");
                let mut successor = (self.fallback)(evidence.task());
                successor.take_over(evidence.exchanges());
                self.successor = Some(successor);
            }
        }
    }
}

impl<const N: usize> Planner<N> for Core<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        if let Some(successor) = &mut self.successor {
            return successor.next_step();
        }
        if self.ending.is_none() && self.pending.is_none() {
            self.decide();
        }
        match (&self.ending, self.pending) {
            (Some(ending), _) => Step::Done(ending.outcome.clone()),
            (None, Some(pending)) => Step::Move(pending.goal),
            (None, None) => Step::Think,
        }
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        if let Some(successor) = &mut self.successor {
            successor.observe(answer);
        } else if let Some(made) = self.pending.take() {
            let from = self.pilot.scout.evidence.position();
            self.ending = self.pilot.observe(made, answer).err();
            (self.guard).record(Segment::new(from, self.pilot.scout.evidence.position()));
        }
    }

    #[inline(never)]
    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        if let Some(successor) = &mut self.successor {
            return successor.observe_instead(goal, answer);
        }
        // A move that was turned aside is still the plan's, as far as it went.
        let evidence = &self.pilot.scout.evidence;
        let is_on_it = |made: &Move<N>| {
            let sent = Segment::new(evidence.position(), made.goal);
            matches!(made.kind, Kind::Onward(_)) && sent.distance(goal) <= evidence.allowance()
        };
        let begun = self
            .pending
            .filter(is_on_it)
            .map(|made| Move { goal, ..made });
        self.pending = begun.or(Some(Move::onward(goal)));
        self.observe(answer);
        self.pilot.interrupt();
    }

    #[inline(never)]
    fn see(&mut self, sight: &Sight<N>) {
        match &mut self.successor {
            Some(successor) => successor.see(sight),
            None => self.pilot.see(sight),
        }
    }

    #[inline(never)]
    fn heed(&mut self, news: &[Sighting<N>]) {
        let counts =
            self.pilot.part == Part::Trial || self.pilot.scout.evidence.task().sight_proves();
        match &mut self.successor {
            Some(successor) => successor.heed(news),
            None if counts => self.pilot.scout.heed(news),
            None => {}
        }
    }

    #[inline(never)]
    fn goes_on(&self, at: Point<N>) -> bool {
        self.pending
            .is_none_or(|made| self.pilot.scout.goes_on(made, at))
    }

    #[inline(never)]
    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        match (&self.successor, self.pending) {
            (Some(successor), _) => successor.ahead(most),
            (None, Some(pending)) => self.pilot.scout.ahead(pending.goal, most),
            (None, None) => Vec::new(),
        }
    }

    #[inline(never)]
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for exchange in history {
            if self.ending.is_none() {
                self.observe_instead(exchange.goal, &exchange.answer);
                // Moves that teach nothing are no sign of trouble if another planner chose them.
                self.pilot.scout.restore_patience();
                self.pilot.note_gain();
            }
        }
        if self.pilot.part == Part::SecondLook {
            self.pilot
                .regime
                .doubt_single_touches(&mut self.pilot.scout);
        }
        true
    }

    fn cause(&self) -> Option<Cause> {
        match &self.successor {
            Some(successor) => successor.cause(),
            None => self.ending.as_ref()?.cause,
        }
    }

    #[inline(never)]
    fn warnings(&self) -> Vec<String> {
        match &self.successor {
            Some(successor) => successor.warnings(),
            None => self.pilot.warnings(),
        }
    }

    #[inline(never)]
    fn memory_bytes(&self) -> usize {
        let successor = (self.successor.as_ref()).map_or(0, |successor| successor.memory_bytes());
        (self.pilot.memory_bytes()).saturating_add(self.guard.memory_bytes() + successor)
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        if let Some(successor) = &self.successor {
            successor.sketch(draw);
        }
        for barrier in self.pilot.scout.evidence.barriers().all() {
            draw(Mark::Ball(barrier.ball, Tint::Forbidden));
        }
    }
}

impl<const N: usize> std::fmt::Debug for Core<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Core"))
            .field("evidence", &self.pilot.scout.evidence)
            .finish_non_exhaustive()
    }
}
