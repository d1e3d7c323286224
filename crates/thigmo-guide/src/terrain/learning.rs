//! Holds the answers of this run against what is believed.

use crate::terrain::Terrain;
use crate::trust::Sign;
use thigmo_feeler::{Situation, Touch};
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Margins;

/// The wall that is expected round a touch changes prices within this many times r + ε.
const TOUCH_REACH: f64 = 5.0;

/// Ground is new if it is this many times r + ε from where this run has been.
const NEW_GROUND: f64 = 4.0;

impl<const N: usize> Terrain<N> {
    /// The robot is at `end`, or must get there.
    pub(crate) fn admit(&mut self, end: Point<N>) {
        self.include(end);
        if let Some(mapped) = &mut self.mapped {
            mapped.admit(end, &mut self.changes);
        }
    }

    /// Takes in the answers since the last call.
    pub(crate) fn learn(&mut self, situation: &Situation<'_, N>) {
        let (evidence, believed) = (situation.evidence(), self.sources());
        let (exchanges, touches, mut from) = self.seen;
        for exchange in &evidence.exchanges()[exchanges..] {
            let to = exchange.answer.at;
            self.learn_from_leg(Segment::new(std::mem::replace(&mut from, to), to));
        }
        for touch in &evidence.touches()[touches..] {
            self.learn_from_touch(touch, situation);
        }
        self.seen = (evidence.exchanges().len(), evidence.touches().len(), from);
        if self.sources() != believed {
            let [prior, memory] = self.sources();
            tracing::debug!(prior, memory, "what is believed has changed");
            self.changes.push(Ball::new(from, f64::INFINITY));
        }
    }

    /// Whether the map or the memory, as far as they are believed, has an obstacle at `bump`.
    pub(crate) fn foresees(&self, bump: &Touch<N>) -> bool {
        let error = (self.room.wanted - self.room.radius) / 2.0;
        self.map().is_some_and(|mapped| mapped.shows(bump, error))
            || (self.memory()).is_some_and(|memory| memory.spots.has_one_near(bump.center()))
    }

    pub(super) fn include(&mut self, point: Point<N>) {
        if point.is_finite() {
            self.extent = self
                .extent
                .union(&Aabb::around(point, TOUCH_REACH * self.room.wanted));
        }
    }

    fn learn_from_leg(&mut self, leg: Segment<N>) {
        let wanted = self.room.wanted;
        let floor = Sign::Floor(self.walked.length_away(leg, NEW_GROUND * wanted) / wanted);
        self.walked.add(leg);
        self.include(leg.to);
        if let Some(mapped) = &mut self.mapped {
            mapped.check_leg(leg, self.room.overlap.max(0.0), &mut self.changes);
            mapped.trust.note(floor);
            mapped.gaps.travel(leg);
        }
        if let Some(memory) = &mut self.recalled {
            memory.check_leg(leg, &mut self.changes);
            memory.trust.note(floor);
        }
    }

    fn learn_from_touch(&mut self, touch: &Touch<N>, situation: &Situation<'_, N>) {
        let (evidence, body) = (situation.evidence(), situation.evidence().task().body());
        let point = (touch.contact).unwrap_or(touch.stop - situation.normal(touch) * body.radius());
        let error =
            Margins::new(evidence.task()).allowance(point.magnitude()) + body.clearance() / 4.0;
        self.changes
            .push(Ball::new(point, TOUCH_REACH * self.room.wanted));
        self.include(point);
        // An obstacle that the memory foresaw is no new mistake of the map's.
        let is_foreseen = self
            .recalled
            .as_mut()
            .is_some_and(|memory| memory.check_touch(touch));
        if let Some(mapped) = self.mapped.as_mut().filter(|_| !is_foreseen) {
            mapped.check_touch(touch, point, error);
        }
    }
}
