//! Where the laps and the lanes lie.

use crate::P;
use crate::pass::Pass;
use thigmo_feeler::Evidence;
use thigmo_geometry::{Point, Segment, SortByNumber};
use thigmo_sensing::Zone;
use thigmo_walls::plane::left_of;

/// Laps lie so many reaches apart. They then leave nothing between them at a right angle.
const LAP_PITCH: f64 = 1.7;
/// Unless their number is given, the laps are so many turning radii wide. Lanes that meet an edge at a
/// slant need more than one.
const HEADLAND: f64 = 1.5;
/// The share of the reach by which a corner's ear overlaps the lap outside it.
const EAR: f64 = 0.02;
/// The chords of a contour's arcs are nearer to the edge than its corners, by less than this factor.
const SAG: f64 = 1.009;
/// The directions of so many of the longest edges are tried for the lanes.
const DIRECTIONS: usize = 48;
/// The ground of a lane is looked at on so many lines to each side of its middle.
const LINES: i32 = 2;
/// A zone that takes more lanes than this is left to other tactics.
const MOST_LANES: f64 = 30_000.0;

pub(crate) struct Layout {
    pub(crate) laps: Vec<Pass>,
    pub(crate) lanes: Vec<Pass>,
    /// The inner rims of the laps. The next lap leaves some of one, where the ground is narrow or sharp.
    pub(crate) rims: Vec<Pass>,
}

impl Layout {
    pub(crate) fn new(zone: &dyn Zone<2>, evidence: &Evidence<2>) -> Option<Self> {
        let (task, coverage, (_, berth)) =
            (evidence.task(), evidence.coverage()?, evidence.zone()?);
        let (reach, radius) = (coverage.reach(), task.turn_radius().unwrap_or(0.0));
        let spare = reach - coverage.required_radius();
        (zone.bounds().size().magnitude() < MOST_LANES * reach).then_some(())?;
        // Along a border with ground that is only crossed, the first lap runs on the border itself.
        let first = SAG * berth + spare / 16.0;
        let contours = |depth: f64| zone.contours(first + depth, depth, radius);
        // The turns at the ends of the lanes are made on the laps.
        let needed = if radius > 0.0 {
            1.0 + ((HEADLAND * radius - reach) / (LAP_PITCH * reach))
                .ceil()
                .max(0.0)
        } else {
            0.0
        };
        let laps = task.laps().unwrap_or(needed as u32);
        let depths = (0..laps).map(|lap| f64::from(lap) * LAP_PITCH * reach);
        let level = |depth: f64| {
            let has_room = |point| {
                zone.nearest_outside(point, first + depth - (LAP_PITCH - 0.5) * reach)
                    .is_none()
            };
            let rings = contours(depth).into_iter();
            Vec::from_iter(rings.map(|ring| {
                if depth > 0.0 {
                    with_ears(ring, reach, has_room)
                } else {
                    ring
                }
            }))
        };
        let rings = depths
            .map(level)
            .take_while(|rings| !rings.is_empty())
            .flatten();
        let inner = contours(if laps == 0 {
            0.0
        } else {
            (f64::from(laps - 1) * LAP_PITCH + 1.0) * reach - spare
        });
        let rims = (1..laps)
            .map(|lap| contours((f64::from(lap - 1) * LAP_PITCH + 1.0) * reach + spare))
            .take_while(|rings| !rings.is_empty())
            .flatten();
        let outlines = inner.iter().filter(|ring| area(ring) > 0.0);
        let lanes = outlines.flat_map(|outline| {
            let holes = inner
                .iter()
                .filter(|ring| area(ring) < 0.0 && holds(outline, ring[0]));
            let edges = Vec::from_iter(holes.chain([outline]).flat_map(|ring| sides(ring)));
            lanes(&edges, task.lane_angle(), coverage.tile_side())
        });
        Some(Self {
            laps: rings.flat_map(Pass::laps).collect(),
            rims: rims.map(Pass::lap).collect(),
            lanes: lanes
                .map(|lane| Pass::open(vec![lane.from, lane.to]))
                .collect(),
        })
    }
}

