use thigmo_feeler::{Course, Plan, Situation};
use thigmo_geometry::{Point, Segment};

/// Straight to `place` if that is clear, and else by `course` for as long as its places are `wanted`.
pub(crate) fn approach<const N: usize>(
    place: Point<N>,
    course: Option<&Course<N>>,
    situation: &Situation<'_, N>,
    wanted: &dyn Fn(Point<N>) -> bool,
) -> Option<Plan<N>> {
    match situation.is_clear(Segment::new(situation.evidence().position(), place)) {
        true => Some(Plan::through([place])),
        false => Some(Plan::along(course?.diverted(place, situation, wanted)?)),
    }
}
