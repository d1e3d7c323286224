//! What a robot travelled and bumped into, and what that says of the obstacles.
//!
//! Points are padded to the highest dimension, so that all this is compiled once.

mod bare_stop;
mod solids;
mod touch;

pub use solids::Solids;
pub use touch::Touch;

use crate::coordinates::{MOST_AXES, Padded};
use crate::{Problem, Route};
use thigmo_geometry::{Aabb, Segment, rounding_slack};
use thigmo_sensing::Bearing;
use thigmo_worlds::Index;

/// A straight line that was travelled.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub path: Segment<MOST_AXES>,
    pub radius: f64,
    /// Whether it ended in a bump.
    pub is_blocked: bool,
    /// Larger is newer. In a run it is the number of the move.
    pub time: usize,
}

/// A move that was blocked.
#[derive(Clone, Copy, Debug)]
pub struct Bump {
    pub stop: Padded,
    /// The unit direction of the move, or zero.
    pub heading: Padded,
    pub contact: Option<Padded>,
    /// The bumper's zone that was pressed, with a unit axis.
    pub zone: Option<Bearing<MOST_AXES>>,
    pub radius: f64,
    pub time: usize,
}

/// Legs and bumps, from a run or a memory.
#[derive(Clone, Debug)]
pub struct Felt {
    pub dimension: usize,
    pub legs: Vec<Leg>,
    pub bumps: Vec<Bump>,
    /// The beam to each point that was seen and still holds, and the radius of the robot.
    pub seen: Vec<(Segment<MOST_AXES>, f64)>,
    pub clearance: f64,
    /// How far two reported points may be out, relative to each other.
    pub slack: f64,
    /// The legs' numbers, by the ground that they cover.
    ground: Index<usize, MOST_AXES>,
}

impl Felt {
    /// `allowance` is the error allowed between two reported points near the origin.
    pub fn new(
        dimension: usize,
        legs: Vec<Leg>,
        bumps: Vec<Bump>,
        clearance: f64,
        allowance: f64,
    ) -> Self {
        let boxes = legs.iter().map(|leg| leg.path.bounds().grown(leg.radius));
        let magnitude = (boxes.clone()).fold(0.0, |most, one| {
            one.min.magnitude().max(one.max.magnitude()).max(most)
        });
        let rounding = 8.0 * rounding_slack(clearance, magnitude);
        Self {
            dimension,
            ground: Index::new(boxes.zip(0..).collect()),
            legs,
            bumps,
            seen: Vec::new(),
            clearance,
            slack: allowance + rounding,
        }
    }

    pub fn of_run(problem: &Problem, route: &Route) -> Self {
        let [radius, clearance] =
            [problem.radius, problem.clearance].map(Option::unwrap_or_default);
        let (mut legs, mut bumps) = (Vec::<Leg>::new(), Vec::new());
        for (time, vertex) in route.vertices().enumerate() {
            let at = vertex.at().padded();
            let from = legs.last().map_or(at, |last| last.path.to);
            let on_line = |last: &Leg| {
                let rounding = rounding_slack(clearance, at.magnitude());
                Segment::new(last.path.from, at).distance(from) <= rounding
            };
            // A walk on a lattice has millions of moves, but far fewer turns.
            let continued =
                legs.pop_if(|last| !last.is_blocked && !vertex.jumped() && on_line(last));
            let began = if vertex.jumped() { at } else { from };
            legs.push(Leg {
                path: Segment::new(continued.map_or(began, |last| last.path.from), at),
                radius,
                is_blocked: vertex.blocked(),
                time,
            });
            bumps.extend(vertex.missed_goal().map(|goal| {
                Bump {
                    stop: at,
                    heading: (goal.padded() - from)
                        .normalized()
                        .unwrap_or(Padded::ORIGIN),
                    contact: vertex.contact().map(|contact| contact.padded()),
                    zone: vertex.zone(),
                    radius,
                    time,
                }
            }));
        }
        let allowance = problem
            .margins()
            .map_or(0.0, |margins| margins.allowance(0.0));
        let mut felt = Self::new(route.dimension(), legs, bumps, clearance, allowance);
        felt.seen.extend(
            route
                .seen()
                .map(|it| (Segment::new(it.from.padded(), it.point.padded()), radius)),
        );
        felt
    }

    /// The legs whose ground may reach into `region`.
    pub fn legs_near(&self, region: &Aabb<MOST_AXES>) -> Vec<&Leg> {
        let mut near = Vec::new();
        (self.ground).within(region, |&number| near.push(&self.legs[number]));
        near
    }
}

impl Bump {
    /// The angle by which the unit vector `direction` is inside the zone, if there is one.
    fn room_in_zone(&self, direction: Padded) -> Option<f64> {
        let zone = self.zone?;
        Some(zone.spread - direction.dot(zone.toward).clamp(-1.0, 1.0).acos())
    }

    /// The side of the obstacle, by this bump alone.
    fn side(&self) -> Padded {
        self.zone.map_or(self.heading, |zone| zone.toward)
    }
}

impl Leg {
    /// How far `point` lay inside the body.
    pub fn depth(&self, point: Padded) -> f64 {
        self.radius - self.path.distance(point)
    }
}
