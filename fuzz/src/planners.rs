//! Any planner, with any improvements, backend, sensor, errors and tool, in any world and zone: the
//! robot overlaps nothing and stays inside, the run ends, its verdict is true and follows from its
//! answers, and its route does not depend on the backend.

use thigmo::sensing::Exchange;
use thigmo::worlds::ErrorPattern;
use thigmo::{Outcome, Planner, PlannerBuilder, PlannerKind, Step, Storage};
use thigmo_conformance::cases::{Case, Dice, MOST_STEPS, Walk};
use thigmo_conformance::{Failure, in_dimension};
use thigmo_soak::improvements;

/// The other backends are slower, so they repeat only this many moves.
const MOVES_REPEATED: usize = 3000;

/// Checks one input.
pub fn check(data: &[u8]) {
    let dice = &mut Dice::new(data);
    let pattern = dice.pattern();
    let dimension = [2, 3, 4][usize::from(dice.one_in(6)) * dice.pick(&[1, 1, 1, 2])];
    // A zone and a tool are read from the other end, so that saved inputs keep their worlds.
    let backwards = Vec::from_iter(data.iter().rev().copied());
    let extras = &mut Dice::new(&backwards);
    in_dimension!(dimension, [2, 3, 4], check_in(pattern, dice, extras));
}

fn check_in<const N: usize>(pattern: ErrorPattern, dice: &mut Dice<'_>, extras: &mut Dice<'_>) {
    use PlannerKind::{Boxes, DStarLite, Feeler};
    let (kind, earlier) = (
        dice.pick(&[Feeler, Boxes, Feeler, Boxes, DStarLite]),
        dice.number(0..=7),
    );
    let Some(mut case) = Case::<N>::new(pattern, dice) else {
        return;
    };
    if extras.one_in(4) {
        case.equip(extras);
    }
    if !case.suits_boxes() && (kind == Boxes || earlier == 7) {
        return;
    }
    let told = case.zone();
    let mut builder = PlannerBuilder::new().kind(kind);
    if kind == Boxes {
        builder = builder.with(improvements(case.task.goal(), dice));
    } else if kind == DStarLite && case.task.target().is_none() {
        return;
    }
    let label = format!("{builder}, {case:?}");
    let begin = |builder: &PlannerBuilder, adopted: &[Exchange<N>]| {
        let mut planner = builder
            .build_knowing(&case.task, &told)
            .expect("it suits the task");
        assert!(adopted.is_empty() || planner.take_over(adopted), "{label}");
        planner
    };
    let (mut walk, mut adopted) = (Walk::new(&case), 0);
    let mut run = || -> Result<(), Failure> {
        match earlier {
            _ if kind == DStarLite => {}
            6 if told.zone.is_none() => walk.stray(dice)?,
            7 => {
                let other = PlannerBuilder::new().kind(dice.pick(&[Feeler, Boxes]));
                walk.follow(&mut *begin(&other, &[]), dice.number(1..=200))?;
            }
            _ => {}
        }
        adopted = walk.history().len();
        match walk.finish(&mut *begin(&builder, walk.history()), MOST_STEPS)? {
            // It is not complete.
            Outcome::Stopped(_) | Outcome::Unreachable(_) if kind == DStarLite => Ok(()),
            outcome => walk.judge(&outcome).and_then(|()| walk.verify(&outcome)),
        }
    };
    if let Err(failure) = run() {
        panic!("{failure}, after {adopted} moves chosen elsewhere: {label}");
    }
    if kind == Boxes {
        let other = builder.storage(dice.pick(&[Storage::Sparse, Storage::RTree]));
        let (adopted, own) = walk.history().split_at(adopted);
        repeat(&mut *begin(&other, adopted), own, &label);
    }
}

/// Gives `planner` the answers of `history`, and expects the same moves.
fn repeat<const N: usize>(planner: &mut dyn Planner<N>, history: &[Exchange<N>], label: &str) {
    for exchange in history.iter().take(MOVES_REPEATED) {
        let step = (0..MOST_STEPS)
            .map(|_| planner.next_step())
            .find(|step| *step != Step::Think);
        let expected = Some(Step::Move(exchange.goal));
        assert_eq!(step, expected, "the backends differ: {label}");
        planner.observe(&exchange.answer);
    }
}
