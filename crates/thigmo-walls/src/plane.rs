//! Angles in the plane, for tactics that are generic but use them only where N is 2.

use thigmo_geometry::Point;

/// `vector`, turned anticlockwise by a right angle.
pub fn left_of<const N: usize>(vector: Point<N>) -> Point<N> {
    Point::from_fn(|i| if i == 0 { -vector[1] } else { vector[0] })
}

/// `vector`, turned anticlockwise by `angle`.
pub fn turned<const N: usize>(vector: Point<N>, angle: f64) -> Point<N> {
    vector * angle.cos() + left_of(vector) * angle.sin()
}

/// The anticlockwise angle between two vectors, from −π to π.
pub fn angle_between<const N: usize>(from: Point<N>, to: Point<N>) -> f64 {
    left_of(from).dot(to).atan2(from.dot(to))
}
