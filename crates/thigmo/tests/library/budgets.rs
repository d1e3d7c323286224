use crate::{robot, task, with_planner};
use thigmo::{Answer, Budget, Cause, Driver, Options, Planner, Run, Setting, Step, Watcher};

fn run_within(limit: impl Fn(&mut Budget)) -> Run {
    let mut options = with_planner("boxes");
    limit(&mut options.budget);
    let mut driver = Driver::new(task(), &options).unwrap();
    driver.drive(&mut robot()).unwrap();
    driver.finish()
}

#[test]
fn each_budget_stops_the_run_with_its_cause() {
    let moves = run_within(|budget| budget.moves = Some(7));
    assert_eq!(
        (moves.summary().moves, moves.route().vertices().count()),
        (7, 8)
    );
    let travel = run_within(|budget| budget.travel = Some(5.0));
    assert!((4.8..=5.0).contains(&travel.summary().travel));
    let seconds = run_within(|budget| budget.seconds = Some(0.0));
    let memory = run_within(|budget| budget.memory_mib = 0.001);
    for (run, cause, setting) in [
        (moves, Cause::MoveBudget, "max_moves"),
        (travel, Cause::TravelBudget, "max_travel"),
        (seconds, Cause::TimeBudget, "max_seconds"),
        (memory, Cause::MemoryBudget, "max_memory"),
    ] {
        let summary = run.summary().naming(|one: Setting| one.name().to_owned());
        assert_eq!(
            (summary.outcome.name(), summary.cause),
            ("stopped", Some(cause))
        );
        assert!(
            summary
                .outcome
                .reason()
                .unwrap()
                .ends_with(&format!("; raise {setting}"))
        );
    }
}

#[test]
fn a_budget_that_just_suffices_does_not_stop_the_run() {
    let free = run_within(|_| ()).summary().moves;
    assert_eq!(
        run_within(|budget| budget.moves = Some(free))
            .summary()
            .outcome
            .name(),
        "reached"
    );
}

#[test]
fn a_limit_that_is_no_number_is_refused() {
    let mut options = Options::default();
    options.budget.seconds = Some(f64::NAN);
    assert!(Driver::new(task(), &options).is_err());
}

struct Brooding;

impl Planner<2> for Brooding {
    fn next_step(&mut self) -> Step<2> {
        Step::Think
    }

    fn observe(&mut self, _: &Answer<2>) {}
}

#[test]
fn a_watcher_interrupts_a_planner_that_thinks_for_ever() {
    let mut options = Options::default();
    options.watcher = Some(Watcher::new(|_| false));
    let mut driver = Driver::with_planner(task(), &options, |_| Brooding).unwrap();
    assert_eq!(driver.next_move(), Ok(None));
    assert_eq!(driver.summary().outcome.reason(), Some("interrupted"));
    assert_eq!(driver.summary().cause, Some(Cause::Interrupted));
}
