//! The job first, and the proof last.

use super::Trusting;
use super::baton::{Relay, Rule};
use crate::foreknowledge::{Foreknowledge, Part, PastBump};
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Goal, Margins, Planner, Sighting, Task};

/// The first look at a changing world leaves this share of the tool's radius along the walls.
const FIRST_LOOK_GAP: f64 = 0.9;

/// It is made so if the reach spares less than this share of the clearance, and touches come close.
const DEAR: f64 = 0.5;

pub(crate) type Make<const N: usize> =
    Arc<dyn Fn(&Task<N>, &Foreknowledge<N>) -> Box<dyn Planner<N>> + Send + Sync>;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// All that a prior, a memory or an untrusted sensor shows is taken to be there.
    Job,
    /// The proof, until a first look is needed. In a zone there may be nothing to touch.
    Untouched,
    /// Each wall is touched sparsely, but densely enough to vouch for the touches of the proof.
    FirstLook,
    Proof(Part),
}

/// Makes a planner that does the job by what it believes, before it proves a verdict by what it knows.
///
/// Each stage has a Feeler of its own, which takes over the moves so far. Only the last gives a
/// verdict, and it presumes nothing. With nothing to presume, there is no other.
pub(crate) struct Staging<const N: usize> {
    make: Make<N>,
    task: Task<N>,
    told: Foreknowledge<N>,
    stage: Stage,
    /// Whether the job has yet to begin, for want of anything to go by.
    awaits_sight: bool,
    has_touched: bool,
    /// The obstacle points of the memory, during the job.
    recalled: Vec<Sighting<N>>,
}

impl<const N: usize> Staging<N> {
    /// `make` gives a Feeler for a task and what it is told, with any layers round it.
    pub(crate) fn wrap(
        task: &Task<N>,
        told: &Foreknowledge<N>,
        make: Make<N>,
    ) -> Box<dyn Planner<N>> {
        // Above the plane there are no rooms to lay out, and what is seen or trusted needs no touch.
        let plans_a_floor =
            N == 2 && task.goal() == Goal::Cover && !task.sight_proves() && told.trusted.is_none();
        let has_job = plans_a_floor && (told.presumed.is_some() || !told.bumps.is_empty());
        let mut staging = Self {
            make,
            task: *task,
            told: told.clone(),
            stage: Stage::Job,
            awaits_sight: !has_job && !task.sight_proves(),
            has_touched: false,
            recalled: Vec::new(),
        };
        match has_job {
            true => staging.recalled = recalled(&told.bumps),
            false => staging.stage = staging.after_the_job(),
        }
        Box::new(Relay::new(Box::new(staging)))
    }

    fn after_the_job(&self) -> Stage {
        let (task, margins) = (&self.task, Margins::new(&self.task));
        let is_dear = margins.reach() - margins.required_radius() < DEAR * task.body().clearance();
        let touches_all = self.told.trusted.is_none() && !task.sight_proves();
        match N == 2 && task.is_changing() && task.tool_radius().is_some() && is_dear && touches_all
        {
            true if self.told.zone.is_some() && !self.has_touched => Stage::Untouched,
            true => Stage::FirstLook,
            false => Stage::Proof(Part::Proof),
        }
    }
}

impl<const N: usize> Rule<N> for Staging<N> {
    fn make(&self, sightings: &[Sighting<N>]) -> Box<dyn Planner<N>> {
        let (mut task, mut told) = (self.task, self.told.clone());
        told.part = match self.stage {
            Stage::Job => Part::Trial,
            Stage::FirstLook => {
                let gap = FIRST_LOOK_GAP * task.tool_radius().unwrap_or_default();
                task = task.with_edge_gap(gap.max(task.edge_gap())).unwrap_or(task);
                Part::FirstLook
            }
            Stage::Untouched => Part::Proof,
            Stage::Proof(part) => part,
        };
        // What was seen still steers, as a memory does.
        if self.stage != Stage::Job && !task.sight_proves() {
            let radius = task.body().radius();
            told.bumps.extend(
                sightings
                    .iter()
                    .filter_map(|it| PastBump::seen(it.point, it.from, radius)),
            );
        }
        let is_presuming =
            self.stage == Stage::Job && task.goal() == Goal::Cover && told.trusted.is_none();
        if !is_presuming {
            return (self.make)(&task, &told);
        }
        told.trusted = told.presumed.take();
        let make = Arc::clone(&self.make);
        Trusting::wrap(&task, &told, Box::new(move |told| make(&task, told)))
    }

    fn note(&mut self, _: Point<N>, answer: &Answer<N>) -> bool {
        self.has_touched |= answer.blocked;
        let begins = self.has_touched && self.stage == Stage::Untouched;
        self.stage = if begins { Stage::FirstLook } else { self.stage };
        begins
    }

    fn heed(&mut self) -> bool {
        let begins = std::mem::take(&mut self.awaits_sight);
        self.stage = if begins { Stage::Job } else { self.stage };
        begins
    }

    fn end(&mut self) -> bool {
        self.recalled = Vec::new();
        self.stage = match self.stage {
            Stage::Job => self.after_the_job(),
            Stage::FirstLook => Stage::Proof(Part::SecondLook),
            Stage::Untouched | Stage::Proof(_) => return false,
        };
        true
    }

    fn presumed(&self) -> &[Sighting<N>] {
        &self.recalled
    }
}

/// The obstacle point of each of the `bumps`, as nearly as it shows.
fn recalled<const N: usize>(bumps: &[PastBump<N>]) -> Vec<Sighting<N>> {
    let sighting = |(number, bump): (usize, &PastBump<N>)| {
        let toward = bump
            .bearing
            .and_then(|zone| zone.axis())
            .unwrap_or(bump.heading);
        Sighting::new(
            number,
            bump.contact.unwrap_or(bump.stop + toward * bump.radius),
            bump.stop,
            0.0,
        )
    };
    bumps.iter().enumerate().map(sighting).collect()
}
