//! A generated world keeps its promise: its path is an (r + ε)-path, or its seal is tight.

use thigmo::geometry::Segment;
use thigmo::worlds::{Kind, Problem, Recipe, World, generate};
use thigmo_conformance::cases::Dice;
use thigmo_conformance::cases::oracle::{finds_way, fits_along, is_clear};
use thigmo_conformance::in_dimension;

/// Checks one input.
pub fn check(data: &[u8]) {
    let dice = &mut Dice::new(data);
    in_dimension!(
        dice.pick(&[2, 2, 2, 3, 3, 4, 6]),
        [2, 3, 4, 6],
        check_in(dice)
    );
}

fn check_in<const N: usize>(dice: &mut Dice<'_>) {
    let (kind, body) = (dice.pick(Kind::ALL), dice.body(0.01));
    let largest = if N <= 3 { 24.0 } else { 10.0 };
    let recipe = Recipe::new(body, dice.seed())
        .with_size(body.wide_radius() * dice.between(8.0, largest))
        .with_count(dice.number(0..=60))
        .with_offset(dice.offset(body));
    let label = format!("{N}-D {kind:?}, {recipe:?}");
    let problem = generate::<N>(kind, &recipe).unwrap_or_else(|error| panic!("{error}: {label}"));
    let Problem {
        start,
        target,
        ref path,
        ..
    } = problem;
    let (world, wide) = (&*problem.world, body.wide_radius());
    assert!(
        world.fits(start, wide) && world.fits(target, wide),
        "an end is too tight: {label}"
    );
    if matches!(kind, Kind::SealedStart | Kind::SealedTarget) {
        let ends = if kind == Kind::SealedStart {
            [start, target]
        } else {
            [target, start]
        };
        let leaks = finds_way(
            world,
            ends,
            None,
            body.radius(),
            wide * dice.between(0.2, 1.0),
        );
        assert!(path.is_empty() && !leaks, "the seal leaks: {label}");
    } else {
        assert_eq!(
            [path.first(), path.last()],
            [Some(&start), Some(&target)],
            "{label}"
        );
        let fits = |leg: &[_]| fits_along(world, Segment::new(leg[0], leg[1]), wide);
        assert!(
            is_clear(world, path, wide) && path.windows(2).all(fits),
            "the path is too tight: {label}"
        );
    }
}
