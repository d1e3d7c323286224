//! Finds the best way to the target again after each change, with a bounded effort.

use crate::cost::Tolls;
use crate::mesh::{Mesh, NodeId, ORIGIN, ROBOT};
use crate::search::Search;
use crate::view::View;
use crate::way::Way;
use thigmo_geometry::lattice::Index;
use thigmo_geometry::{Aabb, Point};

/// About how many edges are looked at before a pause.
const EDGES_PER_CALL: usize = 16_000;

/// A search that has looked at this many edges settles for a longer way, and again at each half more.
const HURRY_AFTER: usize = 400_000;

/// What that multiplies its estimates by.
const HURRY: f64 = 1.3;

/// The search from the robot gets one step in this many, once the other has taken `HEAD_START`.
const TURN: usize = 8;
const HEAD_START: usize = 2000;

/// A search from the target also works out the ways that are longer by up to this many cells.
const SPARE: f64 = 5.0;

/// Searches from the robot then get this many times its steps, which are the cheaper for its prices.
const CREDIT: usize = 3;

/// A mesh that holds this much is made coarser, unless the whole of it would fit in `MOST_BYTES`.
const TRIAL_BYTES: usize = 80 << 20;
const MOST_BYTES: usize = 256 << 20;

/// Each pitch that is then tried is this many times the last, so as to stay nearly as fine as will fit.
const COARSER: f64 = 1.2;

pub(crate) enum Searched<const N: usize> {
    Unfinished,
    Found(Way<N>),
    NoWay,
}

/// A search from the robot is quick while `rests` are nearly right, and one from the target makes
/// them so. They take turns.
pub(crate) struct Finder<const N: usize> {
    mesh: Mesh<N>,
    ahead: Search,
    back: Search,
    round_robot: Vec<NodeId>,
    /// For each node, the least that earlier searches showed the rest of the way to cost; or -1.
    rests: Vec<f64>,
    /// The robot's cell in the last search from the target, and the last key in that.
    rim: Option<(Index<N>, f64)>,
    /// The steps that searches from the robot may take before the next from the target.
    credit: usize,
    /// What `rests` rest on.
    basis: Option<(Tolls, [bool; 2])>,
    /// How many moves the robot had made when the search under way began.
    begun: Option<usize>,
    next_hurry: usize,
}

impl<const N: usize> Finder<N> {
    pub(crate) fn new(target: Point<N>, pitch: f64) -> Self {
        Self {
            mesh: Mesh::new(target, pitch),
            ahead: Search::new(ROBOT, ORIGIN),
            back: Search::new(ORIGIN, ROBOT),
            round_robot: Vec::new(),
            rests: Vec::new(),
            rim: None,
            credit: 0,
            basis: None,
            begun: None,
            next_hurry: 0,
        }
    }

    pub(crate) fn pitch(&self) -> f64 {
        self.mesh.pitch
    }

    pub(crate) fn find(&mut self, view: &View<'_, N>) -> Searched<N> {
        let moves = view.situation.evidence().exchanges().len();
        if self.begun.replace(moves) != Some(moves) {
            self.begin(view);
        }
        for _ in 0..EDGES_PER_CALL / self.mesh.degree() {
            let (ahead, back) = (self.ahead.expanded().len(), self.back.expanded().len());
            if back > self.next_hurry {
                self.next_hurry = back * 3 / 2;
                self.ahead.hurry(HURRY);
                self.back.hurry(HURRY);
            }
            // An end that is walled in shows far sooner from its own side, so both get turns.
            let is_turn = self.credit > 0 || back > HEAD_START + TURN * ahead;
            let searched = match is_turn && self.back.total().is_none() {
                true => self.step_ahead(view),
                false => self.step_back(view),
            };
            if !matches!(searched, Searched::Unfinished) {
                self.begun = None;
                return searched;
            }
        }
        Searched::Unfinished
    }

