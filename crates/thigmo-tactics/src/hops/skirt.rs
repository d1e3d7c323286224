//! A way close round forbidden balls, in the plane.
//!
//! Round a corner, and behind a thin wall that was touched from its other side, there is no wall to
//! hop along. What is left unswept there is a sliver, which going from gap to gap closes by about ε a
//! move.

use thigmo_feeler::{Chore, Course, Coverage, Plan, Situation, Touch};
use thigmo_geometry::{Aabb, Point, Segment};

const MOST_LEGS: usize = 32;

/// A chore is among the balls if it stands this share of r from one.
const NEAR: f64 = 0.1;

/// A leg is this many times √(radius × spare) long, so that it strays by less than the spare reach.
const STRIDE: f64 = 1.25;

/// In spare reaches: how far outside the balls it begins, and half the side of the ground that is
/// looked at for gaps, whose middle is the last number short of the deepest that is required.
const HEIGHT: f64 = 0.2;
const BREADTH: f64 = 4.0;
const SHALLOWER: f64 = 3.0;

/// A leg turns by at most this many times what a ball bends under it. The range is halved so often.
const MOST_TURN: f64 = 6.0;
const HALVINGS: u32 = 9;

/// Goes to the chore, and on round the balls beside it for as long as there are gaps among them.
pub(super) fn skirt<const N: usize>(
    chore: &Chore<N>,
    course: &Course<N>,
    coverage: &Coverage<N>,
    situation: &Situation<'_, N>,
) -> Option<Plan<N>> {
    let evidence = situation.evidence();
    let spare = coverage.reach() - coverage.required_radius();
    let height = |touch: &Touch<N>| touch.center().distance(chore.stand) - touch.forbidden.radius;
    let near = evidence.touches_near(chore.stand, NEAR * coverage.required_radius());
    let ball = (near.min_by(|a, b| height(a).total_cmp(&height(b))))?.forbidden;
    let stride = STRIDE * (ball.radius * spare).sqrt();
    let mut inwards = (ball.center - chore.stand).normalized()?;
    let first = ball.center - inwards * (ball.radius + HEIGHT * spare);
    let approach = first - evidence.position();
    let mut onwards = (approach - inwards * approach.dot(inwards)).normalized()?;
    let (breadth, depth) = (
        BREADTH * spare,
        coverage.required_radius() - SHALLOWER * spare,
    );
    let is_unswept = |ground| coverage.gap_in(&Aabb::around(ground, breadth)).is_some();
    if !is_unswept(first + onwards * stride + inwards * depth) {
        onwards = -onwards;
    }
    let mut place = first;
    let mut plan = None;
    for _ in 0..MOST_LEGS {
        let turned = |angle: f64| onwards * angle.cos() + inwards * angle.sin();
        let is_clear =
            |angle| situation.is_clear(Segment::new(place, place + turned(angle) * stride));
        let widest = MOST_TURN * stride / ball.radius;
        let (mut clear, mut blocked) = (-widest, widest);
        if !is_clear(clear) || is_clear(blocked) {
            break;
        }
        for _ in 0..HALVINGS {
            let angle = clear.midpoint(blocked);
            match is_clear(angle) {
                true => clear = angle,
                false => blocked = angle,
            }
        }
        let (next, beside): (Point<N>, _) =
            (turned(clear), turned(clear + std::f64::consts::FRAC_PI_2));
        (place, onwards, inwards) = (place + next * stride, next, beside);
        if !is_unswept(place + inwards * depth) {
            break;
        }
        let so_far = plan.unwrap_or_else(|| Plan::along(course.clone()).then(first));
        plan = Some(so_far.then(place));
    }
    plan
}
