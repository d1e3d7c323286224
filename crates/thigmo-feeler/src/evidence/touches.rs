//! Every touch so far, and the balls that each forbids.

use super::barriers::{Barrier, Barriers};
use super::{Standing, Touch};
use smallvec::SmallVec;
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Answer, Bearing, Margins};

/// How the balls of a touch are worked out.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub(crate) margins: Margins,
    /// Whether the robot steers for a known target, or sweeps.
    pub(crate) steers: bool,
}

pub(super) struct Touches<const N: usize> {
    pub(super) all: Vec<Touch<N>>,
    /// For each touch, its bearings from the widest on. Each proves a ball that the next need not hold.
    bearings: Vec<SmallVec<[Bearing<N>; 1]>>,
    pub(super) barriers: Barriers<N>,
    pub(super) revisions: Vec<usize>,
}

impl<const N: usize> Touches<N> {
    pub(super) fn new() -> Self {
        Self {
            all: Vec::new(),
            bearings: Vec::new(),
            barriers: Barriers::new(),
            revisions: Vec::new(),
        }
    }

    /// The touch that would come next, for the bump that ended the move numbered `exchange`.
    pub(super) fn draft(
        &self,
        exchange: usize,
        (answer, heading): (&Answer<N>, Point<N>),
        terms: Terms,
    ) -> Touch<N> {
        let forbidden = terms.margins.forbidden(answer);
        Touch {
            number: self.all.len(),
            exchange,
            stop: answer.at,
            contact: answer.contact,
            bearing: terms.margins.bearing(answer),
            heading,
            forbidden,
            berth: terms.berth(&forbidden),
            standing: Standing::Holds,
        }
    }

    pub(super) fn push(&mut self, touch: Touch<N>, terms: Terms) {
        self.bearings.push(touch.bearing.into_iter().collect());
        self.all.push(touch);
        self.raise_barriers(touch.number, terms);
    }

    /// The touch of a recent move, if that was one.
    pub(super) fn of_exchange(&self, exchange: usize) -> Option<&Touch<N>> {
        let mut latest = self.all.iter().rev();
        (latest.find(|touch| touch.exchange <= exchange)).filter(|touch| touch.exchange == exchange)
    }

    pub(super) fn narrow(&mut self, number: usize, bearing: Bearing<N>, terms: Terms) {
        self.bearings[number].push(bearing);
        self.all[number].bearing = Some(bearing);
        self.raise_toward(number, bearing, terms);
        self.revisions.push(number);
    }

    /// Takes effect on the barriers with the next [`Self::reread`].
    pub(super) fn lift(&mut self, number: usize, standing: Standing) {
        self.all[number].standing = standing;
        self.revisions.push(number);
    }

    /// Works out the barriers again, each touch with the terms for its stop.
    pub(super) fn reread(&mut self, terms_at: impl Fn(Point<N>) -> Terms) {
        self.barriers = Barriers::new();
        for number in 0..self.all.len() {
            if self.all[number].standing == Standing::Holds {
                self.raise_barriers(number, terms_at(self.all[number].stop));
            }
        }
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.all.capacity() * (size_of::<Touch<N>>() + 2 * size_of::<Bearing<N>>())
            + self.barriers.memory_bytes()
            + size_of_val(&self.revisions[..])
    }

    fn raise_barriers(&mut self, number: usize, terms: Terms) {
        let mut answer = Answer::stopped(self.all[number].stop);
        answer.contact = self.all[number].contact;
        self.raise(number, terms.margins.forbidden(&answer), terms);
        for bearing in self.bearings[number].clone() {
            self.raise_toward(number, bearing, terms);
        }
    }

    fn raise_toward(&mut self, number: usize, bearing: Bearing<N>, terms: Terms) {
        let stop = self.all[number].stop;
        let ball = terms.margins.toward(stop, bearing);
        if ball.radius > self.all[number].forbidden.radius {
            // The largest comes last, and is the one that plug-ins see.
            for ball in terms
                .margins
                .halfway(stop, bearing)
                .into_iter()
                .chain([ball])
            {
                self.raise(number, ball, terms);
            }
        }
    }

    fn raise(&mut self, number: usize, ball: Ball<N>, terms: Terms) {
        let (touch, berth) = (&mut self.all[number], terms.berth(&ball));
        (touch.forbidden, touch.berth) = (ball, berth);
        let overlap = terms.margins.overlap(ball).map_or(0.0, |core| core.radius);
        self.barriers.push(Barrier {
            touch: Some(number),
            ball,
            berth,
            overlap,
        });
    }
}

impl Terms {
    /// The radius of a forbidden `ball`, less how far a move may cut into it. A small cut makes for
    /// fewer touches; a large one for larger cells, which counts for most where there are many.
    pub(super) fn berth<const N: usize>(&self, ball: &Ball<N>) -> f64 {
        let margin = self.margins.margin();
        let wanted = match (N, self.steers) {
            (2, true) => 0.05 * margin,
            // Such a robot has so little reach to spare that each hair of a ball saves touches.
            (2, false) if self.margins.tolerance() > 0.0 => 0.04 * margin,
            (2, false) | (3, true) => 0.125 * margin,
            (3, false) => 0.25 * margin,
            (_, true) => (0.25 * margin).max(0.09 * ball.radius),
            (_, false) => 0.4 * margin,
        };
        // What is left of the margin must exceed the errors of two answers, for a bump to be news.
        ball.radius - wanted.min(0.75 * (margin - self.margins.borne_allowance(0.0)))
    }
}
