//! Choosing where the cells of a map lie.

use crate::felt::{Felt, Touch};
use crate::{Setting, SettingError};
use thigmo_formats::{Description, Frame};
use thigmo_geometry::{Aabb, Point};
use thigmo_worlds::flat;

/// The most cells of a map, unless its prior has more.
const MOST_CELLS: f64 = 8192.0 * 8192.0;

/// The cells across r + ε at the default resolution, or up to 2.5 times as many.
const CELLS_ACROSS_BODY: f64 = 5.0;

/// The default resolution is made coarser until no side has more cells than this.
const USUAL_SIDE: f64 = 4096.0;

/// The cells left round the facts, so that walls at the edge have room.
const BORDER: f64 = 2.0;

/// The frame of a prior that has one, and else one round the prior; grown to hold all the facts.
pub(super) fn frame(
    felt: &Felt,
    touches: &[Touch],
    prior: Option<&Description>,
    resolution: Option<f64>,
) -> Result<Frame, SettingError> {
    let own = prior.and_then(Description::frame);
    // Lengths here are the world's, along the axes of the frame.
    let (origin, yaw) = own.map_or((Point::ORIGIN, 0.0), |own| (own.origin, own.yaw));
    let axes = Frame::new(origin, yaw, 1.0, [0; 2]);
    let around = |point, radius| Aabb::around(axes.to_cells(flat(point)), radius);
    let ground = (felt.legs.iter())
        .flat_map(|leg| [leg.path.from, leg.path.to].map(|end| around(end, leg.radius)));
    let facts = ground.chain(touches.iter().map(|touch| around(touch.point, 0.0)));
    let mut facts = (facts.reduce(|all, one| all.union(&one))).unwrap_or(Aabb::around(origin, 0.0));
    if let (Some(prior), None) = (prior, own) {
        let [min, max] = prior.bounds().map(|corner| Point([corner[0], corner[1]]));
        facts = facts.union(&Aabb::new(min, max));
    }
    let cell =
        (resolution.or(own.map(|own| own.resolution))).unwrap_or_else(|| usual(felt, &facts));
    let mut low = Point::<2>::from_fn(|axis| (facts.min[axis] / cell).floor() - BORDER);
    let mut high = Point::<2>::from_fn(|axis| (facts.max[axis] / cell).ceil() + BORDER);
    let mut most = MOST_CELLS;
    if let Some(own) = own {
        // A touch of the map's own edge is not outside it.
        let leeway = felt.slack + cell / 2.0;
        for axis in 0..2 {
            let side = f64::from(own.size[axis]) * own.resolution;
            let cells = (side / cell - 1e-6).ceil().max(1.0);
            if facts.min[axis] >= -leeway {
                low[axis] = 0.0;
            }
            if facts.max[axis] <= side + leeway {
                high[axis] = cells;
            }
        }
        most = most.max(f64::from(own.size[0]) * f64::from(own.size[1]));
    }
    let Point([columns, rows]) = high - low;
    let longest = Frame::LONGEST_SIDE;
    if !(columns * rows <= most && columns.max(rows) <= f64::from(longest)) {
        let message = format!(
            "the resolution {cell:?} gives {:.1e} cells, and the limits are {most} in all and \
             {longest} a side; give a larger one",
            columns * rows
        );
        return Err(SettingError::input(&[Setting::Resolution], message));
    }
    let size = [columns as u32, rows as u32];
    Ok(Frame::new(axes.to_world(low * cell), yaw, cell, size))
}

/// A round resolution that shows the body, and gives an image of a usual size.
fn usual(felt: &Felt, facts: &Aabb<2>) -> f64 {
    let radius = felt.legs.iter().map(|leg| leg.radius).fold(0.0, f64::max);
    let fine = (radius + felt.clearance) / CELLS_ACROSS_BODY;
    round_down(fine.max(2.5 * facts.size().magnitude() / USUAL_SIDE))
}

/// The largest of 1, 2 and 5 times a power of ten that is not above `length`.
fn round_down(length: f64) -> f64 {
    let length = length * (1.0 + 1e-9);
    let power = length.log10().floor() as i32;
    // Dividing gives the nearest number to 0.05, which multiplying by 0.01 may not.
    let scaled = |digit: f64| digit * 10_f64.powi(power.max(0)) / 10_f64.powi(-power.min(0));
    ([5.0, 2.0]
        .map(scaled)
        .into_iter()
        .find(|&round| round <= length))
    .unwrap_or(scaled(1.0))
}
