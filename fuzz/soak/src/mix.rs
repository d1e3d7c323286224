//! Which case and planner each seed of the soak stands for.

use crate::Cost;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};
use thigmo_algorithms::boxes::{Boxes, Improvement, Improvements};
use thigmo_algorithms::feeler::Feeler;
use thigmo_algorithms::{Confined, equip};
use thigmo_conformance::cases::{Case, Dice, Extra, MOST_STEPS, Variant, Walk, noise};
use thigmo_conformance::{Failure, in_dimension};
use thigmo_geometry::is_built_for;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Exchange, Goal, Margins, Outcome, Planner, Task};
use thigmo_worlds::ErrorPattern;

/// Of a thousand cases, how many have each dimension from 2.
const DIMENSIONS: [usize; 7] = [920, 50, 12, 8, 4, 3, 3];

/// By dimension from 2, Boxes plans one run in this many.
const BOXES_ONE_IN: [usize; 7] = [5, 5, 5, 10, 20, 40, 40];

/// Feeler has a prior or a memory in one run of this many.
const TOLD_ONE_IN: usize = 3;

/// Feeler allows for a changing world in one run of this many.
const CHANGING_ONE_IN: usize = 4;

/// A case has a zone or a tool if its seed leaves 1 when divided by this.
const EQUIPPED_ONE_IN: u64 = 5;

/// From this seed on, the cases are those from 0 again, for a Feeler that trusts a prior.
const FIRST_TRUSTING: u64 = 1_000_000_000;

/// Feeler needs far fewer steps than Boxes, and each is dearer.
const MOST_FEELER_STEPS: usize = 200_000;

/// One case may take this long, which is hundreds of times the usual.
const MOST_TIME: Duration = Duration::from_secs(60);

/// Which cases to run, and what to keep of them.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// Texts that must each be in a case's kind, its errors or its description.
    pub texts: Vec<String>,
    /// Whether to list the moves.
    pub moves: bool,
}

impl Wanted {
    pub(crate) fn takes(&self, trial: &Trial) -> bool {
        let parts = [&trial.kind, trial.errors, &trial.label];
        (self.texts.iter()).all(|text| parts.iter().any(|part| part.contains(text)))
    }
}

/// What came of one seed.
#[derive(Clone, Debug, Default)]
pub struct Trial {
    /// What it stands for.
    pub seed: u64,
    /// The dimension, planner and task.
    pub kind: String,
    /// The error pattern, or `exact`.
    pub errors: &'static str,
    /// All that went into the case.
    pub label: String,
    /// The promise that was broken, if any.
    pub failure: Option<Failure>,
    /// The moves made.
    pub moves: usize,
    /// What the run spent.
    pub cost: Cost,
    /// Whether it ended without a verdict, be that a failure or not.
    pub is_stopped: bool,
    /// If wanted, a line for each move and its answer, and one for the outcome.
    pub listing: String,
    /// The time taken to plan and to simulate.
    pub running: Duration,
    /// The time taken to verify.
    pub verifying: Duration,
}

/// Runs and judges the case of `seed`, which is the same every time, if it is wanted.
pub fn trial(seed: u64, wanted: &Wanted) -> Option<Trial> {
    trial_of(seed, (None, None), wanted)
}

/// The same for the variant of that case, if `seed` has one.
pub fn variant_trial(seed: u64, wanted: &Wanted) -> Option<Trial> {
    trial_of(seed, (Some(Variant::of(seed)?), None), wanted)
}

/// The same for its extra case.
pub fn extra_trial(seed: u64, wanted: &Wanted) -> Option<Trial> {
    trial_of(seed, (None, Some(Extra::of(seed)?)), wanted)
}

/// How a case differs from the plain one of its seed.
type Twist = (Option<Variant>, Option<Extra>);

fn trial_of(seed: u64, twist: Twist, wanted: &Wanted) -> Option<Trial> {
    let mut trial = Trial {
        seed,
        ..Trial::default()
    };
    let seed = seed.checked_sub(FIRST_TRUSTING).unwrap_or(seed);
    let bytes = noise(seed);
    let dice = &mut Dice::new(&bytes);
    let mut lot = dice.number(0..=DIMENSIONS.iter().sum::<usize>() - 1);
    let passed = DIMENSIONS.iter().map_while(|&count| {
        lot = lot.checked_sub(count)?;
        Some(())
    });
    let dimension = 2 + passed.count();
    let run = || {
        in_dimension!(
            dimension,
            [2, 3, 4, 5, 6, 7, 8],
            run_if_built(seed, twist, dice, wanted, &mut trial)
        )
    };
    trial.failure = match catch_unwind(AssertUnwindSafe(run)) {
        Ok(result) => result?.err(),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied());
            Some(Failure::Panic(text.unwrap_or("no message").to_owned()))
        }
    };
    (wanted.takes(&trial) || trial.failure.is_some()).then_some(trial)
}

/// Any set of improvements that can be used for `goal`.
pub fn improvements<const N: usize>(goal: Goal<N>, dice: &mut Dice<'_>) -> Improvements {
    (Improvement::ALL.iter()).fold(Improvements::default(), |chosen, &one| {
        let more = chosen.and(one);
        if dice.one_in(2) && more.resolve(goal).is_ok() {
            more
        } else {
            chosen
        }
    })
}

fn run_if_built<const N: usize>(
    seed: u64,
    twist: Twist,
    dice: &mut Dice<'_>,
    wanted: &Wanted,
    trial: &mut Trial,
) -> Option<Result<(), Failure>> {
    if is_built_for!(N) {
        Some(run::<N>(seed, twist, dice, wanted, trial))
    } else {
        None
    }
}

