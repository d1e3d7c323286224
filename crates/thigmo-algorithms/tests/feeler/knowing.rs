//! Feeler with a prior or a memory.

use crate::trial::{Job, Run, Trial, body};
use crate::{feel, succeeds};
use std::sync::{Arc, Mutex};
use thigmo_algorithms::feeler::{Feeler, Proposal, Situation, Tactic};
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::Outcome;
use thigmo_sensing::foreknowledge::{Foreknowledge, PastBump, PastLeg};
use thigmo_worlds::{
    Ageing, ErrorPattern, Fill, Grid, Kind, Recipe, Scene, Sensor, Shape, World, as_map,
    optimal_length,
};

fn prior<const N: usize>(world: Arc<Scene<N>>) -> Foreknowledge<N> {
    let mut told = Foreknowledge::default();
    told.map = Some(as_map(world));
    told
}

fn remember<const N: usize>(told: &mut Foreknowledge<N>, trial: &Trial<N>, run: &Run<N>) {
    let (mut from, radius) = (trial.start, trial.body.radius());
    for exchange in &run.history {
        let at = exchange.answer.at;
        told.legs.push(PastLeg::new(Segment::new(from, at), radius));
        if let Some(heading) = (exchange.goal - from)
            .normalized()
            .filter(|_| exchange.answer.blocked)
        {
            let mut bump = PastBump::new(at, heading, radius);
            bump.contact = exchange.answer.contact;
            told.bumps.push(bump);
        }
        from = at;
    }
}

fn run_with<const N: usize>(told: &Foreknowledge<N>, trial: &Trial<N>) -> Run<N> {
    let mut planner = Feeler::builder(&trial.task())
        .knowing(told)
        .standard()
        .build();
    trial.verified(trial.drive(&mut planner, &mut trial.robot()))
}

fn succeeds_with<const N: usize>(told: &Foreknowledge<N>, trial: &Trial<N>) -> Run<N> {
    let run = run_with(told, trial);
    trial.assert_done(&run);
    run
}

/// A room of 30 by 20, with a wall across it that is open between each pair of heights.
fn halves(doors: &[[f64; 2]]) -> Trial<2> {
    let ends = Vec::from_iter(
        [0.0]
            .iter()
            .chain(doors.as_flattened())
            .chain(&[20.0])
            .copied(),
    );
    let walls = ends
        .chunks(2)
        .map(|wall| Shape::Box(Aabb::new([15.0, wall[0]], [15.4, wall[1]])));
    let room = Aabb::new([0.0, 0.0], [30.0, 20.0]);
    Trial::new(
        room,
        walls.collect(),
        [[5.0, 4.0], [25.0, 4.0]],
        body(0.3, 0.15),
    )
}

fn generated<const N: usize>(seeds: u64, size: f64) -> impl Iterator<Item = Trial<N>> {
    (0..seeds).map(move |seed| {
        let kind = [Kind::Boxes, Kind::Maze, Kind::Balls][seed as usize % 3];
        Trial::generated(kind, Recipe::new(body(1.0, 0.5), seed).with_size(size))
    })
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values = Vec::from_iter(values.map(f64::ln));
    (values.iter().sum::<f64>() / values.len() as f64).exp()
}

#[test]
fn a_right_map_gives_a_short_way_and_no_contact() {
    let ratios = generated::<2>(30, 50.0).map(|trial| {
        let run = succeeds_with(&prior(trial.world.clone()), &trial);
        assert_eq!(run.contacts(), 0, "{trial}");
        run.travel() / optimal_length(&*trial.world, &trial.task(), trial.target).lower
    });
    let ratio = mean(ratios);
    assert!(ratio < 1.02, "{ratio}");
}

#[test]
fn nor_is_there_any_contact_in_more_dimensions() {
    fn check<const N: usize>(seeds: u64, size: f64) {
        for trial in generated::<N>(seeds, size) {
            assert_eq!(
                succeeds_with(&prior(trial.world.clone()), &trial).contacts(),
                0,
                "{trial}"
            );
        }
    }
    check::<3>(9, 16.0);
    check::<4>(3, 12.0);
    let ball = Shape::Ball(thigmo_geometry::Ball::new([0.0; 7], 2.0));
    let trial = Trial::open(vec![ball], [[-2.0; 7], [2.1; 7]], body(0.3, 0.2));
    assert_eq!(
        succeeds_with(&prior(trial.world.clone()), &trial).contacts(),
        0
    );
}

#[test]
fn nor_for_a_robot_that_errs() {
    for (trial, &pattern) in generated::<2>(12, 40.0).zip(ErrorPattern::ALL.iter().cycle()) {
        let trial = Trial {
            noisy: true,
            errors: Some(pattern),
            ..trial
        };
        assert_eq!(
            succeeds_with(&prior(trial.world.clone()), &trial).contacts(),
            0,
            "{trial}"
        );
    }
}

