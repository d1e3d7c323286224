//! Corridor spaces against their definition, and planners against the adversary.

mod geometry;
