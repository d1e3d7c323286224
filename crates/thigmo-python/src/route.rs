//! A route as NumPy arrays, and back.

use numpy::ndarray::ArrayView1;
use numpy::{PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use thigmo::{Coordinates, Reply, Route};

/// The vertices; whether each is a halt; for each halt the point touched, and the zone's axis and
/// spread, or NaNs; and whether the position jumped to each vertex.
pub(crate) type Arrays<'py> = (
    Bound<'py, PyArray2<f64>>,
    Bound<'py, PyArray1<bool>>,
    Bound<'py, PyArray2<f64>>,
    Bound<'py, PyArray2<f64>>,
    Bound<'py, PyArray1<bool>>,
);

pub(crate) type GivenArrays<'py> = (
    PyReadonlyArray2<'py, f64>,
    PyReadonlyArray1<'py, bool>,
    PyReadonlyArray2<'py, f64>,
    PyReadonlyArray2<'py, f64>,
    PyReadonlyArray1<'py, bool>,
);

pub(crate) fn arrays<'py>(py: Python<'py>, route: &Route) -> PyResult<Arrays<'py>> {
    let (rows, dimension) = (route.moves() + 1, route.dimension());
    let mut path = Vec::with_capacity(rows * dimension);
    let (mut blocked, mut jumped) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
    let (mut contacts, mut zones) = (Vec::new(), Vec::new());
    let row = |point: Option<Coordinates>| {
        (0..dimension).map(move |axis| point.map_or(f64::NAN, |point| point[axis]))
    };
    py.detach(|| {
        for vertex in route.vertices() {
            path.extend_from_slice(&vertex.at());
            blocked.push(vertex.blocked());
            jumped.push(vertex.jumped());
            if vertex.blocked() {
                contacts.extend(row(vertex.contact()));
                zones.extend(row(vertex.toward()).chain([vertex.spread().unwrap_or(f64::NAN)]));
            }
        }
    });
    let table = |numbers: Vec<f64>, columns: usize| {
        let shape = [numbers.len() / columns, columns];
        PyArray1::from_vec(py, numbers).reshape(shape)
    };
    Ok((
        table(path, dimension)?,
        PyArray1::from_vec(py, blocked),
        table(contacts, dimension)?,
        table(zones, dimension + 1)?,
        PyArray1::from_vec(py, jumped),
    ))
}

/// Goals and replies that give this route again.
pub(crate) fn moves(route: &GivenArrays<'_>) -> impl Iterator<Item = (Vec<f64>, Reply)> {
    let (path, contacts, zones) = (route.0.as_array(), route.2.as_array(), route.3.as_array());
    let flags = route.1.as_array().into_iter().zip(route.4.as_array());
    let known = |row: ArrayView1<'_, f64>| row.iter().all(|x| x.is_finite()).then(|| row.to_vec());
    let (mut contacts, mut zones) = (contacts.into_outer_iter(), zones.into_outer_iter());
    let legs = path
        .into_outer_iter()
        .zip(path.into_outer_iter().zip(flags).skip(1));
    legs.map(move |(from, (at, (&blocked, &jumped)))| {
        let mut reply = Reply::new(at.to_vec(), blocked);
        if blocked {
            reply.contact = contacts.next().and_then(known);
            reply.toward = zones.next().and_then(known);
            reply.spread = reply.toward.as_mut().and_then(Vec::pop);
        }
        // The arrays keep no goals. Any that the robot missed shows a jump.
        (if jumped { from } else { at }.to_vec(), reply)
    })
}
