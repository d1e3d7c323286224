//! A graph over the terrain, made as it is searched.
//!
//! Each cell of a lattice has one node, at its roomiest place, so a coarse lattice finds narrow doors.

use crate::cost::Cost;
use crate::gaps::{Gap, GapTolls};
use crate::mapped::Sounding;
use crate::shape::{self, Vias};
use crate::view::View;
use std::ops::Range;
use thigmo_geometry::lattice::{Block, Index};
use thigmo_geometry::{Aabb, Point};
use thigmo_grid::Table;

pub(crate) type NodeId = u32;

/// The node that stands for the robot.
pub(crate) const ROBOT: NodeId = 0;

/// The node at the origin of the lattice. It stays there, so that a way can end exactly.
pub(crate) const ORIGIN: NodeId = 1;

/// A node begins on a travelled line that is within this share of the pitch.
const SNAP: f64 = 0.6;

/// How deep an edge is bent. With fewer, doors whose jambs have both been touched are missed.
const BENDS: u32 = 3;

/// A node's edges stay within this many pitches of its cell's middle.
const EDGE_REACH: f64 = 1.5;

#[derive(Clone, Copy)]
enum Fit {
    Roomy,
    /// In a believed wall.
    Cramped,
    /// Within the berth of a touch.
    Forbidden,
}

struct Node<const N: usize> {
    cell: Index<N>,
    /// `None` until it is asked for.
    place: Option<Sounding<N>>,
    fit: Fit,
    /// `None` until it is asked for.
    gap: Option<Option<Gap>>,
    /// The first of its edges, once it has them.
    edges: Option<u32>,
    /// How many of the terrain's changes it has caught up with.
    age: u32,
}

#[derive(Clone, Copy)]
struct Edge {
    to: NodeId,
    /// NaN until it is asked for, and infinite if a touch blocks it.
    travel: f32,
    mapped: f32,
    recalled: f32,
    strange: f32,
}

impl Edge {
    fn unpriced(to: NodeId) -> Self {
        Self {
            to,
            travel: f32::NAN,
            mapped: 0.0,
            recalled: 0.0,
            strange: 0.0,
        }
    }
}

pub(crate) struct Mesh<const N: usize> {
    origin: Point<N>,
    pub(crate) pitch: f64,
    steps: Vec<Index<N>>,
    ids: Table<N, NodeId>,
    nodes: Vec<Node<N>>,
    edges: Vec<Edge>,
}

