//! What an arm has done, and what it is told beforehand.

use std::fmt;
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_kinematics::Arm;
use thigmo_sensing::foreknowledge::Map;

/// One straight move in joint space.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// Where it began.
    pub from: Vec<f64>,
    /// Where it ended.
    pub to: Vec<f64>,
    /// What ended it, unless it arrived.
    pub block: Option<Block>,
}

impl Motion {
    /// A motion with these fields.
    pub fn new(from: impl Into<Vec<f64>>, to: impl Into<Vec<f64>>, block: Option<Block>) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            block,
        }
    }
}

/// What the arm felt when it was stopped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The direction of the move in joint space, of any length.
    pub heading: Vec<f64>,
    /// The link that was touched, by its place in [`Arm::links`].
    pub link: Option<u16>,
    /// The place that was touched, in the frame of the arm's root.
    pub point: Option<Point<3>>,
}

impl Block {
    /// A block with these fields.
    pub fn new(heading: impl Into<Vec<f64>>, link: Option<u16>, point: Option<Point<3>>) -> Self {
        Self {
            heading: heading.into(),
            link,
            point,
        }
    }
}

/// What is believed of the workspace before the first move. Any of it may be wrong.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Hearsay {
    /// A prior, in the frame of the arm's root.
    pub map: Option<Arc<dyn Map<3>>>,
    /// The motions of earlier runs, oldest first, with the arm that made them.
    pub past: Vec<(Arm, Vec<Motion>)>,
}

impl fmt::Debug for Hearsay {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let motions: usize = self.past.iter().map(|(_, motions)| motions.len()).sum();
        (out.debug_struct("Hearsay"))
            .field("map", &self.map.as_ref().map(|map| map.bounds()))
            .field("motions", &motions)
            .finish()
    }
}
