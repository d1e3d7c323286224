//! Fits places and legs to the terrain, by pushing them away from what is too near.

use crate::cost::Cost;
use crate::mapped::Sounding;
use crate::radii::Intruder;
use crate::view::View;
use smallvec::SmallVec;
use thigmo_geometry::{Aabb, Point, Segment};

/// A bare stop leaves the robot in the middle of its ball, which shows no way out. So it is taken to
/// stand this share of a berth off the wall.
const NUDGE: f64 = 0.01;

/// A push counts as having at least this squared share across the axis, which bounds its length.
const LEAST_SIDEWAYS: f64 = 0.1;

/// Two pushes whose cosine is below this are from obstacles that face each other.
const FACING: f64 = -0.5;

/// The points by which a leg is bent.
pub(crate) type Vias<const N: usize> = SmallVec<[Point<N>; 3]>;

/// A roomy place beside the robot, where its ways begin.
pub(crate) fn anchor<const N: usize>(view: &View<'_, N>) -> Sounding<N> {
    let evidence = view.situation.evidence();
    let mut position = evidence.position();
    if let Some(touch) = evidence.fresh_touch() {
        position += view.situation.normal(touch) * (NUDGE * touch.berth);
    }
    let round = Aabb::around(position, view.terrain.radii.wanted);
    settle(position, round, Point::ORIGIN, view).0
}

/// The roomiest place that pushing `from` finds in `cell`, within the task's bounds. It moves
/// only square to the unit vector `axis`, unless that is 0. With it comes how much room it lacks.
pub(crate) fn settle<const N: usize>(
    from: Point<N>,
    mut cell: Aabb<N>,
    axis: Point<N>,
    view: &View<'_, N>,
) -> (Sounding<N>, f64) {
    if let Some(bounds) = view.situation.evidence().task().bounds() {
        cell = Aabb::new(bounds.nearest(cell.min), bounds.nearest(cell.max));
    }
    let look = |at: Point<N>| {
        let sounding = view.terrain.sound(at, 1.5 * cell.size().magnitude());
        (sounding, view.intruder(&sounding))
    };
    let is_deep =
        |it: &Intruder<N>| it.depth > view.terrain.radii.wanted - view.terrain.radii.ample;
    let depth_of = |intruder: Option<Intruder<N>>| intruder.map_or(0.0, |it| it.depth);
    let (mut place, mut intruder) = look(cell.nearest(from));
    let (mut best, mut last) = ((place, depth_of(intruder)), None);
    for _ in 0..N + 2 {
        let Some(Intruder { point, depth }) = intruder.filter(is_deep) else {
            break;
        };
        let Some(away) = (place.at - point).normalized() else {
            break;
        };
        let neck = last.and_then(|last| neck(last, (place.at, away, depth)));
        let sideways = away - axis * away.dot(axis);
        let goal = neck.unwrap_or_else(|| {
            cell.nearest(place.at + sideways * (depth / sideways.dot(sideways).max(LEAST_SIDEWAYS)))
        });
        if goal == place.at {
            break;
        }
        last = Some((place.at, away, depth));
        (place, intruder) = look(goal);
        if depth_of(intruder) < best.1 {
            best = (place, depth_of(intruder));
        }
        if neck.is_some() {
            break;
        }
    }
    best
}

/// The cheaper of the straight way and one that is bent round what is in it, up to `bends` deep
/// or until it `is_fine`.
pub(crate) fn bent_cost<const N: usize>(
    [from, to]: [&Sounding<N>; 2],
    (bends, is_fine): (u32, fn(&Cost) -> bool),
    vias: &mut Vias<N>,
    view: &View<'_, N>,
) -> Option<Cost> {
    let straight = view.cost([from, to]);
    if bends == 0 || straight.as_ref().is_some_and(is_fine) {
        return straight;
    }
    let (tolls, before) = (view.tolls, vias.len());
    let mut bent = || {
        let via = way_round(Segment::new(from.at, to.at), view)?;
        let mut cost = bent_cost([from, &via], (bends - 1, is_fine), vias, view)?;
        vias.push(via.at);
        cost += bent_cost([&via, to], (bends - 1, is_fine), vias, view)?;
        Some(cost).filter(|cost| {
            straight.is_none_or(|straight| cost.total(tolls) < straight.total(tolls))
        })
    };
    bent().or_else(|| {
        vias.truncate(before);
        straight
    })
}

/// A roomy place beside the tightest point of `leg`.
fn way_round<const N: usize>(leg: Segment<N>, view: &View<'_, N>) -> Option<Sounding<N>> {
    let near = [0.25, 0.5, 0.75]
        .map(|t| view.intruder(&view.terrain.sound(leg.from.lerp(leg.to, t), 0.0)));
    let points = near.into_iter().flatten().map(|intruder| intruder.point);
    let pinch = leg.nearest(points.min_by(|&a, &b| leg.distance(a).total_cmp(&leg.distance(b)))?);
    let cell = Aabb::around(pinch, view.terrain.radii.wanted.max(leg.length() / 2.0));
    let (via, depth) = settle(pinch, cell, (leg.to - leg.from).normalized()?, view);
    (view.terrain.radii.wanted - depth >= view.terrain.radii.least).then_some(via)
}

/// A place, the way out of an obstacle's reach from there, and how deep in it the place is.
type Push<const N: usize> = (Point<N>, Point<N>, f64);

/// If a push away from one obstacle has led into another that faces it, the place between them that
/// is as near to one as to the other.
fn neck<const N: usize>(
    (before, push, lack): Push<N>,
    (after, away, depth): Push<N>,
) -> Option<Point<N>> {
    (push.dot(away) < FACING).then_some(())?;
    let step = after - before;
    let rate = step.dot(push) - step.dot(away);
    let share = ((lack - depth - step.dot(away)) / rate).clamp(0.0, 1.0);
    Some(before.lerp(after, if rate > 0.0 { share } else { 0.5 }))
}
