//! Planners against the adversary.

use crate::runs::{options, travel_of};
use crate::study::{Study, UNFINISHED, table};
use crate::{Result, Section};
use std::hint::black_box;
use std::time::{Duration, Instant};
use thigmo::{PlannerKind, Problem, Simulation, TaskKind, adversary};
use thigmo_geometry::{Body, Point, Segment};
use thigmo_lower_bound::Corridors;
use thigmo_render::{Plot, readable};
use thigmo_worlds::World;

const RADIUS: f64 = 1.0;
const CLEARANCE: f64 = 0.25;
const LENGTH: f64 = 10.0;

/// The space whose corner corridor is open, which has the longest l_opt of its size.
fn space<const N: usize>(length: f64, clearance: f64) -> Result<Corridors<N>> {
    Ok(Corridors::new(length, Body::new(RADIUS, clearance)?)?.with_open(0)?)
}

/// The travel in the space of this size that is hardest for `contender`.
fn duel<const N: usize>(
    contender: PlannerKind,
    space: &Corridors<N>,
    deadline: Instant,
) -> Result<Option<f64>> {
    let (body, options) = (space.body(), options(contender, deadline));
    let problem = Problem::new(TaskKind::Navigate).with_body(body.radius(), body.clearance());
    let run = adversary(
        N,
        space.length(),
        &problem,
        &options,
        &Simulation::default(),
    )?;
    match travel_of(&run)? {
        Some(travel) if !(space.forced_travel()..=upper_bound(space)).contains(&travel) => Err(
            format!("{contender:?} travelled {travel}, outside the bounds, in {space:?}").into(),
        ),
        travel => Ok(travel),
    }
}

/// The most that Boxes can travel: two moves for each cube of each ellipsoid.
fn upper_bound<const N: usize>(space: &Corridors<N>) -> f64 {
    let root = (N as f64).sqrt();
    let side = space.body().clearance() / root.max(2.0);
    let cubes_across = (2.0 + root) * (2.0 * space.optimal_length().upper / side + 1.0);
    side * root + 2.0 * side * cubes_across.powi(N as i32) / (1.0 - 0.5_f64.powi(N as i32))
}

pub(crate) fn worked_example(allowance: Duration) -> Result<Section> {
    fn row<const N: usize>(deadline: Instant) -> Result<Vec<String>> {
        let space = space::<N>(LENGTH, CLEARANCE)?;
        let forced = space.forced_travel();
        let cells = |contender| -> Result<_> {
            Ok(match duel(contender, &space, deadline)? {
                Some(travel) => [readable(travel), format!("{:.1}", travel / forced)],
                None => [UNFINISHED.into(), String::new()],
            })
        };
        let (feeler, boxes) =
            rayon::join(|| cells(PlannerKind::Feeler), || cells(PlannerKind::Boxes));
        let facts = [N as f64, space.count() as f64, forced].map(readable);
        Ok([&facts[..], &feeler?, &boxes?].concat())
    }
    let deadline = Instant::now() + allowance;
    let heading = [
        "n",
        "corridors",
        "forced",
        "Feeler",
        "÷ forced",
        "Boxes",
        "÷ forced",
    ];
    Ok(Section {
        tables: table(
            &heading,
            [
                row::<2>(deadline)?,
                row::<3>(deadline)?,
                row::<4>(deadline)?,
            ],
        ),
        chart: None,
    })
}

pub(crate) fn growth(allowance: Duration) -> Result<Section> {
    fn study<const N: usize>(lengths: &[f64], allowance: Duration) -> Result<(String, Plot)> {
        let contenders = [
            ("Feeler", PlannerKind::Feeler),
            ("Boxes", PlannerKind::Boxes),
        ];
        let study = Study::new(lengths.iter().map(|&length| space::<N>(length, CLEARANCE)))?
            .fact(&format!("l_opt, n = {N}"), |space| {
                space.optimal_length().upper
            })
            .fact("l₀", Corridors::length)
            .fact("corridors", |space| space.count() as f64)
            .bound("forced", Corridors::forced_travel)
            .travels(&contenders, allowance, duel)?
            .bound("upper bound", upper_bound);
        Ok(study.finish())
    }
    let studies = [
        study::<2>(&[10.0, 20.0, 40.0, 80.0, 160.0], allowance)?,
        study::<3>(&[7.5, 10.0, 15.0, 20.0, 30.0], allowance)?,
        study::<4>(&[5.0, 7.5, 10.0], allowance)?,
    ];
    Ok(Section::of(
        "Travel against the adversary, between the two bounds",
        studies,
    ))
}

pub(crate) fn shrinking_clearance(allowance: Duration) -> Result<Section> {
    let spaces = [0.4, 0.2, 0.1, 0.05, 0.025].map(|clearance| space::<3>(5.0, clearance));
    let contenders = [
        ("Feeler", PlannerKind::Feeler),
        ("Boxes", PlannerKind::Boxes),
    ];
    let study = Study::new(spaces)?
        .fact("ε", |space| space.body().clearance())
        .fact("corridors", |space| space.count() as f64)
        .fact("l_opt", |space| space.optimal_length().upper)
        .bound("forced", Corridors::forced_travel)
        .travels(&contenders, allowance, duel)?;
    Ok(Section::of(
        "In 3-D, travel grows without limit as ε shrinks",
        [study.finish()],
    ))
}

/// Times the same bumps near the flap of one inner corridor, in ever larger spaces.
pub(crate) fn query_cost(_: Duration) -> Result<Section> {
    let mut costs = Vec::new();
    for length in [10.0, 100.0, 1e3, 1e4] {
        let space = space::<4>(length, CLEARANCE)?;
        let per_side = (length / space.body().kappa()).ceil() as u64;
        let mouth = space
            .mouth(1 + per_side + per_side * per_side)
            .ok_or("no corridor")?;
        let from = mouth + Point::unit(0) * (length - 2.0);
        let batch = |_| {
            let began = Instant::now();
            for turn in (0..1000).map(f64::from) {
                let aside = Point([3.0, turn.sin(), (2.0 * turn).sin(), (3.0 * turn).sin()]);
                black_box(space.sweep(Segment::new(from, from + aside), RADIUS));
            }
            began.elapsed().as_secs_f64()
        };
        costs.push((
            space.count(),
            (0..100).map(batch).fold(f64::INFINITY, f64::min),
        ));
    }
    let row = |&(count, cost): &(u64, f64)| {
        vec![readable(count as f64), format!("{:.1}", cost / costs[0].1)]
    };
    Ok(Section {
        tables: table(
            &["corridors", "relative time of a sweep"],
            costs.iter().map(row),
        ),
        chart: None,
    })
}
