//! The edges that stop the body, taken from the areas' own corners.
//!
//! Joined polygons are rounded, and may have lost what is thin. They decide only at a *seam*: where
//! an edge is within [`HAIRLINE`] of another area of the zone, or an outline runs back along itself.

use crate::interiors::{Interiors, Rings};
use crate::polygons::{self, Ground};
use crate::region::sides;
use crate::{Area, ZoneError};
use geo::Line;
use geo::line_intersection::{LineIntersection, line_intersection};
use thigmo_geometry::{Point, Segment, SortByNumber, rounding_slack};
use thigmo_worlds::Index;

/// Areas that were drawn to meet seldom do exactly, and the least crack would be a wall.
pub(crate) const HAIRLINE: f64 = 0.02;

const MOST_PAIRS: usize = 50_000_000;

/// The edges of a keep-out, but for those that its holes take away.
pub(crate) fn of_keep_out(area: &Area) -> Vec<Segment<2>> {
    if area.is_wall() || area.rings.len() == 1 {
        return area.edges().collect();
    }
    let (all, index) = indexed(&[area]);
    let rings = Rings::new(&area.rings);
    let (mut edges, mut walk) = (Vec::new(), Walk::default());
    for edge in &all {
        let (margin, mut cuts) = (edge.slack(), Vec::new());
        index.within(&edge.side.bounds().grown(margin), |other| {
            if other.ring != edge.ring {
                cuts.extend(near(edge.side, other.side, margin));
            }
        });
        let is_edge = |point| {
            (edge.ring == 0 || rings.find(point, |ring| ring == 0).is_some())
                && (rings.find(point, |ring| ring != 0 && ring != edge.ring)).is_none()
        };
        walk.along(edge, cuts, is_edge, &mut edges);
    }
    // What is left between two rings may be thinner than any number.
    edges.extend(walk.cut_out);
    edges
}

/// The edges of the zone that `areas` make when they are `joined`, and its seams.
pub(crate) fn of_zone(
    areas: &[&Area],
    interiors: &Interiors,
    joined: &Ground,
) -> Result<[Vec<Segment<2>>; 2], ZoneError> {
    let (all, index) = indexed(areas);
    let holes = Vec::from_iter(areas.iter().map(|area| Rings::new(&area.rings[1..])));
    let reach = if areas.len() > 1 { HAIRLINE } else { 0.0 };
    let (mut edges, mut walk, mut pairs) = (Vec::new(), Walk::default(), 0);
    for edge in &all {
        let mut cuts = Vec::new();
        index.within(&edge.side.bounds().grown(reach), |other| {
            pairs += 1;
            if other.area != edge.area {
                let cut = near(edge.side, other.side, HAIRLINE);
                cuts.extend(cut.filter(|&cut| edge.may_join(other, cut, &holes[edge.area])));
            } else if edge.ring == 0 && other.ring == 0 && other.number != edge.number {
                cuts.extend(shared(edge.side, other.side));
            }
        });
        if pairs > MOST_PAIRS {
            return Err(ZoneError::Input(
                "the areas have too many corners within 2 cm of each other; simplify them".into(),
            ));
        }
        let is_edge = |point| interiors.find(point, |area| area != edge.area).is_none();
        walk.along(edge, cuts, is_edge, &mut edges);
    }
    edges.extend(at_seams(joined, &walk.cut_out));
    Ok([edges, walk.cut_out])
}

/// The edges of `joined` that pass a seam. Where one is a rounded seam, that is given too.
fn at_seams(joined: &Ground, seams: &[Segment<2>]) -> Vec<Segment<2>> {
    let index = Index::new(seams.iter().map(|seam| (seam.bounds(), *seam)).collect());
    let mut edges = Vec::new();
    for part in polygons::apart(joined.clone()) {
        let rounding = polygons::rounding(&part);
        let reach = HAIRLINE + rounding;
        for edge in polygons::region(&part.0).edges() {
            let mut is_needed = false;
            index.within(&edge.bounds().grown(reach), |seam| {
                is_needed = is_needed || near(edge, *seam, reach).is_some();
                let [from, to] = [edge.from, edge.to].map(|end| seam.nearest(end));
                let offset = edge.distance(from).max(edge.distance(to));
                if 0.0 < offset && offset < rounding && rounding < from.distance(to) {
                    edges.push(Segment::new(from, to));
                }
            });
            edges.extend(is_needed.then_some(edge));
        }
    }
    edges
}

#[derive(Clone, Copy)]
struct Edge {
    side: Segment<2>,
    area: usize,
    ring: usize,
    /// Within its ring.
    number: usize,
}

impl Edge {
    fn slack(&self) -> f64 {
        rounding_slack(
            0.0,
            self.side.from.magnitude().max(self.side.to.magnitude()),
        )
    }

