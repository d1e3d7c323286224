//! A small world and a task in it.

use super::fence::Fence;
use super::site::Site;
use super::{Dice, oracle};
use std::fmt;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_sensing::{Goal, Task};
use thigmo_worlds::{ErrorPattern, Sensor, SimulatedRobot, Visitors, World};

/// What becomes of the sensor's reading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reports {
    Plain,
    /// A zone is printed to two decimals.
    TwoDecimals,
    /// Each block is felt by the next of the sensors.
    Mixed,
}

#[derive(Clone, Debug)]
pub(crate) enum Change<const N: usize> {
    None,
    /// People step in the way during so many first moves.
    Visitors(Visitors, usize),
    /// The robot's frame has each of these errors in turn, and then none.
    Shifts(Vec<Shift<N>>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shift<const N: usize> {
    /// From the truth to the report.
    pub(crate) error: Point<N>,
    /// For how many arrivals it lasts.
    pub(crate) arrivals: usize,
}

/// A world, a task and a robot. It prints all that went into it.
pub struct Case<const N: usize> {
    pub(crate) site: Site<N>,
    pub(crate) fence: Option<Arc<Fence<N>>>,
    pub(crate) trusted: Option<Arc<dyn World<N>>>,
    /// What the planner is told.
    pub task: Task<N>,
    sensor: Sensor,
    pub(crate) reports: Reports,
    pub(crate) change: Change<N>,
    pub(crate) pattern: ErrorPattern,
    noise: u64,
    /// How many moves the robot asks to be foretold.
    pub(crate) look_ahead: usize,
    /// The move on which the robot is carried to its start.
    pub(crate) carried_on: Option<usize>,
    /// What the robot can see, and how far.
    pub(crate) lidar: Option<(Arc<dyn World<N>>, f64)>,
}

impl<const N: usize> Case<N> {
    /// A case in 2 to 4 dimensions, unless the robot does not fit at its start.
    ///
    /// Coarser in higher dimensions, so that Boxes has some tens of thousands of cells at most.
    pub fn new(pattern: ErrorPattern, dice: &mut Dice<'_>) -> Option<Self> {
        let body = dice.body([0.15, 0.5, 0.8][N - 2]);
        Self::at(body, pattern, dice, &|dice| Site::any(body, dice))
    }

    /// A case of any kind and dimension, of which the slow kinds are rare.
    pub fn mixed(dice: &mut Dice<'_>) -> Self {
        loop {
            let (pattern, body) = (dice.pattern(), dice.body(if N == 2 { 0.15 } else { 0.5 }));
            let site = |dice: &mut Dice<'_>| {
                let mut site = match N {
                    2 => Site::any(body, dice),
                    3 if dice.one_in(2) => Site::any(body, dice),
                    _ => Site::duct(body, dice),
                };
                if dice.one_in(5) {
                    site.corner_start(body, dice);
                }
                site
            };
            let Some(case) = Self::at(body, pattern, dice, &site) else {
                continue;
            };
            let sweeps_room = N > 2 && case.site.bounds.is_none() && case.task.target().is_none();
            // Sweeping a room in space takes hundreds of times the usual, as does a cover in many
            // dimensions, which must sweep far beyond its bounds. Exact robots would be nearly half of all.
            let kept_one_in = match case.task.goal() {
                Goal::Search if sweeps_room => 40,
                Goal::Cover if sweeps_room => 5,
                Goal::Cover if N > 5 && body.radius() > body.clearance() / 4.0 => continue,
                Goal::Cover if N > 5 => 3,
                _ if case.errors().is_none() => 2,
                _ => 1,
            };
            if dice.is_spent() || dice.one_in(kept_one_in) {
                return case;
            }
        }
    }

    fn at(
        body: Body,
        pattern: ErrorPattern,
        dice: &mut Dice<'_>,
        site: &dyn Fn(&mut Dice<'_>) -> Site<N>,
    ) -> Option<Self> {
        let (job, plain_sensor) = (
            dice.number(0..=3),
            dice.pick(&[Sensor::Contact, Sensor::Stop]),
        );
        let (imprecision, noise) = (dice.pick(&[0.0, 0.0, 0.0, 1.0, 1.0, 0.1]), dice.seed());
        let fenced = dice.one_in(4);
        let site = site(dice);
        let goal = match job {
            // A smaller body needs smaller cells to feel the target.
            2 if body.radius() >= body.clearance() / 2.0 => Goal::Search,
            3 => Goal::Cover,
            _ => Goal::Navigate(site.ends[1]),
        };
        // These take no bytes of their own, so that the fuzzer's saved inputs keep their worlds.
        let [share, sensor, reports] = [1, 3, 9].map(|digit| (noise / digit % 3) as usize);
        let share = imprecision * [1.0, 0.5, 1.0][share];
        let (sensor, reports) = match sensor {
            2 => (
                Sensor::Bumper,
                [Reports::Plain, Reports::TwoDecimals, Reports::Mixed][reports],
            ),
            _ => (plain_sensor, Reports::Plain),
        };
        let mut task = Task::new(goal, site.ends[0], body)
            .and_then(|task| task.with_tolerance(share * task.most_tolerance()));
        if let Some(bounds) = site.bounds {
            task = task.and_then(|task| task.with_bounds(bounds));
        } else if fenced {
            let points = site
                .path
                .iter()
                .chain(&site.ends)
                .map(|&point| Aabb::around(point, 0.0));
            let bounds = points.reduce(|all, one| all.union(&one))?;
            let spare = body.wide_radius() * dice.pick(&[0.0, 0.01, 0.7]);
            task = task.and_then(|task| task.with_bounds(bounds.grown(spare)));
        }
        let task = task.expect("a valid task");
        let fits = site.world.fits(task.start(), body.radius());
        fits.then_some(Self {
            site,
            fence: None,
            trusted: None,
            task,
            sensor,
            reports,
            change: Change::None,
            pattern,
            noise,
            look_ahead: 0,
            lidar: None,
            carried_on: None,
        })
    }

    /// How the robot errs; `None` if it is exact.
    pub fn errors(&self) -> Option<ErrorPattern> {
        Some(self.pattern)
            .filter(|pattern| self.task.tolerance() > 0.0 || !pattern.needs_tolerance())
    }

    /// The robot, at the start.
    pub fn robot(&self) -> SimulatedRobot<N> {
        let robot =
            SimulatedRobot::new(self.site.world.clone(), &self.task).expect("the robot fits");
        let mut robot = robot
            .with_sensor(self.sensor)
            .with_errors(self.pattern, self.noise);
        if let Some((visible, range)) = self.lidar.clone() {
            robot = robot.with_lidar(visible, range);
        }
        if self.errors().is_some() {
            robot = robot.with_flawed_lidar(self.noise);
        }
        match self.task.goal() {
            Goal::Search => robot.with_hidden_target(self.site.ends[1]),
            Goal::Navigate(_) | Goal::Cover => robot,
        }
    }

    /// Whether an (r + ε)-path to the target is known, or easy to find.
    pub fn is_surely_solvable(&self) -> bool {
        let (site, wide) = (&self.site, self.task.body().wide_radius());
        !site.path.is_empty()
            || oracle::finds_way(
                &*self.ground(),
                site.ends,
                self.task.bounds(),
                wide,
                wide / 3.0,
            )
    }
}

impl<const N: usize> fmt::Debug for Case<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            site,
            task,
            sensor,
            reports,
            change,
            pattern,
            noise,
            ..
        } = self;
        write!(
            out,
            "{task:?}, {sensor:?}, {reports:?} reports, {pattern} errors with seed {noise}, \
             change {change:?}, target {}, in {}",
            site.ends[1], site.label
        )
    }
}
