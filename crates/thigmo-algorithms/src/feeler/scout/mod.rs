//! The robot's dealings with the world: it carries out plans, and learns from the answers.

mod docks;

use super::atlas::Atlas;
use super::field::Field;
use super::inference::infer;
use super::log::{Bump, Log, Reading};
use super::plan::{Move, Plan};
use super::search::Search;
use super::touch::Touch;
use super::touches::Touches;
use super::trail::Trail;
use docks::Leniency;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::{Answer, Goal, Task};

/// Blocked moves in a row that teach nothing, after which the run is stopped.
const PATIENCE: u32 = 100;

/// What the robot knows, and where it is.
pub(super) struct Scout<const N: usize> {
    pub(super) task: Task<N>,
    /// The target, once it is known.
    pub(super) target: Option<Point<N>>,
    pub(super) search: Search<N>,
    pub(super) trail: Trail<N>,
    pub(super) log: Log<N>,
    /// Whether an answer has contradicted an earlier one, so that no touch proves anything.
    pub(super) contradicted: bool,
    /// How many bumps have been well away from all before them. A bounded world has few such.
    pub(super) discoveries: usize,
    bumps: Vec<Bump<N>>,
    plan: Option<Plan<N>>,
    /// Bumps since the last discovery, or since a plan ended at an allowed point.
    stale_bumps: u32,
    /// Blocks on free ground, and moves of no length, since the last progress.
    hindrances: u32,
    /// A small move off the wall that has blocked an imprecise robot on its own trail.
    sidestep: Option<Point<N>>,
    leniency: Leniency,
}

