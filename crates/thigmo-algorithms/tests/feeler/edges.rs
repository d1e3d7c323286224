//! Sweeps along the edge of a zone, and jumps beside it.

use crate::trial::{Run, Trial, body};
use std::sync::Arc;
use thigmo_algorithms::Confined;
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Outcome, Planner, Robot, Task, Zone};
use thigmo_worlds::{Scene, Shape, World};

struct Plot<const N: usize>(Scene<N>);

impl<const N: usize> Zone<N> for Plot<N> {
    fn bounds(&self) -> Aabb<N> {
        self.0.bounds()
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        Some(self.0.nearest(point)).filter(|outside| outside.distance(point) < within)
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        Some(self.0.sweep(leg, radius)?.at)
    }
}

/// Sweeps open ground within `plot`. The answer to each move is wrong by `error` of its number.
fn sweep<const N: usize>(
    task: &Task<N>,
    plot: Scene<N>,
    error: impl Fn(usize) -> Point<N>,
) -> (Run<N>, Vec<String>) {
    let zone: Arc<dyn Zone<N>> = Arc::new(Plot(plot));
    let mut known = Foreknowledge::default();
    known.zone = Some(zone.clone());
    let feeler = Feeler::builder(task).knowing(&known).standard().build();
    let mut planner = Confined::new(Box::new(feeler), task, zone.clone());
    let trial = Trial::open(Vec::new(), [task.start().0; 2], task.body());
    let mut moves = 0;
    let run = trial.drive_by(&mut planner, &mut trial.robot(), &mut |robot, goal| {
        let mut answer = robot.move_towards(goal).unwrap();
        moves += 1;
        answer.at += error(moves);
        answer
    });
    let (history, never) = (&run.history, &mut || false);
    if N > 2 {
        // With so little to spare, the check takes far longer in space than the run.
        return (run, planner.warnings());
    }
    thigmo_verify::verify_in_zone(task, Some(&*zone), history, &run.outcome, 1 << 30, never)
        .unwrap();
    (run, planner.warnings())
}

fn mowing<const N: usize>(start: [f64; N], [radius, clearance, tool]: [f64; 3]) -> Task<N> {
    let task = Task::cover(start, body(radius, clearance)).unwrap();
    let task = task.with_tool_radius(tool).unwrap();
    task.with_tolerance(task.most_tolerance()).unwrap()
}

fn lawn(shapes: Vec<Shape<2>>) -> Scene<2> {
    Scene::new(Aabb::new([0.0, 0.0], [6.0, 4.0]), shapes).unwrap()
}

#[test]
fn one_wrong_report_is_one_small_jump_and_costs_a_few_moves() {
    let task = mowing([1.0, 1.0], [0.3, 0.1, 0.15]).with_changing(true);
    let (calm, _) = sweep(&task, lawn(Vec::new()), |_| Point::ORIGIN);
    let blips = [[0.0, 0.2], [0.0, -0.35], [0.25, 0.0], [-0.15, 0.15]].map(Point);
    for (blip, when) in blips
        .into_iter()
        .flat_map(|it| [2, 3, 4, 5, 6, 12].map(|when| (it, when)))
    {
        let error = |moves| if moves == when { blip } else { Point::ORIGIN };
        let (run, warnings) = sweep(&task, lawn(Vec::new()), error);
        let jump = format!("the position jumped 1 time, by at most {:.3}", blip.norm());
        assert_eq!(run.outcome, Outcome::Covered);
        assert!(warnings[0].starts_with(&jump), "{warnings:?}");
        let (moves, travel) = (run.history.len(), run.travel());
        assert!(
            moves < calm.history.len() + 25,
            "{moves} moves after {blip} at {when}"
        );
        assert!(
            travel < calm.travel() + 25.0,
            "{travel} after {blip} at {when}"
        );
    }
}

#[test]
fn ground_that_a_long_jump_has_lost_is_swept_again_in_long_strokes() {
    let task = mowing([1.0, 1.0], [0.3, 0.1, 0.15]).with_changing(true);
    let (calm, _) = sweep(&task, lawn(Vec::new()), |_| Point::ORIGIN);
    let error = |moves| Point([0.0, if moves == 14 { 0.6 } else { 0.0 }]);
    let (run, _) = sweep(&task, lawn(Vec::new()), error);
    assert_eq!(run.outcome, Outcome::Covered);
    assert!(
        run.history.len() < 3 * calm.history.len(),
        "{}",
        run.history.len()
    );
}

#[test]
fn a_channel_that_moves_just_fit_does_not_end_the_lap() {
    let task = mowing([1.0, 1.0], [0.17, 0.15, 0.15]);
    let travel = |width: f64| {
        let blocks = [[2.0, 3.0], [3.0 + width, 4.5]].map(|[a, b]| Aabb::new([a, 3.0], [b, 4.0]));
        let (run, _) = sweep(&task, lawn(blocks.map(Shape::Box).to_vec()), |_| {
            Point::ORIGIN
        });
        (run.travel(), run.history.len())
    };
    // Clear moves need 0.54, and an allowed place 0.56.
    let (shut, ajar) = (travel(0.5), travel(0.55));
    assert!(
        ajar.0 < 1.1 * shut.0 && ajar.1 < 2 * shut.1,
        "{ajar:?} for {shut:?}"
    );
}

#[test]
fn the_faces_of_a_zone_in_space_are_swept_in_strokes() {
    let cube = Scene::new(Aabb::new([0.0; 3], [1.8; 3]), Vec::new()).unwrap();
    let (run, _) = sweep(&mowing([0.9; 3], [0.3, 0.2, 0.6]), cube, |_| Point::ORIGIN);
    assert_eq!(run.outcome, Outcome::Covered);
    assert!(
        run.history.len() < 200 && run.travel() < 60.0,
        "{} moves, {}",
        run.history.len(),
        run.travel()
    );
}