#[test]
fn the_clearance_is_kept_where_there_is_room() {
    let trial = halves(&[[15.0, 16.0]]);
    let run = succeeds_with(&prior(trial.world.clone()), &trial);
    for leg in run.route.windows(2) {
        assert_eq!(
            trial.world.sweep(Segment::new(leg[0], leg[1]), 0.449),
            None,
            "{leg:?}"
        );
    }
}

#[test]
fn a_start_at_a_wall_costs_no_contact() {
    let trial = Trial {
        start: Point([14.7, 4.0]),
        ..halves(&[[15.0, 16.0]])
    };
    assert_eq!(
        succeeds_with(&prior(trial.world.clone()), &trial).contacts(),
        0
    );
}

#[test]
fn a_map_that_shuts_the_only_door_does_not_cost_the_target() {
    for sensor in [Sensor::Contact, Sensor::Stop] {
        let trial = Trial {
            sensor,
            ..halves(&[[15.0, 16.0]])
        };
        let (run, blind) = (
            succeeds_with(&prior(halves(&[]).world), &trial),
            succeeds(&trial),
        );
        assert!(
            run.travel() < 1.5 * blind.travel(),
            "{} {}",
            run.travel(),
            blind.travel()
        );
    }
}

#[test]
fn a_map_that_shows_a_door_does_not_hide_that_there_is_none() {
    let told = prior(halves(&[[15.0, 16.0]]).world);
    assert!(matches!(
        run_with(&told, &halves(&[])).outcome,
        Outcome::Unreachable(_)
    ));
}

#[test]
fn a_shut_door_is_left_for_the_other_one() {
    let run = succeeds_with(
        &prior(halves(&[[3.0, 4.5], [15.0, 16.0]]).world),
        &halves(&[[15.0, 16.0]]),
    );
    assert!((1..=4).contains(&run.contacts()), "{}", run.contacts());
    assert!(run.travel() < 40.0, "{}", run.travel());
}

#[test]
fn ends_inside_mapped_walls_do_not_discredit_the_rest() {
    let trial = halves(&[[15.0, 16.0]]);
    let mut shapes = vec![Shape::Box(Aabb::around(trial.start, 1.0))];
    trial
        .world
        .shapes(&mut |shape, _| shapes.push(shape.clone()));
    let told = prior(Arc::new(Scene::new(trial.world.bounds(), shapes).unwrap()));
    let back = Trial {
        start: trial.target,
        target: trial.start,
        ..trial.clone()
    };
    for trial in [trial, back] {
        let run = succeeds_with(&told, &trial);
        assert!(
            run.contacts() == 0 && run.travel() < 31.5,
            "{} {}",
            run.contacts(),
            run.travel()
        );
    }
}

#[test]
fn unknown_cells_are_crossed_only_for_a_large_saving() {
    let travel = |height: u32| {
        let mut grid = Grid::new([30, 20]);
        grid.fill([10, 0], [20, height], Fill::Unknown).unwrap();
        let told = prior(Arc::new(grid.build(Point::ORIGIN, 1.0, 0.0).unwrap()));
        succeeds_with(&told, &halves(&[[0.1, 19.9]])).travel()
    };
    assert!((20.3..21.0).contains(&travel(5)), "{}", travel(5));
    assert!(travel(18) < 20.1, "{}", travel(18));
}

#[test]
fn a_stale_map_saves_contacts_and_a_wrong_one_costs_little() {
    let against_blind = |ageing: Ageing| {
        let runs = Vec::from_iter(generated::<2>(45, 50.0).map(|trial| {
            let map = ageing.apply(&*trial.world, trial.body, trial.seed).unwrap();
            (
                succeeds_with(&prior(Arc::new(map)), &trial),
                succeeds(&trial),
            )
        }));
        let contacts = |run: &Run<2>| run.contacts() as f64 + 1.0;
        [
            mean(
                runs.iter()
                    .map(|(own, blind)| own.travel() / blind.travel()),
            ),
            mean(
                runs.iter()
                    .map(|(own, blind)| contacts(own) / contacts(blind)),
            ),
        ]
    };
    let (stale, wrong) = (against_blind(Ageing::Stale), against_blind(Ageing::Wrong));
    // Ageing shuts the only way through most of these mazes, so travel is no better than blind.
    assert!(
        stale[0] < 1.2 && stale[1] < 0.55 && wrong[0] < 1.35,
        "{stale:?} {wrong:?}"
    );
}

