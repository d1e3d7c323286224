use crate::arcs::{self, Pose, Way};
use crate::layout::Layout;
use crate::pass::{Entry, Pass};
use crate::{P, angle_between};
use std::sync::Arc;
use thigmo_feeler::{Fate, Plan, Proposal, ProvedStep, Report, Situation, Tactic};
use thigmo_geometry::Segment;
use thigmo_sensing::Zone;

/// So many of the nearest entries are priced.
const CHOICES: usize = 48;
/// A radian on the spot is priced as so many turning radii.
const PIVOT_PRICE: f64 = 8.0;
/// A plan has at most so many corners of its pass, and is at most so many times r + ε long.
const LONGEST_PLAN: (usize, f64) = (2000, 2000.0);

/// The tactic of mowing a zone as a machine does that would tear the grass if it turned on the spot.
///
/// It goes round each edge, and then takes the lanes in an order that leaves room for arcs between
/// them. Whatever it bumps into cuts the passes that are left, and other tactics go round that last.
pub struct Mowing {
    zone: Arc<dyn Zone<2>>,
    /// The laps, and then the lanes, once they are laid out.
    passes: Option<[Vec<Pass>; 2]>,
    /// The pass of the plan under way: its kind, its corners, and the number of the goal that is the first.
    planned: Option<(usize, Vec<P>, usize)>,
    is_too_narrow: bool,
}

impl Mowing {
    /// For a cover of `zone`, which is the planner's.
    pub fn new(zone: Arc<dyn Zone<2>>) -> Self {
        Self {
            zone,
            passes: None,
            planned: None,
            is_too_narrow: false,
        }
    }
}

impl Tactic<2> for Mowing {
    fn name(&self) -> &'static str {
        "mowing"
    }

    fn propose(&mut self, situation: &Situation<'_, 2>) -> Proposal<2> {
        let Some(reach) = situation.evidence().coverage().map(|it| it.reach()) else {
            return Proposal::Pass;
        };
        let all = self.passes.get_or_insert_with(|| {
            let Some(Layout {
                laps,
                lanes,
                is_too_narrow,
            }) = Layout::new(&*self.zone, situation.evidence())
            else {
                return Default::default();
            };
            self.is_too_narrow = is_too_narrow;
            [laps, lanes]
        });
        let Some((kind, passes)) = all.iter_mut().enumerate().find(|it| !it.1.is_empty()) else {
            return Proposal::Pass;
        };
        let here = situation.evidence().position();
        let entries = passes
            .iter()
            .enumerate()
            .flat_map(|(number, pass)| pass.entries(reach).into_iter().map(move |it| (number, it)));
        let mut entries = Vec::from_iter(entries);
        entries.sort_by(|a, b| {
            a.1.pose
                .at
                .distance(here)
                .total_cmp(&b.1.pose.at.distance(here))
        });
        entries.truncate(CHOICES);
        let mut near = Vec::from_iter(entries.iter().map(|it| it.0));
        near.sort_unstable();
        near.dedup();
        if mend(passes, &near, reach, situation) {
            return Proposal::Think;
        }
        let Some(&nearest) = entries.first() else {
            passes.clear();
            return Proposal::Think;
        };
        let priced = entries
            .iter()
            .filter_map(|&(number, entry)| Some((number, entry, way_to(entry.pose, situation)?)));
        let (number, entry, plan) = match priced.min_by(|a, b| a.2.length.total_cmp(&b.2.length)) {
            Some((number, entry, way)) => (number, entry, Ok(way.corners)),
            None => (nearest.0, nearest.1, Err(approach(&nearest.1, situation))),
        };
        let pass = passes.swap_remove(number);
        let (corners, gap) = (
            pass.from(&entry),
            pass.gap(reach, situation).unwrap_or(entry.pose.at),
        );
        let (plan, first) = match plan {
            Ok(way) => (
                Plan::through(&way[1..way.len().max(2) - 1]),
                way.len().max(2) - 2,
            ),
            Err(plan) => (plan, 0),
        };
        let mut left = LONGEST_PLAN.1 * situation.evidence().task().body().wide_radius();
        let legs = corners.windows(2).take(LONGEST_PLAN.0).take_while(|leg| {
            let has_room = left > 0.0;
            left -= leg[0].distance(leg[1]);
            has_room
        });
        let plan = legs.fold(plan.then(corners[0]), |plan, leg| plan.then(leg[1]));
        self.planned = Some((kind, corners, first));
        Proposal::Try(plan.closing(gap))
    }

    /// An arc to a gap that the core has found, if there is room.
    fn improve(&mut self, situation: &Situation<'_, 2>, step: &ProvedStep<2>) -> Option<Plan<2>> {
        let (stand, radius) = (
            step.chore?.stand,
            situation.evidence().task().turn_radius()?,
        );
        let ways = arcs::ways_to_place(pose(situation)?, stand, radius)
            .filter(|way| is_clear(way, situation));
        let way = ways.min_by(|a, b| a.length.total_cmp(&b.length))?;
        Some(Plan::through(&way.corners[1..]))
    }

    fn plan_ended(&mut self, situation: &Situation<'_, 2>, report: &Report) {
        let (Some((kind, corners, first)), Some(all)) = (self.planned.take(), &mut self.passes)
        else {
            return;
        };
        let evidence = situation.evidence();
        let has_arrived = |exchange: usize| !evidence.exchanges()[exchange].answer.blocked;
        let reached = report
            .moves
            .iter()
            .filter(|it| has_arrived(it.exchange))
            .filter_map(|it| it.goal.checked_sub(first))
            .max();
        // A pass that cannot be begun would be tried for ever.
        let is_hopeless =
            reached.is_none() && matches!(report.fate, Fate::NoWay | Fate::Dropped | Fate::Done);
        let mut rest = corners[reached.unwrap_or(0)..].to_vec();
        if rest.len() > 1 && !is_hopeless {
            let leg = Segment::new(rest[0], rest[1]);
            if reached.is_some()
                && leg.distance(evidence.position()) < evidence.task().body().clearance()
            {
                rest[0] = leg.nearest(evidence.position());
            }
            all[kind].push(Pass::open(rest));
        }
    }

    fn warning(&self) -> Option<String> {
        self.is_too_narrow.then(|| "no part of the zone has room for the turning radius, so the robot turns on the spot; give a smaller one".to_owned())
    }

    fn memory_bytes(&self) -> usize {
        let passes = self.passes.iter().flatten().flatten();
        passes
            .map(|pass| size_of_val(pass) + size_of_val(&pass.corners[..]))
            .sum()
    }
}

