//! Bends a path downhill, by L-BFGS with the stiffness of a string as its first guess of the curvature.

use super::cost::{Costs, Sampled};
use crate::pose::Pose;
use std::collections::VecDeque;

/// No bead goes farther than this between two poses that are looked at, nor the joints so many times it.
const STEP: f32 = 0.05;
const JOINT_STEPS: f32 = 3.0;

/// The same when a path is priced.
const FINE_STEP: f32 = 0.02;

/// A leg is split into pieces of about this many steps.
const STEPS_IN_LEG: f32 = 3.0;

/// The most pieces of one leg, however far a joint spins.
const MOST_PIECES: f32 = 200.0;

/// No pose moves farther than this in one step downhill.
const STRIDE: f32 = 0.3;

/// How firmly the first guess holds each pose in place. Less spreads a push farther along the path.
const FIRMNESS: f32 = 1.5;

/// The steps downhill from which the curvature is estimated.
const REMEMBERED: usize = 6;

/// A leg is as stiff as one over its span, so no span counts as shorter than this.
const LEAST_SPAN: f32 = 0.02;

/// A step that does not lower the cost is tried again at this share of its length.
const BACKTRACK: f32 = 0.3;

/// Over so many radians the arc of a bead is near enough to its chord.
const CHORD: f32 = 0.7;

/// The most steps in one piece, which bounds the work where the pieces have run out.
const MOST_STEPS: f32 = 8.0 * STEPS_IN_LEG;

/// A pose this near to the one before adds work, and no freedom to bend.
const CROWDED: f32 = 0.8 * STEP;

/// A path with its cost.
#[derive(Clone)]
pub(crate) struct Priced {
    pub(crate) poses: Vec<Pose>,
    pub(super) cost: f32,
    /// The risk of each leg.
    pub(super) risks: Vec<f32>,
    /// The part of the cost that is for entering obstacles.
    pub(super) entries: f32,
}

impl Costs<'_> {
    pub(super) fn price(&mut self, poses: &[Pose]) -> Priced {
        let (path, caution) = (
            self.split(poses, FINE_STEP),
            std::mem::replace(&mut self.caution, 1.0),
        );
        let risk = self.risk(&path);
        self.caution = caution;
        let length: f32 = poses.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        Priced {
            poses: path.poses,
            cost: length + risk.entries + risk.legs.iter().sum::<f32>(),
            risks: risk.legs,
            entries: risk.entries,
        }
    }

    /// `poses` after at most so many looks at the cost.
    pub(super) fn polish(&mut self, poses: &[Pose], looks: usize) -> Priced {
        let mut path = self.split(&self.thinned(poses), STEP / self.caution.sqrt());
        let spans = Vec::from_iter(
            path.poses
                .windows(2)
                .map(|leg| leg[0].distance(leg[1]).max(LEAST_SPAN)),
        );
        let (mut gradient, mut next_gradient) = (Vec::new(), Vec::new());
        let mut cost = self.energy(&path, &spans, &mut gradient);
        let mut history = VecDeque::new();
        let (mut direction, mut share) = (Vec::new(), 0.0);
        let mut next = path.clone();
        for _ in 0..looks {
            if share == 0.0 {
                direction = descent(&gradient, &history, &spans);
                let longest = direction.iter().map(|it| it.norm()).fold(1e-9, f32::max);
                share = (STRIDE / longest).min(1.0);
            }
            for ((next, &pose), &way) in next.poses.iter_mut().zip(&path.poses).zip(&direction) {
                *next = (pose + way * share).clamp(self.body.limits);
            }
            let next_cost = self.energy(&next, &spans, &mut next_gradient);
            if next_cost >= cost || next_cost.is_nan() {
                share *= BACKTRACK;
                continue;
            }
            let change =
                [(&next.poses, &path.poses), (&next_gradient, &gradient)].map(|(new, old)| {
                    Vec::from_iter(new.iter().zip(old).map(|(&new, &old)| new - old))
                });
            if dot(&change[0], &change[1]) > 1e-9 {
                history.push_front(change);
                history.truncate(REMEMBERED);
            }
            std::mem::swap(&mut path, &mut next);
            std::mem::swap(&mut gradient, &mut next_gradient);
            (cost, share) = (next_cost, 0.0);
        }
        self.price(&path.poses)
    }

    /// The risk, and a bound on the length that also keeps each leg near its `spans`. Without that,
    /// legs would stretch until their steps jump over thin obstacles.
    fn energy(&mut self, path: &Sampled, spans: &[f32], gradient: &mut Vec<Pose>) -> f32 {
        let risk = self.risk(path);
        let mut energy = risk.legs.iter().sum::<f32>();
        *gradient = risk.gradient;
        for (leg, span) in spans.iter().enumerate() {
            let way = path.poses[leg + 1] - path.poses[leg];
            energy += 0.5 * (way.dot(way) / span + span);
            gradient[leg] += way * (-1.0 / span);
            gradient[leg + 1] += way * (1.0 / span);
        }
        for (slope, &pose) in gradient.iter_mut().zip(&path.poses) {
            // A joint at its limit cannot follow a push outwards.
            let pushed = pose - *slope;
            if pushed.clamp(self.body.limits) != pushed {
                let (slopes, at) = (slope.values(), pose.values());
                let [low, high] = self.body.limits.map(Pose::values);
                let is_held = |j: usize| at[j] == if slopes[j] > 0.0 { low[j] } else { high[j] };
                *slope = Pose::from_fn(|j| if is_held(j) { 0.0 } else { slopes[j] });
            }
        }
        energy
    }

    /// About how many units the fastest bead goes on a leg.
    pub(super) fn extent(&self, from: Pose, to: Pose) -> f32 {
        let pieces = (from.distance(to) / CHORD).ceil().clamp(1.0, MOST_PIECES);
        let skeleton = &self.body.skeleton;
        let (mut last, mut sum) = (skeleton.placed(from), 0.0);
        for piece in 1..=pieces as u32 {
            let next = skeleton.placed(from.lerp(to, piece as f32 / pieces));
            sum += next.shift(&last);
            last = next;
        }
        sum.max(from.distance(to) / JOINT_STEPS)
    }

    /// The same path, with legs that are short enough.
    fn split(&self, poses: &[Pose], step: f32) -> Sampled {
        let mut path = Sampled {
            poses: vec![poses[0]],
            steps: Vec::new(),
        };
        for leg in poses.windows(2) {
            let extent = self.extent(leg[0], leg[1]);
            let pieces = (extent / (STEPS_IN_LEG * STEP))
                .round()
                .clamp(1.0, MOST_PIECES);
            for piece in 1..pieces as u32 {
                path.poses.push(leg[0].lerp(leg[1], piece as f32 / pieces));
            }
            path.poses.push(leg[1]);
            let steps = (extent / (pieces * step)).ceil().clamp(1.0, MOST_STEPS);
            path.steps.resize(path.poses.len() - 1, steps as u32);
        }
        path
    }

    /// The path without the poses that crowd the one before.
    fn thinned(&self, poses: &[Pose]) -> Vec<Pose> {
        let mut kept = vec![poses[0]];
        for &pose in &poses[1..poses.len() - 1] {
            if self.extent(kept[kept.len() - 1], pose) > CROWDED {
                kept.push(pose);
            }
        }
        kept.push(poses[poses.len() - 1]);
        kept
    }
}

