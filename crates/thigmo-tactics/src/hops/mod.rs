mod glide;
mod hop;
mod skirt;

use crate::probes::{felt_touch, is_worth_probing};
use glide::Glide;
use hop::{Hop, Sequel};
use skirt::skirt;
use thigmo_feeler::{
    Chore, Course, Coverage, Evidence, Plan, ProvedStep, Situation, Tactic, Touch,
};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::Zone;
use thigmo_walls::Surroundings;

/// A chore is at a wall if it stands this share of the reach from a forbidden ball.
const AT_WALL: f64 = 0.3;

/// Slivers are skirted if the reach is less than this many required radii. With more to spare,
/// hops and lanes leave none.
const SLIVER: f64 = 1.1;

/// A bump is on a known wall if one of its touches is within the first multiple of r + ε, the bump
/// is less than the second in front of that, and their normals have a greater cosine than the last.
const WALL_REACH: f64 = 3.0;
const WALL_FRONT: f64 = 0.3;
const WALL_FACING: f64 = 0.6;

/// A gap whose place is more than this many berths behind a touch is not in that wall.
const WALL_DEPTH: f64 = 1.5;

/// A wall is smooth where its normals have a greater cosine than this.
const SMOOTH: f64 = 0.99;

/// In a sweep, as shares of the spare reach: how far a path may dip between two touches, and how
/// high a hop goes. In 3-D a low one leaves fewer gaps, where the robot is exact enough to fly it.
const DIP: f64 = 0.2;
const HIGH: f64 = 0.3;
const LOW: f64 = 0.1;

/// Above the plane, a sweep's touches are this many half spans apart: under √3, as for triangles.
const SPANS_IN_SPACE: f64 = 1.55;

/// So many hops that met no wall are remembered, since a sweep soon moves on.
const MOST_VAIN_HOPS: usize = 16;

/// The tactic of hopping along a wall, to touch it as seldom as will seal it. A sweep sees to the
/// walls first.
///
/// The shortest way round a touch meets a flat wall again after κ/2. Touches nearly 2(r + ε) apart
/// close it just as well, so a course that turns into the wall sooner is put off until there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hops<const N: usize> {
    /// The distance between two touches, in [berths](Touch::berth). To leave no way between them it is
    /// under 2 along a line, and under √3 in a pattern of triangles: 1.99 in the plane, and 1.7 above.
    pub spacing: f64,
    /// How far the robot leaves the wall in a sweep or above the plane, as a share of that
    /// distance: 0.12.
    pub height: f64,
    /// On the way to a target in the plane, the angle at which it leaves a contact point's wall and
    /// meets it again: 0.035. It is greater where the sensor tells less, or the robot is imprecise.
    pub lift: f64,
    /// A course that goes into the wall within this many hops is put off: 3 in the plane, and 1.5
    /// above.
    pub early: f64,
    /// In a sweep, hops on a rough wall are shortened to this share, 0.6, since they land less surely.
    pub rough: f64,
    /// A sweep prefers a wall to floor that is up to this many tiles nearer, so that lanes end at
    /// walls that are known. It is 5 in the plane, and 3 above, where looking so far costs more.
    pub walls_first: f64,
    /// The touches whose walls ended before a sweep's hop met them again, by their numbers.
    in_vain: Vec<usize>,
    /// The touch of the last such hop, and the discoveries before it.
    last: Option<(usize, usize)>,
}

impl<const N: usize> Default for Hops<N> {
    fn default() -> Self {
        Self {
            spacing: if N == 2 { 1.99 } else { 1.7 },
            height: 0.12,
            lift: 0.035,
            early: if N == 2 { 3.0 } else { 1.5 },
            rough: 0.6,
            walls_first: if N == 2 { 5.0 } else { 3.0 },
            in_vain: Vec::new(),
            last: None,
        }
    }
}

