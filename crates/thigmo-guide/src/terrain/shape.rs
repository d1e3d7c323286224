//! Fits places and legs to the terrain, by pushing them away from what is too near.

use crate::cost::Cost;
use crate::mapped::Sounding;
use crate::room::Intruder;
use crate::terrain::Terrain;
use smallvec::SmallVec;
use thigmo_feeler::Situation;
use thigmo_geometry::{Aabb, Point, Segment};

/// The points by which a leg is bent.
pub(crate) type Vias<const N: usize> = SmallVec<[Point<N>; 3]>;

/// A place, and how much less room it has than is wanted.
pub(crate) type Settled<const N: usize> = (Sounding<N>, f64);

impl<const N: usize> Terrain<N> {
    /// A roomy place beside the robot, where its ways begin.
    pub(crate) fn anchor(&self, situation: &Situation<'_, N>) -> Sounding<N> {
        let evidence = situation.evidence();
        let mut position = evidence.position();
        // A bare stop leaves the robot in the middle of its ball, which shows no way out.
        if let Some(touch) = evidence.fresh_touch() {
            position += situation.normal(touch) * (0.01 * touch.berth);
        }
        let round = Aabb::around(position, self.room.wanted);
        self.settle(position, round, Point::ORIGIN, situation).0
    }

    /// The roomiest place that pushing `from` finds in `cell`, within the task's bounds. It moves
    /// only square to the unit vector `axis`, unless that is 0.
    pub(crate) fn settle(
        &self,
        from: Point<N>,
        mut cell: Aabb<N>,
        axis: Point<N>,
        situation: &Situation<'_, N>,
    ) -> Settled<N> {
        if let Some(bounds) = situation.evidence().task().bounds() {
            cell = Aabb::new(bounds.nearest(cell.min), bounds.nearest(cell.max));
        }
        let look = |at: Point<N>| {
            let sounding = self.sound(at, 1.5 * cell.size().magnitude());
            (sounding, self.intruder(&sounding, situation))
        };
        let depth_of = |intruder: Option<Intruder<N>>| intruder.map_or(0.0, |it| it.depth);
        let (mut place, mut intruder) = look(cell.nearest(from));
        let (mut best, mut last) = ((place, depth_of(intruder)), None);
        for _ in 0..N + 2 {
            let Some(Intruder { point, depth }) =
                intruder.filter(|it| it.depth > self.room.wanted - self.room.ample)
            else {
                break;
            };
            let Some(away) = (place.at - point).normalized() else {
                break;
            };
            let neck = last.and_then(|last| neck(last, (place.at, away, depth)));
            let sideways = away - axis * away.dot(axis);
            let goal = neck.unwrap_or_else(|| {
                cell.nearest(place.at + sideways * (depth / sideways.dot(sideways).max(0.1)))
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
    pub(crate) fn bent_cost(
        &self,
        [from, to]: [&Sounding<N>; 2],
        (bends, is_fine): (u32, fn(&Cost) -> bool),
        vias: &mut Vias<N>,
        situation: &Situation<'_, N>,
    ) -> Option<Cost> {
        let straight = self.cost([from, to], situation);
        if bends == 0 || straight.as_ref().is_some_and(is_fine) {
            return straight;
        }
        let (tolls, before) = (self.tolls(), vias.len());
        let mut bent = || {
            let via = self.way_round(Segment::new(from.at, to.at), situation)?;
            let mut cost = self.bent_cost([from, &via], (bends - 1, is_fine), vias, situation)?;
            vias.push(via.at);
            cost += self.bent_cost([&via, to], (bends - 1, is_fine), vias, situation)?;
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
    fn way_round(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> Option<Sounding<N>> {
        let near = [0.25, 0.5, 0.75]
            .map(|t| self.intruder(&self.sound(leg.from.lerp(leg.to, t), 0.0), situation));
        let points = near.into_iter().flatten().map(|intruder| intruder.point);
        let pinch =
            leg.nearest(points.min_by(|&a, &b| leg.distance(a).total_cmp(&leg.distance(b)))?);
        let cell = Aabb::around(pinch, self.room.wanted.max(leg.length() / 2.0));
        let (via, depth) = self.settle(pinch, cell, (leg.to - leg.from).normalized()?, situation);
        (self.room.wanted - depth >= self.room.least).then_some(via)
    }
}

/// A place, the way out of an obstacle's reach from there, and how deep in it the place is.
type Push<const N: usize> = (Point<N>, Point<N>, f64);

/// If a push away from one obstacle has led into another that faces it, the place between them that
/// is as near to one as to the other.
fn neck<const N: usize>(
    (before, push, lack): Push<N>,
    (after, away, depth): Push<N>,
) -> Option<Point<N>> {
    (push.dot(away) < -0.5).then_some(())?;
    let step = after - before;
    let rate = step.dot(push) - step.dot(away);
    let share = (lack - depth - step.dot(away)) / rate;
    Some(before.lerp(
        after,
        if rate > 0.0 {
            share.clamp(0.0, 1.0)
        } else {
            0.5
        },
    ))
}
