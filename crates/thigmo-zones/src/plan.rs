//! A zone in the plane as polygons, to be measured and drawn. No move depends on it.

use crate::polygons::{self, Ground, filled, less, region};
use crate::{Limits, Region};
use geo::{BooleanOps, InteriorPoint, Polygon};
use std::f64::consts::{PI, TAU};
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_worlds::Shape;

/// A round obstacle has the first number of sides or, among very many, as few as the second.
const SIDES: [usize; 2] = [96, 8];
const MOST_CORNERS: usize = 1_000_000;

/// To part one patch from another, a wall gets this share of the zone's extent on each side.
const WALL_WIDTH: f64 = 1e-6;

/// The ground of a zone in the plane, by what the robot does there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// What a cover requires, unless there are only keep-outs.
    pub to_cover: Option<Region>,
    /// What is only crossed.
    pub to_cross: Region,
    /// The keep-outs.
    pub keep_outs: Region,
    /// The straight pieces of the keep-outs that have no width.
    pub walls: Vec<Segment<2>>,
    /// The connected parts of each area to cover.
    pub patches: Vec<Patch>,
}

/// A connected part of one area to cover.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Patch {
    /// The name of the area.
    pub name: Option<String>,
    /// Its ground.
    pub region: Region,
    /// A point in it.
    pub inside: [f64; 2],
}

impl Limits<2> {
    /// The zone and, if some is only crossed, the ground to cover, each less the keep-outs; and those.
    pub(crate) fn grounds(&self) -> (Option<Ground>, Option<Ground>, Ground) {
        let layout = self.layout.as_ref();
        let areas = layout.iter().flat_map(|layout| layout.keep_outs.clone());
        let solids = self.solids.as_ref().map_or(&[][..], |it| it.shapes());
        let keep_outs = polygons::union(areas.chain(outlines(solids, None)));
        let free = self.room.as_ref().map(|room| {
            let mut shapes = Vec::new();
            room.shapes(&mut |shape, _| shapes.push(shape.clone()));
            let solids = polygons::union(outlines(&shapes, Some(room.bounds())));
            less(&filled(&rectangle(&room.bounds())).into(), &solids)
        });
        let zone = free.as_ref().or(layout.and_then(|it| it.zone.as_ref()));
        let zone = zone.map(|zone| less(zone, &keep_outs));
        let only = layout.and_then(|it| Some(less(it.to_cover.as_ref()?, &keep_outs)));
        (zone, only, keep_outs)
    }

    /// The walls, with a little width.
    pub(crate) fn strips(&self) -> Ground {
        let walls = self.layout.iter().flat_map(|it| &it.walls);
        let width = WALL_WIDTH * self.extent().map_or(0.0, |it| it.size().magnitude());
        polygons::union(walls.map(|wall| filled(&stadium(*wall, width, 4))))
    }

    /// Works out the plan, which for a large map takes a moment.
    pub fn plan(&self) -> Plan {
        let (layout, (zone, only, keep_outs)) = (self.layout.as_ref(), self.grounds());
        let to_cross = (zone.as_ref().zip(only.as_ref())).map(|(zone, only)| less(zone, only));
        let to_cover = only.or(zone);
        let walls = layout.map_or(Vec::new(), |it| it.walls.clone());
        let strips = self.strips();
        let patches = |name, ground: &Ground| patches(name, &less_nearby(ground, &strips));
        let patches = match (layout.map(|it| &it.named[..]), &to_cover) {
            (Some(named @ [_, ..]), _) => (named.iter())
                .flat_map(|(name, ground)| patches(name, &less_nearby(ground, &keep_outs)))
                .collect(),
            (_, Some(ground)) => patches(&None, ground),
            (_, None) => Vec::new(),
        };
        Plan {
            to_cover: to_cover.map(|ground| region(&ground.0)),
            to_cross: region(&to_cross.unwrap_or_else(Ground::empty).0),
            keep_outs: region(&keep_outs.0),
            walls,
            patches,
        }
    }
}

/// As [`less`], for one of many areas among many keep-outs.
fn less_nearby(ground: &Ground, keep_outs: &Ground) -> Ground {
    use geo::{BoundingRect, Intersects};
    let extent = ground.bounding_rect();
    let is_near =
        |one: &&Polygon| (extent.zip(one.bounding_rect())).is_some_and(|(a, b)| a.intersects(&b));
    less(ground, &keep_outs.iter().filter(is_near).cloned().collect())
}

fn patches(name: &Option<String>, ground: &Ground) -> Vec<Patch> {
    let patch = |polygon: &Polygon| {
        Some(Patch {
            name: name.clone(),
            region: region(std::slice::from_ref(polygon)),
            inside: polygon.interior_point()?.into(),
        })
    };
    ground.iter().filter_map(patch).collect()
}

/// Boxes are cut to `room`, since a far face would coarsen the rounding of all the rest.
fn outlines(shapes: &[Shape<2>], room: Option<Aabb<2>>) -> Vec<Polygon> {
    let is_round = |shape: &&Shape<2>| matches!(shape, Shape::Ball(_) | Shape::Capsule { .. });
    let round = shapes.iter().filter(is_round).count();
    let sides = (MOST_CORNERS / round.max(1)).clamp(SIDES[1], SIDES[0]);
    let corners = |points: &[Point<2>]| Vec::from_iter(points.iter().map(|point| point.0));
    let mut all = Vec::new();
    for shape in shapes {
        match shape {
            Shape::Ball(ball) => {
                let axis = Segment::new(ball.center, ball.center);
                all.push(filled(&stadium(axis, ball.radius, sides)));
            }
            Shape::Capsule { axis, radius } => all.push(filled(&stadium(*axis, *radius, sides))),
            // It may cross itself, and is then filled by the even-odd rule.
            Shape::Polygon(points) if points.len() > 3 => {
                all.extend(filled(&corners(points)).union(&Ground::empty()));
            }
            Shape::Polygon(points) => all.push(filled(&corners(points))),
            Shape::Triangle(points) => all.push(filled(&corners(points))),
            other => {
                let whole = other.bounds();
                let part = room.map_or(Some(whole), |room| room.intersection(&whole));
                all.extend(part.map(|part| filled(&rectangle(&part))));
            }
        }
    }
    all
}

fn rectangle(&Aabb { min, max }: &Aabb<2>) -> [[f64; 2]; 4] {
    [min.0, [max[0], min[1]], max.0, [min[0], max[1]]]
}

fn stadium(axis: Segment<2>, radius: f64, sides: usize) -> Vec<[f64; 2]> {
    let (along, half) = (axis.to - axis.from, sides / 2);
    let (heading, step) = (along[1].atan2(along[0]), TAU / (2 * half) as f64);
    let cap = |end: Point<2>, first: f64| {
        (0..=half).map(move |k| {
            let (sin, cos) = (first + step * k as f64).sin_cos();
            (end + Point([cos, sin]) * radius).0
        })
    };
    (cap(axis.to, heading - PI / 2.0).chain(cap(axis.from, heading + PI / 2.0))).collect()
}