/// Of the passes with these `numbers`, which are in order, cuts those that are barred and drops those
/// that are swept. Returns whether there were any.
fn mend(
    passes: &mut Vec<Pass>,
    numbers: &[usize],
    reach: f64,
    situation: &Situation<'_, 2>,
) -> bool {
    let mut has_changed = false;
    for &number in numbers.iter().rev() {
        if passes[number].gap(reach, situation).is_none() {
            passes.swap_remove(number);
        } else if !passes[number].is_clear(situation) {
            let parts = passes.swap_remove(number).clear_parts(reach, situation);
            passes.extend(parts.into_iter().filter(|part| part.is_clear(situation)));
        } else {
            continue;
        }
        has_changed = true;
    }
    has_changed
}

/// The robot's, unless it has just bumped or has not moved, and so must turn on the spot anyway.
fn pose(situation: &Situation<'_, 2>) -> Option<Pose> {
    let (evidence, at) = (situation.evidence(), situation.evidence().position());
    let mut moves = evidence
        .exchanges()
        .iter()
        .rev()
        .take_while(|it| !it.answer.blocked);
    let heading = moves.find_map(|it| (at - it.goal).normalized())?;
    Some(Pose { at, heading })
}

fn is_clear(way: &Way, situation: &Situation<'_, 2>) -> bool {
    let is_inside = |end: P| {
        situation
            .evidence()
            .task()
            .bounds()
            .is_none_or(|bounds| bounds.contains(end))
    };
    way.corners
        .windows(2)
        .all(|leg| is_inside(leg[1]) && situation.is_clear(Segment::new(leg[0], leg[1])))
}

/// The cheapest clear way to `goal`, whose length has the price of any turn on the spot.
fn way_to(goal: Pose, situation: &Situation<'_, 2>) -> Option<Way> {
    let (task, at) = (situation.evidence().task(), situation.evidence().position());
    let (radius, from) = (task.turn_radius().unwrap_or(0.0), pose(situation));
    let round = from
        .filter(|_| radius > 0.0)
        .map(|from| arcs::ways(from, goal, radius));
    let round = round
        .into_iter()
        .flatten()
        .find(|way| is_clear(way, situation));
    let mut others = vec![Way {
        corners: vec![at, goal.at],
        length: at.distance(goal.at),
    }];
    if radius > 0.0 {
        others.extend(
            from.into_iter()
                .flat_map(|from| arcs::ways_to_place(from, goal.at, radius)),
        );
        let reversed = Pose {
            at: goal.at,
            heading: -goal.heading,
        };
        others.extend(arcs::ways_to_place(reversed, at, radius).map(|mut way| {
            way.corners.reverse();
            way
        }));
    }
    let price = (PIVOT_PRICE * radius).max(task.body().radius());
    for way in &mut others {
        let legs = Vec::from_iter(
            way.corners
                .windows(2)
                .filter_map(|leg| (leg[1] - leg[0]).normalized()),
        );
        let (first, last) = (
            legs.first().unwrap_or(&goal.heading),
            legs.last().unwrap_or(&goal.heading),
        );
        let pivots = from.map_or(0.0, |from| angle_between(from.heading, *first).abs())
            + angle_between(*last, goal.heading).abs();
        way.length += price * pivots;
    }
    others.extend(round);
    others.sort_by(|a, b| a.length.total_cmp(&b.length));
    others.into_iter().find(|way| is_clear(way, situation))
}

/// The core's way to an allowed place at or beside `entry`.
fn approach(entry: &Entry, situation: &Situation<'_, 2>) -> Plan<2> {
    let (evidence, at) = (situation.evidence(), entry.pose.at);
    let step = evidence.task().body().clearance();
    let around = [
        -entry.pose.heading,
        crate::left_of(entry.pose.heading),
        -crate::left_of(entry.pose.heading),
        entry.pose.heading,
    ];
    let mut places = [at].into_iter().chain(around.map(|it| at + it * step));
    Plan::by_way_of(places.find(|&it| evidence.allows(it)).unwrap_or(at))
}

impl std::fmt::Debug for Mowing {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Mowing").finish_non_exhaustive()
    }
}
