//! The job first, and the proof last.

use crate::{assert_confirmed, journal_of, journaled, remembering};
use thigmo::{DynWorld, ErrorPattern, Memory, Options, Outcome, Prior, Problem, Run, Sensor};
use thigmo::{Simulation, TaskKind};

fn rooms() -> DynWorld {
    DynWorld::load("rooms", &Default::default()).unwrap()
}

fn cover(options: &Options, is_changing: bool) -> Run {
    let mut problem = Problem::new(TaskKind::Cover).with_body(0.25, 0.2);
    (problem.tolerance, problem.tool_radius, problem.changing) = (0.04, Some(0.22), is_changing);
    let mut robot = Simulation::default();
    (robot.sensor, robot.errors) = (Sensor::Bumper, Some(ErrorPattern::Wander));
    rooms().simulate(&problem, options, &robot).unwrap()
}

#[test]
fn a_prior_or_a_memory_has_the_floor_done_before_the_walls_are_touched() {
    let memory = Memory::new();
    let blind = cover(&remembering(&memory), false);
    let mut mapped = Options::default();
    mapped.prior = Some(Prior::new(rooms()));
    for (mut options, most_contacts) in [(mapped, 10), (remembering(&memory), 150)] {
        options.budget.travel = Some(0.85 * blind.summary().travel);
        let cut_short = cover(&options, false);
        let (summary, whole) = (cut_short.summary(), blind.summary().covered_area.unwrap());
        assert!(
            summary.covered_area > Some(0.9 * whole),
            "{summary:?} of {whole}"
        );
        assert!(summary.contacts <= most_contacts, "{summary:?}");
    }
}

#[test]
fn a_wall_that_only_the_map_has_costs_no_room() {
    let blind = cover(&Options::default(), false);
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    options.prior = Some(Prior::new(DynWorld::new("room", crate::room())));
    let misled = cover(&options, false);
    assert_eq!(misled.summary().outcome, Outcome::Covered);
    assert!(misled.summary().covered_area > blind.summary().covered_area.map(|it| 0.99 * it));
    assert_confirmed(&path);
}

#[test]
fn in_a_changing_world_a_mapped_wall_does_not_take_all_its_touches_twice() {
    let (_folder, path) = journal_of("");
    let mut options = Options::default();
    options.prior = Some(Prior::new(rooms()));
    let still = cover(&options, false).summary().contacts;
    options.journal = Some(path.clone());
    let changing = cover(&options, true).summary().contacts;
    assert!(changing < 2 * still, "{changing} against {still}");
    assert_confirmed(&path);
}

#[test]
#[cfg(feature = "zones")]
fn a_changing_lawn_with_nothing_to_touch_needs_no_first_look() {
    let corners = [[0.0, 0.0], [8.0, 0.0], [8.0, 5.0], [0.0, 5.0]];
    let lawn = thigmo::Area::new(thigmo::AreaKind::Cover, corners);
    let mut options = Options::default();
    let zone = options
        .zone
        .insert(thigmo::Zone::builder(None).area(lawn).build().unwrap());
    let ground = zone.open_ground().unwrap();
    let [still, changing] = [false, true].map(|is_changing| {
        let mut problem = Problem::new(TaskKind::Cover)
            .with_start([1.0, 1.0])
            .with_body(0.36, 0.1);
        (problem.tolerance, problem.tool_radius, problem.changing) =
            (0.02, Some(0.14), is_changing);
        let run = ground.simulate(&problem, &options, &Simulation::default());
        run.unwrap().summary().travel
    });
    assert_eq!(changing, still);
}
