//! A plug-in for a robot that has lost its charging dock.
//!
//! A dock stands against a wall, and the standard search spends most of its travel on the floor. This
//! tactic goes once round the outer wall first. If the target is not there, the standard search goes
//! on, so the guarantee holds as before.
//!
//! ```
//! let mut options = thigmo::Options::default();
//! options.planner = thigmo::PlannerBuilder::feeler_with("dock-finder", dock_finder::DockFinder);
//! ```

use thigmo::algorithms::feeler::plane::{left_of, turned};
use thigmo::algorithms::feeler::{FeelerBuilder, Hops, Plan, Proposal, Situation, Tactic, Touch};
use thigmo::geometry::Segment;
use thigmo::{Goal, PlugIns, Point};

/// The robot sets out for this many times r + ε, and gives up if it meets no wall.
const OUTING: f64 = 200.0;

/// It goes round so many pieces of furniture on its way to the outer wall.
const MOST_LAPS: u32 = 12;

/// It leaves each at this multiple of a forbidden radius from its farthest touch, which is allowed.
const BEYOND: f64 = 1.1;

/// A lap is over within this many times r + ε of its first touch, once it has made so many.
const FULL_CIRCLE: f64 = 2.0;
const SHORTEST_LAP: usize = 5;

/// It is over too after so many plans in a row that found nothing new. The core allows four.
const MOST_SETBACKS: u32 = 3;

/// A curl has so many legs, each this share of r + ε long. Its turns are multiples of the angle.
const CURL_LEGS: usize = 12;
const CURL_LEG: f64 = 0.5;
const CURL_TURN: f64 = 0.25;

/// Makes a search in the plane look along the outer wall first. Other tasks are left as they are.
#[derive(Clone, Copy, Debug)]
pub struct DockFinder;

impl PlugIns for DockFinder {
    fn add_to<const N: usize>(&self, feeler: FeelerBuilder<N>) -> FeelerBuilder<N> {
        if const { N == 2 } {
            feeler.tactic(WallsFirst::default())
        } else {
            feeler
        }
    }
}

#[derive(Default)]
struct WallsFirst {
    /// The number of the first touch of the lap under way, once the robot has set out.
    first: Option<usize>,
    laps: u32,
    is_done: bool,
}

impl<const N: usize> Tactic<N> for WallsFirst {
    fn name(&self) -> &'static str {
        "walls first"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        let evidence = situation.evidence();
        self.is_done |= evidence.task().goal() != Goal::Search || evidence.target().is_some();
        if self.is_done {
            return Proposal::Pass;
        }
        let plan = self.plan(situation);
        self.is_done = plan.is_none();
        plan.map_or(Proposal::Pass, Proposal::Try)
    }
}

impl WallsFirst {
    /// `None` once there is nothing more to try.
    fn plan<const N: usize>(&mut self, situation: &Situation<'_, N>) -> Option<Plan<N>> {
        let evidence = situation.evidence();
        let (touches, wide) = (evidence.touches(), evidence.task().body().wide_radius());
        let outing = Point::unit(0) * (OUTING * wide);
        let Some(first) = self.first else {
            self.first = Some(touches.len());
            return Some(Plan::through([evidence.position() + outing]));
        };
        let (lap, last) = (&touches[first..], touches[first..].last()?);
        if situation.setbacks() < MOST_SETBACKS && !has_come_full_circle(lap, situation) {
            let onward = last.stop + left_of(situation.normal(last)) * wide;
            let hop = Hops::default().towards(onward, situation);
            return hop.or_else(|| curl(situation));
        }
        self.laps += 1;
        (self.laps <= MOST_LAPS && is_anticlockwise(lap)).then_some(())?;
        // That was furniture. The outer wall is beyond its far side.
        let far = lap.iter().max_by(|a, b| a.stop[0].total_cmp(&b.stop[0]))?;
        let place = far.center() + Point::unit(0) * (BEYOND * far.forbidden.radius);
        self.first = Some(touches.len());
        Some(Plan::by_way_of(place).then(place + outing))
    }
}

fn has_come_full_circle<const N: usize>(lap: &[Touch<N>], situation: &Situation<'_, N>) -> bool {
    let near = FULL_CIRCLE * situation.evidence().task().body().wide_radius();
    let [first, .., last] = lap else { return false };
    let is_same_side = situation.normal(first).dot(situation.normal(last)) > 0.0;
    lap.len() > SHORTEST_LAP && is_same_side && first.stop.distance(last.stop) < near
}

/// The robot keeps the wall on its left, and so goes anticlockwise round all but the outer one.
fn is_anticlockwise<const N: usize>(lap: &[Touch<N>]) -> bool {
    let offset = |touch: &Touch<N>| touch.stop - lap[0].stop;
    let area = |pair: &[Touch<N>]| left_of(offset(&pair[0])).dot(offset(&pair[1]));
    lap.windows(2).map(area).sum::<f64>() >= 0.0
}

/// For where a hop has found the wall to end: bears left as far as the touches allow.
fn curl<const N: usize>(situation: &Situation<'_, N>) -> Option<Plan<N>> {
    let evidence = situation.evidence();
    let (body, mut place, mut goals) = (evidence.task().body(), evidence.position(), Vec::new());
    let heading = match (evidence.fresh_touch(), evidence.exchanges()) {
        (Some(touch), _) => {
            // A move along the wall from the stop itself would be blocked at once.
            place += situation.normal(touch) * body.clearance();
            goals.push(place);
            left_of(situation.normal(touch))
        }
        (None, [.., before, last]) => (last.goal - before.answer.at).normalized()?,
        (None, _) => return None,
    };
    let mut step = heading * (CURL_LEG * body.wide_radius());
    for _ in 0..CURL_LEGS {
        // From a little to the left, round by the right, to nearly straight back.
        let mut steps = (-12..=2)
            .rev()
            .map(|turns| turned(step, f64::from(turns) * CURL_TURN));
        step = steps.find(|&step| situation.is_clear(Segment::new(place, place + step)))?;
        place += step;
        goals.push(place);
    }
    Some(Plan::through(goals))
}
