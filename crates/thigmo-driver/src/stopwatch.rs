//! The time that a route takes a robot of a known pace, and the time that is left.

use crate::coordinates::{Coordinates, Padded};
use crate::{Problem, Progress};

/// A foretold corner is cut by this share of the clearance.
const CUT: f64 = 1.0 / 8.0;

/// Past this share of a cover's area, what is left may well be furniture, or an error of the map.
const NEARLY_DONE: f64 = 0.9;

/// The robot drives at its speed, turns on the spot, and loses a fixed time at each contact. At a
/// corner that was foretold it turns while it drives an arc.
pub(crate) struct Stopwatch {
    speed: f64,
    turn_rate: f64,
    bump_seconds: f64,
    cut: f64,
    /// That of the strip which a cover sweeps.
    width: f64,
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
            width: 2.0 * problem.sweeping_radius()?,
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
        progress.seconds_left = self.travel_left(progress, at).map(|it| it / self.speed);
    }

    /// The least that remains. A cover's rate so far would mislead, since walls take far longer than
    /// lanes, and come in bursts.
    fn travel_left(&self, progress: &Progress, at: &[f64]) -> Option<f64> {
        if let Some(target) = self.target {
            return Some(target.distance(Coordinates::new(at).padded()));
        }
        let (done, all) = (
            progress.covered_area?,
            progress.zone_area.or(self.floor_area)?,
        );
        (done < NEARLY_DONE * all).then(|| (all - done) / self.width)
    }
}
