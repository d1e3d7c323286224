//! The dictionaries that describe a run, and an answer. `_native.pyi` has their Python types.

use crate::arm::Arm;
use crate::error::{raised, refused};
use crate::memory::Memory;
use crate::world::World;
use crate::zone::Zone;
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::formats::LoadOptions;
use thigmo::{
    Options, PlannerBuilder, PlannerKind, Prior, Problem, Reply, Scan, SettingError, Simulation,
    Visitors,
};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    planner: Option<String>,
    improvements: Option<String>,
    storage: Option<String>,
    max_travel: Option<f64>,
    max_moves: Option<u64>,
    max_seconds: Option<f64>,
    max_memory: Option<f64>,
    look_ahead: Option<u64>,
    journal: Option<PathBuf>,
    zone: Option<Py<Zone>>,
    arm: Option<Py<Arm>>,
    prior: Option<GivenPrior>,
    trust_prior: bool,
    memory: Option<GivenMemory>,
}

#[derive(FromPyObject)]
enum GivenPrior {
    World(Py<World>),
    /// With its resolution and its scale.
    File(PathBuf, Option<f64>, Option<f64>),
}

#[derive(FromPyObject)]
enum GivenMemory {
    Open(Py<Memory>),
    File(PathBuf),
}

impl Settings {
    /// The options, and the problem that `complete` gives for them. That is asked before a memory's
    /// file is made.
    pub(crate) fn options(
        self,
        py: Python<'_>,
        complete: impl FnOnce(&Options) -> Result<Problem, SettingError>,
    ) -> PyResult<(Options, Problem)> {
        let names = [&self.planner, &self.improvements, &self.storage];
        let [planner, with, storage] = names.map(Option::as_deref);
        let mut options = Options::default();
        options.planner = PlannerBuilder::from_names(None, with, storage).map_err(raised)?;
        if let Some(name) = planner {
            options.planner = options
                .planner
                .kind(name.parse::<PlannerKind>().map_err(raised)?);
        }
        options.look_ahead = (self.look_ahead.unwrap_or(0).try_into()).unwrap_or(usize::MAX);
        (options.journal, options.trust_prior) = (self.journal, self.trust_prior);
        let budget = &mut options.budget;
        (budget.travel, budget.moves) = (self.max_travel, self.max_moves);
        budget.seconds = self.max_seconds;
        budget.memory_mib = self.max_memory.unwrap_or(budget.memory_mib);
        options.check().map_err(refused)?;
        options.zone = self.zone.map(|zone| zone.get().0.clone());
        options.arm = self.arm.map(|arm| arm.get().0.clone());
        let problem = complete(&options).map_err(refused)?;
        if let Some(zone) = &options.zone {
            py.detach(|| zone.check(&problem)).map_err(refused)?;
        }
        match self.prior {
            Some(GivenPrior::World(world)) => {
                options.prior = Some(Prior::new(world.get().0.clone()))
            }
            Some(GivenPrior::File(path, resolution, scale)) => {
                let mut reading = LoadOptions::default();
                (reading.resolution, reading.scale) = (resolution, scale);
                py.detach(|| options.open_prior(path, &reading))
                    .map_err(refused)?;
            }
            None => {}
        }
        options.memory = match self.memory {
            Some(GivenMemory::Open(memory)) => Some(memory.get().0.clone()),
            Some(GivenMemory::File(path)) => {
                Some(py.detach(|| thigmo::Memory::open(path)).map_err(raised)?)
            }
            None => None,
        };
        Ok((options, problem))
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Robot {
    sensor: String,
    noise: Option<u64>,
    errors: Option<String>,
    /// Their spacing and their stay, where those are not the defaults.
    visitors: Option<(Option<f64>, Option<u64>)>,
    lidar: Option<f64>,
    optimal: bool,
}

impl Robot {
    pub(crate) fn simulation(self) -> PyResult<Simulation> {
        let mut simulation =
            (Simulation::default().with_sensor_named(&self.sensor)).map_err(raised)?;
        (simulation.noise, simulation.optimal) = (self.noise, self.optimal);
        simulation.lidar = self.lidar;
        simulation.visitors = self.visitors.map(|(spacing, stay)| {
            let mut visitors = Visitors::default();
            visitors.spacing = spacing.unwrap_or(visitors.spacing);
            visitors.stay = stay.unwrap_or(visitors.stay);
            visitors
        });
        match self.errors {
            Some(name) => simulation.with_errors_named(&name).map_err(raised),
            None => Ok(simulation),
        }
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Answer {
    at: Vec<f64>,
    blocked: bool,
    contact: Option<Vec<f64>>,
    toward: Option<Vec<f64>>,
    spread: Option<f64>,
    target: Option<Vec<f64>>,
    link: Option<String>,
    point: Option<Vec<f64>>,
    paused: bool,
    carried: bool,
    range: Option<f64>,
    scan: Option<Beams>,
    seen: Vec<Vec<f64>>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Beams {
    origin: Option<[f64; 2]>,
    first: f64,
    step: f64,
    reach: f64,
    /// One that is not finite is no return.
    ranges: Vec<f64>,
}

impl From<Answer> for Reply {
    fn from(answer: Answer) -> Self {
        let mut reply = Self::new(answer.at, answer.blocked);
        (reply.contact, reply.target) = (answer.contact, answer.target);
        (reply.toward, reply.spread) = (answer.toward, answer.spread);
        (reply.link, reply.point) = (answer.link, answer.point);
        (reply.paused, reply.view.seen) = (answer.paused, answer.seen);
        (reply.carried, reply.range) = (answer.carried, answer.range);
        reply.view.scan = answer.scan.map(|beams| {
            let ranges = beams
                .ranges
                .into_iter()
                .map(|it| it.is_finite().then_some(it));
            let mut scan = Scan::new(beams.first, beams.step, beams.reach, Vec::from_iter(ranges));
            scan.from = beams.origin;
            scan
        });
        reply
    }
}
