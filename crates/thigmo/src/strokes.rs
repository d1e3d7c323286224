//! The moves of an arm, as its memory and its pictures take them.

use crate::Route;
use crate::coordinates::Padded;
use thigmo_geometry::Point;

/// What an arm reported of a blocked move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct ArmTouch {
    pub(crate) link: Option<u16>,
    pub(crate) point: Option<Point<3>>,
}

/// One move in joint space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub(crate) from: Padded,
    pub(crate) to: Padded,
    /// If it was blocked, the way that it was going, and what it touched.
    pub(crate) block: Option<(Padded, ArmTouch)>,
}

impl Route {
    /// One for each move. The first `forgotten` were made in a world that has changed since, and lose
    /// their blocks. After a jump only the end is known.
    pub(crate) fn strokes(&self, forgotten: usize) -> impl Iterator<Item = Stroke> {
        let mut touches = self.arm_touches.iter().copied();
        let legs = self.vertices().zip(self.vertices().skip(1)).enumerate();
        legs.map(move |(number, (before, vertex))| {
            let (from, to) = (before.at().padded(), vertex.at().padded());
            let block = (vertex.missed_goal())
                .map(|goal| (goal.padded() - from, touches.next().unwrap_or_default()));
            Stroke {
                from: if vertex.jumped() { to } else { from },
                to,
                block: block.filter(|_| number >= forgotten),
            }
        })
    }
}
