//! Turns a way through nodes into a few long moves.

use crate::cost::Cost;
use crate::mesh::{Mesh, NodeId};
use crate::shape::Vias;
use crate::view::View;
use thigmo_geometry::{Point, Segment};

/// Vertices out of sight that are tried before the rest are given up.
const MISSES: usize = 2;

/// A corner is not moved for less than this share of its two legs.
const LEAST_GAIN: f64 = 0.001;

/// The shares of the way by which a corner is pulled, coarse to fine.
const PULLS: [f64; 5] = [0.5, 0.25, 0.125, 0.0625, 0.03];

/// A way that is pulled taut as it is followed.
pub(crate) struct Way<const N: usize> {
    /// The vertices, each with the price so far.
    vertices: Vec<(Point<N>, f64)>,
    pub(crate) position: Point<N>,
    /// From `position`, the robot can go straight to this vertex.
    next: usize,
    /// Whether it goes through a wall of the map.
    pub(crate) is_walled: bool,
}

impl<const N: usize> Way<N> {
    /// The way from `position` through `nodes`.
    pub(crate) fn through(
        mesh: &mut Mesh<N>,
        position: Point<N>,
        nodes: &[NodeId],
        view: &View<'_, N>,
    ) -> Option<Self> {
        let mut vertices = vec![(mesh.place(*nodes.first()?, view).at, 0.0)];
        let (mut total, mut is_walled) = (0.0, false);
        // Mending what is only tight is too slow for every edge that a search looks at.
        let is_fine = |cost: &Cost| cost.is_open() && !cost.is_tight;
        for pair in nodes.windows(2) {
            let mut vias = Vias::new();
            let cost = mesh.bent_link([pair[0], pair[1]], is_fine, &mut vias, view)?;
            let price = cost.total(view.tolls);
            is_walled |= cost.mapped > 0.0;
            let share = price / (vias.len() + 1) as f64;
            let totals = (1..).map(|k| total + share * f64::from(k));
            vertices.extend(vias.into_iter().zip(totals));
            total += price;
            vertices.push((mesh.place(pair[1], view).at, total));
        }
        Some(Self {
            vertices,
            position,
            next: 0,
            is_walled,
        })
    }

    /// Its vertices, but for those in the middle of a straight line.
    pub(crate) fn corners(&self) -> Vec<Point<N>> {
        let mut corners = vec![self.position];
        for &(point, _) in &self.vertices {
            if let [.., before, last] = corners[..]
                && Segment::new(before, point).distance(last) <= 1e-6 * last.distance(point)
            {
                corners.pop();
            }
            corners.push(point);
        }
        corners.split_off(1)
    }

    /// The goal of the next move.
    pub(crate) fn advance(&mut self, view: &View<'_, N>) -> Option<Point<N>> {
        self.vertices.get(self.next)?;
        let turn = self.farthest_shortcut(self.position, self.next, view);
        let mut corner = self.vertices[turn].0;
        self.next = turn + 1;
        if self.next < self.vertices.len() {
            self.next = self.farthest_shortcut(corner, self.next, view);
            corner = tighten([self.position, corner, self.vertices[self.next].0], view);
        }
        self.position = corner;
        Some(corner)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.vertices[..])
    }

    /// A late vertex to which going straight costs no more than following the way from `first`.
    fn farthest_shortcut(&self, from: Point<N>, first: usize, view: &View<'_, N>) -> usize {
        let leg = |vertex: usize| view.price(Segment::new(from, self.vertices[vertex].0));
        let mut best = (first, leg(first).unwrap_or(0.0));
        let pays = |best: &mut (usize, f64), vertex: usize| {
            let along = best.1 + self.vertices[vertex].1 - self.vertices[best.0].1;
            let cheaper = leg(vertex).filter(|&price| price <= along * (1.0 + 1e-6));
            cheaper.map(|price| *best = (vertex, price)).is_some()
        };
        let last = self.vertices.len() - 1;
        let (mut stride, mut misses, mut tried) = (1, 0, first);
        let mut beyond = last + 1;
        while tried < last && misses < MISSES {
            tried = last.min(tried + stride);
            stride *= 2;
            if pays(&mut best, tried) {
                (misses, beyond) = (0, last + 1);
            } else {
                (misses, beyond) = (misses + 1, beyond.min(tried));
            }
        }
        while best.0 + 1 < beyond {
            let middle = best.0.midpoint(beyond);
            if !pays(&mut best, middle) {
                beyond = middle;
            }
        }
        best.0
    }
}

/// Moves the middle of three points to where the two legs are cheaper.
fn tighten<const N: usize>([from, mut corner, to]: [Point<N>; 3], view: &View<'_, N>) -> Point<N> {
    let Some(mut best) = view
        .price(Segment::new(from, corner))
        .zip(view.price(Segment::new(corner, to)))
        .map(|(a, b)| a + b)
    else {
        return corner;
    };
    for fraction in PULLS {
        for pull in [from, to, Segment::new(from, to).nearest(corner)] {
            let tried = corner.lerp(pull, fraction);
            let rest = tried.distance(to);
            if from.distance(tried) + rest > best * (1.0 - LEAST_GAIN) {
                continue;
            }
            let first = view
                .price(Segment::new(from, tried))
                .filter(|first| first + rest < best);
            let both = first.and_then(|first| Some(first + view.price(Segment::new(tried, to))?));
            if let Some(cheaper) = both.filter(|&both| both < best) {
                (corner, best) = (tried, cheaper);
            }
        }
    }
    corner
}
