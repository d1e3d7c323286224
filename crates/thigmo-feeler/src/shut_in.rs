//! Whether a start or a target has so little room that a verdict about it says little.

use crate::atlas::Action;
use crate::scout::Scout;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Aabb, Point};

/// A way that leads this many times r + ε from an end has left it, however tight it is.
pub(crate) const SURROUNDINGS: f64 = 6.0;

pub(crate) const WARNING: &str = "the start is shut in: no way from it has room for radius + clearance, so the robot has covered little or nothing; start farther from the walls, or give a smaller clearance";

pub(crate) fn start_is_shut_in<const N: usize>(scout: &mut Scout<N>) -> bool {
    let start = scout.trail.start();
    let home = scout.trail.home(&scout.evidence);
    is_shut_in(scout, start, home.map_or(start, |home| home.point))
}

pub(crate) fn target_is_shut_in<const N: usize>(scout: &mut Scout<N>) -> bool {
    (scout.evidence.target()).is_some_and(|target| is_shut_in(scout, target, target))
}

/// Whether `end` is near a touch or the zone's edge, and no way leads from `foothold`, beside it, into the open.
fn is_shut_in<const N: usize>(scout: &mut Scout<N>, end: Point<N>, foothold: Point<N>) -> bool {
    let (evidence, wide) = (&scout.evidence, scout.evidence.task().body().wide_radius());
    let is_roomy = |place| evidence.has_room(place, wide / 2.0);
    if is_roomy(end) {
        return false;
    }
    if !evidence.allows(foothold) {
        return true;
    }
    scout.router.atlas.extend_to(Aabb::around(foothold, wide));
    scout.router.begin_at(foothold);
    let way_out = scout.router.explore(|atlas, id, _| {
        let place = atlas.center(id);
        if is_roomy(place) || place.distance(end) > SURROUNDINGS * wide {
            Action::Accept(())
        } else {
            Action::Pass
        }
    });
    matches!(way_out, Err(NotFound::Exhausted))
}
