use crate::depths::Depths;
use crate::pursuit::Pursuit;
use crate::survey::Survey;
use crate::terrain::Terrain;
use thigmo_feeler::{Chore, Plan, Proposal, ProvedStep, Situation, Tactic, Touch};
use thigmo_geometry::Segment;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Goal, Task};
use thigmo_tactics::Lanes;

/// Steers by a prior and a memory for as long as either is believed, and else leaves it to the core.
#[expect(missing_debug_implementations)]
pub struct Guide<const N: usize> {
    terrain: Terrain<N>,
    job: Job<N>,
}

enum Job<const N: usize> {
    Pursue(Box<Pursuit<N>>),
    Search(Survey<N>),
    Cover(Box<Depths<N>>, Lanes),
}

impl<const N: usize> Guide<N> {
    /// A guide for `task`.
    pub fn new(task: &Task<N>, foreknowledge: &Foreknowledge<N>) -> Self {
        let mut terrain = Terrain::new(task, foreknowledge);
        let job = match task.goal() {
            Goal::Navigate(target) => {
                Job::Pursue(Box::new(Pursuit::new(task.start(), target, &mut terrain)))
            }
            Goal::Search => Job::Search(Survey::Unbegun),
            Goal::Cover => Job::Cover(Box::new(Depths::new(task)), Lanes::default()),
        };
        Self { terrain, job }
    }
}

impl<const N: usize> Tactic<N> for Guide<N> {
    fn name(&self) -> &'static str {
        "by the prior or the memory"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        let (evidence, terrain) = (situation.evidence(), &mut self.terrain);
        terrain.learn(situation);
        if let (Job::Search(_), Some(target)) = (&self.job, evidence.target()) {
            self.job = Job::Pursue(Box::new(Pursuit::new(evidence.position(), target, terrain)));
        }
        if !terrain.is_believed() || situation.is_wedged() {
            return Proposal::Pass;
        }
        match &mut self.job {
            Job::Pursue(pursuit) => pursuit.propose(terrain, situation),
            Job::Search(survey) => survey.propose(terrain, situation),
            Job::Cover(depths, _) => {
                depths.extend(terrain, situation);
                Proposal::Pass
            }
        }
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        let terrain = Some(&self.terrain).filter(|terrain| terrain.is_believed())?;
        match &mut self.job {
            Job::Cover(_, lanes) => lanes.plan(situation, step, &|lane| {
                terrain.open_length(lane, situation)
            }),
            Job::Pursue(_) | Job::Search(_) => {
                // The core knows best how to get clear, but the rest of its course is blind.
                situation.is_wedged().then_some(())?;
                let from = situation.evidence().position();
                let first = Segment::new(from, step.course.moves(from, situation).next()?);
                let share = (terrain.room.wanted / first.length()).min(1.0);
                Some(Plan::through([from.lerp(first.to, share)]))
            }
        }
    }

    fn handicap(&self, situation: &Situation<'_, N>, chore: &Chore<N>) -> f64 {
        match &self.job {
            Job::Cover(depths, _) if self.terrain.is_believed() => {
                depths.handicap(situation.evidence().position(), chore.stand)
            }
            _ => 0.0,
        }
    }

    fn expects(&self, _: &Situation<'_, N>, bump: &Touch<N>) -> bool {
        self.terrain.foresees(bump)
    }

    fn memory_bytes(&self) -> usize {
        self.terrain.memory_bytes()
            + match &self.job {
                Job::Pursue(pursuit) => pursuit.memory_bytes(),
                Job::Search(survey) => survey.memory_bytes(),
                Job::Cover(depths, _) => depths.memory_bytes(),
            }
    }
}
