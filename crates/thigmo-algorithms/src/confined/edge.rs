//! Which lines keep their distance from the outside of a zone.

use std::sync::Arc;
use thigmo_geometry::{Aabb, LARGEST_LENGTH, Point, Segment, rounding_slack};
use thigmo_sensing::{Answer, Margins, Task, Zone};

/// A point is given this share of the clearance as its radius, so that it stays on its own side of
/// the edge. It is well within what the margins leave unused.
const LEAST_RADIUS: f64 = 1e-3;

/// How often a line out of a tight place is halved, to find its exit and to check its beginning.
const HALVINGS: i32 = 16;

/// The most pieces of a hull that are looked at before a move from it is refused.
const MOST_PIECES: usize = 1024;

/// Each ring in which a way back is sought is so much wider than the last.
const RING_GROWTH: f64 = 1.2;

/// After the first ring with a way back, so many more are searched.
const SPARE_RINGS: usize = 3;

pub(super) struct Edge<const N: usize> {
    zone: Arc<dyn Zone<N>>,
    margins: Margins,
    radius: f64,
    tolerance: f64,
    /// A place has *room* if it is this far from the outside.
    standoff: f64,
}

impl<const N: usize> Edge<N> {
    pub(super) fn new(task: &Task<N>, zone: Arc<dyn Zone<N>>) -> Self {
        let (body, tolerance) = (task.body(), task.tolerance());
        Self {
            zone,
            margins: Margins::new(task),
            radius: body.radius(),
            tolerance,
            standoff: body.radius().max(LEAST_RADIUS * body.clearance()) + tolerance,
        }
    }

    pub(super) fn has_room(&self, place: Point<N>) -> bool {
        self.is_clear(place, self.standoff)
    }

    pub(super) fn is_outside(&self, place: Point<N>) -> bool {
        self.zone.nearest_outside(place, self.standoff) == Some(place)
    }

    /// Where `leg`, which begins with room, must end. `None` if it cannot begin.
    pub(super) fn cut(&self, leg: Segment<N>) -> Option<Point<N>> {
        let Some(stop) = self.zone.stop(leg, self.standoff) else {
            return Some(leg.to);
        };
        let rounding = rounding_slack(self.standoff, stop.magnitude());
        // Rounding must not take it out of the bounds, which hold the leg.
        (stop.distance(leg.from) > rounding).then(|| leg.bounds().nearest(stop))
    }

    /// The touch of the outside from `at`, which has no room to spare.
    ///
    /// A robot that is off by the tolerance could have given it in a world with a wall there, so it
    /// proves no more than is true.
    pub(super) fn touch(&self, at: Point<N>) -> Answer<N> {
        let Some(outside) = self.zone.nearest_outside(at, 2.0 * self.standoff) else {
            return Answer::stopped(at);
        };
        let (least, most) = (self.radius - self.tolerance, self.radius + self.tolerance);
        match at.distance(outside) {
            gap if (least..=most).contains(&gap) => Answer::touched(at, outside),
            gap if gap > 0.0 => Answer::touched(at, at.lerp(outside, gap.clamp(least, most) / gap)),
            _ => Answer::stopped(at),
        }
    }

