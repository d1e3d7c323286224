//! The arm of a [`Run`].

use super::Arm;
use crate::{DynWorld, Error, Run};
use thigmo_driver::Detail;
use thigmo_geometry::Point;

impl Run {
    /// The arm whose joints were the coordinates, if there was one.
    pub fn arm(&self) -> Option<&Arm> {
        self.given.arm.as_ref()
    }

    /// For each blocked move of an arm, the link and the point that it reported.
    pub fn arm_touches(&self) -> impl Iterator<Item = (Option<u16>, Option<Point<3>>)> {
        let blocks = self.arm().map_or(0, |_| self.summary.contacts as usize);
        (self.route.details().take(blocks)).map(|touch| (touch.link, touch.point))
    }

    /// A run that was put together again, with the arm, the world and the
    /// [`arm_touches`](Self::arm_touches) that it had.
    pub fn with_arm(
        mut self,
        arm: Arm,
        world: Option<DynWorld>,
        touches: impl IntoIterator<Item = (Option<u16>, Option<Point<3>>)>,
    ) -> Result<Self, Error> {
        arm.complete(&self.problem)?;
        let stops = Vec::from_iter(self.route().vertices().filter(|it| it.blocked()));
        for (earlier, (stop, (link, point))) in stops.iter().zip(touches).enumerate() {
            arm.check_touch(Detail { link, point }, &stop.at(), self.problem.tolerance)?;
            self.route.set_detail(earlier, Detail { link, point });
        }
        self.world = world.filter(|world| world.dimension() == 3);
        self.given.arm = Some(arm);
        Ok(self)
    }
}