/// An inner lap, with its sharp corners drawn out. They lie so far from those of the lap outside it that
/// ground would be left between.
fn with_ears(ring: Vec<P>, reach: f64, has_room: impl Fn(P) -> bool) -> Vec<P> {
    let legs = Vec::from_iter(sides(&ring));
    let corners = legs
        .iter()
        .zip(legs.iter().cycle().skip(1))
        .flat_map(|(before, after)| {
            let [to, from] = [before, after]
                .map(|leg| (leg.to - leg.from).normalized().unwrap_or(Point::ORIGIN));
            let (corner, outwards) = (before.to, (to - from).normalized().unwrap_or(Point::ORIGIN));
            let length =
                reach * ((LAP_PITCH - 1.0 + EAR) / ((to + from).norm() / 2.0).max(1e-3) - 1.0);
            let steps = (1..)
                .map(|step| (f64::from(step) * reach / 2.0).min(length))
                .take((2.0 * length / reach).ceil() as usize);
            match steps
                .map(|it| corner + outwards * it)
                .take_while(|&it| has_room(it))
                .last()
            {
                Some(tip) if left_of(to).dot(from) > 0.0 && length > reach / 2.0 => {
                    vec![corner, tip, corner]
                }
                Some(tip) if left_of(to).dot(from) > 0.0 => vec![tip],
                _ => vec![corner],
            }
        });
    corners.collect()
}

/// The lanes, `pitch` apart, over the ground within `edges`.
fn lanes(edges: &[Segment<2>], angle: Option<f64>, pitch: f64) -> Vec<Segment<2>> {
    let along = angle.map_or_else(
        || fewest_turns(edges),
        |angle| Point([angle.cos(), angle.sin()]),
    );
    let across = left_of(along);
    let heights = edges.iter().map(|edge| edge.from.dot(across));
    let (low, high) = heights.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), it| {
        (it.min(low), it.max(high))
    });
    let count = ((high - low) / pitch).ceil();
    let first = low.midpoint(high) - (count - 1.0) * pitch / 2.0;
    let mut lanes = Vec::new();
    for height in (0..count as usize).map(|lane| first + lane as f64 * pitch) {
        let is_near = |edge: &&Segment<2>| {
            let [a, b] = [edge.from, edge.to].map(|end| end.dot(across) - height);
            a.min(b) <= pitch && a.max(b) >= -pitch
        };
        let near = Vec::from_iter(edges.iter().filter(is_near).copied());
        let lines =
            (-LINES..=LINES).map(|line| height + pitch / 2.0 * f64::from(line) / f64::from(LINES));
        let mut spans = Vec::from_iter(lines.flat_map(|line| chords(&near, along, line)));
        spans.sort_by_number(|it| it[0]);
        spans.dedup_by(|next, last| {
            let is_joined = next[0] <= last[1] + pitch;
            last[1] = if is_joined {
                last[1].max(next[1])
            } else {
                last[1]
            };
            is_joined
        });
        let point = |place: f64| along * place + across * height;
        lanes.extend(
            spans
                .into_iter()
                .map(|[from, to]| Segment::new(point(from), point(to))),
        );
    }
    lanes
}

/// The direction of an edge in which lanes meet the edges least often.
fn fewest_turns(edges: &[Segment<2>]) -> P {
    let mut longest = edges.to_vec();
    longest.sort_by_number(|it| -it.length());
    let ends = |along: &P| {
        edges
            .iter()
            .map(|edge| (edge.to - edge.from).dot(left_of(*along)).abs())
            .sum::<f64>()
    };
    let directions = longest
        .iter()
        .take(DIRECTIONS)
        .filter_map(|edge| (edge.to - edge.from).normalized());
    directions
        .min_by(|a, b| ends(a).total_cmp(&ends(b)))
        .unwrap_or(Point::unit(0))
}

/// Where the line that runs `along` at this `height` is within `edges`.
fn chords(edges: &[Segment<2>], along: P, height: f64) -> Vec<[f64; 2]> {
    let mut crossings = Vec::from_iter(edges.iter().filter_map(|edge| {
        let [a, b] = [edge.from, edge.to].map(|end| end.dot(left_of(along)) - height);
        ((a > 0.0) != (b > 0.0)).then(|| edge.from.lerp(edge.to, a / (a - b)).dot(along))
    }));
    crossings.sort_by(f64::total_cmp);
    crossings.as_chunks().0.to_vec()
}

fn sides(ring: &[P]) -> impl Iterator<Item = Segment<2>> {
    ring.iter()
        .zip(ring.iter().cycle().skip(1))
        .map(|(&from, &to)| Segment::new(from, to))
}

/// Twice the area, which is positive for an outline.
fn area(ring: &[P]) -> f64 {
    sides(ring)
        .map(|side| left_of(side.from - ring[0]).dot(side.to - ring[0]))
        .sum()
}

fn holds(outline: &[P], point: P) -> bool {
    let chords = chords(&Vec::from_iter(sides(outline)), Point::unit(0), point[1]);
    chords
        .iter()
        .any(|&[from, to]| (from..to).contains(&point[0]))
}
