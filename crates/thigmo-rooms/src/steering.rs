//! The moves along a lane, and from it to the next.

use crate::layout::Lane;
use crate::lines::{Frame, LINES_PER_LANE, Span};
use crate::plane::{P, cost_of, least_by};
use crate::site::Site;
use std::iter::once;
use thigmo_geometry::Segment;
use thigmo_walls::plane::left_of;

/// How far before the end of its lane the robot may turn, as shares of the reach.
const SHORTS: [f64; 8] = [0.15, 0.3, 0.45, 0.6, 0.8, 1.1, 1.5, 2.0];

/// How far it may swing out as it does, to sweep the lane's outer corner.
const SWINGS: [f64; 3] = [0.0, 0.14, 0.3];

/// It does not swing at the end of a lane of this many times the reach, where that would save next to nothing.
const LONG: f64 = 80.0;

/// In reaches: how far before a swing the robot begins to lean out, and the least that a turn must save.
const LEAN: f64 = 0.9;
const LEAST_GAIN: f64 = 0.02;

/// How far a lane gives way to a wall, as shares of the reach: first towards its own ground.
const SHIFTS: [f64; 8] = [0.0, 0.15, 0.3, 0.5, 0.8, -0.15, -0.3, -0.5];

/// A lane, as it is to be taken.
#[derive(Clone)]
pub(crate) struct Leg {
    pub(crate) lane: Lane,
    pub(crate) frame: Frame,
    pub(crate) way: Segment<2>,
}

impl Leg {
    pub(crate) fn new(lane: &Lane, frame: Frame, backwards: bool) -> Self {
        let (way, lane) = (lane.way(backwards), lane.clone());
        Self { lane, frame, way }
    }

    pub(crate) fn is_open(&self, site: &Site<'_>) -> bool {
        site.allows(self.way.from) && site.is_clear(self.way)
    }

    /// Points of its ground, the likeliest to be unswept first.
    pub(crate) fn middles(&self) -> impl Iterator<Item = P> {
        let spans = self.lane.spans.iter();
        let middles = spans.map(|&(line, span)| self.frame.point(span.0.midpoint(span.1), line));
        [self.way.from.lerp(self.way.to, 0.5), self.way.to]
            .into_iter()
            .chain(middles)
    }

    /// The way from its beginning to the end of `next`, if a turn between them is cheaper than going
    /// from end to end. A radian costs the length `turn`.
    ///
    /// The leg across sweeps ahead, so the lanes need not reach the end of their ground.
    pub(crate) fn turn_into(&self, next: &Self, turn: f64, site: &Site<'_>) -> Option<Vec<P>> {
        let (reach, heading) = (site.reach, (self.way.to - self.way.from).normalized()?);
        let across = left_of(self.frame.along) * (next.lane.line - self.lane.line).signum();
        let is_beside = next.frame == self.frame
            && (next.lane.line - self.lane.line).abs() <= LINES_PER_LANE as f64
            && heading.dot(next.way.to - next.way.from) < 0.0;
        (is_beside && next.is_open(site)).then_some(())?;
        let end = |end: P, outwards: P, (short, swing): (f64, f64)| {
            let corner = end - heading * (short * reach);
            let lean = (swing > 0.0).then_some(corner - heading * (LEAN * reach));
            lean.into_iter()
                .chain([corner + outwards * (swing * reach)])
        };
        let way = |[first, second]: [(f64, f64); 2]| {
            let corners =
                end(self.way.to, -across, first).chain(end(next.way.from, across, second).rev());
            Vec::from_iter(once(self.way.from).chain(corners).chain([next.way.to]))
        };
        let ground = Vec::from_iter(self.ground().chain(next.ground()));
        let is_clear = |it: &[P]| site.is_clear(Segment::new(it[0], it[1]));
        let is_sound = |way: &[P]| {
            let is_forwards = (way[1] - way[0]).dot(heading) > 0.0
                && (way[way.len() - 2] - way[way.len() - 1]).dot(heading) > 0.0;
            is_forwards
                && self.frame.is_swept_by(&ground, way, reach)
                && way[1..way.len() - 1].windows(2).all(is_clear)
        };
        let plain = [(0.0, 0.0); 2];
        let (mut best, mut least) = (plain, cost_of(&way(plain), turn) - LEAST_GAIN * reach);
        let is_short = self.way.length() < LONG * reach
            && site.evidence.zone().is_none()
            && !site.knows_walls();
        let swings = &SWINGS[..if is_short { SWINGS.len() } else { 1 }];
        for side in [0, 1, 0] {
            for &swing in swings {
                for short in SHORTS {
                    let mut ends = best;
                    ends[side] = (short, swing);
                    let (way, cost) = (way(ends), cost_of(&way(ends), turn));
                    if cost < least {
                        if !is_sound(&way) {
                            break;
                        }
                        (best, least) = (ends, cost);
                    }
                }
            }
        }
        (best != plain).then(|| way(best))
    }

