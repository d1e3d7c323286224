//! A way along the rim and just outside it, in as few legs as will close a gap.
//!
//! It follows a known edge, and goes round the last touch where a stride has missed the wall.

use crate::plane::P;
use crate::rim::{Spot, Tracer};
use crate::site::Site;
use thigmo_geometry::{Ball, Segment};

/// How many spots beyond the gap a leg may go, and along an edge.
const AHEAD: usize = 10;
const FARTHEST: usize = 4096;

/// How far outside the rim a leg may end, as shares of the spare reach: beside a touch, and beside
/// an edge, which a tool should come close to.
const TOUCH_OFFSETS: [f64; 4] = [0.92, 0.4, 0.1, 0.001];
const EDGE_OFFSETS: [f64; 4] = [0.4, 0.15, 0.02, 0.001];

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
    let mut hug = Hug {
        site,
        first,
        requirements: Vec::new(),
        shares: match front.is_on_an_edge() {
            true => &EDGE_OFFSETS,
            false => &TOUCH_OFFSETS,
        },
        wall: (front.unsure_wall(site).filter(|_| is_careful))
            .map(|(stop, normal)| (stop, normal, front.ball)),
    };
    let mut moves = Vec::from_iter(is_retry.then(|| escape(&spots, site)).flatten());
    let (led, mut from) = (moves.len(), *moves.last().unwrap_or(&site.position()));
    let (mut ahead, mut passed) = (AHEAD, 0);
    loop {
        while spots.len() <= first + ahead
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
        if index == first + ahead && spots[index].is_on_an_edge() && ahead < FARTHEST {
            ahead *= 4;
            continue;
        }
        moves.push(goal);
        if index >= first {
            return Some(moves);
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
    /// How far outside the rim a leg may end, as shares of the spare reach.
    shares: &'a [f64],
    /// Where the sensor is coarse: the stop, the normal and the ball of the touch that is to be followed.
    wall: Option<(P, P, Ball<2>)>,
}

impl Hug<'_, '_> {
    fn note_requirements(&mut self, spots: &[Spot]) {
        let site = self.site;
        for spot in &spots[self.first + self.requirements.len()..] {
            let due = |&requirement: &P| site.is_due(requirement, site.sure_reach);
            self.requirements
                .push(spot.requirements(site).filter(due).collect());
        }
    }

    /// The last spot from `least` on, and a place beside it, to which a leg leaves no requirement
    /// behind.
    fn farthest(&self, from: P, spots: &[Spot], least: usize) -> Option<(usize, P)> {
        let beside = |index: usize| {
            let spot = spots[index];
            let offsets = self.shares.iter().map(|share| share * self.site.spare());
            let mut goals = offsets.map(|offset| spot.at + spot.outwards() * offset);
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
