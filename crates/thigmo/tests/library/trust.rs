//! A prior whose solids count in the verdict.

use crate::{assert_confirmed, journal_of, places, room, task, with_planner, write_ros_map};
use std::fs;
use std::sync::Arc;
use tempfile::TempDir;
use thigmo::worlds::{Scene, Shape};
use thigmo::{Aabb, Cause, Driver, DynWorld, Finding, Options, Outcome, Prior, Problem, Run};
use thigmo::{TaskKind, verify_journal};

/// The wall of [`room`], and one that closes the way round it.
const WALL: [[f64; 2]; 2] = [[4.0, 0.0], [4.5, 4.0]];
const DOOR: [[f64; 2]; 2] = [[4.0, 4.0], [4.5, 6.0]];

fn world_of(boxes: &[[[f64; 2]; 2]]) -> DynWorld {
    let shapes = boxes
        .iter()
        .map(|&[min, max]| Shape::Box(Aabb::new(min, max)));
    let scene = Scene::new(room().bounds(), shapes.collect()).unwrap();
    DynWorld::new("plan", Arc::new(scene))
}

fn trusting(boxes: &[[[f64; 2]; 2]]) -> Options {
    let mut options = Options::default();
    (options.prior, options.trust_prior) = (Some(Prior::new(world_of(boxes))), true);
    options
}

fn problem(kind: TaskKind) -> Problem {
    let mut problem = Problem::from(&task());
    problem.kind = kind;
    problem
}

/// A run that the verifier confirms.
#[track_caller]
fn run_in(world: &DynWorld, problem: &Problem, options: &Options) -> Run {
    let ((_folder, path), mut options) = (journal_of(""), options.clone());
    options.journal = Some(path.clone());
    let run = world.simulate(problem, &options, &Default::default());
    assert_confirmed(&path);
    run.unwrap()
}

#[track_caller]
fn run(problem: &Problem, options: &Options) -> Run {
    run_in(&world_of(&[WALL]), problem, options)
}

#[test]
fn a_true_map_spares_every_touch_in_each_task() {
    for kind in [TaskKind::Navigate, TaskKind::Search, TaskKind::Cover] {
        for changing in [false, true] {
            let mut problem = problem(kind);
            problem.changing = changing;
            let run = run(&problem, &trusting(&[WALL]));
            let summary = run.summary();
            assert!(matches!(
                summary.outcome,
                Outcome::Reached | Outcome::Covered
            ));
            assert_eq!((summary.contacts, &*summary.trusted), (0, &["prior"][..]));
        }
    }
}

#[test]
fn only_surprises_are_touched() {
    let run = run(&problem(TaskKind::Cover), &trusting(&[]));
    let touches = Vec::from_iter(run.route().vertices().filter(|it| it.blocked()));
    assert!(!touches.is_empty());
    assert!(touches.iter().all(|it| (3.7..4.8).contains(&it.at()[0])));
}

#[test]
fn a_cover_runs_close_to_mapped_walls_and_into_narrow_places() {
    // The gap beside the wall has room for r, and not for r + ε.
    let narrow = [[[4.0, 0.0], [4.5, 5.3]]];
    let run = run_in(
        &world_of(&narrow),
        &problem(TaskKind::Cover),
        &trusting(&narrow),
    );
    let xs = Vec::from_iter(places(run.route()).into_iter().map(|it| it[0]));
    assert_eq!(run.summary().contacts, 0);
    assert!(xs.iter().any(|&x| x < 0.4) && xs.iter().any(|&x| x > 9.6));
}

#[test]
fn a_mapped_wall_decides_only_if_it_is_trusted() {
    let mut options = trusting(&[WALL, DOOR]);
    let shut = run(&problem(TaskKind::Navigate), &options);
    assert_eq!(
        (shut.summary().cause, shut.summary().contacts),
        (Some(Cause::NoPath), 0)
    );
    options.trust_prior = false;
    let summary = run(&problem(TaskKind::Navigate), &options)
        .summary()
        .clone();
    assert_eq!(
        (summary.outcome, summary.trusted),
        (Outcome::Reached, Vec::new())
    );
    let before_a_move = |options: &Options| {
        let mut driver = Driver::new(task(), options).unwrap();
        driver.next_move().unwrap();
        driver.summary().warnings
    };
    assert!(shut.warnings().is_empty());
    assert!(before_a_move(&options)[0].contains("the prior shows no way"));
    options.prior = trusting(&[WALL]).prior;
    assert!(before_a_move(&options).is_empty());
}

#[test]
fn either_end_may_be_against_a_mapped_wall_or_a_little_inside() {
    // The second map has the wall 0.1 nearer, and the third has a slot round the robot.
    let slot = [WALL, [[3.0, 0.0], [4.0, 0.7]], [[3.0, 1.3], [4.0, 2.0]]];
    let (plain, nearer) = (&[WALL][..], &[[[3.9, 0.0], [4.5, 4.0]]][..]);
    for (truth, map) in [(plain, plain), (plain, nearer), (&slot, &slot)] {
        let run = |problem: &Problem| run_in(&world_of(truth), problem, &trusting(map));
        let beside = [3.75, 1.0];
        let cover = run(&problem(TaskKind::Cover).with_start(beside));
        assert!(cover.summary().covered_area > Some(50.0), "{map:?}");
        assert!(cover.warnings().is_empty(), "{:?}", cover.warnings());
        let nav = problem(TaskKind::Navigate);
        for nav in [nav.clone().with_start(beside), nav.with_target(beside)] {
            assert_eq!(run(&nav).summary().outcome, Outcome::Reached);
        }
    }
}

