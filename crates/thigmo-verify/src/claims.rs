//! What each verdict claims.

use crate::capsules::Capsules;
use crate::flood::Flood;
use crate::gaps::Gaps;
use crate::meter::Meter;
use crate::record::Record;
use crate::{Objection, contradiction};
use thigmo_geometry::{Aabb, Point};

/// The share of the clearance by which a way home may fall short, beside the errors of reports.
const SHORT_OF_HOME: f64 = 1.0 / 1000.0;

/// The most of its radius that a search loses to errors that are forgiven without a tolerance.
const MOST_FORGIVEN: f64 = 1.0 / 256.0;

type Verdict = Result<(), Objection>;

pub(crate) fn reached<const N: usize>(record: &Record<'_, N>, _: &mut Meter<'_>) -> Verdict {
    let end = record.end();
    let targets = record.task.target().into_iter().chain(record.felt());
    let nearest = targets.min_by(|a, b| a.distance(end).total_cmp(&b.distance(end)));
    let target = nearest.ok_or(Objection::TargetNotFelt)?;
    ends_at(record, target, record.allowance)
}

pub(crate) fn unreachable<const N: usize>(
    record: &Record<'_, N>,
    meter: &mut Meter<'_>,
) -> Verdict {
    contradiction::check(record, meter)?;
    if let Some(target) = record.task.target() {
        return is_cut_off(record, target, 0.0, meter);
    }
    let (Some(first), Some(last)) = (record.felt().next(), record.felt().next_back()) else {
        let (radius, tolerance) = (record.task.body().radius(), record.task.tolerance());
        let error = record.error().min(tolerance + MOST_FORGIVEN * radius);
        return is_swept(record, 0.0, radius - error, meter);
    };
    // The reports differ by their errors, and a planner may have believed either.
    match is_cut_off(record, first, record.error(), meter) {
        Err(Objection::WayOpen { .. }) if last != first => {
            is_cut_off(record, last, record.error(), meter)
        }
        verdict => verdict,
    }
}

pub(crate) fn covered<const N: usize>(record: &Record<'_, N>, meter: &mut Meter<'_>) -> Verdict {
    let (task, body) = (record.task, record.task.body());
    // A robot that starts against a wall may be stopped by it on the way back.
    let short = task.tolerance() + SHORT_OF_HOME * body.clearance();
    ends_at(record, task.start(), record.allowance + short)?;
    contradiction::check(record, meter)?;
    is_swept(
        record,
        body.radius(),
        body.wide_radius() - record.error(),
        meter,
    )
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
    record: &Record<'_, N>,
    target: Point<N>,
    error: f64,
    meter: &mut Meter<'_>,
) -> Verdict {
    let region = region(record, target);
    let place = region.nearest(target);
    if place.distance(target) > error {
        return Ok(());
    }
    // A path that came so near could go on to `place`, between balls that are that much smaller.
    let forbidden = forbidden(record, error, meter)?;
    if forbidden.hold(place) {
        return Ok(());
    }
    let debts = &mut |cell: &Aabb<N>, _: &mut Meter<'_>| {
        Ok(cell.contains(place).then(|| {
            let target = target.0.into();
            (place, Objection::WayOpen { target })
        }))
    };
    Flood::run(region, record.task.start(), &forbidden, debts, meter)
}

/// The route comes within `reach` of every point within `owed` of an (r + ε)-path.
fn is_swept<const N: usize>(
    record: &Record<'_, N>,
    owed: f64,
    reach: f64,
    meter: &mut Meter<'_>,
) -> Verdict {
    let start = record.task.start();
    let (region, forbidden) = (region(record, start), forbidden(record, 0.0, meter)?);
    let mut gaps = Gaps::new(record, &forbidden, &region, (owed, reach), meter)?;
    let debts = &mut |cell: &Aabb<N>, meter: &mut Meter<'_>| gaps.debt(cell, meter);
    Flood::run(region, start, &forbidden, debts, meter)
}

fn forbidden<const N: usize>(
    record: &Record<'_, N>,
    spare: f64,
    meter: &mut Meter<'_>,
) -> Result<Capsules<N>, Objection> {
    let clearance = record.task.body().clearance();
    Capsules::new(record.forbidden(spare, meter)?, clearance, meter)
}

/// The part of the bounds that matters. Where it ends before they do, its rim is neither forbidden
/// nor swept: a path that went farther could follow the rim instead, and would owe it.
fn region<const N: usize>(record: &Record<'_, N>, target: Point<N>) -> Aabb<N> {
    let margin = 3.0 * record.task.body().wide_radius() + 2.0 * record.allowance;
    let near = record.hull.union(&Aabb::around(target, 0.0)).grown(margin);
    let bounds = record.task.bounds();
    bounds
        .and_then(|bounds| bounds.intersection(&near))
        .unwrap_or(near)
}
