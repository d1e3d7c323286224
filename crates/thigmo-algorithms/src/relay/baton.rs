//! What is handed over, and the planner that does it.

use super::Past;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Cause, Exchange, Mark, Outcome, Planner, Sight, Sighting, Step};

/// A robot is jammed if so many moves in a row were blocked.
const JAMMED: usize = 32;

/// Says when a fresh planner is to take over, and makes it. Each question is whether one is.
#[expect(
    unused_variables,
    reason = "the defaults keep the names that explain them"
)]
pub(super) trait Rule<const N: usize>: Send {
    /// A planner for the run as it now stands, with these points seen.
    fn make(&self, sightings: &[Sighting<N>]) -> Box<dyn Planner<N>>;

    /// Takes the next move and its answer.
    fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> bool {
        false
    }

    fn see(&mut self, sight: &Sight<N>) -> bool {
        false
    }

    /// Is told that there is news of points seen.
    fn heed(&mut self) -> bool {
        false
    }

    /// Is told that the planner has come to an end, with the target not reached.
    fn end(&mut self) -> bool {
        false
    }

    /// Points that the planner is to take for seen, before all that truly are.
    fn presumed(&self) -> &[Sighting<N>] {
        &[]
    }

    /// What the user should know, given the planner's own `warnings`.
    fn warnings(&self, warnings: Vec<String>) -> Vec<String> {
        warnings
    }
}

pub(super) struct Relay<const N: usize> {
    rule: Box<dyn Rule<N>>,
    inner: Box<dyn Planner<N>>,
    past: Past<N>,
    /// The goal of the move that awaits its answer.
    pending: Option<Point<N>>,
    /// Whether a fresh planner takes over with that answer.
    is_due: bool,
}

impl<const N: usize> Relay<N> {
    pub(super) fn new(rule: Box<dyn Rule<N>>) -> Self {
        let mut inner = rule.make(&[]);
        inner.heed(rule.presumed());
        Self {
            rule,
            inner,
            past: Past::default(),
            pending: None,
            is_due: false,
        }
    }

    /// Returns whether a fresh planner has taken over.
    fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> bool {
        self.past.history.push(Exchange::new(goal, *answer));
        self.is_due |= self.rule.note(goal, answer);
        self.is_due && self.hand_over()
    }

    /// Whether the planner has given up on a robot that cannot move, as the next would too.
    fn is_jammed(&self) -> bool {
        let mut last = self.past.history.iter().rev().take(JAMMED);
        self.inner.cause() == Some(Cause::Stuck) && last.all(|it| it.answer.blocked)
    }

    fn hand_over(&mut self) -> bool {
        let holding = self.past.sightings();
        (self.inner, self.is_due) = (self.rule.make(&holding), false);
        let has_taken_over = self.inner.take_over(&self.past.history);
        self.inner.heed(self.rule.presumed());
        self.tell(&holding);
        has_taken_over
    }

    fn tell(&mut self, news: &[Sighting<N>]) {
        let mut news = news.to_vec();
        (news.iter_mut()).for_each(|it| it.number += self.rule.presumed().len());
        self.inner.heed(&news);
    }
}

impl<const N: usize> Planner<N> for Relay<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        if self.is_due && self.pending.is_none() {
            self.hand_over();
        }
        match self.inner.next_step() {
            Step::Done(outcome)
                if outcome != Outcome::Reached && !self.is_jammed() && self.rule.end() =>
            {
                self.is_due = true;
                Step::Think
            }
            Step::Move(goal) => Step::Move(*self.pending.insert(goal)),
            step => step,
        }
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        if !self
            .pending
            .take()
            .is_some_and(|goal| self.note(goal, answer))
        {
            self.inner.observe(answer);
        }
    }

    #[inline(never)]
    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        self.pending = None;
        if !self.note(goal, answer) {
            self.inner.observe_instead(goal, answer);
        }
    }

    #[inline(never)]
    fn see(&mut self, sight: &Sight<N>) {
        self.is_due |= self.rule.see(sight);
        self.inner.see(sight);
    }

    #[inline(never)]
    fn heed(&mut self, news: &[Sighting<N>]) {
        self.past.heed(news);
        self.is_due |= !news.is_empty() && self.rule.heed();
        if !self.is_due {
            self.tell(news);
        }
    }

    fn goes_on(&self, at: Point<N>) -> bool {
        !self.is_due && self.inner.goes_on(at)
    }

    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        self.inner.ahead(most)
    }

    #[inline(never)]
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for exchange in history {
            self.rule.note(exchange.goal, &exchange.answer);
        }
        self.past.history = history.to_vec();
        self.hand_over()
    }

    fn may_be_carried(&self) -> bool {
        self.inner.may_be_carried()
    }

    fn entries(&self) -> Vec<Point<N>> {
        self.inner.entries()
    }

    fn cause(&self) -> Option<Cause> {
        self.inner.cause()
    }

    fn warnings(&self) -> Vec<String> {
        self.rule.warnings(self.inner.warnings())
    }

    fn memory_bytes(&self) -> usize {
        (self.inner.memory_bytes()).saturating_add(self.past.memory_bytes())
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.inner.sketch(draw);
    }
}
