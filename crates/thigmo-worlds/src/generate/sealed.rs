//! One end of the task inside an enclosure.

use super::{barrier, draft::Draft, recipe::Kind};
use crate::Shape;
use thigmo_geometry::{Aabb, Ball, Point};

/// The start at the centre of a sphere, and the target outside, opposite its hole.
pub(super) fn hollow_sphere<const N: usize>(draft: &mut Draft<N>) {
    let side = draft.cube(if N == 2 { 30.0 } else { 16.0 });
    let center = draft.bounds.center();
    let orbit = side / 2.0 - 1.2 * draft.wide;
    let radius = (orbit - 1.2 * draft.wide).min(0.9 * orbit);
    let axis = draft.random.direction();
    let aside = draft.random.direction_across(axis);
    draft.shapes = barrier::sphere(Ball::new(center, radius), axis, draft.tight);
    // Each chord of this half circle stays within 1% of it.
    const CHORDS: usize = 16;
    draft.path.push(center);
    draft.path.extend((0..=CHORDS).map(|chord| {
        let (sin, cos) = (std::f64::consts::PI * chord as f64 / CHORDS as f64).sin_cos();
        center + (axis * cos + aside * sin) * orbit
    }));
}

pub(super) fn build<const N: usize>(draft: &mut Draft<N>, kind: Kind) {
    let side = draft.cube(if N == 2 { 12.0 } else { 8.0 });
    let near_corner =
        |draft: &mut Draft<N>| Point::from_fn(|_| side * draft.random.between(0.15, 0.3));
    let inside = draft.bounds.min + near_corner(draft);
    let outside = draft.bounds.max - near_corner(draft) * 0.9;
    let room = inside.distance(outside) - draft.wide;
    let size = draft
        .random
        .between(1.3 * draft.wide, (0.9 * room).min(side * 0.3));
    let hole = draft.recipe.body.radius() * draft.random.between(-0.3, 0.98).max(0.0);

    let mut loose = Vec::new();
    for _ in 0..draft.recipe.count.unwrap_or(2 * N) {
        let ball = Ball::new(draft.random.point_in(&draft.bounds), draft.length(0.0, 1.0));
        let apart = |end: &Point<N>| end.distance(ball.center) > ball.radius + draft.tight;
        if [inside, outside].iter().all(apart) {
            loose.push(Shape::Ball(ball));
        }
    }
    let cube = Aabb::around(inside, size);
    draft.shapes = if draft.random.chance(0.4) && cube.distance(outside) > draft.tight {
        faces(&cube)
    } else {
        barrier::sphere(Ball::new(inside, size), draft.random.direction(), hole)
    };
    draft.shapes.append(&mut loose);
    draft.path = vec![inside, outside];
    if kind == Kind::SealedTarget {
        draft.path.reverse();
    }
}

/// The faces of `cube`, as flat boxes.
fn faces<const N: usize>(cube: &Aabb<N>) -> Vec<Shape<N>> {
    let pair = |axis: usize| {
        let (mut low, mut high) = (*cube, *cube);
        (low.max[axis], high.min[axis]) = (cube.min[axis], cube.max[axis]);
        [Shape::Box(low), Shape::Box(high)]
    };
    (0..N).flat_map(pair).collect()
}
