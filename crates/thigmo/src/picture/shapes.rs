//! Shapes with their dimension erased.

use crate::Coordinates;
use std::f64::consts::{PI, TAU};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use thigmo_driver::coordinates::Padded;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_render::Shape;
use thigmo_sensing::{Mark, Planner, Tint};
use thigmo_worlds::{self as worlds, Fill, World};

type Sketch = dyn Fn(&mut dyn FnMut(Shape<'_>, Option<Tint>)) + Send + Sync;

/// A planner that has finished, kept for what it learnt.
#[derive(Clone)]
pub(crate) struct Knowledge(Arc<Sketch>);

impl Knowledge {
    pub(crate) fn of<const N: usize>(planner: Box<dyn Planner<N>>) -> Self {
        let planner = Mutex::new(planner);
        Self(Arc::new(move |visit| {
            let planner = planner.lock().unwrap_or_else(PoisonError::into_inner);
            planner.sketch(&mut |mark| match &mark {
                Mark::Cell(cell, tint) => visit(box_shape(cell), Some(*tint)),
                Mark::Ball(ball, tint) => visit(ball_shape(ball), Some(*tint)),
                Mark::Fence(fence) => {
                    let foci = [&fence.foci[0].0[..], &fence.foci[1].0];
                    let major_axis = fence.major_axis;
                    visit(Shape::Ellipsoid { foci, major_axis }, None);
                }
                _ => {}
            });
        }))
    }

    pub(super) fn draw(&self, visit: &mut dyn FnMut(Shape<'_>, Option<Tint>)) {
        self.0(visit);
    }
}

impl fmt::Debug for Knowledge {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Knowledge")
    }
}

fn box_shape<const N: usize>(aabb: &Aabb<N>) -> Shape<'_> {
    let (min, max) = (&aabb.min.0, &aabb.max.0);
    Shape::Box { min, max }
}

fn ball_shape<const N: usize>(ball: &Ball<N>) -> Shape<'_> {
    let (center, radius) = (&ball.center.0, ball.radius);
    Shape::Ball { center, radius }
}

pub(crate) fn draw_world<const N: usize>(
    world: &dyn World<N>,
    wanted: Fill,
    visit: &mut dyn FnMut(Shape<'_>),
) {
    let flat = |corners: &[Point<N>]| Vec::from_iter(corners.iter().flat_map(|corner| corner.0));
    let padded = |point: Point<N>| Coordinates::new(&point.0).padded();
    world.shapes(&mut |shape, fill| match shape {
        _ if fill != wanted => {}
        worlds::Shape::Ball(ball) => visit(ball_shape(ball)),
        worlds::Shape::Capsule { axis, radius } => visit(Shape::Capsule {
            ends: [&axis.from.0, &axis.to.0],
            radius: *radius,
        }),
        worlds::Shape::Polygon(corners) => visit(Shape::Polygon(&flat(corners))),
        worlds::Shape::Triangle(corners) => visit(Shape::Polygon(&flat(corners))),
        worlds::Shape::Shell(shell) => {
            let sphere = Ball::new(padded(shell.sphere.center), shell.sphere.radius);
            draw_shell(
                N,
                sphere,
                padded(shell.hole_direction),
                shell.hole_radius,
                visit,
            );
        }
        other => visit(box_shape(&other.bounds())),
    });
}

/// Draws a hollow sphere as a cage of wires, so that the robot shows inside it.
fn draw_shell(
    dimension: usize,
    sphere: Ball<8>,
    hole: Padded,
    hole_radius: f64,
    visit: &mut dyn FnMut(Shape<'_>),
) {
    const MERIDIANS: u32 = 24;
    const PARALLELS: u32 = 12;
    let basis = orthonormal_basis(hole, dimension);
    let rim = (hole_radius / sphere.radius).min(1.0).asin();
    for pair in basis.windows(2).skip(1) {
        let node = |parallel: u32, meridian: u32| {
            let down = rim + (PI - rim) * f64::from(parallel) / f64::from(PARALLELS);
            let (sin, cos) = (TAU * f64::from(meridian) / f64::from(MERIDIANS)).sin_cos();
            let outwards = basis[0] * down.cos() + (pair[0] * cos + pair[1] * sin) * down.sin();
            sphere.center + outwards * sphere.radius
        };
        for (parallel, meridian) in
            (0..PARALLELS * MERIDIANS).map(|k| (k / MERIDIANS, k % MERIDIANS))
        {
            let from = node(parallel, meridian);
            for to in [node(parallel + 1, meridian), node(parallel, meridian + 1)] {
                let ends = [&from.0[..dimension], &to.0[..dimension]];
                visit(Shape::Capsule { ends, radius: 0.0 });
            }
        }
    }
}

fn orthonormal_basis(first: Padded, dimension: usize) -> Vec<Padded> {
    let mut basis = Vec::from_iter(first.normalized());
    for unit in (0..dimension).map(Padded::unit) {
        let rest = basis
            .iter()
            .fold(unit, |rest, &known| rest - known * rest.dot(known));
        basis.extend(rest.normalized().filter(|_| rest.norm() > 1e-6));
    }
    basis
}
