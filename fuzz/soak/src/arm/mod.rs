//! The arms of the soak. Some seeds stand for one of these as well as for a ball.

mod case;
mod design;

use crate::mix::{line, pitch};
use crate::{Cost, Trial, Wanted};
use case::Case;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};
use thigmo_algorithms::boxes::Boxes;
use thigmo_algorithms::feeler::Feeler;
use thigmo_arms::{Hearsay, Reach, SelfAvoiding, add_own_answers};
use thigmo_conformance::cases::{Dice, noise};
use thigmo_conformance::{Failure, in_dimension};
use thigmo_geometry::{Aabb, Point, is_built_for};
use thigmo_sensing::{Answer, Exchange, Outcome, Planner, Robot, Step};
use thigmo_worlds::ErrorPattern;

/// A seed has an arm if it leaves the second of these when divided by the first.
const SEEDS: [u64; 2] = [100, 77];

/// With over 3 joints no proof is practical, so such a run is judged on this many moves.
const FIRST_MOVES: usize = 60;

const MOST_TIME: Duration = Duration::from_secs(60);

/// Runs and judges the arm of `seed`, if it has one and that is wanted.
pub fn arm_trial(seed: u64, wanted: &Wanted) -> Option<Trial> {
    (seed % SEEDS[0] == SEEDS[1]).then_some(())?;
    let (bytes, mut trial) = (noise(seed.rotate_left(32)), Trial::default());
    trial.seed = seed;
    let dice = &mut Dice::new(&bytes);
    let joints = dice.pick(&[2, 2, 2, 2, 2, 3, 3, 5]);
    let run = || in_dimension!(joints, [2, 3, 5], run_if_built(dice, wanted, &mut trial));
    trial.failure = match catch_unwind(AssertUnwindSafe(run)) {
        Ok(result) => result?.err(),
        Err(_) => Some(Failure::Panic("its message is above".to_owned())),
    };
    Some(trial)
}

fn run_if_built<const N: usize>(
    dice: &mut Dice<'_>,
    wanted: &Wanted,
    trial: &mut Trial,
) -> Option<Result<(), Failure>> {
    if is_built_for!(N) {
        run::<N>(dice, wanted, trial)
    } else {
        None
    }
}

fn run<const N: usize>(
    dice: &mut Dice<'_>,
    wanted: &Wanted,
    trial: &mut Trial,
) -> Option<Result<(), Failure>> {
    let name = dice.pick(&["reach", "reach", "feeler", "boxes", "stray"]);
    let name = if name == "boxes" && N > 2 {
        "stray"
    } else {
        name
    };
    trial.kind = format!("arm of {N} joints, {name}");
    let mut case = Case::<N>::new(dice)?;
    trial.errors = case.errors.map_or("exact", ErrorPattern::name);
    trial.label = std::mem::take(&mut case.label);
    wanted.takes(trial).then_some(())?;
    let (arm, task) = (&case.arm, &case.task);
    let feeler = Feeler::builder(task);
    let inner: Box<dyn Planner<N>> = match name {
        "reach" => Box::new(
            (feeler
                .tactic(Reach::new(arm, &Hearsay::default()))
                .standard())
            .build(),
        ),
        "feeler" => Box::new(feeler.standard().build()),
        "boxes" => Box::new(Boxes::new(task)),
        _ => Box::new(Stray::new(&case.limits, dice.seed())),
    };
    let mut planner = SelfAvoiding::new(inner, task, arm);
    let (mut history, began) = (Vec::new(), Instant::now());
    let outcome = follow(&mut case, &mut planner, &mut history);
    (trial.running, trial.moves) = (began.elapsed(), history.len());
    trial.cost = Cost::of(&case.task, &history, pitch(&case.task, name == "boxes"));
    if wanted.moves {
        trial.listing = (1..).zip(&history).map(line).collect();
        trial.listing += &format!("{outcome:?}");
    }
    let began = Instant::now();
    let verdict = match outcome {
        Ok(Some(outcome)) if name != "stray" => judge(&case, history, &outcome),
        outcome => outcome.map(drop),
    };
    trial.verifying = began.elapsed();
    Some(verdict)
}

/// Obeys `planner` until it is done, or the first moves of many joints are made.
fn follow<const N: usize>(
    case: &mut Case<N>,
    planner: &mut dyn Planner<N>,
    history: &mut Vec<Exchange<N>>,
) -> Result<Option<Outcome>, Failure> {
    let began = Instant::now();
    while N <= 3 || history.len() < FIRST_MOVES {
        match planner.next_step() {
            Step::Move(goal) if !case.limits.contains(goal) => {
                return Err(Failure::Wrong(format!("{goal} is past a limit")));
            }
            Step::Move(goal) => {
                let answer = case.robot.move_towards(goal);
                let answer = answer.map_err(|why| Failure::Wrong(why.to_string()))?;
                history.push(Exchange::new(goal, answer));
                planner.observe(&answer);
            }
            Step::Done(outcome) => return Ok(Some(outcome)),
            _ => {}
        }
        if began.elapsed() > MOST_TIME {
            let moves = history.len();
            return Err(Failure::Stuck(format!("no end after {moves} moves")));
        }
    }
    Ok(None)
}

fn judge<const N: usize>(
    case: &Case<N>,
    mut history: Vec<Exchange<N>>,
    outcome: &Outcome,
) -> Result<(), Failure> {
    let task = &case.task;
    let gap = task
        .target()
        .map_or(0.0, |it| it.distance(case.robot.pose()));
    match outcome {
        Outcome::Stopped(why) => return Err(Failure::Stuck(why.clone())),
        Outcome::Reached if gap <= 2.0 * task.tolerance() + task.body().clearance() / 100.0 => {}
        Outcome::Unreachable(_) if !case.is_solvable => {}
        _ => {
            let fault = format!("{outcome:?}, {gap} from the target, belies the world");
            return Err(Failure::Wrong(fault));
        }
    }
    add_own_answers(&case.arm, &mut history, task, outcome);
    thigmo_verify::verify(task, &history, outcome)
        .map_err(|why| Failure::Unverified(format!("{outcome:?}, but {why}")))
}

/// A planner that asks for any poses, past the limits too, and for small steps on from each.
struct Stray<const N: usize> {
    /// The way from the last report to each goal, or else the goal itself. The last comes first.
    wishes: Vec<(bool, Point<N>)>,
    at: Point<N>,
}

impl<const N: usize> Stray<N> {
    fn new(limits: &Aabb<N>, seed: u64) -> Self {
        let bytes = noise(seed);
        let dice = &mut Dice::new(&bytes);
        let regions = [limits.grown(0.3), Aabb::around(Point::ORIGIN, 0.1)];
        let wishes = (0..FIRST_MOVES).map(|_| {
            let is_step = !dice.one_in(3);
            (is_step, dice.point_in(&regions[usize::from(is_step)]))
        });
        Self {
            wishes: wishes.collect(),
            at: Point::ORIGIN,
        }
    }
}

impl<const N: usize> Planner<N> for Stray<N> {
    fn next_step(&mut self) -> Step<N> {
        match self.wishes.last() {
            Some(&(true, way)) => Step::Move(self.at + way),
            Some(&(false, goal)) => Step::Move(goal),
            None => Step::Done(Outcome::Stopped("it has no more wishes".to_owned())),
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        self.at = answer.at;
        self.wishes.pop();
    }
}
