//! The ground that the robot's route has come near, as a tree of boxes that is refined on demand.
//!
//! The functions here call themselves once for each halving of a box, a few dozen levels an axis.

use crate::ground::Ground;
use crate::halves::{halves, longest_axis};
use crate::not_found::NotFound;
use crate::requirement::Requirement;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment, covering};
use thigmo_sensing::Zone;

/// The boxes that may be halved between two pauses.
const HALVINGS_PER_CALL: usize = 50_000;

/// A box with more legs than this is halved before they are tried together.
const MOST_STRIPS: usize = 48;

/// The route, and the boxes that it has swept.
#[expect(missing_debug_implementations, reason = "zones have none")]
pub struct Tree<const N: usize> {
    root: Node,
    /// It holds all that is within reach of the route.
    pub extent: Aabb<N>,
    route: Route<N>,
}

enum Node {
    /// All of the box is within reach of the route, or is never required.
    Swept,
    /// These legs come near the box, the nearest first, and none reaches all of it.
    Open(Vec<u32>),
    /// The box is halved on this axis.
    Halved(usize, Box<[Node; 2]>),
}

struct Route<const N: usize> {
    legs: Vec<Segment<N>>,
    zone: Option<Arc<dyn Zone<N>>>,
    required_radius: f64,
    reach: f64,
    /// A box of this diameter that is not proved to be swept counts as not swept.
    grain: f64,
    nodes: usize,
    /// How many more boxes may be halved before a pause.
    allowance: usize,
}

/// Asks for a gap within `margin` of a place that is in `cell` and outside the `balls`.
struct Question<'a, const N: usize> {
    cell: &'a Aabb<N>,
    margin: f64,
    balls: &'a [Ball<N>],
}

impl<const N: usize> Tree<N> {
    /// With nothing swept. Its boxes are `tile`, doubled, halved or moved.
    pub fn new(
        extent: Aabb<N>,
        required_radius: f64,
        reach: f64,
        zone: Option<Arc<dyn Zone<N>>>,
    ) -> Self {
        Self {
            root: Node::Open(Vec::new()),
            extent,
            route: Route {
                legs: Vec::new(),
                zone,
                required_radius,
                reach,
                grain: (reach - required_radius) / if N == 2 { 24.0 } else { 6.0 },
                nodes: 1,
                allowance: HALVINGS_PER_CALL,
            },
        }
    }

    /// All that were added, oldest first.
    pub fn legs(&self) -> &[Segment<N>] {
        &self.route.legs
    }

    /// Takes one more leg that was travelled.
    pub fn add(&mut self, leg: Segment<N>) {
        self.extend_to(&leg.bounds().grown(2.0 * self.route.reach));
        self.route.legs.push(leg);
        self.route.add_last(&mut self.root, &self.extent);
    }

    /// Begins a new spell of work.
    pub fn renew_allowance(&mut self) {
        self.route.allowance = HALVINGS_PER_CALL;
    }

    /// A point within `margin` of `cell` that is not swept, or too nearly not to tell. It may pass
    /// over those that are that near only to places in the `balls`, the deepest of which come first.
    pub fn find(
        &mut self,
        cell: &Aabb<N>,
        margin: f64,
        balls: &[Ball<N>],
    ) -> Result<Point<N>, NotFound> {
        self.extend_to(&cell.grown(margin));
        let (question, mut region) = (
            Question {
                cell,
                margin,
                balls,
            },
            self.extent,
        );
        self.route.find(&mut self.root, &mut region, 0.0, &question)
    }

    /// The bytes held now.
    pub fn memory_bytes(&self) -> usize {
        // A node's list is short, and about as large as the node itself.
        self.route.nodes * 2 * size_of::<Node>()
            + self.route.legs.capacity() * size_of::<Segment<N>>()
    }

