//! The way back along the trail, one vertex at a time.

use super::moves::{Kind, Move};
use super::trail::{Foothold, Trail};
use super::wriggle::{Wriggle, is_thin};
use crate::evidence::{Barrier, Evidence};
use thigmo_geometry::{Dice, Point, Segment};

/// For this many tries the robot only steps aside and makes for the vertex again.
const PLAIN_TRIES: u32 = 8;

/// A robot that may be on the wrong side of a thin wall goes back a few vertices after this many.
const TRIES_TO_REWIND: u32 = 40;

/// After this many, a stop counts as at a vertex if any true answer could be.
const FUSSY_TRIES: u32 = 48;

/// A vertex within this share of the error of two reports is where the robot is.
const SAME_SPOT: f64 = 1.0 / 16.0;

/// A walk back to a foothold.
pub(super) struct Retreat<const N: usize> {
    end: Foothold<N>,
    /// Whether the robot is there, as nearly as it can get.
    pub(super) is_over: bool,
    wriggle: Option<Wriggle<N>>,
    /// The trail's legs when it was first rewound, and the tries that led to rewinding since.
    rewound: Option<(usize, u32)>,
    /// A move to make before the next vertex.
    aside: Option<Move<N>>,
    /// The contacts since the last progress, those of earlier retreats included.
    pub(super) spent: u32,
}

impl<const N: usize> Retreat<N> {
    pub(super) fn new(end: Foothold<N>) -> Self {
        Self {
            end,
            is_over: false,
            wriggle: None,
            rewound: None,
            aside: None,
            spent: 0,
        }
    }

    /// The moves that the robot has made without getting any farther.
    pub(super) fn tries(&self) -> u32 {
        let latest = self.wriggle.as_ref().map_or(0, |wriggle| wriggle.tries);
        latest + self.rewound.map_or(0, |(_, tries)| tries)
    }

    /// The next move; `None` once the robot is at the end.
    pub(super) fn next(&mut self, trail: &mut Trail<N>, evidence: &Evidence<N>) -> Option<Move<N>> {
        if self.is_over || self.aside.is_some() {
            return self.aside.take();
        }
        let position = evidence.position();
        while let Some(vertex) = trail.step_back(self.end, 0) {
            // Stops that crowd one spot would each cost another bump.
            let here = if vertex == self.end {
                0.0
            } else {
                SAME_SPOT * evidence.allowance()
            };
            if vertex.point.distance(position) > here {
                return Some(Move::back(vertex));
            }
            trail.cut_at(vertex);
        }
        // The trail may end there already, with the robot a little off it.
        (self.end.point != position).then(|| Move::back(self.end))
    }

    /// Takes the result of a move from `from`. Returns whether it shortened the trail.
    pub(super) fn observe(
        &mut self,
        made: Move<N>,
        from: Point<N>,
        evidence: &Evidence<N>,
        trail: &mut Trail<N>,
        dice: &mut Dice,
    ) -> bool {
        if let Kind::Back(vertex) = made.kind {
            if evidence.position().distance(vertex.point) <= self.near(vertex, evidence, trail) {
                let legs = trail.len();
                trail.cut_at(vertex);
                (self.is_over, self.wriggle) = (!self.end.is_before(&vertex), None);
                self.rewound = self.rewound.filter(|&(legs, _)| trail.len() >= legs);
                return trail.len() < legs || evidence.position() == vertex.point;
            }
            let last = Some(trail.end()).filter(|&last| last != vertex.point);
            let leg = Segment::new(last.unwrap_or(from), vertex.point);
            self.wriggle.get_or_insert_with(|| Wriggle::new(leg));
        }
        self.wriggle_on(made, from, evidence, trail, dice);
        false
    }

    /// How near to `vertex` a stop must be to count as there.
    fn near(&self, vertex: Foothold<N>, evidence: &Evidence<N>, trail: &Trail<N>) -> f64 {
        let (allowance, is_fussy) = (
            evidence.allowance(),
            self.tries().max(self.spent) < FUSSY_TRIES,
        );
        if vertex == trail.origin() {
            allowance
                - if is_fussy {
                    evidence.task().tolerance()
                } else {
                    0.0
                }
        } else if is_fussy && is_thin(evidence) && was_arrived_at(vertex.point, evidence) {
            0.0
        } else if is_fussy && vertex == self.end && evidence.allows(vertex.point) {
            // From a stop short of it, the robot would only be sent there again.
            0.0
        } else {
            // That is good enough, since the next move sets out from the stop.
            2.0 * allowance
        }
    }

    /// On a way that has been blocked, chooses what to try before the next vertex.
    fn wriggle_on(
        &mut self,
        made: Move<N>,
        from: Point<N>,
        evidence: &Evidence<N>,
        trail: &mut Trail<N>,
        dice: &mut Dice,
    ) {
        let Some(wriggle) = &mut self.wriggle else {
            return;
        };
        wriggle.record(Segment::new(from, made.goal), evidence);
        let aside = |place| {
            Some(Move {
                goal: evidence.within_bounds(place),
                kind: Kind::Aside,
            })
        };
        let is_blocked = evidence.position() != made.goal;
        let is_varied = wriggle.tries > PLAIN_TRIES;
        let was_leap =
            matches!(made.kind, Kind::Back(vertex) if Some(vertex) != trail.step_back(self.end, 0));
        if is_varied && was_leap {
            // A leap cuts corners, and may have left the robot far from the trail.
            self.aside = aside(from);
        } else if wriggle.tries > TRIES_TO_REWIND && is_thin(evidence) {
            self.rewound.get_or_insert((trail.len(), 0)).1 += wriggle.tries;
            trail.rewind(dice.share());
            self.wriggle = None;
        } else if is_varied && dice.chance(if is_blocked { 0.05 } else { 0.4 }) {
            // The vertex may be in a wall, and a leg may be passable only from end to end.
            let skipped = dice.length(0.0, 4.0) as usize;
            self.aside = trail.step_back(trail.origin(), skipped).map(Move::back);
        } else if is_blocked || is_varied && dice.chance(0.5) {
            self.aside = aside(wriggle.aside(evidence, dice));
        }
    }
}

fn was_arrived_at<const N: usize>(point: Point<N>, evidence: &Evidence<N>) -> bool {
    let mut near = evidence.legs_near(point, evidence.task().rounding());
    let is_stop = |barrier: &Barrier<N>| {
        barrier
            .touch
            .is_some_and(|it| evidence.touches()[it].stop == point)
    };
    near.any(|leg| leg.to == point) && !evidence.barriers().any_near(point, 0.0, is_stop)
}
