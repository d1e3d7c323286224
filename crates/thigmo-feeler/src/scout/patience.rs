//! What a run may spend without progress, before it stops as stuck.
//!
//! Progress is a touch in a new place, a gap closed, or a place nearer to the target. On a way back
//! that is blocked it is only a place farther along, unless the robot is thinner than its errors.

use thigmo_geometry::{Body, Point};

/// Contacts in a row without progress. Someone who watches the robot puts up with 200, and counts
/// a few that the planner learns from.
const MOST_CONTACTS: u32 = 180;

/// The travel in tries to get past a block, in multiples of r + ε.
const MOST_TRAVEL: f64 = 300.0;

/// In a changing world the robot breaks off and waits after so many contacts, and after twice as many.
const SPELL: u32 = 60;

/// The most touches that count as made again, after a jump has put some in doubt.
const MOST_REPEATS: usize = 4;

/// A touch within this share of ε of the last progress is none, whatever has been doubted since.
const SAME_TOUCH: f64 = 1.0 / 16.0;

/// Nor is headway along the trail within this share of r + ε, since the trail may zigzag in one spot.
const SAME_SPOT: f64 = 0.5;

/// How far back a retreat has come: the legs of the trail, and what is left of the last.
pub(super) type WayBack = (usize, f64);

/// What has been spent since the last progress.
pub(crate) struct Patience<const N: usize> {
    body: Body,
    /// Where that was made.
    place: Option<Point<N>>,
    contacts: u32,
    travel: f64,
    spells: u32,
    nearest: Option<WayBack>,
    /// The discoveries to come that only make up for touches which were doubted.
    repeats: usize,
}

impl<const N: usize> Patience<N> {
    pub(super) fn new(body: Body) -> Self {
        Self {
            body,
            place: None,
            contacts: 0,
            travel: 0.0,
            spells: 0,
            nearest: None,
            repeats: 0,
        }
    }

    pub(crate) fn note_progress(&mut self, place: Point<N>) {
        *self = Self::new(self.body);
        self.place = Some(place);
    }

    pub(super) fn note_discovery(&mut self, stop: Point<N>) {
        if self.repeats > 0 {
            self.repeats -= 1;
        } else if self.is_away(stop, SAME_TOUCH * self.body.clearance()) {
            self.note_progress(stop);
        }
    }

    /// Otherwise a robot that is jammed while its position jumps would discover one wall for ever.
    pub(crate) fn note_doubted(&mut self, touches: usize) {
        self.repeats = (self.repeats + touches).min(MOST_REPEATS);
    }

    pub(super) fn note_way_back(&mut self, now: WayBack, place: Point<N>) {
        // The first place on a way back is only the mark to beat.
        let Some((legs, left)) = self.nearest else {
            self.nearest = Some(now);
            return;
        };
        if now < (legs, left - self.body.clearance() / 2.0) {
            if self.is_away(place, SAME_SPOT * self.body.wide_radius()) {
                self.note_progress(place);
            }
            self.nearest = Some(now);
        }
    }

    pub(super) fn note_contact(&mut self) {
        self.contacts += 1;
    }

    /// Counts a move of this `length`, in a try to get past a block.
    pub(super) fn note_try(&mut self, length: f64) {
        self.travel += length;
    }

    pub(super) fn contacts(&self) -> u32 {
        self.contacts
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.contacts >= MOST_CONTACTS || self.travel > MOST_TRAVEL * self.body.wide_radius()
    }

    /// Whether a spell of trying has just ended.
    pub(crate) fn ends_a_spell(&mut self) -> bool {
        let is_over = self.contacts >= (self.spells + 1) * SPELL;
        self.spells += u32::from(is_over);
        is_over
    }

    fn is_away(&self, point: Point<N>, distance: f64) -> bool {
        (self.place).is_none_or(|place| place.distance(point) > distance)
    }
}
