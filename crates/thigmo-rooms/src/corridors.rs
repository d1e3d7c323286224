//! Turns the lanes of a corridor to run along it, where those of its patch would run across.

use crate::layout::{self, Stack};
use crate::patch::Patch;
use thigmo_geometry::Segment;

/// A corridor is at most this many lanes wide.
const WIDEST: f64 = 16.0;

/// It goes on through the stacks that are less than this many times as wide as its first.
const FLARE: f64 = 1.8;

/// It is at least this many times as long as wide.
const SLENDER: f64 = 1.2;

/// Lanes along it save about this share of its length, since one of them can be the way back.
const WAY_BACK: f64 = 0.2;

/// Stacks within this many lanes border on each other.
const BESIDE: f64 = 1.5;

/// `stacks` are those of one patch. A radian costs the length `turn`.
pub(crate) fn turned(stacks: Vec<Stack>, pitch: f64, turn: f64) -> Vec<Stack> {
    let mut stacks = Vec::from_iter(stacks.into_iter().map(Some));
    let mut is_seen = vec![false; stacks.len()];
    for seed in 0..is_seen.len() {
        let Some(first) = stacks[seed].as_ref().filter(|_| !is_seen[seed]) else {
            continue;
        };
        let width = lengths(first).sum::<f64>() / first.lanes.len() as f64 + pitch;
        if first.lanes.len() < 2 || width > WIDEST * pitch {
            continue;
        }
        let mut members = vec![seed];
        let mut next = 0;
        while let Some(stack) = members.get(next).and_then(|&it| stacks[it].as_ref()) {
            for &other in &stack.neighbours {
                let is_narrow = |it: &Stack| {
                    it.frame == first.frame && lengths(it).fold(0.0, f64::max) < FLARE * width
                };
                if !members.contains(&other) && stacks[other].as_ref().is_some_and(is_narrow) {
                    members.push(other);
                }
            }
            next += 1;
        }
        let old = Vec::from_iter(members.iter().filter_map(|&it| stacks[it].clone()));
        let depth = old.iter().map(|it| it.lanes.len()).sum::<usize>() as f64 * pitch;
        if depth < SLENDER * width {
            continue;
        }
        for &member in &members {
            is_seen[member] = true;
        }
        let spans = old.iter().flat_map(|it| &it.lanes).flat_map(|it| &it.spans);
        let across = Patch::across(first.frame, spans.copied().collect());
        let (cost, new) = layout::best(&across, pitch, turn);
        if cost < layout::cost(&old, pitch, turn) + WAY_BACK * depth {
            replace(&mut stacks, &members, new, pitch);
        }
    }
    let numbers = Vec::from_iter(stacks.iter().scan(0, |count, stack| {
        *count += usize::from(stack.is_some());
        Some(stack.as_ref().map(|_| *count - 1))
    }));
    let mut stacks = Vec::from_iter(stacks.into_iter().flatten());
    for stack in &mut stacks {
        stack.neighbours = Vec::from_iter(stack.neighbours.iter().filter_map(|&it| numbers[it]));
    }
    stacks
}

fn lengths(stack: &Stack) -> impl Iterator<Item = f64> {
    stack.lanes.iter().map(|it| it.leg.length())
}

/// Puts the `new` stacks in place of the `members`, and joins them to their neighbours.
fn replace(stacks: &mut Vec<Option<Stack>>, members: &[usize], new: Vec<Stack>, pitch: f64) {
    let old = members.iter().filter_map(|&it| stacks[it].take());
    let mut outer = Vec::from_iter(old.flat_map(|it| it.neighbours));
    outer.retain(|it| !members.contains(it));
    outer.sort_unstable();
    outer.dedup();
    let first = stacks.len();
    for mut stack in new {
        stack.neighbours.iter_mut().for_each(|it| *it += first);
        for &number in &outer {
            let last = stacks.len();
            let is_beside = |it: &&mut Stack| distance(it, &stack) < BESIDE * pitch;
            if let Some(other) = stacks[number].as_mut().filter(is_beside) {
                other.neighbours.push(last);
                stack.neighbours.push(number);
            }
        }
        stacks.push(Some(stack));
    }
}

/// From the nearest end of a lane of either to the nearest lane of the other.
fn distance(a: &Stack, b: &Stack) -> f64 {
    let one_way = |a: &Stack, b: &Stack| {
        let ends = a.lanes.iter().flat_map(|it| [it.leg.from, it.leg.to]);
        let outer: [Segment<2>; 2] = [0, b.lanes.len() - 1].map(|it| b.lanes[it].leg);
        ends.flat_map(|end| outer.map(|leg| leg.distance(end)))
            .fold(f64::INFINITY, f64::min)
    };
    one_way(a, b).min(one_way(b, a))
}
