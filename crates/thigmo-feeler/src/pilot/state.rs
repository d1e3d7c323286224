//! What the pilot holds.

use crate::changes::{Regime, regime_of};
use crate::mission::Mission;
use crate::plugin::{Plan, Tactics};
use crate::scout::{Foothold, Scout, Trip};
use crate::situation::Situation;
use crate::tether::Tether;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::foreknowledge::Part;
use thigmo_sensing::{Outcome, Sight};

/// How far the making of the next trip has come. Each stage may take many calls.
#[derive(Clone, Copy)]
pub(super) enum Stage<const N: usize> {
    Idle,
    /// Checking that `anchor`, beside the robot, is not cut off from the start.
    Tethering {
        anchor: Point<N>,
    },
    /// Asking the tactics for plans of their own.
    Proposing {
        anchor: Point<N>,
    },
    /// Looking for the way to where a proposal begins.
    Approaching {
        anchor: Point<N>,
        place: Point<N>,
    },
    /// Looking for the way to `doorstep`, beside a start that is tight or blocked, or else to `fallback`.
    Homing {
        anchor: Point<N>,
        doorstep: Point<N>,
        fallback: Option<Point<N>>,
    },
    /// Looking for a proved step from `anchor`.
    Ahead {
        anchor: Point<N>,
    },
    /// That failed, which proves nothing if the robot has squeezed into a closed place. So: is
    /// there a step from `home`, where its trail begins?
    FromHome {
        anchor: Point<N>,
        home: Point<N>,
    },
    /// There is. Finding the closed place's cells, which `hull` bounds so far.
    Flood {
        anchor: Point<N>,
        hull: Aabb<N>,
    },
    /// Planning the way to `door`, where the trail first came in from `outside`.
    Leave {
        anchor: Point<N>,
        door: Foothold<N>,
        outside: Foothold<N>,
    },
}

/// How far the robot has come with a start that is blocked.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Homing<const N: usize> {
    /// Nothing says that it is, and the robot has not made straight for it.
    Untried,
    /// Nothing says that it is.
    Off,
    Begun,
    /// The move with this number made for the start, and was blocked there.
    Blocked(usize, Point<N>),
    /// So was a second, and the run is over.
    Over,
}

/// The core without its guard.
pub(crate) struct Pilot<const N: usize> {
    pub(crate) scout: Scout<N>,
    pub(crate) mission: Mission<N>,
    pub(crate) regime: Box<dyn Regime<N>>,
    pub(crate) part: Part,
    /// Whether a cover ends where it stands.
    pub(crate) stays: bool,
    pub(super) warning: Option<&'static str>,
    pub(super) tactics: Tactics<N>,
    pub(super) stage: Stage<N>,
    /// The proposal that waits for its approach.
    pub(super) proposal: Option<(&'static str, Plan<N>)>,
    /// Whether the robot has been sent back to a start that has no room.
    pub(super) has_gone_back: bool,
    pub(super) homing: Homing<N>,
    /// `None` once the start has proved to be in a tight place, which the robot is meant to leave.
    pub(super) tether: Option<Tether<N>>,
}

impl<const N: usize> Pilot<N> {
    pub(crate) fn new(scout: Scout<N>, tactics: Tactics<N>) -> Self {
        let evidence = &scout.evidence;
        let mission = Mission::of(evidence);
        Self {
            tether: Some(Tether::new(evidence.task().start())),
            regime: regime_of(evidence.task()),
            scout,
            mission,
            part: Part::Proof,
            stays: false,
            warning: None,
            tactics,
            stage: Stage::Idle,
            proposal: None,
            has_gone_back: false,
            homing: Homing::Untried,
        }
    }

    /// Drops the trip, and any work towards the next.
    pub(crate) fn interrupt(&mut self) {
        self.scout.interrupt();
        self.stage = Stage::Idle;
    }

    /// Forgets all that was spent, since a gap is closed or the target is nearer.
    pub(crate) fn note_gain(&mut self) {
        (self.scout.patience).note_progress(self.scout.evidence.position());
        self.regime.note_gain();
    }

    /// `Some` if the robot stands where its mission ends.
    pub(crate) fn success(&self) -> Option<Outcome> {
        let evidence = &self.scout.evidence;
        let is_at = |end: Point<N>| evidence.position().distance(end) <= evidence.task().rounding();
        match self.mission {
            Mission::Reach(target) if is_at(target) => Some(Outcome::Reached),
            Mission::Approach(near, has_pushed) => {
                let is_near = evidence.position().distance(near.center) <= near.radius;
                (is_near && (has_pushed || evidence.fresh_touch().is_some()))
                    .then_some(Outcome::Reached)
            }
            Mission::Return if self.stays || self.scout.is_at_start() => Some(Outcome::Covered),
            _ => None,
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        (self.scout.memory_bytes() + self.regime.memory_bytes())
            .saturating_add(self.tactics.memory_bytes())
    }

    pub(crate) fn see(&mut self, sight: &Sight<N>) {
        self.scout.see(sight);
        let (tactics, situation) = self.show();
        tactics.see(&situation, sight);
    }

    /// Readies the tactics to be asked for a plan. No trip is under way.
    pub(super) fn brief(&mut self) -> (&mut Tactics<N>, Situation<'_, N>) {
        if let Some(map) = &mut self.scout.believed_map {
            map.learn(&self.scout.evidence, &self.scout.guesses);
        }
        let report = std::mem::take(&mut self.scout.report);
        let (tactics, situation) = self.show();
        tactics.report(&situation, &report);
        (tactics, situation)
    }

    /// The tactics, and what they are shown.
    fn show(&mut self) -> (&mut Tactics<N>, Situation<'_, N>) {
        let mut situation = self.scout.situation();
        (situation.fence, situation.setbacks) = (self.mission.fence(), self.tactics.setbacks());
        situation
            .evidence()
            .coverage()
            .inspect(|coverage| coverage.renew_allowance());
        (&mut self.tactics, situation)
    }

    pub(super) fn adopt(&mut self, trip: Trip<N>) {
        self.scout.follow(trip);
        self.regime.set_out(&mut self.scout);
        self.stage = Stage::Idle;
    }
}