fn run<const N: usize>(
    seed: u64,
    (variant, extra): Twist,
    dice: &mut Dice<'_>,
    wanted: &Wanted,
    trial: &mut Trial,
) -> Result<(), Failure> {
    let by_boxes = dice.one_in(BOXES_ONE_IN[N - 2]);
    let mut case = Case::<N>::mixed(dice);
    variant.inspect(|it| it.set_errors(&mut case));
    // With dice of its own, so that the rest of the case is what it would be without.
    let equipment =
        (seed % EQUIPPED_ONE_IN == 1).then(|| case.equip(&mut Dice::new(&noise(!seed))));
    variant.inspect(|it| it.set_pace(&mut case));
    let trusts = trial.seed >= FIRST_TRUSTING;
    let by_boxes = by_boxes && case.suits_boxes() && !trusts;
    let job = match case.task.goal() {
        Goal::Navigate(_) => "nav",
        Goal::Search => "search",
        Goal::Cover => "cover",
    };
    let dimension = ["2-D", "3-D", "4-D to 8-D"][N.min(4) - 2];
    let is_told = !by_boxes && dice.one_in(TOLD_ONE_IN);
    let change = (!by_boxes && dice.one_in(CHANGING_ONE_IN)).then(|| case.unsettle(dice));
    let name = match (by_boxes, change, is_told) {
        (true, ..) => "boxes".to_owned(),
        (false, Some(change), _) => format!("feeler, changing, {change},"),
        (false, None, true) => "feeler, told,".to_owned(),
        (false, None, false) => "feeler".to_owned(),
    };
    let equipment = equipment.map_or(String::new(), |words| format!(" with {words}"));
    let trust = trusts.then(|| case.trust(&mut Dice::new(&noise(trial.seed))));
    let trust = trust.map_or(String::new(), |quality| format!(", trusting {quality}"));
    trial.kind = format!("{dimension} {name} {job}{equipment}{trust}");
    trial.kind += variant.map_or("", |_| ", variant");
    if let Some(extra) = extra {
        let words = extra.apply(&mut case, !by_boxes);
        trial.kind = format!(
            "{dimension} {} {job}, {words}",
            if by_boxes { "boxes" } else { "feeler" }
        );
    }
    trial.errors = case.errors().map_or("exact", ErrorPattern::name);
    trial.label = format!("{case:?}");
    if !wanted.takes(trial) {
        return Ok(());
    }
    let task = case.task;
    let plain = |task: &Task<N>, told: &Foreknowledge<N>| {
        Box::new(Feeler::builder(task).knowing(told).standard().build()) as _
    };
    let feeler = |told: &Foreknowledge<N>| equip(&task, told, plain);
    let (mut planner, most_steps): (Box<dyn Planner<N>>, _) = if by_boxes {
        let improvements = improvements(case.task.goal(), dice);
        trial.label += &format!(", with {improvements}");
        let boxes = Boxes::builder(&case.task).with(improvements).build();
        let mut boxes: Box<dyn Planner<N>> = Box::new(boxes.expect("it suits the task"));
        if let Some(zone) = case.zone().zone {
            boxes = Box::new(Confined::new(boxes, &task, zone));
        }
        (boxes, MOST_STEPS)
    } else if is_told {
        let (told, label) = case.hearsay(&mut *feeler(&case.zone()), dice);
        trial.label += &label;
        (feeler(&told), MOST_FEELER_STEPS)
    } else {
        (feeler(&case.zone()), MOST_FEELER_STEPS)
    };
    let (mut walk, began) = (Walk::new(&case), Instant::now());
    walk.deadline = Some(began + MOST_TIME);
    let outcome = match extra {
        Some(_) => walk.drive(planner, most_steps),
        None => walk.finish(&mut *planner, most_steps),
    };
    (trial.running, trial.moves) = (began.elapsed(), walk.history().len());
    trial.cost = Cost::of(&case.task, walk.history(), pitch(&case.task, by_boxes));
    if case.task.range().is_some() {
        // The ways to the dock are no waste.
        trial.cost.rates = Default::default();
    }
    trial.is_stopped = matches!(outcome, Ok(Outcome::Stopped(_)));
    if wanted.moves {
        trial.listing = (1..).zip(walk.history()).map(line).collect();
        trial.listing += &format!("{outcome:?}");
    }
    let outcome = outcome?;
    walk.judge(&outcome)?;
    let began = Instant::now();
    let verdict = walk.verify(&outcome);
    trial.verifying = began.elapsed();
    verdict
}

/// About how far apart the planner's passes are.
pub(crate) fn pitch<const N: usize>(task: &Task<N>, by_boxes: bool) -> f64 {
    let margins = Margins::new(task);
    let spare = margins.reach() - margins.required_radius();
    match (by_boxes, task.goal()) {
        (true, _) => spare.min(task.body().clearance() / 2.0),
        (false, Goal::Navigate(_)) => task.body().wide_radius(),
        (false, _) => margins.reach().min(task.body().wide_radius()),
    }
}

pub(crate) fn line<const N: usize>((number, exchange): (usize, &Exchange<N>)) -> String {
    let Exchange { goal, answer, .. } = exchange;
    let end = if answer.blocked { "blocked" } else { "arrived" };
    let details = [
        answer.contact.map(|contact| format!(", contact {contact}")),
        (answer.bearing).map(|zone| format!(", toward {} ± {}", zone.toward, zone.spread)),
        answer.target.map(|target| format!(", target {target}")),
    ];
    let details = String::from_iter(details.into_iter().flatten());
    format!("{number}: to {goal}, {end} at {}{details}\n", answer.at)
}
