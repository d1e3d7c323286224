//! Which way a wall faces in any dimension, from the bare stops before.

use thigmo_geometry::Point;

/// A chord whose cosine with its other stop's normal is above this leads off that stop's wall.
const OFF_THE_WALL: f64 = 0.9;

/// A chord that leaves less than this of the normal runs with the move, and would turn it at random.
const LEAST_LEFT: f64 = 0.1;

/// As multiples of the usual distance between stops: a nearer one is on the same spot, and a farther
/// one says nothing of this wall.
const SAME_SPOT: f64 = 0.25;
const FARTHEST: f64 = 4.0;

/// The part of `vector` that is square to an orthonormal `basis`.
pub fn square_to<const N: usize>(basis: &[Point<N>], vector: Point<N>) -> Point<N> {
    (basis.iter()).fold(vector, |rest, &axis| rest - axis * rest.dot(axis))
}

/// Adds to an orthonormal `basis` each of the unit `vectors` that has more than `least` square to it.
pub fn extend_basis<const N: usize>(
    basis: &mut Vec<Point<N>>,
    vectors: impl Iterator<Item = Point<N>>,
    least: f64,
) {
    for vector in vectors {
        let rest = square_to(basis, vector);
        basis.extend(rest.normalized().filter(|_| rest.norm() > least));
    }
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
        if gap < SAME_SPOT * size && tangents.is_empty() {
            // Stopped again on the spot: the wall opposes both moves.
            return (normal + its_normal).normalized().unwrap_or(normal);
        }
        let coplanar = chord.dot(its_normal).abs() < OFF_THE_WALL * chord.norm();
        if gap < FARTHEST * size && chord.norm() > size / 2.0 && coplanar && tangents.len() < N - 1
        {
            let tangent = chord / chord.norm();
            let turned = square_to(&[tangent], normal);
            if turned.norm() > LEAST_LEFT {
                normal = turned / turned.norm();
                tangents.push(tangent);
            }
        }
    }
    normal
}