    fn extend_to(&mut self, region: &Aabb<N>) {
        for axis in 0..N {
            while region.min[axis] < self.extent.min[axis]
                || region.max[axis] > self.extent.max[axis]
            {
                let side = self.extent.size()[axis];
                let mut children = [
                    std::mem::replace(&mut self.root, Node::Swept),
                    Node::Open(Vec::new()),
                ];
                if region.min[axis] < self.extent.min[axis] {
                    children.reverse();
                    self.extent.min[axis] -= side;
                } else {
                    self.extent.max[axis] += side;
                }
                self.root = Node::Halved(axis, Box::new(children));
                self.route.nodes += 2;
            }
        }
    }
}

impl<const N: usize> Route<N> {
    fn add_last(&mut self, node: &mut Node, region: &Aabb<N>) {
        let last = self.legs.len() as u32 - 1;
        if matches!(node, Node::Swept) {
            return;
        }
        let ground = self.ground(region);
        let Some(distance) = ground.distance_if_near(&self.legs[last as usize]) else {
            return;
        };
        match node {
            Node::Open(_) if ground.is_swept_by(&self.legs[last as usize], distance) => {
                *node = Node::Swept
            }
            Node::Open(legs) => self.enlist(legs, last, distance, &ground),
            Node::Halved(axis, children) => {
                for (child, half) in children.iter_mut().zip(halves(region, *axis)) {
                    self.add_last(child, &half);
                }
                self.merge(node);
            }
            Node::Swept => {}
        }
    }

    /// Looks in a node whose `region` has the square distance `away` from the cell. It leaves `region`
    /// as it was.
    fn find(
        &mut self,
        node: &mut Node,
        region: &mut Aabb<N>,
        away: f64,
        question: &Question<'_, N>,
    ) -> Result<Point<N>, NotFound> {
        let cell = question.cell;
        if matches!(node, Node::Open(_)) && !self.may_require(region) {
            *node = Node::Swept;
        }
        if let Node::Open(legs) = node {
            *node = match self.examine(legs, region, question) {
                // The box may have been halved to the grain before its last leg came.
                Some(Ok(_)) if self.is_fine(region) && self.sweep_together(legs, region) => {
                    Node::Swept
                }
                Some(answer) => return answer,
                None => {
                    self.allowance = self.allowance.checked_sub(1).ok_or(NotFound::Unfinished)?;
                    match self.sweep_together(legs, region) {
                        true => Node::Swept,
                        false => self.halve(legs, region),
                    }
                }
            };
        }
        let mut found = Err(NotFound::Exhausted);
        if let Node::Halved(axis, children) = node {
            let (axis, low, high) = (*axis, region.min[*axis], region.max[*axis]);
            let apart = |low: f64, high: f64| {
                let (below, above) = (cell.min[axis] - high, low - cell.max[axis]);
                let gap = if below > above { below } else { above };
                if gap > 0.0 { gap * gap } else { 0.0 }
            };
            let middle = (low + high) * 0.5;
            let first = usize::from(cell.min[axis] + cell.max[axis] > low + high);
            for side in [first, 1 - first] {
                let (from, to) = if side == 0 {
                    (low, middle)
                } else {
                    (middle, high)
                };
                let away = away + (apart(from, to) - apart(low, high));
                let is_wanted =
                    matches!(found, Err(NotFound::Exhausted)) && away <= question.margin.powi(2);
                if is_wanted && !matches!(children[side], Node::Swept) {
                    (region.min[axis], region.max[axis]) = (from, to);
                    found = self.find(&mut children[side], region, away, question);
                }
            }
            (region.min[axis], region.max[axis]) = (low, high);
        }
        self.merge(node);
        found
    }

