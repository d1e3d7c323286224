use crate::world::Corners;
use crate::{DynWorld, Error};
use std::sync::Arc;
use thigmo_driver::in_dimension;
use thigmo_driver::problem::point;
use thigmo_geometry::Aabb;
use thigmo_worlds::Enclosure;

impl DynWorld {
    /// An empty world whose wall is far from this box. It has the task and the rows of `like`.
    pub(crate) fn open_ground(
        name: &str,
        (low, high): &Corners,
        like: Option<&Self>,
    ) -> Result<Self, Error> {
        let mut ground = in_dimension!(low.len(), N => {
            let zone = Aabb::<N>::new(point("corner", low)?, point("corner", high)?);
            Ok(Self::new(name, Arc::new(Enclosure(zone.grown(zone.size().magnitude())))))
        })?;
        ground.is_open = true;
        if let Some(like) = like {
            (ground.own, ground.y_down) = (like.own.clone(), like.y_down);
        }
        Ok(ground)
    }
}
