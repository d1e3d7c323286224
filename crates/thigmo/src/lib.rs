//! Navigation, search and coverage for robots that find their way by touch.
//!
//! A ball of radius r knows only its position and what it bumps into. Given a clearance ε, it
//! succeeds whenever a ball of radius r + ε could, in 2 to 8 dimensions.
//!
//! ```
//! use std::sync::Arc;
//! use thigmo::worlds::{Scene, Shape};
//! use thigmo::{Aabb, DynWorld, Options, Outcome, Problem, Simulation, TaskKind};
//!
//! let wall = Shape::Box(Aabb::new([4.0, 0.0], [4.5, 4.0]));
//! let room = Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), vec![wall])?;
//! let problem = Problem::new(TaskKind::Navigate)
//!     .with_start([1.0, 1.0])
//!     .with_target([9.0, 1.0])
//!     .with_body(0.3, 0.2);
//!
//! let world = DynWorld::new("room", Arc::new(room));
//! let run = world.simulate(&problem, &Options::default(), &Simulation::default())?;
//! assert_eq!(run.summary().outcome, Outcome::Reached);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | simulate a whole run | [`DynWorld::simulate`] |
//! | steer a robot step by step | [`Driver`], or [`DynDriver`] if the dimension is not fixed |
//! | choose a planner | [`PlannerBuilder`], in [`Options`] |
//! | keep to a zone, and out of keep-outs | `Zone`, in [`Options`] |
//! | plan for an arm | `Arm`, in [`Options`] |
//! | add a tactic or a belief to the default planner | [`PlugIns`] |
//! | run a planner of your own | [`PlannerFactory`] |
//! | check a verdict from the moves and answers | `verify_journal`, or [`verify`] without a file |
//! | read the figures and the route, or draw them | [`Run`] |
//!
//! # Features
//!
//! All are on by default. `files` adds world files, the journal and the drive protocol,
//! `zones` adds zones and keep-outs, `arms` adds arms and MoveIt scenes,
//! `pictures` adds SVG, PNG and HTML, `bench` adds benchmarks, and `conformance` the suite that holds
//! a planner against the guarantee. `improvements` stands for the
//! eight improvements to Boxes: `sampling`, `diagonals`, `notice-target`, `maximal-coloring`,
//! `gray`, `greedy`, `wide-open` and `subdivision`.
//!
//! # Logs
//!
//! Drivers and planners emit `tracing` events at the debug level: each move, why it was chosen, its
//! answer, and the ending.

mod adversary;
mod ageing;
#[cfg(feature = "arms")]
mod arm;
#[cfg(feature = "bench")]
pub mod bench;
mod clock;
mod driver;
mod export;
mod extensions;
mod factory;
#[cfg(feature = "files")]
mod journal;
#[cfg(feature = "files")]
mod map;
mod options;
#[cfg(feature = "pictures")]
mod picture;
mod planner;
mod prior;
#[cfg(feature = "files")]
pub mod protocol;
mod run;
mod simulation;
mod world;
#[cfg(feature = "zones")]
mod zone;

pub use adversary::adversary;
#[cfg(feature = "arms")]
pub use arm::Arm;
pub use driver::{Driver, DynDriver};
pub use factory::{PlannerFactory, PlugIns};
#[cfg(feature = "files")]
pub use journal::{Finding, Verification, verify_journal, verify_journal_within};
#[cfg(feature = "files")]
pub use map::FeltMap;
pub use options::Options;
#[cfg(feature = "pictures")]
pub use picture::PictureFormat;
pub use planner::{PlannerBuilder, PlannerKind};
pub use prior::Prior;
pub use run::Run;
pub use simulation::Simulation;
pub use world::DynWorld;
#[cfg(feature = "files")]
pub use world::{corridors_world_file, generated_world_file};
#[cfg(feature = "zones")]
pub use zone::{Zone, ZoneBuilder};

pub use thigmo_algorithms::boxes::{Improvement, Improvements};
pub use thigmo_driver::{
    AreaDone, Budget, Coordinates, Problem, Progress, Reply, Route, Seen, Summary, TaskKind,
    Vertex, Watcher,
};
#[doc(hidden)]
pub use thigmo_driver::{Field, TASK_OPTIONS};
pub use thigmo_errors::{Error, Setting, SettingError};
pub use thigmo_geometry::{Aabb, Body, Point};
pub use thigmo_grid::Storage;
pub use thigmo_records::Memory;
#[cfg(feature = "files")]
pub use thigmo_records::{MapOptions, SavedMap};
pub use thigmo_sensing::{
    Answer, Bearing, Cause, Goal, Outcome, Pace, Planner, Robot, RobotError, Scan, SightError,
    Step, Task, View,
};
pub use thigmo_worlds::{Ageing, ErrorPattern, Sensor, Visitors};
#[cfg(feature = "zones")]
pub use thigmo_zones::{Area, AreaKind, Datum, ZoneError};

pub use thigmo_algorithms as algorithms;
#[cfg(feature = "conformance")]
pub use thigmo_conformance as conformance;
#[cfg(feature = "files")]
pub use thigmo_formats as formats;
pub use thigmo_geometry as geometry;
pub use thigmo_grid as grid;
#[cfg(feature = "arms")]
pub use thigmo_kinematics as kinematics;
pub use thigmo_lower_bound as lower_bound;
#[cfg(feature = "pictures")]
pub use thigmo_render as render;
pub use thigmo_sensing as sensing;
pub use thigmo_verify as verify;
pub use thigmo_worlds as worlds;
