//! Dubins' ways between two poses: two arcs, with a straight line or a third arc between.

use crate::P;
use std::f64::consts::TAU;
use thigmo_geometry::SortByNumber;
use thigmo_walls::plane::{angle_between, left_of};

/// An arc is drawn in steps of at most this angle, just under 15°.
const STEP: f64 = 0.26;
/// A smaller angle is rounding.
const NO_TURN: f64 = 1e-6;

/// A place, and a unit heading.
#[derive(Clone, Copy)]
pub(crate) struct Pose {
    pub(crate) at: P,
    pub(crate) heading: P,
}

/// A way that begins where the robot is.
pub(crate) struct Way {
    pub(crate) corners: Vec<P>,
    pub(crate) length: f64,
}

/// A circle, and the side to which the robot turns on it: 1 for the left.
#[derive(Clone, Copy)]
struct Turn {
    center: P,
    side: f64,
    radius: f64,
}

impl Turn {
    fn of(pose: Pose, side: f64, radius: f64) -> Self {
        Self {
            center: pose.at + left_of(pose.heading) * (side * radius),
            side,
            radius,
        }
    }

    /// Where on it the robot has this `heading`.
    fn place(&self, heading: P) -> P {
        self.center - left_of(heading) * (self.side * self.radius)
    }

    /// The heading with which the robot leaves it for a circle that touches it.
    fn heading_to(&self, center: P) -> Option<P> {
        Some(left_of((center - self.center).normalized()?) * self.side)
    }
}

impl Way {
    fn from(at: P) -> Self {
        Self {
            corners: vec![at],
            length: 0.0,
        }
    }

    fn line(mut self, to: P) -> Self {
        let length = self.corners.last().map_or(0.0, |last| last.distance(to));
        self.corners
            .extend((length > NO_TURN * (self.length + length)).then_some(to));
        self.length += length;
        self
    }

    fn arc(self, turn: Turn, from: P, to: P) -> Self {
        let angle = (turn.side * angle_between(from, to) + NO_TURN).rem_euclid(TAU) - NO_TURN;
        let steps = ((angle - NO_TURN) / STEP).ceil();
        (1..=steps as usize).fold(self, |way, step| {
            let (sin, cos) = (turn.side * angle * step as f64 / steps).sin_cos();
            way.line(turn.place(from * cos + left_of(from) * sin))
        })
    }
}

/// All the ways from one pose to another with turns of this `radius`, the shortest first.
pub(crate) fn ways(from: Pose, to: Pose, radius: f64) -> Vec<Way> {
    let mut ways = Vec::new();
    for [first, last] in [[1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0]] {
        let (first, last) = (Turn::of(from, first, radius), Turn::of(to, last, radius));
        ways.extend(tangent(first, last).map(|heading| {
            let way = Way::from(from.at).arc(first, from.heading, heading);
            way.line(last.place(heading)).arc(last, heading, to.heading)
        }));
        let (between, middle) = (
            last.center - first.center,
            first.center.lerp(last.center, 0.5),
        );
        let aside = (4.0 * radius * radius - between.dot(between) / 4.0).sqrt();
        for side in [1.0, -1.0]
            .into_iter()
            .filter(|_| first.side == last.side && aside > 0.0)
        {
            ways.extend(between.normalized().and_then(|along| {
                let center = middle + left_of(along) * (side * aside);
                let turn = Turn {
                    center,
                    side: -first.side,
                    radius,
                };
                let (enter, leave) = (first.heading_to(center)?, turn.heading_to(last.center)?);
                Some(
                    Way::from(from.at)
                        .arc(first, from.heading, enter)
                        .arc(turn, enter, leave)
                        .arc(last, leave, to.heading),
                )
            }));
        }
    }
    ways.sort_by_number(|it| it.length);
    ways
}

/// The ways from a pose to a place, with one arc at the beginning.
pub(crate) fn ways_to_place(from: Pose, to: P, radius: f64) -> impl Iterator<Item = Way> {
    [1.0, -1.0].into_iter().filter_map(move |side| {
        let turn = Turn::of(from, side, radius);
        let heading = tangent(
            turn,
            Turn {
                center: to,
                side,
                radius: 0.0,
            },
        )?;
        Some(Way::from(from.at).arc(turn, from.heading, heading).line(to))
    })
}

/// The heading of the line from one turn to another.
fn tangent(first: Turn, last: Turn) -> Option<P> {
    let between = last.center - first.center;
    let sin = (first.side * first.radius - last.side * last.radius) / between.norm();
    let along = between.normalized().filter(|_| sin.abs() <= 1.0)?;
    Some(along * (1.0 - sin * sin).sqrt() + left_of(along) * sin)
}

#[cfg(test)]
mod tests {
    use super::*;
    use thigmo_geometry::Point;

    #[test]
    fn each_way_ends_at_the_pose_and_turns_gently() {
        let from = Pose {
            at: Point([0.0, 0.0]),
            heading: Point([1.0, 0.0]),
        };
        for number in 0..200 {
            let (angle, across) = (0.7 * f64::from(number), 0.03 * f64::from(number));
            let to = Pose {
                at: Point([angle.sin(), across]),
                heading: Point([angle.cos(), angle.sin()]),
            };
            let ways = ways(from, to, 1.0);
            assert!(ways.len() >= 2 || number == 0);
            for Way { corners, .. } in ways {
                assert!(corners[corners.len() - 1].distance(to.at) < 1e-5);
                let legs = corners.windows(2).map(|leg| leg[1] - leg[0]);
                let headings =
                    Vec::from_iter([from.heading].into_iter().chain(legs).chain([to.heading]));
                assert!(
                    headings
                        .windows(2)
                        .all(|it| angle_between(it[0], it[1]).abs() <= STEP + 1e-5)
                );
            }
        }
    }
}
