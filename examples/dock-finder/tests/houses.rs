//! A vacuum cleaner in seeded houses, with the plug-in and without.

use dock_finder::DockFinder;
use std::sync::Arc;
use thigmo::worlds::{Scene, Shape, World};
use thigmo::{Aabb, DynWorld, Options, Outcome, PlannerBuilder, Point, Prior, Problem};
use thigmo::{Sensor, Simulation, Summary, TaskKind};

const RADIUS: f64 = 0.17;
const CLEARANCE: f64 = 0.1;
const HOUSES: u32 = 24;

struct House {
    world: DynWorld,
    start: Point<2>,
    /// Against the outer wall.
    dock: Point<2>,
    /// Out on the floor.
    toy: Point<2>,
}

/// Three rooms in a row, with a door between each two and a piece of furniture in each.
fn house(seed: u32) -> House {
    let mut state = u64::from(seed);
    let mut share = || {
        state = (state + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 11;
        state as f64 / (1_u64 << 53) as f64
    };
    let (room, depth) = (4.0 + 2.0 * share(), 6.0 + 3.0 * share());
    let mut shapes = Vec::new();
    for left in [0.0, room, 2.0 * room] {
        let corner = Point([left + 1.2 + share(), 1.2 + (depth - 3.4) * share()]);
        shapes.push(Aabb::new(corner, corner + Point([0.8, 1.0])));
        if left > 0.0 {
            let door = 0.5 + (depth - 1.9) * share();
            shapes.push(Aabb::new([left, 0.0], [left + 0.1, door]));
            shapes.push(Aabb::new([left, door + 0.9], [left + 0.1, depth]));
        }
    }
    let floor = Aabb::new([0.0, 0.0], [3.0 * room, depth]);
    let scene = Scene::new(floor, shapes.into_iter().map(Shape::Box).collect()).unwrap();
    // The point on the floor, or at this height, that is first drawn with enough room.
    let mut place = |height: Option<f64>| loop {
        let point = Point([3.0 * room * share(), height.unwrap_or(depth * share())]);
        if scene.distance(point) > RADIUS + CLEARANCE {
            break point;
        }
    };
    let off_the_wall = 1.01 * (RADIUS + CLEARANCE);
    let height = [off_the_wall, depth - off_the_wall][seed as usize % 2];
    let [start, dock, toy] = [None, Some(height), None].map(&mut place);
    let world = DynWorld::new("house", Arc::new(scene));
    House {
        world,
        start,
        dock,
        toy,
    }
}

fn with_plug_in() -> Options {
    let mut options = Options::default();
    options.planner = PlannerBuilder::feeler_with("dock-finder", DockFinder);
    options
}

impl House {
    fn reach(
        &self,
        kind: TaskKind,
        target: Point<2>,
        options: &Options,
        sensor: Sensor,
    ) -> Summary {
        let problem = Problem::new(kind).with_body(RADIUS, CLEARANCE);
        let problem = problem.with_start(self.start.0).with_target(target.0);
        let mut simulation = Simulation::default();
        simulation.sensor = sensor;
        let run = self.world.simulate(&problem, options, &simulation).unwrap();
        assert_eq!(run.summary().outcome, Outcome::Reached);
        run.summary().clone()
    }
}

/// The travel of all searches with the plug-in, over that without.
fn travel_ratio(target: fn(&House) -> Point<2>, sensor: Sensor) -> f64 {
    let [with, without] = [with_plug_in(), Options::default()].map(|options| {
        let search = |it: House| {
            it.reach(TaskKind::Search, target(&it), &options, sensor)
                .travel
        };
        (0..HOUSES).map(house).map(search).sum::<f64>()
    });
    println!("{sensor:?}: {with:.0} m for {without:.0} m");
    with / without
}

#[test]
fn a_dock_is_found_with_far_less_travel() {
    for sensor in [Sensor::Contact, Sensor::Bumper] {
        let ratio = travel_ratio(|house| house.dock, sensor);
        assert!(ratio < 0.35, "{sensor:?}: {ratio}");
    }
}

#[test]
fn what_is_out_on_the_floor_is_still_found() {
    let ratio = travel_ratio(|house| house.toy, Sensor::Contact);
    assert!(ratio < 1.25, "{ratio}");
}

#[test]
fn a_prior_still_steers() {
    let (mut blind, mut steered) = (0, 0);
    for house in (0..6).map(house) {
        let mut options = with_plug_in();
        let contacts = |options: &Options| {
            (house.reach(TaskKind::Navigate, house.dock, options, Sensor::Contact)).contacts
        };
        blind += contacts(&options);
        options.prior = Some(Prior::new(house.world.clone()));
        steered += contacts(&options);
    }
    assert!(blind > 10 && steered == 0, "{blind} {steered}");
}
