//! A way along the rim and just outside it, in as few legs as will close a gap.
//!
//! It follows a known edge, and goes round the last touch where a stride has missed the wall.

use crate::plane::P;
use crate::rim::{Spot, Tracer};
use crate::site::{Site, Source};
use thigmo_geometry::{Ball, Segment};

/// How many spots beyond the gap a leg may go, and along an edge.
const AHEAD: usize = 10;
const FARTHEST: usize = 4096;

/// How far outside the rim a leg may end, as shares of the spare reach: beside a touch, and beside
/// an edge, which a tool should come close to.
const TOUCH_OFFSETS: [f64; 4] = [0.92, 0.4, 0.1, 0.001];
const EDGE_OFFSETS: [f64; 4] = [0.4, 0.15, 0.02, 0.001];

/// The same beside a mapped wall, as shares of the spare reach and the slack together.
const SLACK_OFFSETS: [f64; 4] = [0.1, 0.4, 0.85, 0.001];

/// At most so many legs are planned ahead, for the robot to round their corners.
const MOST_LEGS: usize = 12;

/// A move leads well away from a wall if its cosine with the normal is above this.
const AWAY: f64 = 0.4;

/// The goals of the moves to the gap of the last of `spots`, which `is_retry` if the last plan failed to close.
pub(crate) fn moves(
    spots: &[Spot],
    is_retry: bool,
    tracer: &mut Tracer<'_>,
    site: &Site<'_>,
) -> Option<Vec<P>> {
    let (front, first, mut spots) = (*spots.last()?, spots.len() - 1, spots.to_vec());
    let is_careful = is_retry || site.evidence.fresh_touch().is_some();
    let slack = match front.source {
        Source::Edge => site.edge_slack(),
        Source::Seen => site.evidence.seen_depth(),
        Source::Touch(_) => 0.0,
    };
    let shares = match front.source {
        _ if slack > 0.0 => SLACK_OFFSETS,
        Source::Edge => EDGE_OFFSETS,
        Source::Seen | Source::Touch(_) => TOUCH_OFFSETS,
    };
    // The rim of an edge is as near as moves may go, and that of a point seen is farther off.
    let nearest = if front.is_on_an_edge() { 0.0 } else { -slack };
    let mut hug = Hug {
        site,
        first,
        requirements: Vec::new(),
        planned: Vec::new(),
        offsets: shares.map(|share| nearest + share * (site.spare() + slack)),
        wall: (front.unsure_wall(site).filter(|_| is_careful))
            .map(|(stop, normal)| (stop, normal, front.ball)),
    };
    let mut moves = Vec::from_iter(is_retry.then(|| escape(&spots, site)).flatten());
    let (led, mut from) = (moves.len(), *moves.last().unwrap_or(&site.position()));
    let (mut ahead, mut passed) = (AHEAD, 0);
    // A robot that errs has little to spare, and so takes many short legs round a touch.
    let is_round_a_touch = !front.is_known() && site.task.tolerance() > 0.0;
    let looks_ahead = is_round_a_touch || slack > 0.0;
    loop {
        while spots.len() <= hug.first + ahead
            && let Some(next) = tracer.next(spots[spots.len() - 1])
        {
            spots.push(next);
        }
        hug.note_requirements(&spots);
        let Some((index, goal)) = hug.farthest(from, &spots, passed) else {
            // The gap is beyond a neck, in which the robot will most likely meet the wall.
            return (moves.len() > led).then_some(moves);
        };
        // A straight edge is taken in one leg.
        if index == hug.first + ahead && spots[index].is_known() && ahead < FARTHEST {
            ahead *= 4;
            continue;
        }
        moves.push(goal);
        if looks_ahead {
            hug.planned.push(Segment::new(from, goal));
        }
        if index >= hug.first {
            let goes_on =
                (is_round_a_touch || slack > 0.0 && !is_careful) && moves.len() < MOST_LEGS;
            if !(goes_on && hug.take_next_gap(&mut spots, index, tracer)) {
                return Some(moves);
            }
            ahead = AHEAD;
        }
        (from, passed) = (goal, index + 1);
    }
}

