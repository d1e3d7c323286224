//! A tree of bounding boxes over capsules, built once.

use crate::Objection;
use crate::meter::Meter;
use crate::region::gap_squared;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// The most capsules in a leaf.
const LEAF: usize = 8;

/// A capsule is cut into pieces of about this many radii, or longer ones if they would be too many.
const PIECE_RADII: f64 = 16.0;
const MOST_PIECES: f64 = 250_000.0;

/// The points nearer than `radius` to a segment. A ball is one whose segment has no length.
#[derive(Clone, Copy)]
pub(crate) struct Capsule<const N: usize, Label = ()> {
    pub(crate) core: Segment<N>,
    pub(crate) radius: f64,
    pub(crate) label: Label,
}

impl<const N: usize, Label> Capsule<N, Label> {
    pub(crate) fn ball(Ball { center, radius }: Ball<N>, label: Label) -> Self {
        let core = Segment::new(center, center);
        Self {
            core,
            radius,
            label,
        }
    }
}

impl<const N: usize> Capsule<N> {
    pub(crate) fn new(core: Segment<N>, radius: f64) -> Self {
        Self {
            core,
            radius,
            label: (),
        }
    }
}

impl<const N: usize> From<Ball<N>> for Capsule<N> {
    fn from(ball: Ball<N>) -> Self {
        Self::ball(ball, ())
    }
}

/// The same union, of short capsules. The box round a long one that lies aslant is mostly empty.
pub(crate) fn in_pieces<const N: usize, Label: Copy>(
    mut capsules: Vec<Capsule<N, Label>>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Capsule<N, Label>>, Objection> {
    let shortest = capsules.iter().map(|one| one.core.length()).sum::<f64>() / MOST_PIECES;
    for index in 0..capsules.len() {
        let whole = capsules[index];
        let count = (whole.core.length() / shortest.max(PIECE_RADII * whole.radius)) as usize;
        for piece in 1..count {
            let from = (whole.core.from).lerp(whole.core.to, piece as f64 / count as f64);
            let last = if piece == 1 {
                index
            } else {
                capsules.len() - 1
            };
            capsules[last].core.to = from;
            let core = Segment::new(from, whole.core.to);
            meter.push(&mut capsules, Capsule { core, ..whole })?;
        }
    }
    Ok(capsules)
}

/// Node 1 holds all the capsules, and nodes 2k and 2k + 1 hold the halves of node k's.
pub(crate) struct Tree<const N: usize, Label = ()> {
    capsules: Vec<Capsule<N, Label>>,
    /// For each node, the box round its cores.
    hulls: Vec<Aabb<N>>,
    largest_radius: f64,
}

/// The best answer so far to [`Tree::deepest`].
struct Deepest<'a, const N: usize, Label> {
    point: Point<N>,
    power: f64,
    found: Option<(Ball<N>, &'a Label)>,
}

impl<const N: usize, Label> Tree<N, Label> {
    pub(crate) fn new(
        mut capsules: Vec<Capsule<N, Label>>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let nodes = 2 * capsules.len().div_ceil(LEAF).next_power_of_two();
        meter.take(nodes * size_of::<Aabb<N>>())?;
        let mut hulls = vec![hull(&capsules); nodes];
        let region = hulls[1];
        arrange(&mut capsules, region, 1, &mut hulls, meter)?;
        Ok(Self {
            largest_radius: capsules.iter().fold(0.0, |most, one| one.radius.max(most)),
            capsules,
            hulls,
        })
    }

    /// Of all the balls that make up the capsules, the one in which `point` has the least power,
    /// if that is below `limit`. The power is the distance squared less the radius squared.
    pub(crate) fn deepest(&self, point: Point<N>, limit: f64) -> Option<Ball<N>> {
        Some(self.deepest_labelled(point, limit)?.0)
    }

    /// The same ball, with its capsule's label.
    pub(crate) fn deepest_labelled(
        &self,
        point: Point<N>,
        limit: f64,
    ) -> Option<(Ball<N>, &Label)> {
        let mut best = Deepest {
            point,
            power: limit,
            found: None,
        };
        self.descend(1, &self.capsules, &mut best);
        best.found
    }

    fn descend<'a>(
        &self,
        node: usize,
        capsules: &'a [Capsule<N, Label>],
        best: &mut Deepest<'a, N, Label>,
    ) {
        let point = best.point;
        if capsules.len() <= LEAF {
            for &Capsule {
                core,
                radius,
                ref label,
            } in capsules
            {
                let is_ball = core.from == core.to;
                let center = if is_ball {
                    core.to
                } else {
                    core.nearest(point)
                };
                let power = center.distance_squared(point) - radius * radius;
                if power < best.power {
                    (best.power, best.found) = (power, Some((Ball { center, radius }, label)));
                }
            }
            return;
        }
        let (low, high) = capsules.split_at(capsules.len() / 2);
        let mut children = [(2 * node, low), (2 * node + 1, high)].map(|(child, part)| {
            let gap = self.hulls[child].nearest(point).distance_squared(point);
            (gap - self.largest_radius * self.largest_radius, child, part)
        });
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (least, child, part) in children {
            if least < best.power {
                self.descend(child, part, best);
            }
        }
    }

    /// A capsule that passes `test`, which must fail for those that `line` does not meet.
    pub(crate) fn find_along(
        &self,
        line: &Segment<N>,
        test: &dyn Fn(&Capsule<N, Label>) -> bool,
    ) -> Option<&Capsule<N, Label>> {
        self.find_below(1, &self.capsules, (line, &line.bounds()), test)
    }

    fn find_below<'a>(
        &self,
        node: usize,
        capsules: &'a [Capsule<N, Label>],
        (line, span): (&Segment<N>, &Aabb<N>),
        test: &dyn Fn(&Capsule<N, Label>) -> bool,
    ) -> Option<&'a Capsule<N, Label>> {
        let (hull, reach) = (&self.hulls[node], self.largest_radius);
        if gap_squared(hull, span) > reach * reach {
            return None;
        }
        if capsules.len() <= LEAF {
            return capsules.iter().find(|capsule| test(capsule));
        }
        if line.distance(hull.center()) > reach + hull.size().norm() / 2.0 {
            return None;
        }
        let (low, high) = capsules.split_at(capsules.len() / 2);
        self.find_below(2 * node, low, (line, span), test)
            .or_else(|| self.find_below(2 * node + 1, high, (line, span), test))
    }
}

