//! Random balls or boxes, kept off one winding path.

use super::draft::Draft;
use super::recipe::{Kind, MOST_OBSTACLES};
use crate::Shape;
use thigmo_geometry::{Aabb, Ball, Point};

const BENDS: usize = 3;
const TRIES_PER_OBSTACLE: usize = 20;

pub(super) fn build<const N: usize>(draft: &mut Draft<N>, kind: Kind) {
    let side = draft.cube([40.0, 24.0, 16.0].get(N - 2).copied().unwrap_or(12.0));
    let inner = draft.bounds.grown(-1.5 * draft.wide);
    draft.path.push(inner.min);
    for bend in 1..=BENDS {
        let on_diagonal = inner.min.lerp(inner.max, bend as f64 / (BENDS + 1) as f64);
        let swerve = draft
            .random
            .point_in(&Aabb::around(Point::ORIGIN, side * 0.3));
        draft.path.push(inner.nearest(on_diagonal + swerve));
    }
    draft.path.push(inner.max);

    let crowded = (side / (6.0 * draft.wide)).powi(N as i32).round() as usize;
    let count = draft
        .recipe
        .count
        .unwrap_or(crowded.clamp(4, MOST_OBSTACLES / 10));
    for attempt in 0..count * TRIES_PER_OBSTACLE {
        if draft.shapes.len() == count {
            break;
        }
        // In high dimension the straight way is almost never blocked by chance.
        let center = if attempt < TRIES_PER_OBSTACLE && draft.shapes.len() < 3 {
            inner.min.lerp(inner.max, draft.random.between(0.1, 0.9))
                + draft.random.within(draft.wide)
        } else {
            draft.random.point_in(&draft.bounds)
        };
        let shape = if kind == Kind::Balls {
            Shape::Ball(Ball::new(center, draft.length(0.5, 1.5 + 0.5 * N as f64)))
        } else {
            let half = Point::from_fn(|_| draft.length(0.3, 2.5));
            Shape::Box(Aabb::new(center - half, center + half))
        };
        draft.add_if_clear([shape]);
    }
}
