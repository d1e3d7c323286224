//! Whether the answers of a whole run fit one world that stands still.
//!
//! A verdict rests on every block being real. So before one is given, each block is held against
//! all the ground that the robot has travelled, before or after it.

use crate::{Coordinates, Route};
use thigmo_geometry::{BoxIndex, Point, Segment};
use thigmo_sensing::{Answer, Bearing, Claim, Margins, Task};

/// A block that the travelled ground contradicts, if there is one. Those of the first `forgotten`
/// moves are of a world that has changed since. A bare stop says nothing unless the robot `is_exact`.
pub(super) fn contradicted<const N: usize>(
    task: &Task<N>,
    route: &Route,
    forgotten: usize,
    is_exact: bool,
) -> Option<Coordinates> {
    let typed = |point: &[f64]| Point::<N>::from_fn(|axis| point[axis]);
    let (margins, mut claims, mut index) = (Margins::new(task), Vec::new(), BoxIndex::default());
    for vertex in route.vertices().skip(1 + forgotten) {
        let Some(goal) = vertex.missed_goal() else {
            continue;
        };
        let mut answer = Answer::arrived(typed(&vertex.at()));
        answer.blocked = true;
        answer.contact = vertex.contact().map(|contact| typed(&contact));
        answer.bearing = (vertex.zone()).map(|it| Bearing::new(typed(&it.toward.0), it.spread));
        let of_obstacle = Claim::of_obstacle(&margins, margins.forbidden(&answer));
        let of_stop = Claim::of_stop(task, answer.at, typed(&goal)).filter(|_| is_exact);
        for claim in of_obstacle.into_iter().chain(of_stop) {
            index.push(claim.core.bounds().grown(claim.radius));
            claims.push((claim, answer.at));
        }
    }
    let mut from = task.start();
    let broken = route.vertices().skip(1).find_map(|vertex| {
        let to = typed(&vertex.at());
        let last = std::mem::replace(&mut from, to);
        let leg = Segment::new(if vertex.jumped() { to } else { last }, to);
        (index.select(leg.pierces(), |number| claims[number].0.is_broken_by(&leg))).next()
    });
    Some(Coordinates::new(&claims[broken?].1.0))
}
