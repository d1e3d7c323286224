//! Giving back what was felt.

use crate::error::refused;
use crate::memory::Memory;
use crate::record::Record;
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::formats::{self, Format, LoadOptions};
use thigmo::{FeltMap, MapOptions, SavedMap, SettingError};

#[derive(FromPyObject)]
pub(crate) enum Source {
    Run(Py<Record>),
    Memory(Py<Memory>),
    File(PathBuf),
}

/// A file name, or how a `World` was made.
#[derive(FromPyObject)]
pub(crate) enum Prior {
    File(PathBuf),
    Parsed {
        #[pyo3(item)]
        text: String,
    },
    Loaded {
        #[pyo3(item)]
        source: PathBuf,
        #[pyo3(item)]
        resolution: Option<f64>,
        #[pyo3(item)]
        scale: Option<f64>,
    },
}

#[derive(IntoPyObject)]
pub(crate) struct Saved {
    files: Vec<PathBuf>,
    touches: usize,
    unmapped: Option<usize>,
    warnings: Vec<String>,
}

#[pyfunction]
pub(crate) fn save_map(
    py: Python<'_>,
    source: Source,
    output: PathBuf,
    prior: Option<Prior>,
    resolution: Option<f64>,
    touches_only: bool,
) -> PyResult<Saved> {
    let saved = py.detach(|| {
        let felt = match &source {
            Source::Run(record) => FeltMap::from(&record.get().0),
            Source::Memory(memory) => FeltMap::from(&memory.get().0),
            Source::File(path) => FeltMap::open(path)?,
        };
        let mut options = options(prior, resolution)?;
        options.touches_only = touches_only;
        felt.save(output, &options)
    });
    let SavedMap {
        files,
        touches,
        unmapped,
        warnings,
        ..
    } = saved.map_err(refused)?;
    Ok(Saved {
        files,
        touches,
        unmapped,
        warnings,
    })
}

fn options(prior: Option<Prior>, resolution: Option<f64>) -> Result<MapOptions, SettingError> {
    let (mut options, mut reading) = (MapOptions::default(), LoadOptions::default());
    options.resolution = resolution;
    options.prior = match prior {
        Some(Prior::File(path)) => return options.with_prior_file(path),
        Some(Prior::Parsed { text }) => {
            Some(formats::parse(text.as_bytes(), Format::Json, &reading)?)
        }
        Some(Prior::Loaded {
            source,
            resolution,
            scale,
        }) => {
            (reading.resolution, reading.scale) = (resolution, scale);
            Some(formats::load(source, &reading)?)
        }
        None => None,
    };
    Ok(options)
}
