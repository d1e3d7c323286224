//! The library as its users see it.
#![cfg(all(feature = "bench", feature = "improvements"))]

mod ageing;
mod answers;
#[cfg(feature = "arms")]
mod arm;
mod best_effort;
mod budgets;
mod causes;
mod changing;
mod copies;
mod custom;
mod dstar_lite;
mod edge_gap;
mod jobs;
mod journal;
mod look_ahead;
mod map;
mod memory;
mod memory_file;
mod messages;
mod mowing;
mod pace;
mod pictures;
mod plug_ins;
mod prior;
mod resume;
mod sight;
mod simulation;
mod staging;
mod trust;
mod turning;
mod verify;
mod zones;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tempfile::TempDir;
use thigmo::worlds::{Scene, Shape, SimulatedRobot, World};
use thigmo::{Aabb, Answer, Body, Options, Outcome, Planner, Point, Route, Step, Task};
use thigmo::{DynWorld, Error, Finding, Memory, Problem, Run};

/// A room with a wall between the start and the target of [`task`].
fn room() -> Arc<dyn World<2>> {
    let wall = Shape::Box(Aabb::new([4.0, 0.0], [4.5, 4.0]));
    Arc::new(Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), vec![wall]).unwrap())
}

fn task() -> Task<2> {
    Task::navigate([1.0, 1.0], [9.0, 1.0], Body::new(0.25, 0.25).unwrap()).unwrap()
}

fn robot() -> SimulatedRobot<2> {
    SimulatedRobot::new(room(), &task()).unwrap()
}

fn with_planner(planner: &str) -> Options {
    let mut options = Options::default();
    options.planner = planner.parse().unwrap();
    options
}

fn journal_of(text: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("run.jsonl");
    fs::write(&path, text).unwrap();
    (folder, path)
}

fn journaled(planner: &str, path: &Path) -> Options {
    let mut options = with_planner(planner);
    options.journal = Some(path.to_owned());
    options
}

fn simulate(options: &Options) -> Result<Run, Error> {
    DynWorld::new("room", room()).simulate(&Problem::from(&task()), options, &Default::default())
}

/// Holds the journal's verdict against its own moves and answers.
#[track_caller]
fn assert_confirmed(path: &Path) {
    let verification = thigmo::verify_journal(path).unwrap();
    assert_eq!(verification.finding, Finding::Confirmed, "{verification:?}");
}

fn places(route: &Route) -> Vec<Vec<f64>> {
    route
        .vertices()
        .map(|vertex| vertex.at().to_vec())
        .collect()
}

/// Makes the given moves whatever happens, then calls the target unreachable.
struct Scripted(std::vec::IntoIter<[f64; 2]>);

fn scripted(moves: &[[f64; 2]]) -> impl Fn(&Task<2>) -> Scripted + use<> {
    let moves = moves.to_vec();
    move |_| Scripted(moves.clone().into_iter())
}

impl Planner<2> for Scripted {
    fn next_step(&mut self) -> Step<2> {
        let verdict = Step::Done(Outcome::Unreachable("the script says so".into()));
        self.0
            .next()
            .map_or(verdict, |goal| Step::Move(Point(goal)))
    }

    fn observe(&mut self, _: &Answer<2>) {}
}

fn remembering(memory: &Memory) -> Options {
    let mut options = Options::default();
    options.memory = Some(memory.clone());
    options
}

/// The numbers of bumps and of legs.
fn size(memory: &Memory) -> (usize, usize) {
    let recalled = memory.recall::<2>().unwrap();
    (recalled.bumps.len(), recalled.legs.len())
}

/// A ROS map of [`room`] in cells of 0.5, with an unknown corner, turned by `yaw`.
fn write_ros_map(folder: &Path, yaw: f64) -> PathBuf {
    let grey = |cell: usize| match (cell % 20, 11 - cell / 20) {
        (8, ..8) => 0,
        (16.., 8..) => 205,
        _ => 254,
    };
    let image = [b"P5 20 12 255 ".to_vec(), (0..240).map(grey).collect()];
    fs::write(folder.join("plan.pgm"), image.concat()).unwrap();
    let yaml = format!(
        "image: plan.pgm\nresolution: 0.5\norigin: [0, 0, {yaw}]\nnegate: 0\n\
         occupied_thresh: 0.65\nfree_thresh: 0.196\n"
    );
    fs::write(folder.join("plan.yaml"), yaml).unwrap();
    folder.join("plan.yaml")
}
