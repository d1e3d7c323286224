//! What a path is expected to cost: its length, and the risk of a touch along it.
//!
//! Each bead pays for the way that it goes, at a rate that is high in and near the believed
//! obstacles, and low near swept space.

use super::folds::Folds;
use crate::belief::{Belief, FARTHEST};
use crate::pose::Pose;
use crate::skeleton::{Placed, Skeleton};
use glam::{Vec3A, Vec4};

/// The rates for a bead that is in an obstacle at each level of the field.
const RATES: Vec4 = Vec4::new(2.0, 6.0, 14.0, 30.0);

/// The rate begins to rise this far from an obstacle, and is whole this far inside.
const WARY: f32 = 0.03;
const DEPTH: f32 = 0.01;

/// It rises by as much again for each unit that the bead is deeper, which shows the way out.
const DEEPER: f32 = 10.0;

/// The cost of entering an obstacle at each level, however briefly, and the depth that counts in full.
const ENTRIES: Vec4 = Vec4::new(0.3, 1.0, 8.0, 40.0);
const ENTRY_DEPTH: f32 = 0.008;

/// The rate for a bead that is far from all swept space.
const STRANGE: f32 = 0.7;

/// A bead pays half of that when it juts this far out of swept space.
const JUT: f32 = 0.08;

/// Beads within this of each other meet the same things, and so share their rates.
const CROWD: f32 = 0.06;

/// The cost of each radian for which two links touch.
const FOLDING: f32 = 30.0;

/// The cost of a leg through a pose where the arm was stopped, and how far off that reaches.
const STOP: f32 = 3.0;
const STOP_RADIUS: f32 = 0.06;

/// A step pays for this much more than its radians, so that none folds for free, and for no more than
/// the second number, so that one long step does not outweigh the path.
const FOLDED_PADDING: f32 = 0.02;
const MOST_FOLDED: f32 = 0.1;

/// A path, and how many steps of each leg are looked at.
#[derive(Clone)]
pub(super) struct Sampled {
    pub(super) poses: Vec<Pose>,
    pub(super) steps: Vec<u32>,
}

/// One pose along a path.
struct Sample {
    placed: Placed,
    /// For each bead its rate, the gradient of that, and the gradient of the whole cost so far.
    rates: Vec<f32>,
    rises: Vec<Vec3A>,
    slopes: Vec<Vec3A>,
    /// How surely the arm is in an obstacle at each level, from 0 to 1.
    overlap: Vec4,
}

/// What a path risks.
#[derive(Default)]
pub(super) struct Risk {
    /// What the beads pay on each leg. This is smooth, and has the gradient at each pose.
    pub(super) legs: Vec<f32>,
    pub(super) gradient: Vec<Pose>,
    /// The cost of the obstacles that it enters. The beads pay little for a graze, but that stops
    /// the arm as surely as a wall.
    pub(super) entries: f32,
}

/// What is fixed for a run.
pub(crate) struct Body {
    pub(crate) skeleton: Skeleton,
    pub(super) folds: Folds,
    pub(crate) limits: [Pose; 2],
    /// For each bead, the share of the rates that it pays.
    shares: Vec<f32>,
}

impl Body {
    pub(crate) fn new(skeleton: Skeleton, folds: Folds, limits: [Pose; 2]) -> Self {
        let placed = skeleton.placed(limits[0].lerp(limits[1], 0.5));
        let centers = &placed.centers[..skeleton.moving_beads().len()];
        let crowd = |center: &Vec3A| {
            let nearness =
                |other: &Vec3A| (-center.distance_squared(*other) / (CROWD * CROWD)).exp();
            centers.iter().map(nearness).sum::<f32>()
        };
        Self {
            shares: centers.iter().map(|center| 1.0 / crowd(center)).collect(),
            skeleton,
            folds,
            limits,
        }
    }
}

pub(crate) struct Costs<'a> {
    pub(super) body: &'a Body,
    pub(super) belief: &'a mut Belief,
    pub(super) stops: &'a [Pose],
    /// A factor on the cost of coming near to itself.
    pub(super) stiffness: f32,
    /// A factor on the rates of the likely obstacles.
    pub(super) caution: f32,
    samples: [Sample; 2],
    sums: Vec<[Vec3A; 2]>,
}

impl<'a> Costs<'a> {
    pub(crate) fn new(body: &'a Body, belief: &'a mut Belief, stops: &'a [Pose]) -> Self {
        let count = body.skeleton.beads().len();
        let sample = |_| Sample {
            placed: body.skeleton.placed(Pose::default()),
            rates: vec![0.0; count],
            rises: vec![Vec3A::ZERO; count],
            slopes: vec![Vec3A::ZERO; count],
            overlap: Vec4::ZERO,
        };
        Self {
            body,
            belief,
            stops,
            stiffness: 1.0,
            caution: 1.0,
            samples: std::array::from_fn(sample),
            sums: Vec::new(),
        }
    }

