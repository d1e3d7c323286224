//! Laps, arcs, an overhang, transits, and the dock of a map.
#![cfg(feature = "zones")]

use crate::{assert_confirmed, journal_of, journaled, places};
use std::sync::Arc;
use thigmo::worlds::{Scene, Shape};
use thigmo::{Aabb, AreaKind, DynWorld, Options, Outcome, Point, Problem, Run, TaskKind, Zone};

/// A lawn with a bed, and a dock just outside.
const GARDEN: &str = r#"{"type": "FeatureCollection", "features": [
  {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [12, 0], [12, 8], [0, 8]]]}},
  {"type": "Feature", "properties": {"type": "exclusion"}, "geometry": {"type": "Polygon", "coordinates": [[[11, 7], [12, 7], [12, 8], [11, 8]]]}},
  {"type": "Feature", "properties": {"type": "docking_station"}, "geometry": {"type": "Point", "coordinates": [-0.3, 4]}}]}"#;

fn garden() -> Zone {
    Zone::builder(None)
        .geojson("garden", GARDEN, AreaKind::Cover)
        .unwrap()
        .build()
        .unwrap()
}

fn mower() -> Problem {
    let mut problem = Problem::new(TaskKind::Cover)
        .with_start([2.0, 2.0])
        .with_body(0.3, 0.1);
    (problem.tolerance, problem.tool_radius) = (0.01, Some(0.2));
    problem
}

/// Mows `zone`, with these boxes on it, and gives the journal too.
fn mow(problem: &Problem, zone: Zone, boxes: &[Aabb<2>]) -> (Run, String) {
    let scene = Scene::new(
        Aabb::new([-9.0, -9.0], [20.0, 20.0]),
        boxes.iter().map(|&it| Shape::Box(it)).collect(),
    );
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    options.zone = Some(zone);
    let run = DynWorld::new::<2>("ground", Arc::new(scene.unwrap()))
        .simulate(problem, &options, &Default::default())
        .unwrap();
    assert_eq!(run.summary().outcome, Outcome::Covered);
    assert_confirmed(&path);
    (run, std::fs::read_to_string(path).unwrap())
}

/// The radians turned at corners that are no part of an arc of this `radius`, away from `surprise`.
fn pivoting(run: &Run, radius: f64, surprise: &Aabb<2>) -> f64 {
    let mut route = Vec::from_iter(places(run.route()).iter().map(|it| Point([it[0], it[1]])));
    route.dedup();
    let pivots = route
        .windows(3)
        .filter(|it| surprise.distance(it[1]) > 1.0)
        .map(|it| {
            let (before, after) = (it[1] - it[0], it[2] - it[1]);
            let angle = (before.dot(after) / before.norm() / after.norm())
                .clamp(-1.0, 1.0)
                .acos();
            let is_round = angle < 0.264 && before.norm().min(after.norm()) > 0.9 * radius * angle;
            if is_round { 0.0 } else { angle }
        });
    pivots.sum()
}

#[test]
fn laps_come_first_and_turns_are_round_even_after_a_surprise() {
    let (mut problem, stone) = (mower(), Aabb::new([5.0, 3.5], [5.6, 4.1]));
    let (plain, _) = mow(&problem, garden(), &[stone]);
    (problem.laps, problem.turn_radius) = (Some(3.0), Some(0.5));
    let (round, _) = mow(&problem, garden(), &[stone]);
    let [plain_pivots, pivots] = [&plain, &round].map(|run| pivoting(run, 0.5, &stone));
    assert!(
        pivots < 45.0 && pivots < plain_pivots / 1.5,
        "{pivots} against {plain_pivots}"
    );
    assert!(round.summary().contacts > 0 && round.summary().travel < 1.4 * plain.summary().travel);
    let mut before_the_stone = round.route().vertices().take_while(|it| !it.blocked());
    let corners = before_the_stone.by_ref().filter(|it| {
        it.at()[0] > 10.5 && it.at()[1] < 1.3 && (12.0 - it.at()[0] - it.at()[1]).abs() < 1e-3
    });
    assert_eq!(corners.count(), 3);
}

