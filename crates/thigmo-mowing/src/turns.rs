//! The clear ways from one pass to the next.

use crate::P;
use crate::arcs::{self, Pose, Way};
use thigmo_feeler::Situation;
use thigmo_geometry::{Segment, SortByNumber};
use thigmo_walls::plane::angle_between;

/// A radian on the spot is priced as so many turning radii.
const PIVOT_PRICE: f64 = 8.0;

/// Where a turn has no room, the robot may go straight on before it and after it, by so many radii.
const RUNS: [[f64; 2]; 7] = [
    [0.0, 0.0],
    [1.0, 0.0],
    [0.0, 1.0],
    [2.5, 0.0],
    [0.0, 2.5],
    [6.0, 0.0],
    [0.0, 6.0],
];

/// The length that a radian on the spot is taken to cost.
pub(crate) fn pivot_price(situation: &Situation<'_, 2>) -> f64 {
    let task = situation.evidence().task();
    (PIVOT_PRICE * task.turn_radius().unwrap_or(0.0)).max(task.body().radius())
}

/// The robot's, unless it has just bumped or has not moved, and so must turn on the spot anyway.
pub(crate) fn pose(situation: &Situation<'_, 2>) -> Option<Pose> {
    let (evidence, at) = (situation.evidence(), situation.evidence().position());
    let mut moves = evidence
        .exchanges()
        .iter()
        .rev()
        .take_while(|it| !it.answer.blocked);
    let heading = moves.find_map(|it| (at - it.goal).normalized())?;
    Some(Pose { at, heading })
}

pub(crate) fn is_clear(way: &Way, situation: &Situation<'_, 2>) -> bool {
    let is_inside = |end: P| {
        situation
            .evidence()
            .task()
            .bounds()
            .is_none_or(|bounds| bounds.contains(end))
    };
    way.corners
        .windows(2)
        .all(|leg| is_inside(leg[1]) && situation.is_clear(Segment::new(leg[0], leg[1])))
}

/// The cheapest clear way from `at` to `goal`, whose length has the price of any turn on the spot.
pub(crate) fn way_between(
    at: P,
    heading: Option<P>,
    goal: Pose,
    situation: &Situation<'_, 2>,
) -> Option<Way> {
    let task = situation.evidence().task();
    let (radius, from) = (
        task.turn_radius().unwrap_or(0.0),
        heading.map(|heading| Pose { at, heading }),
    );
    let round_with = |[before, after]: [f64; 2]| {
        let (from, mut to) = (from.filter(|_| radius > 0.0)?, goal);
        to.at = goal.at - goal.heading * (after * radius);
        let ways = arcs::ways(
            Pose {
                at: at + from.heading * (before * radius),
                ..from
            },
            to,
            radius,
        );
        let mut whole = ways.into_iter().map(|mut way| {
            way.corners.splice(..0, (before > 0.0).then_some(at));
            way.corners.extend((after > 0.0).then_some(goal.at));
            Way {
                length: way.length + (before + after) * radius,
                ..way
            }
        });
        whole.find(|way| is_clear(way, situation))
    };
    let round = RUNS.into_iter().find_map(round_with);
    let mut others = vec![Way {
        corners: vec![at, goal.at],
        length: at.distance(goal.at),
    }];
    if radius > 0.0 {
        others.extend(
            from.into_iter()
                .flat_map(|from| arcs::ways_to_place(from, goal.at, radius)),
        );
        let reversed = Pose {
            at: goal.at,
            heading: -goal.heading,
        };
        others.extend(arcs::ways_to_place(reversed, at, radius).map(|mut way| {
            way.corners.reverse();
            way
        }));
    }
    let price = pivot_price(situation);
    for way in &mut others {
        let legs = Vec::from_iter(
            way.corners
                .windows(2)
                .filter_map(|leg| (leg[1] - leg[0]).normalized()),
        );
        let (first, last) = (
            legs.first().unwrap_or(&goal.heading),
            legs.last().unwrap_or(&goal.heading),
        );
        let pivots = from.map_or(0.0, |from| angle_between(from.heading, *first).abs())
            + angle_between(*last, goal.heading).abs();
        way.length += price * pivots;
    }
    others.extend(round);
    others.sort_by_number(|it| it.length);
    others.into_iter().find(|way| is_clear(way, situation))
}