impl<const N: usize> Scout<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        Self {
            task: *task,
            target: task.target(),
            search: blank_search(task),
            trail: Trail::new(task.start(), task.body().clearance() / 4.0),
            log: Log::new(task),
            contradicted: false,
            discoveries: 0,
            bumps: Vec::new(),
            plan: None,
            stale_bumps: 0,
            hindrances: 0,
            sidestep: None,
            leniency: Leniency::default(),
        }
    }

    pub(super) fn position(&self) -> Point<N> {
        self.log.position()
    }

    pub(super) fn touches(&self) -> &Touches<N> {
        &self.search.atlas.touches
    }

    /// Whether the last bump taught nothing, so that guesses about this wall are not to be trusted.
    pub(super) fn is_baffled(&self) -> bool {
        self.stale_bumps > 0
    }

    /// The touch that the robot stands at, if it has just bumped.
    pub(super) fn fresh_touch(&self) -> Option<Touch<N>> {
        let last = self.touches().all().last().copied();
        last.filter(|touch| touch.stop == self.position())
    }

    pub(super) fn follow(&mut self, plan: Plan<N>) {
        self.plan = Some(plan);
    }

    /// The next move of the plan; `None` when a new plan is needed.
    pub(super) fn next_move(&mut self) -> Option<Move<N>> {
        let position = self.position();
        let mut next = self.sidestep.map(|goal| Move {
            goal,
            back_to: None,
        });
        // A first move of no length still tells a search whether the target is here.
        let begun = !self.log.exchanges().is_empty();
        while next.is_none_or(|next| begun && next.goal == position) {
            if let Some(foothold) = next.and_then(|next| next.back_to) {
                self.trail.cut_at(foothold);
            }
            next = self
                .plan
                .as_mut()?
                .next(position, &mut self.trail, &self.search.atlas.touches);
            if next.is_none() {
                self.plan = None;
                if self.touches().allow(position) {
                    self.stale_bumps = 0;
                }
            }
        }
        next.map(|next| Move {
            goal: self.within_bounds(next.goal),
            ..next
        })
    }

    /// Learns from the answer to a move. Fails, with the reason, if the run cannot go on.
    pub(super) fn observe(&mut self, made: Move<N>, answer: &Answer<N>) -> Result<(), String> {
        let from = self.position();
        let reading = self.log.record(made.goal, answer);
        match reading {
            Reading::Arrived if made.goal == from => self.hindrances += 1,
            Reading::Arrived => {}
            Reading::Bumped(bump) => self.learn(bump),
            Reading::Hindered => {
                self.contradicted = true;
                self.hindrances += 1;
            }
            Reading::Doubtful => self.hindrances += 1,
            Reading::Astray => {
                return Err(format!(
                    "the robot reported {}, which is off its way to {}; check its position sensor, or raise the tolerance",
                    answer.at, made.goal
                ));
            }
        }
        if let Some(target) = answer.target.filter(|_| self.task.goal() == Goal::Search) {
            let target = self.within_bounds(target);
            self.target.get_or_insert(target);
        }
        // A sidestep is no part of the trail, or undoing it would pass for progress.
        if self.sidestep.take().is_none() {
            self.keep_trail(from, made, reading);
        }
        if self.hindrances.max(self.stale_bumps) > PATIENCE {
            return Err(format!(
                "the robot is blocked again and again at {}, on ground that it has already travelled; clear its way, or raise the tolerance",
                answer.at
            ));
        }
        Ok(())
    }

    /// Forgets the bumps that taught nothing, which are no sign of trouble if another planner chose them.
    pub(super) fn forgive(&mut self) {
        (self.stale_bumps, self.hindrances) = (0, 0);
    }

    /// Drops the plan, for something more pressing.
    pub(super) fn interrupt(&mut self) {
        self.plan = None;
    }

    /// An allowed point that the robot can go straight to, as far as it knows.
    ///
    /// A move out of a touch's ball may bump again and teach nothing. After a few of those only the
    /// robot's own position will do, which makes it go back along its trail.
    pub(super) fn anchor(&self) -> Option<Point<N>> {
        // An imprecise robot may report a place just outside the bounds.
        let (position, touches) = (self.within_bounds(self.position()), self.touches());
        if touches.allow(position) {
            return Some(position);
        }
        if self.stale_bumps > 2 * N as u32 {
            return None;
        }
        let in_sight = |&point: &Point<N>| touches.clear(Segment::new(position, point));
        let behind = || {
            self.trail
                .footholds(touches, |_| true)
                .next_back()
                .map(|foothold| foothold.point)
        };
        let outside = || self.pushed_out(position).filter(in_sight);
        if self.stale_bumps == 0 {
            outside().or_else(|| behind().filter(in_sight))
        } else {
            behind().filter(in_sight).or_else(outside)
        }
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.search.atlas.memory_bytes()
            + self.search.field.memory_bytes()
            + self.trail.memory_bytes()
            + self.log.memory_bytes()
            + self.bumps.capacity() * size_of::<Bump<N>>()
    }

    fn within_bounds(&self, point: Point<N>) -> Point<N> {
        self.task
            .bounds()
            .map_or(point, |bounds| bounds.nearest(point))
    }

    /// `point`, moved out of one forbidden ball after another until it is in none.
    fn pushed_out(&self, mut point: Point<N>) -> Option<Point<N>> {
        for _ in 0..16 {
            let depth = |touch: &Touch<N>| touch.forbidden.radius - touch.center().distance(point);
            let deepest = self
                .touches()
                .near(point, 0.0)
                .max_by(|a, b| depth(a).total_cmp(&depth(b)));
            let Some(touch) = deepest else {
                return Some(point);
            };
            let spare = touch.forbidden.radius - touch.keep_out;
            point = self.within_bounds(point + touch.outwards(point) * (depth(touch) + spare));
        }
        None
    }

    fn learn(&mut self, bump: Bump<N>) {
        let error = 2.0 * self.task.tolerance() + self.task.rounding();
        let known = |touch: &Touch<N>| touch.center().distance(bump.stop) < touch.keep_out - error;
        if self.touches().near(bump.stop, 0.0).any(known) {
            self.stale_bumps += 1;
        } else {
            (self.stale_bumps, self.hindrances) = (0, 0);
            self.discoveries += 1;
        }
        self.bumps.push(bump);
        self.chart(&bump);
        self.charge_attempt(bump.stop);
    }

    fn chart(&mut self, bump: &Bump<N>) {
        let touch = infer(
            &self.task,
            self.clearance_at(bump.stop),
            bump,
            self.touches(),
            self.target.is_some(),
        );
        self.search.atlas.add(touch);
    }

    /// Extends the trail by a move, or shortens it by a move back.
    fn keep_trail(&mut self, from: Point<N>, made: Move<N>, reading: Reading<N>) {
        let (position, tolerance) = (self.position(), self.task.tolerance());
        let Some(foothold) = made.back_to else {
            // A walk back may have been broken off between two vertices.
            self.trail.push(self.within_bounds(from));
            self.trail.push(self.within_bounds(position));
            if !matches!(reading, Reading::Arrived) {
                self.plan = None;
            }
            return;
        };
        if position.distance(made.goal) <= 4.0 * tolerance + self.task.rounding()
            && self.trail.end() != made.goal
        {
            self.trail.cut_at(foothold);
            (self.stale_bumps, self.hindrances) = (0, 0);
        } else if let (Reading::Bumped(_), Some(touch)) = (reading, self.touches().all().last()) {
            // The trail runs along walls, and an imprecise robot does not quite repeat it.
            self.sidestep = Some(position + touch.normal * (2.0 * tolerance));
        }
    }
}

fn blank_search<const N: usize>(task: &Task<N>) -> Search<N> {
    let scale = task.body().wide_radius();
    let first = Aabb::around(task.start(), scale);
    Search {
        atlas: Atlas::new(first, task.bounds(), scale),
        field: Field::new(),
    }
}
