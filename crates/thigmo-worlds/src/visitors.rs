//! People who step in a simulated robot's way.

use crate::sweep::{Ray, sweep};
use crate::{Contact, Reach, Shape};
use thigmo_geometry::{Ball, Body, Point, Segment};

/// When people step in the way of a [`SimulatedRobot`](crate::SimulatedRobot).
///
/// A visitor is a ball as large as the robot, and at least one clearance across. It appears straight
/// ahead as a move begins, one of its own radii from the robot. There is one at a time, and the
/// same moves meet the same visitors.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visitors {
    /// The robot's travel from one visit to the next, in a visitor's radii. The first comes after a
    /// quarter of this. 100 by default.
    pub spacing: f64,
    /// The moves for which each stays. 10 by default.
    pub stay: u64,
}

impl Default for Visitors {
    fn default() -> Self {
        Self {
            spacing: 100.0,
            stay: 10,
        }
    }
}

/// The visits of one run.
#[derive(Clone, Debug)]
pub(crate) struct Visits<const N: usize> {
    visitors: Visitors,
    robot_radius: f64,
    visitor: Ball<N>,
    /// The moves until the visitor goes; 0 if there is none.
    moves_left: u64,
    /// The travel until the next may come.
    travel_left: f64,
}

impl<const N: usize> Visits<N> {
    pub(crate) fn new(visitors: Visitors, body: Body) -> Self {
        let radius = body.radius().max(body.clearance() / 2.0);
        Self {
            visitors,
            robot_radius: body.radius(),
            visitor: Ball::new(Point::ORIGIN, radius),
            moves_left: 0,
            travel_left: visitors.spacing * radius / 4.0,
        }
    }

    /// Lets a visitor come if one is due, and says where a visitor would stop the move `path`.
    pub(crate) fn meet(&mut self, path: Segment<N>, reach: Reach) -> Option<Contact<N>> {
        let ray = Ray::along(path)?;
        if self.moves_left == 0 && self.travel_left <= 0.0 {
            self.visitor.center = ray.at(self.robot_radius + 2.0 * self.visitor.radius);
            self.moves_left = self.visitors.stay;
            self.travel_left = self.visitors.spacing * self.visitor.radius;
        }
        (self.moves_left > 0).then_some(())?;
        Some(sweep(&Shape::Ball(self.visitor), &ray, reach)?.contact(&ray))
    }

    /// The one who is there now.
    pub(crate) fn visitor(&self) -> Option<Ball<N>> {
        (self.moves_left > 0).then_some(self.visitor)
    }

    /// Counts a move that took the robot this far.
    pub(crate) fn count(&mut self, travel: f64) {
        self.moves_left = self.moves_left.saturating_sub(1);
        self.travel_left -= travel;
    }

    /// Sends the visitor away, since tracing would pass through it.
    pub(crate) fn dismiss(&mut self) {
        self.moves_left = 0;
    }
}
