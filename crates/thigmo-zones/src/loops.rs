//! Mends the small loops of a ring that was recorded by driving, as where it overshoots its start.

use crate::polygons::ring_of;
use crate::region::ring_area;
use crate::{Area, AreaKind, checks};
use geo::line_intersection::{LineIntersection, line_intersection};
use geo::{ConvexHull, Line};
use thigmo_geometry::Point;

type Corner = [f64; 2];

/// The hull of a loop has at most so many m², and at most this share of its ring's area.
const LARGEST: (f64, f64) = (0.25, 0.02);
const MOST_CORNERS: usize = 256;
const MOST_LOOPS: usize = 1000;

/// Cuts off the loops, and gives where each was. The robot may use no ground of one that is in doubt: it
/// becomes a hole of a zone, and stays part of a keep-out.
pub(crate) fn mend(areas: &mut Vec<Area>, in_metres: &dyn Fn(Corner) -> Corner) -> Vec<Corner> {
    let size =
        |ring: &[Corner]| ring_area(&Vec::from_iter(ring.iter().map(|&it| in_metres(it)))).abs();
    let (mut places, mut kept_out) = (Vec::new(), Vec::new());
    for area in areas.iter_mut().filter(|it| !it.is_wall()) {
        let mut loops = Vec::new();
        for ring in &mut area.rings {
            let (largest, mut tries) = (
                LARGEST.0.min(LARGEST.1 * size(ring)),
                0..MOST_LOOPS.saturating_sub(places.len()),
            );
            let mut is_small =
                |corners: &[Corner]| tries.next().is_some() && size(&hull(corners)) <= largest;
            // No loop is found that holds the first corner, so that is changed.
            for _ in 0..2 {
                loops.extend(cut_loops(ring, &mut is_small));
                let away = |it: usize| Point(ring[it]).distance(Point(ring[0]));
                let farthest = (0..ring.len()).max_by(|&a, &b| away(a).total_cmp(&away(b)));
                ring.rotate_left(farthest.unwrap_or_default());
            }
        }
        places.extend(loops.iter().map(|it| it[0]));
        let hulls = loops.iter().map(|it| hull(it)).filter(|it| size(it) > 0.0);
        if area.kind == AreaKind::KeepOut {
            kept_out.extend(hulls.map(|it| Area::new(AreaKind::KeepOut, it)));
        } else if !loops.is_empty() {
            let holes = Vec::from_iter(hulls.filter(checks::reaches_into(&area.rings[0])));
            area.rings.extend(holes);
        }
    }
    areas.extend(kept_out);
    places
}

/// Gives the corners of each loop, from where it crosses itself.
fn cut_loops(
    ring: &mut Vec<Corner>,
    is_small: &mut dyn FnMut(&[Corner]) -> bool,
) -> Vec<Vec<Corner>> {
    let (mut kept, mut loops) = (Vec::from_iter(ring.first().copied()), Vec::new());
    for &next in ring.iter().skip(1).chain(ring.first()) {
        let edge = Line::new(kept[kept.len() - 1], next);
        let found = (kept.len().saturating_sub(MOST_CORNERS) + 1..kept.len()).find_map(|end| {
            let crossing = line_intersection(Line::new(kept[end - 1], kept[end]), edge)
                .filter(LineIntersection::is_proper)?;
            let LineIntersection::SinglePoint { intersection, .. } = crossing else {
                return None;
            };
            let corners = [&[intersection.into()], &kept[end..]].concat();
            is_small(&corners).then_some((end, corners))
        });
        if let Some((end, corners)) = found {
            kept.splice(end.., [corners[0]]);
            loops.push(corners);
        }
        kept.push(next);
    }
    kept.pop();
    *ring = kept;
    loops
}

fn hull(corners: &[Corner]) -> Vec<Corner> {
    ring_of(corners)
        .convex_hull()
        .exterior()
        .coords()
        .map(|&it| it.into())
        .collect()
}
