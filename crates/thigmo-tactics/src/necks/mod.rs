//! Finding out soon whether a gap that the robot has come through is too narrow for r + ε.

mod band;
mod cells;
mod connections;
mod neck;

use connections::Connections;
use neck::{Neck, State};
use thigmo_feeler::{Proposal, Situation, Tactic};
use thigmo_geometry::Point;
use thigmo_sensing::Goal;

/// A neck passes for open once the core has gone through this often, though it seemed closed.
const MOST_RETURNS: usize = 4;

/// Two seals within this share of r + ε are of one neck.
const SAME_SEAL: f64 = 0.125;

/// The tactic of feeling all round a neck that a cover in 3-D has come through, with contact points.
///
/// The body fits gaps that r + ε does not, and sweeping such a gap does not close it. The robot
/// would then cover rooms that are not required. So once it finds itself in a room that only a neck
/// joins to the start's, it goes back and probes. If that closes the neck, it returns through it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Necks {
    /// A place is roomy if it is this share of r + ε outside every forbidden ball: 0.2.
    pub plenty: f64,
    /// The least volume of roomy ground beyond a neck that is worth probing for, in cubes of side
    /// r + ε: 5.
    pub least_room: f64,
    rooms: Option<Connections<3>>,
    /// The neck that is being seen to.
    neck: Option<Neck<3>>,
    /// Where necks have proved closed.
    seals: Vec<Point<3>>,
}

impl Default for Necks {
    fn default() -> Self {
        Self {
            plenty: 0.2,
            least_room: 5.0,
            rooms: None,
            neck: None,
            seals: Vec::new(),
        }
    }
}

impl Tactic<3> for Necks {
    fn name(&self) -> &'static str {
        "neck"
    }

    // Inline, so that a build without 3-D does not compile it.
    #[inline]
    fn propose(&mut self, situation: &Situation<'_, 3>) -> Proposal<3> {
        let (evidence, task) = (situation.evidence(), situation.evidence().task());
        // A small body slips through anywhere.
        let applies = task.goal() == Goal::Cover
            && !task.is_changing()
            && task.body().radius() >= task.body().clearance()
            && (evidence.touches().last()).is_some_and(|touch| touch.contact.is_some());
        if !applies {
            return Proposal::Pass;
        }
        let plenty = self.plenty * task.body().wide_radius();
        let rooms = (self.rooms).get_or_insert_with(|| Connections::new(evidence, plenty));
        rooms.catch_up(evidence);
        let found = || Some(Neck::new(rooms.find_passage(self.least_room)?, evidence));
        let Some(mut neck) = self.neck.take().or_else(found) else {
            return Proposal::Pass;
        };
        let is_doubted = |seal: Point<3>| {
            let near = task.body().wide_radius() * SAME_SEAL;
            let earlier = self.seals.iter().filter(|old| old.distance(seal) < near);
            earlier.count() >= MOST_RETURNS
        };
        match neck.advance(rooms.footprints(), plenty, evidence) {
            State::Closed(seal, _) if is_doubted(seal) => rooms.join(neck.into_way(), false),
            State::Closed(seal, plan) => {
                self.seals.push(seal);
                self.neck = Some(neck);
                return Proposal::Try(plan.sealing(seal));
            }
            State::Pending(plan) => {
                self.neck = Some(neck);
                return Proposal::Try(plan);
            }
            State::Open => rooms.join(neck.into_way(), true),
            State::Hopeless => rooms.join(neck.into_way(), false),
            State::Left => {}
        }
        Proposal::Pass
    }

    fn memory_bytes(&self) -> usize {
        self.rooms.as_ref().map_or(0, Connections::memory_bytes) + size_of_val(&self.seals[..])
    }
}
