//! How far each place is from all that the arm has swept. Near it there is seldom an obstacle.

use super::swept::Ball;
use glam::{UVec3, Vec3A, Vec4};

const CELL: f32 = 0.04;

/// No place counts as farther than this.
pub(crate) const FARTHEST: f32 = 0.2;

/// A ball that juts out of what is swept by less than this changes too little to be worth adding.
const LEAST_JUT: f32 = 0.012;

/// Signed distances on a grid.
pub(crate) struct Strangeness {
    nodes: Vec<f32>,
    counts: UVec3,
}

impl Strangeness {
    pub(super) fn new(size: Vec3A) -> Self {
        let counts = (size / CELL).as_uvec3() + 2;
        Self {
            nodes: vec![FARTHEST; counts.element_product() as usize],
            counts,
        }
    }

    pub(super) fn clear(&mut self) {
        self.nodes.fill(FARTHEST);
    }

    pub(super) fn add(&mut self, ball: Ball) {
        let (center, reach) = (Vec3A::from_vec4(ball), ball.w + FARTHEST);
        let corner = |offset: f32| {
            let node = ((center + offset) / CELL).ceil();
            node.as_uvec3().min(self.counts)
        };
        let node = ((center / CELL).round().as_uvec3()).min(self.counts - 1);
        let there = (node.as_vec3a() * CELL).distance(center) - ball.w;
        if self.nodes[self.place(node)] < there + LEAST_JUT && self.at(center).0 < LEAST_JUT {
            return;
        }
        let (low, high) = (corner(-reach), corner(reach));
        let square = |node: u32, middle: f32| (node as f32 * CELL - middle).powi(2);
        let along = Vec::from_iter((low.x..high.x).map(|x| square(x, center.x)));
        for z in low.z..high.z {
            for y in low.y..high.y {
                let across = square(y, center.y) + square(z, center.z);
                if across < reach * reach {
                    let first = self.place(UVec3::new(low.x, y, z));
                    for (node, along) in self.nodes[first..].iter_mut().zip(&along) {
                        let distance = (along + across).sqrt() - ball.w;
                        *node = if distance < *node { distance } else { *node };
                    }
                }
            }
        }
    }

    /// The distance at `point`, and its gradient.
    #[inline]
    pub(crate) fn at(&self, point: Vec3A) -> (f32, Vec3A) {
        let last = (self.counts - 1).as_vec3a() - 1e-3;
        let scaled = (point * (1.0 / CELL)).max(Vec3A::ZERO).min(last);
        let node = scaled.as_ivec3();
        let share = scaled - node.as_vec3a();
        let (first, row) = (self.place(node.as_uvec3()), self.counts.x as usize);
        let square = |first: usize| {
            let nodes = &self.nodes[first..first + row + 2];
            Vec4::new(nodes[0], nodes[1], nodes[row], nodes[row + 1])
        };
        let (below, above) = (square(first), square(first + row * self.counts.y as usize));
        let (level, rise) = (below + (above - below) * share.z, above - below);
        let (x, y) = (share.x, share.y);
        let along = Vec4::new(1.0 - x, x, 1.0 - x, x);
        let across = Vec4::new(1.0 - y, 1.0 - y, y, y);
        let gradient = Vec3A::new(
            level.dot(across * Vec4::new(-1.0, 1.0, -1.0, 1.0)),
            level.dot(along * Vec4::new(-1.0, -1.0, 1.0, 1.0)),
            rise.dot(along * across),
        );
        (level.dot(along * across), gradient * (1.0 / CELL))
    }

    pub(super) fn memory_bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
    }

    fn place(&self, node: UVec3) -> usize {
        (node.x + self.counts.x * (node.y + self.counts.y * node.z)) as usize
    }
}
