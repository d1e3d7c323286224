use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_worlds::Index;

/// A part of the plane, by the rings round it. Outlines turn anticlockwise, and holes clockwise.
#[derive(Clone, Debug)]
pub struct Region {
    rings: Vec<Vec<[f64; 2]>>,
    edges: Index<Segment<2>, 2>,
}

impl Region {
    pub(crate) fn new(rings: Vec<Vec<[f64; 2]>>) -> Self {
        let edges = rings.iter().flat_map(|ring| sides(ring));
        let edges = Index::new(edges.map(|edge| (edge.bounds(), edge)).collect());
        Self { rings, edges }
    }

    /// The corners of each ring.
    pub fn rings(&self) -> &[Vec<[f64; 2]>] {
        &self.rings
    }

    /// Its area.
    pub fn area(&self) -> f64 {
        (self.rings.iter()).fold(0.0, |area, ring| area + ring_area(ring))
    }

    /// The least box round it, unless it is empty.
    pub fn bounds(&self) -> Option<Aabb<2>> {
        hull(self.rings.iter().flatten().copied())
    }

    /// Whether `point` is inside. On an edge it may count as either.
    pub fn contains(&self, point: Point<2>) -> bool {
        let mut is_inside = false;
        let eastwards = Aabb::new(point, [f64::INFINITY, point[1]]);
        self.edges.within(&eastwards, |&Segment { from, to }| {
            is_inside ^= (from[1] > point[1]) != (to[1] > point[1])
                && point[0] - from[0]
                    < (point[1] - from[1]) / (to[1] - from[1]) * (to[0] - from[0]);
        });
        is_inside
    }

    pub(crate) fn perimeter(&self) -> f64 {
        self.edges().map(|edge| edge.length()).sum()
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Segment<2>> {
        self.rings.iter().flat_map(|ring| sides(ring))
    }
}

/// The sides of a ring that have a length.
pub(crate) fn sides(ring: &[[f64; 2]]) -> impl Iterator<Item = Segment<2>> {
    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
    (ends.filter(|(from, to)| from != to)).map(|(&from, &to)| Segment::new(from, to))
}

pub(crate) fn hull(corners: impl Iterator<Item = [f64; 2]>) -> Option<Aabb<2>> {
    (corners.map(|corner| Aabb::new(corner, corner))).reduce(|all, one| all.union(&one))
}

/// Positive if the ring turns anticlockwise.
pub(crate) fn ring_area(ring: &[[f64; 2]]) -> f64 {
    let first = ring.first().copied().unwrap_or_default().into();
    let twice = sides(ring).map(|side| {
        let (a, b) = (side.from - first, side.to - first);
        a[0] * b[1] - a[1] * b[0]
    });
    twice.sum::<f64>() / 2.0
}
