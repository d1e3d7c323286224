//! Covering ever larger worlds of the same density.

use crate::runs::travel;
use crate::study::Study;
use crate::{Result, Section};
use std::time::Duration;
use thigmo::PlannerKind;
use thigmo_geometry::Body;
use thigmo_render::Plot;
use thigmo_sensing::Task;
use thigmo_worlds::{Kind, Recipe, generate};

pub(crate) fn growth(allowance: Duration) -> Result<Section> {
    let studies = [
        study::<2>("area", &[30.0, 60.0, 120.0, 240.0, 480.0], allowance)?,
        study::<3>("volume", &[20.0, 30.0, 45.0, 60.0], allowance)?,
    ];
    Ok(Section::of(
        "Covering is linear in the size of the world",
        studies,
    ))
}

fn study<const N: usize>(
    measure: &str,
    sides: &[f64],
    allowance: Duration,
) -> Result<(String, Plot)> {
    let recipe = Recipe::new(Body::new(1.0, 0.5)?, 1);
    let contenders = [
        ("Feeler", PlannerKind::Feeler),
        ("CBoxes", PlannerKind::Boxes),
    ];
    let study = Study::new(sides.iter().copied().map(Ok))?
        .fact(&format!("{measure}, n = {N}"), |side| side.powi(N as i32))
        .fact("side", |&side| side)
        .travels(&contenders, allowance, |contender, &side, deadline| {
            let made = generate::<N>(Kind::Balls, &recipe.with_size(side))?;
            travel(
                contender,
                made.world,
                &Task::cover(made.start, made.body)?,
                deadline,
            )
        })?;
    Ok(study.finish())
}
