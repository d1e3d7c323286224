//! The way that the arm has come, which it can surely go back.

use crate::Motion;
use crate::pose::Pose;

/// A pose this near to an earlier leg is on it.
const ON_LEG: f32 = 1e-3;

/// The way back is given in steps of at most this length, and at most so many.
const STEP: f32 = 0.25;
const MOST_STEPS: usize = 100;

/// So many stretches of earlier runs are tried again.
const OLD_WAYS: usize = 3;

/// Its poses, oldest first, without the dead ends.
pub(crate) struct WayBack(Vec<Pose>);

impl WayBack {
    pub(crate) fn new(start: Pose) -> Self {
        Self(vec![start])
    }

    /// Adds a move. One that does not begin where the last ended comes after a jump, and starts anew.
    pub(crate) fn add(&mut self, from: Pose, to: Pose) {
        if self.0.last() != Some(&from) {
            self.0 = vec![from];
        }
        let holds = |leg: &[Pose]| to.distance_to_leg(leg[0], leg[1]) < ON_LEG;
        let first = self.0.len().saturating_sub(MOST_STEPS);
        if let Some(leg) = self.0[first..].windows(2).position(holds) {
            self.0.truncate(first + leg + 1);
        }
        self.0.push(to);
    }

    /// The poses from the last back to one that is `length` along the trail, and the way on from there.
    pub(crate) fn retreat(&self, mut length: f32) -> (Vec<Pose>, Vec<Pose>) {
        let mut behind = self.0.iter().rev().copied().peekable();
        let mut retreat = Vec::from_iter(behind.next());
        let mut at = retreat[0];
        while let Some(&pose) = behind.peek().filter(|_| length > ON_LEG) {
            let next = at.towards(pose, length);
            length -= at.distance(next);
            retreat.extend((next != at).then_some(next));
            behind.next_if_eq(&next);
            at = next;
        }
        let mut way_on = vec![at];
        for pose in behind {
            while at != pose && way_on.len() < MOST_STEPS {
                at = at.towards(pose, STEP);
                way_on.push(at);
            }
        }
        (retreat, way_on)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

/// Paths between `ends` that follow the stretches of earlier runs which pass nearest to both.
pub(crate) fn old_ways<'a>(
    motions: impl Iterator<Item = &'a Motion>,
    ends: [Pose; 2],
) -> Vec<Vec<Pose>> {
    let mut trails: Vec<WayBack> = Vec::new();
    for motion in motions {
        let [from, to] = [&motion.from, &motion.to].map(|pose| Pose::of(pose));
        match trails.last_mut() {
            Some(trail) if trail.0.last() == Some(&from) => trail.add(from, to),
            _ => trails.push(WayBack(vec![from, to])),
        }
    }
    let stretch = |WayBack(poses): &WayBack| {
        // Of two visits the later is taken, as it was made with more knowledge.
        let nearest = |end: Pose| {
            (0..poses.len())
                .rev()
                .min_by(|&a, &b| poses[a].distance(end).total_cmp(&poses[b].distance(end)))
        };
        let [first, last] = [nearest(ends[0])?, nearest(ends[1])?];
        let mut way = poses[first.min(last)..=first.max(last)].to_vec();
        if first > last {
            way.reverse();
        }
        let miss = poses[first].distance(ends[0]) + poses[last].distance(ends[1]);
        way.push(ends[1]);
        (way.len() <= MOST_STEPS && first != last).then_some((miss, way))
    };
    let mut ways = Vec::from_iter(trails.iter().rev().filter_map(stretch));
    ways.sort_by(|a, b| a.0.total_cmp(&b.0));
    ways.into_iter()
        .take(OLD_WAYS)
        .map(|(_, way)| way)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::{Motion, Pose, WayBack, old_ways};

    fn poses(points: &[[f64; 2]]) -> Vec<Pose> {
        points.iter().map(|point| Pose::of(point)).collect()
    }

    fn trail(points: &[[f64; 2]]) -> WayBack {
        let poses = poses(points);
        let mut trail = WayBack::new(poses[0]);
        poses.windows(2).for_each(|leg| trail.add(leg[0], leg[1]));
        trail
    }

    #[test]
    fn a_dead_end_is_left_out() {
        let trail = trail(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.5, 0.0], [0.5, -1.0]]);
        assert_eq!(trail.0, poses(&[[0.0, 0.0], [0.5, 0.0], [0.5, -1.0]]));
    }

    #[test]
    fn a_retreat_follows_the_corners_and_ends_at_the_start() {
        let trail = trail(&[[0.0, 0.0], [1.0, 0.0], [1.0, 0.25]]);
        let (retreat, way_on) = trail.retreat(0.75);
        assert_eq!(retreat, poses(&[[1.0, 0.25], [1.0, 0.0], [0.5, 0.0]]));
        assert_eq!(way_on, poses(&[[0.5, 0.0], [0.25, 0.0], [0.0, 0.0]]));
        assert_eq!(trail.retreat(9.0).1, poses(&[[0.0, 0.0]]));
    }

    #[test]
    fn an_old_way_serves_backwards() {
        let corners = [[0.0, 0.0], [0.0, 1.0], [2.0, 1.0], [2.0, 0.0]];
        let legs = corners.windows(2);
        let motions = Vec::from_iter(legs.map(|leg| Motion::new(leg[0], leg[1], None)));
        let ends = [[2.0, 0.125], [0.125, 0.0]].map(|end| Pose::of(&end));
        let back = [[2.0, 0.0], [2.0, 1.0], [0.0, 1.0], [0.0, 0.0], [0.125, 0.0]];
        assert_eq!(old_ways(motions.iter(), ends), [poses(&back)]);
    }
}