#[test]
fn verifying_measures_the_laps_and_the_pivots() {
    let mut problem = mower();
    (problem.laps, problem.turn_radius) = (Some(3.0), Some(0.5));
    let (run, journal) = mow(&problem, garden(), &[]);
    let measured = |journal: &str| {
        let (_folder, path) = journal_of(journal);
        let found = thigmo::verify_journal(path).unwrap();
        (found.lapped.unwrap(), found.pivots.unwrap())
    };
    let (lapped, pivots) = measured(&journal);
    assert!(
        lapped > 0.98 && pivots < run.summary().moves / 10,
        "{lapped}, {pivots}"
    );
    let stricter = journal
        .replace(r#""laps":3.0"#, r#""laps":5.0"#)
        .replace(r#""turn_radius":0.5"#, r#""turn_radius":1.0"#);
    let (lapped, pivots) = measured(&stricter);
    assert!(
        lapped < 0.8 && pivots > run.summary().moves / 2,
        "{lapped}, {pivots}"
    );
}

#[test]
fn an_overhang_reaches_the_outline_but_never_a_keep_out() {
    let (within, _) = mow(&mower(), garden(), &[]);
    let (over, _) = mow(&mower(), garden().with_overhang(0.3).unwrap(), &[]);
    assert!(within.summary().covered_area < Some(90.0) && over.summary().covered_area > Some(94.0));
    let (bed, lawn) = (
        Aabb::new([11.0, 7.0], [12.0, 8.0]),
        Aabb::new([0.0, 0.0], [12.0, 8.0]),
    );
    for place in places(over.route()).iter().map(|it| Point([it[0], it[1]])) {
        assert!(
            bed.distance(place) >= 0.3 && lawn.contains(place),
            "{place}"
        );
    }
    assert!(
        garden()
            .with_overhang(-1.0)
            .unwrap_err()
            .to_string()
            .contains("give a length of 0 or more")
    );
}

#[test]
fn the_files_dock_is_the_start_though_it_is_outside_and_the_way_home_is_a_transit() {
    let mut problem = mower();
    (problem.start, problem.range, problem.mark_transits) = (None, Some(100.0), true);
    let (run, journal) = mow(&problem, garden(), &[]);
    assert_eq!(places(run.route())[0], [-0.3, 4.0]);
    assert!(run.warnings()[0].starts_with("the dock has no room in the zone"));
    assert!(run.summary().outings > Some(2) && journal.matches("\"transit\"").count() > 4);

    let lines = Vec::from_iter(journal.split_inclusive('\n'));
    let working = (20..)
        .find(|&it| lines[it].contains("\"move\"") && !lines[it + 1].contains("transit"))
        .unwrap();
    let (_folder, forged) = journal_of(
        [
            &lines[..=working],
            &["{\"transit\":true}\n"],
            &lines[working + 1..],
        ]
        .concat()
        .concat(),
    );
    assert_eq!(
        thigmo::verify_journal(forged).unwrap().objection,
        Some("false_transit")
    );
}

#[test]
fn laps_need_a_zone_and_a_turn_needs_room() {
    let mut problem = mower();
    problem.turn_radius = Some(5.0);
    let refusal = Options::default()
        .complete(&problem)
        .unwrap_err()
        .to_string();
    assert!(
        refusal.contains("along the edges of a zone; give one"),
        "{refusal}"
    );
    let refusal = garden().check(&problem).unwrap_err().to_string();
    assert!(refusal.contains("give one below 3.6"), "{refusal}");
    problem.laps = Some(1.5);
    assert!(
        problem
            .task::<2>()
            .unwrap_err()
            .to_string()
            .contains("give a whole number from 0 to 100")
    );
}
