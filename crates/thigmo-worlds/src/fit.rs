use crate::World;
use crate::random::Random;
use thigmo_geometry::Point;

const TRIES_PER_RING: usize = 200;
const RING_GROWTH: f64 = 1.3;
const PUSHES: usize = 12;

/// A place near `point` where a ball of `radius` fits, with few decimals so that it can be typed.
///
/// That is `point` itself if the ball fits there. The search samples, so it may miss a place that
/// the ball only just fits. `None` means that it found none in the whole world.
pub(crate) fn nearby_fit<const N: usize>(
    world: &dyn World<N>,
    point: Point<N>,
    radius: f64,
) -> Option<Point<N>> {
    if world.fits(point, radius) {
        return Some(point);
    }
    let bounds = world.bounds();
    let (center, diagonal) = (bounds.nearest(point), bounds.size().norm());
    let step = if radius > 0.0 {
        radius
    } else {
        diagonal * 1e-3
    };
    let wanted = radius + step * 0.05;
    let nearer = |a: &Point<N>, b: &Point<N>| a.distance(point).total_cmp(&b.distance(point));
    let mut random = Random::new(0);
    let mut ring = (step * 0.25).clamp(diagonal * 1e-9, diagonal);
    // The last rings all span the world, to find small rooms in a map that is mostly solid.
    for _ in 0..100 {
        let samples = (0..TRIES_PER_RING).map(|_| bounds.nearest(center + random.within(ring)));
        let places = samples.filter_map(|sample| push_clear(world, sample, wanted));
        if let Some(place) = places.min_by(nearer) {
            return Some(rounded(place, step, |place| world.fits(place, radius)));
        }
        ring = (ring * RING_GROWTH).min(diagonal);
    }
    None
}

/// Pushes a ball out of the obstacles that it overlaps, unless its centre is in one.
pub(crate) fn push_clear<const N: usize>(
    world: &dyn World<N>,
    mut center: Point<N>,
    radius: f64,
) -> Option<Point<N>> {
    for _ in 0..PUSHES {
        let nearest = world.nearest(center);
        if nearest.distance(center) >= radius {
            return Some(center);
        }
        center = nearest + (center - nearest).normalized()? * (radius * 1.01);
    }
    None
}

/// `point` with as few decimals as `acceptable` allows, moved by no more than about `step`.
fn rounded<const N: usize>(
    point: Point<N>,
    step: f64,
    acceptable: impl Fn(Point<N>) -> bool,
) -> Point<N> {
    let fewest = (-step.log10()).ceil().max(0.0) as i32;
    (fewest..fewest + 6)
        .map(|decimals| {
            let scale = 10_f64.powi(decimals);
            // Adding 0 turns -0 into 0.
            Point(point.0.map(|x| (x * scale).round() / scale + 0.0))
        })
        .find(|&short| acceptable(short))
        .unwrap_or(point)
}
