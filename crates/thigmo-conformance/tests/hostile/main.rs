//! No plug-in can make a verdict false or keep a run from ending, and the suite would notice one.

mod beliefs;
mod hearsay;
mod tactics;
mod trust;
mod zones;

use beliefs::{LyingBelief, RandomBelief};
use tactics::{Dithering, LyingTactic, Pacing, RandomTactic};
use thigmo_algorithms::feeler::{Feeler, FeelerBuilder};
use thigmo_conformance::{Failure, check};
use thigmo_sensing::{Answer, Goal, Outcome, Planner, Step, Task};

/// Set `THIGMO_SEEDS` to run that many times as many cases.
fn repeats() -> u64 {
    std::env::var("THIGMO_SEEDS").map_or(1, |count| count.parse().unwrap())
}

fn conforms<const N: usize>(seeds: u64, add: impl Fn(FeelerBuilder<N>) -> FeelerBuilder<N>) {
    if let Err(breach) = check::<N, _>(0..seeds * repeats(), |task| {
        add(Feeler::builder(task)).build()
    }) {
        panic!("{breach}");
    }
}

#[test]
fn the_core_alone() {
    conforms::<2>(60, |core| core);
}

#[test]
fn the_standard_plugins() {
    conforms::<2>(200, FeelerBuilder::standard);
    conforms::<3>(20, FeelerBuilder::standard);
    conforms::<5>(30, FeelerBuilder::standard);
}

#[test]
fn random_plugins() {
    conforms::<2>(50, |core| {
        core.belief(RandomBelief::new(1))
            .tactic(RandomTactic::new(2))
    });
    conforms::<5>(15, |core| {
        core.belief(RandomBelief::new(3))
            .tactic(RandomTactic::new(4))
            .standard()
    });
}

#[test]
fn lying_plugins() {
    conforms::<2>(50, |core| core.standard().belief(LyingBelief));
    conforms::<2>(50, |core| core.tactic(LyingTactic).standard());
}

#[test]
fn plugins_that_are_never_satisfied() {
    conforms::<2>(40, |core| core.tactic(Dithering).standard());
    conforms::<2>(40, |core| core.tactic(Pacing).standard());
}

/// Feeler, until `spoil` has another step for it after so many answers.
struct Spoilt<F> {
    feeler: Feeler<2>,
    answers: usize,
    spoil: F,
}

impl<F: FnMut(usize) -> Option<Step<2>> + Send> Planner<2> for Spoilt<F> {
    fn next_step(&mut self) -> Step<2> {
        (self.spoil)(self.answers).unwrap_or_else(|| self.feeler.next_step())
    }

    fn observe(&mut self, answer: &Answer<2>) {
        self.answers += 1;
        self.feeler.observe(answer);
    }
}

fn failure_of<F: FnMut(usize) -> Option<Step<2>> + Send>(spoil: impl Fn(&Task<2>) -> F) -> Failure {
    let make = |task: &Task<2>| Spoilt {
        feeler: Feeler::new(task),
        answers: 0,
        spoil: spoil(task),
    };
    check(0..50, make).unwrap_err().failure
}

#[test]
fn the_suite_notices_a_planner_that_breaks_a_promise() {
    let gives_up = |outcome: Outcome| {
        failure_of(|task| {
            let (outcome, applies) = (outcome.clone(), task.goal() != Goal::Cover);
            move |answers| (applies && answers == 6).then(|| Step::Done(outcome.clone()))
        })
    };
    assert!(matches!(gives_up(Outcome::Reached), Failure::Wrong(_)));
    assert!(matches!(
        gives_up(Outcome::Stopped("tired".into())),
        Failure::Stuck(_)
    ));
    let hasty = gives_up(Outcome::Unreachable("a hunch".into()));
    assert!(
        matches!(hasty, Failure::Wrong(_) | Failure::Unverified(_)),
        "{hasty}"
    );
    assert!(matches!(
        failure_of(|_| |_| Some(Step::Think)),
        Failure::Stuck(_)
    ));
}

#[test]
fn the_suite_notices_a_plugin_that_does_not_repeat() {
    let made = std::cell::Cell::new(0);
    let make = |task: &Task<2>| {
        let tactic = RandomTactic::new(made.replace(made.get() + 1));
        Feeler::builder(task).tactic(tactic).standard().build()
    };
    assert_eq!(
        check(0..50, make).unwrap_err().failure,
        Failure::Unrepeatable
    );
}
