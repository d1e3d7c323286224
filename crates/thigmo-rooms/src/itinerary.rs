//! Chooses the next stacks, by a tour of the nearest ones.
//!
//! The tour ends towards what is left of the largest patch. So side rooms and scraps come first,
//! and the robot does not return for them from afar.

use crate::layout::Stack;
use crate::plane::{P, least_by};
use crate::site::Site;
use crate::tour::{Passage, Tours};
use crate::ways::Ways;
use std::iter::once;
use thigmo_geometry::{Segment, SortByNumber};

/// A run begins with the effort of so many lanes' widths, and a tour spends at most the second share
/// of what is left.
const HEAD_START: f64 = 1000.0;
const SHARE: f64 = 1.0 / 8.0;

/// Where no way is known, it is taken to be this many times the straight line.
const DETOUR: f64 = 1.5;

/// The stacks of all but the largest patch count as nearer, by this factor.
const SIDE_ROOM: f64 = 0.3;

/// Stacks within this many lanes are in sight if their nearest corners are, and others if their middles are.
const NEAR: f64 = 4.0;
/// The way between stacks that are more lanes apart than this leads by others.
const FAR: f64 = 12.0;

/// A stack of one of the patches, by their numbers.
type Key = (usize, usize);

/// The fewest and the most stacks in a tour.
const FEWEST_STACKS: usize = 24;
const MOST_STACKS: usize = 100;

/// Sight is tried to so many of the nearest stacks of a patch, and of the nearest corners in a tour.
const DOORS_TRIED: usize = 6;
const CORNERS_TRIED: usize = 16;

/// What each lane's width of the passes adds to the effort that may be spent. A tour of n stacks spends n².
const EFFORT: f64 = 80.0;

/// Keeps the time spent on tours in proportion to the run, without a clock.
#[derive(Default)]
pub(crate) struct Effort {
    /// The length of the passes so far, in lanes' widths.
    pub(crate) swept: f64,
    spent: f64,
}

impl Effort {
    /// How many stacks the next tour may have. Some effort is kept for those after it.
    fn stacks(&self) -> usize {
        let earned = EFFORT * (self.swept + HEAD_START);
        let affordable = ((earned - self.spent).max(0.0) * SHARE).sqrt();
        (affordable as usize).clamp(FEWEST_STACKS, MOST_STACKS)
    }
}

/// The next stacks in the order of a short tour, each with its first corner. `patches` has the
/// largest first, and the robot is to go to `exit` after them.
pub(crate) fn plan(
    patches: &[&[Stack]],
    exit: P,
    effort: &mut Effort,
    site: &Site<'_>,
) -> Vec<(Stack, usize)> {
    let most = effort.stacks();
    // A fifth of the tour is kept for the halves of large stacks.
    let keys = nearest(patches, most * 4 / 5, site);
    let (mut stacks, mut is_open) = (Vec::new(), Vec::new());
    for &(patch, stack) in &keys {
        let mut stack = patches[patch][stack].clone();
        let place = |&it: &usize| keys.iter().position(|&key| key == (patch, it));
        let places = stack.neighbours.iter().map(place);
        is_open.push(places.clone().any(|place| place.is_none()).then_some(patch));
        stack.neighbours = places.flatten().collect();
        stacks.push(stack);
    }
    let is_whole = keys.len() == patches.iter().map(|stacks| stacks.len()).sum();
    let onward = is_open.iter().flatten().min().copied();
    let mut ends = Vec::from_iter(is_open.iter().map(|&it| it.is_some() && it == onward));
    loosen(&mut stacks, &mut ends, most);
    effort.spent += stacks.len().pow(2) as f64;
    let (mut places, passages) = passages(&stacks);
    let (start, end) = (places.len(), places.len() + 1);
    let mut ways = links(&stacks, &places, &passages, site);
    link_in_sight(&mut ways, start, site.position(), &places, site);
    let corners = (0..passages.len()).filter(|it| ends[it / 4]);
    match onward {
        None => link_in_sight(&mut ways, end, exit, &places, site),
        Some(_) => corners.for_each(|it| ways.link(passages[it].entry, end, 0.0)),
    }
    ways.join(end);
    places.extend([site.position(), exit]);
    for a in 0..=end {
        for b in 0..a {
            if ways.get(a, b).is_infinite() {
                let guess = DETOUR * places[a].distance(places[b]) + 2.0 * site.pitch;
                ways.link(a, b, guess);
            }
        }
    }
    let mut tour = Tours {
        passages: &passages,
        ways: &ways,
        start,
        end,
    }
    .shortest();
    if !is_whole {
        // The end of a partial tour is chosen without regard to what lies beyond.
        tour.truncate(tour.len() * 2 / 5 + 1);
    }
    Vec::from_iter(tour.iter().map(|it| (stacks[it / 4].clone(), it % 4)))
}

