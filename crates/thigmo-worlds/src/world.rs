use crate::{Bracket, Fill, Shape};
use thigmo_geometry::{Aabb, Point, Segment, rounding_slack};

/// A point robot keeps this many rounding errors from a wall, so that it stays on its own side.
const SKIN: f64 = 4.0;

/// Closed obstacles inside an outer wall. Everything beyond the wall is solid.
pub trait World<const N: usize>: Send + Sync {
    /// The least box that holds all free space.
    fn bounds(&self) -> Aabb<N>;

    /// The obstacle point nearest to `point`, the outer wall included: `point` itself in a solid.
    fn nearest(&self, point: Point<N>) -> Point<N>;

    /// Where a ball that fits at `path.from` is stopped on its way to `path.to`, if it is.
    ///
    /// It is stopped only by an obstacle that it would otherwise overlap, as [`Reach`] defines,
    /// so grazing and backing away are free. A ball of radius 0 is stopped by whatever it meets.
    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>>;

    /// Gives `visit` every obstacle inside [`bounds`](Self::bounds), in an order that repeats.
    ///
    /// In the plane the shapes must be exact, since tracing and the optimum are computed from
    /// them. Above that they serve pictures only.
    fn shapes(&self, visit: &mut dyn FnMut(&Shape<N>, Fill));

    /// The distance from `point` to the nearest obstacle point; 0 in a solid.
    fn distance(&self, point: Point<N>) -> f64 {
        self.nearest(point).distance(point)
    }

    /// The nearest point with this `fill`, if it is nearer than `within`, when the world is read as
    /// a map: its outer wall is thin, and all beyond is unknown.
    fn nearest_of(&self, fill: Fill, point: Point<N>, within: f64) -> Option<Point<N>> {
        let on_wall = self.bounds().nearest(point);
        let nearest = match fill {
            Fill::Solid => self.nearest(on_wall),
            Fill::Unknown => (on_wall != point).then_some(point)?,
        };
        (nearest.distance(point) < within).then_some(nearest)
    }

    /// The distances that count as touching and as overlapping for a ball of `radius`.
    fn reach(&self, radius: f64) -> Reach {
        let bounds = self.bounds();
        Reach::new(radius, bounds.min.magnitude().max(bounds.max.magnitude()))
    }

    /// Whether a ball of `radius` at `center` overlaps nothing. It may touch.
    fn fits(&self, center: Point<N>, radius: f64) -> bool {
        self.distance(center) >= self.reach(radius).overlap
    }

    /// The length of the shortest path for a ball of `radius` between two `ends`, where this world
    /// has a formula for it.
    fn known_optimum(&self, ends: Segment<N>, radius: f64) -> Option<Bracket> {
        let _ = (ends, radius);
        None
    }
}

/// Where a sweep was stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact<const N: usize> {
    /// The ball's centre.
    pub at: Point<N>,
    /// The obstacle point that it touches.
    pub point: Point<N>,
}

impl<const N: usize> Contact<N> {
    /// The ball at `at` touches `point`.
    pub fn new(at: Point<N>, point: Point<N>) -> Self {
        Self { at, point }
    }
}

/// The rounding policy applied to one ball in one world.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reach {
    /// A blocked ball stops this far from the obstacle: its radius, or a few rounding errors.
    pub touch: f64,
    /// A ball overlaps an obstacle that is nearer than this: one rounding error less.
    pub overlap: f64,
}

impl Reach {
    /// The reach of a ball of `radius` among coordinates as large as `magnitude`.
    pub fn new(radius: f64, magnitude: f64) -> Self {
        let touch = radius.max(SKIN * rounding_slack(0.0, magnitude));
        Self {
            touch,
            overlap: touch - rounding_slack(touch, magnitude),
        }
    }

    /// The same ball against an obstacle that is thickened by `margin`.
    pub(crate) fn grown(self, margin: f64) -> Self {
        Self {
            touch: self.touch + margin,
            overlap: self.overlap + margin,
        }
    }
}
