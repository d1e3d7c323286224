//! The events of drivers and planners, as records of the Python logger `thigmo`.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use std::io;
use std::sync::{Arc, OnceLock};
use tracing::{Dispatch, Level};

/// `logging.DEBUG`.
const DEBUG: u8 = 10;

fn logger(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static LOGGER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let get = || py.import("logging")?.call_method1("getLogger", ("thigmo",));
    let logger = LOGGER.get_or_try_init(py, || get().map(Bound::unbind))?;
    Ok(logger.bind(py))
}

/// A subscriber that passes events on, if the logger wants them. What logging raises, as at Ctrl-C,
/// is kept in `caught`.
pub(crate) fn subscriber(
    py: Python<'_>,
    caught: &Arc<OnceLock<PyErr>>,
) -> PyResult<Option<Dispatch>> {
    if !logger(py)?
        .call_method1("isEnabledFor", (DEBUG,))?
        .is_truthy()?
    {
        return Ok(None);
    }
    let caught = caught.clone();
    let lines = tracing_subscriber::fmt().with_writer(move || Records(caught.clone()));
    let lines = lines.without_time().with_level(false);
    Ok(Some(lines.with_max_level(Level::DEBUG).into()))
}

/// Takes one whole event in each write.
struct Records(Arc<OnceLock<PyErr>>);

impl io::Write for Records {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(line.trim_ascii());
        let logged = Python::try_attach(|py| logger(py)?.call_method1("debug", (text,)).map(drop));
        if let Some(Err(exception)) = logged {
            self.0.get_or_init(|| exception);
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
