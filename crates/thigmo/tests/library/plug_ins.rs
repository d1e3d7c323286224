//! A Feeler with plug-ins from outside keeps all that the default one has.

use crate::{places, room, simulate};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use thigmo::algorithms::feeler::FeelerBuilder;
use thigmo::{DynWorld, Memory, Options, PlannerBuilder, PlugIns, Prior, Run};

/// Adds nothing, and counts how often it is asked.
struct Counted(Arc<AtomicUsize>);

impl PlugIns for Counted {
    fn add_to<const N: usize>(&self, feeler: FeelerBuilder<N>) -> FeelerBuilder<N> {
        self.0.fetch_add(1, Ordering::Relaxed);
        feeler
    }
}

/// The run with plug-ins, which must be that of the default planner.
fn alike(mut options: Options, run: impl Fn(&Options) -> Run) -> Run {
    let (usual, asked) = (run(&options), Arc::new(AtomicUsize::new(0)));
    options.planner = PlannerBuilder::feeler_with("mine", Counted(asked.clone()));
    let own = run(&options);
    assert_eq!((own.planner(), asked.load(Ordering::Relaxed)), ("mine", 1));
    assert_eq!(places(own.route()), places(usual.route()));
    assert_eq!(own.warnings(), usual.warnings());
    own
}

#[test]
fn it_steers_by_the_prior() {
    let mut options = Options::default();
    options.prior = Some(Prior::new(DynWorld::new("map", room())));
    assert_eq!(
        alike(options, |it| simulate(it).unwrap())
            .summary()
            .contacts,
        0
    );
}

#[test]
fn it_steers_by_the_memory() {
    let twice = |options: &Options| {
        let mut options = options.clone();
        options.memory = Some(Memory::new());
        simulate(&options).unwrap();
        simulate(&options).unwrap()
    };
    let mut options = Options::default();
    let usual = twice(&options);
    options.planner = PlannerBuilder::feeler_with("mine", Counted(Arc::default()));
    assert_eq!(places(twice(&options).route()), places(usual.route()));
    assert!(usual.summary().contacts < simulate(&options).unwrap().summary().contacts);
}

#[cfg(feature = "arms")]
#[test]
fn it_has_the_tactic_of_an_arm() {
    let shelf = DynWorld::load("shelf", &Default::default()).unwrap();
    let problem = thigmo::Problem::new(thigmo::TaskKind::Navigate);
    let run = alike(Options::default(), |it| {
        shelf.simulate(&problem, it, &Default::default()).unwrap()
    });
    assert_eq!(run.summary().outcome, thigmo::Outcome::Reached);
}
