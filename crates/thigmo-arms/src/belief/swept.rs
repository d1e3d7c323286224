//! The balls that the arm has filled, in which there is nothing solid.

use super::cuboid::Cuboid;
use glam::{Vec3A, Vec4};
use hashbrown::HashMap;

/// Balls of one size whose centres share a cube of this side count as one.
const GRAIN: f32 = 0.012;

/// Beyond this many, the older half are forgotten.
const MOST_BALLS: usize = 200_000;

const BALLS_IN_LEAF: usize = 8;

/// The centre, and then the radius.
pub(crate) type Ball = Vec4;

pub(crate) fn ball(center: Vec3A, radius: f32) -> Ball {
    center.extend(radius)
}

#[inline]
fn meets(ball: Ball, cuboid: &Cuboid) -> bool {
    cuboid.distance_squared(Vec3A::from_vec4(ball)) < ball.w * ball.w
}

#[derive(Default)]
pub(super) struct Swept {
    /// Each with the number of the latest motion that filled it.
    balls: Vec<(Ball, usize)>,
    /// The place among them of a ball in each cube.
    cubes: HashMap<[i16; 4], usize>,
    /// The first so many are in the tree.
    indexed: usize,
    tree: BallTree,
}

impl Swept {
    /// Whether the ball is new. One that `matters` is kept even beside another.
    pub(super) fn add(&mut self, ball: Ball, motion: usize, matters: bool) -> bool {
        let next = self.balls.len();
        let place = *self.cubes.entry(cube_of(ball)).or_insert(next);
        if place == next || matters {
            self.balls.push((ball, motion));
        }
        self.balls[place].1 = motion;
        place == next
    }

    pub(super) fn balls(&self) -> impl Iterator<Item = Ball> {
        self.balls.iter().map(|(ball, _)| *ball)
    }

    /// Lets [`meets`](Self::meets) see the balls added since the last call, and gives those.
    pub(super) fn index(&mut self) -> BallTree {
        let fresh = BallTree::new(self.balls().skip(self.indexed).collect());
        if self.balls.len() > MOST_BALLS {
            self.balls.sort_by_key(|(_, motion)| *motion);
            self.balls.drain(..self.balls.len() - MOST_BALLS / 2);
            self.forget(|_, _| false);
        }
        (self.tree, self.indexed) = (BallTree::new(self.balls().collect()), self.balls.len());
        fresh
    }

    /// Forgets each ball that `is_doubted`, given its motion. Returns whether there was any.
    pub(super) fn forget(&mut self, is_doubted: impl Fn(Ball, usize) -> bool) -> bool {
        let count = self.balls.len();
        self.balls
            .retain(|&(ball, motion)| !is_doubted(ball, motion));
        self.cubes = self.balls().map(cube_of).zip(0..).collect();
        self.indexed = self.balls.len();
        self.balls.len() < count
    }

    pub(super) fn meets(&self, cuboid: &Cuboid) -> bool {
        self.tree.meets(cuboid)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        6 * self.balls.capacity() * size_of::<Ball>()
    }
}

fn cube_of(ball: Ball) -> [i16; 4] {
    (ball / GRAIN).to_array().map(|x| x as i16)
}

/// Balls within balls. Boxes at any angle are tested against it far faster than against an R-tree.
#[derive(Default)]
pub(super) struct BallTree {
    balls: Vec<Ball>,
    /// Each before its children.
    nodes: Vec<Node>,
}

struct Node {
    hull: Ball,
    /// The balls of a leaf.
    balls: std::ops::Range<u32>,
    /// The next node that is not below this one.
    next: u32,
}

impl BallTree {
    fn new(balls: Vec<Ball>) -> Self {
        let mut tree = Self {
            balls,
            nodes: Vec::new(),
        };
        if !tree.balls.is_empty() {
            tree.grow(0, tree.balls.len());
        }
        tree
    }

    fn grow(&mut self, first: usize, end: usize) {
        let balls = &mut self.balls[first..end];
        let (low, high) = (balls.iter()).fold((Vec4::MAX, Vec4::MIN), |(low, high), &ball| {
            (low.min(ball), high.max(ball))
        });
        let center = Vec3A::from_vec4(low + high) / 2.0;
        let reach = |ball: &Ball| Vec3A::from_vec4(*ball).distance(center) + ball.w;
        let (place, is_leaf) = (self.nodes.len(), balls.len() <= BALLS_IN_LEAF);
        self.nodes.push(Node {
            hull: ball(center, balls.iter().map(reach).fold(0.0, f32::max)),
            balls: first as u32..if is_leaf { end } else { first } as u32,
            next: 0,
        });
        if !is_leaf {
            let (axis, half) = ((high - low).max_position(), balls.len() / 2);
            balls.select_nth_unstable_by(half, |a, b| a[axis].total_cmp(&b[axis]));
            self.grow(first, first + half);
            self.grow(first + half, end);
        }
        self.nodes[place].next = self.nodes.len() as u32;
    }

    pub(super) fn meets(&self, cuboid: &Cuboid) -> bool {
        let mut place = 0;
        while let Some(node) = self.nodes.get(place) {
            if !meets(node.hull, cuboid) {
                place = node.next as usize;
                continue;
            }
            let balls = &self.balls[node.balls.start as usize..node.balls.end as usize];
            if balls.iter().any(|&ball| meets(ball, cuboid)) {
                return true;
            }
            place += 1;
        }
        false
    }
}
