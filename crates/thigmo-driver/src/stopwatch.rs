//! The time that a route takes a robot of a known pace, and the time that is left.

use crate::coordinates::{Coordinates, Padded};
use crate::{Problem, Progress};

/// A foretold corner is cut by this share of the clearance.
const CUT: f64 = 1.0 / 8.0;

/// Between these shares of its area, a cover's rate so far says how long the rest will take. Before,
/// too little is known. After, what is left is mostly furniture, scraps and the proof.
const TELLING: std::ops::Range<f64> = 0.05..0.9;

/// The robot drives at its speed, turns on the spot, and loses a fixed time at each contact. At a
/// corner that was foretold it turns while it drives an arc.
pub(crate) struct Stopwatch {
    speed: f64,
    turn_rate: f64,
    bump_seconds: f64,
    cut: f64,
    target: Option<Padded>,
    /// The area that a cover with no zone is believed to have.
    pub(crate) floor_area: Option<f64>,
    /// Whether the move that is counted next was foretold.
    pub(crate) is_foretold: bool,
    /// The length of the last move, if the robot could roll on from it, and else 0.
    run_up: f64,
    /// The time in which the robot has both driven and turned.
    overlap: f64,
}

impl Stopwatch {
    /// `None` unless `problem`, which is a checked one, has a pace.
    pub(crate) fn of(problem: &Problem) -> Option<Self> {
        Some(Self {
            speed: problem.speed?,
            turn_rate: problem.turn_rate?,
            bump_seconds: problem.bump_seconds?,
            cut: CUT * problem.clearance?,
            target: (problem.target.as_deref()).map(|it| Coordinates::new(it).padded()),
            floor_area: None,
            is_foretold: false,
            run_up: 0.0,
            overlap: 0.0,
        })
    }

    /// Takes a move that turned by `angle` and then got this far.
    pub(crate) fn count(&mut self, angle: f64, length: f64, blocked: bool) {
        if std::mem::take(&mut self.is_foretold) && angle > 0.0 {
            // The arc takes at most half of each leg.
            let arc = (2.0 * self.cut / (angle / 4.0).tan()).min(self.run_up.min(length));
            self.overlap += (arc / self.speed).min(angle / self.turn_rate);
        }
        self.run_up = if blocked { 0.0 } else { length };
    }

    /// Puts the times in the `progress` of a robot that stands `at` this place.
    pub(crate) fn read(&self, progress: &mut Progress, at: &[f64]) {
        let seconds = progress.travel / self.speed + progress.turning / self.turn_rate
            - self.overlap
            + progress.contacts as f64 * self.bump_seconds;
        progress.seconds = Some(seconds);
        progress.seconds_left = match self.target {
            Some(target) => Some(target.distance(Coordinates::new(at).padded()) / self.speed),
            None => (progress.covered_area)
                .zip(progress.zone_area.or(self.floor_area))
                .map(|(done, all)| done / all)
                .filter(|share| TELLING.contains(share) && seconds > 0.0)
                .map(|share| seconds * (1.0 - share) / share),
        };
    }
}
