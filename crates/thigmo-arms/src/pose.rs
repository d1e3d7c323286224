use glam::Vec4;
use std::ops::{Add, AddAssign, Mul, Sub};

/// One value for each joint, and 0 for those that the arm lacks.
///
/// Plans only steer, so single precision will do, and one type serves every number of joints.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pose([Vec4; 2]);

pub(crate) const MOST_JOINTS: usize = 8;

impl Pose {
    pub(crate) fn from_fn(value: impl FnMut(usize) -> f32) -> Self {
        let values: [f32; MOST_JOINTS] = std::array::from_fn(value);
        Self([&values[..4], &values[4..]].map(Vec4::from_slice))
    }

    pub(crate) fn of(values: &[f64]) -> Self {
        Self::from_fn(|joint| values.get(joint).map_or(0.0, |&value| value as f32))
    }

    pub(crate) fn values(self) -> [f32; MOST_JOINTS] {
        let halves = self.0.map(|half| half.to_array());
        std::array::from_fn(|joint| halves[joint / 4][joint % 4])
    }

    pub(crate) fn to_vec(self, joints: usize) -> Vec<f64> {
        Vec::from_iter(self.values().into_iter().take(joints).map(f64::from))
    }

    pub(crate) fn dot(self, other: Self) -> f32 {
        (self.0[0] * other.0[0] + self.0[1] * other.0[1]).element_sum()
    }

    pub(crate) fn norm(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub(crate) fn distance(self, other: Self) -> f32 {
        (self - other).norm()
    }

    pub(crate) fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    /// The pose at most `length` from here on the way to `other`.
    pub(crate) fn towards(self, other: Self, length: f32) -> Self {
        match self.distance(other) {
            distance if distance <= length => other,
            distance => self.lerp(other, length / distance),
        }
    }

    /// The share of the way from `from` to `to` that is nearest to this pose.
    pub(crate) fn share_of(self, from: Self, to: Self) -> f32 {
        let way = to - from;
        ((self - from).dot(way) / way.dot(way).max(f32::MIN_POSITIVE)).clamp(0.0, 1.0)
    }

    pub(crate) fn distance_to_leg(self, from: Self, to: Self) -> f32 {
        from.lerp(to, self.share_of(from, to)).distance(self)
    }

    pub(crate) fn clamp(self, [low, high]: [Self; 2]) -> Self {
        Self([0, 1].map(|half| self.0[half].max(low.0[half]).min(high.0[half])))
    }
}

impl Add for Pose {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }
}

impl AddAssign for Pose {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Pose {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
    }
}

impl Mul<f32> for Pose {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor])
    }
}
