use thigmo_geometry::{Aabb, Ball, LARGEST_LENGTH, Point, Segment};

/// One obstacle. Any of them may have no thickness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape<const N: usize> {
    /// A solid ball.
    Ball(Ball<N>),
    /// A solid box.
    Box(Aabb<N>),
    /// The points within `radius` of a segment.
    Capsule {
        /// The segment.
        axis: Segment<N>,
        /// Half the thickness.
        radius: f64,
    },
    /// A solid polygon, by its corners in either order, filled by the even-odd rule. Only in 2-D.
    Polygon(Vec<Point<N>>),
    /// A filled triangle.
    Triangle([Point<N>; 3]),
    /// A hollow sphere with one hole. Only above 2-D.
    Shell(Shell<N>),
}

/// Why a region is solid, for pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fill {
    /// It holds an obstacle.
    Solid,
    /// The map does not say what it holds.
    Unknown,
}

/// The surface of a ball, less one round hole.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell<const N: usize> {
    /// The ball whose surface this is.
    pub sphere: Ball<N>,
    /// The direction from the centre to the middle of the hole, of any length but 0.
    pub hole_direction: Point<N>,
    /// The radius of the hole's rim: from 0, for no hole, to that of the sphere.
    pub hole_radius: f64,
}

impl<const N: usize> Shell<N> {
    /// A shell with these fields.
    pub fn new(sphere: Ball<N>, hole_direction: impl Into<Point<N>>, hole_radius: f64) -> Self {
        Self {
            sphere,
            hole_direction: hole_direction.into(),
            hole_radius,
        }
    }
}

impl<const N: usize> Shape<N> {
    /// The capsule from `from` to `to`.
    pub fn capsule(from: impl Into<Point<N>>, to: impl Into<Point<N>>, radius: f64) -> Self {
        Self::Capsule {
            axis: Segment::new(from, to),
            radius,
        }
    }

    /// A box that holds the shape.
    pub fn bounds(&self) -> Aabb<N> {
        match self {
            Self::Ball(ball) | Self::Shell(Shell { sphere: ball, .. }) => ball.bounds(),
            Self::Box(aabb) => *aabb,
            Self::Capsule { axis, radius } => axis.bounds().grown(*radius),
            Self::Polygon(corners) => hull(corners),
            Self::Triangle(corners) => hull(corners),
        }
    }

    /// Says what is wrong with the shape, as the rest of a sentence about it.
    pub(crate) fn check(&self) -> Result<(), String> {
        match self {
            Self::Ball(ball) => check_ball(ball),
            Self::Box(aabb) => check_box(aabb).map_err(|fault| format!("has {fault}")),
            Self::Capsule { axis, radius } => {
                check_points(&[axis.from, axis.to]).and(check_radius(*radius))
            }
            Self::Polygon(_) if N != 2 => Err("is a polygon, which needs dimension 2".into()),
            Self::Polygon(corners) if corners.len() < 3 => {
                Err("is a polygon with under 3 corners; for a thin wall use a capsule".into())
            }
            Self::Polygon(corners) => check_points(corners),
            Self::Triangle(corners) => check_points(corners),
            Self::Shell(shell) => check_shell(shell),
        }
    }
}

/// The least box round `points`.
pub(crate) fn hull<const N: usize>(points: &[Point<N>]) -> Aabb<N> {
    let boxes = points.iter().map(|&point| Aabb::new(point, point));
    boxes
        .reduce(|all, one| all.union(&one))
        .unwrap_or(Aabb::around(Point::ORIGIN, 0.0))
}

/// The corners of a box in the plane, anticlockwise.
pub fn rectangle<const N: usize>(aabb: &Aabb<N>) -> [Point<N>; 4] {
    let (mut second, mut fourth) = (aabb.min, aabb.min);
    (second[0], fourth[1]) = (aabb.max[0], aabb.max[1]);
    [aabb.min, second, aabb.max, fourth]
}

/// The side of a polygon that leaves corner `index`.
pub(crate) fn side<const N: usize>(corners: &[Point<N>], index: usize) -> Segment<N> {
    Segment::new(corners[index], corners[(index + 1) % corners.len()])
}

/// Names the fault of a box, as the object of "has".
pub(crate) fn check_box<const N: usize>(aabb: &Aabb<N>) -> Result<(), String> {
    check_coordinates(&aabb.min.0).and(check_coordinates(&aabb.max.0))?;
    match (0..N).find(|&axis| aabb.min[axis] > aabb.max[axis]) {
        Some(axis) => Err(format!(
            "min above max in coordinate {}; swap them",
            axis + 1
        )),
        None => Ok(()),
    }
}

fn check_ball<const N: usize>(ball: &Ball<N>) -> Result<(), String> {
    check_points(&[ball.center]).and(check_radius(ball.radius))
}

fn check_shell<const N: usize>(shell: &Shell<N>) -> Result<(), String> {
    check_ball(&shell.sphere).and(check_points(&[shell.hole_direction]))?;
    if N < 3 {
        Err("is a shell, which needs dimension 3 or more; in the plane use capsules".into())
    } else if shell.hole_direction.normalized().is_none() {
        Err("has a hole direction of length 0; give any other".into())
    } else if !(0.0..=shell.sphere.radius).contains(&shell.hole_radius) {
        Err(format!(
            "has the hole radius {:?}; give a number from 0 to the shell's radius",
            shell.hole_radius
        ))
    } else {
        Ok(())
    }
}

fn check_points<const N: usize>(points: &[Point<N>]) -> Result<(), String> {
    points
        .iter()
        .try_for_each(|point| check_coordinates(&point.0))
        .map_err(|fault| format!("has {fault}"))
}

fn check_coordinates(coordinates: &[f64]) -> Result<(), String> {
    let allowed = -LARGEST_LENGTH..=LARGEST_LENGTH;
    match coordinates.iter().find(|x| !allowed.contains(x)) {
        Some(x) => Err(format!(
            "the coordinate {x:?}; give numbers between -{LARGEST_LENGTH:e} and {LARGEST_LENGTH:e}"
        )),
        None => Ok(()),
    }
}

fn check_radius(radius: f64) -> Result<(), String> {
    if (0.0..=LARGEST_LENGTH).contains(&radius) {
        return Ok(());
    }
    Err(format!(
        "has the radius {radius:?}; give a number from 0 to {LARGEST_LENGTH:e}"
    ))
}
