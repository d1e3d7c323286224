//! Boxes, its improvements and D* Lite, against simulated robots.

mod choices;
mod counterexamples;
mod dstar_lite;
mod faults;
mod guarantee;
mod pictures;
mod take_over;
mod travel;
mod trial;
