//! In a parallel corridor space the open corridor has clearance r + ε, and no flap or pinch lets the
//! robot through.

use thigmo::geometry::Segment;
use thigmo::lower_bound::Corridors;
use thigmo::worlds::SimulatedRobot;
use thigmo::{Aabb, Robot, Task};
use thigmo_conformance::cases::Dice;
use thigmo_conformance::cases::oracle::{fits_along, is_clear, way_through};
use thigmo_conformance::in_dimension;

/// Checks one input.
pub fn check(data: &[u8]) {
    let dice = &mut Dice::new(data);
    in_dimension!(dice.pick(&[2, 3, 3, 4, 6]), [2, 3, 4, 6], check_in(dice));
}

fn check_in<const N: usize>(dice: &mut Dice<'_>) {
    let body = dice.body(0.01);
    let (wide, length) = (
        body.wide_radius(),
        body.wide_radius() * dice.between(2.0, 18.0),
    );
    let blocked = Corridors::<N>::new(length, body).expect("a valid space");
    let [open, entered] = [dice.seed(), dice.seed()].map(|number| number % blocked.count());
    let space = blocked.with_open(open).expect("there is such a corridor");
    let way = way_through(&space, open);
    assert!(
        is_clear(&space, &way, wide),
        "the open corridor is too tight: {space:?}"
    );
    assert!(
        fits_along(&space, Segment::new(way[1], way[2]), wide),
        "{space:?}"
    );
    rattle(if entered == open { blocked } else { space }, entered, dice);
}

/// Throws the robot about in the far half of a blocked corridor, which it must not leave.
fn rattle<const N: usize>(space: Corridors<N>, corridor: u64, dice: &mut Dice<'_>) {
    let (body, length) = (space.body(), space.length());
    let mut inside = space.mouth(corridor).expect("there is such a corridor");
    inside[0] = length / 2.0;
    let task = Task::cover(inside, body).expect("a valid task");
    let mut robot = SimulatedRobot::new(std::sync::Arc::new(space), &task).expect("the robot fits");
    let mut around = Aabb::around(inside, 2.0 * body.wide_radius());
    (around.min[0], around.max[0]) = (inside[0], space.target()[0]);
    while !dice.is_spent() {
        let from = robot.position();
        let goal = from.lerp(dice.point_in(&around), dice.pick(&[1.0, 1.0, 0.3, 0.01]));
        let mut at = robot.move_towards(goal).expect("a finite move").at;
        let label = || format!("from {from} towards {goal} in corridor {corridor} of {space:?}");
        assert!(
            fits_along(&space, Segment::new(from, at), body.radius()),
            "overlap {}",
            label()
        );
        assert!(at[0] <= length, "through the flap {}", label());
        at[0] = inside[0];
        // A point has no pinches to stop it, but then tubes do not overlap.
        let astray = at.distance(inside) - body.wide_radius();
        assert!(astray <= task.rounding(), "through a pinch {}", label());
    }
}
