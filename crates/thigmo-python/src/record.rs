//! A run that has ended.

use crate::error::{keyword, raised};
use crate::request::Task;
use crate::world::World;
use numpy::ndarray::ArrayView1;
use numpy::{PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::{Cause, Outcome, PictureFormat, Reply, Run, Summary};

#[derive(IntoPyObject)]
pub(crate) struct Figures {
    outcome: &'static str,
    cause: Option<&'static str>,
    reason: Option<String>,
    travel: f64,
    moves: u64,
    contacts: u64,
    planning_seconds: f64,
    optimal_bracket: Option<(f64, f64)>,
    warnings: Vec<String>,
}

impl From<&Summary> for Figures {
    fn from(summary: &Summary) -> Self {
        let summary = summary.naming(keyword);
        Self {
            outcome: summary.outcome.name(),
            cause: summary.cause.map(Cause::name),
            reason: summary.outcome.reason().map(str::to_owned),
            travel: summary.travel,
            moves: summary.moves,
            contacts: summary.contacts,
            planning_seconds: summary.planning_seconds,
            optimal_bracket: (summary.optimal_length).map(|length| (length.lower, length.upper)),
            warnings: summary.warnings,
        }
    }
}

/// The vertices, whether each is a halt, and for each halt the point touched, or NaNs.
type Route<'py> = (
    Bound<'py, PyArray2<f64>>,
    Bound<'py, PyArray1<bool>>,
    Bound<'py, PyArray2<f64>>,
);

type GivenRoute<'py> = (
    PyReadonlyArray2<'py, f64>,
    PyReadonlyArray1<'py, bool>,
    PyReadonlyArray2<'py, f64>,
);

#[pyclass(frozen, module = "thigmo._native")]
pub(crate) struct Record(pub(crate) Run);

#[pymethods]
impl Record {
    #[staticmethod]
    fn replay(py: Python<'_>, journal: PathBuf) -> PyResult<Self> {
        let run = py.detach(|| Run::from_journal(journal));
        run.map(Self).map_err(raised)
    }

    /// A record that draws like the one that gave these parts, without what its planner knew.
    #[staticmethod]
    fn restore(
        task: Task,
        planner: &str,
        outcome: &str,
        world: Option<&World>,
        route: GivenRoute<'_>,
    ) -> PyResult<Self> {
        let outcome = stored(outcome, String::new());
        let (path, blocked, contacts) =
            (route.0.as_array(), route.1.as_array(), route.2.as_array());
        let mut contacts = contacts.outer_iter();
        let is_known = |point: &ArrayView1<'_, f64>| point.iter().all(|x| x.is_finite());
        let ends = path.outer_iter().zip(blocked).skip(1);
        let replies = ends.map(|(at, &blocked)| {
            let mut reply = Reply::new(at.to_vec(), blocked);
            if blocked {
                reply.contact = contacts.next().filter(is_known).map(|point| point.to_vec());
            }
            reply
        });
        let world = world.map(|world| world.0.clone());
        let run = Run::from_replies(&task.problem()?, planner, outcome, world, replies);
        run.map(Self).map_err(raised)
    }

    fn task(&self) -> Task {
        self.0.problem().clone().into()
    }

    fn planner(&self) -> &str {
        self.0.planner()
    }

    fn figures(&self) -> Figures {
        self.0.summary().into()
    }

    fn route<'py>(&self, py: Python<'py>) -> PyResult<Route<'py>> {
        let route = self.0.route();
        let (rows, dimension) = (route.moves() + 1, route.dimension());
        let mut path = Vec::with_capacity(rows * dimension);
        let (mut blocked, mut contacts) = (Vec::with_capacity(rows), Vec::new());
        py.detach(|| {
            for vertex in route.vertices() {
                path.extend_from_slice(&vertex.at());
                blocked.push(vertex.blocked());
                match vertex.contact() {
                    Some(contact) => contacts.extend_from_slice(&contact),
                    None if vertex.blocked() => contacts.extend(vec![f64::NAN; dimension]),
                    None => {}
                }
            }
        });
        let table = |numbers: Vec<f64>| {
            let shape = [numbers.len() / dimension, dimension];
            PyArray1::from_vec(py, numbers).reshape(shape)
        };
        Ok((
            table(path)?,
            PyArray1::from_vec(py, blocked),
            table(contacts)?,
        ))
    }

    fn picture(&self, py: Python<'_>, format: &str) -> PyResult<Vec<u8>> {
        let format = format.parse::<PictureFormat>().map_err(raised)?;
        Ok(py.detach(|| self.0.picture(format)))
    }

    fn save_picture(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save_picture(path)).map_err(raised)
    }

    fn save_path(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save_path(path)).map_err(raised)
    }
}

fn stored(outcome: &str, reason: String) -> Outcome {
    match outcome {
        "reached" => Outcome::Reached,
        "covered" => Outcome::Covered,
        "unreachable" => Outcome::Unreachable(reason),
        _ => Outcome::Stopped(reason),
    }
}

/// The cause of a run that was pickled without one.
#[pyfunction]
pub(crate) fn stored_cause(
    task: Task,
    outcome: &str,
    reason: String,
) -> PyResult<Option<&'static str>> {
    let run = Run::from_replies(&task.problem()?, "", stored(outcome, reason), None, []);
    Ok(run.map_err(raised)?.summary().cause.map(Cause::name))
}
