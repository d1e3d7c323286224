//! All that the beliefs expect, made safe to rely on.

use super::Guess;
use crate::evidence::Touch;
use std::sync::Arc;
use thigmo_geometry::{Aabb, BoxIndex, LARGEST_LENGTH, Point, Segment};
use thigmo_sensing::Task;

/// One guess charges a leg at most this many times its length plus r + ε.
const DEAREST: f64 = 1000.0;

/// Names a guess, so that it can be withdrawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GuessId(pub(crate) u32);

/// Where [`Belief`](super::Belief)s put what they expect.
pub struct Guesses<const N: usize> {
    /// By number; `None` once withdrawn.
    held: Vec<Option<Held<N>>>,
    index: BoxIndex<N>,
    /// For each touch, which way its wall is thought to face.
    normals: Vec<Point<N>>,
    news: Vec<News<N>>,
    scale: f64,
    guess_bytes: usize,
}

/// A guess whose bounds and charges are sound numbers.
#[derive(Clone)]
pub(crate) struct Held<const N: usize> {
    guess: Arc<dyn Guess<N>>,
    pub(crate) bounds: Aabb<N>,
    scale: f64,
}

/// A change that the atlas has yet to take in.
pub(crate) enum News<const N: usize> {
    Added(Held<N>),
    Withdrawn(GuessId),
}

impl<const N: usize> Guesses<N> {
    /// Charges the legs that meet `guess` from now on.
    pub fn add(&mut self, guess: impl Guess<N> + 'static) -> GuessId {
        self.guess_bytes += size_of_val(&guess);
        self.hold(Arc::new(guess))
    }

    /// Takes a guess back, if it still stands.
    pub fn withdraw(&mut self, id: GuessId) {
        if let Some(Some(_)) = self.held.get_mut(id.0 as usize).map(Option::take) {
            self.news.push(News::Withdrawn(id));
        }
    }

    /// The unit normal of the wall that was touched, pointing at the robot. Until a belief sets it,
    /// it is the reverse of the move, or where a contact point shows it, the true one.
    pub fn normal(&self, touch: &Touch<N>) -> Point<N> {
        (self.normals.get(touch.number)).map_or(-touch.heading, |&normal| normal)
    }

    /// Says which way the wall of `touch` faces. The robot leaves a bare stop in that direction.
    pub fn set_normal(&mut self, touch: &Touch<N>, normal: Point<N>) {
        let is_unit = |unit: &Point<N>| (unit.norm() - 1.0).abs() < 1e-6;
        let unit = Some(normal)
            .filter(is_unit)
            .or(normal.normalized().filter(is_unit));
        if let (Some(known), Some(unit)) = (self.normals.get_mut(touch.number), unit) {
            *known = unit;
        }
    }

    pub(crate) fn new(task: &Task<N>) -> Self {
        Self {
            held: Vec::new(),
            index: BoxIndex::default(),
            normals: Vec::new(),
            news: Vec::new(),
            scale: task.body().wide_radius(),
            guess_bytes: 0,
        }
    }

    /// Gives a new touch its first normal. Two reports may disagree by `allowance`.
    pub(crate) fn add_normal(&mut self, touch: &Touch<N>, allowance: f64) {
        (self.normals).push(touch.measured_normal(allowance).unwrap_or(-touch.heading));
    }

    /// The length of `leg` with its charges, if that is at most `limit`.
    #[inline(never)]
    pub(crate) fn price(&self, leg: Segment<N>, limit: f64) -> Option<f64> {
        let mut price = leg.length();
        let too_dear = price > limit
            || self.index.any(leg.pierces(), |number| {
                price += self.held[number]
                    .as_ref()
                    .map_or(0.0, |held| held.charge(&leg));
                price > limit
            });
        (!too_dear).then_some(price)
    }

    pub(crate) fn take_news(&mut self) -> Vec<News<N>> {
        std::mem::take(&mut self.news)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.held.capacity() * size_of::<Option<Held<N>>>()
            + self.normals.capacity() * size_of::<Point<N>>()
            + self.index.memory_bytes()
            + self.guess_bytes
    }

    #[inline(never)]
    pub(crate) fn hold(&mut self, guess: Arc<dyn Guess<N>>) -> GuessId {
        let world = Aabb::around(Point::ORIGIN, 4.0 * LARGEST_LENGTH);
        let Aabb { min, max } = guess.bounds();
        let held = Held {
            guess,
            bounds: Segment::new(world.nearest(min), world.nearest(max)).bounds(),
            scale: self.scale,
        };
        self.index.push(held.bounds);
        self.held.push(Some(held.clone()));
        self.news.push(News::Added(held));
        GuessId(self.held.len() as u32 - 1)
    }
}

impl<const N: usize> std::fmt::Debug for Guesses<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Guesses({})", self.held.iter().flatten().count())
    }
}

impl<const N: usize> Held<N> {
    pub(crate) fn charge(&self, leg: &Segment<N>) -> f64 {
        let charge = self.guess.charge(leg);
        if charge > 0.0 {
            charge.min(DEAREST * (leg.length() + self.scale))
        } else {
            0.0
        }
    }

    pub(crate) fn affects(&self, region: &Aabb<N>) -> bool {
        self.bounds.intersects(region) && self.guess.affects(region)
    }
}
