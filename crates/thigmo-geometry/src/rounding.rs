/// The largest coordinate or length accepted anywhere. Its square is far from overflow.
pub const LARGEST_LENGTH: f64 = 1e12;

/// The smallest clearance accepted. Its square is far from underflow.
pub const SMALLEST_CLEARANCE: f64 = 1e-12;

/// The length below which a difference is rounding error: the one tolerance policy.
///
/// `scale` is the size of the things compared, such as the robot's radius, and `magnitude` the
/// largest absolute coordinate involved. The result is proportional to both, so a problem behaves
/// alike in millimetres and in kilometres, and far from the origin.
#[inline]
pub fn rounding_slack(scale: f64, magnitude: f64) -> f64 {
    scale * 1e-9 + magnitude * (16.0 * f64::EPSILON)
}
