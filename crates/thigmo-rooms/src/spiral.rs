//! A small room that is nearly convex, swept from its walls inwards.
//!
//! A corner wastes less than the turn between two lanes, and the robot ends nearer to the door.

use crate::patch::Patch;
use crate::plane::{P, cost_of};
use crate::site::Site;
use thigmo_geometry::{Segment, SortByNumber, clip_polygon};
use thigmo_walls::plane::{angle_between, left_of};

/// The least share of its hull that a patch must fill.
const FILL: f64 = 0.7;

/// The most ground that a spiral sweeps, in squares as wide as a lane.
const LARGEST: f64 = 400.0;

/// A side is left out of the hull if that adds less ground than this many such squares.
const NEGLIGIBLE: f64 = 0.4;

/// A hull has at most so many sides, and a way through it so many corners.
const MOST_SIDES: usize = 8;
const MOST_CORNERS: usize = 512;

/// The legs overlap a little at a corner that turns by less than the first angle, or by less than the
/// second beside a side of so few lanes' widths. At the others the robot leans into the corner.
const BLUNT: f64 = 0.9;
const BLUNT_IF_SHORT: f64 = 1.7;
const SHORT_SIDE: f64 = 1.5;

/// The share of the reach that is counted on at tips and in the middle, and of its square at a leg's ends.
const SURE: f64 = 0.97;
const SURE_SQUARED: f64 = 0.94;

/// Two corners within this share of a polygon's size are one.
const SAME_CORNER: f64 = 1e-6;
/// Only so many of the cheapest ways are held against the touches.
const MOST_TRIED: usize = 3;

/// Legs that overlap do so by this factor more, and a corner that lacks less of the reach needs no lean.
const OVERLAP: f64 = 0.99;
const LEAST_LACK: f64 = 0.03;

/// A convex polygon, anticlockwise.
#[derive(Clone, Debug)]
pub(crate) struct Spiral(Vec<P>);

impl Spiral {
    pub(crate) fn round(patch: &Patch, pitch: f64) -> Option<Self> {
        let area = patch.area();
        (area >= 2.0 * pitch * pitch && area < LARGEST * pitch * pitch).then_some(())?;
        let half = left_of(patch.frame.along) * (patch.frame.gap / 2.0);
        let rim = patch.rim().flat_map(|end| [end - half, end + half]);
        let mut corners = hull(rim.collect());
        while let Some((side, added, corner)) = cheapest_side(&corners) {
            if added > NEGLIGIBLE * pitch * pitch && corners.len() <= MOST_SIDES {
                break;
            }
            let next = (side + 1) % corners.len();
            corners[side] = corner;
            corners.remove(next);
        }
        let sides = (0..corners.len()).map(|it| side_of(&corners, it));
        let triangle = |it: Segment<2>| left_of(it.from - corners[0]).dot(it.to - corners[0]) / 2.0;
        let whole: f64 = sides.map(triangle).sum();
        (corners.len() >= 3 && area > FILL * whole).then_some(Self(corners))
    }

    pub(crate) fn middle(&self) -> P {
        (self.0.iter()).fold(P::ORIGIN, |sum, &corner| sum + corner / self.0.len() as f64)
    }

    /// The best way through it for a robot at `from`, and its cost if a radian costs the length `turn`.
    pub(crate) fn way(&self, from: Option<P>, turn: f64, site: &Site<'_>) -> Option<(f64, Vec<P>)> {
        let starts = (0..self.0.len()).flat_map(|first| [(first, 1.0), (first, -1.0)]);
        let mut ways = Vec::from_iter(starts.map(|(first, hand)| {
            let mut corners = self.0.clone();
            corners.rotate_left(first);
            if hand < 0.0 {
                corners[1..].reverse();
            }
            let way = inwards(corners, hand, site.pitch / 2.0);
            let approach = (from.zip(way.first())).map_or(0.0, |(a, &b)| a.distance(b));
            (approach + cost_of(&way, turn), way)
        }));
        ways.retain(|(cost, _)| cost.is_finite());
        ways.sort_by_number(|it| it.0);
        let is_clear = |it: &[P]| site.allows(it[0]) && site.is_clear(Segment::new(it[0], it[1]));
        (ways.into_iter().take(MOST_TRIED)).find(|(_, way)| way.windows(2).all(is_clear))
    }
}

