//! No planner can take the body out of its zone, and the suite would notice one that did.

use crate::repeats;
use thigmo_algorithms::Confined;
use thigmo_algorithms::boxes::Boxes;
use thigmo_algorithms::dstar_lite::DStarLite;
use thigmo_algorithms::feeler::Feeler;
use thigmo_conformance::cases::{Case, Dice, Walk, noise};
use thigmo_conformance::{Failure, check_zones_and_tools};
use thigmo_geometry::Point;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Answer, Outcome, Planner, Step, Task};

type Any<const N: usize> = Box<dyn Planner<N>>;

fn confined<const N: usize>(planner: Any<N>, task: &Task<N>, told: &Foreknowledge<N>) -> Any<N> {
    match &told.zone {
        Some(zone) => Box::new(Confined::new(planner, task, zone.clone())),
        None => planner,
    }
}

fn feeler<const N: usize>(task: &Task<N>, told: &Foreknowledge<N>) -> Any<N> {
    let feeler = Feeler::builder(task).knowing(told).standard().build();
    confined(Box::new(feeler), task, told)
}

fn conforms<const N: usize>(seeds: u64, make: fn(&Task<N>, &Foreknowledge<N>) -> Any<N>) {
    if let Err(breach) = check_zones_and_tools(0..seeds * repeats(), make) {
        panic!("{breach}");
    }
}

/// The first `count` cases that have a zone and no tool.
fn cases<const N: usize>(count: u64) -> impl Iterator<Item = Case<N>> {
    let each = (0..).filter_map(|seed| {
        let mut case = Case::mixed(&mut Dice::new(&noise(seed)));
        (case.equip(&mut Dice::new(&noise(!seed))) == "zone").then_some(case)
    });
    each.take((count * repeats()) as usize)
}

#[test]
fn feeler_keeps_its_promises_with_zones_and_tools() {
    conforms::<2>(80, feeler);
    conforms::<3>(8, feeler);
    conforms::<5>(10, feeler);
}

#[test]
fn so_does_a_feeler_that_is_not_told_of_the_zone() {
    conforms::<2>(50, |task, told| {
        confined(Box::new(Feeler::new(task)), task, told)
    });
}

#[test]
fn boxes_takes_over_from_feeler_in_a_zone() {
    for case in cases::<2>(30) {
        let (task, told, mut walk) = (&case.task, &case.zone(), Walk::new(&case));
        walk.follow(&mut *feeler(task, told), 20).unwrap();
        let mut boxes = confined(Box::new(Boxes::new(task)), task, told);
        assert!(boxes.take_over(walk.history()));
        let judged = (walk.finish(&mut *boxes, 3_000_000))
            .and_then(|outcome| walk.judge(&outcome).and(walk.verify(&outcome)));
        assert_eq!(judged, Ok(()), "{case:?}");
    }
}

#[test]
fn dstar_lite_keeps_inside_and_mostly_finds_its_way() {
    let (mut open, mut reached) = (0, 0);
    for case in cases::<2>(60).filter(|case| case.task.target().is_some()) {
        let planner = Box::new(DStarLite::new(&case.task).unwrap());
        let (mut planner, mut walk) = (
            confined(planner, &case.task, &case.zone()),
            Walk::new(&case),
        );
        let outcome = walk.finish(&mut *planner, 3_000_000).unwrap();
        open += u32::from(case.is_surely_solvable());
        if outcome == Outcome::Reached {
            assert_eq!(
                walk.judge(&outcome).and(walk.verify(&outcome)),
                Ok(()),
                "{case:?}"
            );
            reached += 1;
        }
    }
    assert!(open >= 10 && 4 * reached >= 3 * open, "{reached} of {open}");
}

/// Makes long and short moves at random, whatever it is told.
struct Reckless<const N: usize> {
    task: Task<N>,
    at: Point<N>,
    random: fastrand::Rng,
}

impl<const N: usize> Planner<N> for Reckless<N> {
    fn next_step(&mut self) -> Step<N> {
        let length = 8.0 * self.task.body().wide_radius() / 2_f64.powi(self.random.i32(0..7));
        let goal = self.at + Point::from_fn(|_| self.random.f64() - 0.5) * length;
        Step::Move(
            self.task
                .bounds()
                .map_or(goal, |bounds| bounds.nearest(goal)),
        )
    }

    fn observe(&mut self, answer: &Answer<N>) {
        self.at = answer.at;
    }
}

fn reckless<const N: usize>(task: &Task<N>) -> Any<N> {
    let random = fastrand::Rng::with_seed(1);
    Box::new(Reckless {
        task: *task,
        at: task.start(),
        random,
    })
}

fn stays_inside<const N: usize>(count: u64) {
    let (mut moves, steps) = (0, 600);
    for case in cases::<N>(count) {
        let mut planner = confined(reckless(&case.task), &case.task, &case.zone());
        let mut walk = Walk::new(&case);
        assert_eq!(walk.follow(&mut *planner, steps), Ok(None), "{case:?}");
        moves += walk.history().len() as u64;
    }
    assert!(2 * moves > count * repeats() * steps as u64, "{moves}");
}

#[test]
fn a_planner_that_moves_at_random_stays_inside() {
    stays_inside::<2>(150);
    stays_inside::<3>(40);
}

#[test]
fn the_suite_notices_a_planner_that_ignores_the_zone_or_the_tool() {
    let breach =
        |make: fn(&Task<2>, &Foreknowledge<2>) -> Any<2>| match check_zones_and_tools(0..50, make)
            .unwrap_err()
            .failure
        {
            Failure::Wrong(why) => why,
            other => panic!("{other}"),
        };
    let unconfined = breach(|task, told| match told.zone {
        Some(_) => reckless(task),
        None => feeler(task, told),
    });
    assert!(unconfined.contains("zone's edge"), "{unconfined}");
    let too_wide = breach(|task, told| {
        let tool = task
            .tool_radius()
            .map(|tool| task.with_tool_radius(3.0 * tool).unwrap());
        feeler(&tool.unwrap_or(*task), told)
    });
    assert!(too_wide.contains("misses"), "{too_wide}");
}
