//! Checks the verdict of a run from its moves and answers alone.
//!
//! It sees no world and shares no search with any planner. `docs/verify.md` has the method.
//!
//! ```
//! use thigmo_geometry::{Aabb, Body, Point};
//! use thigmo_sensing::{Answer, Exchange, Outcome, Task};
//! use thigmo_verify::{Objection, verify};
//!
//! let task = Task::navigate([0.0, 0.0], [9.0, 0.0], Body::new(0.5, 0.25)?)?;
//! let history = [Exchange::new(Point([9.0, 0.0]), Answer::touched([3.5, 0.0], [4.0, 0.0]))];
//! let verdict = Outcome::Unreachable("a wall".into());
//!
//! // One touch closes a narrow passage, but not the open plane.
//! let passage = task.with_bounds(Aabb::new([0.0, -0.5], [9.0, 0.5]))?;
//! assert_eq!(verify(&passage, &history, &verdict), Ok(()));
//! assert!(matches!(verify(&task, &history, &verdict), Err(Objection::WayOpen { .. })));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # How
//!
//! 1. **A flood.** Space is one box, which is halved only where a seal or a gap must be resolved. The flood enters a box
//!    by a clear line from a place that it has reached. It ends when balls hold every face between a wet box and a dry
//!    one, so all open places are in wet boxes.
//! 2. **What the flood reached.** No wet box may hold the target. In a cover, all that is within reach of an open place in one must be swept. A second tree of
//!    boxes records what is swept.
//! 3. **Several balls at once.** A box is held if some weighted mean of the balls' powers, |x − c|² − R², is negative all
//!    over it. A small linear programme finds the weights. Its error is the square of the box's size, so balls or lanes that
//!    barely overlap need no tiny boxes. The outside of a zone counts as one ball round each of its points.
//! 4. **Strips.** In the plane, the strips along long legs are cut out of a box one by one. If nothing is left, the box is swept. That
//!    work grows with the number of lanes, and not with their length or the thinness of their overlap.
//!
//! # Forbidden balls
//!
//! D is the tolerance.
//!
//! | From | The forbidden ball's centre | Its radius |
//! |---|---|---|
//! | Any contact | The stop | ε − D |
//! | A narrow bearing | A place on its axis, nearer to the stop than its own ball | r + ε − D, less the distance to the farthest point that the bearing allows |
//! | Any contact | The middle of the part of the move within 2D of the stop | ε − D, less half that part's length |
//! | A contact point | That point | r + ε − D |
//! | With `--sight-error`, a point seen that has not gone | That point | r + ε − D, less its error |
//! | A bearing: within α < 90° of the direction d | r cos α from the stop, along d | r + ε − D − r sin α |
//!
//! A bearing is a bumper's zone, or what the legs just before and after a contact leave of the sides where the obstacle can
//! be. Each time that they narrow it, its ball is added. Each length also allows for rounding, and for the ε/10,000 that is
//! forgiven in any report. A zone is widened by what two decimals can hide: 0.012 radians in the plane, and 0.02 in 8-D.
//!
//! # Near the edge of a zone
//!
//! | The move begins | It must |
//! |---|---|
//! | At least r + D from the outside | Keep that distance |
//! | Nearer, by a length s: at the start, or after a contact or a jump | End at that distance. On the way it may lack s + 4D at first, and less in proportion as it goes |
//! | Outside | End at that distance |
//!
//! The last two rows show that the robot was led back, and not that its body stayed inside: it may have been over the edge already.

mod blend;
mod blocks;
mod capsules;
mod claims;
mod contradiction;
mod edge;
mod flood;
mod gaps;
mod meter;
mod objection;
mod record;
mod region;
mod second_look;
mod strips;
mod tree;

pub use objection::Objection;

use meter::Meter;
use record::Record;
use thigmo_geometry::Segment;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Exchange, Goal, Margins, Outcome, Remainder, Task, Trust, Zone};

thigmo_geometry::precompile!(verify, verify_knowing);

/// The memory that [`verify`] may use.
const DEFAULT_MEMORY: usize = 2 << 30;

/// Whether the moves and answers of `history`, which begins at the start, bear out `outcome`.
///
/// [`Outcome::Stopped`] claims nothing, and always passes. This is [`verify_within`] with 2 GiB of
/// memory and no interruption.
pub fn verify<const N: usize>(
    task: &Task<N>,
    history: &[Exchange<N>],
    outcome: &Outcome,
) -> Result<(), Objection> {
    verify_within(task, history, outcome, DEFAULT_MEMORY, &mut || false)
}

