//! Getting out of a place that the robot squeezed into, and that its touches then closed.

use super::state::{Pilot, Stage};
use crate::atlas::Action;
use crate::ending::Ending;
use crate::mission::Mission;
use crate::scout::{Foothold, Scout, Trip};
use crate::shut_in::SURROUNDINGS;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Aabb, Point};

impl<const N: usize> Pilot<N> {
    /// Goes back along the trail to the last place that is still allowed.
    pub(super) fn back_off(&mut self) -> Option<Ending> {
        if self.regime.doubt_touches_before_the_jump(&mut self.scout) {
            self.stage = Stage::Idle;
            return None;
        }
        let (trail, evidence) = (&self.scout.trail, &self.scout.evidence);
        let last = trail.footholds(evidence, |_| true).next_back();
        match last.or_else(|| trail.home(evidence)) {
            Some(sure) => {
                let nearer = self.scout.nearer_retreat((sure, None), |_, _| true);
                self.adopt(Trip::back_to(
                    "back to where there was room",
                    nearer.unwrap_or(sure),
                ));
            }
            None => return self.conclude(),
        }
        None
    }

    pub(super) fn ask_home(&mut self, anchor: Point<N>) -> Option<Ending> {
        let home = self.scout.trail.home(&self.scout.evidence);
        // A sweep's search has been everywhere that the robot can get to, and need not be repeated.
        let sweeps = matches!(self.mission, Mission::Sweep(_));
        let is_apart =
            |&home: &Point<N>| home != anchor && !(sweeps && self.scout.router.has_reached(home));
        let Some(home) = home.map(|home| home.point).filter(is_apart) else {
            return self.conclude();
        };
        self.mission.begin(&mut self.scout, home);
        self.stage = Stage::FromHome { anchor, home };
        None
    }

    pub(super) fn begin_flood(&mut self, anchor: Point<N>) {
        if self.regime.doubt_touches_before_the_jump(&mut self.scout) {
            self.stage = Stage::Idle;
            return;
        }
        self.scout.router.begin_at(anchor);
        let hull = Aabb::around(anchor, 0.0);
        self.stage = Stage::Flood { anchor, hull };
    }

    pub(super) fn flood(&mut self, anchor: Point<N>, mut hull: Aabb<N>) -> Option<Ending> {
        let flooded = self.scout.router.explore(|atlas, id, _| {
            hull = hull.union(&atlas.cell(id).region);
            Action::<()>::Pass
        });
        self.stage = Stage::Flood { anchor, hull };
        if matches!(flooded, Err(NotFound::Exhausted)) {
            let Scout {
                router,
                trail,
                evidence,
                ..
            } = &self.scout;
            let is_inside = |place: &Foothold<N>| router.has_reached(place.point);
            let door =
                (trail.footholds(evidence, |leg| leg.bounds().intersects(&hull))).find(is_inside);
            let near_start = SURROUNDINGS * evidence.task().body().wide_radius();
            match door {
                Some(door)
                    if door.point.distance(trail.start()) < near_start
                        && self.tether.take().is_some() =>
                {
                    self.stage = Stage::Idle
                }
                Some(door) => {
                    let sure = self.scout.trail.before(door, &self.scout.evidence);
                    let is_in = |place| self.scout.router.has_reached(place);
                    let door = (self.scout.earlier_door((sure, door), is_in)).unwrap_or(door);
                    let is_out = |scout: &Scout<N>, place| !scout.router.has_reached(place);
                    let outside = self
                        .scout
                        .nearer_retreat((sure, Some(door)), is_out)
                        .unwrap_or(sure);
                    self.stage = Stage::Leave {
                        anchor,
                        door,
                        outside,
                    };
                }
                None => return self.back_off(),
            }
        }
        None
    }
}
