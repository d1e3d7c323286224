//! The model of an arm.

use crate::error::refused;
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, module = "thigmo._native")]
pub(crate) struct Arm(pub(crate) thigmo::Arm);

#[pymethods]
impl Arm {
    #[new]
    fn new(
        py: Python<'_>,
        urdf: PathBuf,
        srdf: Option<PathBuf>,
        joints: Option<Vec<String>>,
    ) -> PyResult<Self> {
        let arm = py.detach(|| thigmo::Arm::open(urdf, srdf.as_deref(), joints.as_deref()));
        arm.map(Self).map_err(refused)
    }
}
