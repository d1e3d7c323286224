//! One long wall, whose near end is beside the straight way.

use crate::runs::travel;
use crate::study::Study;
use crate::{Result, Section};
use std::sync::Arc;
use std::time::Duration;
use thigmo::PlannerKind;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_sensing::Task;
use thigmo_worlds::{Scene, Shape, optimal_length};

pub(crate) fn growth(allowance: Duration) -> Result<Section> {
    let target = Point([5.0, 0.0]);
    let task = Task::navigate(-target, target, Body::new(1.0, 0.25)?)?;
    let worlds = [1e2, 1e3, 1e4, 1e5].map(|length| {
        let wall = Shape::capsule([0.0, -5.0], [0.0, length - 5.0], 0.0);
        let hall = Aabb::around(Point::ORIGIN, 2.0 * length);
        Ok((length, Arc::new(Scene::new(hall, vec![wall])?)))
    });
    let contenders = [("BUG1", PlannerKind::Bug1), ("CBUG", PlannerKind::Cbug)];
    let study = Study::new(worlds)?
        .fact("length of the wall", |&(length, _)| length)
        .bound("l_opt", |(_, world)| {
            optimal_length(&**world, &task, target).upper
        })
        .travels(&contenders, allowance, |contender, (_, world), deadline| {
            travel(contender, world.clone(), &task, deadline)
        })?;
    Ok(Section::of(
        "BUG1 has no bound where CBUG has one",
        [study.finish()],
    ))
}
