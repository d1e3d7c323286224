//! Turns a way through cells into a few long moves.

use crate::evidence::Barrier;
use crate::situation::Situation;
use thigmo_geometry::{Point, Segment};

/// Vertices out of sight that are tried before the rest are given up.
const MISSES: usize = 4;

/// A clear way that the core has found. It is followed to its end, cutting corners, unless a bump
/// ends it.
#[derive(Clone, Debug)]
pub struct Course<const N: usize> {
    /// The vertices, each with a cost that grows along the way. There is at least one.
    way: Vec<(Point<N>, f64)>,
    /// The robot can go straight to this vertex. It only grows, so the course ends.
    next: usize,
}

impl<const N: usize> Course<N> {
    /// Where it ends.
    pub fn end(&self) -> Point<N> {
        self.way[self.way.len() - 1].0
    }

    /// The goals of its moves, from `position` on. Each takes some dozens of prices to work out.
    pub fn moves(
        &self,
        mut position: Point<N>,
        situation: &Situation<'_, N>,
    ) -> impl Iterator<Item = Point<N>> {
        let mut next = self.next;
        std::iter::from_fn(move || {
            (position, next) = self.step(position, next, situation)?;
            Some(position)
        })
    }

    /// This course as far as the last vertex that is `wanted` and has a clear way to `end`, and
    /// then to there.
    pub fn diverted(
        &self,
        end: Point<N>,
        situation: &Situation<'_, N>,
        wanted: impl Fn(Point<N>) -> bool,
    ) -> Option<Self> {
        let sees = |point| situation.is_clear(Segment::new(point, end));
        let last = (self.way.iter()).rposition(|&(point, _)| wanted(point) && sees(point))?;
        let mut way = self.way[..=last].to_vec();
        way.push((end, way[last].1 + way[last].0.distance(end)));
        Some(Self::new(way))
    }

    /// This course, and then straight on to `end`.
    pub(crate) fn extended(mut self, end: Point<N>) -> Self {
        let (last, cost) = self.way[self.way.len() - 1];
        if last != end {
            self.way.push((end, cost + last.distance(end)));
        }
        self
    }

    pub(crate) fn new(way: Vec<(Point<N>, f64)>) -> Self {
        Self { way, next: 0 }
    }

    pub(crate) fn length(&self) -> f64 {
        self.way
            .windows(2)
            .map(|leg| leg[0].0.distance(leg[1].0))
            .sum()
    }

    /// The next move from `position`, which is where the last one ended.
    pub(crate) fn advance(
        &mut self,
        position: Point<N>,
        situation: &Situation<'_, N>,
    ) -> Option<Point<N>> {
        let (goal, next) = self.step(position, self.next, situation)?;
        self.next = next;
        Some(goal)
    }

    /// The move of a robot that can go straight to vertex `next`, and the vertex after that move.
    #[inline(never)]
    fn step(
        &self,
        position: Point<N>,
        next: usize,
        situation: &Situation<'_, N>,
    ) -> Option<(Point<N>, usize)> {
        self.way.get(next)?;
        let turn = self.farthest_shortcut(position, next, situation);
        let corner = self.way[turn].0;
        if turn + 1 == self.way.len() {
            return Some((corner, turn + 1));
        }
        let next = self.farthest_shortcut(corner, turn + 1, situation);
        Some((
            tighten([position, corner, self.way[next].0], situation),
            next,
        ))
    }

    /// A late vertex to which going straight costs no more than following the way from `first`.
    fn farthest_shortcut(
        &self,
        from: Point<N>,
        first: usize,
        situation: &Situation<'_, N>,
    ) -> usize {
        let leg = |vertex: usize| Segment::new(from, self.way[vertex].0);
        let base = situation.price(leg(first)).unwrap_or(0.0);
        let pays = |vertex: usize| {
            let along = base + self.way[vertex].1 - self.way[first].1;
            situation.price_up_to(leg(vertex), along).is_some()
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

/// Moves the middle of three points to where the two legs and the turn between them are cheaper, and
/// still clear.
fn tighten<const N: usize>(
    [from, mut corner, to]: [Point<N>; 3],
    situation: &Situation<'_, N>,
) -> Point<N> {
    let price = |via: Point<N>, limit: f64| {
        let turn = situation
            .evidence()
            .task()
            .pace()
            .turn(via - from, to - via);
        let spare = limit - turn;
        let first = situation.price_up_to(Segment::new(from, via), spare - via.distance(to))?;
        Some(turn + first + situation.price_up_to(Segment::new(via, to), spare - first)?)
    };
    let Some(mut best) = price(corner, f64::INFINITY) else {
        return corner;
    };
    for fraction in [0.5, 0.5, 0.25, 0.25, 0.125, 0.0625] {
        for pull in [Segment::new(from, to).nearest(corner), from, to] {
            let tried = corner.lerp(pull, fraction);
            // From a corner inside a ball, the next leg could slide round it into the same wall.
            let holds = |barrier: &Barrier<N>| barrier.holds(tried);
            let has_room = || !situation.evidence().barriers().any_near(tried, 0.0, holds);
            if let Some(cheaper) = price(tried, best).filter(|&price| price < best && has_room()) {
                (corner, best) = (tried, cheaper);
            }
        }
    }
    corner
}
