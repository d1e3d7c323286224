//! Corridor spaces against their definition, and planners against the adversary.

mod adversary;
mod geometry;
