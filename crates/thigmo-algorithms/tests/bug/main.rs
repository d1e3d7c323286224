//! BUG1 and CBUG on simulated robots: right verdicts, no overlap, and bounded travel.

mod grids;
mod shapes;
mod walk;