    /// The answer within an open box; `None` to halve the box.
    fn examine(
        &self,
        legs: &[u32],
        region: &Aabb<N>,
        &Question {
            cell,
            margin,
            balls,
        }: &Question<'_, N>,
    ) -> Option<Result<Point<N>, NotFound>> {
        let nearest = region.nearest(cell.center());
        let passes = legs
            .iter()
            .map(|&leg| self.legs[leg as usize].nearest(nearest));
        let is_subtle = margin > 0.0 && self.is_narrow();
        // The list begins with the leg that comes nearest.
        if let Some(pass) = passes.clone().next().filter(|_| is_subtle) {
            let requirement = Requirement::new(cell, region, margin, self.reach);
            if requirement.is_met_by(pass)
                || balls
                    .iter()
                    .take(2)
                    .any(|ball| requirement.is_met_outside(ball, pass))
            {
                return Some(Err(NotFound::Exhausted));
            }
        }
        let reaches = |pass: Point<N>| pass.distance_squared(nearest) <= self.reach * self.reach;
        let diameter = region.size().norm();
        let is_met =
            || passes.clone().any(reaches) || !self.may_require(&Aabb::around(nearest, 0.0));
        if diameter > self.grain && is_met() {
            return None;
        }
        // If the gap is required by a forbidden place, the coarser of the two boxes is halved.
        let stand = cell.nearest(nearest);
        let forbids = |ball: &Ball<N>| ball.center.distance_squared(stand) < ball.radius.powi(2);
        let is_coarser = diameter > cell.size().norm().max(self.grain);
        let is_halved = is_subtle && is_coarser && !legs.is_empty() && balls.iter().any(forbids);
        (!is_halved).then_some(Ok(nearest))
    }

    fn is_fine(&self, region: &Aabb<N>) -> bool {
        region.size().norm() <= self.grain
    }

    fn may_require(&self, region: &Aabb<N>) -> bool {
        (self.zone.as_ref()).is_none_or(|zone| {
            zone.may_require(Ball::new(region.center(), region.size().norm() / 2.0))
        })
    }

    /// Whether, in the plane, `legs` are proved to sweep `region` between them.
    fn sweep_together(&self, legs: &[u32], region: &Aabb<N>) -> bool {
        if N != 2 || !(2..=MOST_STRIPS).contains(&legs.len()) {
            return false;
        }
        let flat = |point: Point<N>| Point([point[0], point[1]]);
        // Short legs are left to the halving, until the box is small.
        let side = region.size().magnitude();
        let least = if side < 8.0 * self.grain {
            0.0
        } else {
            side.max(2.0 * self.reach)
        };
        let legs = legs.iter().map(|&leg| self.legs[leg as usize]);
        let long = legs.filter(|leg| leg.from.distance_squared(leg.to) > least * least);
        let region = Aabb::new(flat(region.min), flat(region.max));
        long.clone().nth(1).is_some()
            && covering::is_swept(
                &region,
                long.map(|leg| Segment::new(flat(leg.from), flat(leg.to))),
                self.reach,
            )
    }

    /// Adds a leg to a box's list, at its head if it comes the nearest to the middle.
    fn enlist(&self, list: &mut Vec<u32>, leg: u32, distance: f64, ground: &Ground<'_, N>) {
        list.push(leg);
        if distance < self.legs[list[0] as usize].distance(ground.center()) {
            let last = list.len() - 1;
            list.swap(0, last);
        }
    }

    fn halve(&mut self, legs: &[u32], region: &Aabb<N>) -> Node {
        let axis = longest_axis(region);
        self.nodes += 2;
        let children = halves(region, axis).map(|half| {
            let (ground, mut near) = (self.ground(&half), Vec::new());
            for &number in legs {
                let leg = &self.legs[number as usize];
                match ground.distance_if_near(leg) {
                    Some(distance) if ground.is_swept_by(leg, distance) => return Node::Swept,
                    Some(distance) => self.enlist(&mut near, number, distance, &ground),
                    None => {}
                }
            }
            Node::Open(near)
        });
        Node::Halved(axis, Box::new(children))
    }

    fn merge(&mut self, node: &mut Node) {
        if matches!(node, Node::Halved(_, children) if matches!(**children, [Node::Swept, Node::Swept]))
        {
            *node = Node::Swept;
            self.nodes -= 2;
        }
    }

    fn ground<'a>(&self, region: &'a Aabb<N>) -> Ground<'a, N> {
        let most_short = if self.is_narrow() {
            self.required_radius / 4.0
        } else {
            0.0
        };
        Ground::new(region, self.reach, most_short)
    }

    /// Whether the reach is so near the required radius that a [`Requirement`] saves more than it
    /// costs.
    fn is_narrow(&self) -> bool {
        self.reach < 1.25 * self.required_radius
    }
}