    /// Whether all lines to `goal` keep the standoff, from the part of the hull of `corners` where
    /// a robot that reports `stop` can be.
    pub(super) fn clears_fan(&self, corners: &[Point<N>], stop: Point<N>, goal: Point<N>) -> bool {
        let allowance = self.margins.allowance(stop.magnitude());
        // A quarter of what is forgiven in any report ends the halving where a corner just has room.
        let least = self.standoff - (allowance - 2.0 * self.tolerance) / 4.0;
        if !self.has_room(goal) {
            return false;
        }
        let mut pieces = vec![corners.to_vec()];
        for _ in 0..MOST_PIECES {
            let Some(mut piece) = pieces.pop() else {
                return true;
            };
            let sum = piece.iter().fold(Point::ORIGIN, |sum, &one| sum + one);
            let middle = sum / piece.len() as f64;
            let farthest = |from: Point<N>| {
                let gap = |index: &usize| piece[*index].distance_squared(from);
                (0..piece.len()).fold(0, |a, b| if gap(&b) > gap(&a) { b } else { a })
            };
            let first = farthest(middle);
            let (second, spread) = (farthest(piece[first]), piece[first].distance(middle));
            // Between lines that are so near together, the distance sags by no more than this.
            let keeps =
                |&from: &Point<N>| self.keeps(Segment::new(from, goal), least.hypot(spread));
            if middle.distance(stop) > spread + allowance || piece.iter().all(keeps) {
                continue;
            }
            let is_possible = middle.distance(stop) <= allowance;
            if is_possible && !self.keeps(Segment::new(middle, goal), least) {
                return false;
            }
            let (mut other, between) = (piece.clone(), piece[first].lerp(piece[second], 0.5));
            (piece[first], other[second]) = (between, between);
            pieces.extend([piece, other]);
        }
        false
    }

    /// A place with room to which `leg` leads steadily, though it begins without.
    pub(super) fn exit(&self, leg: Segment<N>) -> Option<Point<N>> {
        let Some(outside) = self.zone.nearest_outside(leg.from, self.standoff) else {
            return Some(leg.from);
        };
        let room = outside.distance(leg.from);
        let shares = || (0..HALVINGS).map(|halvings| 0.5_f64.powi(halvings));
        // The error of the aim grows along the line, so the room must grow as fast.
        let gains = |exit: &Point<N>| {
            shares().all(|share| {
                let [from, to] = [share / 2.0, share].map(|share| leg.from.lerp(*exit, share));
                let needed = room + share * (self.standoff - room);
                self.keeps(Segment::new(from, to), needed)
            }) && (self.zone).keeps(Segment::new(leg.from, *exit), room)
        };
        (room > 0.0).then_some(())?;
        let exits = shares().map(|share| leg.to.lerp(leg.from, 1.0 - share));
        exits.map(|exit| leg.bounds().nearest(exit)).find(gains)
    }

    /// Places with room to which a robot that has jumped to `from` may be led, the nearest first.
    ///
    /// A zone does not say how deep a point lies in the outside, so only the shortest ways are taken.
    pub(super) fn havens(&self, from: Point<N>, bounds: Option<Aabb<N>>) -> Vec<Point<N>> {
        let outside = self.zone.nearest_outside(from, self.standoff);
        let away = outside.and_then(|outside| (from - outside).normalized());
        let axes = || (0..N).flat_map(|axis| [Point::unit(axis), -Point::unit(axis)]);
        let slants = axes().flat_map(|a| axes().filter_map(move |b| (a * 2.0 + b).normalized()));
        let mut headings = Vec::from_iter(away);
        for heading in slants {
            if !headings.contains(&heading) {
                headings.push(heading);
            }
        }
        let (mut havens, mut ring, mut rings_left) = (Vec::new(), self.standoff / 8.0, SPARE_RINGS);
        while rings_left > 0 && ring < LARGEST_LENGTH {
            rings_left -= usize::from(!havens.is_empty());
            for &heading in &headings {
                let place = from + heading * ring;
                let place = bounds.map_or(place, |bounds| bounds.nearest(place));
                let leg = Segment::new(from, place);
                let is_safe = || match outside {
                    None => self.cut(leg) == Some(place),
                    Some(outside) => outside == from || self.exit(leg) == Some(place),
                };
                if self.has_room(place) && is_safe() {
                    havens.push(place);
                }
            }
            ring *= RING_GROWTH;
        }
        havens
    }

    fn is_clear(&self, place: Point<N>, distance: f64) -> bool {
        let within = distance - rounding_slack(distance, place.magnitude());
        (self.zone.nearest_outside(place, within.max(distance / 2.0))).is_none()
    }

    fn keeps(&self, leg: Segment<N>, distance: f64) -> bool {
        self.is_clear(leg.from, distance) && self.zone.stop(leg, distance).is_none()
    }
}
