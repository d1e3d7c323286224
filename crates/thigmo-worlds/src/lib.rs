//! Worlds of obstacles, and a simulated robot that bumps into them.
//!
//! Contact is computed from the whole swept ball, never from sampled steps: a wall of no thickness
//! stops the robot, and grazing does not.
//!
//! ```
//! use std::sync::Arc;
//! use thigmo_geometry::{Aabb, Ball, Body, Point};
//! use thigmo_sensing::{Robot, Task};
//! use thigmo_worlds::{Scene, Shape, SimulatedRobot};
//!
//! let pillar = Shape::Ball(Ball::new([5.0, 3.0], 1.0));
//! let room = Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), vec![pillar])?;
//! let task = Task::navigate([1.0, 3.0], [9.0, 3.0], Body::new(0.5, 0.1)?)?;
//! let mut robot = SimulatedRobot::new(Arc::new(room), &task)?;
//!
//! let answer = robot.move_towards(Point([9.0, 3.0]))?;
//! assert_eq!(answer.at, Point([3.5, 3.0]));
//! assert_eq!(answer.contact, Some(Point([4.0, 3.0])));
//! # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
//! ```

mod ageing;
#[cfg(feature = "arms")]
mod arm;
mod believed;
mod both;
mod bumper;
mod coverage;
mod enclosure;
mod error;
mod fit;
mod generate;
mod grid;
mod imprecision;
mod index;
mod lattice;
mod lidar;
mod obstacles;
mod optimum;
mod plane;
mod precompiled;
mod random;
mod robot;
mod scene;
mod shape;
mod sidestep;
mod sweep;
mod tracer;
mod trusted;
mod turn;
mod visitors;
mod wander;
mod world;

pub use ageing::Ageing;
#[cfg(feature = "arms")]
pub use arm::SimulatedArm;
pub use believed::as_map;
pub use coverage::{Coverage, check_coverage};
pub use enclosure::Enclosure;
pub use error::WorldError;
pub use generate::{Kind, Problem, Recipe, generate};
pub use grid::Grid;
pub use imprecision::ErrorPattern;
pub use obstacles::Obstacles;
pub use optimum::optimal_length;
pub use robot::{Sensor, SimulatedRobot};
pub use scene::Scene;
pub use shape::{Fill, Shape, Shell};
pub use thigmo_geometry::Bracket;
pub use trusted::as_solids;
pub use visitors::Visitors;
pub use world::{Contact, Reach, World};
#[doc(hidden)]
pub use {both::Both, index::Index, plane::flat, plane::raised, shape::rectangle};