    pub(super) fn risk(&mut self, path: &Sampled) -> Risk {
        let (mut legs, mut entered) = (Vec::new(), Vec4::ZERO);
        let mut gradient = vec![Pose::default(); path.poses.len()];
        self.sample(path.poses[0], 0.0);
        for (leg, &steps) in path.steps.iter().enumerate() {
            let (from, to) = (path.poses[leg], path.poses[leg + 1]);
            let mut risk = self.pass_stops(from, to, &mut gradient[leg..leg + 2]);
            let folding = self.stiffness
                * FOLDING
                * (FOLDED_PADDING + from.distance(to) / steps as f32).min(MOST_FOLDED);
            for step in 0..steps {
                let [before, after] = [step, step + 1].map(|step| step as f32 / steps as f32);
                risk += self.sample(from.lerp(to, after), folding) + self.travel();
                let [last, next] = &self.samples;
                entered += (next.overlap - last.overlap).max(Vec4::ZERO);
                let slope =
                    (self.body.skeleton).pull_back(&last.placed, &last.slopes, &mut self.sums);
                gradient[leg] += slope * (1.0 - before);
                gradient[leg + 1] += slope * before;
            }
            legs.push(risk);
        }
        Risk {
            legs,
            gradient,
            entries: entered.dot(ENTRIES),
        }
    }

    /// Makes `pose` the second of the two samples, and gives the cost of its folding.
    fn sample(&mut self, pose: Pose, folding: f32) -> f32 {
        self.samples.swap(0, 1);
        let (sample, body) = (&mut self.samples[1], self.body);
        body.skeleton.place(pose, &mut sample.placed);
        let strange = STRANGE * (1.0 - self.belief.trust());
        let rates = RATES * Vec4::new(1.0, 1.0, self.caution, self.caution);
        let mut deepest = Vec4::ZERO;
        for (i, bead) in body.skeleton.moving_beads().iter().enumerate() {
            let center = sample.placed.centers[i];
            let (distance, slope) = self.belief.strangeness.at(center);
            let jut = (distance + bead.core).clamp(0.0, FARTHEST);
            let inverse = 1.0 / (jut * jut + JUT * JUT);
            let mut rate = strange * jut * jut * inverse;
            let mut rise = slope * (2.0 * strange * jut * (JUT * inverse).powi(2));
            let surface = (bead.radius + bead.core) / 2.0 + WARY;
            let reading = self.belief.field.at(center);
            if let Some(reading) = reading.filter(|it| it.distances.x < surface) {
                let depths = surface - reading.distances;
                deepest = deepest.max(depths);
                let width = WARY + DEPTH;
                let ramps = (depths * (1.0 / width)).clamp(Vec4::ZERO, Vec4::ONE);
                let past = (depths - width).max(Vec4::ZERO);
                rate += rates.dot(ramps * ramps * (3.0 - 2.0 * ramps) + past * DEEPER);
                let deeper = Vec4::select(past.cmpgt(Vec4::ZERO), Vec4::splat(DEEPER), Vec4::ZERO);
                let falls = rates * (ramps * (1.0 - ramps) * (6.0 / width) + deeper);
                rise -= Vec3A::from_array(reading.slopes.map(|slope| slope.dot(falls)));
            }
            (sample.rates[i], sample.rises[i]) = (rate * body.shares[i], rise * body.shares[i]);
        }
        sample.overlap = ((deepest - WARY) / ENTRY_DEPTH + 0.5).clamp(Vec4::ZERO, Vec4::ONE);
        sample.slopes.fill(Vec3A::ZERO);
        body.folds.cost(&sample.placed, folding, &mut sample.slopes)
    }

    /// What the beads pay for the step between the two samples.
    fn travel(&mut self) -> f32 {
        let [last, next] = &mut self.samples;
        let mut sum = 0.0;
        for i in 0..self.body.shares.len() {
            let way = next.placed.centers[i] - last.placed.centers[i];
            let (length, rate) = (
                (way.length_squared() + 1e-6).sqrt(),
                last.rates[i] + next.rates[i],
            );
            let pull = way * (0.5 * rate / length);
            last.slopes[i] += last.rises[i] * (0.5 * length) - pull;
            next.slopes[i] += next.rises[i] * (0.5 * length) + pull;
            sum += 0.5 * rate * length;
        }
        sum
    }

    /// The cost of a leg for passing the stops. Adds its gradient at the two ends.
    fn pass_stops(&self, from: Pose, to: Pose, gradient: &mut [Pose]) -> f32 {
        let mut sum = 0.0;
        for &stop in self.stops {
            let share = stop.share_of(from, to);
            let away = from.lerp(to, share) - stop;
            let nearness = 1.0 - away.dot(away) / (STOP_RADIUS * STOP_RADIUS);
            if nearness > 0.0 {
                sum += STOP * nearness * nearness;
                let slope = away * (-4.0 * STOP * nearness / (STOP_RADIUS * STOP_RADIUS));
                gradient[0] += slope * (1.0 - share);
                gradient[1] += slope * share;
            }
        }
        sum
    }
}
