use thigmo_geometry::Point;

/// Unit vectors that spread evenly, however few are taken, and lie along no axis.
pub(crate) fn direction<const N: usize>(number: u32) -> Point<N> {
    const PRIMES: [f64; 8] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0];
    let vector = Point::from_fn(|i| (f64::from(number) * PRIMES[i].sqrt()).fract() - 0.5);
    vector.normalized().unwrap_or(Point::unit(0))
}
