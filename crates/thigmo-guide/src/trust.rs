//! How far a map or a memory is believed, by its record in this run.

/// The score stays within this of 0, so that a long record can still be overturned.
const MOST: f64 = 4.5;

/// A source begins with the benefit of one wall gone and one obstacle missed.
const FIRST: f64 = 3.0;

/// No detour is too long to avoid a wall of a source that has never been wrong.
const SPOTLESS_TOLL: f64 = 1e6;

/// The toll of a source that is only just believed. Each point of the score multiplies it by e.
const TOLL: f64 = 25.0;

/// Each wall that has gone divides the toll by this, for good, down to `LEAST_TOLL`. A map may well be
/// of this place, and still show much that was only passing.
const OPENING: f64 = 8.0;
const LEAST_TOLL: f64 = 6.0;

/// What the robot can find of a source.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    /// A touch where it has a wall.
    Wall,
    /// A free move over new ground, of this many times r + ε.
    Floor(f64),
    /// A touch where it has open space.
    Obstacle,
    /// A move through one of its walls.
    Opening,
}

/// The odds that a source is of this place, as a logarithm.
#[derive(Clone, Copy)]
pub(crate) struct Trust {
    score: f64,
    /// Whether it has never been found wrong.
    is_spotless: bool,
    /// How many of its walls have proved to be gone.
    openings: i32,
}

impl Trust {
    pub(crate) fn new() -> Self {
        Self {
            score: FIRST,
            is_spotless: true,
            openings: 0,
        }
    }

    pub(crate) fn note(&mut self, sign: Sign) {
        // The logarithm of how much likelier the sign is if the source is of this place.
        let weight = match sign {
            Sign::Wall => 1.0,
            // The core's moves take no notice of the source, so their luck says nothing of it.
            Sign::Floor(_) if !self.is_believed() => 0.0,
            Sign::Floor(length) => 0.01 * length,
            Sign::Obstacle => -0.7,
            Sign::Opening => -2.0,
        };
        self.openings += i32::from(matches!(sign, Sign::Opening));
        self.is_spotless &= weight >= 0.0;
        self.score = (self.score + weight).clamp(-MOST, MOST);
    }

    pub(crate) fn is_spotless(&self) -> bool {
        self.is_spotless
    }

    /// Forgets the record, but not whether it had a mistake.
    pub(crate) fn clear_score(&mut self) {
        (self.score, self.openings) = (FIRST, 0);
    }

    pub(crate) fn is_believed(&self) -> bool {
        self.score > 0.0
    }

    /// The charge for each unit of length through a wall. It moves in steps, since a fall costs a
    /// new search.
    pub(crate) fn toll(&self, is_doubted: bool) -> f64 {
        match self.is_spotless && !is_doubted {
            true => SPOTLESS_TOLL,
            false => (TOLL * self.score.max(0.0).floor().exp() / OPENING.powi(self.openings))
                .max(LEAST_TOLL),
        }
    }
}