    /// Whether the `other` area may open this `stretch`. For a hole, it must reach into that.
    fn may_join(&self, other: &Self, [first, last]: Stretch, holes: &Rings) -> bool {
        let facing = other.side.nearest(at(self.side, first.midpoint(last)));
        self.ring == 0
            || near(self.side, other.side, self.slack() + other.slack()).is_some()
            || holes.find(facing, |hole| hole + 1 == self.ring).is_some()
    }
}

/// The edges in the order of their rings, and an index of them.
fn indexed(areas: &[&Area]) -> (Vec<Edge>, Index<Edge, 2>) {
    let mut all = Vec::new();
    for (area, rings) in areas.iter().map(|it| &it.rings).enumerate() {
        for (ring, corners) in rings.iter().enumerate() {
            all.extend(sides(corners).enumerate().map(|(number, side)| Edge {
                side,
                area,
                ring,
                number,
            }));
        }
    }
    let index = Index::new(all.iter().map(|it| (it.side.bounds(), *it)).collect());
    (all, index)
}

/// Goes round rings, and sorts the pieces of their edges.
#[derive(Default)]
struct Walk {
    cut_out: Vec<Segment<2>>,
    /// What was found of the last piece. It holds until the next cut.
    is_edge: Option<bool>,
}

impl Walk {
    /// Adds to `edges` those pieces between the `cuts` whose middle passes the test.
    fn along(
        &mut self,
        edge: &Edge,
        mut cuts: Vec<Stretch>,
        is_edge: impl Fn(Point<2>) -> bool,
        edges: &mut Vec<Segment<2>>,
    ) {
        let piece = |first, last| Segment::new(at(edge.side, first), at(edge.side, last));
        self.is_edge.take_if(|_| edge.number == 0);
        cuts.sort_by_number(|it| it[0]);
        let (mut cuts, mut done) = (cuts.into_iter().peekable(), 0.0);
        loop {
            let cut = cuts.next();
            let next = cut.map_or(edge.side.length(), |cut| cut[0]);
            let middle = at(edge.side, next.midpoint(done));
            if next > done && *self.is_edge.get_or_insert_with(|| is_edge(middle)) {
                edges.push(piece(done, next));
            }
            let Some([first, mut last]) = cut else {
                return;
            };
            while let Some(more) = cuts.next_if(|cut| cut[0] <= last) {
                last = last.max(more[1]);
            }
            self.cut_out.push(piece(first, last));
            (done, self.is_edge) = (last, None);
        }
    }
}

/// A part of an edge, by two distances from its beginning.
type Stretch = [f64; 2];

fn at(edge: Segment<2>, distance: f64) -> Point<2> {
    match distance < edge.length() {
        true => edge.from.lerp(edge.to, distance / edge.length()),
        false => edge.to,
    }
}

/// The part of `edge` that is also one of `other`, exactly.
fn shared(edge: Segment<2>, other: Segment<2>) -> Option<Stretch> {
    let [first, second] = [edge, other].map(|it| Line::new(it.from.0, it.to.0));
    let LineIntersection::Collinear { intersection } = line_intersection(first, second)? else {
        return None;
    };
    let [a, b] =
        [intersection.start, intersection.end].map(|it| edge.from.distance(Point(it.into())));
    (a != b).then_some([a.min(b), a.max(b)])
}

/// The part of `edge` that is within `margin` of `other`.
fn near(edge: Segment<2>, other: Segment<2>, margin: f64) -> Option<Stretch> {
    let direction = |it: Segment<2>| (it.to - it.from) * (1.0 / it.length());
    let across = |a: Point<2>, b: Point<2>| a[0] * b[1] - a[1] * b[0];
    let (ahead, axis) = (direction(edge), direction(other));
    let round = |end: Point<2>| {
        let (along, aside) = (ahead.dot(end - edge.from), across(ahead, end - edge.from));
        let half = (margin * margin - aside * aside).sqrt();
        [along - half, along + half]
    };
    // Where `value`, which grows at `rate`, is between two limits.
    let between = |value: f64, rate: f64, [low, high]: [f64; 2]| {
        let [a, b] = [low, high].map(|limit| (limit - value) / rate);
        match rate == 0.0 {
            true if (low..=high).contains(&value) => [f64::NEG_INFINITY, f64::INFINITY],
            true => [f64::INFINITY, f64::NEG_INFINITY],
            false => [a.min(b), a.max(b)],
        }
    };
    let offset = edge.from - other.from;
    let abreast = between(axis.dot(offset), axis.dot(ahead), [0.0, other.length()]);
    let close = between(across(axis, offset), across(axis, ahead), [-margin, margin]);
    let beside = [abreast[0].max(close[0]), abreast[1].min(close[1])];
    let parts = [round(other.from), round(other.to), beside].into_iter();
    let [first, last] = (parts.filter(|[first, last]| first <= last))
        .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    let [first, last] = [first.max(0.0), last.min(edge.length())];
    (first <= last).then_some([first, last])
}
