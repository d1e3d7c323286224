use crate::index::Index;
use crate::shape::{check_box, hull, side};
use crate::sweep::{self, Hit, Ray};
use crate::turn::Turn;
use crate::{Contact, Fill, Reach, Shape, World, WorldError};
use thigmo_geometry::{Aabb, Point, Segment};

/// A world of [`Shape`]s under a spatial index. A query typically costs O(log n).
///
/// ```
/// use thigmo_geometry::{Aabb, Point, Segment};
/// use thigmo_worlds::{Scene, Shape, World};
///
/// let thin_wall = Shape::capsule([5.0, 0.0], [5.0, 4.0], 0.0);
/// let room = Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), vec![thin_wall])?;
/// let contact = room.sweep(Segment::new([1.0, 2.0], [9.0, 2.0]), 0.5).unwrap();
/// assert_eq!(contact.at, Point([4.5, 2.0]));
/// assert_eq!(room.sweep(Segment::new([1.0, 4.5], [9.0, 4.5]), 0.5), None);
/// # Ok::<(), thigmo_worlds::WorldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scene<const N: usize> {
    wall: Aabb<N>,
    pub(crate) shapes: Vec<Shape<N>>,
    index: Index<Part, N>,
    /// The shapes from this one on are unknown cells of a grid.
    first_unknown: usize,
    /// Takes the wall and the shapes, which are then all boxes, to their true places.
    turn: Option<Turn<N>>,
    /// The largest coordinate that a query can meet.
    magnitude: f64,
}

/// A shape, or one side of a polygon.
#[derive(Clone, Copy, Debug)]
struct Part {
    shape: u32,
    side: Option<u32>,
}

impl<const N: usize> Scene<N> {
    /// The world with these obstacles, inside a wall at `bounds`. They may overlap each other and
    /// the wall.
    #[inline(never)]
    pub fn new(bounds: Aabb<N>, shapes: Vec<Shape<N>>) -> Result<Self, WorldError> {
        check_box(&bounds).map_err(|fault| WorldError::Bounds(format!("have {fault}")))?;
        if let Some(axis) = (0..N).find(|&axis| bounds.min[axis] == bounds.max[axis]) {
            let fault = format!(
                "have no width in coordinate {}; put max above min",
                axis + 1
            );
            return Err(WorldError::Bounds(fault));
        }
        let mut parts = Vec::with_capacity(shapes.len());
        let mut extent = bounds;
        for (number, shape) in shapes.iter().enumerate() {
            shape
                .check()
                .map_err(|fault| WorldError::Shape(number, fault))?;
            if !shape.bounds().intersects(&bounds) {
                continue;
            }
            // A box's far faces enter no sum that matters.
            if !matches!(shape, Shape::Box(_)) {
                extent = extent.union(&shape.bounds());
            }
            let part = |side| Part {
                shape: number as u32,
                side,
            };
            parts.push((shape.bounds(), part(None)));
            if let Shape::Polygon(corners) = shape {
                let sides = 0..corners.len();
                parts.extend(sides.map(|i| (side(corners, i).bounds(), part(Some(i as u32)))));
            }
        }
        Ok(Self {
            wall: bounds,
            first_unknown: shapes.len(),
            shapes,
            index: Index::new(parts),
            turn: None,
            magnitude: extent.min.magnitude().max(extent.max.magnitude()),
        })
    }

    /// Makes a scene of boxes into a grid's.
    pub(crate) fn into_grid(mut self, first_unknown: usize, turn: Option<Turn<N>>) -> Self {
        (self.first_unknown, self.turn) = (first_unknown, turn);
        let bounds = self.bounds();
        self.magnitude = self
            .magnitude
            .max(bounds.min.magnitude().max(bounds.max.magnitude()));
        self
    }

    fn with_shape<T>(&self, part: &Part, query: impl FnOnce(&Shape<N>) -> T) -> T {
        match (&self.shapes[part.shape as usize], part.side) {
            (Shape::Polygon(corners), Some(index)) => query(&Shape::Capsule {
                axis: side(corners, index as usize),
                radius: 0.0,
            }),
            (shape, _) => query(shape),
        }
    }

    fn nearest_unturned(&self, point: Point<N>) -> Point<N> {
        let on_wall = sweep::nearest_wall(&self.wall, point);
        (self.nearest_shape(point, on_wall.distance(point))).unwrap_or(on_wall)
    }

    #[inline]
    pub(crate) fn nearest_shape(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        let (mut nearest, mut least) = (None, within);
        self.index.near(point, least, |part| {
            if let Some(found) = self.with_shape(part, |shape| sweep::nearest(shape, point))
                && found.distance(point) < least
            {
                (nearest, least) = (Some(found), found.distance(point));
            }
            least
        });
        nearest
    }

