//! l_opt: the shortest path for a ball of radius r + ε that knows the world.

mod arcs;
mod lower;
mod space;
mod tangents;
mod upper;

use crate::plane::Outline;
use crate::{Bracket, World};
use space::Space;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Task;

/// Ends the search in the plane after some twenty seconds. A map of a large building takes a tenth.
const MOST_WORK: usize = 2_000_000_000;

/// The length of the shortest (r + ε)-path from the task's start to `target`, within its bounds.
///
/// In the plane it is exact, at a cost of up to the square of the number of convex corners. Above
/// that, and in a plane so intricate that this would take minutes, it is a bracket from a capped
/// amount of work: the upper end is the length of a path that was found and pulled tight, and the
/// lower end is proved. A gap that the ball only just fits may be missed, which leaves the upper
/// end too high or infinite, but never wrong.
///
/// ```
/// use thigmo_geometry::{Aabb, Ball, Body, Point};
/// use thigmo_sensing::Task;
/// use thigmo_worlds::{Scene, Shape, optimal_length};
///
/// let pillar = Shape::Ball(Ball::new([0.0, 0.0], 0.5));
/// let room = Scene::new(Aabb::new([-5.0, -5.0], [5.0, 5.0]), vec![pillar])?;
/// let task = Task::navigate([-1.0, 0.0], [1.0, 0.0], Body::new(0.4, 0.1)?)?;
/// let length = optimal_length(&room, &task, Point([1.0, 0.0])).exact().unwrap();
/// assert!((length - std::f64::consts::PI).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn optimal_length<const N: usize>(
    world: &dyn World<N>,
    task: &Task<N>,
    target: Point<N>,
) -> Bracket {
    let space = Space {
        world,
        radius: task.body().wide_radius(),
        limits: task.bounds(),
        ends: Segment::new(task.start(), target),
    };
    let exactly = |length| Bracket::new(length, length);
    if !(space.fits(task.start()) && space.fits(target)) {
        return exactly(f64::INFINITY);
    }
    if space.is_free(task.start(), target) {
        return exactly(space.ends.length());
    }
    if let Some(known) = world
        .known_optimum(space.ends, space.radius)
        .filter(|_| space.limits.is_none())
    {
        return known;
    }
    search(&space, MOST_WORK)
}

fn search<const N: usize>(space: &Space<'_, N>, most_work: usize) -> Bracket {
    let lower = if const { N == 2 } {
        let outline = Outline::new(space.world, space.radius, space.limits);
        let ends = [space.ends.from, space.ends.to].map(|end| outline.local(end));
        let is_free = |from, to| space.is_free(outline.global(from), outline.global(to));
        match tangents::shortest(&outline, ends, &is_free, most_work) {
            Ok(length) => return Bracket::new(length, length),
            Err(least) => least,
        }
    } else {
        lower::bound(space)
    };
    let upper = if lower.is_finite() {
        upper::bound(space)
    } else {
        lower
    };
    Bracket::new(lower.min(upper), upper)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Kind, Recipe, generate};
    use thigmo_geometry::Body;

    #[test]
    fn a_search_that_is_cut_short_brackets_the_exact_length() {
        let maze =
            generate::<2>(Kind::Maze, &Recipe::new(Body::new(0.3, 0.1).unwrap(), 1)).unwrap();
        let space = Space {
            world: &*maze.world,
            radius: 0.4,
            limits: None,
            ends: Segment::new(maze.start, maze.target),
        };
        let (exact, cut) = (
            search(&space, MOST_WORK).exact().unwrap(),
            search(&space, 20_000),
        );
        assert!((space.ends.length()..exact).contains(&cut.lower), "{cut:?}");
        assert!((exact..1.1 * exact).contains(&cut.upper), "{cut:?} {exact}");
    }
}
