//! What an arm reports of a touch, and whether that can be true.

use super::Arm;
use crate::{Error, Reply};
use thigmo_driver::Detail;
use thigmo_driver::coordinates::written;
use thigmo_geometry::Point;
use thigmo_kinematics::DVec3;

/// A point that is farther than this share of the arm's size from the arm is in another frame.
const FARTHEST: f64 = 0.15;

/// So many links are listed for one that is not known.
const LISTED: usize = 12;

impl Arm {
    /// The link and the point of a blocked `reply`.
    pub(crate) fn touch_in(&self, reply: &Reply) -> Result<Detail, Error> {
        let link = reply
            .link
            .as_deref()
            .map(|name| self.link(name).ok_or_else(|| self.no_link(name)));
        let point = reply.point.as_deref().map(|point| {
            Point::from_slice(point).filter(|it| it.is_finite()).ok_or_else(|| {
                Error::Robot("the answer's `point` is not three numbers; give x, y and z in the frame of the arm's root".to_owned())
            })
        });
        Ok(Detail {
            link: link.transpose()?,
            point: point.transpose()?,
        })
    }

    /// Refuses a touch that the arm cannot have had in `pose`, if its joints are `tolerance` off.
    pub(crate) fn check_touch(
        &self,
        touch: Detail,
        pose: &[f64],
        tolerance: f64,
    ) -> Result<(), Error> {
        if let Some(link) = touch
            .link
            .filter(|&link| usize::from(link) >= self.links().len())
        {
            return Err(self.no_link(&link.to_string()));
        }
        let Some(point) = touch.point else {
            return Ok(());
        };
        let (frames, place) = (self.model.frames(pose), DVec3::from(point.0));
        let gaps = self.model.beads().iter().map(|bead| {
            let center = (bead.part).map_or(bead.center, |part| {
                frames[part].transform_point3(bead.center)
            });
            center.distance(place) - bead.radius
        });
        let gap = gaps.fold(f64::INFINITY, f64::min);
        if gap <= (FARTHEST + 2.0 * tolerance) * self.model.size() {
            return Ok(());
        }
        Err(Error::Robot(format!(
            "the answer's `point` {} is {gap:.3} from the arm; give it in metres, in the frame of the link `{}`",
            written(&point.0),
            self.links()[0].escape_debug()
        )))
    }

    fn no_link(&self, name: &str) -> Error {
        let mut named = Vec::from_iter(
            self.model
                .solids()
                .iter()
                .filter(|it| it.part.is_some())
                .map(|it| it.link),
        );
        named.dedup();
        let names = named
            .iter()
            .take(LISTED)
            .map(|&link| self.links()[usize::from(link)].escape_debug().to_string());
        let name = String::from_iter(name.chars().take(80));
        Error::Robot(format!(
            "the arm has no link `{}`; name one as the URDF does, such as {}",
            name.escape_debug(),
            Vec::from_iter(names).join(", ")
        ))
    }
}
