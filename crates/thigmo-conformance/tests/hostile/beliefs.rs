use fastrand::Rng;
use thigmo_algorithms::feeler::{Belief, Evidence, Guess, GuessId, Guesses};
use thigmo_geometry::{Aabb, Point, Segment};

/// Mostly within `size` of 0, and now and then no number that a planner could use.
pub(crate) fn wild(random: &mut Rng, size: f64) -> f64 {
    let absurd = [
        f64::NAN,
        f64::INFINITY,
        f64::NEG_INFINITY,
        1e300,
        -1e18,
        0.0,
    ];
    (absurd.get(random.usize(..60)).copied()).unwrap_or_else(|| size * (2.0 * random.f64() - 1.0))
}

/// A place that is mostly near the robot.
pub(crate) fn wild_place<const N: usize>(random: &mut Rng, evidence: &Evidence<N>) -> Point<N> {
    let size = 3.0 * evidence.task().body().wide_radius();
    evidence.position() + Point::from_fn(|_| wild(random, size))
}

/// Charges by the leg's own bits, so that neither halves nor directions agree.
struct Noise<const N: usize>(Aabb<N>, f64);

impl<const N: usize> Guess<N> for Noise<N> {
    fn bounds(&self) -> Aabb<N> {
        self.0
    }

    fn charge(&self, leg: &Segment<N>) -> f64 {
        wild(&mut Rng::with_seed(leg.from[0].to_bits()), self.1)
    }

    fn affects(&self, region: &Aabb<N>) -> bool {
        Rng::with_seed(region.min[0].to_bits()).u8(..) > 10
    }
}

/// Adds and withdraws guesses, and turns walls, at random.
pub(crate) struct RandomBelief(Rng, Vec<GuessId>);

impl RandomBelief {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed), Vec::new())
    }
}

impl<const N: usize> Belief<N> for RandomBelief {
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        let Self(random, added) = self;
        if let Some(touch) = evidence.fresh_touch() {
            guesses.set_normal(touch, Point::from_fn(|_| wild(random, 1.0)));
        }
        if random.u8(..8) == 0 {
            let bounds = Aabb::new(wild_place(random, evidence), wild_place(random, evidence));
            added.push(guesses.add(Noise(bounds, evidence.task().body().wide_radius())));
        }
        if added.len() > 4 {
            let id = added.remove(random.usize(..added.len()));
            guesses.withdraw(id);
            guesses.withdraw(id);
        }
    }
}

/// Says that nothing in a box can be passed.
struct Solid<const N: usize>(Aabb<N>);

impl<const N: usize> Guess<N> for Solid<N> {
    fn bounds(&self) -> Aabb<N> {
        self.0
    }

    fn charge(&self, _: &Segment<N>) -> f64 {
        f64::INFINITY
    }
}

/// Holds both ends to be deep inside walls, and every wall to face away from the robot.
pub(crate) struct LyingBelief;

impl<const N: usize> Belief<N> for LyingBelief {
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        let task = evidence.task();
        if evidence.exchanges().is_empty() {
            for end in task.target().into_iter().chain([task.start()]) {
                guesses.add(Solid(Aabb::around(end, 2.0 * task.body().wide_radius())));
            }
        }
        if let Some(touch) = evidence.fresh_touch() {
            guesses.set_normal(touch, touch.heading);
        }
    }
}
