//! Adding up the moves of a run.

use crate::coordinates::{Coordinates, Padded};
use crate::stopwatch::Stopwatch;
use crate::swept::{Ground, Swept};
use crate::{Problem, Progress, Route, Summary};
use thigmo_geometry::rounding_slack;

pub(crate) struct Odometer {
    pub(crate) progress: Progress,
    /// The direction of the last move that had a length.
    heading: Option<Padded>,
    pub(crate) swept: Option<Swept>,
    /// The same within the radius, if there is no tool.
    pub(crate) by_the_body: Option<Swept>,
    stopwatch: Option<Stopwatch>,
    /// With a range, the dock, how near to it the robot is at it, and whether it has docked there.
    dock: Option<(Coordinates, f64, bool)>,
}

impl Odometer {
    /// At the start of `problem`, which is a checked one.
    pub(crate) fn new(problem: &Problem, ground: Option<Ground<'_>>) -> Self {
        let swept = Swept::of(problem, problem.sweeping_radius(), ground);
        let body = problem
            .radius
            .filter(|&it| it > 0.0 && problem.tool_radius.is_none());
        let by_the_body = Swept::of(problem, body, ground);
        let dock = problem
            .dock
            .as_deref()
            .or(problem.start.as_deref())
            .filter(|_| problem.range.is_some());
        let near = 3.0 * problem.tolerance + problem.clearance.unwrap_or_default() / 4.0;
        let mut odometer = Self {
            progress: Progress {
                covered_area: swept.as_ref().map(Swept::area),
                swept_area: by_the_body.as_ref().map(Swept::area),
                outings: dock.map(|_| 0),
                zone_area: swept.as_ref().and_then(Swept::zone_area),
                ..Progress::default()
            },
            heading: None,
            swept,
            by_the_body,
            dock: dock.map(|dock| (Coordinates::new(dock), near, problem.dock.is_none())),
            stopwatch: Stopwatch::of(problem),
        };
        odometer.read_time(problem.start.as_deref().unwrap_or_default());
        odometer
    }

    /// Takes the area that a cover with no zone is believed to have.
    pub(crate) fn expect_floor(&mut self, area: Option<f64>) {
        if let Some(stopwatch) = &mut self.stopwatch {
            stopwatch.floor_area = area;
        }
    }

    /// Notes that the move which is counted next was foretold.
    pub(crate) fn note_foretold(&mut self) {
        if let Some(stopwatch) = &mut self.stopwatch {
            stopwatch.is_foretold = true;
        }
    }

    /// Brings the times up to date, once a move has been counted and swept.
    #[inline]
    pub(crate) fn read_time(&mut self, at: &[f64]) {
        if let Some(stopwatch) = &self.stopwatch {
            stopwatch.read(&mut self.progress, at);
        }
    }

    /// Passes the tool straight from one place to another, if the area is measured.
    #[inline]
    pub(crate) fn sweep(&mut self, from: &[f64], to: &[f64]) {
        if let Some(swept) = &mut self.swept {
            swept.add(from, to);
            self.progress.covered_area = Some(swept.area());
        }
        if let Some(swept) = &mut self.by_the_body {
            swept.add(from, to);
            self.progress.swept_area = Some(swept.area());
        }
    }

    /// Notes whether a move to `goal` that ended `at` a place has left the dock, or come to it.
    #[inline]
    pub(crate) fn count_outing(&mut self, goal: &[f64], at: &[f64]) {
        if let (Some((dock, near, is_docked)), Some(outings)) =
            (&mut self.dock, &mut self.progress.outings)
        {
            let is_near = dock.padded().distance(Coordinates::new(at).padded()) <= *near;
            *outings += u64::from(*is_docked && !is_near);
            *is_docked = is_near && (*is_docked || goal == &**dock);
        }
    }

    /// Counts a move that was sent `from` one place towards `goal`, and got this far.
    #[inline]
    pub(crate) fn count(&mut self, [from, goal]: [&[f64]; 2], length: f64, blocked: bool) {
        let angle = self.turn(from, goal);
        self.add(angle, length, blocked);
    }

    /// Faces the way from one place to another, and gives the angle turned.
    #[inline]
    fn turn(&mut self, from: &[f64], goal: &[f64]) -> f64 {
        let [from, goal] = [from, goal].map(|point| Coordinates::new(point).padded());
        let (step, sent) = (goal - from, from.distance(goal));
        // The direction of a move that only rounding gives a length means nothing.
        if sent <= rounding_slack(0.0, from.magnitude()) {
            return 0.0;
        }
        let heading = step / sent;
        let before = self.heading.replace(heading).filter(|&it| it != heading);
        // Unlike the dot product, this keeps its digits near 0 and near π.
        before.map_or(0.0, |before| {
            2.0 * (heading - before).norm().atan2((heading + before).norm())
        })
    }

    /// Counts a move during which the position jumped, so that its way is unknown.
    #[inline]
    pub(crate) fn count_jump(&mut self, blocked: bool) {
        self.add(0.0, 0.0, blocked);
    }

    #[inline]
    fn add(&mut self, angle: f64, length: f64, blocked: bool) {
        self.progress.moves += 1;
        self.progress.contacts += u64::from(blocked);
        self.progress.travel += length;
        self.progress.turning += angle;
        if let Some(stopwatch) = &mut self.stopwatch {
            stopwatch.count(angle, length, blocked);
        }
    }
}

/// Puts in `summary` the areas of a `route` that is made on this `ground`.
pub fn remeasure(
    summary: &mut Summary,
    problem: &Problem,
    route: &Route,
    ground: Option<Ground<'_>>,
) {
    let (mut odometer, mut before) = (Odometer::new(problem, ground), None);
    for vertex in route.vertices() {
        let from = before.replace(vertex.at()).filter(|_| !vertex.jumped());
        odometer.sweep(&from.unwrap_or(vertex.at()), &vertex.at());
    }
    summary.covered_area = odometer.progress.covered_area;
    summary.swept_area = odometer.progress.swept_area;
    summary.zone_area = odometer.progress.zone_area;
}
