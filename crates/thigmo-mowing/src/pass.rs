//! A lap or a lane, and what is left of it.

use crate::P;
use crate::arcs::Pose;
use thigmo_feeler::Situation;
use thigmo_geometry::Segment;
use thigmo_walls::plane::{angle_between, left_of};

/// A lap may be begun once in so many reaches.
const ENTRY_SPACING: f64 = 4.0;
/// A corner that turns by more than this angle is a cusp.
const CUSP: f64 = 2.2;
/// The ground of a pass is looked at this share of the reach to each side.
const FLANK: f64 = 0.9;

#[derive(Clone)]
pub(crate) struct Pass {
    /// Of a lap, the last is the first again.
    pub(crate) corners: Vec<P>,
    pub(crate) is_closed: bool,
}

/// Where a pass may be begun: on the leg after this corner, and forwards or not.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) pose: Pose,
    corner: usize,
    is_forwards: bool,
}

impl Pass {
    pub(crate) fn lap(mut corners: Vec<P>) -> Self {
        corners.extend(corners.first().copied());
        Self {
            corners,
            is_closed: true,
        }
    }

    /// The lap through `corners`, or its stretches between cusps, where it may be better to go straight on.
    pub(crate) fn laps(corners: Vec<P>) -> Vec<Self> {
        let count = corners.len();
        let corner = |number: usize| corners[number % count];
        let is_cusp = |&it: &usize| {
            angle_between(
                corner(it) - corner(it + count - 1),
                corner(it + 1) - corner(it),
            )
            .abs()
                > CUSP
        };
        let cusps = Vec::from_iter((0..count).filter(is_cusp));
        let Some(&first) = cusps.first() else {
            return vec![Self::lap(corners)];
        };
        let ends = cusps.iter().skip(1).copied().chain([first + count]);
        cusps
            .iter()
            .zip(ends)
            .map(|(&from, to)| Self::open((from..=to).map(corner).collect()))
            .collect()
    }

    pub(crate) fn open(corners: Vec<P>) -> Self {
        Self {
            corners,
            is_closed: false,
        }
    }

    fn legs(&self) -> impl Iterator<Item = Segment<2>> {
        self.corners
            .windows(2)
            .map(|leg| Segment::new(leg[0], leg[1]))
    }

    pub(crate) fn entries(&self, reach: f64) -> Vec<Entry> {
        let (mut entries, last) = (Vec::new(), self.corners.len().saturating_sub(2));
        for (corner, leg) in self.legs().enumerate() {
            let Some(heading) = (leg.to - leg.from).normalized() else {
                continue;
            };
            let mut add = |at, is_forwards: bool| {
                let heading = if is_forwards { heading } else { -heading };
                entries.push(Entry {
                    pose: Pose { at, heading },
                    corner,
                    is_forwards,
                });
            };
            let count = if self.is_closed {
                (leg.length() / (ENTRY_SPACING * reach)).ceil()
            } else {
                0.0
            };
            for at in (0..count as usize).map(|it| leg.from.lerp(leg.to, (it as f64 + 0.5) / count))
            {
                add(at, true);
                add(at, false);
            }
            for (_, at, is_forwards) in [(0, leg.from, true), (last, leg.to, false)]
                .into_iter()
                .filter(|it| it.0 == corner && !self.is_closed)
            {
                add(at, is_forwards);
            }
        }
        entries
    }

    /// Its corners, from `entry` on.
    pub(crate) fn from(&self, entry: &Entry) -> Vec<P> {
        let mut corners = self.corners.clone();
        if self.is_closed {
            corners.pop();
            let count = corners.len();
            corners.rotate_left((entry.corner + 1) % count);
            corners.insert(0, entry.pose.at);
            corners.push(entry.pose.at);
        }
        if !entry.is_forwards {
            corners.reverse();
        }
        corners
    }

    /// Whether the robot may go along all of it.
    pub(crate) fn is_clear(&self, situation: &Situation<'_, 2>) -> bool {
        self.legs().all(|leg| is_clear(leg, situation))
    }

    /// The parts along which it may.
    pub(crate) fn clear_parts(&self, reach: f64, situation: &Situation<'_, 2>) -> Vec<Self> {
        let mut parts = Vec::<Self>::new();
        for leg in self.legs() {
            let count = if is_clear(leg, situation) {
                1.0
            } else {
                (4.0 * leg.length() / reach).ceil()
            };
            let place = |it: usize| {
                if it as f64 == count {
                    leg.to
                } else {
                    leg.from.lerp(leg.to, it as f64 / count)
                }
            };
            for piece in (0..count as usize)
                .map(|it| Segment::new(place(it), place(it + 1)))
                .filter(|it| is_clear(*it, situation))
            {
                match parts
                    .last_mut()
                    .filter(|part| part.corners.last() == Some(&piece.from))
                {
                    Some(part) => {
                        part.corners.pop_if(|_| piece.from != leg.from);
                        part.corners.push(piece.to);
                    }
                    None => parts.push(Self::open(vec![piece.from, piece.to])),
                }
            }
        }
        parts
    }

    /// The stretches of it that are not swept, each straight and a little longer.
    pub(crate) fn unswept_parts(&self, reach: f64, situation: &Situation<'_, 2>) -> Vec<Self> {
        let mut parts = Vec::<Self>::new();
        for leg in self.legs() {
            let count = (8.0 * leg.length() / reach).ceil();
            let place = |it: usize| leg.from.lerp(leg.to, it as f64 / count);
            let is_due = |&it: &usize| !situation.evidence().has_leg_near(place(it), reach);
            let due = Vec::from_iter((0..=count as usize).filter(is_due));
            let runs = due.chunk_by(|a, b| a + 1 == *b).map(|run| {
                [
                    run[0].saturating_sub(1),
                    (run[run.len() - 1] + 1).min(count as usize),
                ]
            });
            parts.extend(runs.map(|ends| Self::open(ends.map(place).to_vec())));
        }
        parts
    }

    /// A point of its ground that is not swept, if there is one.
    pub(crate) fn gap(&self, reach: f64, situation: &Situation<'_, 2>) -> Option<P> {
        let ground = self.legs().flat_map(|leg| {
            let (count, flank) = (
                (leg.length() / reach).ceil(),
                left_of(leg.to - leg.from) * (FLANK * reach / leg.length()),
            );
            let middles =
                (0..=count as usize).map(move |it| leg.from.lerp(leg.to, it as f64 / count));
            middles.flat_map(move |it| [it, it + flank, it - flank])
        });
        ground
            .into_iter()
            .find(|&point| !situation.evidence().has_leg_near(point, reach))
    }
}

/// Unlike the robot's next move, it may not begin within a berth.
fn is_clear(leg: Segment<2>, situation: &Situation<'_, 2>) -> bool {
    let evidence = situation.evidence();
    let is_inside = |end: P| {
        evidence
            .zone()
            .is_none_or(|(zone, berth)| zone.nearest_outside(end, berth).is_none())
            && evidence
                .task()
                .bounds()
                .is_none_or(|bounds| bounds.contains(end))
            && !evidence.has_touch_near(end, 0.0)
    };
    is_inside(leg.from) && is_inside(leg.to) && situation.is_clear(leg)
}
