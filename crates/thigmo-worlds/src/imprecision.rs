//! The errors that a simulated robot makes in its aim and in its reports.

use crate::World;
use crate::random::Random;
use crate::wander::Wander;
use std::fmt;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Task;

/// The share of the clearance that a printed point may be off by: half of what is forgiven
/// between two of them.
const PRINTING_ERROR: f64 = 0.5e-4;

/// How many times farther off than the task's points the origin of a robot's own frame may be.
const FRAME_DISTANCE: f64 = 64.0;

/// How a [`SimulatedRobot`](crate::SimulatedRobot) errs. Each error is as large as the task's
/// tolerance allows, so without one only [`Decimals`](Self::Decimals) and
/// [`OwnFrame`](Self::OwnFrame) do anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorPattern {
    /// Each aim and each reported point is off at random.
    #[default]
    Random,
    /// Every reported point is off by the same vector.
    ReportOffset,
    /// Every aim is off by the same vector.
    AimOffset,
    /// Aims and reports are in a frame that is shifted, so arrivals look exact.
    ShiftedFrame,
    /// It aims towards the wall nearest to the goal.
    AimAtWall,
    /// It aims away from that wall.
    AimFromWall,
    /// It reports each point nearer to the wall, or inside it.
    ReportInside,
    /// It reports each point farther from the wall.
    ReportOutside,
    /// It stops short of each goal.
    StopShort,
    /// It goes past each goal.
    Overshoot,
    /// Aims and reports are rounded to a grid.
    Grid,
    /// It prints as few decimals as are forgiven without a tolerance.
    Decimals,
    /// It computes in a frame with another origin and unit, and loses the last few bits.
    OwnFrame,
    /// Its idea of where it is drifts smoothly as it travels, and each report jitters round that, as
    /// with a robot that localises itself on a map.
    Wander,
}

impl ErrorPattern {
    /// Every pattern.
    pub const ALL: &[Self] = &[
        Self::Random,
        Self::ReportOffset,
        Self::AimOffset,
        Self::ShiftedFrame,
        Self::AimAtWall,
        Self::AimFromWall,
        Self::ReportInside,
        Self::ReportOutside,
        Self::StopShort,
        Self::Overshoot,
        Self::Grid,
        Self::Decimals,
        Self::OwnFrame,
        Self::Wander,
    ];

    /// The pattern in a word or two, such as `stop-short`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::ReportOffset => "report-offset",
            Self::AimOffset => "aim-offset",
            Self::ShiftedFrame => "shifted-frame",
            Self::AimAtWall => "aim-at-wall",
            Self::AimFromWall => "aim-from-wall",
            Self::ReportInside => "report-inside",
            Self::ReportOutside => "report-outside",
            Self::StopShort => "stop-short",
            Self::Overshoot => "overshoot",
            Self::Grid => "grid",
            Self::Decimals => "decimals",
            Self::OwnFrame => "own-frame",
            Self::Wander => "wander",
        }
    }

    /// Whether the pattern makes no error in a task whose tolerance is 0.
    pub fn needs_tolerance(self) -> bool {
        !matches!(self, Self::Decimals | Self::OwnFrame)
    }
}

impl fmt::Display for ErrorPattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// One robot's pattern, with the sizes and directions that it keeps for a run.
#[derive(Clone, Debug)]
pub(crate) struct Imprecision<const N: usize> {
    pattern: ErrorPattern,
    tolerance: f64,
    random: Random,
    /// The constant error, or the origin of the grid or frame.
    offset: Point<N>,
    /// The steps of the grid, or the units of the frame, to one unit of length.
    scale: f64,
    wander: Wander<N>,
}

