//! Zones and keep-outs: the place that a robot's body never leaves.
//!
//! [`read_areas`] gives [`Area`]s, a [`Datum`] turns degrees into metres, and [`Limits`] joins
//! areas and worlds into one [`Zone`](thigmo_sensing::Zone). Its queries are indexed, and none is
//! sampled.
//!
//! ```
//! use thigmo_geometry::{Point, Segment};
//! use thigmo_sensing::Zone;
//! use thigmo_zones::{Area, AreaKind, Layout, Limits};
//!
//! let lawn = Area::new(AreaKind::Cover, [[0.0, 0.0], [8.0, 0.0], [8.0, 4.0], [0.0, 4.0]]);
//! let pond = Area::new(AreaKind::KeepOut, [[4.0, 1.0], [6.0, 1.0], [6.0, 3.0], [4.0, 3.0]]);
//! let zone = Limits::<2>::new(Layout::new(&[lawn, pond])?, None, &[])?;
//! let across = Segment::new([1.0, 2.0], [7.0, 2.0]);
//! assert_eq!(zone.stop(across, 0.5), Some(Point([3.5, 2.0])));
//! # Ok::<(), thigmo_zones::ZoneError>(())
//! ```

mod area;
mod checks;
mod confined;
mod crs;
mod datum;
mod edges;
mod error;
mod geojson;
mod interiors;
mod kinds;
mod kml;
mod layout;
mod limits;
mod loops;
mod mowers;
mod offsets;
mod outside;
mod plan;
mod polygons;
mod proj;
mod reading;
mod region;
mod settings;

pub use area::{Area, AreaKind};
pub use datum::Datum;
pub use error::ZoneError;
pub use geojson::{Reading, is_geojson, read_geojson};
pub use layout::Layout;
pub use limits::Limits;
#[doc(hidden)]
pub use offsets::overhang;
pub use plan::{Patch, Plan};
#[doc(hidden)]
pub use reading::{holds_areas, read_areas};
pub use region::Region;
