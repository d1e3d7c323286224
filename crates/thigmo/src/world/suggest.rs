//! A start and a target for a first run, from a small roadmap of the free space.

use super::erased::Erased;
use crate::Coordinates;
use thigmo_geometry::Body;

const PLACES: usize = 700;
const MOST_TRIES: u32 = 200_000;
const NEIGHBOURS: usize = 10;
const MOST_PAIRS: usize = 3000;

/// Pairs of places that an (r + ε)-path joins, those with something between them first.
///
/// The first pair is about the farthest apart, and the others are spread over the farther half.
pub(super) fn suggest(world: &dyn Erased, body: Body, count: usize) -> Vec<[Coordinates; 2]> {
    let radius = body.wide_radius();
    let places = roomy_places(world, radius);
    let region = largest_region(world, &places, radius);
    let mut pairs: Vec<_> = (region.iter().enumerate())
        .flat_map(|(k, &a)| region[..k].iter().map(move |&b| [b, a]))
        .collect();
    pairs.sort_by_cached_key(|&[a, b]| std::cmp::Reverse(apart(a, b).to_bits()));
    pairs.truncate(pairs.len().div_ceil(2));
    let stride = 1 + pairs.len() / count.max(MOST_PAIRS);
    let (hindered, open): (Vec<_>, Vec<_>) = (pairs.into_iter().step_by(stride))
        .partition(|[a, b]| !world.is_clear(a, b, body.radius()));
    let spread = (hindered.len() / count.max(1)).max(1);
    hindered
        .into_iter()
        .step_by(spread)
        .chain(open)
        .take(count)
        .collect()
}

fn apart(a: Coordinates, b: Coordinates) -> f64 {
    a.padded().distance(b.padded())
}

/// Evenly scattered places where the ball fits, with few decimals so that they can be typed.
fn roomy_places(world: &dyn Erased, radius: f64) -> Vec<Coordinates> {
    const PRIMES: [f64; 8] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0];
    let (low, high) = world.bounds();
    let decimals = (-(radius / 4.0).log10()).ceil().max(0.0) as i32;
    let unit = 10_f64.powi(decimals);
    let place = |k: u32| {
        let axes = low.iter().zip(&high).zip(PRIMES);
        let coordinates = axes.map(|((low, high), prime)| {
            let share = (f64::from(k) * prime.sqrt()).fract();
            let x = low + radius + share * (high - low - 2.0 * radius);
            (x * unit).round() / unit + 0.0
        });
        Coordinates::new(&Vec::from_iter(coordinates))
    };
    let places = (1..MOST_TRIES).map(place);
    places
        .filter(|place| world.distance(place) > radius)
        .take(PLACES)
        .collect()
}

/// The most places that straight moves of the ball join up.
fn largest_region(world: &dyn Erased, places: &[Coordinates], radius: f64) -> Vec<Coordinates> {
    let mut labels = Vec::from_iter(0..places.len());
    let mut others = labels.clone();
    for (index, &place) in places.iter().enumerate() {
        others.sort_by_cached_key(|&other| apart(place, places[other]).to_bits());
        for &other in others.iter().take(NEIGHBOURS) {
            let (own, theirs) = (labels[index], labels[other]);
            if own != theirs && world.is_clear(&place, &places[other], radius) {
                labels
                    .iter_mut()
                    .filter(|label| **label == theirs)
                    .for_each(|label| *label = own);
            }
        }
    }
    let members = |label| (places.iter().zip(&labels)).filter(move |&(_, &own)| own == label);
    let largest = labels.iter().max_by_key(|&&label| members(label).count());
    let region = largest.into_iter().flat_map(|&label| members(label));
    region.map(|(&place, _)| place).collect()
}
