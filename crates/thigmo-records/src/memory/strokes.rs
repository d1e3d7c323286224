//! The moves of an arm, as its memory and its pictures take them.

use crate::Route;
use crate::coordinates::Padded;
use thigmo_driver::Detail;

/// One move in joint space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub from: Padded,
    pub to: Padded,
    /// If it was blocked, the way that it was going, and what it touched.
    pub block: Option<(Padded, Detail)>,
}

/// One for each move. The first `forgotten` were made in a world that has changed since, and lose
/// their blocks. After a jump only the end is known.
pub fn strokes(route: &Route, forgotten: usize) -> impl Iterator<Item = Stroke> {
    let mut touches = route.details();
    let legs = route.vertices().zip(route.vertices().skip(1)).enumerate();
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
