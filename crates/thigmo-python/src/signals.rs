//! Ctrl-C during work that has let go of the interpreter.

use crate::error::raised;
use crate::log;
use pyo3::prelude::*;
use std::sync::{Arc, OnceLock};
use thigmo::{Error, Watcher};

/// Runs Python's signal handlers for one run, and keeps what they raise.
#[derive(Default)]
pub(crate) struct Signals(Arc<OnceLock<PyErr>>);

impl Signals {
    /// Stops the run once a handler has raised, or when the interpreter is shutting down.
    pub(crate) fn watcher(&self) -> Watcher {
        let caught = self.0.clone();
        Watcher::new(move |_| match Python::try_attach(|py| py.check_signals()) {
            Some(Ok(())) => caught.get().is_none(),
            Some(Err(exception)) => {
                caught.get_or_init(|| exception);
                false
            }
            None => false,
        })
    }

    pub(crate) fn has_raised(&self) -> bool {
        self.0.get().is_some()
    }

    /// Does `work`, and logs its events, while other threads run. A handler's exception takes the
    /// place of its result.
    pub(crate) fn detach<T: Send>(
        &self,
        py: Python<'_>,
        work: impl Send + FnOnce() -> Result<T, Error>,
    ) -> PyResult<T> {
        // Asking the logger runs Python code, and so any handler that is due.
        let subscriber = log::subscriber(py, &self.0)
            .map_err(|exception| self.0.get_or_init(|| exception).clone_ref(py))?;
        let result = py.detach(|| match &subscriber {
            Some(subscriber) => tracing::dispatcher::with_default(subscriber, work),
            None => work(),
        });
        match self.0.get() {
            Some(exception) => Err(exception.clone_ref(py)),
            None => result.map_err(raised),
        }
    }
}
