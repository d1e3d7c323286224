//! Feeler, the default planner.
