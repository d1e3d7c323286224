//! Keeps Feeler's travel within the order of Boxes' worst case.
//!
//! The guard holds a proved lower bound on the optimum, and allows as much travel as Boxes could
//! need for a path of that length. When that is spent, either the touches prove a bound twice as
//! large, or Boxes takes over.

use crate::atlas::Action;
use crate::mission::Mission;
use crate::pilot::Pilot;
use hashbrown::HashSet;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Ellipsoid, Segment};
use thigmo_sensing::{Goal, Task};

/// The first bound of a search, in multiples of r + ε. It only sets the bound's constant term.
const FIRST_SEARCH_BOUND: f64 = 16.0;

/// Cells on the rim of the region examined are split to this share of its length.
const RIM_RESOLUTION: f64 = 1.0 / 16.0;

/// What the guard has decided.
pub(crate) enum Ruling {
    GoOn,
    /// It needs another call, and the robot waits.
    Deliberating,
    HandOver,
}

/// The travel allowed so far, and its grounds.
pub(crate) struct Guard<const N: usize> {
    task: Task<N>,
    /// NAV and SEARCH: no (r + ε)-path to the target is shorter, or this is still the first bound.
    shortest: f64,
    /// COVER: the cubes of side r + ε that the robot has been in.
    visited: HashSet<[i64; N]>,
    deliberating: bool,
}

impl<const N: usize> Guard<N> {
    pub(crate) fn new(task: &Task<N>) -> Self {
        let shortest = match task.target() {
            Some(target) => task.start().distance(target) + task.body().wide_radius(),
            None => FIRST_SEARCH_BOUND * task.body().wide_radius(),
        };
        Self {
            task: *task,
            shortest,
            visited: HashSet::new(),
            deliberating: false,
        }
    }

    pub(crate) fn record(&mut self, leg: Segment<N>) {
        if self.task.goal() == Goal::Cover {
            let side = self.task.body().wide_radius();
            let pieces = (leg.length() / side).ceil().max(1.0);
            self.visited.extend((0..=pieces as usize).map(|piece| {
                let place = leg.from.lerp(leg.to, piece as f64 / pieces) - self.task.start();
                place.0.map(|x| (x / side).floor() as i64)
            }));
        }
    }

    pub(crate) fn rule(&mut self, pilot: &mut Pilot<N>) -> Ruling {
        let scout = &mut pilot.scout;
        let start = self.task.start();
        if !self.deliberating {
            // There is no optimum in a changing world, with touches that prove nothing, or without
            // room at the start. Boxes knows no goal that is near enough.
            if scout.evidence.travel() <= self.allowance()
                || self.task.within().is_some()
                || !pilot.regime.touches_last()
                || scout.evidence.is_contradicted()
                || !scout.evidence.allows(start)
            {
                return Ruling::GoOn;
            }
            match pilot.mission {
                Mission::Approach(..) | Mission::Return => return Ruling::GoOn,
                Mission::Sweep(_) if self.task.goal() == Goal::Cover => return Ruling::HandOver,
                Mission::Reach(target) => scout.router.atlas.focus_on(target, self.shortest),
                Mission::Sweep(_) => {}
            }
            scout.router.begin_at(start);
            pilot.interrupt();
            self.deliberating = true;
        }
        match self.find_path_within(2.0 * self.shortest, pilot) {
            Ok(()) => return Ruling::HandOver,
            Err(NotFound::Unfinished) => {}
            Err(NotFound::Exhausted) => {
                self.shortest *= 2.0;
                self.deliberating = false;
            }
        }
        Ruling::Deliberating
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.visited.capacity() * size_of::<[i64; N]>()
    }

    /// What plain Boxes may travel if the optimum is `shortest`, or CBoxes round the cubes visited.
    fn allowance(&self) -> f64 {
        let (body, dimension) = (self.task.body(), N as i32);
        let root = (N as f64).sqrt();
        let side = body.clearance() / root.max(2.0);
        let cells_across = |axis: f64| ((2.0 + root) * (axis / side + 1.0)).powi(dimension);
        let all_rounds = 1.0 / (1.0 - 0.5_f64.powi(dimension));
        let cells = match self.task.goal() {
            Goal::Cover => {
                (self.visited.len() + 1) as f64 * (3.0 * body.wide_radius() / side).powi(dimension)
            }
            Goal::Search => cells_across(4.0 * self.shortest) * all_rounds,
            _ => cells_across(2.0 * self.shortest) * all_rounds,
        };
        2.0 * side * cells
    }

    /// Looks for a way from the start, to the target or to where it may hide, inside the region
    /// that holds every path of at most `length`. [`NotFound::Exhausted`] proves that there is none.
    fn find_path_within(&self, length: f64, pilot: &mut Pilot<N>) -> Result<(), NotFound> {
        let start = self.task.start();
        let region = match pilot.mission {
            Mission::Reach(target) => Ellipsoid::new(start, target, length),
            _ => Ellipsoid::new(start, start, 2.0 * length),
        };
        pilot.scout.router.explore(|atlas, id, _| {
            let cell = atlas.cell(id);
            let excess = region.path_length_through(cell.region.center()) - region.major_axis;
            if excess > cell.diameter() {
                return Action::Avoid;
            }
            if excess > -cell.diameter() && cell.diameter() > RIM_RESOLUTION * length {
                return Action::Split;
            }
            match &mut pilot.mission {
                Mission::Reach(target) if cell.region.contains(*target) => Action::Accept(()),
                Mission::Sweep(sweep) => sweep.chore_in(atlas, id, &pilot.scout.evidence).map(drop),
                _ => Action::Pass,
            }
        })
    }
}
