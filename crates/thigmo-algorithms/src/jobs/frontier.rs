//! The places beyond which no charge reaches.

use super::in_range::InRange;
use super::trodden::Trodden;
use std::sync::Arc;
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Task, Zone};

/// The ground that is given up at each is a ball whose radius is this share of the longest way home.
const GIVEN_UP: f64 = 1.0 / 6.0;
/// The job is begun afresh at most so often.
const MOST_CHANGES: u32 = 64;
/// A place is tried again once its way home is so many times r + ε shorter than the longest.
const WELL_WITHIN: f64 = 4.0;

#[derive(Default)]
pub(super) struct Frontier<const N: usize> {
    /// Each trodden place at which the robot had to turn back, and the ground beyond.
    places: Vec<(usize, Ball<N>)>,
    changes: u32,
}

impl<const N: usize> Frontier<N> {
    /// The first of its places.
    pub(super) fn place(&self) -> Option<usize> {
        self.places.first().map(|it| it.0)
    }

    /// Gives up the ground between the robot and `goal`. Returns whether the job may go on without.
    pub(super) fn add(
        &mut self,
        goal: Point<N>,
        farthest: f64,
        task: &Task<N>,
        trodden: &Trodden<N>,
    ) -> bool {
        let (place, wide) = (trodden.here(), task.body().wide_radius());
        let from = trodden.point(place);
        let ahead = (goal - from).normalized().unwrap_or(Point::unit(0));
        // If the job still has a short move to make here, the ball leaves just room for the body.
        let gap = match self.places.last().is_some_and(|it| it.0 == place) {
            true => task.body().radius() + 2.0 * task.tolerance() + task.body().clearance() / 16.0,
            false => 1.1 * wide,
        };
        let ball = |radius: f64| Ball::new(from + ahead * (radius + gap), radius);
        let spares = |ball: &Ball<N>| {
            [task.start(), task.dock()]
                .iter()
                .all(|it| it.distance(ball.center) > ball.radius + wide)
        };
        let balls = [1.0, 0.5, 0.25].map(|share| ball(share * GIVEN_UP * farthest));
        self.places
            .push((place, balls.into_iter().find(spares).unwrap_or(ball(0.0))));
        self.changes += 1;
        self.changes < MOST_CHANGES
    }

    /// Takes back the ground that shorter ways have brought within range. Returns whether there is any.
    pub(super) fn take_back(
        &mut self,
        farthest: f64,
        task: &Task<N>,
        trodden: &Trodden<N>,
    ) -> bool {
        let (before, well_within) = (
            self.places.len(),
            farthest - WELL_WITHIN * task.body().wide_radius(),
        );
        self.changes += 1;
        self.places
            .retain(|it| self.changes >= MOST_CHANGES || trodden.way_length(it.0) >= well_within);
        self.places.len() < before
    }

    /// `told`, with only the ground that is within range in its zones.
    pub(super) fn limit(
        &self,
        told: &Foreknowledge<N>,
        farthest: f64,
        task: &Task<N>,
    ) -> Foreknowledge<N> {
        let mut told = told.clone();
        let limited = |zone: Option<Arc<dyn Zone<N>>>| -> Arc<dyn Zone<N>> {
            let too_far = self.places.iter().map(|it| it.1).collect();
            Arc::new(InRange {
                zone,
                around: Ball::new(task.dock(), farthest),
                too_far,
            })
        };
        if !self.places.is_empty() {
            told.zone = Some(limited(told.zone));
            told.areas
                .iter_mut()
                .for_each(|area| area.zone = limited(Some(area.zone.clone())));
        }
        told
    }
}
