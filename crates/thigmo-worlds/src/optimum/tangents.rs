//! A shortest path in the plane is arcs joined by tangents. This is A* over those.

use super::arcs::{FreeArc, free_arcs};
use crate::plane::{Outline, left};
use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;
use thigmo_geometry::Point;

/// A path may leave an arc this far, in radians, before where it arrived: that is rounding.
const BACKWARDS: f64 = 1e-9;

/// The work of sweeping a tangent and of keeping one, where considering one is 1.
const SWEEPING: usize = 30;
const KEEPING: usize = 300;

/// An arc and a sense of turning: twice its number, plus 1 for anticlockwise.
type Lane = usize;

const START: Lane = 0;
const TARGET: Lane = 2;

/// A free straight move from one lane to another. Angles grow in the lane's sense.
#[derive(Clone, Copy)]
struct Tangent {
    leaves: f64,
    lane: Lane,
    arrives: f64,
    end: Point<2>,
    length: f64,
    /// The shortest known path to its end.
    best: f64,
}

struct Graph<'a> {
    arcs: Vec<FreeArc>,
    graze: f64,
    is_free: &'a dyn Fn(Point<2>, Point<2>) -> bool,
    work: Cell<usize>,
}

/// The length of the shortest path between `ends`; infinite if there is none.
/// After `most_work` it gives up, with a length that no path is below.
pub(super) fn shortest(
    outline: &Outline,
    ends: [Point<2>; 2],
    is_free: &dyn Fn(Point<2>, Point<2>) -> bool,
    most_work: usize,
) -> Result<f64, f64> {
    let graph = Graph {
        arcs: ends
            .map(FreeArc::point)
            .into_iter()
            .chain(free_arcs(outline))
            .collect(),
        graze: outline.graze,
        is_free,
        work: Cell::new(0),
    };
    let mut tangents: Vec<Option<Vec<Tangent>>> = vec![None; 2 * graph.arcs.len()];
    // Lengths are not negative, so their bits sort as they do.
    let mut queue = BinaryHeap::from([Reverse((0, START, 0_f64.to_bits(), 0_f64.to_bits()))]);
    while let Some(Reverse((estimate, lane, length, angle))) = queue.pop() {
        let (length, angle) = (f64::from_bits(length), f64::from_bits(angle));
        if lane == TARGET {
            return Ok(length);
        }
        if graph.work.get() > most_work {
            return Err(f64::from_bits(estimate));
        }
        let arc = &graph.arcs[lane / 2];
        for tangent in tangents[lane].get_or_insert_with(|| graph.tangents_from(lane)) {
            graph.spend(1);
            let turn = match tangent.leaves - angle {
                ahead if ahead >= -BACKWARDS => ahead,
                behind if arc.span == TAU => behind + TAU,
                _ => continue,
            };
            let total = length + turn.max(0.0) * arc.circle.radius + tangent.length;
            if total < tangent.best {
                tangent.best = total;
                let estimate = total + tangent.end.distance(ends[1]);
                queue.push(Reverse((
                    estimate.to_bits(),
                    tangent.lane,
                    total.to_bits(),
                    tangent.arrives.to_bits(),
                )));
            }
        }
    }
    Ok(f64::INFINITY)
}

impl Graph<'_> {
    fn spend(&self, work: usize) {
        self.work.update(|spent| spent + work);
    }

    fn tangents_from(&self, from: Lane) -> Vec<Tangent> {
        let lanes = std::iter::once(TARGET).chain(TARGET + 2..2 * self.arcs.len());
        let tangents: Vec<_> = lanes.filter_map(|to| self.tangent(from, to)).collect();
        self.spend(2 * self.arcs.len() + KEEPING * tangents.len());
        tangents
    }

    fn tangent(&self, from: Lane, to: Lane) -> Option<Tangent> {
        let [first, second] = [from, to].map(|lane| &self.arcs[lane / 2]);
        // Going clockwise, a path is to the left of the centre.
        let [side, other_side] = [from, to].map(|lane| if lane % 2 == 0 { 1.0 } else { -1.0 });
        let between = second.circle.anchor - first.circle.anchor;
        let shift = other_side * second.circle.radius - side * first.circle.radius;
        let distance = between.norm();
        if distance == 0.0 || distance + 2.0 * self.graze < shift.abs() {
            return None;
        }
        let length = ((distance - shift) * (distance + shift)).max(0.0).sqrt();
        let across = (left(between) * length - between * shift).normalized()?;
        if !(first.faces(across * side) && second.faces(across * other_side)) {
            return None;
        }
        let start = first.circle.anchor + across * (side * first.circle.radius);
        let end = second.circle.anchor + across * (other_side * second.circle.radius);
        self.spend(SWEEPING);
        (self.is_free)(start, end).then(|| Tangent {
            leaves: side * first.angle(across * side),
            lane: to,
            arrives: other_side * second.angle(across * other_side),
            end,
            length,
            best: f64::INFINITY,
        })
    }
}
