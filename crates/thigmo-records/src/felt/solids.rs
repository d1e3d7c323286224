//! What a prior shows as solid, without its dimension.

use crate::coordinates::{Coordinates, Padded};
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_worlds::{Fill, World};

#[expect(missing_debug_implementations, reason = "it is a function")]
pub struct Solids(Box<dyn Fn(Fill, Padded, f64) -> Option<Padded>>);

impl Solids {
    pub fn of<const N: usize>(prior: Arc<dyn World<N>>) -> Self {
        Self(Box::new(move |fill, point, within| {
            let point = Point::from_fn(|axis| point[axis]);
            Some(Coordinates::new(&prior.nearest_of(fill, point, within)?.0).padded())
        }))
    }

    /// The nearest solid point, if it is nearer than `within`.
    pub fn nearest(&self, point: Padded, within: f64) -> Option<Padded> {
        self.0(Fill::Solid, point, within)
    }

    /// Whether the prior says nothing of some place that is nearer than `within`.
    pub fn is_unknown(&self, point: Padded, within: f64) -> bool {
        self.0(Fill::Unknown, point, within).is_some()
    }
}
