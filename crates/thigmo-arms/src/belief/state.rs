//! Takes in motions, and draws the scenes again.

use super::clue::Clue;
use super::field::{Field, Obstacle};
use super::prior::Prior;
use super::scene::{Facts, Scene};
use super::sheet::SCENES;
use super::strangeness::Strangeness;
use super::suspicion::Suspicion;
use super::swept::{Ball, BallTree, Swept, ball};
use crate::Motion;
use crate::dice::Dice;
use crate::pose::Pose;
use crate::skeleton::Skeleton;
use crate::space::Space;
use glam::Vec3A;
use std::sync::Arc;
use thigmo_sensing::foreknowledge::Map;

/// No bead goes farther than this between two poses of a sweep.
const STEP: f32 = 0.015;

/// The most poses of one sweep, however far a joint spins.
const MOST_STEPS: f32 = 2000.0;

/// The model is taken to be wrong by this much, even for an exact arm.
const LEAST_SLACK: f32 = 0.0015;

/// Beyond this many clues, the older half are forgotten.
const MOST_CLUES: usize = 256;

/// After a touch in what was swept before, that is forgotten this far round the touch.
const DOUBT: f32 = 0.1;

/// How far beyond a bead an obstacle matters.
const RANGE: f32 = 0.04;

/// A step of a sweep is at most this many times the last, since the beads may speed up again.
const STEP_GROWTH: f32 = 1.5;

/// This share of a bead's core counts as swept whatever the slack, or a thin link would sweep nothing.
const LEAST_CORE: f32 = 0.3;

/// The usual error of a bead, for each radian of tolerance: half the worst at full reach.
const SLACK_PER_RADIAN: f32 = 0.5;

pub(crate) struct Belief {
    pub(super) space: Space,
    /// How far a bead may be from where it is reported.
    slack: f32,
    swept: Swept,
    pub(super) clues: Vec<Clue>,
    /// One for each clue, up to the last revision.
    suspicions: Vec<Suspicion>,
    pub(super) scenes: Vec<Scene>,
    pub(crate) strangeness: Strangeness,
    pub(crate) field: Field,
    motions: usize,
    dice: Dice,
}

impl Belief {
    /// For an arm of this `skeleton`, whose joints may be `tolerance` from where they are reported.
    pub(crate) fn new(
        space: Space,
        skeleton: &Skeleton,
        tolerance: f32,
        map: Option<Arc<dyn Map<3>>>,
    ) -> Self {
        let radii = skeleton.moving_beads().iter().map(|bead| bead.radius);
        let range = radii.fold(0.0, f32::max) + RANGE;
        Self {
            space,
            slack: LEAST_SLACK + SLACK_PER_RADIAN * tolerance,
            swept: Swept::default(),
            clues: Vec::new(),
            suspicions: Vec::new(),
            scenes: Vec::from_iter((0..SCENES).map(|_| Scene::default())),
            strangeness: Strangeness::new(space.size),
            field: Field::new(space.size, range, map.map(|map| Prior::new(map, space))),
            motions: 0,
            dice: Dice::new(),
        }
    }

    /// How much the map is trusted, from 0 to 1.
    pub(crate) fn trust(&self) -> f32 {
        self.field.prior.as_ref().map_or(0.0, Prior::trust)
    }

    /// Takes in a motion of an arm of this `skeleton`. It shows after [`revise`](Self::revise).
    pub(crate) fn add(&mut self, skeleton: &Skeleton, motion: &Motion) {
        let (from, stop) = (Pose::of(&motion.from), Pose::of(&motion.to));
        self.sweep(skeleton, from, stop);
        if let Some(block) = &motion.block {
            let clue = Clue::new(
                self.motions,
                skeleton,
                &self.space,
                (stop, block),
                self.slack,
            );
            self.clues.extend(clue);
            for ball in self.balls(skeleton, &skeleton.placed(stop).centers) {
                self.swept.add(ball, self.motions, true);
            }
        }
        self.motions += 1;
    }

