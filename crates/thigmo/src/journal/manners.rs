//! How well a mower's route kept to its laps and its turning radius. It is measured, and proves nothing.

use thigmo_algorithms::feeler::plane::{angle_between, left_of};
use thigmo_geometry::{BoxIndex, Point, Segment};
use thigmo_sensing::{Exchange, Task, Zone};

/// The widest step of an arc, and the most by which a lap's direction differs from its edge's: 15°.
const STEP: f64 = 0.2619;
/// A chord may lack this share of its arc.
const CHORD: f64 = 0.1;
/// The edge is looked at in at most about so many places.
const MOST_PLACES: f64 = 20_000.0;

/// A leg, and whether a bump or a carry ended it.
type Leg = (Segment<2>, bool);

/// The moves as they were commanded, and as far as they went.
pub(super) fn legs<const N: usize>(task: &Task<N>, history: &[Exchange<N>]) -> Vec<Leg> {
    let flat = |point: Point<N>| Point([point[0], point[1]]);
    let legs = history.iter().scan(flat(task.start()), |place, it| {
        let is_broken = it.answer.blocked || it.answer.carried;
        let end = flat(if is_broken { it.answer.at } else { it.goal });
        let from = std::mem::replace(place, end);
        Some((
            Segment::new(if it.answer.carried { end } else { from }, end),
            is_broken,
        ))
    });
    legs.filter(|(leg, is_broken)| *is_broken || leg.length() > 0.0)
        .collect()
}

/// The corners that are no step of an arc of this `radius`, and that no bump made.
pub(super) fn pivots(legs: &[Leg], radius: f64) -> u64 {
    let is_pivot = |&&[(before, is_broken), (after, is_cut_short)]: &&[Leg; 2]| {
        let (angle, whole) = (
            angle(before, after),
            if is_cut_short { before } else { after },
        );
        let chord = before.length().min(whole.length());
        !is_broken
            && after.length() > 0.0
            && (angle > STEP || chord < (1.0 - CHORD) * radius * angle)
    };
    legs.array_windows().filter(is_pivot).count() as u64
}

/// The share of the zone's edge beside which there are so many `laps`, of that which has room for them.
pub(super) fn lapped<const N: usize>(
    legs: &[Leg],
    laps: u32,
    zone: &dyn Zone<2>,
    task: &Task<N>,
) -> Option<f64> {
    let (body, mut index) = (task.body(), BoxIndex::default());
    legs.iter().for_each(|(leg, _)| index.push(leg.bounds()));
    let reach = task.tool_radius().unwrap_or(body.wide_radius());
    let depth = 2.0 * reach * f64::from(laps.saturating_sub(1)) + reach / 2.0;
    let rings = zone.contours(body.wide_radius(), 0.0, 0.0);
    let sides = rings.iter().flat_map(|ring| {
        let ends = ring.iter().zip(ring.iter().cycle().skip(1));
        ends.map(|(&from, &to)| Segment::new(from, to))
    });
    let spacing = reach.max(sides.clone().map(|it| it.length()).sum::<f64>() / MOST_PLACES);
    let (mut done, mut all) = (0.0, 0.0);
    for side in sides.filter(|it| it.length() > 0.0) {
        let (count, along) = (
            (side.length() / spacing).ceil(),
            (side.to - side.from) / side.length(),
        );
        let inwards = left_of(along);
        for place in
            (0..count as usize).map(|it| side.from.lerp(side.to, (it as f64 + 0.5) / count))
        {
            let across = Segment::new(place - inwards * body.clearance(), place + inwards * depth);
            if zone
                .nearest_outside(across.to, (1.0 - CHORD) * (depth + body.wide_radius()))
                .is_some()
            {
                continue;
            }
            let mut depths = Vec::new();
            index.along(across, |number| {
                let leg = legs[number].0;
                let [from, to] = [leg.from, leg.to].map(|end| (end - place).dot(along));
                let is_parallel = angle(leg, side).sin() < STEP;
                let crossing = (leg.from.lerp(leg.to, from / (from - to)) - place).dot(inwards);
                let is_beside = from * to <= 0.0 && (-body.clearance()..=depth).contains(&crossing);
                depths.extend((is_parallel && is_beside).then_some(crossing));
            });
            depths.sort_by(f64::total_cmp);
            depths.dedup_by(|next, last| *next - *last < reach);
            all += side.length() / count;
            done += f64::from(depths.len() >= laps as usize) * side.length() / count;
        }
    }
    (all > 0.0).then(|| done / all)
}

fn angle(a: Segment<2>, b: Segment<2>) -> f64 {
    angle_between(a.to - a.from, b.to - b.from).abs()
}
