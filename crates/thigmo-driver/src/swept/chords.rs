//! Where the lines of measurement run over the ground that counts.

use thigmo_geometry::{Aabb, BoxIndex, Point, Segment};

/// The lines run at this angle, in radians. It is no round number of degrees.
const ANGLE: f64 = 0.939_7;

/// From one place on a line to a later one.
pub(super) type Span = [f64; 2];

/// A part of the plane, by the rings round it.
#[derive(Clone, Copy, Debug)]
pub enum Ground<'a> {
    /// What is inside them, and its area.
    Inside(&'a [Vec<[f64; 2]>], f64),
    /// All else.
    Outside(&'a [Vec<[f64; 2]>]),
}

/// A [`Ground`] in the frame in which the lines are level.
#[derive(Debug)]
pub(super) struct Chords {
    origin: Point<2>,
    along: Point<2>,
    edges: Vec<Segment<2>>,
    index: BoxIndex<2>,
    is_endless: bool,
}

impl Chords {
    pub(super) fn new(ground: Ground<'_>, origin: Point<2>) -> Self {
        let (Ground::Inside(rings, _) | Ground::Outside(rings)) = ground;
        let mut chords = Self {
            origin,
            along: Point([ANGLE.cos(), ANGLE.sin()]),
            edges: Vec::new(),
            index: BoxIndex::default(),
            is_endless: matches!(ground, Ground::Outside(_)),
        };
        let sides = (rings.iter()).flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges = sides.map(|(&from, &to)| Segment::new(chords.turned(from), chords.turned(to)));
        chords.edges = edges.collect();
        (chords.edges.iter()).for_each(|edge| chords.index.push(edge.bounds()));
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
        let spans_it = |bounds: &Aabb<2>| (bounds.min[1]..=bounds.max[1]).contains(&height);
        let edges = self
            .index
            .select(spans_it, |_| true)
            .map(|number| self.edges[number]);
        places.extend(edges.filter_map(|edge| crossing(edge.from, edge.to, height)));
        places.sort_by(f64::total_cmp);
        places.as_chunks().0.to_vec()
    }

    /// Other ground, in the same frame.
    pub(super) fn of_other(&self, ground: Ground<'_>) -> Self {
        Self::new(ground, self.origin)
    }

    /// The lowest and the highest of its corners.
    pub(super) fn heights(&self) -> [f64; 2] {
        let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY];
        for edge in &self.edges {
            (low, high) = (low.min(edge.from[1]), high.max(edge.from[1]));
        }
        [low, high]
    }
}

/// Where the segment from `a` to `b` crosses the line at `height`.
pub(super) fn crossing(a: Point<2>, b: Point<2>, height: f64) -> Option<f64> {
    ((a[1] > height) != (b[1] > height))
        .then(|| a[0] + (height - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
}
