//! The data from which the page moves an arm.

use super::grid::Grid;
use super::thin::Thinned;
use crate::{Hunch, Limb, Linkage};
use serde_json::{Value, json};

pub(super) fn data(linkage: &Linkage, hunches: &[Hunch], route: &Thinned, grid: &Grid) -> Value {
    let short = |value: &f64| (value * 1e4).round() / 1e4;
    let poses = (route.vertices.iter()).map(|vertex| Vec::from_iter(vertex.pose.iter().map(short)));
    let hunches = hunches.iter().map(|hunch| {
        let corners = grid.point(hunch.corners.as_flattened());
        json!({ "from": hunch.moves.start, "until": hunch.moves.end, "corners": corners })
    });
    json!({
        "root": grid.point(&[0.0; 3]),
        "limbs": Vec::from_iter(linkage.limbs.iter().map(|it| limb(it, grid))),
        "poses": Vec::from_iter(poses),
        "hunches": Vec::from_iter(hunches),
    })
}

fn limb(limb: &Limb, grid: &Grid) -> Value {
    let lengths = |all: &[f64]| Vec::from_iter(all.iter().map(|&length| grid.length(length)));
    let balls = (limb.balls.iter()).flat_map(|&([x, y, z], radius)| lengths(&[x, y, z, radius]));
    let unit = if limb.slides { grid.step } else { 1.0 };
    json!({
        "parent": limb.parent,
        "axes": limb.origin[..3],
        "origin": lengths(&limb.origin[3]),
        "axis": limb.axis,
        "slides": limb.slides,
        "coordinate": limb.coordinate,
        "multiplier": limb.multiplier / unit,
        "offset": limb.offset / unit,
        "balls": Vec::from_iter(balls),
        "triangles": lengths(limb.triangles.as_flattened().as_flattened()),
    })
}
