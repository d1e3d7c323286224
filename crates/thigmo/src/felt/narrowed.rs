//! The bumps of a run whose side the legs round them pin down.

use super::Bump;
use crate::coordinates::{Coordinates, MOST_AXES};
use crate::problem::in_dimension;
use crate::{Error, Run};
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Bearing, Narrowing};

/// For each move that was narrowed, by its number: the side, or `None` if the world has changed.
type Sides = Vec<(usize, Option<Bearing<MOST_AXES>>)>;

/// Gives each of `bumps` that is proved to lie within `spread` of a direction that as its zone.
pub(super) fn narrow(run: &Run, bumps: &mut [Bump], spread: f64) {
    if bumps.iter().all(|bump| bump.contact.is_some()) {
        return;
    }
    let found: Result<_, Error> = in_dimension!(run.route().dimension(), N => sides::<N>(run));
    let mut sides = found.unwrap_or_default();
    // The last word on each move stands.
    sides.reverse();
    sides.sort_by_key(|&(time, _)| time);
    sides.dedup_by_key(|&mut (time, _)| time);
    for (time, side) in sides {
        if let Ok(index) = bumps.binary_search_by_key(&time, |bump| bump.time) {
            let sharp = side.filter(|side| side.spread <= spread);
            bumps[index].zone = sharp.or(bumps[index].zone);
        }
    }
}

fn sides<const N: usize>(run: &Run) -> Result<Sides, Error> {
    let task = run.problem().task::<N>()?;
    let typed = |point: Coordinates| Point::<N>::from_fn(|axis| point[axis]);
    let (mut narrowing, mut from, mut sides) = (Narrowing::new(&task), task.start(), Vec::new());
    for vertex in run.route().vertices().skip(1) {
        let mut answer = Answer::arrived(typed(vertex.at()));
        (answer.blocked, answer.contact) = (vertex.blocked(), vertex.contact().map(typed));
        let zone = vertex.toward().zip(vertex.spread());
        answer.bearing = zone.map(|(toward, spread)| Bearing::new(typed(toward), spread));
        // A route keeps no goal for an arrival. Any that the robot missed shows a jump.
        let arrival = if vertex.jumped() { from } else { answer.at };
        let goal = vertex.missed_goal().map_or(arrival, typed);
        sides.extend(narrowing.record(goal, &answer).iter().map(|finding| {
            let padded = |side: Bearing<N>| {
                Bearing::new(Coordinates::new(&side.toward.0).padded(), side.spread)
            };
            (finding.exchange + 1, finding.bearing.map(padded))
        }));
        from = answer.at;
    }
    Ok(sides)
}
