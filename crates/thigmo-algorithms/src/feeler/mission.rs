//! What the robot is after at present.

use super::course::Course;
use super::leap::Leap;
use super::plan::Plan;
use super::scout::Scout;
use super::search::Miss;
use super::sweep::Sweep;
use thigmo_geometry::{Point, Segment};

/// NAV is `Reach`. SEARCH is `Sweep` and then `Reach`. COVER is `Sweep` and then `Return`.
pub(super) enum Mission<const N: usize> {
    Reach(Point<N>),
    Sweep(Box<Sweep<N>>),
    Return,
}

impl<const N: usize> Mission<N> {
    /// Begins to plan from the allowed point `from`.
    pub(super) fn begin(&mut self, scout: &mut Scout<N>, from: Point<N>) {
        let finest = scout.task.body().wide_radius();
        match self {
            Self::Reach(target) => {
                scout.search.atlas.focus_on(*target, finest);
                scout.search.atlas.focus_on(from, finest);
            }
            Self::Sweep(sweep) => sweep.begin(scout, from),
            Self::Return => scout.search.atlas.focus_on(from, finest),
        }
    }

    /// Goes on planning. [`Miss::Exhausted`] proves that no (r + ε)-path from `from` serves.
    pub(super) fn plan(&mut self, scout: &mut Scout<N>, from: Point<N>) -> Result<Plan<N>, Miss> {
        match self {
            Self::Reach(target) => reach(scout, from, *target),
            Self::Sweep(sweep) => {
                let (job, course) = sweep.choose(scout)?;
                Ok(sweep.plan(scout, &job, course))
            }
            Self::Return => {
                let origin = scout.trail.origin();
                match scout.trail.home(scout.touches()) {
                    Some(home) => Ok(Plan::back_by(
                        scout.search.route(from, home.point)?,
                        home,
                        origin,
                    )),
                    None => Ok(Plan::back_to(origin)),
                }
            }
        }
    }

    /// Like [`Self::plan`], for a point where the robot is not: only whether there is a plan.
    pub(super) fn is_open(&mut self, scout: &mut Scout<N>, from: Point<N>) -> Result<(), Miss> {
        match self {
            Self::Reach(target) => route(scout, from, *target).map(drop),
            Self::Sweep(sweep) => sweep.choose(scout).map(drop),
            Self::Return => Ok(()),
        }
    }
}

fn route<const N: usize>(
    scout: &mut Scout<N>,
    from: Point<N>,
    target: Point<N>,
) -> Result<Course<N>, Miss> {
    if !is_allowed(scout, target) {
        return Err(Miss::Exhausted);
    }
    scout.search.route(from, target)
}

fn is_allowed<const N: usize>(scout: &Scout<N>, target: Point<N>) -> bool {
    scout
        .task
        .bounds()
        .is_none_or(|bounds| bounds.contains(target))
        && scout.touches().allow(target)
}

fn reach<const N: usize>(
    scout: &mut Scout<N>,
    from: Point<N>,
    target: Point<N>,
) -> Result<Plan<N>, Miss> {
    let straight = Segment::new(scout.position(), target);
    if is_allowed(scout, target) && scout.touches().price(straight) == Some(straight.length()) {
        return Ok(Plan::straight([target]));
    }
    let course = route(scout, from, target)?;
    let leap = scout.fresh_touch().map(Leap::sealing).and_then(|leap| {
        let crossing = leap.early_crossing(&course, scout.touches())?;
        leap.plan(scout.position(), &course, crossing, scout.touches())
    });
    Ok(leap.unwrap_or_else(|| Plan::along(course)))
}
