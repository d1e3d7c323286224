//! What is wrong with areas, found before any costly work.

use crate::polygons::{self, filled, ring_of};
use crate::region::ring_area;
use crate::region::{Region, sides};
use crate::{Area, ZoneError};
use geo::line_intersection::{LineIntersection, line_intersection};
use geo::{Area as _, BooleanOps, Line, MultiPolygon, Polygon};
use std::collections::BTreeMap;
use thigmo_geometry::LARGEST_LENGTH;
use thigmo_worlds::Index;

pub(crate) const MOST_CORNERS: usize = 200_000;

/// Joining areas takes time and memory for each crossing, and for each pair of edges that may cross.
const MOST_CROSSINGS: usize = 200_000;
const MOST_PAIRS: usize = 20_000_000;

/// It also takes memory for the number of long edges that lie side by side, times the root of that of all.
const MOST_CROWDING: f64 = 1e7;

pub(crate) enum Fault {
    /// A ring crosses itself, which may be mended.
    Crossing(ZoneError),
    Other(ZoneError),
}

impl From<ZoneError> for Fault {
    fn from(error: ZoneError) -> Self {
        Self::Other(error)
    }
}

impl From<Fault> for ZoneError {
    fn from((Fault::Crossing(error) | Fault::Other(error)): Fault) -> Self {
        error
    }
}

/// Gives the coordinates in which the user knows a point.
type Placing<'a> = &'a dyn Fn([f64; 2]) -> [f64; 2];

pub(crate) fn check(areas: &[Area], placing: Placing<'_>) -> Result<(), Fault> {
    let corners = areas.iter().flat_map(Area::corners).count();
    if corners > MOST_CORNERS {
        return Err(ZoneError::Input(format!(
            "the areas have {corners} corners, and may have {MOST_CORNERS}; simplify them"
        ))
        .into());
    }
    let fault = |area: &Area, text: &str| {
        let mut shown = Area::new(area.kind, Vec::from_iter(area.corners().take(1)));
        shown.rings[0].fill_with(|| rounded(placing(area.rings[0][0])));
        shown.name.clone_from(&area.name);
        ZoneError::Input(format!("{} {text}", shown.label()))
    };
    for area in areas {
        let is_short = |ring: &Vec<_>| match area.is_wall() {
            true => ring.is_empty(),
            false => sides(ring).count() < 3,
        };
        if area.rings.is_empty() || area.rings.iter().any(is_short) {
            let text = "has a ring with fewer than three corners; add corners, or leave it out";
            return Err(
                match area.rings.first().is_some_and(|ring| !ring.is_empty()) {
                    true => fault(area, text),
                    false => ZoneError::Input(format!("an area {text}")),
                }
                .into(),
            );
        }
        let allowed = -LARGEST_LENGTH..=LARGEST_LENGTH;
        if let Some(x) = area.corners().flatten().find(|x| !allowed.contains(x)) {
            let range = format!("between -{LARGEST_LENGTH:e} and {LARGEST_LENGTH:e}");
            return Err(fault(
                area,
                &format!("has the coordinate {x:?}; give numbers {range}"),
            )
            .into());
        }
    }
    check_crowding(areas)?;
    if let Some((area, place)) = first_crossing(areas)? {
        let [x, y] = rounded(placing(place));
        let remedy = "put its corners in order round the edge, or split it in two";
        let text = format!("has a ring that crosses itself at {x},{y}; {remedy}");
        return Err(Fault::Crossing(fault(area, &text)));
    }
    for area in areas.iter().filter(|area| !area.is_wall()) {
        if area.rings.iter().any(|ring| ring_area(ring) == 0.0) {
            let text = "has a ring with all its corners in a line; give it some width";
            return Err(fault(area, text).into());
        }
        if has_stray_hole(area) {
            let text = "has a hole outside its outline; make each outline a polygon of its own";
            return Err(fault(area, text).into());
        }
    }
    Ok(())
}

/// To a tenth of a millimetre, if these are degrees.
pub(crate) fn rounded(place: [f64; 2]) -> [f64; 2] {
    place.map(|x| (x * 1e9).round() / 1e9 + 0.0)
}