/// From among the balls, a move that looks clear may be blocked at once, and teach nothing. This is
/// the latest place beside `spots` that leads well away from the wall.
fn escape(spots: &[Spot], site: &Site<'_>) -> Option<P> {
    let from = Some(site.position()).filter(|&it| !site.allows(it))?;
    let normal = (site.evidence.fresh_touch()).map(|touch| site.situation.normal(touch));
    let is_away = |place: &P| {
        let heading = (*place - from).normalized();
        (normal.zip(heading)).is_none_or(|(normal, heading)| normal.dot(heading) > AWAY)
            && site.is_clear(Segment::new(from, *place))
    };
    (spots.iter().rev())
        .map(|spot| spot.at + spot.outwards() * (0.5 * site.spare()))
        .find(is_away)
}

/// Chooses legs beside a stretch of the rim.
struct Hug<'a, 'b> {
    site: &'a Site<'b>,
    /// The first spot that requires anything.
    first: usize,
    /// From that spot on, what each requires.
    requirements: Vec<Vec<P>>,
    /// The legs that are chosen, and not yet made.
    planned: Vec<Segment<2>>,
    /// How far outside the rim a leg may end.
    offsets: [f64; 4],
    /// Where the sensor is coarse: the stop, the normal and the ball of the touch that is to be followed.
    wall: Option<(P, P, Ball<2>)>,
}

impl Hug<'_, '_> {
    fn note_requirements(&mut self, spots: &[Spot]) {
        for spot in &spots[self.first + self.requirements.len()..] {
            self.requirements.push(self.due_at(spot).collect());
        }
    }

    fn due_at(&self, spot: &Spot) -> impl Iterator<Item = P> {
        let (site, reach) = (self.site, self.site.sure_reach);
        spot.requirements(site).filter(move |&requirement| {
            (self.planned.iter()).all(|leg| leg.distance(requirement) >= reach)
                && site.is_due(requirement, reach)
        })
    }

    /// Turns to the first spot after `passed` that the planned legs leave undone, if the same kind of
    /// rim leads to one soon.
    fn take_next_gap(
        &mut self,
        spots: &mut Vec<Spot>,
        passed: usize,
        tracer: &mut Tracer<'_>,
    ) -> bool {
        let is_known = spots[self.first].is_known();
        for index in passed + 1..=passed + AHEAD {
            if index == spots.len() {
                spots.extend(tracer.next(spots[index - 1]));
            }
            let Some(spot) = spots.get(index).filter(|spot| spot.is_known() == is_known) else {
                break;
            };
            if self.due_at(spot).next().is_some()
                && (!spot.is_on_an_edge() || spot.allowed_place(self.site).is_some())
            {
                (self.first, self.requirements, self.wall) = (index, Vec::new(), None);
                spots.truncate(index + 1);
                return true;
            }
        }
        false
    }

    /// The last spot from `least` on, and a place beside it, to which a leg leaves no requirement
    /// behind.
    fn farthest(&self, from: P, spots: &[Spot], least: usize) -> Option<(usize, P)> {
        let beside = |index: usize| {
            let spot = spots[index];
            let mut goals = (self.offsets.iter()).map(|&it| spot.at + spot.outwards() * it);
            let goal =
                goals.find(|&goal| goal != from && self.meets(Segment::new(from, goal), index))?;
            Some((index, goal))
        };
        // Far along an edge, halving finds it sooner than trying each.
        let near = spots.len().min(self.first + AHEAD + 1);
        let (mut low, mut high, mut best) = (near - 1, spots.len(), None);
        while high > low + 1 {
            let middle = if best.is_none() && high == spots.len() {
                high - 1
            } else {
                low.midpoint(high)
            };
            match beside(middle) {
                Some(found) => (low, best) = (middle, Some(found)),
                None => high = middle,
            }
        }
        best.or_else(|| (least..near).rev().find_map(beside))
    }

    fn meets(&self, leg: Segment<2>, last: usize) -> bool {
        let requirements = &self.requirements[..(last + 1).saturating_sub(self.first)];
        let is_met = |requirement: &P| leg.distance(*requirement) < self.site.sure_reach;
        requirements.iter().flatten().all(is_met) && self.lands_well(leg) && self.site.is_clear(leg)
    }

    /// Whether `leg` would meet that wall so near to the ball that the two touches join up.
    fn lands_well(&self, leg: Segment<2>) -> bool {
        let Some((stop, normal, ball)) = self.wall else {
            return true;
        };
        let [before, after] = [leg.from, leg.to].map(|end| (end - stop).dot(normal));
        let landing = (leg.from).lerp(leg.to, (before / (before - after)).clamp(0.0, 1.0));
        let clearance = self.site.body.clearance();
        after >= 0.0
            || after >= before
            || before < -clearance
            || landing.distance(ball.center) < ball.radius + clearance
    }
}
