//! The legs that the lanes are laid round: those along walls, and the lanes so far.
//!
//! A long leg that only leads from one place to another is left out. Lanes run straight across it, since
//! stopping at it would cost more than it has swept.

use crate::grain::Grain;
use crate::lines::{LINES_PER_LANE, SEAM};
use crate::plane::P;
use crate::site::Site;
use thigmo_feeler::BoxIndex;
use thigmo_geometry::Segment;
use thigmo_sensing::Margins;
use thigmo_walls::plane::left_of;

/// Any leg of fewer lanes' widths than this counts. It is beside a wall, or joins two lanes.
const SHORT: f64 = 1.2;

/// In reaches: how near a pass must be to show which side of a wall a point is on, and how long.
const WALL_REACH: f64 = 1.5;
const SHORTEST: f64 = 0.05;

/// A report has jumped if it is off its move by so many tolerances, and this share of the reach more.
const JUMP: f64 = 4.0;
const LEAST_JUMP: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Lane,
    /// Where two lanes meet, or an edge that is done. It was never travelled.
    Seam,
    /// It has a wall on this side: 1 for the left, and −1 for the right.
    Wall(f64),
    /// Another tactic or the core chose it.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    pub(crate) leg: Segment<2>,
    pub(crate) kind: Kind,
}

#[derive(Default)]
pub(crate) struct Passes {
    pub(crate) all: Vec<Pass>,
    pub(crate) grain: Grain,
    /// Of all the passes.
    pub(crate) length: f64,
    /// The robot's greatest distance from the start.
    pub(crate) farthest: f64,
    index: BoxIndex<2>,
    /// How many moves have been looked at, and where the last one ended.
    seen: Option<(usize, P)>,
}

impl Passes {
    /// Adds the moves since the last call that `kind_of` gives a kind, by their numbers.
    pub(crate) fn catch_up(&mut self, site: &Site<'_>, kind_of: impl Fn(usize) -> Option<Kind>) {
        let exchanges = site.evidence.exchanges();
        let (seen, mut from) = self.seen.unwrap_or((0, site.task.start()));
        let slack = JUMP * site.task.tolerance() + LEAST_JUMP * site.reach;
        for (exchange, number) in exchanges[seen..].iter().zip(seen..) {
            let (goal, answer) = (exchange.goal, exchange.answer);
            let has_jumped = Segment::new(from, goal).distance(answer.at) > slack;
            let has_arrived = !answer.blocked && !has_jumped;
            let to = if has_arrived { goal } else { answer.at };
            let is_short = from.distance(to) < SHORT * site.pitch;
            let kind = kind_of(number).or(is_short.then_some(Kind::Other));
            if let Some(kind) = kind.filter(|_| !has_jumped) {
                let leg = Segment::new(from, to);
                // A lane that is blocked must still lie flush with the last.
                let part = (Margins::new(site.task).commanded_part(Segment::new(from, goal), to))
                    .filter(|_| kind == Kind::Lane && !has_arrived);
                self.add(part.unwrap_or(leg), kind, site.pitch);
                let is_seen = || site.evidence.seen_near(to, site.pitch).next().is_some();
                match kind {
                    Kind::Wall(_) if is_seen() => self.grain.note_seen(leg, site.reach),
                    Kind::Wall(_) => self.grain.note(leg, answer.blocked, site.reach),
                    _ => {}
                }
            }
            self.farthest = self.farthest.max(to.distance(site.task.start()));
            from = to;
        }
        self.seen = Some((exchanges.len(), from));
    }

    pub(crate) fn add(&mut self, leg: Segment<2>, kind: Kind, pitch: f64) {
        self.index.push(leg.bounds());
        self.all.push(Pass { leg, kind });
        if kind != Kind::Seam {
            self.length += leg.length();
        }
        if kind == Kind::Lane {
            self.close_seams(leg, pitch);
        }
    }

    /// Lanes overlap by so little that on the lines of another frame they would seem not to.
    fn close_seams(&mut self, lane: Segment<2>, pitch: f64) {
        let Some(along) = (lane.to - lane.from).normalized() else {
            return;
        };
        let (across, mut seams) = (left_of(along), Vec::new());
        for side in [across * pitch, across * -pitch] {
            let beside = Segment::new(lane.from + side, lane.to + side);
            let (middle, hair) = (beside.from.lerp(beside.to, 0.5), 1e-3 * pitch);
            self.near(middle, lane.length() / 2.0 + hair, |&Pass { leg, kind }| {
                let is_on = |end: P| (end - beside.from).dot(across).abs() < hair;
                if kind == Kind::Lane && is_on(leg.from) && is_on(leg.to) {
                    let [from, to] = [leg.from, leg.to].map(|end| beside.nearest(end) - side / 2.0);
                    let inset = SEAM * pitch / LINES_PER_LANE as f64 / from.distance(to);
                    let seam = Segment::new(from.lerp(to, inset), to.lerp(from, inset));
                    seams.extend((inset < 0.5).then_some(seam));
                }
            });
        }
        for seam in seams {
            self.add(seam, Kind::Seam, pitch);
        }
    }

    /// Visits all that come within `distance` of `point`, and some more.
    pub(crate) fn near(&self, point: P, distance: f64, mut visit: impl FnMut(&Pass)) {
        (self.index).near(point, distance, |number| visit(&self.all[number]));
    }

    /// Whether `point`, which is just out of reach, is allowed and on the robot's side of the walls.
    pub(crate) fn is_inside(&self, point: P, site: &Site<'_>) -> bool {
        site.allows(point) && !self.is_behind_a_wall(point, site.reach)
    }

    fn is_behind_a_wall(&self, point: P, reach: f64) -> bool {
        let mut nearest = (f64::INFINITY, false);
        self.near(point, WALL_REACH * reach, |&Pass { leg, kind }| {
            let (along, offset) = (leg.to - leg.from, point - leg.from);
            let left = along[0] * offset[1] - along[1] * offset[0];
            if leg.distance(point) < nearest.0 && leg.length() > SHORTEST * reach {
                let is_behind = matches!(kind, Kind::Wall(side) if side * left > 0.0);
                nearest = (leg.distance(point), is_behind);
            }
        });
        nearest.1
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.all[..]) + self.index.memory_bytes() + self.grain.memory_bytes()
    }
}