fn dot(a: &[Pose], b: &[Pose]) -> f32 {
    a.iter().zip(b).map(|(a, &b)| a.dot(b)).sum()
}

fn add(sum: &mut [Pose], other: &[Pose], factor: f32) {
    for (sum, &other) in sum.iter_mut().zip(other) {
        *sum += other * factor;
    }
}

/// The way downhill. `history` holds the latest changes of the path and of its gradient.
fn descent(gradient: &[Pose], history: &VecDeque<[Vec<Pose>; 2]>, spans: &[f32]) -> Vec<Pose> {
    let mut way = Vec::from_iter(gradient.iter().map(|&slope| slope * -1.0));
    let mut factors = Vec::new();
    for [moved, steeper] in history {
        factors.push(dot(moved, &way) / dot(moved, steeper));
        add(&mut way, steeper, -factors[factors.len() - 1]);
    }
    way = spread(&way, spans);
    if let Some([moved, steeper]) = history.front() {
        let scale = dot(moved, steeper) / dot(steeper, &spread(steeper, spans)).max(1e-12);
        way.iter_mut().for_each(|it| *it = *it * scale);
    }
    for ([moved, steeper], factor) in history.iter().zip(factors).rev() {
        let back = dot(steeper, &way) / dot(moved, steeper);
        add(&mut way, moved, factor - back);
    }
    way
}

/// How a string with fixed ends gives way to `pushes`: a tridiagonal system.
fn spread(pushes: &[Pose], spans: &[f32]) -> Vec<Pose> {
    let last = pushes.len() - 1;
    let (mut shifts, mut ratios) = (vec![Pose::default(); last + 1], vec![0.0; last + 1]);
    for i in 1..last {
        let (before, after) = (1.0 / spans[i - 1], 1.0 / spans[i]);
        let pivot = FIRMNESS + before + after - before * ratios[i - 1];
        ratios[i] = after / pivot;
        shifts[i] = (pushes[i] + shifts[i - 1] * before) * (1.0 / pivot);
    }
    for i in (1..last).rev() {
        shifts[i] = shifts[i] + shifts[i + 1] * ratios[i];
    }
    shifts
}
