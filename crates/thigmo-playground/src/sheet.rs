//! The floor as cells, which can be drawn on while the robot runs.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use thigmo::formats::{LoadOptions, parse_ros};
use thigmo::geometry::{Ball, Segment};
use thigmo::worlds::{Contact, Fill, Grid, Scene, Shape, World};
use thigmo::{Aabb, Body, DynWorld, Error, Point};

pub(crate) const WALL: u8 = 1;
pub(crate) const GLASS: u8 = 2;

/// A map is redrawn in at most about so many cells, of at least this side.
const MOST_CELLS: f64 = 400_000.0;
const FINEST: f64 = 0.05;

#[derive(Clone, Copy, Deserialize, Serialize)]
pub(crate) struct Sheet {
    columns: u32,
    rows: u32,
    cell: f64,
}

impl Sheet {
    /// The `cells` that are of these `kinds`, but for any that the `body` is on.
    pub(crate) fn scene(
        self,
        cells: &[u8],
        kinds: &[u8],
        body: Option<Ball<2>>,
    ) -> Result<Arc<Scene<2>>, Error> {
        let mut grid = Grid::new([self.columns, self.rows]);
        for (low, _) in self.corners().zip(cells).filter(|it| kinds.contains(it.1)) {
            let high = low.map(|it| it + 1);
            let [min, max] = [low, high].map(|it| Point(it.map(f64::from)) * self.cell);
            if !body.is_some_and(|it| it.meets(&Aabb::new(min, max))) {
                grid.fill(low, high, Fill::Solid).map_err(Error::input)?;
            }
        }
        Ok(Arc::new(
            grid.build(Point::ORIGIN, self.cell, 0.0)
                .map_err(Error::input)?,
        ))
    }

    fn corners(self) -> impl Iterator<Item = [u32; 2]> {
        (0..self.rows).flat_map(move |row| (0..self.columns).map(move |column| [column, row]))
    }
}

/// The sheet round all that a map shows as occupied, its cells as digits, and two ends that a path joins.
pub(crate) fn of_ros_map(yaml: &[u8], image: &[u8], body: Body) -> Result<Value, Error> {
    let map = parse_ros(yaml, image, &LoadOptions::default())?;
    let world = map.world::<2>().expect("a ROS map is flat");
    let mut hull = None::<Aabb<2>>;
    world.shapes(&mut |shape, fill| {
        if fill == Fill::Solid {
            hull = Some(hull.map_or(shape.bounds(), |it| it.union(&shape.bounds())));
        }
    });
    // Walls that enclose no place for the robot do not show where the floor ends.
    let frames = [hull, Some(world.bounds())].into_iter().flatten();
    for frame in frames {
        let size = frame.size();
        let cell = FINEST.max((size[0] * size[1] / MOST_CELLS).sqrt());
        let [columns, rows] = size
            .0
            .map(|side| (side / cell).round().clamp(1.0, MOST_CELLS) as u32);
        let sheet = Sheet {
            columns,
            rows,
            cell,
        };
        let middle =
            |corner: [u32; 2]| frame.min + Point(corner.map(|it| f64::from(it) + 0.5)) * cell;
        let is_solid = |corner| world.distance(middle(corner)) < 0.49 * cell;
        let cells = Vec::from_iter(sheet.corners().map(|it| WALL * u8::from(is_solid(it))));
        let floor = DynWorld::new::<2>("map", sheet.scene(&cells, &[WALL], None)?);
        if let Some(task) = floor.suggest(body, 1).pop() {
            let digits = String::from_iter(cells.iter().map(|it| char::from(b'0' + it)));
            return Ok(
                json!({"sheet": sheet, "cells": digits, "start": task.start, "target": task.target}),
            );
        }
    }
    Err(Error::input(
        "the map has no room for this robot; check its `resolution`, or choose a smaller radius",
    ))
}

/// A world whose obstacles can be replaced.
pub(crate) struct Layer(Mutex<Contents>);

pub(crate) struct Contents {
    pub(crate) scene: Arc<Scene<2>>,
    /// Where the robot is on a move that is made again. What was drawn behind it does not stop it.
    pub(crate) passed: Option<Point<2>>,
}

impl Layer {
    pub(crate) fn new(scene: Arc<Scene<2>>) -> Arc<Self> {
        Arc::new(Self(Mutex::new(Contents {
            scene,
            passed: None,
        })))
    }

    pub(crate) fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl World<2> for Layer {
    fn bounds(&self) -> Aabb<2> {
        self.contents().scene.bounds()
    }

    fn nearest(&self, point: Point<2>) -> Point<2> {
        self.contents().scene.nearest(point)
    }

    fn sweep(&self, path: Segment<2>, radius: f64) -> Option<Contact<2>> {
        let Contents { scene, passed } = &*self.contents();
        scene.sweep(Segment::new(passed.unwrap_or(path.from), path.to), radius)
    }

    fn shapes(&self, visit: &mut dyn FnMut(&Shape<2>, Fill)) {
        self.contents().scene.shapes(visit);
    }
}
