//! Shapes in `N` dimensions, and the sizes of a robot.
//!
//! ```
//! use thigmo_geometry::{Body, Point, Segment};
//!
//! let body = Body::new(0.25, 0.2)?;
//! let route = Segment::new(Point([0.0, 0.0]), Point([4.0, 0.0]));
//! assert!(route.distance(Point([2.0, 0.5])) > body.wide_radius());
//! # Ok::<(), thigmo_geometry::BodyError>(())
//! ```

mod aabb;
mod ball;
mod body;
mod box_index;
mod bracket;
#[doc(hidden)]
pub mod covering;
mod dice;
mod dimensions;
mod ellipsoid;
mod interop;
pub mod lattice;
mod point;
mod polygon;
mod precompile;
mod rounding;
mod segment;
mod sorting;

pub use aabb::Aabb;
pub use ball::Ball;
pub use body::{Body, BodyError};
pub use box_index::BoxIndex;
pub use bracket::Bracket;
#[doc(hidden)]
pub use dice::Dice;
#[doc(hidden)]
pub use dimensions::lists_dimension;
pub use ellipsoid::Ellipsoid;
pub use point::Point;
pub use polygon::clip_polygon;
pub use rounding::{LARGEST_LENGTH, SMALLEST_CLEARANCE, rounding_slack};
pub use segment::Segment;
#[doc(hidden)]
pub use sorting::SortByNumber;
