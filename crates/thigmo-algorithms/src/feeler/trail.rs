//! A way back to the start over ground already travelled.
//!
//! The robot is narrower than r + ε, so it can slip into a place that its touches later close off.
//! The trail is how it gets out.

use super::touches::Touches;
use thigmo_geometry::{Point, Segment};

/// A place on the trail that no touch forbids.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Foothold<const N: usize> {
    pub(super) point: Point<N>,
    /// It lies between this vertex and the next.
    leg: usize,
    /// Where its stretch of allowed ground begins, as a fraction of that leg.
    stretch: f64,
}

/// A chain of travelled legs from the start to the robot. It keeps within the bounds.
pub(super) struct Trail<const N: usize> {
    vertices: Vec<Point<N>>,
    /// How far from the end of its stretch a foothold is put.
    inset: f64,
}

impl<const N: usize> Trail<N> {
    pub(super) fn new(start: Point<N>, inset: f64) -> Self {
        Self {
            vertices: vec![start],
            inset,
        }
    }

    pub(super) fn start(&self) -> Point<N> {
        self.vertices[0]
    }

    /// Where the robot is.
    pub(super) fn end(&self) -> Point<N> {
        self.vertices[self.vertices.len() - 1]
    }

    pub(super) fn push(&mut self, point: Point<N>) {
        if point != self.end() {
            self.vertices.push(point);
        }
    }

    /// One foothold for each allowed stretch of the legs that pass `wanted`, the earliest first.
    pub(super) fn footholds(
        &self,
        touches: &Touches<N>,
        wanted: impl Fn(&Segment<N>) -> bool,
    ) -> impl DoubleEndedIterator<Item = Foothold<N>> {
        let legs = self
            .vertices
            .windows(2)
            .map(|ends| Segment::new(ends[0], ends[1]));
        legs.enumerate()
            .filter(move |(_, segment)| wanted(segment))
            .flat_map(move |(leg, segment)| {
                touches
                    .allowed_spans(segment)
                    .into_iter()
                    .filter_map(move |(begin, end)| {
                        let inset = (self.inset / segment.length()).min((end - begin) / 2.0);
                        let point = segment.from.lerp(segment.to, end - inset);
                        // Rounding must not take it out of the bounds, which hold the vertices.
                        let point = segment.bounds().nearest(point);
                        touches.allow(point).then_some(Foothold {
                            point,
                            leg,
                            stretch: begin,
                        })
                    })
            })
    }

    /// The earliest allowed place: the start itself, if a ball of radius r + ε may fit there.
    pub(super) fn home(&self, touches: &Touches<N>) -> Option<Foothold<N>> {
        if touches.allow(self.start()) {
            return Some(self.origin());
        }
        self.footholds(touches, |_| true).next()
    }

    /// The start, allowed or not.
    pub(super) fn origin(&self) -> Foothold<N> {
        Foothold {
            point: self.start(),
            leg: 0,
            stretch: 0.0,
        }
    }

    /// The last foothold before `later`, or else the start.
    pub(super) fn before(&self, later: Foothold<N>, touches: &Touches<N>) -> Foothold<N> {
        let earlier =
            |foothold: &Foothold<N>| (foothold.leg, foothold.stretch) < (later.leg, later.stretch);
        self.footholds(touches, |_| true)
            .rev()
            .find(earlier)
            .unwrap_or(self.origin())
    }

    /// Forgets all after `foothold`, where the robot now is.
    pub(super) fn cut_at(&mut self, foothold: Foothold<N>) {
        self.vertices.truncate(foothold.leg + 1);
        self.push(foothold.point);
    }

    /// The next place on the way back to `foothold`; `None` once the robot is there.
    pub(super) fn step_back(&self, foothold: Foothold<N>) -> Option<Foothold<N>> {
        let leg = self
            .vertices
            .len()
            .checked_sub(2)
            .filter(|&leg| leg >= foothold.leg)?;
        if leg > foothold.leg {
            return Some(Foothold {
                point: self.vertices[leg],
                leg,
                stretch: 0.0,
            });
        }
        (self.end() != foothold.point).then_some(foothold)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.vertices.capacity() * size_of::<Point<N>>()
    }
}
