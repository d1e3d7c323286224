//! What a simulated robot sees.

use crate::World;
use crate::random::Random;
use std::f64::consts::TAU;
use std::sync::Arc;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Scan, SightError, Task, View};

/// The beams of a scan in the plane, and of a look above it for each dimension.
const BEAMS: usize = 360;
const BEAMS_PER_AXIS: usize = 64;
/// The robot reports at least once in this many times r + ε of travel.
const REPORT_SPACING: f64 = 2.0;
/// A flawed sensor loses this share of its returns.
const DROPPED: f64 = 0.03;
/// Of its error in range, this share is a bias, and the rest jitters.
const BIAS: f64 = 0.7;
/// One of its beams in this many ends on the robot's own posts, at this share of the radius.
const POSTS: (usize, f64) = (90, 0.6);
/// Neighbours whose ranges are in this ratio or more have an edge between them, which splits a beam.
const EDGE: f64 = 1.5;

#[derive(Clone)]
pub(crate) struct Lidar<const N: usize> {
    visible: Arc<dyn World<N>>,
    range: f64,
    radius: f64,
    /// The travel between two reports.
    pub(crate) spacing: f64,
    /// As large as they may be, with the signs that they have for this run.
    flaws: Option<SightError>,
    random: Random,
}

impl<const N: usize> Lidar<N> {
    pub(crate) fn new(visible: Arc<dyn World<N>>, range: f64, task: &Task<N>) -> Self {
        let (body, past_the_body) = (task.body(), range - task.body().radius());
        Self {
            visible,
            range,
            radius: body.radius(),
            spacing: (past_the_body / 2.0)
                .clamp(body.clearance() / 4.0, REPORT_SPACING * body.wide_radius()),
            flaws: None,
            random: Random::new(0),
        }
    }

    pub(crate) fn flaw(&mut self, most: SightError, seed: u64) {
        self.random = Random::new(!seed);
        let mut sign = || if self.random.chance(0.5) { 1.0 } else { -1.0 };
        self.flaws = Some(SightError::new(sign() * most.length, sign() * most.share));
    }

    /// The view from `center`, of a robot that takes itself to be at `reported`.
    pub(crate) fn look(
        &mut self,
        center: Point<N>,
        reported: Point<N>,
        visitor: Option<Ball<N>>,
    ) -> View {
        if N == 2 {
            return self.scan(center, visitor).into();
        }
        // A depth camera's beams are too far apart to find the nearest point of a wall, as a wall sensor does.
        let nearest = (self.visible.nearest(center) - center).normalized();
        let others = Vec::from_iter((0..BEAMS_PER_AXIS * N).map(|_| self.random.direction()));
        let mut view = View::default();
        for along in nearest.into_iter().chain(others) {
            let range = self
                .range_along(center, along, visitor)
                .and_then(|it| self.misread(it));
            view.seen
                .extend(range.map(|range| (reported + along * range).0.to_vec()));
        }
        view
    }

    fn scan(&mut self, center: Point<N>, visitor: Option<Ball<N>>) -> Scan {
        let (step, yaw) = (TAU / BEAMS as f64, self.flaws.map_or(0.0, |it| it.share));
        let first = self.random.between(0.0, step);
        let truth = Vec::from_iter((0..BEAMS).map(|beam| {
            let (sin, cos) = (first + beam as f64 * step + yaw).sin_cos();
            self.range_along(center, Point::from_fn(|axis| [cos, sin][axis]), visitor)
        }));
        let mut ranges = Vec::from_iter(truth.iter().map(|&range| self.misread(range?)));
        for beam in (1..BEAMS - 1).filter(|_| self.flaws.is_some()) {
            let around = [beam - 1, beam + 1].map(|it| truth[it].filter(|_| ranges[it].is_some()));
            if beam % POSTS.0 == 0 {
                ranges[beam] = Some(POSTS.1 * self.radius);
            } else if let [Some(near), Some(far)] = around
                && far > EDGE * near
                && truth[beam].is_some_and(|range| range > EDGE * near)
                && (beam + 1) % POSTS.0 != 0
                && (beam - 1) % POSTS.0 != 0
            {
                ranges[beam] = Some(near + (far - near) * self.random.between(0.3, 0.7));
            }
        }
        Scan::new(first, step, self.range, ranges)
    }

    fn range_along(
        &self,
        center: Point<N>,
        along: Point<N>,
        visitor: Option<Ball<N>>,
    ) -> Option<f64> {
        let beam = Segment::new(center, center + along * self.range);
        let wall = self
            .visible
            .sweep(beam, 0.0)
            .map(|it| it.point.distance(center));
        let person = visitor.and_then(|ball| {
            let ahead = (ball.center - center).dot(along);
            let half_chord =
                (ball.radius.powi(2) + ahead * ahead - ball.center.distance(center).powi(2)).sqrt();
            Some(ahead - half_chord).filter(|range| (0.0..self.range).contains(range))
        });
        wall.into_iter().chain(person).reduce(f64::min)
    }

    fn misread(&mut self, range: f64) -> Option<f64> {
        let Some(SightError { length, .. }) = self.flaws else {
            return Some(range);
        };
        let error = length * (BIAS + (1.0 - BIAS) * self.random.between(-1.0, 1.0));
        (!self.random.chance(DROPPED)).then_some((range + error).max(0.0))
    }
}