impl<const N: usize> Tactic<N> for Hops<N> {
    fn name(&self) -> &'static str {
        "hop"
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        let (evidence, course) = (situation.evidence(), &step.course);
        let Some((chore, coverage)) = step.chore.zip(evidence.coverage()) else {
            let mut moves = course.moves(evidence.position(), situation);
            return self.instead_of(&mut moves, Some(course), situation);
        };
        let hop = self.sweep(situation, coverage, &chore, course);
        let is_thin = coverage.reach() < SLIVER * coverage.required_radius();
        if const { N == 2 } && is_thin && !situation.is_wedged() && situation.setbacks() < 2 {
            return hop.or_else(|| skirt(&chore, course, coverage, situation));
        }
        hop
    }

    fn expects(&self, situation: &Situation<'_, N>, bump: &Touch<N>) -> bool {
        let (evidence, stop) = (situation.evidence(), bump.stop);
        let wide = evidence.task().body().wide_radius();
        let felt = (stop - bump.center()).normalized();
        evidence.touches_near(stop, WALL_REACH * wide).any(|other| {
            let normal = situation.normal(other);
            (-wide..WALL_FRONT * wide).contains(&(stop - other.stop).dot(normal))
                && felt.map_or(bump.heading.dot(normal) < 0.0, |felt| {
                    felt.dot(normal) > WALL_FACING
                })
        })
    }

    fn handicap(&self, situation: &Situation<'_, N>, chore: &Chore<N>) -> f64 {
        let evidence = situation.evidence();
        let is_floor = |coverage: &&Coverage<N>| {
            wall_of(chore, situation).is_none()
                && !is_at_edge(chore.stand, AT_WALL * coverage.reach(), evidence)
        };
        (evidence.coverage().filter(is_floor))
            .map_or(0.0, |coverage| self.walls_first * coverage.tile_side())
    }

    fn least_handicap(&self, situation: &Situation<'_, N>, region: &Aabb<N>) -> f64 {
        let (evidence, middle) = (situation.evidence(), region.center());
        let radius = region.size().norm() / 2.0;
        let is_floor = |coverage: &&Coverage<N>| {
            !evidence.has_touch_near(middle, radius)
                && !is_at_edge(middle, radius + AT_WALL * coverage.reach(), evidence)
        };
        (evidence.coverage().filter(is_floor))
            .map_or(0.0, |coverage| self.walls_first * coverage.tile_side())
    }
}

impl<const N: usize> Hops<N> {
    /// If the robot has just bumped, a hop along that wall in the direction of `place`. It ends in
    /// the next touch, or a little past where the wall was expected.
    pub fn towards(&self, place: Point<N>, situation: &Situation<'_, N>) -> Option<Plan<N>> {
        self.hop(&mut |_| Some(place), None, situation)
    }

    /// The same in place of `moves`, if they turn into that wall again soon. They follow `course`, if
    /// there is one.
    pub fn instead_of(
        &self,
        moves: &mut dyn Iterator<Item = Point<N>>,
        course: Option<&Course<N>>,
        situation: &Situation<'_, N>,
    ) -> Option<Plan<N>> {
        let mut aim = |hop: &Hop<N>| hop.early_crossing(moves, self.early);
        self.hop(&mut aim, course, situation)
    }

    #[inline(never)]
    fn hop(
        &self,
        aim: &mut dyn FnMut(&Hop<N>) -> Option<Point<N>>,
        course: Option<&Course<N>>,
        situation: &Situation<'_, N>,
    ) -> Option<Plan<N>> {
        let evidence = situation.evidence();
        // Above the plane, a bare stop's wall is known too poorly to hop along until it is probed.
        let is_known =
            |touch: &&Touch<N>| touch.contact.is_some() || !is_worth_probing(evidence.task());
        let touch = (evidence.fresh_touch().filter(is_known)).or_else(|| felt_touch(situation))?;
        let mut hop = self.longest(touch, situation);
        if const { N > 2 } {
            return hop.plan(course, aim(&hop)?, situation);
        }
        let ball = Surroundings::new(situation).believed_ball(touch);
        hop.spacing = self.spacing * evidence.berth(&ball);
        let glide = Glide {
            touch,
            spacing: self.spacing,
            lift: self.lift,
        };
        glide.plan(aim(&hop)?, situation)
    }

