//! Pictures of a finished run: SVG, PNG, and a page that replays it.
//!
//! This crate knows no planner, no world and no dimension at compile time. It draws a [`Scene`].
//!
//! ```
//! use thigmo_render::{Halt, Picture, Scene, Shape};
//!
//! struct Bump;
//!
//! impl Scene for Bump {
//!     fn route(&self, visit: &mut dyn FnMut(Halt<'_>)) {
//!         visit(Halt::new(&[0.0, 0.0], false, None));
//!         visit(Halt::new(&[1.5, 0.0], true, Some(&[2.0, 0.0])));
//!     }
//!
//!     fn obstacles(&self, visit: &mut dyn FnMut(Shape<'_>)) {
//!         visit(Shape::Ball { center: &[3.0, 0.0], radius: 1.0 });
//!     }
//! }
//!
//! let mut picture = Picture::new(&Bump, 0.5, 0.1);
//! picture.title = "A bump".to_owned();
//! assert!(picture.svg().contains("A bump"));
//! ```

mod canvas;
mod chart;
mod linkage;
mod output;
mod palette;
mod picture;
mod replay;
mod still;
mod ticks;
mod view;

pub use chart::{Chart, Plot, Series};
pub use linkage::{Hunch, Limb, Linkage};
pub use picture::{Ground, Halt, Mistake, Picture, Scene, Shape};
pub use ticks::readable;
