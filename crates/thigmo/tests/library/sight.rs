//! Robots that see.

use crate::{assert_confirmed, journal_of, journaled, places, remembering, size, task};
use std::fs;
use std::sync::Arc;
use thigmo::worlds::{Scene, Shape};
use thigmo::{Aabb, Answer, Driver, DynWorld, ErrorPattern, FeltMap, Finding, Memory, Options};
use thigmo::{Outcome, PictureFormat, Prior, Problem, Run, Scan, Simulation, TaskKind, View};
use thigmo::{Visitors, verify_journal};

/// A room with boxes, each given as its low and its high corner.
fn room(size: [f64; 2], boxes: &[[f64; 4]]) -> DynWorld {
    let shapes = boxes
        .iter()
        .map(|&[a, b, c, d]| Shape::Box(Aabb::new([a, b], [c, d])));
    let scene = Scene::new(Aabb::new([0.0, 0.0], size), shapes.collect()).unwrap();
    DynWorld::new::<2>("room", Arc::new(scene))
}

const WALL: [f64; 4] = [4.0, 0.0, 4.5, 4.0];
const DOOR: [f64; 4] = [4.0, 4.0, 4.5, 6.0];

fn walled(boxes: &[[f64; 4]]) -> DynWorld {
    room([10.0, 6.0], boxes)
}

/// A robot whose pose wanders, and whose lidar has every flaw.
fn lidar() -> Simulation {
    let mut robot = Simulation::default();
    (robot.lidar, robot.errors) = (Some(10.0), Some(ErrorPattern::Wander));
    robot
}

fn problem(kind: TaskKind, is_trusted: bool) -> Problem {
    let mut problem = Problem::from(&task());
    (problem.kind, problem.tolerance) = (kind, 0.03);
    problem.sight_error = is_trusted.then_some([0.02, 0.005]);
    problem
}

fn run(world: &DynWorld, problem: &Problem, options: &Options) -> Run {
    world.simulate(problem, options, &lidar()).unwrap()
}

#[test]
fn what_is_seen_steers_round_a_wall_and_proves_nothing_unless_it_is_trusted() {
    let errand = problem(TaskKind::Navigate, false);
    let open = run(&walled(&[WALL]), &errand, &Options::default());
    let summary = open.summary();
    assert_eq!((&summary.outcome, summary.contacts), (&Outcome::Reached, 0));
    assert!(
        summary.travel < 12.5 && summary.trusted.is_empty(),
        "{summary:?}"
    );

    let (_folder, path) = journal_of("");
    let shut = run(&walled(&[WALL, DOOR]), &errand, &journaled("feeler", &path));
    assert!(matches!(shut.summary().outcome, Outcome::Unreachable(_)));
    assert!(shut.summary().contacts > 10);
    assert_confirmed(&path);
}

#[test]
fn a_sealed_goal_is_known_from_across_the_room_and_the_verdict_needs_the_scans() {
    let (_folder, path) = journal_of("");
    let world = walled(&[WALL, DOOR]);
    let run = run(
        &world,
        &problem(TaskKind::Navigate, true),
        &journaled("feeler", &path),
    );
    let summary = run.summary();
    assert!(matches!(summary.outcome, Outcome::Unreachable(_)));
    assert_eq!(
        (summary.contacts, &summary.trusted[..]),
        (0, &["sight"][..])
    );
    assert!(summary.travel < 3.0, "{summary:?}");
    let found = verify_journal(&path).unwrap();
    assert_eq!(
        (found.finding, found.trusted),
        (Finding::Confirmed, vec!["sight"])
    );

    let journal = fs::read_to_string(&path).unwrap();
    let blind = journal
        .split_inclusive('\n')
        .filter(|line| !line.contains("\"saw\""));
    let (_folder, blind) = journal_of(String::from_iter(blind));
    assert_eq!(verify_journal(blind).unwrap().finding, Finding::Refuted);
}

#[test]
fn a_cover_touches_only_what_it_cannot_see() {
    let mut cover = problem(TaskKind::Cover, true);
    cover.tool_radius = Some(0.22);
    let glass = walled(&[[7.0, 2.0, 7.05, 4.0]]);
    let (_folder, path) = journal_of("");
    let world = walled(&[WALL]).with_unseen(glass).unwrap();
    let run = run(&world, &cover, &journaled("feeler", &path));
    assert_eq!(run.summary().outcome, Outcome::Covered);
    assert_confirmed(&path);
    let touches = Vec::from_iter(run.route().vertices().filter_map(|it| it.contact()));
    let on_glass = touches
        .iter()
        .filter(|it| (it[0] - 7.0).abs() < 0.1)
        .count();
    assert!(on_glass > 4 && touches.len() <= on_glass + 3, "{touches:?}");
    assert!(
        run.route()
            .seen()
            .all(|it| (it.point[0] - 7.0).abs() > 0.2 || !(1.0..5.0).contains(&it.point[1]))
    );
    let picture = String::from_utf8(run.picture(PictureFormat::Svg)).unwrap();
    assert!(picture.contains(">seen<") && picture.contains(">contact<"));
}

