//! The baseline, and planners from other crates, with a prior or a memory.

use crate::{room, simulate, task, with_planner};
use std::sync::Arc;
use thigmo::algorithms::dstar_lite::DStarLite;
use thigmo::algorithms::foreknowledge::Foreknowledge;
use thigmo::worlds::{Scene, Shape};
use thigmo::{
    Aabb, DynWorld, Error, ErrorPattern, Memory, Options, Outcome, Planner, PlannerBuilder,
};
use thigmo::{PlannerFactory, Prior, Problem, Simulation, Task};

const WALL: [f64; 4] = [4.0, 0.0, 4.5, 4.0];

pub(crate) fn believing(planner: &str, boxes: &[[f64; 4]]) -> Options {
    let shapes = boxes
        .iter()
        .map(|&[a, b, c, d]| Shape::Box(Aabb::new([a, b], [c, d])));
    let map = Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), shapes.collect()).unwrap();
    let mut options = with_planner(planner);
    options.prior = Some(Prior::new(DynWorld::new("map", Arc::new(map))));
    options
}

/// The contacts of an exact, a biased and a rounding robot, which must all arrive.
fn contacts(options: &Options) -> [u64; 3] {
    [
        None,
        Some(ErrorPattern::AimOffset),
        Some(ErrorPattern::Grid),
    ]
    .map(|errors| {
        let (mut problem, mut robot) = (Problem::from(&task()), Simulation::default());
        (problem.tolerance, robot.errors) = (errors.map_or(0.0, |_| 0.01), errors);
        let run = DynWorld::new("room", room())
            .simulate(&problem, options, &robot)
            .unwrap();
        assert_eq!(run.summary().outcome, Outcome::Reached, "{errors:?}");
        run.summary().contacts
    })
}

#[test]
fn a_right_map_saves_every_contact() {
    assert!(!contacts(&with_planner("dstar-lite")).contains(&0));
    assert_eq!(contacts(&believing("dstar-lite", &[WALL])), [0; 3]);
}

#[test]
fn a_map_that_leaves_no_way_is_dropped() {
    let shut_at_once = [4.0, 0.0, 4.5, 6.0];
    // This one shuts the true gap, and shows another, so the robot finds out on its way.
    let shut_later = [4.0, 3.0, 4.5, 6.0];
    for wall in [shut_at_once, shut_later] {
        assert!(!contacts(&believing("dstar-lite", &[wall])).contains(&0));
    }
}

#[test]
fn an_end_inside_a_mapped_wall_keeps_the_rest_of_the_map() {
    for on_end in [[0.5, 0.5, 1.8, 1.8], [8.2, 0.5, 9.5, 1.8]] {
        assert_eq!(contacts(&believing("dstar-lite", &[WALL, on_end])), [0; 3]);
    }
}

#[test]
fn a_memory_saves_contacts() {
    let mut options = with_planner("dstar-lite");
    options.memory = Some(Memory::new());
    // The second run tries the other way round the wall, of which nothing is known.
    let contacts = [(); 4].map(|()| simulate(&options).unwrap().summary().contacts);
    assert!(contacts[0] > 0 && contacts[3] == 0, "{contacts:?}");
}

struct Mine;

impl PlannerFactory for Mine {
    fn build<const N: usize>(&self, _: &Task<N>) -> Result<Box<dyn Planner<N>>, Error> {
        Err(Error::Input("runs call `build_knowing`".into()))
    }

    fn build_knowing<const N: usize>(
        &self,
        task: &Task<N>,
        known: &Foreknowledge<N>,
    ) -> Result<Box<dyn Planner<N>>, Error> {
        Ok(Box::new(DStarLite::new(task).unwrap().knowing(known)))
    }
}

#[test]
fn a_factory_is_told_of_the_prior() {
    let mut options = believing("feeler", &[WALL]);
    options.planner = PlannerBuilder::custom("mine", Mine);
    assert_eq!(contacts(&options), [0; 3]);
}