impl<const N: usize> Imprecision<N> {
    /// `None` if the pattern makes no error in this task.
    pub(crate) fn new(pattern: ErrorPattern, seed: u64, task: &Task<N>) -> Option<Self> {
        let (tolerance, body) = (task.tolerance(), task.body());
        if tolerance == 0.0 && pattern.needs_tolerance() {
            return None;
        }
        let mut random = Random::new(seed);
        let diagonal = (N as f64).sqrt();
        let (offset, scale) = match pattern {
            ErrorPattern::Random => (Point::ORIGIN, 1.0),
            ErrorPattern::Decimals => {
                let steps = diagonal / (2.0 * PRINTING_ERROR * body.clearance());
                (Point::ORIGIN, 10_f64.powi(steps.log10().ceil() as i32))
            }
            ErrorPattern::OwnFrame => {
                let far = task.start().magnitude().max(body.wide_radius()) * FRAME_DISTANCE;
                let unit = random.between(1.0, 2.0);
                (Point([far * unit / diagonal; N]), unit)
            }
            _ => (random.direction() * tolerance, diagonal / (2.0 * tolerance)),
        };
        Some(Self {
            pattern,
            tolerance,
            random,
            offset,
            scale,
            wander: Wander::new(seed, task),
        })
    }

    /// Where the robot heads when it is sent along `path`.
    pub(crate) fn aim(&mut self, world: &dyn World<N>, path: Segment<N>) -> Point<N> {
        let goal = path.to;
        let onwards = || heading(path) * self.tolerance;
        match self.pattern {
            ErrorPattern::Random => goal + self.random.within(self.tolerance),
            ErrorPattern::AimOffset | ErrorPattern::ShiftedFrame => goal - self.offset,
            ErrorPattern::AimAtWall => goal + wallwards(world, path) * self.tolerance,
            ErrorPattern::AimFromWall => goal - wallwards(world, path) * self.tolerance,
            ErrorPattern::StopShort if path.length() <= self.tolerance => path.from,
            ErrorPattern::StopShort => goal - onwards(),
            ErrorPattern::Overshoot => goal + onwards(),
            ErrorPattern::Wander => {
                self.wander.set_out(path.from);
                goal - self.wander.bias(path.length())
            }
            ErrorPattern::Grid | ErrorPattern::OwnFrame => self.rounded(goal),
            _ => goal,
        }
    }

    /// What the robot says of `point`, once it has travelled `path`.
    pub(crate) fn report(
        &mut self,
        world: &dyn World<N>,
        path: Segment<N>,
        point: Point<N>,
    ) -> Point<N> {
        match self.pattern {
            ErrorPattern::Random => point + self.random.within(self.tolerance),
            ErrorPattern::ReportOffset | ErrorPattern::ShiftedFrame => point + self.offset,
            ErrorPattern::ReportInside => point + wallwards(world, path) * self.tolerance,
            ErrorPattern::ReportOutside => point - wallwards(world, path) * self.tolerance,
            ErrorPattern::Wander => {
                point + self.wander.bias(path.length()) + self.wander.jitter(&mut self.random)
            }
            ErrorPattern::Grid | ErrorPattern::Decimals | ErrorPattern::OwnFrame => {
                self.rounded(point)
            }
            _ => point,
        }
    }

    fn rounded(&self, point: Point<N>) -> Point<N> {
        let (offset, scale) = (self.offset, self.scale);
        if self.pattern == ErrorPattern::OwnFrame {
            return (point * scale + offset - offset) / scale;
        }
        Point::from_fn(|i| ((point[i] - offset[i]) * scale).round() / scale + offset[i])
    }
}

/// The unit vector along `path`; 0 if it has no length.
fn heading<const N: usize>(path: Segment<N>) -> Point<N> {
    (path.to - path.from).normalized().unwrap_or(Point::ORIGIN)
}

/// The unit vector from the end of `path` to the nearest wall, or onwards if the end is in one.
fn wallwards<const N: usize>(world: &dyn World<N>, path: Segment<N>) -> Point<N> {
    (world.nearest(path.to) - path.to)
        .normalized()
        .unwrap_or_else(|| heading(path))
}
