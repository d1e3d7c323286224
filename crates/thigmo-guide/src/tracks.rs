use crate::buckets::Buckets;
use crate::pieces::pieces;
use thigmo_geometry::{Point, Segment};

/// A leg is kept in pieces of this many times r + ε, whose boxes fit them better, and in at most so many.
const PIECE: f64 = 4.0;
const MOST_PIECES: u32 = 16;

/// Nearly all questions reach less far than this many times r + ε.
const USUAL_REACH: f64 = 1.5;

/// Lines that were travelled.
pub(crate) struct Tracks<const N: usize> {
    pieces: Vec<Segment<N>>,
    index: Buckets<N>,
    /// r + ε.
    scale: f64,
}

impl<const N: usize> Tracks<N> {
    pub(crate) fn new(scale: f64) -> Self {
        Self {
            pieces: Vec::new(),
            index: Buckets::new(USUAL_REACH * scale),
            scale,
        }
    }

    pub(crate) fn add(&mut self, leg: Segment<N>) {
        for piece in pieces(leg, PIECE * self.scale, MOST_PIECES) {
            self.pieces.push(piece);
            self.index.push(piece.bounds());
        }
    }

    /// How much of `leg` is farther than `distance` from every track, roughly.
    pub(crate) fn length_away(&self, leg: Segment<N>, distance: f64) -> f64 {
        let is_away =
            |piece: &Segment<N>| self.nearest(piece.bounds().center(), distance).is_none();
        pieces(leg, distance, 64)
            .filter(is_away)
            .map(|piece| piece.length())
            .sum()
    }

    /// The nearest point of a track, if it is nearer than `within`.
    pub(crate) fn nearest(&self, place: Point<N>, within: f64) -> Option<Point<N>> {
        let (mut nearest, mut least) = (None, within * within);
        self.index.near(place, within, |number| {
            let point = self.pieces[number].nearest(place);
            if point.distance_squared(place) < least {
                (nearest, least) = (Some(point), point.distance_squared(place));
            }
        });
        nearest
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.pieces[..]) + self.index.memory_bytes()
    }
}
