use crate::section::Section;
use std::f64::consts::FRAC_PI_2;
use thigmo_geometry::{Aabb, Body, LARGEST_LENGTH, Point, rounding_slack};
use thigmo_worlds::Bracket;

/// Corridors are numbered exactly in a JSON file up to here.
const MOST_CORRIDORS: f64 = 1e15;

/// In the plane every floor is listed for pictures and for tracing.
const MOST_FLOORS: f64 = 1e6;

/// A flap's slit is narrower than the robot by at least this many rounding errors.
const LEAST_PINCH: f64 = 100.0;

/// The parallel corridor space PC(l₀, ε, r, n), as a [`World`](thigmo_worlds::World).
///
/// The corridors are tubes of radius r + ε along the first axis, from 0 to l₀. Floors are stacked
/// along the last axis. On a floor the tubes overlap, but pinch too tightly for the robot to change
/// between them. A query costs the same however many there are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corridors<const N: usize> {
    length: f64,
    body: Body,
    pub(crate) section: Section<N>,
}

/// Why there is no such corridor space.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CorridorsError {
    /// The dimension is not from 2 to 8.
    #[error("the dimension is {0}; give 2 to 8")]
    Dimension(usize),
    /// The length is below the second number, NaN or too large.
    #[error(
        "the corridor length is {0:?}; give a number from {1}, which is 2(r + ε), to {LARGEST_LENGTH:e}"
    )]
    Length(f64, f64),
    /// The corridors could not be numbered.
    #[error(
        "there would be over {MOST_FLOORS:e} floors or {MOST_CORRIDORS:e} corridors; \
         give a shorter length or a larger clearance"
    )]
    TooMany,
    /// Rounding would let the robot through a flap.
    #[error("the flaps would be lost in rounding; give a shorter length or a larger clearance")]
    TooFine,
    /// The corridor to open is not below the count, the second number.
    #[error("there is no corridor {0}; the {1} corridors are numbered from 0")]
    NoSuchCorridor(u64, u64),
}

impl<const N: usize> Corridors<N> {
    /// The space with corridors of this length, all of them blocked.
    #[inline(never)]
    pub fn new(length: f64, body: Body) -> Result<Self, CorridorsError> {
        let wide = body.wide_radius();
        if !(2..=8).contains(&N) {
            return Err(CorridorsError::Dimension(N));
        }
        // Decimal inputs such as 0.6 and 0.1 + 0.2 must count as a whole number of floors.
        let storeys = length / (2.0 * wide) + 1e-9;
        if !(storeys >= 1.0 && length <= LARGEST_LENGTH) {
            return Err(CorridorsError::Length(length, 2.0 * wide));
        }
        let (floors, most) = (storeys.floor() + 1.0, (length / body.kappa()).ceil());
        if floors > MOST_FLOORS || floors * most.powi(N as i32 - 2) > MOST_CORRIDORS {
            return Err(CorridorsError::TooMany);
        }
        // When l₀ is all but a multiple of κ, one corridor fewer a side keeps the pinches tight.
        let margin = LEAST_PINCH * rounding_slack(body.radius(), length + 2.0 * wide);
        let section = [most, (most - 1.0).max(1.0)]
            .map(|per_side| Section::new(length, body, per_side as u64, floors as u64))
            .into_iter()
            .find(|section| section.slit == 0.0 || section.slit < body.radius() - margin)
            .ok_or(CorridorsError::TooFine)?;
        Ok(Self {
            length,
            body,
            section,
        })
    }

    /// The same space with only this corridor open. Corridor 0 is in a corner.
    pub fn with_open(mut self, corridor: u64) -> Result<Self, CorridorsError> {
        if corridor >= self.count() {
            return Err(CorridorsError::NoSuchCorridor(corridor, self.count()));
        }
        self.section.open = Some(corridor);
        Ok(self)
    }

    /// The open corridor, if there is one.
    pub fn open(&self) -> Option<u64> {
        self.section.open
    }

    /// How many corridors there are.
    pub fn count(&self) -> u64 {
        self.section.count()
    }

    /// l₀, the length of a corridor.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The robot that the space is built for.
    pub fn body(&self) -> Body {
        self.body
    }

    /// The middle of the first room.
    pub fn start(&self) -> Point<N> {
        let mut start = self.outer_wall().center();
        start[0] = -self.body.wide_radius();
        start
    }

    /// The middle of the second room.
    pub fn target(&self) -> Point<N> {
        let mut target = self.start();
        target[0] = self.length + self.body.wide_radius();
        target
    }

    /// The point where the axis of a corridor leaves the first room.
    pub fn mouth(&self, corridor: u64) -> Option<Point<N>> {
        (corridor < self.count()).then(|| self.section.axis(corridor))
    }

    /// The least that a correct, deterministic planner travels in its hardest space: to the flap
    /// of every corridor but one and back, then through the last.
    pub fn forced_travel(&self) -> f64 {
        2.0 * (self.count() - 1) as f64 * (self.length - self.body.radius()) + self.length
    }

    /// The length of the shortest (r + ε)-path from the start to the target. Exact in the plane.
    #[inline(never)]
    pub fn optimal_length(&self) -> Bracket {
        let Some(open) = self.open() else {
            return Bracket::new(f64::INFINITY, f64::INFINITY);
        };
        let (wide, mut mouth) = (self.body.wide_radius(), self.section.axis(open));
        mouth[0] = -wide;
        let aside = mouth.distance(self.start());
        // The way in rounds the rim of the mouth, on a circle of radius r + ε.
        let way_in = if aside >= wide {
            aside - wide + FRAC_PI_2 * wide
        } else {
            let turn = (1.0 - aside / wide).acos();
            wide * (1.0 - turn.sin() + turn)
        };
        let upper = self.length + 2.0 * way_in;
        let lower = self.length + 2.0 * aside.hypot(wide);
        Bracket::new(if N == 2 { upper } else { lower.min(upper) }, upper)
    }

    pub(crate) fn outer_wall(&self) -> Aabb<N> {
        let wide = self.body.wide_radius();
        let mut wall = Aabb::new([-wide; N], [self.length + wide; N]);
        (wall.min[0], wall.max[0]) = (-2.0 * wide, self.length + 2.0 * wide);
        wall.max[N - 1] = self.section.axis(self.count() - 1)[N - 1] + wide;
        wall
    }

    /// The distance from `center` to the flap of the corridor that it is in, and that corridor.
    pub(crate) fn flap_near(&self, center: Point<N>) -> Option<(u64, f64)> {
        let (corridor, mut flap) = self.section.nearest_flap(center)?;
        flap[0] = self.length;
        Some((corridor, flap.distance(center)))
    }
}