    fn nearest_of_unturned(&self, fill: Fill, point: Point<N>, within: f64) -> Option<Point<N>> {
        let inside = self.wall.nearest(point);
        let on_wall = sweep::nearest_wall(&self.wall, inside);
        let (mut nearest, mut least) = (None, within);
        match fill {
            Fill::Unknown if inside != point => return Some(point),
            Fill::Unknown if self.first_unknown == self.shapes.len() => return None,
            // A map that ends in unknown cells shows no wall there.
            Fill::Solid if on_wall.distance(point) < within && !self.is_unknown(on_wall) => {
                (nearest, least) = (Some(on_wall), on_wall.distance(point));
            }
            _ => {}
        }
        self.index.near(point, least, |part| {
            if (fill == Fill::Solid) == ((part.shape as usize) < self.first_unknown)
                && let Some(found) = self.with_shape(part, |shape| sweep::nearest(shape, point))
                && found.distance(point) < least
            {
                (nearest, least) = (Some(found), found.distance(point));
            }
            least
        });
        nearest
    }

    fn is_unknown(&self, point: Point<N>) -> bool {
        let slack = self.reach(0.0).touch;
        (self.nearest_of_unturned(Fill::Unknown, point, slack)).is_some()
    }

    fn sweep_unturned(&self, ray: &Ray<N>, reach: Reach) -> Option<Hit<N>> {
        self.sweep_shapes(ray, reach, sweep::sweep_wall(&self.wall, ray, reach))
    }

    /// The earlier of `first` and the hits on shapes.
    #[inline]
    pub(crate) fn sweep_shapes(
        &self,
        ray: &Ray<N>,
        reach: Reach,
        mut first: Option<Hit<N>>,
    ) -> Option<Hit<N>> {
        let mut limit = first.map_or(ray.length, |hit| hit.travel);
        self.index.along(ray, reach.touch, limit, |part| {
            if let Some(hit) = self.with_shape(part, |shape| sweep::sweep(shape, ray, reach))
                && first.is_none_or(|first| hit.travel < first.travel)
            {
                (first, limit) = (Some(hit), hit.travel);
            }
            limit
        });
        first
    }

    /// The four triangles between a turned wall and its bounding box.
    fn margins(&self, turn: &Turn<N>) -> [Shape<N>; 4] {
        let corners = turn.corners(&self.wall);
        [0, 1, 2, 3].map(|index| {
            let Segment { from, to } = side(&corners, index);
            let mut outer = from;
            let axis = usize::from((to[0] - from[0]) * (to[1] - from[1]) < 0.0);
            outer[axis] = to[axis];
            Shape::Polygon(vec![from, outer, to])
        })
    }
}

impl<const N: usize> World<N> for Scene<N> {
    fn bounds(&self) -> Aabb<N> {
        self.turn
            .map_or(self.wall, |turn| hull(&turn.corners(&self.wall)))
    }

    #[inline(never)]
    fn nearest(&self, point: Point<N>) -> Point<N> {
        let Some(turn) = &self.turn else {
            return self.nearest_unturned(point);
        };
        let unturned = turn.undo(point);
        match self.nearest_unturned(unturned) {
            inside if inside == unturned => point,
            nearest => turn.apply(nearest),
        }
    }

    #[inline(never)]
    fn nearest_of(&self, fill: Fill, point: Point<N>, within: f64) -> Option<Point<N>> {
        let Some(turn) = &self.turn else {
            return self.nearest_of_unturned(fill, point, within);
        };
        let unturned = turn.undo(point);
        Some(match self.nearest_of_unturned(fill, unturned, within)? {
            inside if inside == unturned => point,
            nearest => turn.apply(nearest),
        })
    }

    #[inline(never)]
    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        let (ray, reach) = (Ray::along(path)?, self.reach(radius));
        let Some(turn) = &self.turn else {
            return Some(self.sweep_unturned(&ray, reach)?.contact(&ray));
        };
        let unturned = Ray::along(Segment::new(turn.undo(path.from), turn.undo(path.to)))?;
        let hit = self.sweep_unturned(&unturned, reach)?;
        Some(Contact::new(ray.at(hit.travel), turn.apply(hit.point)))
    }

    #[inline(never)]
    fn shapes(&self, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        for (number, shape) in self.shapes.iter().enumerate() {
            let known = number < self.first_unknown;
            let fill = if known { Fill::Solid } else { Fill::Unknown };
            match &self.turn {
                Some(turn) => visit(&Shape::Polygon(turn.corners(&shape.bounds()).into()), fill),
                None => visit(shape, fill),
            }
        }
        for margin in self.turn.iter().flat_map(|turn| self.margins(turn)) {
            visit(&margin, Fill::Unknown);
        }
    }

    fn reach(&self, radius: f64) -> Reach {
        Reach::new(radius, self.magnitude)
    }
}
