//! Obstacles that only touch finds, as glass and low things.

use crate::{DynWorld, Error};
use std::sync::Arc;
use thigmo_driver::in_dimension;
use thigmo_worlds::{Both, Fill, Scene, World};

impl DynWorld {
    /// The same world, in whose simulations the obstacles of `unseen` stop the robot too, though its
    /// [lidar](crate::Simulation::lidar) does not see them. The outer wall of `unseen` does not count.
    pub fn with_unseen(mut self, unseen: Self) -> Result<Self, Error> {
        let [own, other] = [&self, &unseen].map(Self::dimension);
        if own != other {
            return Err(Error::Input(format!(
                "the unseen world {} has dimension {other}; give one of dimension {own}",
                unseen.name
            )));
        }
        self.unseen = Some(Arc::new(unseen));
        Ok(self)
    }

    /// With all that the robot can bump into.
    pub(crate) fn as_felt(&self) -> Result<Self, Error> {
        let mut felt = self.clone();
        let Some(unseen) = felt.unseen.take() else {
            return Ok(felt);
        };
        in_dimension!(self.dimension(), N => {
            let [own, unseen] = [self, &unseen].map(|it| it.typed::<N>().expect("its own dimension"));
            let mut shapes = Vec::new();
            unseen.shapes(&mut |shape, fill| shapes.extend((fill == Fill::Solid).then(|| shape.clone())));
            let scene = Scene::new(own.bounds(), shapes).map_err(Error::input)?;
            let both: Arc<dyn World<N>> = Arc::new(Both([own, Arc::new(scene)]));
            felt.obstacles = Arc::new(both);
            Ok(felt)
        })
    }
}