    /// Whether a way through `moves` leaves none of its ground.
    pub(crate) fn is_swept_by(&self, moves: &[P], reach: f64) -> bool {
        self.frame
            .is_swept_by(&Vec::from_iter(self.ground()), moves, reach)
    }

    /// Its ground, but for what the turn into it has swept.
    fn ground(&self) -> impl Iterator<Item = (f64, Span)> {
        let [from, to] = [self.way.from, self.way.to].map(|end| self.frame.along_of(end));
        let is_cut = ![self.lane.leg.from, self.lane.leg.to].contains(&self.way.from);
        let spans = (self.lane.spans.iter()).map(move |&(line, span)| match (is_cut, from < to) {
            (false, _) => (line, span),
            (true, true) => (line, (span.0.max(from), span.1)),
            (true, false) => (line, (span.0, span.1.min(from))),
        });
        spans.filter(|(_, span)| span.0 < span.1)
    }

    /// The corners of a clear way along it, which gives way to the walls beside it, and the place
    /// where it is barred, if it is.
    pub(crate) fn clear_way(&self, site: &Site<'_>) -> (Vec<P>, Option<P>) {
        let (leg, lane, frame) = (self.way, &self.lane, self.frame);
        if self.is_open(site) {
            return (vec![leg.from, leg.to], None);
        }
        let pieces = (leg.length() / site.reach).ceil().max(1.0);
        let (across, mut places) = (left_of(frame.along) * site.reach, Vec::<P>::new());
        let mut barred = None;
        for piece in 0..=pieces as usize {
            let middle = leg.from.lerp(leg.to, piece as f64 / pieces);
            let along = frame.along_of(middle);
            let away = |span: (f64, f64)| (span.0 - along).max(along - span.1).max(0.0);
            let nearest = least_by(lane.spans.iter(), |it| away(it.1));
            let side = nearest.map_or(1.0, |span| (span.0 - lane.line).signum());
            let is_clear = |from: &P, to: P| site.is_clear(Segment::new(*from, to));
            let is_fit =
                |&it: &P| site.allows(it) && places.last().is_none_or(|last| is_clear(last, it));
            let shifted = SHIFTS.map(|shift| middle + across * (side * shift));
            match shifted.into_iter().find(is_fit) {
                Some(place) => {
                    // A lane's very end may be too near to a wall, and yet be swept.
                    barred = barred.filter(|_| piece > 1);
                    places.push(place);
                }
                None if places.is_empty() => barred = Some(middle),
                None => {
                    barred = barred.or((piece < pieces as usize).then_some(middle));
                    break;
                }
            }
        }
        let mut corners = Vec::<P>::new();
        for (number, &place) in places.iter().enumerate() {
            let neighbours = corners.last().zip(places.get(number + 1));
            let is_straight = neighbours.is_some_and(|(&last, &next)| {
                let leg = Segment::new(last, next);
                leg.distance(place) < 1e-3 * site.reach && site.is_clear(leg)
            });
            corners.extend((!is_straight).then_some(place));
        }
        (corners, barred)
    }
}
