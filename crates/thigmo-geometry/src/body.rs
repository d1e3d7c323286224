use crate::{LARGEST_LENGTH, SMALLEST_CLEARANCE};

/// The robot's radius r and its clearance ε, checked once.
///
/// A planner succeeds whenever a ball of radius r + ε could.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    radius: f64,
    clearance: f64,
}

/// Why two numbers are not a [`Body`].
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BodyError {
    /// The radius is negative, NaN or too large.
    #[error("the radius is {0:?}; give a number from 0 to {LARGEST_LENGTH:e}")]
    Radius(f64),
    /// The clearance is not positive, NaN or too large.
    #[error(
        "the clearance is {0:?}; give a number from {SMALLEST_CLEARANCE:e} to {LARGEST_LENGTH:e}, \
         since travel has no bound without room to spare"
    )]
    Clearance(f64),
}

impl Body {
    /// Checks a radius, which may be 0, and a clearance, which may not.
    pub fn new(radius: f64, clearance: f64) -> Result<Self, BodyError> {
        if !(0.0..=LARGEST_LENGTH).contains(&radius) {
            return Err(BodyError::Radius(radius));
        }
        if !(SMALLEST_CLEARANCE..=LARGEST_LENGTH).contains(&clearance) {
            return Err(BodyError::Clearance(clearance));
        }
        Ok(Self { radius, clearance })
    }

    /// r, the radius of the robot.
    #[inline]
    pub fn radius(self) -> f64 {
        self.radius
    }

    /// ε, the room to spare that a path needs for the guarantee to hold.
    #[inline]
    pub fn clearance(self) -> f64 {
        self.clearance
    }

    /// r′ = r + ε, the radius of the ball that the guarantee speaks of.
    #[inline]
    pub fn wide_radius(self) -> f64 {
        self.radius + self.clearance
    }

    /// κ = 2√(2rε + ε²): the robot can move straight between any two places this near at which
    /// the wide ball fits.
    pub fn kappa(self) -> f64 {
        2.0 * (self.clearance * (2.0 * self.radius + self.clearance)).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derived_sizes() {
        let body = Body::new(1.0, 0.25).unwrap();
        assert_eq!((body.wide_radius(), body.kappa()), (1.25, 1.5));
    }

    #[test]
    fn bad_numbers_are_refused() {
        for bad in [-1.0, f64::NAN, f64::INFINITY, 1e300] {
            assert!(matches!(Body::new(bad, 1.0), Err(BodyError::Radius(_))));
            assert!(matches!(Body::new(1.0, bad), Err(BodyError::Clearance(_))));
        }
        assert_eq!(Body::new(1.0, 0.0), Err(BodyError::Clearance(0.0)));
        assert!(Body::new(0.0, 0.1).is_ok());
    }
}
