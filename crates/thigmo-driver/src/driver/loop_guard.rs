use crate::Error;
use crate::coordinates::written;
use crate::route::mix;

/// No planner needs the same refusal this often, and nobody would watch more.
const MOST_REPEATS: u32 = 200;

/// Notices a planner that is sent round in circles by answers that contradict each other.
pub(super) struct LoopGuard {
    cell: f64,
    recent: Vec<(u64, u32)>,
}

impl LoopGuard {
    pub(super) fn new(clearance: f64) -> Self {
        Self {
            cell: clearance / 4.0,
            recent: vec![(0, 0); 256],
        }
    }

    /// Counts a move towards `goal` that was blocked at `at`.
    pub(super) fn count(&mut self, goal: &[f64], at: &[f64]) -> Result<(), Error> {
        let place = at.iter().map(|x| (x / self.cell).floor());
        let hash = mix(goal.iter().copied().chain(place).map(f64::to_bits));
        let entry = &mut self.recent[(hash >> 56) as usize];
        *entry = (hash, if entry.0 == hash { entry.1 + 1 } else { 1 });
        if entry.1 < MOST_REPEATS {
            return Ok(());
        }
        Err(Error::Robot(format!(
            "the move to {} was blocked at {} {MOST_REPEATS} times over; the robot may be stuck",
            written(goal),
            written(at)
        )))
    }
}
