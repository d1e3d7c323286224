//! Planted and sealed worlds in 4 to 8 dimensions, for every task. Tight bounds keep them quick.

use crate::trial::{Job, Trial, body};
use crate::{is_unreachable, succeeds};
use thigmo_geometry::{Aabb, Point};
use thigmo_worlds::{Sensor, Shape};

/// A wall across the first axis. The only way past its end is barely wide enough, and on a face of
/// the bounds, which are thin on two more axes and flat on the rest.
fn slab<const N: usize>(seed: u64, is_open: bool) -> Trial<N> {
    let body = body(0.25, 0.75);
    let [long, broad, thin, other] = [0, 1, 2, 3].map(|k| (seed as usize + k) % N);
    let place = |x: f64, y: f64| Point::<N>::unit(long) * x + Point::unit(broad) * y;
    let depth = (Point::unit(thin) + Point::unit(other)) * 0.05;
    let bounds = Aabb::new(place(0.0, 0.0), place(2.4, 1.2) + depth);
    let mut wall = bounds.grown(5.0);
    (wall.min[long], wall.max[long]) = (1.2, 1.2);
    if is_open {
        wall.max[broad] = 1.2 - 1.001 * body.wide_radius();
    }
    let ends = [place(0.0, 0.1), place(2.4, 0.1) + depth];
    let path = [place(0.0, 1.2), place(2.4, 1.2), ends[1]];
    Trial {
        bounds: Some(bounds),
        path: if is_open { path.into() } else { Vec::new() },
        sensor: [Sensor::Contact, Sensor::Stop][seed as usize % 2],
        noisy: seed % 3 == 2,
        seed,
        ..Trial::open(vec![Shape::Box(wall)], ends.map(|end| end.0), body)
    }
}

fn check<const N: usize>() {
    for seed in 0..3 {
        let [planted, sealed] = [true, false].map(|is_open| slab::<N>(seed + N as u64, is_open));
        for job in [Job::Nav, Job::Search] {
            succeeds(&planted.job(job));
            assert!(is_unreachable(&sealed.job(job)).contacts() > 0);
        }
        succeeds(&planted.job(Job::Cover));
        succeeds(&sealed.job(Job::Cover));
    }
}

#[test]
fn four_to_six() {
    check::<4>();
    check::<5>();
    check::<6>();
}

#[test]
fn seven_and_eight() {
    check::<7>();
    check::<8>();
}