    /// Takes all that the arm passes through from one pose to the other to be free.
    pub(crate) fn sweep(&mut self, skeleton: &Skeleton, from: Pose, to: Pose) {
        let (mut placed, mut last) = (skeleton.placed(from), skeleton.placed(from));
        let least = 1.0 / MOST_STEPS;
        let (mut share, mut step) = (0.0, (STEP / from.distance(to)).clamp(least, 1.0));
        loop {
            for ball in self.balls(skeleton, &placed.centers) {
                if self.swept.add(ball, self.motions, false) {
                    self.strangeness.add(ball);
                    if let Some(prior) = &mut self.field.prior {
                        prior.check(ball);
                    }
                }
            }
            if share >= 1.0 || !step.is_finite() {
                return;
            }
            share = (share + step).min(1.0);
            std::mem::swap(&mut placed, &mut last);
            skeleton.place(from.lerp(to, share), &mut placed);
            step = (step * (STEP / placed.shift(&last)).min(STEP_GROWTH)).max(least);
        }
    }

    /// Brings the scenes and the field up to date.
    pub(crate) fn revise(&mut self) {
        if self.clues.len() > MOST_CLUES {
            self.keep_clues(MOST_CLUES / 2);
        }
        let (freshly, known) = (self.swept.index(), self.suspicions.len());
        for suspicion in &mut self.suspicions {
            suspicion.revise(&freshly, &self.clues, known);
        }
        (self.suspicions).extend(self.clues[known..].iter().map(Suspicion::new));
        for (own, suspicion) in self.suspicions.iter_mut().enumerate() {
            suspicion.restock(own, &self.clues, &self.swept, &mut self.dice);
        }
        let baffling =
            (known..self.clues.len()).filter(|&own| self.suspicions[own].stock.is_empty());
        self.doubt_the_past(&Vec::from_iter(baffling));
        self.draw_scenes(&freshly);
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        let stock = |it: &Suspicion| size_of_val(&it.stock[..]);
        self.swept.memory_bytes()
            + self.strangeness.memory_bytes()
            + self.field.memory_bytes()
            + self.suspicions.iter().map(stock).sum::<usize>()
    }

    /// Forgets all clues but the latest `count`.
    pub(crate) fn keep_clues(&mut self, count: usize) {
        self.clues.drain(..self.clues.len() - count);
        self.suspicions.clear();
        self.scenes.fill_with(Scene::default);
    }

    fn draw_scenes(&mut self, freshly: &BallTree) {
        let facts = Facts {
            clues: &self.clues,
            suspicions: &self.suspicions,
            novelties: &Vec::from_iter(self.suspicions.iter().map(Suspicion::novelty)),
            swept: &self.swept,
        };
        let mut obstacles = Vec::new();
        for (number, scene) in self.scenes.iter_mut().enumerate() {
            scene.revise(freshly, &facts, &mut self.dice);
            obstacles.extend(scene.boxes().map(|(&cuboid, _, padding)| Obstacle {
                scene: number,
                cuboid,
                padding,
            }));
        }
        self.field.believe(obstacles);
    }

    /// No box accounts for these clues. If the arm had been there before them, the scene has changed
    /// since, or the model is off.
    fn doubt_the_past(&mut self, baffling: &[usize]) {
        let is_doubted = |ball: Ball, motion: usize| {
            let mut clues = baffling.iter().map(|&own| &self.clues[own]);
            clues.any(|clue| {
                motion < clue.motion && clue.is_near(Vec3A::from_vec4(ball), ball.w + DOUBT)
            })
        };
        if baffling.is_empty() || !self.swept.forget(is_doubted) {
            return;
        }
        self.swept.index();
        self.strangeness.clear();
        self.swept
            .balls()
            .for_each(|ball| self.strangeness.add(ball));
        for &own in baffling {
            self.suspicions[own] = Suspicion::new(&self.clues[own]);
            self.suspicions[own].restock(own, &self.clues, &self.swept, &mut self.dice);
        }
    }

    /// What is surely inside the arm when its beads are at `centers`.
    fn balls<'a>(
        &self,
        skeleton: &'a Skeleton,
        centers: &'a [Vec3A],
    ) -> impl Iterator<Item = Ball> + use<'a> {
        let slack = self.slack;
        let beads = skeleton.moving_beads().iter().zip(centers);
        beads.map(move |(bead, &center)| {
            ball(center, (bead.core - slack).max(LEAST_CORE * bead.core))
        })
    }
}
