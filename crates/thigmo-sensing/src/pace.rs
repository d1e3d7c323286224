use std::ops::RangeInclusive;
use thigmo_geometry::Point;

/// How fast a robot drives, turns and gets over a bump. By default that is unknown, and a turn is free.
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
    /// 0 if the pace is unknown, as are the rest.
    speed: f64,
    turn_rate: f64,
    bump_seconds: f64,
    length_per_radian: f64,
}

impl Pace {
    /// The turn rate of a robot that gives only its speed, in radians a second.
    pub const TURN_RATE: f64 = 1.5;
    /// The seconds that a contact costs a robot that does not say.
    pub const BUMP_SECONDS: f64 = 2.0;
    /// The limits of a speed and of a turn rate, within which every time and price is finite.
    pub const RATES: RangeInclusive<f64> = 1e-6..=1e6;

    /// For a robot that drives `speed` in a second, or turns on the spot by `turn_rate` radians.
    /// `None` unless both are in [`RATES`](Self::RATES).
    pub fn new(speed: f64, turn_rate: f64) -> Option<Self> {
        (Self::RATES.contains(&speed) && Self::RATES.contains(&turn_rate)).then_some(Self {
            speed,
            turn_rate,
            bump_seconds: Self::BUMP_SECONDS,
            length_per_radian: speed / turn_rate,
        })
    }

    /// The same pace, of a robot that loses this long at each contact. `None` unless that is from 0
    /// to the end of [`RATES`](Self::RATES).
    pub fn with_bump_seconds(self, bump_seconds: f64) -> Option<Self> {
        let is_sound = (0.0..=*Self::RATES.end()).contains(&bump_seconds);
        is_sound.then_some(Self {
            bump_seconds,
            ..self
        })
    }

    /// The length that the robot drives in a second, if the pace is known.
    pub fn speed(&self) -> Option<f64> {
        self.if_known(self.speed)
    }

    /// The radians that it turns in a second, if the pace is known.
    pub fn turn_rate(&self) -> Option<f64> {
        self.if_known(self.turn_rate)
    }

    /// The time that a contact costs it, if the pace is known.
    pub fn bump_seconds(&self) -> Option<f64> {
        self.if_known(self.bump_seconds)
    }

    fn if_known(&self, value: f64) -> Option<f64> {
        (self.speed > 0.0).then_some(value)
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
