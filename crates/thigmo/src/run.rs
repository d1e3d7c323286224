use crate::arm::Arm;
use crate::zone::Zone;
use crate::{DynWorld, Error, Prior, Problem, Route, Summary};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use thigmo_sensing::Planner;

/// The record of a run that has ended.
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) problem: Problem,
    planner: String,
    pub(crate) summary: Summary,
    pub(crate) route: Route,
    pub(crate) world: Option<DynWorld>,
    pub(crate) prior: Option<Prior>,
    pub(crate) zone: Option<Zone>,
    pub(crate) arm: Option<Arm>,
    #[cfg(feature = "pictures")]
    pub(crate) knowledge: Option<crate::picture::Knowledge>,
}

impl Run {
    pub(crate) fn new(problem: Problem, planner: String, summary: Summary, route: Route) -> Self {
        Self {
            problem,
            planner,
            summary,
            route,
            world: None,
            prior: None,
            zone: None,
            arm: None,
            #[cfg(feature = "pictures")]
            knowledge: None,
        }
    }

    /// Keeps the planner, where pictures can show what it learnt.
    pub(crate) fn remember<const N: usize>(&mut self, _planner: Box<dyn Planner<N>>) {
        #[cfg(feature = "pictures")]
        self.knowledge
            .replace(crate::picture::Knowledge::of(_planner));
    }

    /// The task, with the numbers that were used. After a search it has the target, if known.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The planner, as [`PlannerBuilder`](crate::PlannerBuilder) writes it.
    pub fn planner(&self) -> &str {
        &self.planner
    }

    /// The outcome and the figures.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// Where the robot went, and what it touched.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// The world, if the run was simulated.
    pub fn world(&self) -> Option<&DynWorld> {
        self.world.as_ref()
    }

    /// The map that the planner was given.
    pub fn prior(&self) -> Option<&Prior> {
        self.prior.as_ref()
    }

    /// Where the body had to stay.
    #[cfg(feature = "zones")]
    pub fn zone(&self) -> Option<&Zone> {
        self.zone.as_ref()
    }

    /// What the user should know of the run, though it did not stop it.
    pub fn warnings(&self) -> &[String] {
        &self.summary.warnings
    }

    /// Writes the route as CSV, or as GeoJSON if the name ends in `.geojson`. That is in degrees if
    /// the zone has a datum.
    pub fn save_path(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        Self::check_path(path, self.route.dimension())?;
        save(path, &|out| match crate::geojson::is_named_so(path) {
            true => self.write_geojson(out),
            false => self.route.write_csv(out),
        })
    }
}

pub(crate) fn save(
    path: &Path,
    write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let written = File::create(path).and_then(|file| {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        out.flush()
    });
    written.map_err(|cause| Error::io("write", path, &cause))
}
