//! The simulated robot's boundary sensor.

use crate::plane::{Curve, Outline, Stretch, fence_corners, lap, raised};
use crate::{Contact, World};
use std::f64::consts::PI;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Task, Trace, Traced};

/// The largest turn between two straight moves that stand for an arc. They are 0.04% longer.
const LARGEST_TURN: f64 = PI / 48.0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tracer<const N: usize> {
    /// Built at the first request.
    outline: Option<Outline>,
    /// What blocked the last straight move.
    contact: Option<Contact<N>>,
    /// The boundary there, cut at the stations. Empty until it is asked for.
    stretches: Vec<Stretch>,
    /// The robot is at the beginning of this stretch.
    station: usize,
}

impl<const N: usize> Tracer<N> {
    pub(crate) fn moved(&mut self, contact: Option<Contact<N>>) {
        self.contact = contact;
        self.stretches.clear();
    }

    pub(crate) fn step(
        &mut self,
        world: &dyn World<N>,
        task: &Task<N>,
        from: Point<N>,
        request: &Trace<N>,
    ) -> Result<Traced<N>, &'static str> {
        let contact = self
            .contact
            .ok_or("the planner asked to trace a boundary without touching one")?;
        let radius = task.body().radius();
        let outline = self
            .outline
            .get_or_insert_with(|| Outline::new(world, radius, task.bounds()));
        if self.stretches.is_empty() {
            self.stretches =
                stations(outline, contact, request).ok_or("the boundary was lost in rounding")?;
            self.station = 0;
        }
        let (before, count) = (self.station, self.stretches.len());
        self.station = (before + if request.clockwise { 1 } else { count - 1 }) % count;
        let stretch = self.stretches[if request.clockwise {
            before
        } else {
            self.station
        }];
        let span = if request.clockwise {
            [stretch.from, stretch.to]
        } else {
            [stretch.to, stretch.from]
        };

        let mut route = Route {
            world,
            task,
            outline,
            from,
            points: Vec::new(),
        };
        if stretch.curve.round {
            route.round(&stretch.curve, span);
        }
        let at = route.confined(stretch.curve.at(span[1]));
        route.points.push(at);
        let mut traced = Traced::new(
            at,
            raised(-stretch.curve.outward(span[1])),
            stretch.length(),
        );
        (traced.path, traced.on_fence) = (route.points, stretch.on_fence);
        traced.lap_complete = self.station == 0;
        Ok(traced)
    }
}

fn stations<const N: usize>(
    outline: &mut Outline,
    contact: Contact<N>,
    request: &Trace<N>,
) -> Option<Vec<Stretch>> {
    let fence = request.fence.map(|fence| fence_corners(outline, &fence));
    outline.set_fence(&fence.unwrap_or_default());
    let whole = lap(
        outline,
        outline.local(contact.at),
        outline.local(contact.point),
    )?;
    let watch = outline.local(request.watch);
    let parts = whole
        .iter()
        .flat_map(|stretch| stretch.split(stretch.nearest(watch)));
    let mut stretches: Vec<_> = parts.filter(|part| part.length() > 0.0).collect();
    if stretches.is_empty() {
        stretches = whole;
    }
    Some(stretches)
}

/// Straight moves that stand for a stretch.
struct Route<'a, const N: usize> {
    world: &'a dyn World<N>,
    task: &'a Task<N>,
    outline: &'a Outline,
    /// Where the robot stands, which may be a rounding error off the stretch.
    from: Point<N>,
    points: Vec<Point<N>>,
}

impl<const N: usize> Route<'_, N> {
    /// Adds the corners of a polygon round an arc. It is finer where the way is narrow.
    fn round(&mut self, arc: &Curve, [from, to]: [f64; 2]) {
        let (middle, half_turn) = (from.midpoint(to), (to - from).abs() / 2.0);
        let bulge = arc.radius * (1.0 / half_turn.cos() - 1.0);
        if half_turn <= LARGEST_TURN / 2.0 {
            let corner = arc.anchor + arc.outward(middle) * (arc.radius + bulge);
            let (corner, unconfined) = (self.confined(corner), self.outline.global(corner));
            let free = |from: Point<N>, to: Point<N>| {
                let path = Segment::new(from, to);
                self.world.sweep(path, self.task.body().radius()).is_none()
            };
            if bulge < self.outline.graze / 2.0
                || corner == unconfined
                    && free(*self.points.last().unwrap_or(&self.from), corner)
                    && free(corner, self.confined(arc.at(to)))
            {
                return self.points.push(corner);
            }
        }
        self.round(arc, [from, middle]);
        self.round(arc, [middle, to]);
    }

    fn confined(&self, local: Point<2>) -> Point<N> {
        let point = self.outline.global(local);
        self.task
            .bounds()
            .map_or(point, |bounds| bounds.nearest(point))
    }
}
