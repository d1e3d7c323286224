//! Feeler's tactic that mows a zone: laps along each edge, and then lanes, joined by arcs.
//!
//! | Module | Job |
//! |---|---|
//! | `arcs` | The ways from one pose to another |
//! | `layout` | Where the laps and the lanes lie |
//! | `pass` | What is left of one of them |
//! | `turns`, `order` | The clear ways between two, and the order that makes those short |
//! | `tactic` | Which comes next |

mod arcs;
mod layout;
mod order;
mod pass;
mod tactic;
mod turns;

pub use tactic::Mowing;

type P = thigmo_geometry::Point<2>;
