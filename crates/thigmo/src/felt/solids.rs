//! What a prior shows as solid, without its dimension.

use crate::coordinates::{Coordinates, Padded};
use crate::problem::in_dimension;
use crate::{DynWorld, Error};
use thigmo_geometry::Point;
use thigmo_worlds::Fill;

pub(crate) struct Solids(Box<dyn Fn(Padded, f64) -> Option<Padded>>);

impl Solids {
    pub(crate) fn of(prior: &DynWorld) -> Result<Self, Error> {
        in_dimension!(prior.dimension(), N => {
            let world = prior.typed::<N>().expect("its own dimension");
            Ok(Self(Box::new(move |point, within| {
                let point = Point::from_fn(|axis| point[axis]);
                Some(Coordinates::new(&world.nearest_of(Fill::Solid, point, within)?.0).padded())
            })))
        })
    }

    /// The nearest solid point, if it is nearer than `within`.
    pub(crate) fn nearest(&self, point: Padded, within: f64) -> Option<Padded> {
        self.0(point, within)
    }
}
