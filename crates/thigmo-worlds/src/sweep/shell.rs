//! A shell is not convex. Its distance along a ray has at most five local minima, which are found
//! directly; between two of them the first touch is found by bisection.

use super::ray::{Hit, Ray, across};
use crate::{Reach, Shell};
use thigmo_geometry::Point;

/// The edge of the hole.
struct Rim<const N: usize> {
    axis: Point<N>,
    /// How far along the axis it is from the shell's centre.
    height: f64,
    radius: f64,
}

impl<const N: usize> Rim<N> {
    fn of(shell: &Shell<N>) -> Self {
        let (sphere, radius) = (shell.sphere.radius, shell.hole_radius);
        Self {
            axis: shell.hole_direction / shell.hole_direction.norm(),
            height: ((sphere - radius) * (sphere + radius)).sqrt(),
            radius,
        }
    }

    /// Travels that include every local minimum of the distance to the rim. `offset` is the ray's
    /// start less the shell's centre.
    fn closest_passes(&self, offset: Point<N>, direction: Point<N>) -> [f64; 2] {
        let abreast = -(offset - self.axis * self.height).dot(direction);
        let (aside, drift) = (across(offset, self.axis), across(direction, self.axis));
        let speed_squared = drift.dot(drift);
        if speed_squared < f64::EPSILON * f64::EPSILON {
            return [abreast; 2];
        }
        let slope = |travel: f64| {
            let outward = (aside + drift * travel).normalized();
            travel - abreast - self.radius * outward.map_or(0.0, |unit| unit.dot(drift))
        };
        // The squared distance is convex but for one stretch, where the ray is nearest the axis.
        let middle = -aside.dot(drift) / speed_squared;
        let miss_squared = (aside + drift * middle).norm().powi(2);
        let bend = (self.radius * speed_squared * miss_squared).cbrt();
        let half = ((bend * bend - miss_squared).max(0.0) / speed_squared).sqrt();
        let (low, high) = (abreast - self.radius, abreast + self.radius);
        [
            (low, high.min(middle - half)),
            (low.max(middle + half), high),
        ]
        .map(|(from, to)| last_where(from, to, |travel| slope(travel) < 0.0))
    }
}

/// The point on the axis of the hole that is `height` further out than the rim.
pub(crate) fn above_hole<const N: usize>(shell: &Shell<N>, height: f64) -> Point<N> {
    let rim = Rim::of(shell);
    shell.sphere.center + rim.axis * (rim.height + height)
}

pub(super) fn nearest<const N: usize>(shell: &Shell<N>, point: Point<N>) -> Point<N> {
    let rim = Rim::of(shell);
    let offset = point - shell.sphere.center;
    let aside = across(across(offset, rim.axis), rim.axis);
    let on_shell = if offset.dot(rim.axis) * rim.radius > aside.norm() * rim.height {
        let outward = if aside.norm() > offset.norm() * f64::EPSILON {
            aside
        } else {
            let slightest = (0..N).min_by(|&i, &j| rim.axis[i].abs().total_cmp(&rim.axis[j].abs()));
            across(Point::unit(slightest.unwrap_or(0)), rim.axis)
        };
        rim.axis * rim.height + outward * (rim.radius / outward.norm())
    } else {
        offset.normalized().unwrap_or(-rim.axis) * shell.sphere.radius
    };
    shell.sphere.center + on_shell
}

pub(super) fn sweep<const N: usize>(
    shell: &Shell<N>,
    ray: &Ray<N>,
    reach: Reach,
) -> Option<Hit<N>> {
    let offset = ray.from - shell.sphere.center;
    let radius = shell.sphere.radius;
    if (offset.norm() - radius).abs() > ray.length + reach.touch {
        return None;
    }
    let abreast = -offset.dot(ray.direction);
    let miss = across(offset, ray.direction).norm();
    let chord = ((radius - miss).max(0.0) * (radius + miss)).sqrt();
    let [one, other] = Rim::of(shell).closest_passes(offset, ray.direction);
    let mut minima = [abreast - chord, abreast + chord, one, other, ray.length];
    minima.sort_by(f64::total_cmp);

    let gap = |travel: f64| nearest(shell, ray.at(travel)).distance(ray.at(travel));
    let overlap = reach.overlap.min(gap(0.0));
    let mut clear = 0.0;
    for travel in minima.into_iter().filter(|&t| t > 0.0 && t <= ray.length) {
        if gap(travel) < overlap {
            // From `clear` the gap rises, if at all, and then falls.
            let deep = last_where(clear, travel, |t| gap(t) >= overlap);
            let travel = last_touch(clear, deep, |t| gap(t) >= reach.touch);
            let point = nearest(shell, ray.at(travel));
            return Some(Hit { travel, point });
        }
        clear = travel;
    }
    None
}

/// The end of the one stretch between `from` and `to` on which the ball is `apart`, or `from`.
/// The stretch may begin just after `from`, when the ball sets out touching.
fn last_touch(from: f64, to: f64, apart: impl Fn(f64) -> bool) -> f64 {
    let middle = from.midpoint(to);
    last_where(if apart(middle) { middle } else { from }, to, apart)
}

/// Bisects for the last value at which `holds`, which is true at first and then false.
fn last_where(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..f64::MANTISSA_DIGITS + 8 {
        let middle = low.midpoint(high);
        if holds(middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