#[test]
fn passers_by_who_were_seen_cost_no_room() {
    let mut cover = problem(TaskKind::Cover, true);
    cover.changing = true;
    let world = walled(&[[4.0, 0.0, 4.5, 4.8]]);
    let alone = run(&world, &cover, &Options::default());
    let (mut robot, mut visitors) = (lidar(), Visitors::default());
    visitors.spacing = 30.0;
    robot.visitors = Some(visitors);
    let (_folder, path) = journal_of("");
    let busy = world
        .simulate(&cover, &journaled("feeler", &path), &robot)
        .unwrap();
    assert_eq!(busy.summary().outcome, Outcome::Covered);
    let [alone, busy] = [alone, busy].map(|run| run.summary().covered_area.unwrap());
    assert!(busy > 0.99 * alone, "{busy} of {alone}");
    assert_confirmed(&path);
}

/// The paper's case: the neck is wider than the body, and narrower than 2(r + ε).
#[test]
fn a_sensor_that_reaches_the_clearance_keeps_the_robot_out_of_a_neck() {
    let mut cover = Problem::new(TaskKind::Cover)
        .with_start([1.5, 1.5])
        .with_body(0.25, 0.25);
    cover.sight_error = Some([0.0, 0.0]);
    let mut myopic = Simulation::default();
    myopic.lidar = Some(0.5);
    let travel = |planner: &str, hall: f64, robot: &Simulation| {
        let world = room(
            [4.0 + hall, hall],
            &[
                [3.0, 0.0, 4.0, 1.15],
                [3.0, 1.85, 4.0, hall],
                [0.0, 3.0, 3.0, hall],
            ],
        );
        let run = world
            .simulate(&cover, &crate::with_planner(planner), robot)
            .unwrap();
        assert_eq!(run.summary().outcome, Outcome::Covered);
        run.summary().travel
    };
    for planner in ["boxes", "feeler"] {
        let [small, large] = [4.0, 16.0].map(|hall| travel(planner, hall, &myopic));
        assert!(
            (large - small).abs() < 0.01 * small,
            "{planner}: {small} and {large}"
        );
    }
    let [small, large] = [4.0, 16.0].map(|hall| travel("boxes", hall, &Simulation::default()));
    assert!(large > 5.0 * small, "by touch: {small} and {large}");
}

#[test]
fn a_run_that_sees_resumes_with_the_same_moves() {
    let (world, cover) = (walled(&[WALL]), problem(TaskKind::Cover, true));
    let whole = run(&world, &cover, &Options::default());
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    options.budget.moves = Some(whole.summary().moves / 2);
    assert!(matches!(
        run(&world, &cover, &options).summary().outcome,
        Outcome::Stopped(_)
    ));
    let resumed = run(&world, &cover, &journaled("feeler", &path));
    assert_eq!(places(resumed.route()), places(whole.route()));
    let replayed = Run::from_journal(&path).unwrap();
    assert!(
        replayed
            .route()
            .seen()
            .map(|it| it.point)
            .eq(whole.route().seen().map(|it| it.point))
    );
}

#[test]
fn a_trusted_wall_that_is_seen_to_have_gone_is_no_longer_trusted() {
    let mut options = Options::default();
    options.prior = Some(Prior::new(walled(&[[4.0, 0.0, 4.5, 6.0]])));
    options.trust_prior = true;
    let run = run(&walled(&[]), &problem(TaskKind::Navigate, true), &options);
    assert_eq!(run.summary().outcome, Outcome::Reached);
}

