//! The few things that are asked of the `geo` crate.
//!
//! It rounds to a grid of about a billionth of the extent of what it is given. So what lies far
//! apart is given to it apart.

use crate::Region;
use crate::region::{hull, ring_area, sides};
use geo::buffer::{BufferStyle, LineJoin};
use geo::{BooleanOps, BoundingRect, Buffer, LineString, MultiPolygon, Polygon};
use thigmo_geometry::{Aabb, Point, SortByNumber};

/// Nothing is rounded more coarsely for the sake of what is farther away than this.
const FAR: f64 = 1e3;

/// Polygons that do not overlap, with their outlines anticlockwise.
pub(crate) type Ground = MultiPolygon<f64>;

pub(crate) fn ring_of(corners: &[[f64; 2]]) -> LineString {
    corners.iter().copied().collect()
}

/// The polygon inside one ring, turning anticlockwise.
pub(crate) fn filled(ring: &[[f64; 2]]) -> Polygon {
    let mut outline = ring_of(ring);
    if ring_area(ring) < 0.0 {
        outline.0.reverse();
    }
    Polygon::new(outline, Vec::new())
}

/// All that any of the polygons holds. Their outlines turn anticlockwise.
pub(crate) fn union(polygons: impl IntoIterator<Item = Polygon>) -> Ground {
    let rule = geo::bool_ops::FillRule::NonZero;
    let join = |part: Ground| part.union_with_fill_rule(&Ground::empty(), rule);
    apart(polygons).into_iter().flat_map(join).collect()
}

pub(crate) fn less(ground: &Ground, other: &Ground) -> Ground {
    if other.0.is_empty() {
        return ground.clone();
    }
    let left = |part: Ground| {
        let Some(frame) = surroundings(&part) else {
            return part;
        };
        let crop = |ring: &LineString| {
            let corners = ring.0.iter().map(|&corner| corner.into());
            ring_of(&cropped(corners.collect(), &frame))
        };
        let near = (other.iter()).filter(|one| extent(one).is_some_and(|it| it.intersects(&frame)));
        let near = near.map(|one| {
            Polygon::new(
                crop(one.exterior()),
                one.interiors().iter().map(crop).collect(),
            )
        });
        part.difference(&Ground::from_iter(near))
    };
    apart(ground.clone()).into_iter().flat_map(left).collect()
}

/// The polygons, in groups that wide strips along x or y keep apart.
pub(crate) fn apart(polygons: impl IntoIterator<Item = Polygon>) -> Vec<Ground> {
    let boxed = (polygons.into_iter()).filter_map(|one| Some((extent(&one)?, one)));
    let mut groups = vec![Vec::from_iter(boxed)];
    for axis in [0, 1] {
        for mut group in std::mem::take(&mut groups) {
            group.sort_by_number(|it| it.0.min[axis]);
            let mut reached = f64::NEG_INFINITY;
            for (bounds, one) in group {
                match groups.last_mut() {
                    Some(last) if bounds.min[axis] <= reached + FAR => last.push((bounds, one)),
                    _ => groups.push(vec![(bounds, one)]),
                }
                reached = reached.max(bounds.max[axis]);
            }
        }
    }
    let unboxed = |group: Vec<(_, Polygon)>| group.into_iter().map(|(_, one)| one).collect();
    groups.into_iter().map(unboxed).collect()
}

fn extent(polygon: &Polygon) -> Option<Aabb<2>> {
    hull(polygon.exterior().0.iter().map(|&corner| corner.into()))
}

pub(crate) fn bounds(ground: &Ground) -> Option<Aabb<2>> {
    ground.iter().filter_map(extent).reduce(|a, b| a.union(&b))
}

/// A box that holds all that is not far from `ground`.
pub(crate) fn surroundings(ground: &Ground) -> Option<Aabb<2>> {
    Some(bounds(ground)?.grown(FAR))
}

/// More than joining and closing move any corner of a group that lies [`apart`].
pub(crate) fn rounding(group: &Ground) -> f64 {
    bounds(group).map_or(0.0, |it| 2e-8 * it.size().magnitude())
}

/// What `frame` holds of a ring. It may run to and fro along the frame.
pub(crate) fn cropped(mut ring: Vec<[f64; 2]>, frame: &Aabb<2>) -> Vec<[f64; 2]> {
    for axis in [0, 1] {
        for (limit, inwards) in [(frame.min[axis], 1.0), (frame.max[axis], -1.0)] {
            let depth = |corner: Point<2>| inwards * (corner[axis] - limit);
            let whole = std::mem::take(&mut ring);
            for side in sides(&whole) {
                let (from, to) = (depth(side.from), depth(side.to));
                ring.extend((from >= 0.0).then_some(side.from.0));
                if (from >= 0.0) != (to >= 0.0) {
                    let mut crossing = side.from.lerp(side.to, from / (from - to)).0;
                    crossing[axis] = limit;
                    ring.push(crossing);
                }
            }
        }
    }
    ring
}

/// An outline less its holes, which may overlap each other and the outline.
pub(crate) fn of_rings(rings: &[Vec<[f64; 2]>]) -> Ground {
    let outline = MultiPolygon::new(vec![filled(&rings[0])]);
    match &rings[1..] {
        [] => outline,
        holes => less(&outline, &union(holes.iter().map(|hole| filled(hole)))),
    }
}

/// `ground` with its gaps filled where they are narrower than `width`.
pub(crate) fn closed(ground: &Ground, width: f64) -> Ground {
    let style = |distance| BufferStyle::new(distance).line_join(LineJoin::Miter(0.1));
    // Rounding can leave a speck of ground at a corner, which would pass for a ring.
    let is_wide = |one: &Polygon| {
        (one.bounding_rect()).is_some_and(|it| it.width().max(it.height()) >= width / 100.0)
    };
    let close = |part: Ground| {
        let grown = part.buffer_with_style(style(width / 2.0));
        grown.buffer_with_style(style(-width / 2.0))
    };
    let closed = apart(ground.clone()).into_iter().flat_map(close);
    closed.filter(is_wide).collect()
}

/// All that is within `distance` of `ground` or, if that is negative, so far inside it. Arcs are chords of
/// under 15°.
pub(crate) fn grown(ground: &Ground, distance: f64) -> Ground {
    let style = BufferStyle::new(distance).line_join(LineJoin::Round(0.25));
    (apart(ground.clone()).into_iter())
        .flat_map(|part| part.buffer_with_style(style.clone()))
        .collect()
}

pub(crate) fn region(polygons: &[Polygon]) -> Region {
    let rings =
        (polygons.iter()).flat_map(|one| [one.exterior()].into_iter().chain(one.interiors()));
    let corners = |ring: &LineString| Vec::from_iter(ring.0.iter().skip(1).map(|&at| at.into()));
    Region::new(rings.map(corners).collect())
}
