use serde::{Deserialize, Serialize};
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_lower_bound::Corridors;
use thigmo_worlds::{Shape, Shell};

/// An entry of `obstacles`, as the file has it.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Obstacle {
    Ball {
        center: Vec<f64>,
        radius: f64,
    },
    Box(Corners),
    Capsule {
        from: Vec<f64>,
        to: Vec<f64>,
        radius: f64,
    },
    Polygon(Vec<Vec<f64>>),
    Triangle([Vec<f64>; 3]),
    Shell {
        center: Vec<f64>,
        radius: f64,
        hole_direction: Vec<f64>,
        hole_radius: f64,
    },
    Corridors(CorridorSizes),
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an object with `min` and `max`")]
pub(crate) struct Corners {
    pub(crate) min: Vec<f64>,
    pub(crate) max: Vec<f64>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(
    deny_unknown_fields,
    expecting = "an object with `length`, `radius` and `clearance`"
)]
pub(crate) struct CorridorSizes {
    pub(crate) length: f64,
    pub(crate) radius: f64,
    pub(crate) clearance: f64,
    pub(crate) open: Option<u64>,
}

impl Obstacle {
    pub(crate) fn of<const N: usize>(shape: &Shape<N>) -> Self {
        let list = |point: &Point<N>| point.0.to_vec();
        match shape {
            Shape::Ball(ball) => Self::Ball {
                center: list(&ball.center),
                radius: ball.radius,
            },
            Shape::Capsule { axis, radius } => Self::Capsule {
                from: list(&axis.from),
                to: list(&axis.to),
                radius: *radius,
            },
            Shape::Polygon(corners) => Self::Polygon(corners.iter().map(list).collect()),
            Shape::Triangle(corners) => Self::Triangle(corners.each_ref().map(list)),
            Shape::Shell(shell) => Self::Shell {
                center: list(&shell.sphere.center),
                radius: shell.sphere.radius,
                hole_direction: list(&shell.hole_direction),
                hole_radius: shell.hole_radius,
            },
            solid => Self::Box(Corners {
                min: list(&solid.bounds().min),
                max: list(&solid.bounds().max),
            }),
        }
    }

    pub(crate) fn of_corridors<const N: usize>(space: &Corridors<N>) -> Self {
        Self::Corridors(CorridorSizes {
            length: space.length(),
            radius: space.body().radius(),
            clearance: space.body().clearance(),
            open: space.open(),
        })
    }

    /// The shape, or the rest of a sentence on why there is none.
    pub(crate) fn shape<const N: usize>(&self) -> Result<Shape<N>, String> {
        Ok(match self {
            Self::Ball { center, radius } => Shape::Ball(Ball::new(point(center)?, *radius)),
            Self::Box(corners) => Shape::Box(corners.aabb()?),
            Self::Capsule { from, to, radius } => Shape::capsule(point(from)?, point(to)?, *radius),
            Self::Polygon(_) if N != 2 => {
                return Err("is a polygon, which needs dimension 2".into());
            }
            Self::Polygon(corners) => Shape::Polygon(
                corners
                    .iter()
                    .map(|corner| point(corner))
                    .collect::<Result<_, _>>()?,
            ),
            Self::Triangle([a, b, c]) => Shape::Triangle([point(a)?, point(b)?, point(c)?]),
            Self::Shell {
                center,
                radius,
                hole_direction,
                hole_radius,
            } => {
                let sphere = Ball::new(point(center)?, *radius);
                Shape::Shell(Shell::new(sphere, point(hole_direction)?, *hole_radius))
            }
            Self::Corridors(_) => {
                return Err("is a corridor space, which must be the only one".into());
            }
        })
    }
}

impl Corners {
    pub(crate) fn aabb<const N: usize>(&self) -> Result<Aabb<N>, String> {
        Ok(Aabb::new(point(&self.min)?, point(&self.max)?))
    }
}

fn point<const N: usize>(coordinates: &[f64]) -> Result<Point<N>, String> {
    Point::from_slice(coordinates).ok_or_else(|| wrong_length(coordinates.len(), N))
}

pub(super) fn wrong_length(length: usize, dimension: usize) -> String {
    format!("has {length} coordinates to a point, but the dimension is {dimension}")
}
