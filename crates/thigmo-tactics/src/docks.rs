use crate::directions::direction;
use thigmo_feeler::{Appeal, Evidence, Plan, Situation, Tactic};
use thigmo_geometry::Ball;

/// The tactic for a start or a target that has too little room, as in a dock or a corner.
///
/// A robot that has found no room at all feels for it in every direction. Then it asks for less
/// clearance near both ends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Docks {
    /// A dock reaches this many times r + ε from its start or target: 6.
    pub length: f64,
    /// How many times the clearance is quartered: 2.
    pub quarterings: u8,
    /// The bumps that may be spent with less clearance: 1,000.
    pub most_bumps: u32,
    /// How many directions are felt for room: 24.
    pub probes: u8,
    quartered: u8,
    probed: u8,
}

impl Default for Docks {
    fn default() -> Self {
        Self {
            length: 6.0,
            quarterings: 2,
            most_bumps: 1000,
            probes: 24,
            quartered: 0,
            probed: 0,
        }
    }
}

impl<const N: usize> Tactic<N> for Docks {
    fn name(&self) -> &'static str {
        "dock"
    }

    fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Appeal<N>> {
        let (evidence, task) = (situation.evidence(), situation.evidence().task());
        let wide = task.body().wide_radius();
        if self.probed < self.probes && has_hardly_moved(evidence) {
            self.probed += 1;
            let goal = evidence.position() + direction(self.probed.into()) * wide;
            return Some(Appeal::Try(Plan::through([goal])));
        }
        (self.quartered < self.quarterings).then_some(())?;
        self.quartered += 1;
        let ends = evidence.target().into_iter().chain([task.start()]);
        Some(Appeal::Squeeze {
            places: ends.map(|end| Ball::new(end, self.length * wide)).collect(),
            clearance: task.body().clearance() / 4_f64.powi(self.quartered.into()),
            most_bumps: self.most_bumps,
        })
    }
}

/// Whether the start is too tight, and the robot still beside it.
fn has_hardly_moved<const N: usize>(evidence: &Evidence<N>) -> bool {
    let (start, clearance) = (evidence.task().start(), evidence.task().body().clearance());
    !evidence.allows(start) && evidence.position().distance(start) < 2.0 * clearance
}
