mod cloud;
mod dive;

use cloud::Cloud;
use thigmo_feeler::{Plan, Proposal, ProvedStep, Situation, Tactic, Touch};
use thigmo_geometry::Point;
use thigmo_sensing::{Margins, Task};
use thigmo_walls::{extend_basis, is_narrow};

/// The loop's radius, as a share of r. What it proves is looser by half as many radians.
const SIZE: f64 = 0.08;

/// The loop is not made if errors of position would need a radius above this share of r.
const LARGEST: f64 = 0.35;

/// The stop and its loop are within this many of the loop's radii.
const REACH: f64 = 3.0;

/// The least angle between the wall and a probe.
const LEAST_LIFT: f64 = 0.07;

/// A bearing with a smaller spread needs no loop, nor does one that costs its ball less than ε.
const NARROW_ENOUGH: f64 = 0.3;

/// Holes are dived for while one of so many last touches is narrow.
const RECENT: usize = 8;

/// One plan in a row is left to the other tactics.
const MOST_SETBACKS: u32 = 3;

/// A direction with less than this square to the others is too unsteady to probe along.
const LEAST_ACROSS: f64 = 0.2;

/// The tactic of feeling round a bare stop above the plane, in a small loop just off the wall.
///
/// The way in and the way out narrow a stop from two sides only. Moves to every side narrow it to
/// a cone, whose forbidden ball is nearly that of a contact point. They cost much turning, so they
/// are made only where stops crowd, as they do where a wall has to be sealed. The robot then
/// goes straight at each hole that is left.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Probes {
    /// The stops within r that make a crowd: 4.
    pub crowd: usize,
    /// The chance of a block that each probe may run: 0.1. After a block it is a third of that.
    pub risk: f64,
}

impl Default for Probes {
    fn default() -> Self {
        Self {
            crowd: 4,
            risk: 0.1,
        }
    }
}

impl<const N: usize> Tactic<N> for Probes {
    fn name(&self) -> &'static str {
        "probe"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        self.plan(situation).map_or(Proposal::Pass, Proposal::Try)
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        let mut latest = situation.evidence().touches().iter().rev().take(RECENT);
        let is_sealing = latest.any(is_narrow);
        loop_size(situation).filter(|_| {
            is_sealing && step.chore.is_none() && situation.setbacks() < MOST_SETBACKS
        })?;
        dive::dive(&step.course, situation)
    }
}

impl Probes {
    fn plan<const N: usize>(&self, situation: &Situation<'_, N>) -> Option<Plan<N>> {
        let (evidence, size) = (situation.evidence(), loop_size(situation)?);
        let share = evidence.task().body().clearance() / evidence.task().body().radius();
        let is_bare = |touch: &&Touch<N>| {
            touch.contact.is_none()
                && (touch.bearing).is_none_or(|it| it.spread > NARROW_ENOUGH.max(share))
        };
        let touch = evidence.fresh_touch().filter(is_bare)?;
        let near = evidence.touches_near(touch.stop, evidence.task().body().radius());
        let crowd = near.filter(|other| other.stop.distance(touch.stop) > REACH * size);
        (situation.setbacks() < MOST_SETBACKS && crowd.count() >= self.crowd).then_some(())?;
        let mut cloud = Cloud::new(touch, situation, REACH * size);
        let up = cloud.mean()?;
        let risk = self.risk / if situation.is_wedged() { 3.0 } else { 1.0 };
        let sides = sideways(up, touch.heading);
        let mut goals = Vec::new();
        for along in sides.iter().copied().chain(sides.iter().map(|&side| -side)) {
            let (sin, cos) = cloud.lift(along, up, risk).max(LEAST_LIFT).sin_cos();
            cloud.suppose_free(along * cos + up * sin);
            goals.push(touch.stop + (along * cos + up * sin) * size);
        }
        goals.push(touch.stop + cloud.mean().unwrap_or(up) * (2.0 * size));
        Some(Plan::through(goals))
    }
}

/// The touch that the robot has just felt round, if that has narrowed it.
pub(crate) fn felt_touch<'a, const N: usize>(situation: &Situation<'a, N>) -> Option<&'a Touch<N>> {
    let (evidence, size) = (situation.evidence(), loop_size(situation)?);
    let is_beside = |touch: &Touch<N>| touch.stop.distance(evidence.position()) < REACH * size;
    (evidence.touches().last()).filter(|touch| is_narrow(touch) && is_beside(touch))
}

/// In the plane a hop narrows its own stops, and a thin robot's balls would hardly grow.
pub(crate) fn is_worth_probing<const N: usize>(task: &Task<N>) -> bool {
    N > 2 && task.body().radius() > task.body().clearance()
}

/// `None` where a loop is of no use, as it is not for a very imprecise robot.
fn loop_size<const N: usize>(situation: &Situation<'_, N>) -> Option<f64> {
    let (task, position) = (situation.evidence().task(), situation.evidence().position());
    let radius = task.body().radius();
    let error = Margins::new(task).allowance(position.magnitude());
    let size = (SIZE * radius).max((2.0 * radius * error).sqrt());
    (is_worth_probing(task) && size < LARGEST * radius).then_some(size)
}

/// Unit vectors that are square to `up` and to each other. The first leads on from `heading`.
fn sideways<const N: usize>(up: Point<N>, heading: Point<N>) -> Vec<Point<N>> {
    let mut basis = vec![up];
    let vectors = std::iter::once(heading).chain((0..N).map(Point::unit));
    extend_basis(&mut basis, vectors, LEAST_ACROSS);
    basis.split_off(1)
}
