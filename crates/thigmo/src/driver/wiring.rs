//! From [`Options`] to a driver that is ready for its first move.

use crate::extensions::{Briefing, Equipment, Given, Make};
use crate::world::Corners;
use crate::{Error, Options, Problem};
use std::time::Duration;
use thigmo_driver::{Driver, Setup};
#[cfg(feature = "files")]
use thigmo_records::journal::{Header, Opening};
use thigmo_records::memory::Profile;
use thigmo_sensing::{Margins, Task};

/// `world` is the extent of a simulation. The caller's `own` planner stands in for that of `options`.
pub(super) fn wire<const N: usize>(
    task: Task<N>,
    options: &Options,
    world: Option<Corners>,
    own: Option<Make<N>>,
) -> Result<(Driver<N>, Given), Error> {
    let is_own = own.is_some();
    #[cfg(feature = "files")]
    if options.journal.is_some() && !is_own {
        options.planner.require_straight_moves("a journal")?;
    }
    // An arm keeps the task within its limits.
    #[cfg(feature = "arms")]
    let task = match options.arm {
        Some(_) => options.complete(&Problem::from(&task))?.task()?,
        None => task,
    };
    let planner = match is_own {
        true => "custom".to_owned(),
        false => options.planner.to_string(),
    };
    let problem = Problem::from(&task);
    let mut briefing = Briefing {
        #[cfg(feature = "files")]
        journal: opening(options, || Header::new(&problem, &planner)),
        problem,
        world,
        is_told: !is_own && options.planner.uses_foreknowledge(),
        model: None,
        extensions: Vec::new(),
        warnings: Vec::new(),
        reading: Duration::ZERO,
    };
    let (given, facts) = Given::join(options, Profile::of(&task), &mut briefing)?;
    if !is_own && !briefing.is_told {
        briefing.warnings.extend(unused(options));
    }
    let (elapsed, mut equipment) = (
        crate::clock::stopwatch(),
        Equipment::new(task, options.planner.clone(), own),
    );
    given.equip(facts.as_deref(), briefing.is_told, &mut equipment);
    briefing.warnings.extend(
        dear_proof(&task)
            .filter(|_| given.trusted.is_none())
            .into_iter()
            .chain(blurred_sight(&task)),
    );
    briefing.extensions.extend(given.extensions());
    let floor_area = (given.prior.as_ref())
        .filter(|_| task.pace().speed().is_some() && !options.has_zone())
        .and_then(|prior| prior.floor_area(&Problem::from(&task)));
    let setup = Setup {
        clock: Box::new(elapsed),
        planner,
        budget: options.budget,
        look_ahead: options.look_ahead,
        floor_area,
        memory_advice: options.planner.memory_advice(),
        watcher: options.watcher.clone(),
        extensions: briefing.extensions,
        warnings: briefing.warnings,
        reading: briefing.reading + elapsed(),
    };
    let driver = Driver::new(task, Box::new(equipment), setup)?;
    #[cfg(feature = "files")]
    let driver = match briefing.journal {
        Some(it) => driver.with_journal(it.path.display().to_string(), |take| it.open(take))?,
        None => driver,
    };
    Ok((driver, given))
}

#[cfg(feature = "files")]
fn opening(options: &Options, header: impl Fn() -> Header) -> Option<Opening> {
    let in_memory = || Some(Opening::in_memory(options.transcript.clone()?, header()));
    (options
        .journal
        .as_ref()
        .map(|path| Opening::new(path, header())))
    .or_else(in_memory)
}

/// The warning for a planner that uses neither, if it is given either.
fn unused(options: &Options) -> Option<String> {
    let what = match (&options.prior, &options.memory) {
        (None, None) => return None,
        (Some(_), None) => "the prior",
        (None, Some(_)) => "the memory, though it adds to it",
        (Some(_), Some(_)) => "the prior or the memory, though it adds to the memory",
    };
    Some(format!(
        "the planner `{}` does not steer by {what}; the default planner does",
        options.planner
    ))
}

fn blurred_sight<const N: usize>(task: &Task<N>) -> Option<String> {
    (task.sight_error().is_some() && !task.sight_proves()).then(|| {
        "the sight error is too large for what is seen to prove anything, so it only steers; give a larger clearance, or a smaller error".to_owned()
    })
}

/// The warning for a cover whose errors are larger than the reach that its tool has to spare.
fn dear_proof<const N: usize>(task: &Task<N>) -> Option<String> {
    /// An edge gap of so many tolerances leaves one and a half to spare.
    const AMPLE_GAP: f64 = 2.5;
    let (margins, tolerance) = (Margins::new(task), task.tolerance());
    let spare = margins.reach() - margins.required_radius();
    let is_felt = task.bears_a_proof() && !task.sight_proves();
    (task.tool_radius().is_some() && is_felt && spare < tolerance).then(|| {
        let gap: f64 = format!("{:.1e}", AMPLE_GAP * tolerance).parse().unwrap_or_default();
        format!(
            "the tolerance leaves the tool little reach to spare, so a wall that is felt takes many \
             bumps; give an edge gap of {gap}, or trust a prior"
        )
    })
}
