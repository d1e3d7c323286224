use super::{Stadium, flat, left, raised};
use crate::index::Index;
use crate::shape::{rectangle, side};
use crate::{Shape, World};
use std::f64::consts::{PI, TAU};
use thigmo_geometry::{Aabb, Ellipsoid, Point, Segment};

/// An elliptic fence is traced as the polygon round it with this many sides, 0.03% wider.
const FENCE_SIDES: usize = 128;

/// The stadiums that the centre of one disc must keep out of, in one world.
///
/// Its coordinates count from the middle of the world, so that a far origin costs no precision.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    origin: Point<2>,
    /// The radius by which all is thickened.
    touch: f64,
    /// A curve that is no deeper than this in a stadium only grazes it. It is half of what a
    /// sweep allows, so that a sweep can set out from every traced point.
    pub(crate) graze: f64,
    pub(crate) stadiums: Vec<Stadium>,
    index: Index<u32, 2>,
    /// The stadiums from this one on are the fence, and are not in the index.
    pub(crate) first_fence: usize,
}

impl Outline {
    /// `limits` confine the centre, as a task's bounds do.
    pub(crate) fn new<const N: usize>(
        world: &dyn World<N>,
        radius: f64,
        limits: Option<Aabb<N>>,
    ) -> Self {
        let (reach, bounds) = (world.reach(radius), world.bounds());
        let origin = flat(bounds.center());
        let mut stadiums = Vec::new();
        let mut add = |corners: &[Point<N>], thickness: f64| {
            let sides =
                (0..if corners.len() > 2 { corners.len() } else { 1 }).map(|i| side(corners, i));
            stadiums.extend(sides.map(|side| Stadium {
                axis: Segment::new(flat(side.from) - origin, flat(side.to) - origin),
                radius: reach.touch + thickness,
            }));
        };
        add(&rectangle(&bounds), 0.0);
        if let Some(limits) =
            limits.and_then(|limits| limits.grown(reach.touch).intersection(&bounds))
        {
            add(&rectangle(&limits), 0.0);
        }
        world.shapes(
            &mut |shape, _| match (shape, shape.bounds().intersection(&bounds)) {
                (_, None) | (Shape::Shell(_), _) => {}
                (Shape::Box(_), Some(inside)) => add(&rectangle(&inside), 0.0),
                (Shape::Ball(ball), _) => add(&[ball.center], ball.radius),
                (Shape::Capsule { axis, radius }, _) => add(&[axis.from, axis.to], *radius),
                (Shape::Polygon(corners), _) => add(corners, 0.0),
                (Shape::Triangle(corners), _) => add(corners, 0.0),
            },
        );
        Self {
            origin,
            touch: reach.touch,
            graze: (reach.touch - reach.overlap) / 2.0,
            index: Index::new(stadiums.iter().map(Stadium::bounds).zip(0..).collect()),
            first_fence: stadiums.len(),
            stadiums,
        }
    }

    pub(crate) fn local<const N: usize>(&self, point: Point<N>) -> Point<2> {
        flat(point) - self.origin
    }

    pub(crate) fn global<const N: usize>(&self, point: Point<2>) -> Point<N> {
        raised(point + self.origin)
    }

    /// Confines the centre to a convex polygon, given anticlockwise, in place of any earlier one.
    pub(crate) fn set_fence(&mut self, corners: &[Point<2>]) {
        self.stadiums.truncate(self.first_fence);
        for Segment { from, to } in (0..corners.len()).map(|index| side(corners, index)) {
            if let Some(inward) = left(to - from).normalized() {
                let axis = Segment::new(from - inward * self.touch, to - inward * self.touch);
                let radius = self.touch;
                self.stadiums.push(Stadium { axis, radius });
            }
        }
    }

    /// Visits the stadiums that may meet `region`, with their numbers.
    pub(crate) fn within(&self, region: &Aabb<2>, mut visit: impl FnMut(usize, &Stadium)) {
        let mut offer = |number: usize| {
            if self.stadiums[number].bounds().intersects(region) {
                visit(number, &self.stadiums[number]);
            }
        };
        self.index.within(region, |&number| offer(number as usize));
        (self.first_fence..self.stadiums.len()).for_each(offer);
    }
}

/// The corners of the polygon round `fence`, anticlockwise, in the outline's coordinates.
pub(crate) fn fence_corners<const N: usize>(
    outline: &Outline,
    fence: &Ellipsoid<N>,
) -> Vec<Point<2>> {
    let [first, second] = fence.foci.map(|focus| outline.local(focus));
    let along = (second - first).normalized().unwrap_or(Point::unit(0));
    let half = 0.5 / (PI / FENCE_SIDES as f64).cos();
    let (major, minor) = (
        along * (fence.major_axis * half),
        left(along) * (fence.minor_axis() * half),
    );
    let corner = |index: usize| {
        let (sin, cos) = (TAU * index as f64 / FENCE_SIDES as f64).sin_cos();
        first.lerp(second, 0.5) + major * cos + minor * sin
    };
    (0..FENCE_SIDES).map(corner).collect()
}