#[test]
fn a_repeated_trip_settles_on_a_short_way_with_hardly_a_touch() {
    for (sensor, radius) in [
        (Sensor::Contact, 0.3),
        (Sensor::Stop, 0.3),
        (Sensor::Contact, 0.2),
        (Sensor::Contact, 0.5),
    ] {
        let (first, mut told) = (
            Trial {
                sensor,
                ..halves(&[[15.0, 16.5]])
            },
            Foreknowledge::default(),
        );
        for _ in 0..4 {
            let run = succeeds_with(&told, &first);
            remember(&mut told, &first, &run);
        }
        let again = Trial {
            body: body(radius, 0.15),
            ..first
        };
        let run = succeeds_with(&told, &again);
        assert!(
            run.contacts() <= 1 && run.travel() < if sensor == Sensor::Stop { 35.0 } else { 33.0 },
            "{} {}: {again}",
            run.contacts(),
            run.travel()
        );
    }
}

#[test]
fn a_door_that_has_moved_since_is_found() {
    let (before, mut told) = (halves(&[[15.0, 16.0]]), Foreknowledge::default());
    remember(&mut told, &before, &succeeds(&before.job(Job::Cover)));
    let run = succeeds_with(&told, &halves(&[[7.0, 8.0]]));
    assert!(run.contacts() > 0);
}

#[test]
fn a_memory_corrects_the_map() {
    let trial = halves(&[[15.0, 16.0]]);
    let mut told = prior(halves(&[[3.0, 4.5]]).world);
    let first = succeeds_with(&told, &trial);
    remember(&mut told, &trial, &first);
    let second = succeeds_with(&told, &trial);
    assert!(
        4 * second.contacts() < first.contacts(),
        "{} {}",
        first.contacts(),
        second.contacts()
    );
}

#[test]
fn a_search_sweeps_the_mapped_floor_before_it_touches_a_wall() {
    let trial = halves(&[[15.0, 16.0]]).job(Job::Search);
    let mut covered = Foreknowledge::default();
    remember(&mut covered, &trial, &succeeds(&trial.job(Job::Cover)));
    let blind = succeeds(&trial);
    let (mapped, recalled) = (
        succeeds_with(&prior(trial.world.clone()), &trial),
        succeeds_with(&covered, &trial),
    );
    assert_eq!(mapped.contacts(), 0);
    assert!(
        10 * recalled.contacts() < blind.contacts(),
        "{} {}",
        recalled.contacts(),
        blind.contacts()
    );
}

#[test]
fn a_search_and_a_cover_go_where_the_map_shows_no_way() {
    let (trial, told) = (halves(&[[15.0, 16.0]]), prior(halves(&[]).world));
    for job in [Job::Search, Job::Cover] {
        let run = succeeds_with(&told, &trial.job(job));
        assert!(run.route.iter().any(|place| place[0] > 24.0));
    }
}

#[test]
fn nothing_known_changes_no_move() {
    let trial = halves(&[[15.0, 16.0]]);
    assert!(run_with(&Foreknowledge::default(), &trial).history == feel(&trial).history);
}

#[test]
fn a_tactic_from_outside_reads_the_map_for_as_long_as_it_is_believed() {
    /// Notes, before each plan, whether the map has a wall across the room.
    struct Reader(Arc<Mutex<Vec<bool>>>);

    impl Tactic<2> for Reader {
        fn name(&self) -> &'static str {
            "reader"
        }

        fn propose(&mut self, situation: &Situation<'_, 2>) -> Proposal<2> {
            let map = situation.believed_map().unwrap();
            let is_open = map.is_open(Segment::new([5.0, 4.0], [25.0, 4.0]));
            assert_eq!(
                is_open,
                map.nearest_solid(Point([15.2, 4.0]), 1.0).is_none()
            );
            self.0.lock().unwrap().push(!is_open);
            Proposal::Pass
        }
    }

    let told = prior(halves(&[[16.0, 18.0]]).world);
    let readings = |trial: Trial<2>| {
        let noted = Arc::new(Mutex::new(Vec::new()));
        let builder = Feeler::builder(&trial.task()).tactic(Reader(noted.clone()));
        let mut planner = builder.knowing(&told).standard().build();
        trial.assert_done(&trial.verified(trial.drive(&mut planner, &mut trial.robot())));
        let mut readings = noted.lock().unwrap().clone();
        readings.dedup();
        readings
    };
    assert_eq!(readings(halves(&[[16.0, 18.0]]).job(Job::Cover)), [true]);
    // Another room altogether, whose walls the map does not foresee.
    let (room, ends) = (Aabb::new([2.0, 2.0], [28.0, 12.0]), [[5.0, 4.0]; 2]);
    let other = Trial::new(room, Vec::new(), ends, body(0.3, 0.15));
    assert_eq!(readings(other.job(Job::Cover)), [true, false]);
}
