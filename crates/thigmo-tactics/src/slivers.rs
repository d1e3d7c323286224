use crate::approach::approach;
use thigmo_feeler::{Chore, Coverage, Plan, ProvedStep, Situation, Tactic};
use thigmo_geometry::{Aabb, Point, Segment, SortByNumber};
use thigmo_sensing::{Margins, Zone};
use thigmo_walls::square_to;

/// A stroke is this share of the way from the berth of the edge to the places that it allows.
const HEIGHT: f64 = 0.1;

/// Above the plane, a stroke may lie to one side of its gap by this share of the width that it sweeps
/// on each side.
const ASIDE: f64 = 0.9;

/// The most steps by which a stroke extends each way.
const MOST_STEPS: u32 = 1024;

/// The most steps that the robot goes back by, to begin a stroke at its end.
const RUN_UP: f64 = 4.0;

/// How often the last step before a corner is halved.
const HALVINGS: u32 = 8;

/// The last stroke's direction counts for this many times as much as another.
const HABIT: f64 = 2.0;

/// Two strokes run the same way if the cosine between them is above this.
const SAME_WAY: f64 = 0.9;

/// The tactic of sweeping along the edge of a zone, in straight strokes.
///
/// What an edge requires is out of reach of a lane, and only just within that of a place beside it.
/// So the core, which goes from gap to gap, would close it by a hair at each move.
#[derive(Clone, Debug, Default)]
pub struct Slivers<const N: usize> {
    last: Option<Point<N>>,
}

impl<const N: usize> Tactic<N> for Slivers<N> {
    fn name(&self) -> &'static str {
        "along the edge"
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        let chore = step.chore.filter(|_| situation.setbacks() < 2)?;
        let edge = Edge::at(&chore, situation)?;
        let habit = |along: Point<N>| match self.last {
            Some(last) if last.dot(along).abs() > SAME_WAY => HABIT,
            _ => 1.0,
        };
        let strokes = (edge.strokes().into_iter()).map(|it| (it.worth * habit(it.along), it));
        let (_, best) =
            strokes.reduce(|best, other| if other.0 > best.0 { other } else { best })?;
        self.last = Some(best.along);
        Some(approach(best.leg.from, Some(&step.course), situation, &|_| true)?.then(best.leg.to))
    }
}

struct Stroke<const N: usize> {
    /// From its nearer end.
    leg: Segment<N>,
    along: Point<N>,
    /// How many of the points that were sampled beside it are gaps.
    worth: f64,
}

/// The edge at one chore.
struct Edge<'a, const N: usize> {
    situation: Situation<'a, N>,
    coverage: &'a Coverage<N>,
    zone: &'a dyn Zone<N>,
    gap: Point<N>,
    /// A place at the height of a stroke, from which the gap is within reach.
    through: Point<N>,
    /// The unit vector away from the outside.
    normal: Point<N>,
    /// How far from the outside the allowed places begin, and how far above a stroke.
    margin: f64,
    rise: f64,
    /// How far below a stroke the ground is required, and how far to each side it is swept down there.
    depth: f64,
    breadth: f64,
}

impl<'a, const N: usize> Edge<'a, N> {
    /// `None` unless the chore's gap lies deep between the edge and all that is allowed.
    fn at(chore: &Chore<N>, situation: &Situation<'a, N>) -> Option<Self> {
        let evidence = situation.evidence();
        let ((zone, berth), coverage) = (evidence.zone()?, evidence.coverage()?);
        let margin = Margins::new(evidence.task()).zone_margin();
        let (required, reach) = (coverage.required_radius(), coverage.reach());
        let outside = zone.nearest_outside(chore.stand, margin + required)?;
        let normal = (chore.stand - outside).normalized()?;
        let height = berth + HEIGHT * (margin - berth);
        let below = height - (chore.gap - outside).dot(normal);
        (below > required / 2.0).then_some(())?;
        // In a corner, the place straight above the gap is too near to the other edge.
        let (foot, above) = (outside + normal * height, chore.gap + normal * below);
        let mut places = [above, foot.lerp(above, 0.5), foot].into_iter();
        let through = places.find_map(|place| {
            lifted(place, zone, height).filter(|&place| {
                place.distance(chore.gap) < reach
                    && situation.is_clear(Segment::new(chore.stand, place))
            })
        })?;
        let depth = (required + height - margin).max(0.0);
        Some(Self {
            situation: *situation,
            coverage,
            zone,
            gap: chore.gap,
            through,
            normal,
            margin,
            rise: margin - height,
            depth,
            breadth: (reach * reach - depth * depth).sqrt(),
        })
    }

