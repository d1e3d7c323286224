//! A world as a prior that is trusted.

use crate::{Fill, Obstacles, Shape, World, WorldError};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, BoxIndex, Point, Segment, rounding_slack};
use thigmo_sensing::Zone;
use thigmo_sensing::foreknowledge::Solids;

/// Shapes whose boxes are within this many rounding errors of each other are one wall.
const JOINED: f64 = 16.0;

/// The solid [shapes](World::shapes) of `world`, for a planner to trust, and its outer wall if it
/// is to `have_outer_wall`. That wall is thin: nothing beyond it is solid.
#[inline(never)]
pub fn as_solids<const N: usize>(
    world: &dyn World<N>,
    have_outer_wall: bool,
) -> Result<Arc<dyn Solids<N>>, WorldError> {
    let (wall, mut shapes) = (world.bounds(), Vec::new());
    world.shapes(&mut |shape, fill| {
        let inside = shape.bounds().intersection(&wall);
        shapes.extend(
            inside
                .filter(|_| fill == Fill::Solid)
                .map(|inside| match shape {
                    Shape::Box(_) => Shape::Box(inside),
                    _ => shape.clone(),
                }),
        );
    });
    for axis in (0..N).filter(|_| have_outer_wall) {
        for level in [wall.min[axis], wall.max[axis]] {
            let mut face = wall;
            (face.min[axis], face.max[axis]) = (level, level);
            shapes.push(Shape::Box(face));
        }
    }
    let bounds = shapes
        .iter()
        .fold(wall, |all, one| all.union(&one.bounds()));
    let obstacles = Obstacles::new(shapes)?;
    Ok(Arc::new(Trusted { obstacles, bounds }))
}

struct Trusted<const N: usize> {
    obstacles: Obstacles<N>,
    bounds: Aabb<N>,
}

impl<const N: usize> Trusted<N> {
    fn without(&self, is_dropped: &[bool]) -> Option<Arc<dyn Solids<N>>> {
        is_dropped.contains(&true).then_some(())?;
        let kept = (self.obstacles.shapes().iter().zip(is_dropped)).filter(|it| !it.1);
        let obstacles = Obstacles::new(kept.map(|it| it.0.clone()).collect());
        Some(Arc::new(Self {
            obstacles: obstacles.expect("they were checked before"),
            bounds: self.bounds,
        }))
    }
}

impl<const N: usize> Zone<N> for Trusted<N> {
    fn bounds(&self) -> Aabb<N> {
        self.bounds
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        self.obstacles.nearest(point, within)
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        Some(self.obstacles.sweep(leg, radius)?.at)
    }
}

impl<const N: usize> Solids<N> for Trusted<N> {
    fn without_wall_at(&self, point: Point<N>) -> Option<Arc<dyn Solids<N>>> {
        let (shapes, mut index) = (self.obstacles.shapes(), BoxIndex::default());
        shapes.iter().for_each(|shape| index.push(shape.bounds()));
        let magnitude = self.bounds.min.magnitude().max(self.bounds.max.magnitude());
        let slack = JOINED * rounding_slack(0.0, magnitude);
        let (mut is_dropped, mut pending) =
            (vec![false; shapes.len()], vec![Aabb::around(point, 0.0)]);
        while let Some(region) = pending.pop().map(|region| region.grown(slack)) {
            for number in index.select(|other| other.intersects(&region), |_| true) {
                if !std::mem::replace(&mut is_dropped[number], true) {
                    pending.push(shapes[number].bounds());
                }
            }
        }
        self.without(&is_dropped)
    }

    fn without_any_in(&self, place: Ball<N>) -> Option<Arc<dyn Solids<N>>> {
        let shapes = self.obstacles.shapes().iter();
        self.without(&Vec::from_iter(
            shapes.map(|shape| place.meets(&shape.bounds())),
        ))
    }
}
