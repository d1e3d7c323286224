//! What a prior shows as solid, without its dimension.

use crate::coordinates::{Coordinates, Padded};
use crate::problem::in_dimension;
use crate::{DynWorld, Error};
use thigmo_geometry::Point;
use thigmo_worlds::Fill;

pub(crate) struct Solids(Box<dyn Fn(Fill, Padded, f64) -> Option<Padded>>);

impl Solids {
    pub(crate) fn of(prior: &DynWorld) -> Result<Self, Error> {
        in_dimension!(prior.dimension(), N => {
            let world = prior.typed::<N>().expect("its own dimension");
            Ok(Self(Box::new(move |fill, point, within| {
                let point = Point::from_fn(|axis| point[axis]);
                Some(Coordinates::new(&world.nearest_of(fill, point, within)?.0).padded())
            })))
        })
    }

    /// The nearest solid point, if it is nearer than `within`.
    pub(crate) fn nearest(&self, point: Padded, within: f64) -> Option<Padded> {
        self.0(Fill::Solid, point, within)
    }

    /// Whether the prior says nothing of some place that is nearer than `within`.
    #[cfg(feature = "pictures")]
    pub(crate) fn is_unknown(&self, point: Padded, within: f64) -> bool {
        self.0(Fill::Unknown, point, within).is_some()
    }
}
