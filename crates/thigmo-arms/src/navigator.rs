//! Keeps the belief up to date through a run, and gives the next path.

use crate::belief::Belief;
use crate::dice::Dice;
use crate::pose::Pose;
use crate::search::{self, Body, Costs, Folds};
use crate::skeleton::Skeleton;
use crate::space::Space;
use crate::way_back::{WayBack, old_ways};
use crate::{Hearsay, Motion};
use thigmo_kinematics::Arm;

/// After a touch the arm goes back this far the way it came, before it turns.
const BACK_OFF: f32 = 0.04;

/// A stop this near to an earlier one shows that the arm is caught, so it goes back farther by a factor.
const SAME_PLACE: f32 = 0.15;
const GROWTH: f32 = 1.6;

/// So many poses show which beads can meet.
const FOLD_SAMPLES: usize = 300;

/// So many of the latest stops are kept away from.
const MOST_STOPS: usize = 128;

/// How often a path is bent again because the arm would touch itself on it.
const UNFOLDINGS: usize = 3;

/// After so many such stops it begins small again, or it would go back to the start each time.
const MOST_GROWTHS: i32 = 10;

pub(crate) struct Navigator {
    arm: Arm,
    body: Body,
    belief: Belief,
    tolerance: f64,
    target: Pose,
    way_back: WayBack,
    /// How far the arm is to go back before it turns.
    back_off: f32,
    /// The stops in a row that were near an earlier one.
    repeats: i32,
    /// Poses that are blocked, by the scene or by the arm itself.
    stops: Vec<Pose>,
    /// Paths to the target that have been good.
    seeds: Vec<Vec<Pose>>,
    dice: Dice,
}

impl Navigator {
    /// For a task in joint space, by its start and target and the corners of any bounds.
    pub(crate) fn new(
        arm: &Arm,
        hearsay: &Hearsay,
        ends: [&[f64]; 2],
        bounds: Option<[&[f64]; 2]>,
        tolerance: f64,
    ) -> Self {
        let arm = &arm.fitted(ends[0], Some(ends[1]), tolerance);
        let (space, mut dice) = (Space::of(arm), Dice::new());
        let skeleton = Skeleton::new(arm, &space);
        let ends = ends.map(Pose::of);
        let own = |end: usize| Vec::from_iter(arm.joints().iter().map(|joint| joint.limits[end]));
        let limits = bounds.map_or([0, 1].map(|end| Pose::of(&own(end))), |it| it.map(Pose::of));
        let [low, high] = limits.map(Pose::values);
        let sample = |_| Pose::from_fn(|joint| dice.between(low[joint], high[joint]));
        let folds = Folds::new(
            arm,
            &skeleton,
            &Vec::from_iter((0..FOLD_SAMPLES).map(sample)),
            ends,
        );
        let mut belief = Belief::new(space, &skeleton, tolerance as f32, hearsay.map.clone());
        for (other, motions) in &hearsay.past {
            let skeleton = Skeleton::new(other, &space);
            motions
                .iter()
                .for_each(|motion| belief.add(&skeleton, motion));
        }
        let own = hearsay
            .past
            .iter()
            .filter(|(other, _)| other.is_built_like(arm));
        let own_motions = own.flat_map(|(_, motions)| motions);
        for end in ends {
            belief.sweep(&skeleton, end, end);
        }
        Self {
            arm: arm.clone(),
            body: Body::new(skeleton, folds, limits),
            belief,
            tolerance,
            target: ends[1],
            way_back: WayBack::new(ends[0]),
            back_off: 0.0,
            repeats: 0,
            stops: Vec::new(),
            seeds: old_ways(own_motions, ends),
            dice,
        }
    }

    pub(crate) fn add(&mut self, mut motion: Motion) {
        let (from, to) = (Pose::of(&motion.from), Pose::of(&motion.to));
        self.way_back.add(from, to);
        self.back_off = 0.0;
        if let Some(block) = &motion.block {
            self.note_stop(to);
            let is_bare = block.link.is_none() && block.point.is_none();
            if is_bare && self.arm.is_at_itself(&motion.to, self.tolerance) {
                motion.block = None;
            }
        }
        self.belief.add(&self.body.skeleton, &motion);
    }

    /// The poses to go through on the way to the target, which is not among them, and whether they are
    /// all but sure to be blocked.
    pub(crate) fn path(&mut self) -> (Vec<Vec<f64>>, bool) {
        self.belief.revise();
        let (mut path, way_back) = self.way_back.retreat(self.back_off);
        let (arm, joints, tolerance) = (&self.arm, self.arm.joints().len(), self.tolerance);
        let self_stop = |from: Pose, to: Pose| {
            let share = arm.self_stop(&from.to_vec(joints), &to.to_vec(joints), tolerance)?;
            Some(from.lerp(to, share as f32))
        };
        let first_fold = |path: &[Pose]| path.windows(2).find_map(|leg| self_stop(leg[0], leg[1]));
        let mut costs = Costs::new(&self.body, &mut self.belief, &self.stops);
        let is_hopeless;
        (self.seeds, is_hopeless) = search::search(
            &mut costs,
            (&way_back, self.target),
            &self.seeds,
            &mut self.dice,
        );
        let mut best = self.seeds[0].clone();
        for _ in 0..UNFOLDINGS {
            if first_fold(&best).is_some() {
                best = search::unfolded(&mut costs, &best);
            }
        }
        let best = search::tidied(&mut costs, &best, |from, to| self_stop(from, to).is_none());
        path.extend(&best[1..best.len() - 1]);
        (
            path[1..].iter().map(|pose| pose.to_vec(joints)).collect(),
            is_hopeless,
        )
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.belief.memory_bytes() + self.way_back.memory_bytes()
    }

    fn note_stop(&mut self, stop: Pose) {
        let is_repeat = self.stops.iter().any(|old| old.distance(stop) < SAME_PLACE);
        self.repeats = if is_repeat { self.repeats + 1 } else { 0 };
        self.back_off =
            (BACK_OFF + 2.0 * self.tolerance as f32) * GROWTH.powi(self.repeats % MOST_GROWTHS);
        if self.stops.len() == MOST_STOPS {
            self.stops.remove(0);
        }
        self.stops.push(stop);
    }
}