/// The stacks that are nearest to the robot, by way of their patches.
fn nearest(patches: &[&[Stack]], most: usize, site: &Site<'_>) -> Vec<Key> {
    let from = site.position();
    let closest = |stack: &Stack, to: P| {
        let places = stack.lanes.iter().map(|lane| lane.leg.nearest(to));
        least_by(once(stack.corner(0)).chain(places), |it| it.distance(to)).unwrap_or(to)
    };
    // Each entry has its rank, its distance, the place where the robot would be, and its stack.
    let mut open = Vec::<(f64, f64, P, Key)>::new();
    let weight = |patch: usize| if patch == 0 { 1.0 } else { SIDE_ROOM };
    for (patch, stacks) in patches.iter().enumerate() {
        let mut doors = Vec::from_iter(stacks.iter().map(|it| closest(it, from)).enumerate());
        doors.sort_by_number(|it| it.1.distance(from));
        let is_in_sight = |door: &&(usize, P)| site.is_clear(Segment::new(from, door.1));
        let seen = (doors.iter().take(DOORS_TRIED).find(is_in_sight)).filter(|_| doors.len() > 1);
        if let Some(&(stack, door)) = seen.or(doors.first()) {
            let distance = door.distance(from);
            open.push((distance * weight(patch), distance, door, (patch, stack)));
        }
    }
    let mut keys = Vec::new();
    while keys.len() < most
        && let Some(best) = least_by(0..open.len(), |&it| open[it].0)
    {
        let (_, distance, place, key @ (patch, stack)) = open.swap_remove(best);
        if !keys.contains(&key) {
            keys.push(key);
            for &next in &patches[patch][stack].neighbours {
                let door = closest(&patches[patch][next], place);
                let distance = distance + door.distance(place);
                open.push((distance * weight(patch), distance, door, (patch, next)));
            }
        }
    }
    keys
}

/// Cuts the largest stacks in two until there are `most`, which lets the robot enter one in the
/// middle, or keep a lane for its way back.
fn loosen(stacks: &mut Vec<Stack>, ends: &mut Vec<bool>, most: usize) {
    while stacks.len() < most {
        let size = |stack: &Stack| (stack.lanes.len() - 1) as f64 * stack.lanes[0].leg.length();
        let largest =
            (0..stacks.len()).max_by(|&a, &b| size(&stacks[a]).total_cmp(&size(&stacks[b])));
        let Some(largest) = largest.filter(|&it| stacks[it].lanes.len() > 1) else {
            return;
        };
        let (new, stack) = (stacks.len(), &mut stacks[largest]);
        // An odd number of lanes leads to the other side.
        let lanes = stack.lanes.split_off((stack.lanes.len() / 2) | 1);
        let (frame, neighbours) = (stack.frame, stack.neighbours.clone());
        stack.neighbours.push(new);
        for &other in &neighbours {
            stacks[other].neighbours.push(new);
        }
        stacks.push(Stack::new(frame, lanes));
        stacks[new].neighbours = [neighbours, vec![largest]].concat();
        ends.push(ends[largest]);
    }
}

/// The stacks' corners, each once, and the passages between them.
fn passages(stacks: &[Stack]) -> (Vec<P>, Vec<Passage>) {
    let (mut places, mut passages) = (Vec::new(), Vec::new());
    for stack in stacks {
        let (first, count) = (places.len(), if stack.lanes.len() == 1 { 2 } else { 4 });
        places.extend((0..count).map(|corner| stack.corner(corner)));
        let (own, least) = (passages.len(), stack.length(0).min(stack.length(1)));
        passages.extend((0..4).map(|corner| Passage {
            entry: first + corner % count,
            exit: first + stack.exit(corner) % count,
            reverse: own + stack.exit(corner),
            excess: (stack.length(corner) - least) as f32,
        }));
    }
    (places, passages)
}

/// The ways within each stack, and to the others that are beside it or in sight.
fn links(stacks: &[Stack], places: &[P], passages: &[Passage], site: &Site<'_>) -> Ways {
    let mut ways = Ways::new(places.len() + 2);
    let corners = |stack: usize| passages[4 * stack].entry..=passages[4 * stack + 3].entry;
    let middles = Vec::from_iter(stacks.iter().map(|it| it.corner(0).lerp(it.corner(3), 0.5)));
    for a in 0..stacks.len() {
        for b in 0..=a {
            let pairs = corners(a).flat_map(|a| corners(b).map(move |b| (a, b)));
            let leg = |(a, b): (usize, usize)| Segment::new(places[a], places[b]);
            let is_in_sight = || {
                let squared = |leg: &Segment<2>| leg.from.distance_squared(leg.to);
                let shortest = least_by(pairs.clone().map(leg), squared);
                shortest.is_some_and(|leg| match leg.length() < NEAR * site.pitch {
                    true => site.is_clear(leg),
                    false => {
                        leg.length() < FAR * site.pitch
                            && site.is_clear(Segment::new(middles[a], middles[b]))
                    }
                })
            };
            if a == b || stacks[a].neighbours.contains(&b) || is_in_sight() {
                pairs.for_each(|(a, b)| ways.link(a, b, leg((a, b)).length()));
            }
        }
    }
    ways
}

/// Links `place`, which is at `point`, to the nearest corners that it sees.
fn link_in_sight(ways: &mut Ways, place: usize, point: P, corners: &[P], site: &Site<'_>) {
    let mut nearest = Vec::from_iter(0..corners.len());
    let away = |corner: usize| corners[corner].distance(point);
    nearest.sort_by_number(|&it| away(it));
    // A robot that stands at a wall sees past that wall's own touches.
    let off = |corner: P| point.lerp(corner, (site.pitch / point.distance(corner)).min(1.0));
    for corner in nearest.into_iter().take(CORNERS_TRIED) {
        let to = corners[corner];
        if site.is_clear(Segment::new(point, to))
            || site.is_clear(Segment::new(off(to), to))
                && site.allows(off(to))
                && !site.evidence.allows(point)
        {
            ways.link(place, corner, point.distance(to));
        }
    }
}
