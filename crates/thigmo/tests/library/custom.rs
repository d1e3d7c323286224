//! A planner from another crate goes wherever a built-in one does.

use crate::{places, simulate, task, with_planner};
use thigmo::algorithms::boxes::Boxes;
use thigmo::bench::{Benchmark, Row};
use thigmo::{DynDriver, Error, Options, Planner, PlannerBuilder, PlannerFactory, Problem};
use thigmo::{Storage, Task, TaskKind, Watcher, adversary};

/// Makes plain Boxes, so that every figure can be held against the built-in one's.
struct Twin;

impl PlannerFactory for Twin {
    fn build<const N: usize>(&self, task: &Task<N>) -> Result<Box<dyn Planner<N>>, Error> {
        Ok(Box::new(Boxes::new(task)))
    }
}

fn twin() -> PlannerBuilder {
    PlannerBuilder::custom("twin", Twin)
}

fn with(planner: PlannerBuilder) -> Options {
    let mut options = Options::default();
    options.planner = planner;
    options
}

#[test]
fn it_is_simulated_and_meets_the_adversary() {
    let (own, built_in) = (with(twin()), with_planner("boxes"));
    let [run, expected] = [&own, &built_in].map(|options| simulate(options).unwrap());
    assert_eq!(
        (run.planner(), places(run.route())),
        ("twin", places(expected.route()))
    );

    let problem = Problem::new(TaskKind::Navigate).with_body(1.0, 0.5);
    let duel = |options| adversary(2, 6.0, &problem, options, &Default::default()).unwrap();
    assert_eq!(places(duel(&own).route()), places(duel(&built_in).route()));
}

#[test]
fn it_is_driven_in_the_dimensions_that_it_is_made_for() {
    let flat = with(PlannerBuilder::custom_in("flat", |task: &Task<2>| {
        Ok(Boxes::new(task))
    }));
    let solid = Problem::new(TaskKind::Cover)
        .with_start([0.0; 5])
        .with_body(1.0, 0.5);
    let first_move =
        |problem: &Problem, options: &Options| DynDriver::new(problem, options)?.next_move();
    let (plane, built_in) = (Problem::from(&task()), with_planner("boxes"));
    assert_eq!(first_move(&plane, &flat), first_move(&plane, &built_in));
    assert_eq!(
        first_move(&solid, &with(twin())),
        first_move(&solid, &built_in)
    );
    assert!(
        first_move(&solid, &flat)
            .unwrap_err()
            .to_string()
            .contains("dimension 5")
    );
}

#[test]
fn its_builder_is_a_value_like_any_other() {
    let builder = twin();
    assert_eq!(builder.clone(), builder);
    assert_ne!(twin(), builder);
    assert!(builder.storage(Storage::Sparse).build(&task()).is_err());
}

#[test]
fn it_gets_the_rows_and_the_comparison_of_a_benchmark() {
    let folder = tempfile::tempdir().unwrap();
    let mut benchmark = Benchmark::new(["balls"], ["boxes".parse().unwrap(), twin()]);
    (benchmark.seeds, benchmark.output) = (2, Some(folder.path().join("rows.csv")));
    let results = benchmark.run(&|_| {}).unwrap();
    let figures = |row: &Row| (row.case, row.outcome.clone(), row.travel, row.contacts);
    assert_eq!(results.rows.len(), 4);
    for pair in results.rows.chunks(2) {
        assert_eq!(
            (&*pair[1].planner, figures(&pair[1])),
            ("twin", figures(&pair[0]))
        );
    }
    let table = results.comparison().unwrap().table();
    assert!(
        table.contains("| twin") && table.contains("(1.00x)"),
        "{table}"
    );

    // The rows on file are kept, and an interrupted run leaves none.
    (benchmark.seeds, benchmark.watcher) = (3, Some(Watcher::new(|_| false)));
    let interrupted = benchmark.run(&|_| {}).unwrap();
    assert!(interrupted.comparison().is_none());
    assert_eq!((interrupted.rows, interrupted.runs), (results.rows, 6));

    benchmark.planners.push(twin());
    assert!(
        benchmark
            .run(&|_| {})
            .unwrap_err()
            .to_string()
            .contains("rename")
    );
}