#[test]
fn a_wall_that_the_robot_is_in_loses_its_trust_with_all_that_joins_it() {
    let ghost = [[[0.5, 0.5], [1.5, 1.5]], [[1.5, 0.5], [3.0, 3.0]], WALL];
    let run = run(&problem(TaskKind::Cover), &trusting(&ghost));
    assert!(run.warnings()[0].contains("wall at 1.00,1.00"));
    assert!(run.summary().covered_area > Some(55.0));
    assert_eq!(run.summary().contacts, 0);
}

#[test]
fn the_verifier_trusts_no_wall_that_was_passed_through() {
    let ((_folder, path), mut options) = (journal_of(""), trusting(&[WALL, DOOR]));
    options.journal = Some(path.clone());
    crate::simulate(&options).unwrap();
    assert_eq!(verify_journal(&path).unwrap().trusted, ["prior"]);
    let text = fs::read_to_string(&path).unwrap();
    let (head, end) = text.trim_end().rsplit_once('\n').unwrap();
    let legs = [[1, 5], [6, 5], [1, 5], [1, 1]]
        .map(|at| format!("{{\"move\":{at:?}}}\n{{\"at\":{at:?},\"blocked\":false}}\n"));
    fs::write(&path, format!("{head}\n{}{end}\n", legs.concat())).unwrap();
    let found = verify_journal(&path).unwrap();
    assert_eq!(
        (found.finding, found.objection),
        (Finding::Refuted, Some("way_open"))
    );
    // Nor does a planner that takes over those moves.
    fs::write(&path, format!("{head}\n{}", legs.concat())).unwrap();
    assert_eq!(
        crate::simulate(&options).unwrap().summary().outcome,
        Outcome::Reached
    );
}

#[test]
fn neither_unknown_cells_nor_the_border_of_an_image_are_trusted() {
    let (folder, mut options) = (TempDir::new().unwrap(), trusting(&[]));
    let map = write_ros_map(folder.path(), 0.0);
    options.open_prior(map, &Default::default()).unwrap();
    let hall = Scene::new(Aabb::new([0.0, 0.0], [14.0, 6.0]), Vec::new()).unwrap();
    let hall = DynWorld::new("hall", Arc::new(hall));
    for target in [[9.0, 5.0], [13.0, 1.0]] {
        let run = run_in(
            &hall,
            &problem(TaskKind::Navigate).with_target(target),
            &options,
        );
        assert_eq!(run.summary().outcome, Outcome::Reached);
    }
}

#[test]
fn a_zone_holds_beside_it() {
    let mut options = trusting(&[WALL]);
    let bed = [[6.0, 2.0], [8.0, 2.0], [8.0, 4.0], [6.0, 4.0]];
    let bed = thigmo::Area::new(thigmo::AreaKind::KeepOut, bed);
    options.zone = Some(thigmo::Zone::builder(None).area(bed).build().unwrap());
    let run = run(&problem(TaskKind::Cover), &options);
    assert_eq!(
        (&run.summary().outcome, run.summary().contacts),
        (&Outcome::Covered, 0)
    );
}

#[test]
fn a_resumed_run_keeps_its_trust_and_its_prior() {
    let (cover, world) = (problem(TaskKind::Cover), world_of(&[WALL]));
    let simulate = |options: &Options| world.simulate(&cover, options, &Default::default());
    let ((_folder, path), mut options) = (journal_of(""), trusting(&[]));
    let unbroken = simulate(&options).unwrap();
    (options.journal, options.budget.moves) = (Some(path.clone()), Some(20));
    simulate(&options).unwrap();
    // The releases that know no trust refuse this format.
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .contains(r#""format":2,"#)
    );
    for mut later in [trusting(&[WALL, DOOR]), Options::default()] {
        later.journal = Some(path.clone());
        let resumed = simulate(&later).unwrap();
        assert_eq!(places(resumed.route()), places(unbroken.route()));
        assert_eq!(resumed.summary().trusted, ["prior"]);
    }
    assert_confirmed(&path);
    assert_eq!(
        Run::from_journal(&path).unwrap().summary().trusted,
        ["prior"]
    );
    let refusal = simulate(&crate::journaled("boxes", &path)).unwrap_err();
    assert!(
        refusal.to_string().contains("trusts its prior"),
        "{refusal}"
    );

    let text = fs::read_to_string(&path).unwrap();
    let lines = Vec::from_iter(text.lines().filter(|line| !line.contains("zlib")));
    fs::write(&path, lines.join("\n")).unwrap();
    let error = verify_journal(&path).unwrap_err().to_string();
    assert!(error.contains("copy of the prior is missing"), "{error}");
    options.prior = trusting(&[DOOR]).prior;
    let refusal = simulate(&options).unwrap_err().to_string();
    assert!(refusal.contains("trusts another prior"), "{refusal}");
}

#[test]
fn trust_that_cannot_be_given_is_refused() {
    let refusal = |options: &Options| Driver::new(task(), options).unwrap_err().to_string();
    let mut options = trusting(&[WALL]);
    options.planner = with_planner("dstar-lite").planner;
    assert!(refusal(&options).contains("choose `feeler`"));
    (options.planner, options.prior) = Default::default();
    assert!(refusal(&options).contains("no prior to trust"));

    let ((_folder, path), mut options) = (journal_of(""), trusting(&[WALL]));
    (options.journal, options.trust_prior) = (Some(path.clone()), false);
    crate::simulate(&options).unwrap();
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .contains(r#""format":1,"#)
    );
    options.trust_prior = true;
    assert!(refusal(&options).contains("did not trust its prior"));
}