fn has_stray_hole(area: &Area) -> bool {
    area.rings.len() > 1 && !area.rings[1..].iter().all(reaches_into(&area.rings[0]))
}

/// Tells whether a hole is at least partly within `outline`.
pub(crate) fn reaches_into(outline: &[[f64; 2]]) -> impl Fn(&Vec<[f64; 2]>) -> bool + use<> {
    let outline = Region::new(vec![outline.to_vec()]);
    move |hole| sides(hole).any(|side| outline.contains(side.from.lerp(side.to, 0.5)))
}

fn check_crowding(areas: &[Area]) -> Result<(), ZoneError> {
    let rings = areas
        .iter()
        .flat_map(|area| &area.rings)
        .map(|ring| filled(ring));
    for group in polygons::apart(rings) {
        let (mut length, mut count) = (0.0, 0.0);
        for edge in group.iter().flat_map(|it| it.exterior().lines()) {
            (length, count) = (length + edge.dx().hypot(edge.dy()), count + 1.0);
        }
        let across = polygons::bounds(&group).map_or(0.0, |it| it.size().magnitude());
        if length / across * f64::sqrt(count) > MOST_CROWDING {
            return Err(ZoneError::Input(format!(
                "the areas are too crowded: their edges are {:.0} times as long as they are wide; merge or simplify them",
                length / across
            )));
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Edge {
    line: Line,
    /// The numbers of its area and of its ring.
    ring: (usize, usize),
    number: usize,
}

/// An area with a ring that crosses itself, and where. A ring may touch itself.
fn first_crossing(areas: &[Area]) -> Result<Option<(&Area, [f64; 2])>, ZoneError> {
    let mut edges = Vec::new();
    for (a, area) in areas.iter().enumerate() {
        for (r, ring) in area.rings.iter().enumerate() {
            for side in area.edges_of(ring) {
                let (line, ring, number) = (Line::new(side.from.0, side.to.0), (a, r), edges.len());
                edges.push((side.bounds(), Edge { line, ring, number }));
            }
        }
    }
    let index = Index::new(edges.clone());
    let (mut pairs, mut crossings, mut found) = (0, 0, None);
    let mut touching = BTreeMap::new();
    for (bounds, edge) in &edges {
        index.within(bounds, |other| {
            pairs += 1;
            if other.number <= edge.number {
                return;
            }
            let (place, is_proper) = match line_intersection(edge.line, other.line) {
                None => return,
                Some(LineIntersection::Collinear { intersection }) => (intersection.start, false),
                Some(LineIntersection::SinglePoint {
                    intersection,
                    is_proper,
                }) => (intersection, is_proper),
            };
            let closes = || {
                let is_end =
                    |number: usize| edges.get(number).is_none_or(|e| e.1.ring != edge.ring);
                is_end(edge.number.wrapping_sub(1)) && is_end(other.number + 1)
            };
            if other.ring != edge.ring || areas[edge.ring.0].is_wall() {
                crossings += usize::from(is_proper);
            } else if is_proper {
                found.get_or_insert((&areas[edge.ring.0], place.into()));
            } else if other.number > edge.number + 1 && !closes() {
                touching.entry(edge.ring).or_insert(place.into());
            }
        });
        if found.is_some() {
            return Ok(found);
        }
        if pairs > MOST_PAIRS || crossings > MOST_CROSSINGS {
            return Err(ZoneError::Input(format!(
                "the areas are too tangled: over {MOST_CROSSINGS} of their edges cross, or over \
                 {MOST_PAIRS} pairs run past each other; merge or simplify them"
            )));
        }
    }
    let crossed = (touching.into_iter()).find(|&((a, r), _)| turns_over(&areas[a].rings[r]));
    Ok(crossed.map(|((a, _), place)| (&areas[a], place)))
}

/// Whether a ring that meets itself only at corners goes round some ground backwards, or twice.
fn turns_over(ring: &[[f64; 2]]) -> bool {
    let polygon = Polygon::new(ring_of(ring), Vec::new());
    let enclosed = polygon.union(&MultiPolygon::empty()).unsigned_area();
    (enclosed - ring_area(ring).abs()).abs() > 1e-6 * enclosed
}
