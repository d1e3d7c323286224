use thigmo_kinematics::Arm;

/// An arm, and what it is to do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ArmTask {
    /// The arm.
    pub arm: Arm,
    /// The pose in which it begins.
    pub start: Vec<f64>,
    /// The pose that it is to reach.
    pub target: Vec<f64>,
    /// ε, in joint space.
    pub clearance: f64,
}