fn hull<const N: usize, Label>(capsules: &[Capsule<N, Label>]) -> Aabb<N> {
    let boxes = capsules.iter().map(|capsule| capsule.core.bounds());
    let all = boxes.reduce(|all, one| all.union(&one));
    all.unwrap_or(Aabb::around(Point::ORIGIN, 0.0))
}

/// Sorts the `capsules` of `node`, whose middles are in `region`, and fills in the hulls.
fn arrange<const N: usize, Label>(
    capsules: &mut [Capsule<N, Label>],
    region: Aabb<N>,
    node: usize,
    hulls: &mut [Aabb<N>],
    meter: &mut Meter<'_>,
) -> Result<(), Objection> {
    if capsules.len() <= LEAF {
        hulls[node] = hull(capsules);
        return meter.step();
    }
    let (axis, half) = (region.longest_axis(), capsules.len() / 2);
    let key = |capsule: &Capsule<N, Label>| capsule.core.from[axis] + capsule.core.to[axis];
    capsules.select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
    let [below, above] = region.cut(axis, key(&capsules[half]) / 2.0);
    let (low, high) = capsules.split_at_mut(half);
    arrange(low, below, 2 * node, hulls, meter)?;
    arrange(high, above, 2 * node + 1, hulls, meter)?;
    hulls[node] = hulls[2 * node].union(&hulls[2 * node + 1]);
    Ok(())
}
