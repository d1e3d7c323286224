//! The little that is compiled for each dimension of a [`DynWorld`](super::DynWorld).

use std::any::Any;
use std::sync::Arc;
use thigmo_geometry::{Point, Segment};
use thigmo_worlds::World;

/// Every point must have as many coordinates as the world has dimensions.
pub(super) trait Erased: Any + Send + Sync {
    fn bounds(&self) -> (Vec<f64>, Vec<f64>);
    fn distance(&self, point: &[f64]) -> f64;
    fn is_clear(&self, from: &[f64], to: &[f64], radius: f64) -> bool;
    fn has_unknown_cells(&self) -> bool;
    #[cfg(feature = "pictures")]
    fn draw(&self, fill: thigmo_worlds::Fill, visit: &mut dyn FnMut(thigmo_render::Shape<'_>));
}

fn typed<const N: usize>(point: &[f64]) -> Point<N> {
    Point::from_fn(|axis| point[axis])
}

impl<const N: usize> Erased for Arc<dyn World<N>> {
    fn bounds(&self) -> (Vec<f64>, Vec<f64>) {
        let bounds = World::bounds(&**self);
        (bounds.min.0.into(), bounds.max.0.into())
    }

    fn distance(&self, point: &[f64]) -> f64 {
        World::distance(&**self, typed(point))
    }

    fn is_clear(&self, from: &[f64], to: &[f64], radius: f64) -> bool {
        self.sweep(Segment::new(typed(from), typed(to)), radius)
            .is_none()
    }

    fn has_unknown_cells(&self) -> bool {
        let mut found = false;
        self.shapes(&mut |_, fill| found |= fill == thigmo_worlds::Fill::Unknown);
        found
    }

    #[cfg(feature = "pictures")]
    fn draw(&self, fill: thigmo_worlds::Fill, visit: &mut dyn FnMut(thigmo_render::Shape<'_>)) {
        crate::picture::draw_world(&**self, fill, visit);
    }
}
