//! A battery, a robot that is carried, areas by name, and goals that are near enough.
#![cfg(feature = "zones")]

use crate::{assert_confirmed, journal_of, journaled, places, room, task, with_planner};
use thigmo::worlds::SimulatedRobot;
use thigmo::{Answer, Area, AreaKind, Cause, Driver, DynWorld, ErrorPattern, Finding, Options};
use thigmo::{
    Outcome, Point, Prior, Problem, Robot, Run, Simulation, TaskKind, Zone, verify_journal,
};

fn world() -> DynWorld {
    DynWorld::new("room", room())
}

fn problem(kind: TaskKind, range: Option<f64>) -> Problem {
    let mut problem = Problem::from(&task());
    (problem.kind, problem.tolerance, problem.range) = (kind, 0.03, range);
    problem.tool_radius = (kind == TaskKind::Cover).then_some(0.22);
    problem
}

fn run(problem: &Problem, options: &Options) -> Run {
    let mut robot = Simulation::default();
    robot.errors = Some(ErrorPattern::Wander);
    world().simulate(problem, options, &robot).unwrap()
}

/// The travel between each two visits to `dock`.
fn outings(run: &Run, dock: [f64; 2]) -> Vec<f64> {
    let route = Vec::from_iter(places(run.route()).iter().map(|it| Point([it[0], it[1]])));
    let mut outings = vec![0.0];
    for leg in route.windows(2) {
        *outings.last_mut().unwrap() += leg[0].distance(leg[1]);
        outings.extend((leg[1].distance(Point(dock)) < 0.1).then_some(0.0));
    }
    outings
}

#[test]
fn the_robot_is_back_at_its_dock_in_time_and_goes_on_where_it_left_off() {
    for (kind, dock) in [
        (TaskKind::Cover, [1.0, 1.0]),
        (TaskKind::Cover, [3.0, 5.0]),
        (TaskKind::Search, [1.0, 1.0]),
    ] {
        let free = run(&problem(kind, None), &Options::default());
        let (mut job, (_folder, path)) = (problem(kind, Some(70.0)), journal_of(""));
        job.dock = Some(dock.to_vec());
        let charged = run(&job, &journaled("feeler", &path));
        let summary = charged.summary();
        assert_eq!(summary.outcome, free.summary().outcome);
        assert!(
            outings(&charged, dock).iter().all(|&it| it <= 70.0),
            "{:?}",
            outings(&charged, dock)
        );
        assert!(
            summary.outings > Some(1) && summary.travel < 1.7 * free.summary().travel,
            "{summary:?}"
        );
        assert_eq!(
            Run::from_journal(&path).unwrap().summary().outings,
            summary.outings
        );
        assert_confirmed(&path);
    }
}

#[test]
fn a_restart_loses_no_charge() {
    let job = problem(TaskKind::Cover, Some(70.0));
    let whole = run(&job, &Options::default());
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    options.budget.travel = Some(130.0);
    assert_eq!(
        run(&job, &options).summary().cause,
        Some(Cause::TravelBudget)
    );
    assert_eq!(
        places(run(&job, &journaled("feeler", &path)).route()),
        places(whole.route())
    );
}

#[test]
fn ground_that_no_charge_reaches_is_named_and_the_rest_is_done() {
    for kind in [TaskKind::Cover, TaskKind::Navigate] {
        let short = run(&problem(kind, Some(22.0)), &Options::default());
        let summary = short.summary();
        assert_eq!(summary.cause, Some(Cause::OutOfRange), "{summary:?}");
        assert!(
            summary
                .outcome
                .reason()
                .unwrap()
                .starts_with("no charge lasts for the ground at")
        );
        let outings = outings(&short, [1.0, 1.0]);
        assert!(
            outings.iter().all(|&it| it <= 22.0) && outings.last() == Some(&0.0),
            "{outings:?}"
        );
        assert!(
            summary.covered_area.is_none_or(|area| area > 25.0),
            "{summary:?}"
        );
    }
}

#[test]
fn the_batterys_own_word_replaces_the_count() {
    let job = problem(TaskKind::Cover, Some(1000.0)).task::<2>().unwrap();
    let (mut driver, mut robot) = (
        Driver::new(job, &Options::default()).unwrap(),
        SimulatedRobot::new(room(), &job).unwrap(),
    );
    let (mut left, mut charges) = (100.0, 0);
    while let Some(goal) = driver.next_move().unwrap() {
        let from = robot.position();
        let mut answer = robot.move_towards(goal).unwrap();
        left -= from.distance(answer.at);
        assert!(left > 0.0);
        if driver.is_docking() && !answer.blocked {
            (left, charges) = (100.0, charges + 1);
        }
        answer.range = Some(left);
        driver.observe(&answer).unwrap();
    }
    assert!(driver.outcome() == Some(&Outcome::Covered) && charges > 2);
}

#[test]
fn a_robot_that_is_carried_keeps_what_it_has_swept() {
    let job = problem(TaskKind::Cover, None).task::<2>().unwrap();
    let cover = |landing: Option<[f64; 2]>| {
        let (_folder, path) = journal_of("");
        let (mut driver, mut robot) = (
            Driver::new(job, &journaled("feeler", &path)).unwrap(),
            SimulatedRobot::new(room(), &job).unwrap(),
        );
        while let Some(goal) = driver.next_move().unwrap() {
            let mut answer = robot.move_towards(goal).unwrap();
            if let Some(place) = landing.filter(|_| driver.progress().moves == 150) {
                robot =
                    SimulatedRobot::new(room(), &thigmo::Task::cover(place, job.body()).unwrap())
                        .unwrap();
                answer = Answer::carried(place);
            }
            driver.observe(&answer).unwrap();
        }
        let summary = driver.finish().summary().clone();
        assert_eq!(summary.outcome, Outcome::Covered);
        assert_confirmed(&path);
        summary.travel
    };
    let alone = cover(None);
    for landing in [[1.0, 1.0], [8.0, 3.0]] {
        let carried = cover(Some(landing));
        assert!(carried < alone + 30.0, "{carried} against {alone}");
    }
}

