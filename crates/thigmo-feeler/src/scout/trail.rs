//! A way back to the start over ground already travelled.
//!
//! The robot is narrower than r + ε, so it can slip into a place that its touches later close off.
//! The trail is how it gets out.

use crate::evidence::Evidence;
use thigmo_geometry::{Point, Segment};

/// How many vertices a retreat can take back.
const MOST_PASSED: usize = 8;

/// A place on the trail that no touch forbids.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Foothold<const N: usize> {
    pub(crate) point: Point<N>,
    /// It lies between this vertex and the next.
    leg: usize,
    /// Where its stretch of allowed ground begins, as a fraction of that leg.
    stretch: f64,
}

impl<const N: usize> Foothold<N> {
    /// Whether it is on an earlier leg than `other`.
    pub(crate) fn is_before(&self, other: &Self) -> bool {
        self.leg < other.leg
    }

    /// A `point` that is joined to this vertex by a straight move.
    pub(super) fn beside(self, point: Point<N>) -> Self {
        Self { point, ..self }
    }
}

/// A chain of travelled legs from the start to the robot. It keeps within the bounds.
pub(crate) struct Trail<const N: usize> {
    vertices: Vec<Point<N>>,
    /// The last few vertices that the retreat under way has left behind, the latest last.
    passed: Vec<Point<N>>,
    /// The leg that stands for a jump of the position, and was never travelled.
    jump: Option<usize>,
    /// How far from the end of its stretch a foothold is put.
    inset: f64,
}

impl<const N: usize> Trail<N> {
    pub(crate) fn new(start: Point<N>, inset: f64) -> Self {
        Self {
            vertices: vec![start],
            passed: Vec::new(),
            jump: None,
            inset,
        }
    }

    pub(crate) fn start(&self) -> Point<N> {
        self.vertices[0]
    }

    /// How many legs it has.
    pub(crate) fn len(&self) -> usize {
        self.vertices.len() - 1
    }

    /// Where the robot is.
    pub(crate) fn end(&self) -> Point<N> {
        self.vertices[self.vertices.len() - 1]
    }

    pub(crate) fn push(&mut self, point: Point<N>) {
        if point != self.end() {
            self.vertices.push(point);
            self.passed.clear();
        }
    }

    /// Moves it by `shift`, as the position has jumped, so that it still leads out of the place where
    /// the robot is. The legs that leave a tight start stay, since the start does.
    pub(crate) fn shift_by(&mut self, shift: Point<N>, evidence: &Evidence<N>) {
        let is_kept = |home: &Foothold<N>| self.jump.is_none_or(|jump| home.leg < jump);
        let home = (self.home(evidence).filter(is_kept)).unwrap_or(self.origin());
        let rest = match self.jump {
            Some(jump) => self.vertices[jump + 1..].to_vec(),
            None => [&[home.point], &self.vertices[home.leg + 1..]].concat(),
        };
        self.cut_at(home);
        let kept = self.len();
        for vertex in rest {
            self.push(evidence.within_bounds(vertex + shift));
        }
        self.passed.clear();
        self.jump = (self.len() > kept).then_some(kept);
    }

    /// One foothold for each allowed stretch of the legs that pass `wanted`, the earliest first.
    pub(crate) fn footholds(
        &self,
        evidence: &Evidence<N>,
        wanted: impl Fn(&Segment<N>) -> bool,
    ) -> impl DoubleEndedIterator<Item = Foothold<N>> {
        let legs = self
            .vertices
            .windows(2)
            .map(|ends| Segment::new(ends[0], ends[1]));
        legs.enumerate()
            .filter(move |(leg, segment)| Some(*leg) != self.jump && wanted(segment))
            .flat_map(move |(leg, segment)| {
                (evidence.barriers())
                    .allowed_spans(segment)
                    .into_iter()
                    .filter_map(move |(begin, end)| {
                        let inset = (self.inset / segment.length()).min((end - begin) / 2.0);
                        // The zone's edge may forbid the end of the stretch.
                        let places = [1.0, 0.5, 0.05].map(|share| {
                            let along = end - inset - (1.0 - share) * (end - inset - begin);
                            // Rounding must not take it out of the bounds, which hold the vertices.
                            segment
                                .bounds()
                                .nearest(segment.from.lerp(segment.to, along))
                        });
                        let point = places.into_iter().find(|&place| evidence.allows(place))?;
                        Some(Foothold {
                            point,
                            leg,
                            stretch: begin,
                        })
                    })
            })
    }

    /// The vertices before `later`, or all but the last, as places to go back to. The latest is first.
    pub(crate) fn vertices_before(
        &self,
        later: Option<Foothold<N>>,
    ) -> impl Iterator<Item = Foothold<N>> {
        let end = later.map_or(self.len(), |later| later.leg + 1);
        let first = self.jump.map_or(1, |jump| jump + 1);
        (first..end).rev().map(|leg| Foothold {
            point: self.vertices[leg],
            leg,
            stretch: 0.0,
        })
    }

    /// The earliest allowed place: the start itself, if a ball of radius r + ε may fit there.
    pub(crate) fn home(&self, evidence: &Evidence<N>) -> Option<Foothold<N>> {
        if evidence.allows(self.start()) {
            return Some(self.origin());
        }
        self.footholds(evidence, |_| true).next()
    }

    /// The start, allowed or not.
    pub(crate) fn origin(&self) -> Foothold<N> {
        Foothold {
            point: self.start(),
            leg: 0,
            stretch: 0.0,
        }
    }

    /// The last foothold before `later`, or else the start.
    pub(crate) fn before(&self, later: Foothold<N>, evidence: &Evidence<N>) -> Foothold<N> {
        let earlier =
            |foothold: &Foothold<N>| (foothold.leg, foothold.stretch) < (later.leg, later.stretch);
        self.footholds(evidence, |_| true)
            .rev()
            .find(earlier)
            .unwrap_or(self.origin())
    }

    /// Forgets all after `foothold`, where the robot now is.
    pub(crate) fn cut_at(&mut self, foothold: Foothold<N>) {
        let left = self
            .vertices
            .drain((foothold.leg + 1).min(self.vertices.len())..);
        self.passed.extend(left.rev());
        self.passed
            .drain(..self.passed.len().saturating_sub(MOST_PASSED));
        self.jump = self.jump.filter(|&jump| jump < foothold.leg);
        self.push(foothold.point);
    }

    /// Takes back this `share` of the vertices that were passed last.
    pub(crate) fn rewind(&mut self, share: f64) {
        let kept = (self.passed.len() as f64 * (1.0 - share)) as usize;
        self.vertices.extend(self.passed.drain(kept..).rev());
    }

    /// The next place on the way back to `foothold`, but for `skipped` vertices; `None` once the
    /// robot is there.
    pub(crate) fn step_back(&self, foothold: Foothold<N>, skipped: usize) -> Option<Foothold<N>> {
        let last = self
            .len()
            .checked_sub(1)
            .filter(|&leg| leg >= foothold.leg)?;
        let leg = last.saturating_sub(skipped);
        if leg > foothold.leg {
            return Some(Foothold {
                point: self.vertices[leg],
                leg,
                stretch: 0.0,
            });
        }
        (self.end() != foothold.point || last > foothold.leg).then_some(foothold)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.vertices.capacity() * size_of::<Point<N>>()
    }
}
