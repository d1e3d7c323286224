use crate::P;
use crate::arcs::{self, Pose};
use crate::layout::Layout;
use crate::order::{MOST_PASSES, order};
use crate::pass::{Entry, Pass};
use crate::turns::{is_clear, pose, way_between};
use std::sync::Arc;
use thigmo_feeler::{Fate, Plan, Proposal, ProvedStep, Report, Situation, Tactic};
use thigmo_geometry::{Segment, SortByNumber};
use thigmo_sensing::Zone;
use thigmo_walls::plane::left_of;

/// So many of the nearest entries are priced.
const CHOICES: usize = 48;
/// After a surprise, up to so many lanes are put in order again.
const REORDERED: usize = 200;
/// A plan has at most so many corners of its pass, and is at most so many times r + ε long.
const LONGEST_PLAN: (usize, f64) = (2000, 2000.0);

/// The tactic of mowing a zone as a machine does that would tear the grass if it turned on the spot.
///
/// It goes round each edge, and then takes the lanes in an order that leaves room for arcs between
/// them. Whatever it bumps into cuts the passes that are left, and other tactics go round that last.
pub struct Mowing {
    zone: Arc<dyn Zone<2>>,
    /// It is asked last, and only if there is more to do than a few gaps.
    rest: Box<dyn Tactic<2>>,
    has_passes: bool,
    /// The whole laps, the parts of laps, and the lanes, once they are laid out.
    passes: Option<[Vec<Pass>; 3]>,
    /// The pass of the plan under way: its kind, its corners, and the number of the goal that is the first.
    planned: Option<(usize, Vec<P>, usize)>,
    /// The rims of the laps, until the lanes are done.
    rims: Vec<Pass>,
    /// The kind of passes that are in the reverse of their order, and each is begun at its first corner.
    ordered: Option<usize>,
}

impl Mowing {
    /// For a cover of `zone`, which is the planner's. `rest` is the tactic that goes round obstacles.
    pub fn new(zone: Arc<dyn Zone<2>>, rest: Box<dyn Tactic<2>>) -> Self {
        Self {
            zone,
            rest,
            has_passes: false,
            passes: None,
            planned: None,
            rims: Vec::new(),
            ordered: None,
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
            let Some(Layout { laps, rims, lanes }) = Layout::new(&*self.zone, situation.evidence())
            else {
                return Default::default();
            };
            self.rims = rims;
            self.has_passes = !(laps.is_empty() && lanes.is_empty());
            let (whole, parts) = laps.into_iter().partition(|lap| lap.is_closed);
            [whole, parts, lanes]
        });
        if all.iter().all(Vec::is_empty) {
            self.ordered = None;
            all[2].extend(
                self.rims
                    .drain(..)
                    .flat_map(|rim| rim.unswept_parts(reach, situation)),
            );
        }
        let Some((kind, passes)) = all.iter_mut().enumerate().find(|it| !it.1.is_empty()) else {
            let evidence = situation.evidence();
            let has_walls =
                !evidence.touches().is_empty() || evidence.has_seen() || evidence.trusts_a_prior();
            let has_laps = evidence.task().laps() != Some(0);
            return if has_walls || !self.has_passes || !has_laps {
                self.rest.propose(situation)
            } else {
                Proposal::Pass
            };
        };
        let (here, heading) = (
            situation.evidence().position(),
            pose(situation).map(|it| it.heading),
        );
        if kind > 0 && passes.len() <= MOST_PASSES && self.ordered.replace(kind) != Some(kind) {
            mend(passes, &Vec::from_iter(0..passes.len()), reach, situation);
            put_in_order(
                passes,
                Pose {
                    at: here,
                    heading: heading.unwrap_or(P::unit(0)),
                },
                reach,
                situation,
            );
            return Proposal::Think;
        }
        let entries = passes
            .iter()
            .enumerate()
            .flat_map(|(number, pass)| pass.entries(reach).into_iter().map(move |it| (number, it)));
        let mut entries = Vec::from_iter(entries);
        match self.ordered == Some(kind) {
            true => {
                entries =
                    Vec::from_iter(entries.iter().find(|it| it.0 + 1 == passes.len()).copied())
            }
            false => entries.sort_by_number(|it| it.1.pose.at.distance(here)),
        }
        entries.truncate(CHOICES);
        let mut near = Vec::from_iter(entries.iter().map(|it| it.0));
        near.sort_unstable();
        near.dedup();
        let count = passes.len();
        if mend(passes, &near, reach, situation) {
            self.ordered
                .take_if(|_| passes.len() >= count && count <= REORDERED);
            return Proposal::Think;
        }
        let Some(&nearest) = entries.first() else {
            passes.pop();
            return Proposal::Think;
        };
        let priced = entries.iter().filter_map(|&(number, entry)| {
            Some((
                number,
                entry,
                way_between(here, heading, entry.pose, situation)?,
            ))
        });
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
            return self.rest.plan_ended(situation, report);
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

    fn memory_bytes(&self) -> usize {
        let passes = self.passes.iter().flatten().flatten();
        passes
            .map(|pass| size_of_val(pass) + size_of_val(&pass.corners[..]))
            .sum::<usize>()
            + self.rest.memory_bytes()
    }
}

/// Puts open `passes` in the reverse of their order, each to be begun at its first corner.
fn put_in_order(passes: &mut Vec<Pass>, pose: Pose, reach: f64, situation: &Situation<'_, 2>) {
    passes.retain(|pass| pass.entries(reach).len() == 2);
    let entries = Vec::from_iter(passes.iter().flat_map(|pass| pass.entries(reach)));
    let ends = order(entries.iter().map(|it| it.pose).collect(), pose, situation)
        .into_iter()
        .rev();
    *passes = ends
        .map(|end| Pass::open(passes[end / 2].from(&entries[end])))
        .collect();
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

/// The core's way to an allowed place at or beside `entry`.
fn approach(entry: &Entry, situation: &Situation<'_, 2>) -> Plan<2> {
    let (evidence, at) = (situation.evidence(), entry.pose.at);
    let step = evidence.task().body().clearance();
    let around = [
        -entry.pose.heading,
        left_of(entry.pose.heading),
        -left_of(entry.pose.heading),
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
