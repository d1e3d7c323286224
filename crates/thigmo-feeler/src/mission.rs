//! What the robot is after at present.

use crate::atlas::Action;
use crate::evidence::Evidence;
use crate::plugin::{ProvedStep, Tactics};
use crate::scout::Scout;
use crate::sweep::Sweep;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// A goal that is near enough is sought this share of the clearance nearer, so that the search ends.
const NEARER: f64 = 1.0 / 8.0;

/// NAV is `Reach`, and then `Approach` if near is enough. SEARCH is `Sweep` and then `Reach`. COVER is `Sweep` and then `Return`.
pub(crate) enum Mission<const N: usize> {
    Reach(Point<N>),
    /// To anywhere in the ball, and whether the robot has gone straight for its middle from there.
    Approach(Ball<N>, bool),
    Sweep(Box<Sweep<N>>),
    Return,
}

impl<const N: usize> Mission<N> {
    /// What `evidence` leaves to be done, as far as nothing is proved.
    pub(crate) fn of(evidence: &Evidence<N>) -> Self {
        match (evidence.target(), evidence.coverage()) {
            (Some(target), _) => Self::Reach(target),
            (None, Some(coverage)) => Self::Sweep(Box::new(Sweep::new(evidence, coverage))),
            (None, None) => Self::Return,
        }
    }

    /// Begins to look for a step from the allowed point `from`.
    pub(crate) fn begin(&mut self, scout: &mut Scout<N>, from: Point<N>) {
        let finest = scout.evidence.task().body().wide_radius();
        match self {
            Self::Reach(target) => {
                scout.router.atlas.focus_on(*target, finest);
                scout.router.atlas.focus_on(from, finest);
            }
            Self::Approach(near, _) => {
                scout
                    .router
                    .atlas
                    .extend_to(Aabb::around(near.center, near.radius));
                scout.router.atlas.focus_on(from, finest);
                scout.router.begin_at(from);
            }
            Self::Sweep(sweep) => sweep.begin(scout, from),
            Self::Return => scout.router.atlas.focus_on(from, finest),
        }
    }

    /// Goes on looking. [`NotFound::Exhausted`] proves that no (r + ε)-path from `from` serves.
    pub(crate) fn step(
        &mut self,
        scout: &mut Scout<N>,
        tactics: &Tactics<N>,
        from: Point<N>,
    ) -> Result<ProvedStep<N>, NotFound> {
        let end = match self {
            Self::Sweep(sweep) => return sweep.step(scout, tactics),
            Self::Approach(near, _) => return approach(*near, scout),
            Self::Reach(target) => {
                let door = door_to(*target, scout).ok_or(NotFound::Exhausted)?;
                let course = scout.router.route(from, door)?.extended(*target);
                let chore = None;
                return Ok(ProvedStep { course, chore });
            }
            Self::Return => scout.trail.home(&scout.evidence).map(|home| home.point),
        };
        let course = scout.router.route(from, end.ok_or(NotFound::Exhausted)?)?;
        Ok(ProvedStep {
            course,
            chore: None,
        })
    }

    pub(crate) fn fence(&self) -> Option<Aabb<N>> {
        match self {
            Self::Sweep(sweep) => sweep.fence,
            Self::Reach(_) | Self::Approach(..) | Self::Return => None,
        }
    }
}

/// The cheapest way into `near`.
fn approach<const N: usize>(
    near: Ball<N>,
    scout: &mut Scout<N>,
) -> Result<ProvedStep<N>, NotFound> {
    let sought = near.radius - NEARER * scout.evidence.task().body().clearance();
    let (id, place) = scout
        .router
        .explore(|atlas, id, _| match atlas.center(id) {
            place if place.distance(near.center) <= near.radius => Action::Accept((id, place)),
            _ if atlas.cell(id).region.distance(near.center) <= sought => Action::Split,
            _ => Action::Pass,
        })?;
    let course = scout
        .router
        .course_to(id, place)
        .ok_or(NotFound::Unfinished)?;
    Ok(ProvedStep {
        course,
        chore: None,
    })
}

/// The target or, if the body fits there and only the zone leaves it no clearance, an allowed place
/// from which the robot can go straight to it.
fn door_to<const N: usize>(target: Point<N>, scout: &Scout<N>) -> Option<Point<N>> {
    let (evidence, task) = (&scout.evidence, scout.evidence.task());
    if evidence.allows(target) {
        return Some(target);
    }
    let edge = evidence
        .edge()
        .filter(|_| !evidence.has_touch_near(target, 0.0))?;
    let (door, safe) = (
        edge.pushed_in(target)?,
        task.body().radius() + task.tolerance(),
    );
    let way = Segment::new(target, door);
    let fits = edge
        .zone
        .nearest_outside(target, safe + task.rounding())
        .is_none();
    let is_open = evidence.allows(door) && evidence.within_bounds(door) == door;
    (fits && is_open && scout.situation().is_clear(way)).then_some(door)
}
