//! The page that replays a run: its data, with the scripts and styles of this folder inline.

mod arm;
mod grid;
mod thin;

use crate::canvas::escaped;
use crate::view::{View, axis_name};
use crate::{Ground, Picture, Shape};
use grid::Grid;
use serde_json::{Value, json};
use thin::Thinned;

/// The page counts in whole steps, this many to the longest side in sight.
const STEPS: f64 = 1e5;
const MOST_SHAPES: usize = 300_000;
/// Of more mistakes, or more points seen, an even sample is kept.
const MOST_MARKS: usize = 15_000;

const SCRIPTS: [&str; 8] = [
    include_str!("run.js"),
    include_str!("flat.js"),
    include_str!("depth.js"),
    include_str!("solids.js"),
    include_str!("orbit.js"),
    include_str!("arm.js"),
    include_str!("controls.js"),
    include_str!("player.js"),
];

pub(crate) fn page(picture: &Picture<'_>) -> String {
    // No `<` is left in the data, so no text in it can end the script element.
    let data = data(picture).to_string().replace('<', "\\u003c");
    format!(
        include_str!("page.html"),
        title = escaped(&picture.title),
        caption = escaped(&picture.caption),
        style = include_str!("style.css"),
        data = data,
        script = SCRIPTS.join("\n"),
    )
}

fn data(picture: &Picture<'_>) -> Value {
    let view = View::of(picture);
    let dimension = view.dimension();
    let corner = |extent: &crate::view::Extent, side: usize| -> Vec<f64> {
        extent.0.iter().map(|range| range[side]).collect()
    };
    let grid = Grid {
        origin: corner(&view.shown, 0),
        step: view.shown.longest_side() / STEPS,
    };
    let thinned = Thinned::of(picture, grid.step);
    let route = thinned.vertices.iter().flat_map(|vertex| {
        let counts = [
            grid.length(vertex.travel),
            vertex.moves,
            vertex.contacts,
            vertex.jumps,
        ];
        grid.points(&vertex.at).chain(counts)
    });
    let touches = thinned.touches.iter().flat_map(|touch| {
        grid.points(&touch.at)
            .chain([touch.moves, (100.0 * touch.doubt).round() as i64])
    });
    json!({
        "axes": Vec::from_iter((0..dimension).map(|axis| axis_name(axis, dimension))),
        "step": grid.step,
        "size": grid.point(&corner(&view.shown, 1)),
        "reach": grid.point(&corner(&view.action, 1)),
        "walls": picture.walls.as_ref().map(|(min, max)| [grid.point(min), grid.point(max)]),
        "target": picture.target.as_ref().map(|target| grid.point(target)),
        "radius": picture.radius / grid.step,
        "clearance": picture.clearance / grid.step,
        "covered": picture.covered_within.map(|reach| reach / grid.step),
        "yDown": picture.y_down,
        "simplified": thinned.is_simplified,
        "route": Vec::from_iter(route),
        "touches": Vec::from_iter(touches),
        "world": shapes(&view, &grid, |visit| picture.scene.obstacles(visit)),
        "unmapped": shapes(&view, &grid, |visit| if dimension == 2 { picture.scene.unmapped(visit) }),
        "priorWalls": picture.prior_walls.as_ref().map(|(min, max)| [grid.point(min), grid.point(max)]),
        "prior": shapes(&view, &grid, |visit| picture.scene.prior(visit)),
        "areas": ([Ground::ToCover, Ground::ToCross, Ground::KeepOut].map(|it| areas(picture, &grid, it))),
        "keepOuts": shapes(&view, &grid, |visit| picture.scene.keep_outs(visit)),
        "leftOut": picture.shows_left_out,
        "mistakes": mistakes(picture, &grid),
        "seen": seen(picture, &grid),
        "arm": picture.linkage.as_ref().map(|it| arm::data(it, &picture.hunches, &thinned, &grid)),
    })
}

/// The coordinates of each ring round this kind of ground.
fn areas(picture: &Picture<'_>, grid: &Grid, ground: Ground) -> Vec<Vec<i64>> {
    let mut rings = Vec::new();
    (picture.scene).areas(ground, &mut |ring| {
        rings.push(grid.point(ring.as_flattened()))
    });
    rings
}

/// Where the prior proved wrong, when, and how.
fn mistakes(picture: &Picture<'_>, grid: &Grid) -> Vec<i64> {
    let (mut count, mut numbers) = (0_usize, Vec::new());
    picture.scene.mistakes(&mut |_| count += 1);
    let stride = count.div_ceil(MOST_MARKS);
    picture.scene.mistakes(&mut |mistake| {
        count -= 1;
        if count % stride == 0 {
            numbers.extend(
                grid.points(mistake.at)
                    .chain([mistake.moves as i64, mistake.is_gone.into()]),
            );
        }
    });
    numbers
}

/// Each point that was seen, and when.
fn seen(picture: &Picture<'_>, grid: &Grid) -> Vec<i64> {
    let mut rows = Vec::new();
    (picture.scene).seen(&mut |point, moves| {
        rows.push(Vec::from_iter(grid.points(point).chain([moves as i64])))
    });
    let stride = rows.len().div_ceil(MOST_MARKS).max(1);
    rows.into_iter().step_by(stride).flatten().collect()
}

/// What `list` gives, as one flat list of numbers for each kind.
fn shapes(view: &View, grid: &Grid, list: impl Fn(&mut dyn FnMut(Shape<'_>))) -> Value {
    let [mut boxes, mut capsules, mut polygons]: [Vec<i64>; 3] = Default::default();
    let mut count = 0;
    // In the plane the reader can zoom out, and the rest of the map costs little.
    let wanted = view.shown.grown(match view.dimension() {
        2 => 2.0 * view.shown.longest_side(),
        _ => 0.0,
    });
    list(&mut |shape| {
        count += usize::from(wanted.meets(&shape));
        if count > MOST_SHAPES || !wanted.meets(&shape) {
            return;
        }
        let mut capsule = |a, b, radius| {
            capsules.extend(
                grid.points(a)
                    .chain(grid.points(b))
                    .chain([grid.length(radius)]),
            );
        };
        match shape {
            Shape::Box { min, max } => boxes.extend(grid.points(min).chain(grid.points(max))),
            Shape::Ball { center, radius } => capsule(center, center, radius),
            Shape::Capsule { ends, radius } => capsule(ends[0], ends[1], radius),
            Shape::Polygon(corners) => {
                polygons.push(corners.len() as i64);
                polygons.extend(grid.points(corners));
            }
            Shape::Ellipsoid { .. } => {}
        }
    });
    json!({
        "boxes": boxes,
        "capsules": capsules,
        "polygons": polygons,
        "partial": count > MOST_SHAPES,
    })
}
