//! What each strategy explores of one small world, as text.

use crate::trial::{Job, Trial, body};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Mark, Planner, Tint};
use thigmo_worlds::{Shape, World};

const LEGEND: &str =
    "S start, T target, # obstacle, x Red, ~ Gray, o visited, . known free without a visit";

/// One character is one of the finest cubes.
const SIDE: f64 = 0.125;

fn picture(trial: &Trial<2>) -> String {
    let (mut planner, mut marks) = (trial.planner(), Vec::new());
    let run = trial.drive(&mut planner, &mut trial.robot());
    trial.assert_done(&run);
    planner.sketch(&mut |mark| marks.push(mark));
    let symbol = |point: Point<2>| {
        let here = |other: Point<2>| (other - point).magnitude() <= SIDE / 2.0;
        let tint = marks.iter().rev().find_map(|mark| match *mark {
            Mark::Cell(cube, tint) => cube.contains(point).then_some(tint),
            Mark::Ball(ball, tint) => {
                (ball.center.distance(point) < 0.87 * ball.radius).then_some(tint)
            }
            _ => None,
        });
        match tint {
            _ if here(trial.start) => 'S',
            _ if here(trial.target) && trial.job != Job::Cover => 'T',
            _ if trial.world.distance(point) < SIDE / 4.0 => '#',
            Some(Tint::Forbidden) => 'x',
            Some(Tint::Pruned) => '~',
            Some(Tint::Free) if run.route.iter().any(|&place| here(place)) => 'o',
            Some(Tint::Free) => '.',
            _ => ' ',
        }
    };
    let row = |y: i32| {
        (0..=72)
            .map(|x| symbol(Point([x, y].map(f64::from)) * SIDE))
            .collect::<String>()
    };
    let rows: Vec<_> = (0..=40).rev().map(row).collect();
    format!(
        "{LEGEND}\ntravel {:.1}, contacts {}\n{}",
        run.travel(),
        run.contacts(),
        rows.join("\n")
    )
}

#[test]
fn explored_maps() {
    let wall = Shape::Box(Aabb::new([4.5, 0.0], [4.75, 2.75]));
    let room = Aabb::new([0.0, 0.0], [9.0, 5.0]);
    let world = Trial::new(room, vec![wall], [[2.0, 1.5], [7.0, 1.25]], body(0.6, 0.25));
    let navigating = [
        "none",
        "sampling",
        "diagonals",
        "maximal-coloring",
        "gray",
        "greedy",
        "all",
    ];
    for (job, choices) in [
        (Job::Nav, &navigating[..]),
        (Job::Search, &["none", "notice-target"]),
        (Job::Cover, &["none", "wide-open", "subdivision"]),
    ] {
        for names in choices {
            let name = format!("{job:?}-{names}").to_lowercase();
            insta::assert_snapshot!(name, picture(&world.job(job).with(names)));
        }
    }
}
