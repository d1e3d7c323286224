//! Zones as planners and readers see them.

mod edges;
mod meanings;
mod other_files;
mod reading;
mod rounding;

use thigmo_zones::{Area, AreaKind, Layout, Limits};

fn rectangle([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> [[f64; 2]; 4] {
    [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

fn area(kind: AreaKind, low: [f64; 2], high: [f64; 2]) -> Area {
    Area::new(kind, rectangle(low, high))
}

fn limits(areas: &[Area]) -> Limits<2> {
    Limits::new(Layout::new(areas).unwrap(), None, &[]).unwrap()
}