    /// One for each direction along the edge and, above the plane, for each side of the gap.
    fn strokes(&self) -> Vec<Stroke<N>> {
        let mut directions = Vec::<Point<N>>::new();
        let mut axes = Vec::from_iter((0..N).map(Point::<N>::unit));
        axes.sort_by_number(|it| it.dot(self.normal).abs());
        for &axis in &axes[..N - 1] {
            let rest = square_to(&[self.normal], square_to(&directions, axis));
            directions.extend(rest.normalized());
        }
        let mut strokes = Vec::new();
        for &along in &directions {
            let others = directions.iter().filter(|&&other| other != along);
            let aside = others.flat_map(|&it| [it, -it].map(|side| side * (ASIDE * self.breadth)));
            let sides = Vec::from_iter([Point::ORIGIN].into_iter().chain(aside));
            let places = sides.iter().map(|&side| self.through + side);
            let is_fit = |&place: &Point<N>| {
                place.distance(self.gap) < self.coverage.reach()
                    && self.is_clear(self.through, place)
            };
            strokes.extend((places.filter(is_fit)).map(|it| self.stroke(it, along, &sides)));
        }
        strokes
    }

    fn stroke(&self, through: Point<N>, along: Point<N>, sides: &[Point<N>]) -> Stroke<N> {
        let [mut near, mut far] = [along, -along].map(|heading| self.end(through, heading, sides));
        if far.0.distance(through) < near.0.distance(through) {
            (near, far) = (far, near);
        }
        let (leg, worth) = match near.0.distance(through) > RUN_UP * self.breadth {
            true => (Segment::new(through, near.0), near.1),
            false => (Segment::new(near.0, far.0), near.1 + far.1),
        };
        let worth = f64::from(worth + self.gaps_beside(through, sides));
        Stroke { leg, along, worth }
    }

    /// How far a stroke can go with gaps beside it all the way, but for single steps, and how many.
    fn end(&self, through: Point<N>, heading: Point<N>, sides: &[Point<N>]) -> (Point<N>, u32) {
        let (mut end, mut probe, mut gaps) = (through, through, 0);
        for _ in 0..MOST_STEPS {
            let (from, next) = (probe, probe + heading * self.breadth);
            let is_last = !self.is_clear(from, next);
            probe = match is_last {
                true => self.last_clear(from, next),
                false => next,
            };
            let more = self.gaps_beside(probe, sides);
            if more > 0 {
                (end, gaps) = (probe, gaps + more);
            }
            if is_last || more == 0 && from != end {
                break;
            }
        }
        (end, gaps)
    }

    /// How many samples of the ground that the edge requires below `place` are gaps.
    fn gaps_beside(&self, place: Point<N>, sides: &[Point<N>]) -> u32 {
        let requires = |place: Point<N>| {
            let rim = place + self.normal * (self.rise * (1.0 + HEIGHT));
            self.situation.evidence().allows(rim)
                && (self.zone.nearest_outside(rim, self.margin + self.rise)).is_some()
        };
        let is_gap = |ground| self.coverage.gap_in(&Aabb::around(ground, 0.0)).is_some();
        let deepest = (sides.iter().map(|&side| place + side))
            .filter(|&place| requires(place) && is_gap(place - self.normal * self.depth));
        // Where two edges meet, the gaps are not straight below.
        let is_alike = || requires(place) && is_gap(self.gap + (place - self.through));
        match deepest.count() {
            0 => u32::from(is_alike()),
            count => count as u32,
        }
    }

    fn is_clear(&self, from: Point<N>, to: Point<N>) -> bool {
        let bounds = self.situation.evidence().task().bounds();
        bounds.is_none_or(|bounds| bounds.contains(to))
            && self.situation.is_clear(Segment::new(from, to))
    }

    fn last_clear(&self, from: Point<N>, mut beyond: Point<N>) -> Point<N> {
        let mut clear = from;
        for _ in 0..HALVINGS {
            let middle = clear.lerp(beyond, 0.5);
            match self.is_clear(from, middle) {
                true => clear = middle,
                false => beyond = middle,
            }
        }
        clear
    }
}

/// `place`, moved straight away from each edge that is nearer than `height`.
fn lifted<const N: usize>(
    mut place: Point<N>,
    zone: &dyn Zone<N>,
    height: f64,
) -> Option<Point<N>> {
    for _ in 0..4 * N {
        let Some(outside) = zone.nearest_outside(place, height * (1.0 - 1e-6)) else {
            return Some(place);
        };
        place = outside + (place - outside).normalized()? * height;
    }
    None
}
