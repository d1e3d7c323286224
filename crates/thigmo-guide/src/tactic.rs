use crate::depths::Depths;
use crate::floor_search::FloorSearch;
use crate::pieces::pieces;
use crate::pursuit::Pursuit;
use crate::terrain::Terrain;
use std::any::Any;
use thigmo_feeler::{BelievedMap, Chore, Plan, Proposal, ProvedStep, Situation, Tactic, Touch};
use thigmo_geometry::Segment;
use thigmo_sensing::{Goal, Task};
use thigmo_tactics::Lanes;

/// A lane is held against the map in pieces of this many times r + ε, and in at most so many.
const PIECE: f64 = 2.0;
const MOST_PIECES: u32 = 1024;

const SHUT_OFF: &str = "the prior shows no way to the target, so the robot will feel along the walls for one; check the target, or trust the prior for a verdict at once";

/// Steers by a prior and a memory for as long as either is believed, and else leaves it to the core.
pub(crate) struct Guide<const N: usize>(Job<N>);

enum Job<const N: usize> {
    Pursue(Box<Pursuit<N>>),
    /// `None` until it begins.
    Search(Option<Box<FloorSearch<N>>>),
    /// The believed floor is swept, and the target not yet found.
    Searched,
    Cover(Box<Depths<N>>, Lanes),
}

impl<const N: usize> Guide<N> {
    pub(crate) fn new(task: &Task<N>, terrain: &Terrain<N>) -> Self {
        Self(match task.goal() {
            Goal::Navigate(to) => Job::Pursue(Box::new(Pursuit::new(task.start(), to, terrain))),
            Goal::Search => Job::Search(None),
            Goal::Cover => Job::Cover(Box::new(Depths::new(task)), Lanes::default()),
        })
    }
}

impl<const N: usize> Tactic<N> for Guide<N> {
    fn name(&self) -> &'static str {
        "by the prior or the memory"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        let (evidence, Some(terrain)) = (situation.evidence(), terrain(situation)) else {
            return Proposal::Pass;
        };
        if let (Job::Search(_) | Job::Searched, Some(target)) = (&self.0, evidence.target()) {
            self.0 = Job::Pursue(Box::new(Pursuit::new(evidence.position(), target, terrain)));
        }
        if !terrain.is_believed() || situation.is_wedged() {
            return Proposal::Pass;
        }
        match (&mut self.0, evidence.coverage()) {
            (Job::Pursue(pursuit), _) => return pursuit.propose(terrain, situation),
            (Job::Search(search), Some(coverage)) => {
                let search =
                    search.get_or_insert_with(|| FloorSearch::new(coverage, situation).into());
                if let Some(proposal) = search.propose(coverage, terrain, situation) {
                    return proposal;
                }
                tracing::debug!("the believed floor is swept");
                self.0 = Job::Searched;
            }
            (Job::Cover(depths, _), _) => depths.extend(terrain, situation),
            (Job::Search(_) | Job::Searched, _) => {}
        }
        Proposal::Pass
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        let map = situation.believed_map().filter(|map| map.is_believed())?;
        if let Job::Cover(_, lanes) = &mut self.0 {
            return lanes.plan(situation, step, &|lane| open_length(lane, map, situation));
        }
        // The core knows best how to get clear, but the rest of its course is blind.
        let evidence = Some(situation.evidence()).filter(|_| situation.is_wedged())?;
        let from = evidence.position();
        let to = step.course.moves(from, situation).next()?;
        let share = (evidence.task().body().wide_radius() / from.distance(to)).min(1.0);
        Some(Plan::through([from.lerp(to, share)]))
    }

    fn handicap(&self, situation: &Situation<'_, N>, chore: &Chore<N>) -> f64 {
        match (&self.0, situation.believed_map()) {
            (Job::Cover(depths, _), Some(map)) if map.is_believed() => {
                depths.handicap(situation.evidence().position(), chore.stand)
            }
            _ => 0.0,
        }
    }

    fn expects(&self, situation: &Situation<'_, N>, bump: &Touch<N>) -> bool {
        terrain(situation).is_some_and(|terrain| terrain.foresees(bump))
    }

    fn warning(&self) -> Option<String> {
        matches!(&self.0, Job::Pursue(pursuit) if pursuit.was_shut_off).then(|| SHUT_OFF.to_owned())
    }

    fn memory_bytes(&self) -> usize {
        match &self.0 {
            Job::Pursue(pursuit) => pursuit.memory_bytes(),
            Job::Search(Some(search)) => search.memory_bytes(),
            Job::Search(None) | Job::Searched => 0,
            Job::Cover(depths, _) => depths.memory_bytes(),
        }
    }
}

/// The believed map, with the finer questions that only this crate asks of it.
fn terrain<'a, const N: usize>(situation: &Situation<'a, N>) -> Option<&'a Terrain<N>> {
    (situation.believed_map()? as &dyn Any).downcast_ref()
}

/// How far `lane` runs before a believed wall that no touch has shown yet, roughly.
fn open_length<const N: usize>(
    lane: Segment<N>,
    map: &dyn BelievedMap<N>,
    situation: &Situation<'_, N>,
) -> f64 {
    let length = PIECE * situation.evidence().task().body().wide_radius();
    // A lane may well begin by a wall.
    let is_open = |&(number, piece): &(usize, _)| {
        number == 0 || !situation.is_clear(piece) || map.is_open(piece)
    };
    let pieces = pieces(lane, length, MOST_PIECES).enumerate();
    pieces.take_while(is_open).map(|it| it.1.length()).sum()
}
