//! Runs of an arm, in the built-in shelf and in worlds made for a purpose.

mod beliefs;
mod input;
mod limits;
mod reaching;
mod records;

use std::fs;
use std::sync::Arc;
use tempfile::TempDir;
use thigmo::worlds::{Scene, Shape};
use thigmo::{Aabb, Arm, DynWorld, Options, Outcome, Problem, Run, Simulation, TaskKind};

fn shelf() -> DynWorld {
    DynWorld::load("shelf", &Default::default()).unwrap()
}

fn shelf_task() -> Problem {
    shelf().complete(&Problem::new(TaskKind::Navigate))
}

fn sensing(sensor: &str) -> Simulation {
    Simulation::default().with_sensor_named(sensor).unwrap()
}

fn with_arm(arm: &Arm) -> Options {
    let mut options = Options::default();
    options.arm = Some(arm.clone());
    options
}

fn finch() -> Options {
    with_arm(shelf().arm().unwrap())
}

#[track_caller]
fn reach(options: &Options, sensor: &str) -> Run {
    let run = shelf()
        .simulate(&shelf_task(), options, &sensing(sensor))
        .unwrap();
    assert_eq!(run.summary().outcome, Outcome::Reached, "{sensor}");
    run
}

/// Two links of length 0.5 that turn in a plane. The second meets a post on the base if both joints
/// are far round to one side, and two more posts part the poses if the arm `is_fenced`.
fn planar(is_fenced: bool) -> Arm {
    open(&planar_urdf(is_fenced), "<robot/>")
}

fn planar_urdf(is_fenced: bool) -> String {
    let ball = |at: &str, radius: f64| {
        format!(
            r#"<collision><origin xyz="{at} 0"/><geometry><sphere radius="{radius}"/></geometry></collision>"#
        )
    };
    let bar = ball("0.2 0", 0.06) + &ball("0.3 0", 0.06) + &ball("0.4 0", 0.06);
    let posts = ball("-0.3 0.3", 0.12)
        + &if is_fenced {
            ball("0.3 0", 0.08)
        } else {
            String::new()
        };
    format!(
        r#"<robot name="planar"><link name="base">{posts}</link>
        <link name="upper">{bar}</link><link name="lower">{bar}</link>
        <joint name="shoulder" type="revolute"><parent link="base"/><child link="upper"/><axis xyz="0 0 1"/>
          <limit lower="-1.6" upper="1.6" effort="1" velocity="1"/></joint>
        <joint name="elbow" type="revolute"><parent link="upper"/><child link="lower"/><origin xyz="0.5 0 0"/>
          <axis xyz="0 0 1"/><limit lower="-2.4" upper="2.4" effort="1" velocity="1"/></joint></robot>"#
    )
}

fn open(urdf: &str, srdf: &str) -> Arm {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("arm.urdf"), urdf).unwrap();
    fs::write(folder.path().join("arm.srdf"), srdf).unwrap();
    Arm::open(folder.path().join("arm.urdf"), None, None).unwrap()
}

/// The planar arm swings from one side to the other.
fn swing() -> Problem {
    let problem = Problem::new(TaskKind::Navigate).with_body(0.0, 0.1);
    problem.with_start([-1.2, 0.0]).with_target([1.2, 0.0])
}

/// A wall of no thickness along x, from `near` outwards.
fn wall(near: f64) -> DynWorld {
    let wall = Shape::Box(Aabb::new([near, 0.0, -1.0], [2.0, 0.0, 1.0]));
    DynWorld::new(
        "wall",
        Arc::new(Scene::new(Aabb::new([-3.0; 3], [3.0; 3]), vec![wall]).unwrap()),
    )
}
