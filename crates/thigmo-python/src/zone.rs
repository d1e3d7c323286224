//! The place that the body never leaves.

use crate::error::{raised, refused};
use crate::world::World;
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::{AreaKind, Datum, SettingError, ZoneBuilder};

#[pyclass(frozen, module = "thigmo._native")]
pub(crate) struct Zone(pub(crate) thigmo::Zone);

#[derive(FromPyObject)]
pub(crate) enum Part {
    World(Py<World>),
    /// A name, and the text of GeoJSON.
    Text(String, String),
    File(PathBuf),
}

impl Part {
    fn add(self, builder: ZoneBuilder, kind: AreaKind) -> Result<ZoneBuilder, SettingError> {
        match (self, kind) {
            (Self::Text(name, text), _) => builder.geojson(&name, &text, kind),
            (Self::File(path), AreaKind::KeepOut) => builder.keep_out_file(path),
            (Self::File(path), _) => builder.within_file(path),
            (Self::World(it), AreaKind::KeepOut) => Ok(builder.keep_out_world(it.get().0.clone())),
            (Self::World(it), _) => builder.within_world(it.get().0.clone()),
        }
    }
}

#[pymethods]
impl Zone {
    #[new]
    fn new(
        py: Python<'_>,
        within: Vec<Part>,
        keep_outs: Vec<Part>,
        datum: Option<(f64, f64)>,
    ) -> PyResult<Self> {
        let zone = py.detach(|| {
            let datum = datum.map(|(north, east)| Datum::new(north, east));
            let mut builder = thigmo::Zone::builder(datum.transpose()?);
            for (parts, kind) in [(within, AreaKind::Cover), (keep_outs, AreaKind::KeepOut)] {
                for part in parts {
                    builder = part.add(builder, kind)?;
                }
            }
            Ok(builder.build()?)
        });
        zone.map(Self).map_err(refused)
    }

    fn with_areas(&self, names: Vec<String>) -> PyResult<Self> {
        self.0.with_areas(names).map(Self).map_err(refused)
    }

    fn with_overhang(&self, distance: f64) -> PyResult<Self> {
        self.0.with_overhang(distance).map(Self).map_err(refused)
    }

    fn open_ground(&self) -> PyResult<World> {
        self.0.open_ground().map(World).map_err(raised)
    }
}
