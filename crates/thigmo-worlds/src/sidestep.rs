//! Lets a point graze.
//!
//! A sweep stops a point at whatever it meets, since on a wall of no thickness crossing and
//! touching look alike. So the robot stands a few rounding errors aside from where it says it is,
//! and that offset records which side of the wall it is on. A move never ends where that side would
//! matter, since a planner could not tell the two apart, and so could not retrace its steps.

use crate::sweep::across;
use crate::{Contact, World};
use thigmo_geometry::{Point, Segment};

/// The offset, in units of the distance at which a point touches.
const ASIDE: f64 = 2.0;

/// A contact this many offsets further on is with another wall, not a slanted view of the same.
const PAST: f64 = 1e3;

/// A place next to `point`, which lies on a wall, that is clear of it.
pub(crate) fn clear_place<const N: usize>(
    world: &dyn World<N>,
    point: Point<N>,
) -> Option<Point<N>> {
    clear_places(world, point).next()
}

/// The corners of a tiny cube around `point` that are clear of every wall.
fn clear_places<const N: usize>(
    world: &dyn World<N>,
    point: Point<N>,
) -> impl Iterator<Item = Point<N>> {
    let aside = ASIDE * world.reach(0.0).touch;
    let corner =
        move |signs: usize| Point::from_fn(|i| if signs >> i & 1 == 0 { aside } else { -aside });
    let places = (0..1 << N).map(move |signs| point + corner(signs));
    places.filter(|&place| world.fits(place, 0.0))
}

/// Whether a point at `stance` can get to all the free space around `point`. It cannot if `point`
/// is on a wall of no thickness, or where two solids meet at an edge.
fn has_one_side<const N: usize>(world: &dyn World<N>, point: Point<N>, stance: Point<N>) -> bool {
    let (mut apart, mut reached) = (Vec::from_iter(clear_places(world, point)), vec![stance]);
    while let Some(from) = reached.pop() {
        let in_sight = |to: &mut Point<N>| world.sweep(Segment::new(from, *to), 0.0).is_none();
        reached.extend(apart.extract_if(.., in_sight));
    }
    apart.is_empty()
}

/// Tries `path` again just to each side, for a point at `stance` that the plain sweep stopped at
/// `contact`. Gives the stance beside `path.to`, or else the contact that comes last.
pub(crate) fn follow<const N: usize>(
    world: &dyn World<N>,
    stance: Point<N>,
    path: Segment<N>,
    mut contact: Contact<N>,
) -> Result<Point<N>, Contact<N>> {
    let aside = ASIDE * world.reach(0.0).touch;
    let heading = (path.to - path.from).normalized().ok_or(contact)?;
    let sideways = (0..N).map(|axis| across(Point::unit(axis), heading));
    let offsets = sideways
        .filter(|vector| vector.norm() > 0.5)
        .flat_map(|vector| [aside, -aside].map(|length| vector * (length / vector.norm())));
    let offsets = std::iter::once(stance - path.from).chain(offsets);
    // In a sharp corner there is room to step aside only a little way out.
    let leads = [0.0, PAST * aside].into_iter();
    let leads = leads.filter(|&lead| 2.0 * lead <= path.length());
    for (lead, offset) in leads.flat_map(|lead| offsets.clone().map(move |offset| (lead, offset))) {
        let first = path.from + offset + heading * lead;
        if world.sweep(Segment::new(stance, first), 0.0).is_some() {
            continue;
        }
        // Ending a little short lets the goal lie on a wall ahead.
        let last = path.to + across(offset, heading) - heading * aside;
        match world.sweep(Segment::new(first, last), 0.0) {
            None if has_one_side(world, path.to, last) => return Ok(last),
            None => break,
            Some(later) if (later.at - contact.at).dot(heading) > PAST * aside => contact = later,
            Some(_) => {}
        }
    }
    Err(contact)
}
