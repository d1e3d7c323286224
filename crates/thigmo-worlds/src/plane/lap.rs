//! Walks once round one boundary of free space.

use super::{Curve, Outline, Stadium};
use hashbrown::HashMap;
use thigmo_geometry::{Aabb, Point};

/// Keeps a fault from becoming a hang. No boundary that fits in memory is longer.
const MOST_STRETCHES: usize = 20_000_000;

/// A smooth part of a boundary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub(crate) curve: Curve,
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) on_fence: bool,
}

impl Stretch {
    pub(crate) fn nearest(&self, point: Point<2>) -> f64 {
        self.curve.nearest(point, self.from, self.to)
    }

    pub(crate) fn length(&self) -> f64 {
        self.curve.length(self.from, self.to)
    }

    /// The parts before and after `place`.
    pub(crate) fn split(self, place: f64) -> [Self; 2] {
        [
            Self { to: place, ..self },
            Self {
                from: place,
                ..self
            },
        ]
    }
}

/// A place on the boundary of a stadium.
#[derive(Clone, Copy)]
struct Foothold {
    stadium: usize,
    piece: u8,
    place: f64,
}

/// The closed boundary on which a centre at `at` touches the obstacle point `touched`, clockwise
/// from there. `None` if it touches nothing.
pub(crate) fn lap(outline: &Outline, at: Point<2>, touched: Point<2>) -> Option<Vec<Stretch>> {
    let mut cycle = walk(outline, first_foothold(outline, at, touched)?)?;
    // Through a gap that the disc just fits the boundary passes twice, once on each side.
    let outward = (at - touched).normalized()?;
    let misfit = |stretch: &Stretch| {
        let (curve, place) = (stretch.curve, stretch.nearest(at));
        curve.at(place).distance(at) + outline.graze * curve.outward(place).distance(outward)
    };
    let first =
        (0..cycle.len()).min_by(|&a, &b| misfit(&cycle[a]).total_cmp(&misfit(&cycle[b])))?;
    cycle.rotate_left(first);
    let [before, after] = cycle[0].split(cycle[0].nearest(at));
    cycle[0] = after;
    cycle.push(before);
    Some(cycle)
}

fn first_foothold(outline: &Outline, at: Point<2>, touched: Point<2>) -> Option<Foothold> {
    let mut best: Option<(f64, usize)> = None;
    outline.within(&Aabb::around(at, 8.0 * outline.graze), |number, stadium| {
        // Of the stadium's own obstacle, the point that the disc would touch.
        let core = stadium.axis.nearest(at);
        let surface = at.lerp(core, at.distance(touched) / stadium.radius);
        let misfit = surface.distance(touched) + (core.distance(at) - stadium.radius).abs();
        if best.is_none_or(|(least, _)| misfit < least) {
            best = Some((misfit, number));
        }
    });
    best.map(|(_, stadium)| foothold_on(outline, stadium, at))
}

fn foothold_on(outline: &Outline, stadium: usize, point: Point<2>) -> Foothold {
    let (piece, place) = outline.stadiums[stadium].project(point);
    Foothold {
        stadium,
        piece,
        place,
    }
}

/// Goes on until a foothold repeats, and gives what lies between its two visits.
fn walk(outline: &Outline, mut foothold: Foothold) -> Option<Vec<Stretch>> {
    let (mut stretches, mut visited) = (Vec::new(), HashMap::new());
    while stretches.len() < MOST_STRETCHES {
        let key = (foothold.stadium, foothold.piece, foothold.place.to_bits());
        if let Some(first) = visited.insert(key, stretches.len()) {
            return Some(stretches.split_off(first));
        }
        let curve = outline.stadiums[foothold.stadium].piece(foothold.piece);
        let entry = first_entry(outline, &curve, foothold);
        stretches.push(Stretch {
            curve,
            from: foothold.place,
            to: entry.map_or(curve.end, |(place, _)| place),
            on_fence: foothold.stadium >= outline.first_fence,
        });
        foothold = match entry {
            Some((place, stadium)) => foothold_on(outline, stadium, curve.at(place)),
            None => Foothold {
                piece: (foothold.piece + 1) % 4,
                place: 0.0,
                ..foothold
            },
        };
    }
    None
}

/// The place where `curve` first does more than graze another stadium, and that stadium.
fn first_entry(outline: &Outline, curve: &Curve, from: Foothold) -> Option<(f64, usize)> {
    let start = curve.at(from.place);
    let mut first: Option<(f64, usize)> = None;
    outline.within(&curve.bounds(from.place), |number, stadium| {
        // In a sharp corner the walk sets out a little inside the stadium that it has just left.
        let shallower = stadium.axis.distance(start) - outline.graze / 2.0;
        let core = Stadium {
            radius: shallower.min(stadium.radius - outline.graze),
            ..*stadium
        };
        if number != from.stadium
            && let Some([place, _]) = curve.inside(from.place, core).next()
            && first.is_none_or(|(least, _)| place < least)
        {
            first = Some((place, number));
        }
    });
    first
}
