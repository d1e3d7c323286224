//! For each touch, a stock of boxes that would have made it and that the arm has not passed through.

use super::clue::Clue;
use super::cuboid::Cuboid;
use super::guessing::Guesser;
use super::swept::{BallTree, Swept};
use crate::dice::Dice;
use smallvec::SmallVec;

/// A stock is filled up to this many boxes once it has lost half of them.
const STOCK: usize = 64;

/// The most draws at one time, and in all.
const DRAWS: usize = 3000;
const MOST_DRAWS: usize = 30_000;

/// How many boxes a bead meets for each unit of its way through unknown space.
const CLUTTER: f32 = 2.0;

/// How well a box accounts for one clue.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) clue: usize,
    pub(super) likelihood: f32,
    pub(super) gap: f32,
}

/// A box, and the clues that it accounts for.
#[derive(Clone)]
pub(super) struct Culprit {
    pub(super) cuboid: Cuboid,
    pub(super) fits: SmallVec<[Fit; 4]>,
}

impl Culprit {
    pub(super) fn new(cuboid: Cuboid, clues: &[Clue]) -> Self {
        let fits = SmallVec::new();
        let mut culprit = Self { cuboid, fits };
        culprit.catch_up(clues, 0);
        culprit
    }

    /// Tries it on the clues from `first` on.
    pub(super) fn catch_up(&mut self, clues: &[Clue], first: usize) {
        for (clue, one) in clues.iter().enumerate().skip(first) {
            if let Some((likelihood, gap)) = one.fit(&self.cuboid) {
                self.fits.push(Fit {
                    clue,
                    likelihood,
                    gap,
                });
            }
        }
    }
}

pub(super) struct Suspicion {
    guesser: Guesser,
    pub(super) stock: Vec<Culprit>,
    draws: usize,
}

impl Suspicion {
    pub(super) fn new(clue: &Clue) -> Self {
        Self {
            guesser: Guesser::new(clue),
            stock: Vec::new(),
            draws: 0,
        }
    }

    /// Drops the boxes that the arm has `freshly` swept, and tries the rest on the new clues.
    pub(super) fn revise(&mut self, freshly: &BallTree, clues: &[Clue], first_new: usize) {
        self.stock.retain(|one| !freshly.meets(&one.cuboid));
        for one in &mut self.stock {
            one.catch_up(clues, first_new);
        }
    }

    pub(super) fn restock(&mut self, own: usize, clues: &[Clue], swept: &Swept, dice: &mut Dice) {
        if self.stock.len() > STOCK / 2 {
            return;
        }
        let end = (self.draws + DRAWS).min(MOST_DRAWS);
        while self.draws < end && self.stock.len() < STOCK {
            self.draws += 1;
            let drawn = self.guesser.draw(&clues[own], dice);
            if let Some(cuboid) = drawn.filter(|cuboid| !swept.meets(cuboid)) {
                self.stock.push(Culprit::new(cuboid, clues));
            }
        }
    }

    /// How likely the touch is to have been made by a box that no other touch has met.
    pub(super) fn novelty(&self) -> f32 {
        CLUTTER * self.guesser.rate * (self.stock.len() as f32 + 0.5) / (self.draws + 1) as f32
    }
}