    fn longest(&self, touch: &Touch<N>, situation: &Situation<'_, N>) -> Hop<N> {
        let spacing = self.spacing * touch.berth;
        Hop {
            touch: *touch,
            normal: situation.normal(touch),
            spacing,
            height: self.height * spacing,
            sequel: Sequel::Dive,
        }
    }

    fn sweep(
        &mut self,
        situation: &Situation<'_, N>,
        coverage: &Coverage<N>,
        chore: &Chore<N>,
        course: &Course<N>,
    ) -> Option<Plan<N>> {
        let (evidence, discoveries) = (situation.evidence(), situation.evidence().discoveries());
        let last = (self.last.take()).filter(|&(_, before)| before == discoveries);
        self.in_vain.extend(last.map(|(touch, _)| touch));
        let forgotten = self.in_vain.len().saturating_sub(MOST_VAIN_HOPS);
        self.in_vain.drain(..forgotten);
        let touch = wall_of(chore, situation).filter(|_| is_going_well(situation))?;
        let tries = self.in_vain.iter().filter(|&&it| it == touch.number);
        (tries.count() < N - 1).then_some(())?;
        let mut hop = self.longest(touch, situation);
        // Between two touches an (r + ε)-path may dip towards the wall, and require ground inside
        // it. The hop must be short and low enough to sweep that too.
        let spare = coverage.reach() - coverage.required_radius();
        let lowest_path = ((touch.stop - touch.center()).dot(hop.normal) - DIP * spare).max(0.0);
        let half_span = ((touch.forbidden.radius.powi(2) - lowest_path.powi(2)).max(0.0)).sqrt();
        let mut near = evidence.touches_near(touch.center(), touch.berth);
        let smooth = near.all(|other| situation.normal(other).dot(hop.normal) > SMOOTH);
        let spans = if N == 2 { 2.0 } else { SPANS_IN_SPACE };
        let spacing = half_span * spans * if smooth { 1.0 } else { self.rough };
        let is_low = N == 3 && touch.contact.is_some() && evidence.task().tolerance() == 0.0;
        let height = spare * if is_low { LOW } else { HIGH };
        (hop.spacing, hop.height) = (hop.spacing.min(spacing), hop.height.min(height));
        hop.sequel = Sequel::Curl;
        let plan = hop.plan(Some(course), chore.stand, situation)?;
        self.last = Some((touch.number, discoveries));
        Some(plan)
    }
}

/// A hop or a lane may achieve nothing. Going to the very place cannot, so that comes next.
pub(crate) fn is_going_well<const N: usize>(situation: &Situation<'_, N>) -> bool {
    situation.setbacks() == 0 && !situation.is_wedged()
}

/// Whether, above the plane, `place` is within `distance` of the berth of the zone's edge. That counts
/// as a wall there, since a search for a nearer wall through all its small cells takes long.
fn is_at_edge<const N: usize>(place: Point<N>, distance: f64, evidence: &Evidence<N>) -> bool {
    let is_near =
        |(zone, berth): (&dyn Zone<N>, f64)| zone.nearest_outside(place, berth + distance);
    N > 2 && evidence.zone().and_then(is_near).is_some()
}

/// The latest touch whose wall the chore's gap seems to be in.
pub(crate) fn wall_of<'a, const N: usize>(
    chore: &Chore<N>,
    situation: &Situation<'a, N>,
) -> Option<&'a Touch<N>> {
    let evidence = situation.evidence();
    let near = evidence.touches_near(chore.stand, AT_WALL * evidence.coverage()?.reach());
    near.filter(|touch| {
        let normal = situation.normal(touch);
        let in_wall = (chore.stand - touch.stop).dot(normal) < 0.0
            || (chore.gap - touch.center()).dot(normal) < 0.0;
        // Behind a thin wall there is floor again.
        let is_beyond = touch.contact.is_some()
            && chore.gap.distance(touch.center()) > chore.stand.distance(touch.center())
            && (chore.stand - touch.center()).dot(normal) < 0.0;
        !is_beyond
            && in_wall
            && (chore.stand - touch.center()).dot(normal) > -WALL_DEPTH * touch.berth
    })
    .last()
}
