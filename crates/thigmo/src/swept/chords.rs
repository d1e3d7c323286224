//! Where the lines of measurement run over the ground that counts.

use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_worlds::Index;

/// The lines run at this angle, in radians. It is no round number of degrees.
const ANGLE: f64 = 0.939_7;

/// From one place on a line to a later one.
pub(super) type Span = [f64; 2];

/// A part of the plane, by the rings round it.
#[derive(Clone, Copy)]
pub(crate) enum Ground<'a> {
    #[cfg_attr(not(any(test, feature = "zones")), expect(dead_code))]
    Inside(&'a [Vec<[f64; 2]>]),
    Outside(&'a [Vec<[f64; 2]>]),
}

/// A [`Ground`] in the frame in which the lines are level.
pub(super) struct Chords {
    origin: Point<2>,
    along: Point<2>,
    edges: Index<Segment<2>, 2>,
    is_endless: bool,
}

impl Chords {
    pub(super) fn new(ground: Ground<'_>, origin: Point<2>) -> Self {
        let (Ground::Inside(rings) | Ground::Outside(rings)) = ground;
        let mut chords = Self {
            origin,
            along: Point([ANGLE.cos(), ANGLE.sin()]),
            edges: Index::new(Vec::new()),
            is_endless: matches!(ground, Ground::Outside(_)),
        };
        let sides = (rings.iter()).flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges = sides.map(|(&from, &to)| Segment::new(chords.turned(from), chords.turned(to)));
        chords.edges = Index::new(edges.map(|edge| (edge.bounds(), edge)).collect());
        chords
    }

    pub(super) fn turned(&self, point: [f64; 2]) -> Point<2> {
        let (Point([x, y]), Point([cos, sin])) = (Point(point) - self.origin, self.along);
        Point([x * cos + y * sin, y * cos - x * sin])
    }

    /// The spans of the line at `height` that are on the ground, in order.
    pub(super) fn at(&self, height: f64) -> Vec<Span> {
        let ends = [f64::NEG_INFINITY, f64::INFINITY];
        let mut places = Vec::from_iter(ends.into_iter().filter(|_| self.is_endless));
        let line = Aabb::new([ends[0], height], [ends[1], height]);
        (self.edges).within(&line, |edge| {
            places.extend(crossing(edge.from, edge.to, height))
        });
        places.sort_by(f64::total_cmp);
        places.as_chunks().0.to_vec()
    }
}

#[cfg(feature = "zones")]
impl Chords {
    /// Other ground, in the same frame.
    pub(super) fn of_other(&self, ground: Ground<'_>) -> Self {
        Self::new(ground, self.origin)
    }

    /// The lowest and the highest of its corners.
    pub(super) fn heights(&self) -> [f64; 2] {
        let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY];
        let everywhere = Aabb::around(Point::ORIGIN, f64::INFINITY);
        self.edges.within(&everywhere, |edge| {
            (low, high) = (low.min(edge.from[1]), high.max(edge.from[1]));
        });
        [low, high]
    }
}

/// Where the segment from `a` to `b` crosses the line at `height`.
pub(super) fn crossing(a: Point<2>, b: Point<2>, height: f64) -> Option<f64> {
    ((a[1] > height) != (b[1] > height))
        .then(|| a[0] + (height - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
}
