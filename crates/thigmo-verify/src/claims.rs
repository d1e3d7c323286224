//! What each verdict claims.

use crate::blocks::{Blocks, Grounds};
use crate::capsules::Capsules;
use crate::flood::Flood;
use crate::gaps::Gaps;
use crate::meter::Meter;
use crate::record::Record;
use crate::region::halves;
use crate::second_look::SecondLook;
use crate::{Objection, contradiction};
use std::ops::Range;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::{Exchange, Margins};

/// The share of the clearance by which a way home may fall short, beside the errors of reports.
const SHORT_OF_HOME: f64 = 1.0 / 1000.0;

/// The most of its radius that a search loses to errors that are forgiven without a tolerance.
const MOST_FORGIVEN: f64 = 1.0 / 256.0;

type Verdict = Result<(), Objection>;

pub(crate) fn reached<const N: usize>(record: &Record<'_, N>, _: &mut Meter<'_>) -> Verdict {
    let end = record.end();
    let targets = record.task.target().into_iter().chain(record.felt(0));
    let nearest = targets.min_by(|a, b| a.distance(end).total_cmp(&b.distance(end)));
    let target = nearest.ok_or(Objection::TargetNotFelt)?;
    ends_at(
        record,
        target,
        record.allowance + record.task.within().unwrap_or(0.0),
    )
}

pub(crate) fn unreachable<const N: usize>(
    record: &Record<'_, N>,
    meter: &mut Meter<'_>,
) -> Verdict {
    let (task, blocks) = (record.task, &Blocks::new(record, meter)?);
    let last = record.stretch_of(record.history.len());
    let grounds = &if task.is_changing() {
        SecondLook::new(blocks, meter)?.grounds(last.end, meter)?
    } else {
        contradiction::check(blocks, meter)?;
        blocks.all(meter)?
    };
    if let Some(target) = task.target() {
        meter.lend(|meter| is_cut_off(blocks, grounds, target, 0.0, meter))?;
        return task.within().map_or(Ok(()), |within| {
            is_out_of_reach(blocks, grounds, Ball::new(target, within), meter)
        });
    }
    // The reports differ by their errors, and a planner may have believed the first or the last.
    // After a jump it may have believed any, or have searched afresh.
    let mut felt = Vec::from_iter(record.felt(0).rev().map(Some));
    if !task.is_changing() && felt.len() > 2 {
        felt.drain(1..felt.len() - 1);
    }
    felt.dedup();
    let not_felt = record.felt(last.start).next().is_none().then_some(None);
    any_holds(
        felt.into_iter().chain(not_felt),
        meter,
        |felt, meter| match felt {
            Some(target) => is_cut_off(blocks, grounds, target, record.error(), meter),
            None => {
                let radius = task.body().radius();
                let error = record
                    .error()
                    .min(task.tolerance() + MOST_FORGIVEN * radius);
                is_swept(blocks, grounds, &last, (0.0, radius - error), meter)
            }
        },
    )
}

pub(crate) fn covered<const N: usize>(record: &Record<'_, N>, meter: &mut Meter<'_>) -> Verdict {
    let (task, body) = (record.task, record.task.body());
    // A robot that starts against a wall may be stopped by it on the way back.
    let short = task.tolerance() + SHORT_OF_HOME * body.clearance();
    if !start_is_blocked(record) {
        ends_at(record, task.start(), record.allowance + short)?;
    }
    let blocks = &Blocks::new(record, meter)?;
    let reach = task.tool_radius().unwrap_or(body.wide_radius());
    let radii = (record.margins.required_radius(), reach - record.error());
    if !task.is_changing() {
        contradiction::check(blocks, meter)?;
        let moves = 0..record.history.len();
        return is_swept(blocks, &blocks.all(meter)?, &moves, radii, meter);
    }
    // The way home follows the proof. On it the position may jump, and an obstacle be found gone.
    let second_look = &SecondLook::new(blocks, meter)?;
    any_holds(record.stretches(), meter, |stretch, meter| {
        let moves = record.since_jump_over(body.wide_radius(), &stretch);
        any_holds(second_look.peaks(&stretch), meter, |peak, meter| {
            is_swept(
                blocks,
                &second_look.grounds(peak, meter)?,
                &moves,
                radii,
                meter,
            )
        })
    })
}

/// Whether, in a changing world, the run ends with a second try for the start that is blocked near it.
fn start_is_blocked<const N: usize>(record: &Record<'_, N>) -> bool {
    let (start, wide) = (record.task.start(), record.task.body().wide_radius());
    let is_try = |one: &&Exchange<N>| one.goal == start && one.answer.blocked;
    let earlier = record.history.iter().rev().skip(Margins::SECOND_LOOK_MOVES);
    let is_repeat = |at: Point<N>| {
        earlier
            .filter(is_try)
            .any(|it| it.answer.at.distance(at) <= wide)
    };
    let stop = record
        .history
        .last()
        .filter(is_try)
        .map(|last| last.answer.at);
    // Behind a zone's edge, a planner measures a jump from the last goal, and not from the last report.
    let near = wide + record.longest_jump() + record.allowance;
    record.task.is_changing() && stop.is_some_and(|at| at.distance(start) <= near && is_repeat(at))
}

