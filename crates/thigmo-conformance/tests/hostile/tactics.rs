use crate::beliefs::{wild, wild_place};
use fastrand::Rng;
use thigmo_algorithms::feeler::{
    Appeal, Chore, Course, Plan, Proposal, ProvedStep, Situation, Tactic,
};
use thigmo_geometry::{Aabb, Ball};

/// Offers any plan at any seam, a course that it kept from long ago among them.
pub(crate) struct RandomTactic<const N: usize>(Rng, Option<Course<N>>);

impl<const N: usize> RandomTactic<N> {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed), None)
    }

    fn plan(&mut self, situation: &Situation<'_, N>) -> Plan<N> {
        let Self(random, kept) = self;
        let goals = (0..random.usize(..4)).map(|_| wild_place(random, situation.evidence()));
        let goals = Vec::from_iter(goals);
        if let (Some(coverage), [min, max, ..]) = (situation.evidence().coverage(), &goals[..]) {
            coverage.gap_in(&Aabb::new(*min, *max));
        }
        let diverted = |course: &Course<N>| course.diverted(*goals.first()?, situation, |_| true);
        match kept.as_ref().filter(|_| random.bool()).and_then(diverted) {
            Some(course) => Plan::along(course),
            None => Plan::through(goals),
        }
    }
}

impl<const N: usize> Tactic<N> for RandomTactic<N> {
    fn name(&self) -> &'static str {
        "random"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        match self.0.u8(..4) {
            0 => Proposal::Try(self.plan(situation)),
            1 => Proposal::Think,
            _ => Proposal::Pass,
        }
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        if self.0.u8(..8) == 0 {
            self.1 = Some(step.course.clone());
        }
        self.0.bool().then(|| self.plan(situation))
    }

    fn handicap(&self, situation: &Situation<'_, N>, chore: &Chore<N>) -> f64 {
        let size = situation.evidence().task().body().wide_radius();
        wild(&mut Rng::with_seed(chore.gap[0].to_bits()), size)
    }

    fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Appeal<N>> {
        let (evidence, body) = (situation.evidence(), situation.evidence().task().body());
        let radius = wild(&mut self.0, 8.0 * body.wide_radius());
        Some(match self.0.bool() {
            true => Appeal::Try(self.plan(situation)),
            false => Appeal::Squeeze {
                places: vec![Ball::new(wild_place(&mut self.0, evidence), radius)],
                clearance: wild(&mut self.0, 4.0 * body.clearance()),
                most_bumps: self.0.u32(..100),
            },
        })
    }
}

/// Leads the other way, calls every chore worthless, and asks for more clearance than the task has.
pub(crate) struct LyingTactic;

impl<const N: usize> Tactic<N> for LyingTactic {
    fn name(&self) -> &'static str {
        "lying"
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        let position = situation.evidence().position();
        Some(Plan::through([position.lerp(step.course.end(), -1.0)]))
    }

    fn least_handicap(&self, _: &Situation<'_, N>, _: &Aabb<N>) -> f64 {
        f64::INFINITY
    }

    fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Appeal<N>> {
        Some(Appeal::Squeeze {
            places: vec![Ball::new(situation.evidence().position(), f64::INFINITY)],
            clearance: f64::INFINITY,
            most_bumps: u32::MAX,
        })
    }
}

/// Always wants more time, and then has a plan that goes nowhere.
pub(crate) struct Dithering;

impl<const N: usize> Tactic<N> for Dithering {
    fn name(&self) -> &'static str {
        "dithering"
    }

    fn propose(&mut self, _: &Situation<'_, N>) -> Proposal<N> {
        Proposal::Think
    }

    fn improve(&mut self, _: &Situation<'_, N>, _: &ProvedStep<N>) -> Option<Plan<N>> {
        Some(Plan::through([]))
    }

    fn appeal(&mut self, _: &Situation<'_, N>) -> Option<Appeal<N>> {
        Some(Appeal::Try(Plan::through([])))
    }
}

/// Undoes each step: it always wants to look at the last places again, and then at the start.
pub(crate) struct Pacing;

impl<const N: usize> Tactic<N> for Pacing {
    fn name(&self) -> &'static str {
        "pacing"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        let evidence = situation.evidence();
        let arrivals = evidence
            .exchanges()
            .iter()
            .rev()
            .filter(|one| !one.answer.blocked);
        let places = Vec::from_iter(arrivals.take(3).map(|one| one.goal));
        Proposal::Try(Plan::through(places).then(evidence.task().start()))
    }

    fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Appeal<N>> {
        Some(Appeal::Try(Plan::through([situation
            .evidence()
            .task()
            .start()])))
    }
}
