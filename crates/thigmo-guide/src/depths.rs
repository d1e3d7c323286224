//! How far each place is from the start, by the believed floor, so that a cover finishes a wing of
//! the building before it leaves it.

use crate::mesh::{Mesh, NodeId, ROBOT};
use crate::search::Search;
use crate::terrain::Terrain;
use crate::view::View;
use hashbrown::HashMap;
use thigmo_feeler::Situation;
use thigmo_geometry::Point;
use thigmo_geometry::lattice::Index;
use thigmo_sensing::Task;

/// The steps taken for each plan of the cover, which keeps the depths well ahead of the robot.
const STEPS_PER_PLAN: usize = 500;

/// A chore counts as farther by this share of what it is nearer to the start than the robot is.
const RETURN: f64 = 0.7;

/// Beyond this the depths stay unknown, which leaves the order to the other tactics.
const MOST_BYTES: usize = 64 << 20;

/// The side of the mesh's cells, in multiples of r + ε: about the widest that finds doors.
const PITCH: f64 = 2.0;

pub(crate) struct Depths<const N: usize> {
    mesh: Mesh<N>,
    search: Search,
    round_start: Option<Vec<NodeId>>,
    by_cell: HashMap<Index<N>, f64>,
}

impl<const N: usize> Depths<N> {
    pub(crate) fn new(task: &Task<N>) -> Self {
        Self {
            mesh: Mesh::new(task.start(), PITCH * task.body().wide_radius()),
            search: Search::outwards(),
            round_start: None,
            by_cell: HashMap::new(),
        }
    }

    pub(crate) fn extend(&mut self, terrain: &Terrain<N>, situation: &Situation<'_, N>) {
        if self.memory_bytes() > MOST_BYTES {
            return;
        }
        let view = &View::shut(terrain, situation);
        let round_start = self.round_start.get_or_insert_with(|| {
            self.search.begin();
            self.mesh.put_robot(view)
        });
        for _ in 0..STEPS_PER_PLAN {
            let step = (self.search).step(&mut self.mesh, round_start, &|_, _| 0.0, view);
            let Some((id, depth)) = step else { break };
            if id != ROBOT {
                self.by_cell.insert(self.mesh.cell(id), depth);
            }
        }
    }

    /// What going back towards the start is charged.
    pub(crate) fn handicap(&self, from: Point<N>, to: Point<N>) -> f64 {
        let depths = self.at(from).zip(self.at(to));
        RETURN * depths.map_or(0.0, |(from, to)| from - to).max(0.0)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.mesh.memory_bytes() + self.search.memory_bytes() + self.by_cell.allocation_size()
    }

    /// The depth of the cell of `place` or, since that may be in a wall, of one beside it.
    fn at(&self, place: Point<N>) -> Option<f64> {
        let cell = self.mesh.cell_at(place);
        let beside = (0..2 * N).map(|side| {
            let mut cell = cell;
            cell[side / 2] += if side % 2 == 0 { -1 } else { 1 };
            cell
        });
        std::iter::once(cell)
            .chain(beside)
            .find_map(|cell| self.by_cell.get(&cell).copied())
    }
}
