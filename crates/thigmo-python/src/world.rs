//! Worlds.

use crate::error::{raised, refused};
use crate::task::{Task, task};
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::formats::{Format, LoadOptions, Unknown, parse};
use thigmo::worlds::{Kind, Recipe};
use thigmo::{Body, DynWorld, Error, Problem, TaskKind};

#[pyclass(frozen, module = "thigmo._native")]
pub(crate) struct World(pub(crate) DynWorld);

#[pymethods]
impl World {
    #[staticmethod]
    fn load(
        py: Python<'_>,
        source: PathBuf,
        unknown_is_free: bool,
        resolution: Option<f64>,
        scale: Option<f64>,
    ) -> PyResult<Self> {
        let mut options = LoadOptions::default();
        if unknown_is_free {
            options.unknown = Unknown::Free;
        }
        (options.resolution, options.scale) = (resolution, scale);
        let world = py.detach(|| DynWorld::open(source, &options));
        world.map(Self).map_err(refused)
    }

    /// From the text of a world file.
    #[staticmethod]
    fn parse(py: Python<'_>, name: &str, text: &str) -> PyResult<Self> {
        let world = py.detach(|| {
            let description = parse(text.as_bytes(), Format::Json, &LoadOptions::default())?;
            DynWorld::described(name, &description)
        });
        world.map(Self).map_err(raised)
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn files(&self) -> Vec<PathBuf> {
        self.0.files().to_vec()
    }

    fn bounds(&self) -> (Vec<f64>, Vec<f64>) {
        self.0.bounds()
    }

    fn task<'py>(&self, py: Python<'py>) -> PyResult<Task<'py>> {
        task(py, self.0.complete(&Problem::new(TaskKind::Navigate)))
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn distance(&self, point: Vec<f64>) -> PyResult<f64> {
        self.0.distance(&point).map_err(raised)
    }

    fn suggest<'py>(
        &self,
        py: Python<'py>,
        radius: f64,
        clearance: f64,
        count: usize,
    ) -> PyResult<Vec<Task<'py>>> {
        let body = Body::new(radius, clearance).map_err(raised)?;
        let problems = py.detach(|| self.0.suggest(body, count));
        problems.into_iter().map(|it| task(py, it)).collect()
    }
}

/// The text of a generated world's file. `body` is r and ε.
#[pyfunction]
pub(crate) fn world_file(
    py: Python<'_>,
    kind: &str,
    dimension: usize,
    seed: u64,
    body: (f64, f64),
    length: Option<f64>,
    count: Option<usize>,
) -> PyResult<String> {
    let body = Body::new(body.0, body.1).map_err(raised)?;
    let known = Kind::ALL.iter().find(|known| known.name() == kind);
    let text = py.detach(|| match (known, kind, length, count) {
        (Some(&kind), ..) => {
            let mut recipe = Recipe::new(body, seed);
            (recipe.size, recipe.count) = (length, count);
            thigmo::generated_world_file(kind, dimension, &recipe)
        }
        (None, "corridors", Some(length), None) => {
            thigmo::corridors_world_file(dimension, length, body, seed)
        }
        (None, "corridors", ..) => Err(Error::Input(
            "the number of corridors follows from their length; give `length`, and no `count`"
                .into(),
        )),
        (None, ..) => {
            let names = Vec::from_iter(Kind::ALL.iter().map(|kind| kind.name())).join(", ");
            Err(Error::Input(format!(
                "there is no kind of world {kind:?}; choose from {names}, corridors"
            )))
        }
    });
    text.map_err(raised)
}
