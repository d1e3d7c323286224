//! What Feeler does on seeded worlds, so that a change of behaviour is noticed and looked at.

use crate::succeeds;
use crate::trial::{Job, Run, Trial, body};
use thigmo_algorithms::dstar_lite::DStarLite;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::Outcome;
use thigmo_worlds::{Kind, Recipe, Sensor, Shape, World};

/// The side of one character.
const SIDE: f64 = 0.2;

fn picture(trial: &Trial<2>, run: &Run<2>) -> String {
    let symbol = |point: Point<2>| {
        let here = |other: Point<2>| (other - point).magnitude() <= SIDE / 2.0;
        let stops = run.history.iter().filter(|step| step.answer.blocked);
        let mut legs = run.route.windows(2).map(|leg| Segment::new(leg[0], leg[1]));
        match () {
            () if here(trial.start) => 'S',
            () if here(trial.target) && trial.job != Job::Cover => 'T',
            () if trial.world.distance(point) < SIDE / 4.0 => '#',
            () if stops.map(|step| step.answer.at).any(here) => 'x',
            () if legs.any(|leg| leg.distance(point) <= SIDE / 2.0) => '.',
            () => ' ',
        }
    };
    let row =
        |y: i32| String::from_iter((0..=70).map(|x| symbol(Point([x, y].map(f64::from)) * SIDE)));
    format!(
        "S start, T target, # obstacle, x stop, . route\ntravel {:.1}, contacts {}\n{}",
        run.travel(),
        run.contacts(),
        Vec::from_iter((0..=40).rev().map(row)).join("\n")
    )
}

#[test]
fn routes() {
    let wall = Shape::Box(Aabb::new([7.0, 0.0], [7.2, 5.0]));
    let room = Aabb::new([0.0, 0.0], [14.0, 8.0]);
    let world = Trial::new(room, vec![wall], [[2.0, 2.4], [11.0, 1.6]], body(0.6, 0.3));
    for job in [Job::Nav, Job::Search, Job::Cover] {
        for sensor in [Sensor::Contact, Sensor::Stop] {
            let trial = Trial {
                sensor,
                ..world.job(job)
            };
            let name = format!("{job:?}-{sensor:?}").to_lowercase();
            insta::assert_snapshot!(name, picture(&trial, &succeeds(&trial)));
        }
    }
}

/// Feeler's travel and contacts over those of D* Lite, as geometric means.
fn against_dstar_lite<const N: usize>(seeds: u64, size: f64, sensor: Sensor) -> [f64; 2] {
    let mut ratios = Vec::new();
    for seed in 0..seeds {
        let kind = [Kind::Boxes, Kind::Maze, Kind::Balls][seed as usize % 3];
        let recipe = Recipe::new(body(1.0, 0.5), seed).with_size(size);
        let trial = Trial::<N>::generated(kind, recipe);
        let mut rival = DStarLite::new(&trial.task()).unwrap();
        let rival = trial.drive(&mut rival, &mut trial.robot());
        assert_eq!(rival.outcome, Outcome::Reached, "{trial}");
        let own = succeeds(&Trial { sensor, ..trial });
        let contacts = (own.contacts() + 1) as f64 / (rival.contacts() + 1) as f64;
        ratios.push([own.travel() / rival.travel(), contacts]);
    }
    [0, 1].map(|k| (ratios.iter().map(|pair| pair[k].ln()).sum::<f64>() / seeds as f64).exp())
}

#[test]
fn travel_and_contacts_against_dstar_lite() {
    // Each limit leaves room for a few left-or-right choices to fall the other way.
    let cases = [
        (
            against_dstar_lite::<2>(90, 50.0, Sensor::Contact),
            [0.90, 0.42],
        ),
        (
            against_dstar_lite::<2>(60, 50.0, Sensor::Stop),
            [1.00, 0.72],
        ),
        (
            against_dstar_lite::<3>(18, 16.0, Sensor::Contact),
            [0.80, 0.58],
        ),
    ];
    for (ratios, limits) in cases {
        assert!(ratios[0] < limits[0] && ratios[1] < limits[1], "{cases:?}");
    }
}
