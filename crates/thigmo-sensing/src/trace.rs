use thigmo_geometry::{Ellipsoid, Point};

/// A request to slide along the obstacle that last blocked the robot, as far as the next station.
///
/// The first request after a blocked move fixes `watch` and `fence`, and with them the stations:
/// the place where tracing began, the ends of each smooth piece of the boundary, and the point of
/// each piece that is nearest to `watch`. They are the same in both directions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trace<const N: usize> {
    /// Whether to keep the obstacle on the right, which circles an island clockwise.
    pub clockwise: bool,
    /// The point whose distance the planner is watching.
    pub watch: Point<N>,
    /// A virtual wall round the robot's centre, traced as if it were real.
    pub fence: Option<Ellipsoid<N>>,
}

impl<const N: usize> Trace<N> {
    /// A request with these fields.
    pub fn new(clockwise: bool, watch: Point<N>, fence: Option<Ellipsoid<N>>) -> Self {
        Self {
            clockwise,
            watch,
            fence,
        }
    }
}

/// What a robot reports after sliding from one station to the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Traced<const N: usize> {
    /// Where the robot's centre is now.
    pub at: Point<N>,
    /// The unit vector from `at` towards the wall.
    pub towards_wall: Point<N>,
    /// The length of the curve followed.
    pub length: f64,
    /// That curve as straight moves that overlap nothing, without its first point. Ends with `at`.
    pub path: Vec<Point<N>>,
    /// Whether the wall was the fence.
    pub on_fence: bool,
    /// Whether this is the station where tracing began. Position alone cannot tell, since a
    /// boundary passes twice through a gap that the robot just fits.
    pub lap_complete: bool,
}

impl<const N: usize> Traced<N> {
    /// A straight slide of `length` along a real wall. Set the other fields as needed.
    pub fn new(at: Point<N>, towards_wall: Point<N>, length: f64) -> Self {
        Self {
            at,
            towards_wall,
            length,
            path: vec![at],
            on_fence: false,
            lap_complete: false,
        }
    }
}
