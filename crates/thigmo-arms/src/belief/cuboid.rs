use glam::{Mat3A, Vec3A};

/// A box at any angle: the shape that every obstacle is supposed to be made of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cuboid {
    pub(crate) center: Vec3A,
    /// Takes a direction to the box's own axes.
    pub(crate) to_local: Mat3A,
    pub(crate) half: Vec3A,
}

impl Cuboid {
    /// The columns are the axes.
    pub(crate) fn axes(&self) -> Mat3A {
        self.to_local.transpose()
    }

    /// 0 inside.
    #[inline]
    pub(crate) fn distance_squared(&self, point: Vec3A) -> f32 {
        let local = self.to_local * (point - self.center);
        (local.abs() - self.half).max(Vec3A::ZERO).length_squared()
    }

    pub(crate) fn nearest(&self, point: Vec3A) -> Vec3A {
        let local = self.to_local * (point - self.center);
        self.center + self.axes() * local.clamp(-self.half, self.half)
    }

    /// The same box, turned about `pivot`.
    pub(crate) fn turned(&self, turn: Mat3A, pivot: Vec3A) -> Self {
        Self {
            center: pivot + turn * (self.center - pivot),
            to_local: self.to_local * turn.transpose(),
            half: self.half,
        }
    }

    /// Whether its third axis is vertical.
    pub(crate) fn is_upright(&self) -> bool {
        self.to_local.z_axis.z.abs() > 0.9999
    }
}
