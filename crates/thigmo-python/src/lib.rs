//! `thigmo._native`, on which the Python package in `python/thigmo` is built.
//!
//! It converts values and errors, and lets go of the interpreter while it works. Defaults,
//! documentation and pickling are on the Python side.

mod arm;
mod driver;
mod error;
mod log;
mod map;
mod memory;
mod record;
mod request;
mod route;
mod signals;
mod simulation;
mod task;
mod verify;
mod world;
mod zone;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<arm::Arm>()?;
    module.add_class::<driver::Driver>()?;
    module.add_class::<memory::Memory>()?;
    module.add_class::<record::Record>()?;
    module.add_class::<world::World>()?;
    module.add_class::<zone::Zone>()?;
    module.add_function(wrap_pyfunction!(map::save_map, module)?)?;
    module.add_function(wrap_pyfunction!(record::stored_cause, module)?)?;
    module.add_function(wrap_pyfunction!(simulation::simulate, module)?)?;
    module.add_function(wrap_pyfunction!(task::task_options, module)?)?;
    module.add_function(wrap_pyfunction!(verify::verify, module)?)?;
    module.add_function(wrap_pyfunction!(world::world_file, module)?)
}