impl<const N: usize> Mesh<N> {
    pub(crate) fn new(origin: Point<N>, pitch: f64) -> Self {
        // Above 3-D the diagonals are too many.
        let is_step = |step: &Index<N>| match step.iter().filter(|&&k| k != 0).count() {
            0 => false,
            axes => axes == 1 || N <= 3,
        };
        let mut mesh = Self {
            origin,
            pitch,
            steps: Vec::from_iter(Block::new([-1; N], [1; N]).cells().filter(is_step)),
            ids: Table::default(),
            nodes: Vec::new(),
            edges: Vec::new(),
        };
        mesh.add([0; N]);
        mesh.node_in([0; N]);
        mesh
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// How many edges a node has.
    pub(crate) fn degree(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn cell_at(&self, place: Point<N>) -> Index<N> {
        let Point(place) = (place - self.origin) / self.pitch;
        place.map(|x| x.round().clamp(-1e15, 1e15) as i64)
    }

    /// Puts the robot's node beside the robot, and returns the nodes round it.
    pub(crate) fn put_robot(&mut self, view: &View<'_, N>) -> Vec<NodeId> {
        let place = shape::anchor(view);
        let cell = self.cell_at(place.at);
        self.nodes[ROBOT as usize] = Node {
            cell,
            place: Some(place),
            fit: Fit::Roomy,
            gap: None,
            edges: None,
            age: u32::MAX,
        };
        let mut round = vec![self.node_in(cell)];
        for step in 0..self.steps.len() {
            round.push(self.neighbour(cell, step));
        }
        round
    }

    pub(crate) fn cell(&self, id: NodeId) -> Index<N> {
        self.nodes[id as usize].cell
    }

    /// Where a node is.
    pub(crate) fn place(&mut self, id: NodeId, view: &View<'_, N>) -> Sounding<N> {
        self.catch_up(id, view);
        if let Some(place) = self.nodes[id as usize].place {
            return place;
        }
        let middle = self.middle(id);
        let cell = Aabb::around(middle, if id == ORIGIN { 0.0 } else { self.pitch / 2.0 });
        let track = view.terrain.track_near(middle, SNAP * self.pitch);
        let (place, lack) = shape::settle(track.unwrap_or(middle), cell, Point::ORIGIN, view);
        let (node, radii) = (&mut self.nodes[id as usize], view.terrain.radii);
        let mut touches = view.situation.evidence().touches_near(place.at, 0.0);
        node.fit = match lack {
            0.0 => Fit::Roomy,
            _ if touches.any(|touch| touch.center().distance(place.at) < touch.berth) => {
                Fit::Forbidden
            }
            _ if lack <= radii.wanted - radii.least => Fit::Roomy,
            _ => Fit::Cramped,
        };
        node.place = Some(place);
        place
    }

    /// The length of the shortest way of edges between two cells.
    pub(crate) fn distance(&self, from: NodeId, to: Index<N>) -> f64 {
        let from = self.cell(from);
        let mut gaps: [u64; N] = std::array::from_fn(|i| from[i].abs_diff(to[i]));
        if N > 3 {
            return gaps.iter().sum::<u64>() as f64 * self.pitch;
        }
        gaps.sort_unstable();
        let shares = [1.0, 2.0_f64.sqrt() - 1.0, 3.0_f64.sqrt() - 2.0_f64.sqrt()];
        (gaps.iter().rev().zip(shares))
            .map(|(&gap, share)| gap as f64 * share)
            .sum::<f64>()
            * self.pitch
    }

    /// The slots of a node's edges.
    pub(crate) fn edges_of(&mut self, id: NodeId, view: &View<'_, N>) -> Range<usize> {
        if !(view.window.grown(2.0 * self.pitch)).contains(self.middle(id)) {
            return 0..0;
        }
        self.catch_up(id, view);
        let first = match self.nodes[id as usize].edges {
            Some(first) => first as usize,
            None => {
                let (first, cell) = (self.edges.len(), self.nodes[id as usize].cell);
                let bounds = view.situation.evidence().task().bounds();
                let bounds = bounds.map(|it| it.grown(self.pitch / 2.0));
                for step in 0..self.steps.len() {
                    let to = self.neighbour(cell, step);
                    let is_within = bounds.is_none_or(|it| it.contains(self.middle(to)));
                    self.edges
                        .push(Edge::unpriced(if is_within { to } else { id }));
                }
                self.nodes[id as usize].edges = Some(first as u32);
                first
            }
        };
        first..first + self.steps.len()
    }

    pub(crate) fn end_of(&self, slot: usize) -> NodeId {
        self.edges[slot].to
    }

    /// The price of an edge of `from`, if that is under `limit`.
    pub(crate) fn price(
        &mut self,
        from: NodeId,
        slot: usize,
        limit: f64,
        view: &View<'_, N>,
    ) -> Option<f64> {
        let Edge { to, travel, .. } = self.edges[slot];
        if travel.is_nan() {
            if self.place(from, view).at.distance(self.place(to, view).at) >= limit {
                return None;
            }
            let cost = self.link(from, to, view);
            let scaled = |part: f64| (part / self.pitch) as f32;
            self.edges[slot] = Edge {
                to,
                travel: cost.map_or(f32::INFINITY, |cost| scaled(cost.travel)),
                mapped: cost.map_or(0.0, |cost| scaled(cost.mapped)),
                recalled: cost.map_or(0.0, |cost| scaled(cost.recalled)),
                strange: cost.map_or(0.0, |cost| scaled(cost.strange)),
            };
        }
        let edge = self.edges[slot];
        let cost = Cost {
            travel: edge.travel.into(),
            mapped: edge.mapped.into(),
            recalled: edge.recalled.into(),
            strange: edge.strange.into(),
            is_tight: false,
        };
        let mut price = cost.total(view.edge_tolls) * self.pitch;
        if price < limit && view.edge_tolls.gaps != GapTolls::NONE {
            price += (self.gap_charge(from, view) + self.gap_charge(to, view)) * self.pitch / 2.0;
        }
        Some(price).filter(|&price| price < limit)
    }

    /// The cost between two nodes, unless a touch blocks the way.
    pub(crate) fn link(&mut self, from: NodeId, to: NodeId, view: &View<'_, N>) -> Option<Cost> {
        self.bent_link([from, to], Cost::is_open, &mut Vias::new(), view)
    }

    /// The same, bent through `vias` until it `is_fine`.
    pub(crate) fn bent_link(
        &mut self,
        [from, to]: [NodeId; 2],
        is_fine: fn(&Cost) -> bool,
        vias: &mut Vias<N>,
        view: &View<'_, N>,
    ) -> Option<Cost> {
        let (a, b) = (self.place(from, view), self.place(to, view));
        let fits = [from, to].map(|id| self.nodes[id as usize].fit);
        let bends = match fits {
            [Fit::Forbidden, _] | [_, Fit::Forbidden] => return None,
            [Fit::Roomy, Fit::Roomy] => BENDS,
            _ => 0,
        };
        shape::bent_cost([&a, &b], (bends, is_fine), vias, view)
    }

    fn gap_charge(&mut self, id: NodeId, view: &View<'_, N>) -> f64 {
        if self.nodes[id as usize].gap.is_none() {
            self.nodes[id as usize].gap = Some(view.terrain.gap_at(self.place(id, view).at));
        }
        (self.nodes[id as usize].gap.flatten()).map_or(0.0, |gap| gap.charge(&view.edge_tolls.gaps))
    }

    /// The node of the next cell along `axis`.
    pub(crate) fn beside(&mut self, id: NodeId, axis: usize, sign: i64) -> NodeId {
        let mut cell = self.cell(id);
        cell[axis] += sign;
        self.node_in(cell)
    }

    pub(crate) fn is_roomy(&self, id: NodeId) -> bool {
        matches!(self.nodes[id as usize].fit, Fit::Roomy)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.ids.memory_bytes() + size_of_val(&self.nodes[..]) + size_of_val(&self.edges[..])
    }

    pub(crate) fn middle(&self, id: NodeId) -> Point<N> {
        self.origin + Point(self.nodes[id as usize].cell.map(|k| k as f64)) * self.pitch
    }

    fn neighbour(&mut self, cell: Index<N>, step: usize) -> NodeId {
        self.node_in(std::array::from_fn(|i| cell[i] + self.steps[step][i]))
    }

    fn node_in(&mut self, cell: Index<N>) -> NodeId {
        match *self.ids.get_mut(cell) {
            ROBOT => {
                *self.ids.get_mut(cell) = self.nodes.len() as NodeId;
                self.add(cell)
            }
            id => id,
        }
    }

    fn add(&mut self, cell: Index<N>) -> NodeId {
        self.nodes.push(Node {
            cell,
            place: None,
            fit: Fit::Cramped,
            gap: None,
            edges: None,
            age: 0,
        });
        self.nodes.len() as NodeId - 1
    }

    /// Forgets a node's place and prices if the terrain has changed near it.
    fn catch_up(&mut self, id: NodeId, view: &View<'_, N>) {
        let changes = &view.terrain.changes;
        let age = self.nodes[id as usize].age as usize;
        if age >= changes.len() {
            return;
        }
        let (middle, margin) = (self.middle(id), EDGE_REACH * self.pitch);
        let node = &mut self.nodes[id as usize];
        node.age = changes.len() as u32;
        let is_blank = node.place.is_none() && node.edges.is_none();
        if !is_blank
            && (changes[age..].iter()).any(|change| {
                change.center.distance_squared(middle) < (change.radius + margin).powi(2)
            })
        {
            node.place = None;
            if let Some(first) = node.edges {
                for edge in &mut self.edges[first as usize..][..self.steps.len()] {
                    *edge = Edge::unpriced(edge.to);
                }
            }
        }
    }
}
