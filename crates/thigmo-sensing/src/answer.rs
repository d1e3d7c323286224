use crate::Bearing;
use thigmo_geometry::Point;

/// What a robot reports after one straight move.
///
/// A move is blocked only when going on would overlap an obstacle: grazing and backing away are
/// free. Contact points, bumper zones and bare stops may be mixed in one run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer<const N: usize> {
    /// Where the robot's centre is now.
    pub at: Point<N>,
    /// Whether an obstacle ended the move.
    pub blocked: bool,
    /// Whether the robot is still on its way, and only reports. A planner never gets such an answer.
    pub paused: bool,
    /// Whether the robot was taken to `at`, with its frame as right as before. It swept nothing on the way.
    pub carried: bool,
    /// The travel that its battery has left, if it can tell. That replaces the planner's own count.
    pub range: Option<f64>,
    /// Whether the moves before it were not just those that its planner was told of.
    #[doc(hidden)]
    pub is_after_a_break: bool,
    /// The obstacle point that ended the move, where the sensor can tell.
    pub contact: Option<Point<N>>,
    /// The zone of the bumper that was pressed, where the sensor can tell only that.
    pub bearing: Option<Bearing<N>>,
    /// In a search, the target, if the body touched it during the move.
    pub target: Option<Point<N>>,
    /// For an arm, the link that was touched, by its place among the model's links.
    pub link: Option<u16>,
    /// For an arm, the place that was touched, in the frame of the model's root.
    pub point: Option<Point<3>>,
}

impl<const N: usize> Answer<N> {
    /// The move ended at its goal.
    pub fn arrived(at: impl Into<Point<N>>) -> Self {
        Self {
            at: at.into(),
            blocked: false,
            paused: false,
            carried: false,
            range: None,
            is_after_a_break: false,
            contact: None,
            bearing: None,
            target: None,
            link: None,
            point: None,
        }
    }

    /// The robot is on its way. The next move has the same goal, unless it is turned aside.
    pub fn paused(at: impl Into<Point<N>>) -> Self {
        Self {
            paused: true,
            ..Self::arrived(at)
        }
    }

    /// The robot was taken elsewhere, or driven there by hand.
    pub fn carried(at: impl Into<Point<N>>) -> Self {
        Self {
            carried: true,
            ..Self::arrived(at)
        }
    }

    /// The move was blocked, and the sensor cannot say by what.
    pub fn stopped(at: impl Into<Point<N>>) -> Self {
        Self {
            blocked: true,
            ..Self::arrived(at)
        }
    }

    /// The move was blocked by the obstacle point `contact`.
    pub fn touched(at: impl Into<Point<N>>, contact: impl Into<Point<N>>) -> Self {
        Self {
            contact: Some(contact.into()),
            ..Self::stopped(at)
        }
    }

    /// The move was blocked by something that touched the body within `spread` radians of the
    /// direction `toward`, in the world's frame.
    pub fn pressed(at: impl Into<Point<N>>, toward: impl Into<Point<N>>, spread: f64) -> Self {
        Self {
            bearing: Some(Bearing::new(toward, spread)),
            ..Self::stopped(at)
        }
    }

    /// The same answer, with the news that this link of an arm was touched.
    #[must_use]
    pub fn with_link(self, link: u16) -> Self {
        Self {
            link: Some(link),
            ..self
        }
    }

    /// The same answer, with the place where an arm was touched.
    #[must_use]
    pub fn with_point(self, point: impl Into<Point<3>>) -> Self {
        Self {
            point: Some(point.into()),
            ..self
        }
    }

    /// The same answer, with the news that the body touched the target of a search.
    #[must_use]
    pub fn with_target(self, target: impl Into<Point<N>>) -> Self {
        Self {
            target: Some(target.into()),
            ..self
        }
    }
}

/// One move and its answer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exchange<const N: usize> {
    /// Where the robot was sent.
    pub goal: Point<N>,
    /// What it reported.
    pub answer: Answer<N>,
}

impl<const N: usize> Exchange<N> {
    /// Pairs a move with its answer.
    pub fn new(goal: Point<N>, answer: Answer<N>) -> Self {
        Self { goal, answer }
    }
}
