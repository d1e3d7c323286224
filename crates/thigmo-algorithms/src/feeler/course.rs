//! Turns a way through cells into a few long moves.

use super::touches::Touches;
use thigmo_geometry::{Point, Segment};

/// Vertices out of sight that are tried before the rest are given up.
const MISSES: usize = 4;

/// A clear way that is followed to its end, cutting corners, unless a bump ends it.
#[derive(Clone)]
pub(super) struct Course<const N: usize> {
    /// The vertices, each with a cost that grows along the way.
    way: Vec<(Point<N>, f64)>,
    /// The robot can go straight to this vertex. It only grows, so the course ends.
    next: usize,
}

impl<const N: usize> Course<N> {
    pub(super) fn new(way: Vec<(Point<N>, f64)>) -> Self {
        Self { way, next: 0 }
    }

    /// The moves that are still to come, from `position` on.
    pub(super) fn ahead(
        &self,
        mut position: Point<N>,
        touches: &Touches<N>,
    ) -> impl Iterator<Item = Point<N>> {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            position = rest.advance(position, touches)?;
            Some(position)
        })
    }

    /// This course as far as its last vertex that `sees` the point `end`, and then to there.
    pub(super) fn diverted(&self, end: Point<N>, sees: impl Fn(Point<N>) -> bool) -> Option<Self> {
        let last = self.way.iter().rposition(|&(point, _)| sees(point))?;
        let mut way = self.way[..=last].to_vec();
        way.push((end, way[last].1 + way[last].0.distance(end)));
        Some(Self::new(way))
    }

    /// The next move from `position`, which is where the last one ended.
    pub(super) fn advance(&mut self, position: Point<N>, touches: &Touches<N>) -> Option<Point<N>> {
        self.way.get(self.next)?;
        let turn = self.farthest_shortcut(position, self.next, touches);
        self.next = turn + 1;
        if self.next == self.way.len() {
            return Some(self.way[turn].0);
        }
        let corner = self.way[turn].0;
        self.next = self.farthest_shortcut(corner, self.next, touches);
        Some(tighten([position, corner, self.way[self.next].0], touches))
    }

    /// A late vertex to which going straight costs no more than following the way from `first`.
    fn farthest_shortcut(&self, from: Point<N>, first: usize, touches: &Touches<N>) -> usize {
        let price = |vertex: usize| touches.price(Segment::new(from, self.way[vertex].0));
        let base = price(first).unwrap_or(0.0);
        let pays = |vertex: usize| {
            let along = base + self.way[vertex].1 - self.way[first].1;
            price(vertex).is_some_and(|straight| straight <= along)
        };
        let last = self.way.len() - 1;
        if pays(last) {
            return last;
        }
        let (mut best, mut vertex, mut misses) = (first, first, 0);
        while misses < MISSES && vertex < last {
            vertex = last.min(vertex + 1 + (vertex - first) / 8);
            (best, misses) = if pays(vertex) {
                (vertex, 0)
            } else {
                (best, misses + 1)
            };
        }
        best
    }
}

/// Moves the middle of three points to where the two legs are cheaper and still clear.
fn tighten<const N: usize>(
    [from, mut corner, to]: [Point<N>; 3],
    touches: &Touches<N>,
) -> Point<N> {
    let price =
        |via| Some(touches.price(Segment::new(from, via))? + touches.price(Segment::new(via, to))?);
    let Some(mut best) = price(corner) else {
        return corner;
    };
    for fraction in [0.5, 0.5, 0.25, 0.25, 0.125, 0.0625] {
        for pull in [Segment::new(from, to).nearest(corner), from, to] {
            let tried = corner.lerp(pull, fraction);
            // From a corner inside a ball, the next leg could slide round it into the same wall.
            let better = |&price: &f64| price < best && touches.leave_room_at(tried);
            if let Some(cheaper) = price(tried).filter(better) {
                (corner, best) = (tried, cheaper);
            }
        }
    }
    corner
}