/// Passes if `check` passes one of the `cases`, or else objects as it does to the first.
fn any_holds<T>(
    cases: impl IntoIterator<Item = T>,
    meter: &mut Meter<'_>,
    check: impl Fn(T, &mut Meter<'_>) -> Verdict,
) -> Verdict {
    let mut first = None;
    for case in cases {
        match meter.lend(|meter| check(case, meter)) {
            verdict @ (Ok(()) | Err(Objection::Undecided { .. })) => return verdict,
            Err(objection) => first = first.or(Some(objection)),
        }
    }
    Err(first.expect("every claim has a case"))
}

fn ends_at<const N: usize>(record: &Record<'_, N>, end: Point<N>, within: f64) -> Verdict {
    let at = record.end();
    if at.distance(end) <= within {
        return Ok(());
    }
    let (at, end) = (at.0.into(), end.0.into());
    Err(Objection::WrongEnd { at, end })
}

/// No (r + ε)-path comes within `error` of `target`.
fn is_cut_off<const N: usize>(
    blocks: &Blocks<'_, N>,
    grounds: &Grounds,
    target: Point<N>,
    error: f64,
    meter: &mut Meter<'_>,
) -> Verdict {
    let record = blocks.record;
    let (start, region) = (record.task.start(), region(record, target));
    let place = region.nearest(target);
    if place.distance(target) > error {
        return Ok(());
    }
    // A path that came so near could go on to `place`, between balls that are that much smaller.
    let forbidden = forbidden(blocks, grounds, error, meter)?;
    if forbidden.hold(place) {
        return Ok(());
    }
    let requirements = &mut |cell: &Aabb<N>, _: &mut Meter<'_>| {
        Ok(cell.contains(place).then(|| {
            let target = target.0.into();
            (place, Objection::WayOpen { target })
        }))
    };
    Flood::run(region, start, &forbidden, requirements, meter)
}

/// No (r + ε)-path comes more than ε/4 into `near`.
fn is_out_of_reach<const N: usize>(
    blocks: &Blocks<'_, N>,
    grounds: &Grounds,
    near: Ball<N>,
    meter: &mut Meter<'_>,
) -> Verdict {
    let (record, forbidden) = (blocks.record, forbidden(blocks, grounds, 0.0, meter)?);
    let eighth = record.task.body().clearance() / 8.0;
    let requirements = &mut |cell: &Aabb<N>, meter: &mut Meter<'_>| {
        let mut parts = vec![*cell];
        while let Some(part) = parts.pop() {
            meter.step()?;
            if part.distance(near.center) > near.radius - 2.0 * eighth {
                continue;
            }
            match forbidden.opening(&part, meter)? {
                Some(place) if place.distance(near.center) <= near.radius - 1.5 * eighth => {
                    return Ok(Some((
                        place,
                        Objection::WayOpen {
                            target: place.0.into(),
                        },
                    )));
                }
                Some(_) => parts.extend(halves(&part)?),
                None => {}
            }
        }
        Ok(None)
    };
    Flood::run(
        region(record, near.center),
        record.task.start(),
        &forbidden,
        requirements,
        meter,
    )
}

/// These `moves` sweep the required ground. `radii` are the required radius and the reach.
fn is_swept<const N: usize>(
    blocks: &Blocks<'_, N>,
    grounds: &Grounds,
    moves: &Range<usize>,
    radii: (f64, f64),
    meter: &mut Meter<'_>,
) -> Verdict {
    let (record, start) = (blocks.record, blocks.record.origin);
    let (region, forbidden) = (
        region(record, start),
        forbidden(blocks, grounds, 0.0, meter)?,
    );
    let mut gaps = Gaps::new(record, moves, &forbidden, &region, radii, meter)?;
    let requirements = &mut |cell: &Aabb<N>, meter: &mut Meter<'_>| gaps.requirement(cell, meter);
    Flood::run(region, start, &forbidden, requirements, meter)
}

fn forbidden<'a, const N: usize>(
    blocks: &Blocks<'a, N>,
    grounds: &Grounds,
    spare: f64,
    meter: &mut Meter<'_>,
) -> Result<Capsules<'a, N>, Objection> {
    let (record, balls) = (blocks.record, blocks.forbidden(grounds, spare, meter)?);
    // The zone is known without error, but rounding must not close a path that grazes it.
    let forgiven = record.error() - record.task.tolerance();
    let standoff = record.task.body().radius() + record.clearance() - forgiven - spare;
    let outside = record.zone.map(|zone| (zone, standoff));
    Capsules::new(balls, outside, record.clearance(), meter)
}

/// The part of the bounds that matters. Where it ends before they do, its rim is either all outside
/// the zone, or neither forbidden nor swept: a path that went farther could follow the rim instead,
/// and would require it.
fn region<const N: usize>(record: &Record<'_, N>, target: Point<N>) -> Aabb<N> {
    let (wide, tool) = (record.task.body().wide_radius(), record.task.tool_radius());
    let margin = 3.0 * wide + 2.0 * tool.unwrap_or(0.0) + 2.0 * record.allowance;
    let seen = record
        .hull
        .union(&Aabb::around(target, record.task.within().unwrap_or(0.0)));
    let near = (record.zone)
        .map_or(seen, |zone| seen.union(&zone.bounds()))
        .grown(margin);
    let bounds = record.task.bounds();
    bounds
        .and_then(|bounds| bounds.intersection(&near))
        .unwrap_or(near)
}
