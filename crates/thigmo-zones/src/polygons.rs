//! The few things that are asked of the `geo` crate.
//!
//! It rounds to a grid of about a billionth of the extent of what it is given.

use crate::region::sides;
use crate::{Area, Region};
use geo::buffer::{BufferStyle, LineJoin};
use geo::{BooleanOps, BoundingRect, Buffer, LineString, MultiPolygon, Polygon};

/// Polygons that do not overlap, with their outlines anticlockwise.
pub(crate) type Ground = MultiPolygon<f64>;

/// Positive if the ring turns anticlockwise.
pub(crate) fn ring_area(ring: &[[f64; 2]]) -> f64 {
    let first = ring.first().copied().unwrap_or_default().into();
    let twice = sides(ring).map(|side| {
        let (a, b) = (side.from - first, side.to - first);
        a[0] * b[1] - a[1] * b[0]
    });
    twice.sum::<f64>() / 2.0
}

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
    let all = MultiPolygon::from_iter(polygons);
    all.union_with_fill_rule(&Ground::empty(), geo::bool_ops::FillRule::NonZero)
}

pub(crate) fn less(ground: &Ground, other: &Ground) -> Ground {
    match other.0.is_empty() || ground.0.is_empty() {
        true => ground.clone(),
        false => ground.difference(other),
    }
}

/// The outline of `area` less its holes, which may overlap each other and the outline.
pub(crate) fn of_area(area: &Area) -> Ground {
    let outline = MultiPolygon::new(vec![filled(&area.rings[0])]);
    match &area.rings[1..] {
        [] => outline,
        holes => less(&outline, &union(holes.iter().map(|hole| filled(hole)))),
    }
}

/// `ground` with its gaps filled where they are narrower than `width`.
pub(crate) fn closed(ground: &Ground, width: f64) -> Ground {
    let style = |distance| BufferStyle::new(distance).line_join(LineJoin::Miter(0.1));
    let grown = ground.buffer_with_style(style(width / 2.0));
    // Rounding can leave a speck of ground at a corner, which would pass for a ring.
    let is_wide = |one: &Polygon| {
        (one.bounding_rect()).is_some_and(|it| it.width().max(it.height()) >= width / 100.0)
    };
    let closed = grown.buffer_with_style(style(-width / 2.0));
    closed.into_iter().filter(is_wide).collect()
}

pub(crate) fn region(polygons: &[Polygon]) -> Region {
    let rings =
        (polygons.iter()).flat_map(|one| [one.exterior()].into_iter().chain(one.interiors()));
    let corners = |ring: &LineString| Vec::from_iter(ring.0.iter().skip(1).map(|&at| at.into()));
    Region::new(rings.map(corners).collect())
}