/// Like [`verify`], but gives up as [`Objection::Undecided`] when it holds over `memory_bytes`, or
/// when `interrupted` says so. It asks that every few milliseconds of its search.
pub fn verify_within<const N: usize>(
    task: &Task<N>,
    history: &[Exchange<N>],
    outcome: &Outcome,
    memory_bytes: usize,
    interrupted: &mut dyn FnMut() -> bool,
) -> Result<(), Objection> {
    verify_in_zone(task, None, history, outcome, memory_bytes, interrupted)
}

/// Like [`verify_within`], for a run that had to keep inside a `zone`.
///
/// No move may take the body over its edge, and a verdict is about what the zone leaves.
#[inline(never)]
pub fn verify_in_zone<const N: usize>(
    task: &Task<N>,
    zone: Option<&dyn Zone<N>>,
    history: &[Exchange<N>],
    outcome: &Outcome,
    memory_bytes: usize,
    interrupted: &mut dyn FnMut() -> bool,
) -> Result<(), Objection> {
    let meter = &mut Meter::new(memory_bytes, interrupted);
    check(
        task,
        [zone, zone],
        &Foreknowledge::default(),
        history,
        outcome,
        meter,
    )
}

/// Like [`verify_in_zone`], with the zone that the planner was `told`, and what it was told to trust.
///
/// That counts as an obstacle too, but for the walls that the robot has passed through. So do
/// the [sightings](Foreknowledge::sightings) that hold, if the task's sight proves.
#[inline(never)]
pub fn verify_knowing<const N: usize>(
    task: &Task<N>,
    told: &Foreknowledge<N>,
    history: &[Exchange<N>],
    outcome: &Outcome,
    memory_bytes: usize,
    interrupted: &mut dyn FnMut() -> bool,
) -> Result<(), Objection> {
    let (zone, meter) = (
        told.zone.as_deref(),
        &mut Meter::new(memory_bytes, interrupted),
    );
    let free = (told.focus.as_ref().map(|it| it.0.clone())).or(told.zone.clone());
    let Some(solids) = told.trusted.clone() else {
        return check(task, [zone, free.as_deref()], told, history, outcome, meter);
    };
    let (mut trust, margins, mut at) = (Trust::new(task, solids), Margins::new(task), task.start());
    for Exchange { goal, answer, .. } in history {
        let sent = Segment::new(std::mem::replace(&mut at, answer.at), *goal);
        if margins.check(sent, answer).is_err() {
            // The check objects to it.
            break;
        }
        meter.step()?;
        trust.note(*goal, answer);
    }
    let free = Remainder {
        zone: free,
        inset: 0.0,
        solids: trust.solids(),
        fringe: 0.0,
    };
    check(task, [zone, Some(&free)], told, history, outcome, meter)
}

/// The body must stay in `zone`, and the verdict is about what is `free`.
fn check<const N: usize>(
    task: &Task<N>,
    [zone, free]: [Option<&dyn Zone<N>>; 2],
    told: &Foreknowledge<N>,
    history: &[Exchange<N>],
    outcome: &Outcome,
    meter: &mut Meter<'_>,
) -> Result<(), Objection> {
    let claim = match (outcome, task.goal()) {
        (Outcome::Stopped(_), _) => return Ok(()),
        (Outcome::Reached, Goal::Navigate(_) | Goal::Search) => claims::reached,
        (Outcome::Unreachable(_), Goal::Navigate(_) | Goal::Search) => claims::unreachable,
        (Outcome::Covered, Goal::Cover) => claims::covered,
        _ => {
            let outcome = outcome.name();
            return Err(Objection::WrongTask { outcome });
        }
    };
    // A best effort that claims a proof is held to the terms of any other run.
    let task = &task
        .without_best_effort()
        .map_err(|_| Objection::Unproved)?;
    let mut record = Record::new(task, free, history, meter)?;
    record.sightings = if task.sight_proves() {
        &told.sightings
    } else {
        &[]
    };
    record.origin = told.focus.as_ref().map_or(record.origin, |it| it.1);
    let record = &record;
    zone.map_or(Ok(()), |zone| edge::check(record, zone, meter))?;
    claim(record, meter)
}
