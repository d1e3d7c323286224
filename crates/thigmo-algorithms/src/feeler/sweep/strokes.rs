//! The plan for a job: a hop along a wall, or a lane across the floor.

use super::lanes::Ground;
use super::{Job, SPLITS_PER_CALL, Sweep};
use crate::feeler::course::Course;
use crate::feeler::leap::Leap;
use crate::feeler::plan::Plan;
use crate::feeler::scout::Scout;
use crate::feeler::touch::Touch;
use thigmo_geometry::{Aabb, Point, Segment};

/// Hops on a rough wall are shortened by this factor, since they land less surely.
const ROUGH: f64 = 0.6;

/// The most tiles that the robot goes back by, to begin a lane at its end.
const RUN_UP: f64 = 2.0;

/// A lane across the last one must be this many times as long as one beside it, to be chosen.
const HABIT: f64 = 2.0;

/// What the last strokes were, and how they fared.
#[derive(Default)]
pub(super) struct Strokes<const N: usize> {
    /// The gap that the last one was for, and the discoveries before it.
    last: Option<(Point<N>, usize)>,
    /// The touches whose walls ended before a hop met them again.
    misses: Vec<Point<N>>,
    last_hop: Option<Point<N>>,
    lane_axis: usize,
}

impl<const N: usize> Sweep<N> {
    /// The plan for a job that `course` leads to.
    pub(in crate::feeler) fn plan(
        &mut self,
        scout: &Scout<N>,
        job: &Job<N>,
        course: Course<N>,
    ) -> Plan<N> {
        self.coverage.allow(SPLITS_PER_CALL);
        // A hop or a lane may achieve nothing. Going to the very place cannot, so that comes next.
        let strokes = &mut self.strokes;
        let in_vain = strokes.last.take().is_some_and(|(gap, discoveries)| {
            let undiscovered = discoveries == scout.discoveries;
            strokes
                .misses
                .extend(strokes.last_hop.take().filter(|_| undiscovered));
            undiscovered && self.coverage.is_gap(gap)
        });
        let stroke = match job.wall {
            _ if in_vain || scout.is_baffled() => None,
            Some(touch) => self.hop(scout, touch, job, &course),
            None => self.lane(scout, job, &course),
        };
        self.strokes.last = stroke.as_ref().map(|_| (job.gap, scout.discoveries));
        stroke.unwrap_or_else(|| Plan::along(course))
    }

    fn hop(
        &mut self,
        scout: &Scout<N>,
        touch: Touch<N>,
        job: &Job<N>,
        course: &Course<N>,
    ) -> Option<Plan<N>> {
        let recent = self.strokes.misses.iter().rev().take(16);
        if recent.filter(|&&missed| missed == touch.center()).count() >= N - 1 {
            return None;
        }
        // Between two touches an (r + ε)-path may dip towards the wall, and owe ground inside it.
        // The hop must be short and low enough to sweep that too.
        let spare = self.reach - self.owed;
        let lowest_path = (touch.height(touch.stop) - 0.2 * spare).max(0.0);
        let half_span = (touch.forbidden.radius.powi(2) - lowest_path.powi(2))
            .max(0.0)
            .sqrt();
        let parallel = |other: &Touch<N>| other.normal.dot(touch.normal) > 0.99;
        let smooth = scout
            .touches()
            .near(touch.center(), touch.keep_out)
            .all(parallel);
        let spacing =
            half_span * if N == 2 { 2.0 } else { 1.55 } * if smooth { 1.0 } else { ROUGH };
        let leap = Leap::sweeping(touch, spacing, 0.3 * spare);
        let plan = leap.plan(scout.position(), course, job.stand, scout.touches())?;
        self.strokes.last_hop = Some(touch.center());
        Some(plan)
    }

    fn lane(&mut self, scout: &Scout<N>, job: &Job<N>, course: &Course<N>) -> Option<Plan<N>> {
        let (position, touches) = (scout.position(), scout.touches());
        let onward = (job.gap - position).normalized()? * (1e-3 * self.tiling.side);
        let tile = self.tiling.tile_at(job.gap + onward);
        let mut limits = self.fence.unwrap_or(Aabb::around(position, f64::INFINITY));
        if let Some(bounds) = scout.task.bounds() {
            limits = limits.intersection(&bounds)?;
        }
        let mut ground = Ground {
            coverage: &mut self.coverage,
            touches,
            limits,
        };
        let clear = |from, to| touches.clear(Segment::new(from, to));
        let mut best: Option<(f64, usize, Segment<N>)> = None;
        for axis in 0..N {
            let mut middle = tile.center();
            middle[axis] = job.gap[axis];
            let places =
                [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| limits.nearest(middle.lerp(job.stand, t)));
            let Some(through) = places
                .into_iter()
                .find(|&place| touches.allow(place) && clear(job.stand, place))
            else {
                continue;
            };
            let mut lane = self.tiling.lane(&tile, through, axis, &mut ground);
            if lane.to.distance(through) < lane.from.distance(through) {
                lane = Segment::new(lane.to, lane.from);
            }
            if lane.from.distance(through) > RUN_UP * self.tiling.side {
                lane = Segment::new(through, lane.from);
            }
            let merit = lane.length()
                * if axis == self.strokes.lane_axis {
                    HABIT
                } else {
                    1.0
                };
            if best.is_none_or(|(most, ..)| merit > most) {
                best = Some((merit, axis, lane));
            }
        }
        let (_, axis, lane) = best.filter(|(merit, ..)| *merit > 0.0)?;
        self.strokes.lane_axis = axis;
        if clear(position, lane.from) {
            return Some(Plan::straight([lane.from, lane.to]));
        }
        Some(
            Plan::along(course.diverted(lane.from, |point| clear(point, lane.from))?).then(lane.to),
        )
    }
}
