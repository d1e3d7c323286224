use thigmo_geometry::{LARGEST_LENGTH, Point};

/// What a route costs beyond its length. By default a turn is free.
///
/// ```
/// use thigmo_geometry::Point;
/// use thigmo_sensing::Pace;
///
/// // A right angle takes a second, in which it could have gone 0.3.
/// let pace = Pace::new(0.3, std::f64::consts::FRAC_PI_2).unwrap();
/// assert!((pace.turn(Point([2.0, 0.0]), Point([0.0, 5.0])) - 0.3).abs() < 1e-12);
/// assert_eq!(Pace::new(0.3, 0.0), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pace {
    length_per_radian: f64,
}

impl Pace {
    /// For a robot that drives at `speed`, and turns on the spot by `turn_rate` radians in the same
    /// unit of time. `None` unless both are above 0, and their ratio is a length that a task may have.
    pub fn new(speed: f64, turn_rate: f64) -> Option<Self> {
        let length_per_radian = speed / turn_rate;
        (speed > 0.0 && turn_rate > 0.0 && length_per_radian <= LARGEST_LENGTH)
            .then_some(Self { length_per_radian })
    }

    /// The length that takes as long as a turn by one radian.
    pub fn length_per_radian(&self) -> f64 {
        self.length_per_radian
    }

    /// The length that takes as long as the turn from the direction `before` to `after`. It is 0 if
    /// either has no length.
    #[inline]
    pub fn turn<const N: usize>(&self, before: Point<N>, after: Point<N>) -> f64 {
        if self.length_per_radian == 0.0 {
            return 0.0;
        }
        let cosine = (before.normalized().zip(after.normalized())).map_or(1.0, |(a, b)| a.dot(b));
        self.length_per_radian * cosine.clamp(-1.0, 1.0).acos()
    }
}
