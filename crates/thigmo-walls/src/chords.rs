//! Which way a wall faces in any dimension, from the bare stops before.

use thigmo_geometry::Point;

/// The part of `vector` that is square to an orthonormal `basis`.
pub fn square_to<const N: usize>(basis: &[Point<N>], vector: Point<N>) -> Point<N> {
    (basis.iter()).fold(vector, |rest, &axis| rest - axis * rest.dot(axis))
}

/// A normal that opposes the move, and is square to the lines to the last few stops nearby.
/// Those are `earlier`, each with its normal, and about `size` apart.
pub fn normal_from_stops<const N: usize>(
    stop: Point<N>,
    heading: Point<N>,
    size: f64,
    earlier: impl DoubleEndedIterator<Item = (Point<N>, Point<N>)>,
) -> Point<N> {
    let mut normal = -heading;
    let mut tangents: Vec<Point<N>> = Vec::new();
    for (other, its_normal) in earlier.rev().take(2 * N) {
        let chord = square_to(&tangents, stop - other);
        let gap = stop.distance(other);
        if gap < size / 4.0 && tangents.is_empty() {
            // Stopped again on the spot: the wall opposes both moves.
            return (normal + its_normal).normalized().unwrap_or(normal);
        }
        let coplanar = chord.dot(its_normal).abs() < 0.9 * chord.norm();
        if gap < 4.0 * size && chord.norm() > size / 2.0 && coplanar && tangents.len() < N - 1 {
            let tangent = chord / chord.norm();
            let turned = square_to(&[tangent], normal);
            if turned.norm() > 0.1 {
                normal = turned / turned.norm();
                tangents.push(tangent);
            }
        }
    }
    normal
}