/// Peels one strip after another off a convex polygon, from its first side on. The polygon is on the
/// left if `hand` is 1, and on the right if it is −1.
pub(crate) fn inwards(mut corners: Vec<P>, hand: f64, reach: f64) -> Vec<P> {
    // The last leg's line, and the corner of the ground at its end.
    let (mut way, mut last) = (Vec::new(), None::<(P, P, P)>);
    while corners.len() >= 3 && way.len() < MOST_CORNERS {
        let side = side_of(&corners, 0);
        let Some(along) = (side.to - side.from).normalized() else {
            break;
        };
        let inward = left_of(along) * hand;
        let depth = |corner: &P| (*corner - side.from).dot(inward);
        let width = corners.iter().map(depth).fold(0.0, f64::max);
        let next = side_of(&corners, 1);
        let turns = [
            last.map_or(0.0, |it| angle_between(it.1, along)),
            angle_between(along, next.to - next.from),
        ];
        let is_blunt = |turn: &f64| {
            turn.abs() < BLUNT
                || side.length() < 2.0 * SHORT_SIDE * reach && turn.abs() < BLUNT_IF_SHORT
        };
        let overlap = (turns.into_iter().filter(is_blunt)).map(|turn| OVERLAP * (turn / 2.0).cos());
        let inset =
            (reach * overlap.fold(1.0, f64::min)).min((width / 2.0).max(width - SURE * reach));
        let through = side.from + inward * inset;
        // How far along this line the ends of the strip's ground need the robot to go.
        let strip = clipped(&corners, |corner| inset + reach - depth(corner));
        let needs = strip.iter().map(|corner| {
            let aside = depth(corner) - inset;
            let cap = ((SURE_SQUARED * reach * reach - aside * aside).max(0.0)).sqrt();
            ((*corner - through).dot(along), cap)
        });
        let (begin, end) = needs.fold((f64::MAX, f64::MIN), |(begin, end), (at, cap)| {
            (begin.min(at + cap), end.max(at - cap))
        });
        match last {
            None => way.push(through + along * begin),
            Some((before, heading, tip)) => {
                way.extend(corner((before, heading), (through, along), tip, reach))
            }
        }
        let rest = clipped(&corners, |corner| depth(corner) - inset - reach);
        // A room is often a whole number of lanes wide, and rounding then leaves a rest with no ground.
        if rest.len() < 3 || width <= (inset + reach) * (1.0 + SAME_CORNER) {
            let done = (way[way.len() - 1] - through).dot(along);
            way.extend((end > done).then_some(through + along * end));
            break;
        }
        // The next side begins where the strip ends. Its lane must also sweep the strip's end.
        let rank = |it: &P| (*it - through).dot(along) - 1e6 * (depth(it) - inset - reach);
        let first = (0..rest.len()).max_by(|&a, &b| rank(&rest[a]).total_cmp(&rank(&rest[b])));
        let Some(first) = first else { break };
        let tips = (strip.into_iter()).filter(|it| (*it - through).dot(along) > end - reach);
        corners = rest;
        corners.rotate_left(first);
        let onward = side_of(&corners, 0);
        let square = crossing((through, along), (onward.from, onward.to - onward.from))
            .unwrap_or(side.to)
            - along * reach;
        let tip = (tips.chain([side.to]))
            .max_by(|a, b| a.distance(square).total_cmp(&b.distance(square)));
        let tip = tip.filter(|it| depth(it) < inset).unwrap_or(side.to);
        last = Some((through, along, tip));
    }
    way
}

/// The way from one line to the next that comes within `reach` of `tip`.
fn corner(before: (P, P), after: (P, P), tip: P, reach: f64) -> Vec<P> {
    let Some(square) = crossing(before, after) else {
        return vec![tip];
    };
    let lack = square.distance(tip) - SURE * reach;
    if lack <= LEAST_LACK * reach {
        return vec![square];
    }
    // Within this of the corner, each leg's inner side is swept by the other.
    let turn = angle_between(before.1, after.1).abs();
    let lean = reach * (turn / 2.0).tan().min(1.0);
    let ear = square.lerp(tip, lack / square.distance(tip));
    vec![square - before.1 * lean, ear, square + after.1 * lean]
}

fn side_of(corners: &[P], side: usize) -> Segment<2> {
    let [from, to] = [side, side + 1].map(|it| corners[it % corners.len()]);
    Segment { from, to }
}

/// Where two lines meet, each given by a point and a direction.
fn crossing(a: (P, P), b: (P, P)) -> Option<P> {
    let share = left_of(b.1).dot(b.0 - a.0) / left_of(b.1).dot(a.1);
    share.is_finite().then(|| a.0 + a.1 * share)
}

/// The part of a convex polygon where the linear function `height` is not negative.
fn clipped(corners: &[P], height: impl Fn(&P) -> f64) -> Vec<P> {
    let mut kept = Vec::new();
    clip_polygon(corners, |it| -height(&it), |it| kept.push(it));
    // A corner on the line comes twice, but for rounding. The side between would have no direction.
    let size = (corners.iter()).fold(0.0, |size, it| it.distance(corners[0]).max(size));
    let is_same = |a: P, b: P| a.distance(b) <= SAME_CORNER * size;
    kept.dedup_by(|a, b| is_same(*a, *b));
    if kept.len() > 1 && is_same(kept[0], kept[kept.len() - 1]) {
        kept.pop();
    }
    kept
}

/// The side whose neighbours would add the least ground by meeting in its place, that ground, and where.
fn cheapest_side(corners: &[P]) -> Option<(usize, f64, P)> {
    let options = (0..corners.len()).filter_map(|number| {
        let [before, side, after] =
            [corners.len() - 1, 0, 1].map(|it| side_of(corners, number + it));
        let [inwards, outwards] = [before, after].map(|it| it.to - it.from);
        (left_of(inwards).dot(outwards) > 0.0).then_some(())?;
        let corner = crossing((before.to, inwards), (after.from, outwards))?;
        let added = left_of(corner - side.from).dot(side.to - side.from).abs() / 2.0;
        Some((number, added, corner))
    });
    options.min_by(|a, b| a.1.total_cmp(&b.1))
}

fn hull(mut points: Vec<P>) -> Vec<P> {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut corners = Vec::<P>::new();
    for _ in 0..2 {
        let kept = corners.len();
        for &point in &points {
            while let [.., a, b] = corners[kept..]
                && left_of(b - a).dot(point - b) <= 1e-6 * a.distance(b) * b.distance(point)
            {
                corners.pop();
            }
            corners.push(point);
        }
        corners.pop();
        points.reverse();
    }
    corners
}
