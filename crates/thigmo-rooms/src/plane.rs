//! Points and ways in the plane.

use thigmo_geometry::Point;
use thigmo_walls::plane::angle_between;

pub(crate) type P = Point<2>;

/// The length of the way through `corners`, and the length `turn` for each radian that it turns.
pub(crate) fn cost_of(corners: &[P], turn: f64) -> f64 {
    let lengths = corners.windows(2).map(|it| it[0].distance(it[1]));
    let turns = corners
        .windows(3)
        .map(|it| turn * angle_between(it[1] - it[0], it[2] - it[1]).abs());
    lengths.chain(turns).sum()
}
