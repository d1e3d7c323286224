//! A task as a dictionary. `_native.pyi` has its Python type.

use crate::error::raised;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use thigmo::{Field, Problem, TASK_OPTIONS};

pub(crate) type Task<'py> = Bound<'py, PyDict>;

/// All of a task but its options.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Numbers {
    kind: String,
    start: Option<Vec<f64>>,
    target: Option<Vec<f64>>,
    radius: Option<f64>,
    clearance: Option<f64>,
    bounds: Option<(Vec<f64>, Vec<f64>)>,
    tolerance: f64,
}

/// An option that is None or missing, as in an old pickle, has its default. Angles are in radians.
pub(crate) fn problem(task: &Task<'_>) -> PyResult<Problem> {
    let numbers: Numbers = task.extract()?;
    let mut problem = Problem::new(numbers.kind.parse().map_err(raised)?);
    (problem.start, problem.target) = (numbers.start, numbers.target);
    (problem.radius, problem.clearance) = (numbers.radius, numbers.clearance);
    (problem.bounds, problem.tolerance) = (numbers.bounds, numbers.tolerance);
    for option in TASK_OPTIONS {
        let Some(value) = task.get_item(option.name)?.filter(|it| !it.is_none()) else {
            continue;
        };
        match option.field {
            Field::Switch(field) => *field(&mut problem) = value.extract()?,
            Field::Point(field) => *field(&mut problem) = value.extract()?,
            Field::Pair(_, field) => *field(&mut problem) = value.extract()?,
            Field::Number(_, field) | Field::Angle(field) => {
                *field(&mut problem) = value.extract()?
            }
        }
    }
    Ok(problem)
}

pub(crate) fn task(py: Python<'_>, mut problem: Problem) -> PyResult<Task<'_>> {
    let numbers = Numbers {
        kind: problem.kind.name().to_owned(),
        start: problem.start.take(),
        target: problem.target.take(),
        radius: problem.radius,
        clearance: problem.clearance,
        bounds: problem.bounds.take(),
        tolerance: problem.tolerance,
    };
    let task = numbers.into_pyobject(py)?;
    for option in TASK_OPTIONS {
        match option.field {
            Field::Switch(field) => task.set_item(option.name, *field(&mut problem))?,
            Field::Point(field) => task.set_item(option.name, field(&mut problem).take())?,
            Field::Pair(_, field) => task.set_item(option.name, *field(&mut problem))?,
            Field::Number(_, field) | Field::Angle(field) => {
                task.set_item(option.name, *field(&mut problem))?
            }
        }
    }
    Ok(task)
}

/// The name of each option, and its kind.
#[pyfunction]
pub(crate) fn task_options() -> Vec<(&'static str, &'static str)> {
    let kind = |field| match field {
        Field::Switch(_) => "switch",
        Field::Number(..) => "number",
        Field::Pair(..) => "pair",
        Field::Point(_) => "point",
        Field::Angle(_) => "angle",
    };
    Vec::from_iter(TASK_OPTIONS.iter().map(|it| (it.name, kind(it.field))))
}
