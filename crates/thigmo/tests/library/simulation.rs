use crate::{places, room, task, with_planner};
use thigmo::formats::{LoadOptions, built_in_worlds};
use thigmo::worlds::{Kind, Recipe};
use thigmo::{
    Body, DynWorld, Options, Outcome, PictureFormat, PlannerBuilder, PlannerKind, Problem,
    Simulation, TaskKind,
};

#[test]
fn every_planner_gets_round_the_wall_and_the_route_adds_up() {
    let mut simulation = Simulation::default();
    simulation.optimal = true;
    for kind in PlannerKind::ALL {
        let options = with_planner(kind.name());
        let run = DynWorld::new("room", room())
            .simulate(&Problem::from(&task()), &options, &simulation)
            .unwrap();
        let (summary, route) = (run.summary(), places(run.route()));
        assert_eq!(summary.outcome, Outcome::Reached, "{kind:?}");
        assert_eq!(route.last().unwrap(), &[9.0, 1.0]);
        assert_eq!(route.len() as u64, summary.moves + 1);
        let legs = route
            .windows(2)
            .map(|leg| (leg[0][0] - leg[1][0]).hypot(leg[0][1] - leg[1][1]));
        assert!((legs.sum::<f64>() / summary.travel - 1.0).abs() < 1e-9);
        assert!(summary.travel_over_optimal().unwrap() > 0.9);
    }
}

#[test]
fn every_built_in_world_is_solved_and_drawn() {
    for name in built_in_worlds() {
        let world = DynWorld::load(name, &LoadOptions::default()).unwrap();
        let own_task = Problem::new(TaskKind::Navigate);
        let run = world
            .simulate(&own_task, &Options::default(), &Simulation::default())
            .unwrap();
        assert_eq!(run.summary().outcome, Outcome::Reached, "{name}");
        let svg = String::from_utf8(run.picture(PictureFormat::Svg)).unwrap();
        assert!(svg.contains(&format!("Navigate {name}: reached")) && svg.contains("obstacle"));
    }
}

#[test]
fn noise_follows_its_seed() {
    let mut problem = Problem::from(&task().with_tolerance(0.25 / 8.0).unwrap());
    for kind in [TaskKind::Navigate, TaskKind::Search, TaskKind::Cover] {
        problem.kind = kind;
        let route = |seed| {
            let mut simulation = Simulation::default();
            simulation.noise = Some(seed);
            let run = DynWorld::new("room", room())
                .simulate(&problem, &Options::default(), &simulation)
                .unwrap();
            assert_eq!(run.summary().outcome.reason(), None, "{kind:?}");
            places(run.route())
        };
        assert_eq!(route(1), route(1));
        assert_ne!(route(1), route(2));
    }
}

#[test]
fn suggested_tasks_can_be_done_even_where_part_of_the_world_is_sealed() {
    let body = Body::new(0.3, 0.1).unwrap();
    for kind in [Kind::Maze, Kind::SealedTarget] {
        let world = DynWorld::generate(kind, 2, &Recipe::new(body, 3)).unwrap();
        let tasks = world.suggest(body, 4);
        assert_eq!(tasks.len(), 4);
        for task in tasks {
            let run = world
                .simulate(&task, &Options::default(), &Simulation::default())
                .unwrap();
            assert_eq!(run.summary().outcome, Outcome::Reached);
        }
        assert_eq!(world.suggest(Body::new(1e3, 0.1).unwrap(), 1), []);
    }
}

#[test]
fn a_choice_of_planner_reads_back_from_its_text() {
    for text in [
        "feeler",
        "dstar-lite",
        "boxes+all",
        "boxes+gray+greedy@rtree",
    ] {
        assert_eq!(text.parse::<PlannerBuilder>().unwrap().to_string(), text);
    }
    for text in ["", "box", "bug1+greedy", "feeler@dense", "boxes+quick"] {
        assert!(text.parse::<PlannerBuilder>().is_err(), "{text}");
    }
}

#[test]
fn a_run_is_put_together_again_from_its_replies() {
    let (world, problem) = (DynWorld::new("room", room()), Problem::from(&task()));
    let mut run = world
        .simulate(&problem, &Options::default(), &Simulation::default())
        .unwrap();
    run.forget_planner();
    let replies = run.route().vertices().skip(1).map(|vertex| {
        let mut reply = thigmo::Reply::new(&*vertex.at(), vertex.blocked());
        reply.contact = vertex.contact().map(|contact| contact.to_vec());
        reply
    });
    let again =
        thigmo::Run::from_replies(&problem, "feeler", Outcome::Reached, Some(world), replies);
    assert_eq!(
        again.unwrap().picture(PictureFormat::Svg),
        run.picture(PictureFormat::Svg)
    );
    let bad = [thigmo::Reply::new([f64::NAN, 0.0], false)];
    assert!(thigmo::Run::from_replies(&problem, "", Outcome::Reached, None, bad).is_err());
}

#[test]
fn no_planner_calls_a_start_that_is_shut_in_covered_without_a_warning() {
    for (planner, half_side) in [
        ("feeler", 1.05),
        ("boxes", 1.05),
        ("feeler", 3.0),
        ("boxes", 3.0),
    ] {
        let room = thigmo::Aabb::around(thigmo::Point([0.0; 2]), half_side);
        let room = thigmo::worlds::Scene::new(room, Vec::new()).unwrap();
        let problem = Problem::new(TaskKind::Cover)
            .with_start([0.0; 2])
            .with_body(1.0, 0.4);
        let mut options = Options::default();
        options.planner = planner.parse().unwrap();
        let world = DynWorld::new("cell", std::sync::Arc::new(room));
        let run = world
            .simulate(&problem, &options, &Simulation::default())
            .unwrap();
        assert_eq!(run.summary().outcome, Outcome::Covered);
        assert_eq!(
            run.warnings().len(),
            usize::from(half_side < 2.0),
            "{planner}"
        );
    }
}
