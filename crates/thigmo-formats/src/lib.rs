//! Reading and writing files.
//!
//! [`load`] opens a world in any [`Format`], or one that is built in. The [`Description`] that it
//! gives has no dimension in its type: ask it for the dimension, and then for the world.
//!
//! ```
//! use thigmo_formats::{LoadOptions, load};
//! use thigmo_geometry::Point;
//!
//! let rooms = load("rooms", &LoadOptions::default())?;
//! assert_eq!(rooms.dimension(), 2);
//! let world = rooms.world::<2>().unwrap();
//! let start = Point::from_slice(rooms.start().unwrap()).unwrap();
//! assert!(world.fits(start, rooms.radius().unwrap()));
//! # Ok::<(), thigmo_formats::FormatError>(())
//! ```
//!
//! The `ros` feature, on by default, adds ROS maps and bare images. `arms` adds URDF files and
//! MoveIt scenes.

#[cfg(feature = "arms")]
mod arm;
mod description;
mod error;
mod file;
mod format;
mod grids;
mod json;
mod load;
mod mesh;
mod options;
mod parse;
#[cfg(feature = "ros")]
mod picture;
mod scenario;
mod settings;
mod text;
mod unread;
#[cfg(any(feature = "ros", feature = "arms"))]
mod yaml;

#[cfg(feature = "arms")]
pub use arm::{ArmTask, load_arm};
pub use description::Description;
pub use error::{FormatError, LoadOption};
#[doc(hidden)]
pub use file::read as read_file;
pub use format::Format;
pub use grids::Frame;
#[cfg(feature = "arms")]
pub use load::ARM_WORLD;
pub use load::{built_in_worlds, load};
pub use options::{LoadOptions, Unknown};
pub use parse::parse;
#[cfg(feature = "ros")]
pub use picture::parse_ros;
pub use scenario::{Scenario, load_scenarios, parse_scenarios};
#[doc(hidden)]
pub use text::decode as decode_text;
