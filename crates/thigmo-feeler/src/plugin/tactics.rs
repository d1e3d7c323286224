//! Asks the tactics for plans, for as long as plans keep making progress.
//!
//! Progress is a discovery, a gap closed, or a place nearer to the target than any before by r + ε.
//! A bounded world has finitely many of each, and only progress restores the tactics' credit. In a
//! sweep each also answers for its own plans, or it could waste all the credit that the others earn.

use super::report::{Fate, Report};
use super::retracing::retraces;
use super::tactic::{Appeal, Chore, Plan, Proposal, ProvedStep, Tactic};
use crate::evidence::{Evidence, Touch};
use crate::situation::Situation;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::Sight;

/// Plans in a row that may come to nothing.
const MOST_SETBACKS: u32 = 4;

/// In a sweep, a tactic is not asked while its plans that came to nothing are longer than this share of
/// all travel, and so many times r + ε more.
const MOST_WASTE: (f64, f64) = (0.2, 32.0);

/// Pauses in a row that count as one setback.
const MOST_PAUSES: u32 = 1000;

const MOST_APPEALS: u32 = 64;

/// In tiles.
const MOST_HANDICAP: f64 = 64.0;

/// A plan, and the name of its tactic.
type Named<T> = (&'static str, T);

/// The tactics, and their record.
pub(crate) struct Tactics<const N: usize> {
    all: Vec<Box<dyn Tactic<N>>>,
    /// For each, the travel on its plans that made no progress.
    waste: Vec<f64>,
    /// The tactic whose plan is under way, and the travel before that.
    planned: Option<(usize, f64)>,
    /// The tactic that has yet to hear what came of its plan.
    author: Option<usize>,
    setbacks: u32,
    pauses: u32,
    appeals: u32,
    /// The discoveries and the distance to the target when progress was last made.
    discoveries: usize,
    nearest: f64,
    /// The gap that the last plan was to close.
    gap: Option<Point<N>>,
}

impl<const N: usize> Tactics<N> {
    pub(crate) fn new(all: Vec<Box<dyn Tactic<N>>>) -> Self {
        Self {
            waste: vec![0.0; all.len()],
            all,
            planned: None,
            author: None,
            setbacks: 0,
            pauses: 0,
            appeals: 0,
            discoveries: 0,
            nearest: f64::INFINITY,
            gap: None,
        }
    }

    pub(crate) fn setbacks(&self) -> u32 {
        self.setbacks
    }

    /// Judges the plan that has ended. Until then it has counted as a setback. Returns whether it has
    /// closed its gap, or come nearer to the target.
    pub(crate) fn review(&mut self, evidence: &Evidence<N>) -> bool {
        let distance = (evidence.target())
            .map_or(f64::INFINITY, |target| target.distance(evidence.position()));
        let nearer = distance < self.nearest - evidence.task().body().wide_radius();
        if nearer {
            self.nearest = distance;
        }
        let discovered =
            std::mem::replace(&mut self.discoveries, evidence.discoveries()) < self.discoveries;
        let gap = self.gap.take().zip(evidence.coverage());
        let has_gained = nearer || gap.is_some_and(|(gap, coverage)| coverage.has_swept(gap));
        match self.planned.take() {
            _ if has_gained || discovered => self.setbacks = 0,
            Some((tactic, before)) => self.waste[tactic] += evidence.travel() - before,
            None => {}
        }
        has_gained
    }

    /// Tells the author of the last plan what came of it, unless it has heard.
    pub(crate) fn report(&mut self, situation: &Situation<'_, N>, report: &Report) {
        if let Some(author) = self.author.take() {
            self.all[author].plan_ended(situation, report);
        }
    }

    pub(crate) fn see(&mut self, situation: &Situation<'_, N>, sight: &Sight<N>) {
        for tactic in &mut self.all {
            tactic.see(situation, sight);
        }
    }

    /// The first tactic's plan of its own.
    pub(crate) fn propose(
        &mut self,
        situation: &Situation<'_, N>,
    ) -> Result<Named<Plan<N>>, NotFound> {
        let trusted = self.trusted(situation.evidence());
        let mut proposals = trusted.map(|(number, tactic)| (number, tactic.propose(situation)));
        let first = proposals.find(|(_, proposal)| !matches!(proposal, Proposal::Pass));
        drop(proposals);
        let pauses = std::mem::take(&mut self.pauses);
        match first {
            Some((number, Proposal::Try(plan))) => {
                self.aim_at(
                    plan.gap.or(plan.moves.last().copied()),
                    situation.evidence(),
                );
                Ok(self.adopt(number, plan, situation.evidence()))
            }
            Some(_) if pauses < MOST_PAUSES => {
                self.pauses = pauses + 1;
                Err(NotFound::Unfinished)
            }
            Some(_) => {
                self.setbacks += 1;
                Err(NotFound::Exhausted)
            }
            None => Err(NotFound::Exhausted),
        }
    }

    /// The first tactic's plan in place of `step`, if any.
    pub(crate) fn improve(
        &mut self,
        situation: &Situation<'_, N>,
        step: &ProvedStep<N>,
    ) -> Option<Named<Plan<N>>> {
        self.aim_at(step.chore.map(|chore| chore.gap), situation.evidence());
        let evidence = situation.evidence();
        let (number, plan) = self.trusted(evidence).find_map(|(number, tactic)| {
            let plan = tactic.improve(situation, step)?;
            if retraces(&plan, evidence) {
                let (fate, moves) = (Fate::PassedOver, Vec::new());
                tactic.plan_ended(situation, &Report { fate, moves });
                return None;
            }
            Some((number, plan))
        })?;
        Some(self.adopt(number, plan, evidence))
    }

    pub(crate) fn handicap(&self, situation: &Situation<'_, N>, chore: &Chore<N>) -> f64 {
        self.capped(situation, |tactic| tactic.handicap(situation, chore))
    }

    pub(crate) fn least_handicap(&self, situation: &Situation<'_, N>, region: &Aabb<N>) -> f64 {
        self.capped(situation, |tactic| tactic.least_handicap(situation, region))
    }

    pub(crate) fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Named<Appeal<N>>> {
        (self.appeals < MOST_APPEALS).then_some(())?;
        let (number, appeal) = (self.all.iter_mut().enumerate())
            .find_map(|(number, tactic)| Some((number, tactic.appeal(situation)?)))?;
        self.author = matches!(appeal, Appeal::Try(_)).then_some(number);
        self.appeals += 1;
        Some((self.all[number].name(), appeal))
    }

    pub(crate) fn expect(&self, situation: &Situation<'_, N>, bump: &Touch<N>) -> bool {
        (self.all.iter()).any(|tactic| tactic.expects(situation, bump))
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        self.all.iter().filter_map(|tactic| tactic.warning())
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        (self.all.iter()).fold(0, |sum, tactic| sum.saturating_add(tactic.memory_bytes()))
    }

    /// Closing `gap` will count as progress, unless it is closed already.
    fn aim_at(&mut self, gap: Option<Point<N>>, evidence: &Evidence<N>) {
        self.gap = gap.filter(|gap| gap.is_finite()).filter(|&gap| {
            evidence
                .coverage()
                .is_some_and(|coverage| !coverage.has_swept(gap))
        });
    }

    fn adopt(&mut self, number: usize, plan: Plan<N>, evidence: &Evidence<N>) -> Named<Plan<N>> {
        self.setbacks += 1;
        self.author = Some(number);
        self.planned = Some((number, evidence.travel()));
        (self.all[number].name(), plan)
    }

    /// Those that may plan now, with their numbers.
    fn trusted(
        &mut self,
        evidence: &Evidence<N>,
    ) -> impl Iterator<Item = (usize, &mut Box<dyn Tactic<N>>)> {
        let (share, spare) = MOST_WASTE;
        let most = match evidence.coverage() {
            _ if self.setbacks >= MOST_SETBACKS => f64::NEG_INFINITY,
            Some(_) => share * evidence.travel() + spare * evidence.task().body().wide_radius(),
            None => f64::INFINITY,
        };
        let waste = &self.waste;
        (self.all.iter_mut().enumerate()).filter(move |&(number, _)| waste[number] <= most)
    }

    fn capped(&self, situation: &Situation<'_, N>, ask: impl Fn(&dyn Tactic<N>) -> f64) -> f64 {
        let tile = (situation.evidence().coverage()).map_or(0.0, |coverage| coverage.tile_side());
        let each = self.all.iter().map(|tactic| ask(&**tactic).max(0.0));
        each.sum::<f64>().min(MOST_HANDICAP * tile)
    }
}
