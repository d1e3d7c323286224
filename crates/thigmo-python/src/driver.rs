//! A run that Python takes step by step.

use crate::error::raised;
use crate::record::{Figures, Record};
use crate::request::{Answer, Settings};
use crate::signals::Signals;
use crate::task::{Task, problem};
use numpy::PyArray1;
use pyo3::prelude::*;
use std::sync::{Mutex, PoisonError};
use thigmo::{Cause, DynDriver, Error, Reply};

#[pyclass(module = "thigmo._native")]
pub(crate) struct Driver {
    /// The mutex is never locked. It makes the class `Sync`, and `&mut self` keeps threads apart.
    driver: Mutex<Option<DynDriver>>,
    signals: Signals,
}

fn slot(driver: &mut Mutex<Option<DynDriver>>) -> &mut Option<DynDriver> {
    driver.get_mut().unwrap_or_else(PoisonError::into_inner)
}

fn running(driver: &mut Mutex<Option<DynDriver>>) -> PyResult<&mut DynDriver> {
    slot(driver).as_mut().ok_or_else(ended)
}

fn ended() -> PyErr {
    raised(Error::Input("the run has ended; make a new Planner".into()))
}

impl Driver {
    /// Does `work` on the driver. Ctrl-C ends the run, even if it comes while an event is logged.
    fn step<T: Send>(
        &mut self,
        py: Python<'_>,
        work: impl Send + FnOnce(&mut DynDriver) -> Result<T, Error>,
    ) -> PyResult<T> {
        let driver = running(&mut self.driver)?;
        let result = self.signals.detach(py, || work(driver));
        if self.signals.has_raised() {
            driver.stop_for(Cause::Interrupted, "interrupted");
        }
        result
    }
}

#[pymethods]
impl Driver {
    #[new]
    fn new(py: Python<'_>, task: &Task<'_>, settings: Settings) -> PyResult<Self> {
        let problem = problem(task)?;
        let (mut options, problem) = settings.options(py, |options| options.complete(&problem))?;
        (options.planner.require_straight_moves("a Planner")).map_err(raised)?;
        let signals = Signals::default();
        options.watcher = Some(signals.watcher());
        let driver = signals.detach(py, || DynDriver::new(&problem, &options))?;
        let driver = Mutex::new(Some(driver));
        Ok(Self { driver, signals })
    }

    fn next_move<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyArray1<f64>>>> {
        let goal = self.step(py, DynDriver::next_move)?;
        Ok(goal.map(|goal| PyArray1::from_slice(py, &goal)))
    }

    fn ahead(&mut self) -> PyResult<Vec<Vec<f64>>> {
        let ahead = running(&mut self.driver)?.ahead();
        Ok(Vec::from_iter(ahead.iter().map(|goal| goal.to_vec())))
    }

    /// Whether the move only crosses, and whether it ends at the dock.
    fn marks(&mut self) -> PyResult<(bool, bool)> {
        running(&mut self.driver).map(|driver| (driver.is_transit(), driver.is_docking()))
    }

    fn observe(&mut self, py: Python<'_>, answer: Answer) -> PyResult<()> {
        let reply = Reply::from(answer);
        self.step(py, |driver| driver.observe(&reply))
    }

    fn position(&mut self) -> PyResult<Vec<f64>> {
        Ok(running(&mut self.driver)?.position().to_vec())
    }

    fn figures(&mut self) -> PyResult<Figures> {
        Ok(Figures::from(&running(&mut self.driver)?.summary()))
    }

    fn has_outcome(&mut self) -> PyResult<bool> {
        Ok(running(&mut self.driver)?.outcome().is_some())
    }

    /// Ends the run, for this reason if it has no outcome yet, and closes its journal.
    fn finish(&mut self, py: Python<'_>, reason: Option<&str>) -> PyResult<Record> {
        let mut driver = slot(&mut self.driver).take().ok_or_else(ended)?;
        Ok(Record(py.detach(|| {
            if let Some(reason) = reason {
                driver.stop(reason);
            }
            driver.finish()
        })))
    }
}
