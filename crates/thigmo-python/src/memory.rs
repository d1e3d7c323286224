//! What earlier runs felt and travelled.

use crate::error::raised;
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, module = "thigmo._native")]
pub(crate) struct Memory(pub(crate) thigmo::Memory);

#[pymethods]
impl Memory {
    #[new]
    fn new(py: Python<'_>, path: Option<PathBuf>) -> PyResult<Self> {
        let memory = py.detach(|| path.map(thigmo::Memory::open).transpose());
        Ok(Self(memory.map_err(raised)?.unwrap_or_default()))
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        let memory = py.detach(|| thigmo::Memory::read(path));
        memory.map(Self).map_err(raised)
    }

    fn save(&self, py: Python<'_>) -> PyResult<()> {
        py.detach(|| self.0.save()).map_err(raised)
    }

    fn dimension(&self, py: Python<'_>) -> Option<usize> {
        py.detach(|| self.0.dimension())
    }
}
