//! What the scout makes of an answer: it is recorded, learnt from, and then the trip goes on or ends.

use super::moves::{Kind, Move};
use super::state::Scout;
use super::trip::Trip;
use super::wriggle::is_thin;
use crate::evidence::{BlockedMove, Reading};
use crate::plugin::{Fate, Plan, PlannedMove};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, ImpossibleAnswer};

/// Moves in a row that teach nothing, after which the run is stopped. An imprecise robot on its way
/// back goes on while its [`Patience`] lasts, since it may have to find a gap that it passed by luck.
const MOST_TRIES: u32 = 100;

/// After so many contacts without progress the full clearance holds again, so that the verdict which
/// was proved with it is not lost.
const FUTILE_SQUEEZE: u32 = 48;

/// A wriggle's later bumps are charted only if they are news, since they crowd one spot.
const CHARTED_TRIES: u32 = 8;

impl<const N: usize> Scout<N> {
    pub(crate) fn record(
        &mut self,
        made: Move<N>,
        answer: &Answer<N>,
    ) -> Result<Reading<N>, ImpossibleAnswer> {
        let (exchange, reading) = (
            self.evidence.exchanges().len(),
            self.evidence.record(made.goal, answer)?,
        );
        if let Kind::Onward(Some(goal)) = made.kind {
            self.report.moves.push(PlannedMove { goal, exchange });
        }
        if answer.blocked {
            self.patience.note_contact();
        }
        Ok(reading)
    }

    /// Charts what the move `sent` has shown. Returns the touches that it has contradicted.
    pub(crate) fn learn(&mut self, sent: Segment<N>, reading: Option<Reading<N>>) -> Vec<usize> {
        match reading {
            Some(Reading::Arrived) => self.hindrances += u32::from(sent.to == sent.from),
            Some(Reading::Bumped(bump)) => self.add_touch(&bump),
            Some(Reading::Hindered(_) | Reading::Doubtful(_)) => self.hindrances += 1,
            Some(Reading::Jumped(_)) | None => {}
        }
        if self.patience.contacts() >= FUTILE_SQUEEZE && self.squeeze.give_up() {
            self.chart_again();
        }
        let full = *self.evidence.margins();
        let contradicted = (self.evidence).narrow(|stop| self.squeeze.margins_at(stop, full));
        self.chart_new_barriers();
        contradicted
    }

    /// Brings the trail and the trip up to date after a move from `from`.
    pub(crate) fn go_on(&mut self, made: Move<N>, from: Point<N>, reading: Reading<N>) {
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

    pub(crate) fn is_stuck(&self) -> bool {
        let is_imprecise = self.evidence.task().tolerance() > 0.0;
        let has_tried_enough = match self.tries() {
            0 => self.hindrances.max(self.stale_bumps) > MOST_TRIES,
            _ if is_imprecise && !self.evidence.is_contradicted() => false,
            tries => tries > MOST_TRIES,
        };
        has_tried_enough || self.patience.is_spent()
    }

    fn add_touch(&mut self, bump: &BlockedMove<N>) {
        let stop = bump.answer.at;
        if self.evidence.is_news(stop) {
            // On the way back, only a robot that may be on the wrong side of a wall gains by feeling it out.
            if self.tries() == 0 || is_thin(&self.evidence) {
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
            Reading::Arrived => {
                if (self.trip.as_ref()).is_some_and(|trip| self.is_barred_later(trip, position)) {
                    (self.trip, self.report.fate) = (None, Fate::Dropped);
                }
            }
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
