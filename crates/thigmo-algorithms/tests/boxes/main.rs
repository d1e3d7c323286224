//! Boxes, its improvements and D* Lite, against simulated robots.

mod choices;
mod confined;
mod counterexamples;
mod dstar_lite;
mod faults;
mod guarantee;
mod pictures;
mod take_over;
mod tiling;
mod tools;
mod travel;
mod trial;

// The name by which the source file that `tiling` borrows finds the public API.
use thigmo_algorithms::boxes;