    /// A pitch at which a mesh over all of `extent` would fit with room to spare, once it is clear
    /// that this one needs that.
    pub(crate) fn coarser_pitch(&self, extent: &Aabb<N>) -> Option<f64> {
        let held = Some(self.memory_bytes()).filter(|&held| held > TRIAL_BYTES)?;
        let fits = |pitch: f64, bytes: usize| {
            let cells: f64 = (extent.size().0.iter())
                .map(|side| side / pitch + 1.0)
                .product();
            cells * (held / self.mesh.len()) as f64 <= bytes as f64
        };
        if held <= MOST_BYTES && fits(self.mesh.pitch, MOST_BYTES) {
            return None;
        }
        let mut pitches = (1..400).map(|step| self.mesh.pitch * COARSER.powi(step));
        pitches.find(|&pitch| fits(pitch, MOST_BYTES / 2))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.rests[..])
            + self.mesh.memory_bytes()
            + self.ahead.memory_bytes()
            + self.back.memory_bytes()
    }

    fn begin(&mut self, view: &View<'_, N>) {
        let (tolls, sources) = (view.tolls, view.terrain.sources());
        let has_fallen = |(last, believed): (Tolls, _)| {
            tolls.mapped < last.mapped || tolls.recalled < last.recalled || believed != sources
        };
        if self.basis.replace((tolls, sources)).is_some_and(has_fallen) {
            (self.rests, self.rim, self.credit) = (Vec::new(), None, 0);
        }
        self.round_robot = self.mesh.put_robot(view);
        self.ahead.begin();
        self.back.begin();
        self.next_hurry = HURRY_AFTER / self.mesh.degree();
    }

    fn step_ahead(&mut self, view: &View<'_, N>) -> Searched<N> {
        let estimate = |id: NodeId, mesh: &Mesh<N>| {
            let beyond = |(cell, key)| key - mesh.distance(id, cell);
            match self.rests.get(id as usize) {
                Some(&rest) if rest >= 0.0 => rest,
                _ => mesh.distance(id, [0; N]).max(self.rim.map_or(0.0, beyond)),
            }
        };
        let step = (self.ahead).step(&mut self.mesh, &self.round_robot, &estimate, view);
        if step.is_none() {
            return Searched::NoWay;
        }
        self.credit = self.credit.saturating_sub(1);
        let Some(total) = self.ahead.total() else {
            return Searched::Unfinished;
        };
        self.rests.resize(self.mesh.len(), -1.0);
        for (id, cost) in self.ahead.expanded() {
            self.rests[id as usize] = (total - cost).max(0.0);
        }
        let mut nodes = self.ahead.way_back(ORIGIN);
        nodes.reverse();
        self.way(&nodes, view)
    }

    fn step_back(&mut self, view: &View<'_, N>) -> Searched<N> {
        let robot = self.mesh.cell(ROBOT);
        let estimate = |id: NodeId, mesh: &Mesh<N>| mesh.distance(id, robot);
        let step = (self.back).step(&mut self.mesh, &self.round_robot, &estimate, view);
        let key = step.map(|(_, key)| key);
        let Some(total) = self.back.total() else {
            return key.map_or(Searched::NoWay, |_| Searched::Unfinished);
        };
        // Only after a first bump are more likely. Above the plane, the ways beside the best are too many.
        let spares = self.rim.is_some() && N == 2;
        let end = total + if spares { SPARE * self.mesh.pitch } else { 0.0 };
        if key.is_some_and(|key| key < end) {
            return Searched::Unfinished;
        }
        self.rests.clear();
        self.rests.resize(self.mesh.len(), -1.0);
        for (id, cost) in self.back.expanded() {
            self.rests[id as usize] = cost;
        }
        (self.rim, self.credit) = (Some((robot, end)), CREDIT * self.back.expanded().len());
        self.way(&self.back.way_back(ROBOT), view)
    }

    fn way(&mut self, nodes: &[NodeId], view: &View<'_, N>) -> Searched<N> {
        let position = view.situation.evidence().position();
        Way::through(&mut self.mesh, position, nodes, view).map_or(Searched::NoWay, Searched::Found)
    }
}