/// The two sides of the wall, each reaching past the outer wall, as drawn rooms do.
fn flat() -> Zone {
    let area = |kind, name: &str, [left, right]: [f64; 2]| {
        let mut area = Area::new(
            kind,
            [[left, -1.0], [right, -1.0], [right, 7.0], [left, 7.0]],
        );
        area.name = Some(name.to_owned());
        area
    };
    let areas = [
        area(AreaKind::Cover, "hall", [-1.0, 2.0]),
        area(AreaKind::Cover, "study", [8.0, 11.0]),
        area(AreaKind::Cross, "way", [2.0, 8.0]),
    ];
    areas
        .into_iter()
        .fold(Zone::builder(None), |zone, area| zone.area(area))
        .build()
        .unwrap()
}

#[test]
fn areas_are_covered_in_the_order_given_with_no_tour_of_the_house() {
    for is_trusted in [false, true] {
        let (_folder, path) = journal_of("");
        let mut options = journaled("feeler", &path);
        options.zone = Some(flat().with_areas(["study", "hall"]).unwrap());
        (options.prior, options.trust_prior) =
            (is_trusted.then(|| Prior::new(world())), is_trusted);
        let both = run(&problem(TaskKind::Cover, None), &options);
        let summary = both.summary();
        assert_eq!(summary.outcome, Outcome::Covered, "{summary:?}");
        assert_eq!(
            Vec::from_iter(summary.areas.iter().map(|it| &it.name)),
            ["study", "hall"]
        );
        assert!(
            summary
                .areas
                .iter()
                .all(|it| (10.5..12.0).contains(&it.covered_area) && it.zone_area == 24.0),
            "{summary:?}"
        );
        let route = places(both.route());
        let last_in_the_study = route.iter().rposition(|it| it[0] > 8.0).unwrap();
        let in_the_hall = route[..last_in_the_study].iter().filter(|it| it[0] < 2.0);
        assert!(in_the_hall.count() < 6, "it has begun with the hall");
        assert!(
            route
                .iter()
                .all(|it| !(4.8..5.6).contains(&it[0]) || it[1] < 5.6),
            "it has followed the far wall"
        );
        assert_confirmed(&path);
        assert_eq!(
            Run::from_journal(&path).unwrap().summary().areas,
            summary.areas
        );
    }
}

#[test]
fn near_enough_is_reached_even_from_the_other_side_and_too_far_is_proved() {
    // The target is in the wall, and nearer to its far side.
    for (within, outcome) in [(0.7, "reached"), (0.45, "reached"), (0.1, "unreachable")] {
        let mut errand = problem(TaskKind::Navigate, None).with_target([4.45, 1.0]);
        (errand.within, errand.clearance) = (Some(within), Some(0.15));
        let (_folder, path) = journal_of("");
        let run = run(&errand, &journaled("feeler", &path));
        assert_eq!(run.summary().outcome.name(), outcome);
        let end = places(run.route()).pop().unwrap();
        assert!(
            outcome == "unreachable"
                || Point([end[0], end[1]]).distance(Point([4.45, 1.0])) <= within
        );
        assert_confirmed(&path);
    }
    let (_folder, path) = journal_of("");
    run(
        &problem(TaskKind::Navigate, None).with_target([4.1, 1.0]),
        &journaled("feeler", &path),
    );
    let journal = std::fs::read_to_string(&path).unwrap();
    let (_folder, lax) =
        journal_of(journal.replacen("\"planner\"", "\"within\":2.0,\"planner\"", 1));
    assert_eq!(verify_journal(lax).unwrap().finding, Finding::Refuted);
}

#[test]
fn each_refusal_names_the_remedy() {
    let refusal = |problem: &Problem, options: &Options| {
        world()
            .simulate(problem, options, &Simulation::default())
            .unwrap_err()
            .to_string()
    };
    let (cover, usual) = (|range| problem(TaskKind::Cover, range), Options::default());
    assert!(
        refusal(&cover(Some(1.0)), &usual)
            .contains("too short to leave the dock and come back; give a length of at least 8.00")
    );
    assert!(
        refusal(&cover(Some(99.0)), &with_planner("boxes"))
            .contains("only the planner `feeler` takes a range")
    );
    let mut near = cover(None);
    near.within = Some(1.0);
    assert!(refusal(&near, &usual).contains("only navigation takes"));
    let unknown = flat().with_areas(["way"]).unwrap_err().to_string();
    assert_eq!(
        unknown,
        r#"the zone has no area "way" to cover; choose from "hall", "study""#
    );
}

#[test]
fn without_a_tool_people_are_shown_no_more_than_the_floor() {
    let mut cover = problem(TaskKind::Cover, None);
    cover.tool_radius = None;
    let summary = run(&cover, &Options::default()).summary().clone();
    assert!(
        summary.covered_area > Some(58.0) && summary.swept_area.is_some_and(|it| it < 58.0),
        "{summary:?}"
    );
}