#[test]
fn a_memory_and_a_map_keep_what_was_seen_until_it_has_gone() {
    let (memory, errand) = (Memory::new(), problem(TaskKind::Navigate, true));
    let on_the_wall = || {
        let bumps = memory.recall::<2>().unwrap().bumps.into_iter();
        let points = bumps.filter_map(|it| it.contact);
        points
            .filter(|it| (it[0] - 4.0).abs() < 0.1 && (0.5..3.5).contains(&it[1]))
            .count()
    };
    let first = run(&walled(&[WALL]), &errand, &remembering(&memory));
    let (seen, points) = (on_the_wall(), size(&memory).0);
    assert!(first.summary().contacts == 0 && seen > 10, "{seen}");
    run(&walled(&[WALL]), &errand, &remembering(&memory));
    assert!(size(&memory).0 < points * 3 / 2);
    let blind = walled(&[WALL]).simulate(&errand, &remembering(&memory), &Simulation::default());
    assert_eq!(blind.unwrap().summary().contacts, 0);

    let (folder, _) = journal_of("");
    let saved = FeltMap::from(&first).save(folder.path().join("seen.csv"), &Default::default());
    assert_eq!(saved.unwrap().touches, first.route().seen().count());
    run(&walled(&[]), &errand, &remembering(&memory));
    assert!(on_the_wall() < seen / 2, "{} of {seen}", on_the_wall());
}

#[test]
fn beams_with_no_return_prove_nothing_and_a_malformed_scan_is_refused() {
    let task = problem(TaskKind::Navigate, true).task::<2>().unwrap();
    let mut driver = Driver::new(task, &Options::default()).unwrap();
    let here = Answer::arrived(driver.next_move().unwrap().unwrap());
    let scan = |reach, ranges: Vec<_>| View::from(Scan::new(0.0, 0.0175, reach, ranges));
    let mut stray = View::default();
    stray.seen.push(vec![1.0; 3]);
    for (view, fault) in [
        (
            scan(5.0, vec![Some(-1.0)]),
            "beam 0 of the scan has the range -1.0",
        ),
        (scan(5.0, vec![Some(f64::NAN)]), "has the range NaN"),
        (scan(0.0, vec![None]), "the reach above 0"),
        (
            scan(5.0, vec![None; 8193]),
            "has 8193 beams, and the most is 8192",
        ),
        (stray, "has 3 coordinates, but the dimension is 2"),
    ] {
        let refusal = driver.observe_seeing(&here, &view).unwrap_err().to_string();
        assert!(refusal.contains(fault), "{refusal}");
    }
    let nothing = [None, Some(0.0)].repeat(180);
    driver.observe_seeing(&here, &scan(1.0, nothing)).unwrap();
    assert_eq!(driver.next_move().unwrap(), task.target());
}

#[test]
fn a_sensor_that_cannot_serve_is_refused_or_warned_of() {
    let (world, mut errand) = (walled(&[WALL]), problem(TaskKind::Navigate, true));
    let mut robot = lidar();
    robot.lidar = Some(0.25);
    let refusal = world
        .simulate(&errand, &Options::default(), &robot)
        .unwrap_err();
    assert!(refusal.to_string().contains("the lidar's range is 0.25"));
    errand.sight_error = Some([0.3, 0.0]);
    let blurred = run(&world, &errand, &Options::default());
    assert!(
        blurred.warnings()[0].contains("so it only steers") && blurred.summary().trusted.is_empty()
    );
}

#[test]
fn points_are_seen_in_space_too() {
    let world = DynWorld::generate(
        thigmo::worlds::Kind::SealedTarget,
        3,
        &thigmo::worlds::Recipe::new(task().body(), 1),
    )
    .unwrap();
    let mut errand = Problem::new(TaskKind::Navigate);
    let felt = world
        .simulate(&errand, &Options::default(), &Simulation::default())
        .unwrap();
    (errand.sight_error, errand.tolerance) = (Some([0.01, 0.0]), 0.01);
    let (_folder, path) = journal_of("");
    let seen = run(&world, &errand, &journaled("feeler", &path));
    assert!(matches!(seen.summary().outcome, Outcome::Unreachable(_)));
    assert!(
        seen.summary().contacts * 4 < felt.summary().contacts,
        "{:?}",
        seen.summary()
    );
    assert_confirmed(&path);
}

#[test]
#[cfg(feature = "zones")]
fn a_stored_journal_and_memory_with_sight_open() {
    let (_folder, path) = journal_of(include_str!("../fixtures/journal-format-2.jsonl"));
    assert_confirmed(&path);
    let run = Run::from_journal(&path).unwrap();
    let summary = run.summary();
    assert_eq!((run.route().seen().count(), summary.moves), (158, 12));
    assert_eq!(
        (&*summary.areas[0].name, summary.outings),
        ("study", Some(1))
    );
    let (_folder, path) = journal_of(include_bytes!("../fixtures/format-1-with-sight.memory"));
    assert_eq!(size(&Memory::read(&path).unwrap()).0, 158);
}
