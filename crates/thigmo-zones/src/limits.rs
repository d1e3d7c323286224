use crate::{Layout, ZoneError};
use std::fmt;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Zone;
use thigmo_worlds::{Fill, Obstacles, Shape, World, flat, raised};

/// In the plane, the obstacles of worlds are joined into polygons to measure what they leave.
const MOST_FLAT_OBSTACLES: usize = 250_000;

/// A [`Zone`] made of areas and worlds.
pub struct Limits<const N: usize> {
    /// Only in the plane.
    pub(crate) layout: Option<Layout>,
    pub(crate) room: Option<Arc<dyn World<N>>>,
    pub(crate) solids: Option<Obstacles<N>>,
    /// A box that holds all of the edge.
    bounds: Aabb<N>,
}

impl<const N: usize> Limits<N> {
    /// The place that `layout` allows, in the free space of `room`, off the obstacles of `keep_outs`.
    ///
    /// The outer wall and the unknown cells of a keep-out count for nothing, as in Nav2.
    pub fn new(
        layout: Layout,
        room: Option<Arc<dyn World<N>>>,
        keep_outs: &[Arc<dyn World<N>>],
    ) -> Result<Self, ZoneError> {
        let fault = |text: String| Err(ZoneError::Input(text));
        let layout = Some(layout).filter(|layout| layout.bounds.is_some());
        if layout.is_some() && N != 2 {
            return fault(format!(
                "polygons lie in the plane, and the dimension is {N}"
            ));
        }
        let is_closed = layout.as_ref().is_some_and(|it| it.zone.is_some());
        if room.is_some() && is_closed {
            let text =
                "a world cannot be joined with polygons into one zone; give one or the other";
            return fault(text.to_owned());
        }
        let mut solids = Vec::new();
        for world in keep_outs {
            world.shapes(&mut |shape, fill| {
                solids.extend((fill == Fill::Solid).then(|| shape.clone()));
            });
        }
        let mut count = solids.len();
        if let Some(room) = &room {
            room.shapes(&mut |_, _| count += 1);
        }
        if N == 2 && count > MOST_FLAT_OBSTACLES {
            return fault(format!(
                "the zone and its keep-outs have {count} separate obstacles or blocks of cells, and \
                 may have {MOST_FLAT_OBSTACLES}; crop them, or use larger cells"
            ));
        }
        let areas = layout.as_ref().and_then(|it| it.bounds);
        let areas = areas.map(|it| Aabb::new(raised(it.min), raised(it.max)));
        let bounds = (room.as_ref().map(|room| room.bounds()))
            .or(areas.filter(|_| is_closed))
            .or_else(|| (solids.iter().map(Shape::bounds).chain(areas)).reduce(|a, b| a.union(&b)));
        let solids = (!solids.is_empty()).then(|| Obstacles::new(solids));
        Ok(Self {
            layout,
            room,
            bounds: bounds.unwrap_or(Aabb::around(Point::ORIGIN, 0.0)),
            solids: solids.transpose()?,
        })
    }

    /// The least box round the zone, unless there are only keep-outs.
    pub fn extent(&self) -> Option<Aabb<N>> {
        let is_closed = self.layout.as_ref().is_some_and(|it| it.zone.is_some());
        (is_closed || self.room.is_some()).then_some(self.bounds)
    }

    /// Whether `point` is in a keep-out.
    pub fn keeps_out(&self, point: Point<N>) -> bool {
        let in_solid = |solids: &Obstacles<N>| solids.nearest(point, 1.0) == Some(point);
        (self.layout.as_ref()).is_some_and(|layout| layout.keeps_out(flat(point)))
            || self.solids.as_ref().is_some_and(in_solid)
    }

    /// Gives the obstacles of the room, and those that are kept out of.
    pub fn obstacles(&self, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        if let Some(room) = &self.room {
            room.shapes(visit);
        }
        for shape in self.solids.iter().flat_map(Obstacles::shapes) {
            visit(shape, Fill::Solid);
        }
    }
}

impl<const N: usize> Zone<N> for Limits<N> {
    fn bounds(&self) -> Aabb<N> {
        self.bounds
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        let layout = self.layout.as_ref();
        let mut nearest = layout.and_then(|it| it.outside.nearest(flat(point), within).map(raised));
        let least = |nearest: Option<Point<N>>| nearest.map_or(within, |at| at.distance(point));
        if let Some(room) = &self.room {
            let found = room.nearest(point);
            if found == point || found.distance(point) < least(nearest) {
                nearest = Some(found);
            }
        }
        (self.solids.as_ref())
            .and_then(|solids| solids.nearest(point, least(nearest)))
            .or(nearest)
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        let level = || Segment::new(flat(leg.from), flat(leg.to));
        let stops = [
            (self.layout.as_ref())
                .and_then(|it| Some(raised(it.outside.edges.sweep(level(), radius)?.at))),
            (self.room.as_ref()).and_then(|room| Some(room.sweep(leg, radius)?.at)),
            (self.solids.as_ref()).and_then(|solids| Some(solids.sweep(leg, radius)?.at)),
        ];
        let way = |stop: &Point<N>| stop.distance_squared(leg.from);
        (stops.into_iter().flatten()).min_by(|a, b| way(a).total_cmp(&way(b)))
    }

    fn contours(&self, from_outside: f64, from_border: f64, radius: f64) -> Vec<Vec<Point<2>>> {
        let flat = (self as &dyn std::any::Any).downcast_ref::<Limits<2>>();
        flat.map_or_else(Vec::new, |it| {
            it.rings_within(from_outside, from_border, radius)
        })
    }

    fn may_require(&self, ground: Ball<N>) -> bool {
        (self.layout.as_ref()).is_none_or(|it| it.may_require(flat(ground.center), ground.radius))
    }
}

impl<const N: usize> fmt::Debug for Limits<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Limits")
            .field("bounds", &self.bounds)
            .finish_non_exhaustive()
    }
}
